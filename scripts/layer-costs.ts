// What the studies of accuracy measure of a fitted model and its draws.
import { core, parseModel } from "../src";

export function quantile(values: readonly number[], level: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(level * (values.length - 1))];
}

/** The yearly cost of a layer under each row of arrivals and a severity. */
export function costsOf(models: readonly (readonly string[])[], attachment: number, top: number): number[] {
  return models.map(([arrivals, text]) => {
    const severity = parseModel(text, "loss");
    const count = core.compound(parseModel(arrivals, "arrivals"), severity).mean / severity.mean;
    return count * (core.limitedMoment(severity, top) - core.limitedMoment(severity, attachment));
  });
}
