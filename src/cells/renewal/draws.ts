// A line's draws: equally likely models of its claims, as rows of arrivals and severity.
import type { ClaimsModel } from "../../core/arrivals/claims-model";
import { modelNamed } from "../../notation/models";
import { scaledModel } from "../book-row";
import { headsModels, readModelRows } from "../model-lists";
import type { Range } from "../range";

export interface Draw extends ClaimsModel {
  /** Its arrivals and its severity as model text. */
  texts(): [arrivals: string, severity: string];
}

/** Unlike a header such as "Loss(2025)", it starts with the name of a model. */
function isModelCall(cell: unknown): boolean {
  const [, name] = /^\s*(\w+)\s*\(/.exec(typeof cell === "string" ? cell : "") ?? [];
  return name !== undefined && modelNamed(name.toLowerCase()) !== undefined;
}

export function startsDraws(first: readonly unknown[]): boolean {
  return headsModels(first) || first.slice(0, 2).some(isModelCall);
}

/** @param factor What each severity is multiplied by. */
export function readDraws(range: Range, name: string, factor: number): Draw[] {
  return readModelRows(range, name).map(({ arrivals, severity: given }) => {
    const severity = scaledModel(given, factor);
    return { arrivals: arrivals.value, severity: severity.value, texts: () => [arrivals.text(), severity.text()] };
  });
}
