// A renewal's decision, which all the fields of RENEWAL share.
import { decide } from "../../core/buying/decision/decide";
import { rangeOf, type DecisionRange } from "../../core/buying/decision/range";
import { lazy, perObject } from "../../core/memo";
import { caught, Refusal } from "../../core/refusal";
import type { Decided } from "../../wording/decision/names";
import { isUndecided } from "../../wording/decision/sentence";
import type { ReadRenewal } from "./arguments";
import { pastYears, type PastYears } from "./past-years";
import { pricesOf } from "./prices";

export interface DecidedRenewal extends Decided {
  readonly renewal: ReadRenewal;
  readonly past: () => PastYears;
  /** There is none if no line has draws. */
  readonly range: () => DecisionRange | Refusal | undefined;
}

function decidedAnew(renewal: ReadRenewal): DecidedRenewal {
  const { book, lines, offered, expiring, rules, unit, assumptions } = renewal;
  const { costOfCapital, level, seed } = assumptions;
  const prices = () => pricesOf(renewal)?.curve;
  const decision = decide({ book, offered, expiring, prices, costOfCapital, level, rules, seed });
  const draws = () => lines.map((line) => line.draws());
  return {
    renewal,
    decision,
    unit,
    currency: assumptions.currency || renewal.table.currency,
    past: lazy(() =>
      pastYears(renewal, {
        expiring: decision.expiring ?? expiring,
        recommended: isUndecided({ decision, unit }) ? undefined : decision.recommended,
      }),
    ),
    range: lazy(() => caught(() => (lines.some(({ hasDraws }) => hasDraws) ? rangeOf(decision, draws()) : undefined))),
  };
}

/** A refusal is remembered too, since each formula of a sheet would otherwise work its way to it again. */
const known = perObject((renewal: ReadRenewal) => caught(() => decidedAnew(renewal)));

export function decidedOf(renewal: ReadRenewal): DecidedRenewal {
  const decided = known(renewal);
  if (decided instanceof Refusal) throw decided;
  return decided;
}
