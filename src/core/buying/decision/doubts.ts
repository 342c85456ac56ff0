// What should make a reader doubt a recommendation. Each kind gets its sentence in `wording/decision/warnings.ts`.
import { caught, Refusal } from "../../refusal";
import { kindOf } from "../../treaties/basis";
import { lastKink, lastSlope } from "../../treaties/cash-flows";
import type { Placement } from "../../treaties/structure";
import { USABLE_ERROR } from "../../year/sampled-cost";
import type { Decision } from "./decide";
import { claimsOn, paymentsOn } from "./kept";
import type { Option } from "./option";

export type DecisionDoubt =
  /** Claims pass the top of a line's tower at least as often as the level's year. */
  | { readonly kind: "open above"; readonly line: number; readonly top: number; readonly frequency: number }
  /** A layer's cover for the year is used up at least as often as that. */
  | { readonly kind: "runs out"; readonly row: Placement; readonly probability: number }
  /** A treaty is expected to pay the cedant more than it costs. */
  | { readonly kind: "below cost"; readonly row: Placement; readonly gain: number }
  /** The VaR has a large standard error, as where the level falls on a jump between two amounts. */
  | { readonly kind: "rough var"; readonly error: number }
  /** The shares are of quotes from these several programmes. */
  | { readonly kind: "mixed"; readonly programmes: readonly string[] };

/** A treaty that loses the reinsurer less than this share of its recoveries is priced at about cost. */
const SLIGHT_LOSS = 0.05;

const isLayer = ({ treaty, share }: Placement): boolean => share > 0 && kindOf(treaty) === "excess of loss";

/** The gross claim at which the last of an option's layers on a line is used up, if it has any there. */
function topOn({ structure }: Option, line: number): number | undefined {
  const tops = paymentsOn(structure, line)
    .filter((_, j) => isLayer(structure.rows[j]) && structure.rows[j].lines.includes(line))
    .map((payment) => (lastSlope(payment) > 0 ? Infinity : lastKink(payment)));
  return tops.length > 0 ? Math.max(...tops) : undefined;
}

export function doubtsOn(decision: Decision): DecisionDoubt[] {
  const { recommended, book, level } = decision;
  const { structure, prices, origins } = recommended;
  const tail = 1 - level;
  const open = book.lines.flatMap((each, line): DecisionDoubt[] => {
    const top = topOn(recommended, line) ?? Infinity;
    const claims = claimsOn(each);
    const frequency = claims && top < claims.loss.max ? claims.frequency * claims.loss.survival(top) : 0;
    return frequency >= tail ? [{ kind: "open above", line, top, frequency }] : [];
  });
  const spent = structure.rows.flatMap((row, j): DecisionDoubt[] => {
    const probability = isLayer(row) ? caught(() => prices[j].exhaustProbability()) : 0;
    return probability instanceof Refusal || probability < tail ? [] : [{ kind: "runs out", row, probability }];
  });
  const cheap = prices
    .filter((price) => price.margin() < -SLIGHT_LOSS * price.expected("recoveries"))
    .map((price): DecisionDoubt => ({ kind: "below cost", row: price.row, gain: -price.margin() }));
  const programmes = [...new Set(origins.filter((_, j) => structure.rows[j].share > 0).map((each) => each.programme))];
  const mixed = programmes.length > 1 ? [{ kind: "mixed", programmes } as const] : [];
  const { value, error } = recommended.valueAtRisk;
  const rough = error > USABLE_ERROR * Math.abs(value) ? [{ kind: "rough var", error } as const] : [];
  return [...open, ...spent, ...cheap, ...mixed, ...rough];
}
