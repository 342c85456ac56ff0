// How accurate a treaty's simulated figures must be.
import { attachmentOf } from "../../contracts/bounds";
import { lastKink, lastSlope, lossToTreaty } from "../../treaties/cash-flows";
import type { Treaty } from "../../treaties/treaty";
import type { Goal } from "../simulation/simulate";

/**
 * The standard error allowed in a simulated expected loss. It is 0.5% of that loss, tightened towards 0.1% where the
 * treaty is large beside the book's ordinary year, and never less than a few millionths of that year.
 */
const ERROR = { loosest: 0.005, tightest: 0.001, ofYear: 3e-4, leastOfYear: 5e-6 };
/** The standard error allowed in a simulated chance of attachment or exhaustion. */
const CHANCE_ERROR = { relative: 0.004, least: 2e-5 };

/** @param scale The size of the book's ordinary year. */
export function expectedLossGoal(treaty: Treaty, scale: number): Goal {
  const loss = lossToTreaty(treaty);
  const attachment = attachmentOf(loss);
  return {
    focus: { above: attachment < Infinity ? attachment : 0 },
    marks: [attachment, lastKink(loss)].filter(Number.isFinite),
    errorRatio(tally) {
      if (lastSlope(loss) > 0 && tally.tailIndex <= 1) return 0;
      const { value, error } = tally.mean(loss);
      const forBook = Math.min(ERROR.loosest * value, ERROR.ofYear * scale);
      return error / Math.max(ERROR.tightest * value, forBook, ERROR.leastOfYear * scale);
    },
  };
}

/**
 * For the chance that the total to a cover exceeds an amount.
 * @param known A part of that chance that is exact, and is left out of the simulated totals.
 */
export function chanceGoal(amount: number, known = 0): Goal {
  return {
    focus: { above: amount, known },
    marks: [amount],
    errorRatio(tally) {
      const chance = tally.survival(amount);
      return tally.errorOfProbability(chance) / Math.max(CHANCE_ERROR.relative * (known + chance), CHANCE_ERROR.least);
    },
  };
}
