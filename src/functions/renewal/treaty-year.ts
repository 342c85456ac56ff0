// A listing's model is of the year that follows its claims, which need not be the year that is being renewed.
import { caught, Refusal } from "../../core/refusal";
import { labelOfYear } from "../../wording/past-year";
import type { ReadRenewal } from "./arguments";

/** A warning for each line whose claims end a whole year or more before the treaty year starts. */
export function warningsOnTreatyYear({ assumptions: { treatyYear }, lines }: ReadRenewal): string[] {
  const start = Number(/\b\d{4}\b/.exec(treatyYear)?.[0]);
  if (!start) return [];
  return lines.flatMap(({ name, past }) => {
    // Past claims that are refused say so in their own fields.
    const claims = caught(past);
    const last = claims instanceof Refusal ? undefined : claims?.years.at(-1);
    if (!last || last.year + (last.straddles ? 1.5 : last.length) > start - 1) return [];
    return (
      `${name}: Its claims end in ${labelOfYear(last)}, so its model has the prices and the volume of the year that follows, ` +
      `and not those of ${treatyYear}. Bring its listing up to date, or check that its scale allows for the inflation between.`
    );
  });
}
