// A line's draws: equally likely models of its claims, as rows of arrivals and severity.
import type { ClaimsModel } from "../../core/arrivals/claims-model";
import { badInputAt } from "../../core/refusal";
import type { Model } from "../../notation/model";
import { scaledModel } from "../book-row";
import { modelList } from "../model-lists";
import { model } from "../model-parameters";
import { maybeEmpty, type Range } from "../range";
import { asKey } from "../value-parameters";

export interface Draw extends ClaimsModel {
  /** Its arrivals and its severity as model text. */
  texts(): [arrivals: string, severity: string];
}

/** The start of a model with a figure in it, unlike a header such as "Loss (EUR '000)". */
const MODEL_TEXT = /^\s*[a-z]\w*\([^)]*[1-9]/i;

export function holdsDraws(range: Range): boolean {
  const [first, second] = range[0];
  const isHeaded = asKey(String(first)) === "arrivals" && asKey(String(second)) === "severity";
  return (
    isHeaded || range.slice(0, 2).some(([, severity]) => typeof severity === "string" && MODEL_TEXT.test(severity))
  );
}

/** @param factor What each severity is multiplied by. */
export function readDraws(range: Range, name: string, factor: number): Draw[] {
  if (range.some((row) => !row.slice(2).every(maybeEmpty)))
    throw badInputAt(name, "has more than two columns. Give arrivals and severity on each row.");
  const column = <K extends "arrivals" | "loss">(kind: K, place: number): Model<K>[] => {
    const cells = range.map((row) => [row[place]]);
    return modelList(model(kind, "Arrivals and severity on each row.")).cases(cells, name).at(0, 0);
  };
  const arrivals = column("arrivals", 0);
  const severities = column("loss", 1);
  if (arrivals.length !== severities.length)
    throw badInputAt(
      name,
      `has ${arrivals.length} arrivals and ${severities.length} severities. Give both on each row.`,
    );
  return arrivals.map((each, i) => {
    const severity = scaledModel(severities[i], factor);
    return { arrivals: each.value, severity: severity.value, texts: () => [each.text(), severity.text()] };
  });
}
