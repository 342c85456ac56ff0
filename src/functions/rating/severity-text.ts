// Writes the rating routes' results as model text. The text is put together directly, since building each of its
// hundreds of parts only to print it would take longer than the solver.

import type { Group } from "../../core/rating/condense";
import { instantiate, printNumber } from "../../notation/model";
import { POISSON } from "../../notation/models";

/** The text of a model with these arguments, in order. */
export function call(name: string, ...args: (number | string)[]): string {
  return `${name}(${args.map((arg) => (typeof arg === "number" ? printNumber(arg) : arg)).join(", ")})`;
}

export function poissonText(rate: number): string {
  return instantiate(POISSON, [rate]).text();
}

/** Rounding to this many digits takes away only the error of a division, which would print as a long tail. */
const SOUND_DIGITS = 14;

/** A fixed amount or the text of a loss, with its probability. */
export type Outcome = readonly [probability: number, loss: number | string];

/** The loss that is one of these outcomes. The fixed amounts among them go into one table. */
export function mixtureText(outcomes: readonly Outcome[]): string {
  const amounts = outcomes.filter(([, loss]) => typeof loss === "number");
  const weight = amounts.reduce((total, [probability]) => total + probability, 0);
  const others = outcomes.filter(([, loss]) => typeof loss === "string");
  if (others.length === 0) {
    return call("discrete", ...amounts.flatMap(([probability, amount]) => [amount, Math.min(1, probability)]));
  }
  if (outcomes.length === 1) return String(others[0][1]);
  const table = call(
    "discrete",
    ...amounts.flatMap(([probability, amount]) => [amount, Number((probability / weight).toPrecision(SOUND_DIGITS))]),
  );
  return call("mixture", ...others.flat(), ...(amounts.length > 0 ? [weight, table] : []));
}

export function groupsText(groups: readonly Group[]): string {
  return mixtureText(
    groups.map(({ min, max, probability }) => [probability, min < max ? call("uniform", min, max) : min]),
  );
}
