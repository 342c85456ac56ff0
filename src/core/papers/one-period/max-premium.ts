import { finiteCumulant } from "../../contracts/premium";
import { atomAt } from "../../losses/discrete";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { badInputAt, brief, noAnswer, Refusal } from "../../refusal";
import { checkWealth, sureLoss, type Utility } from "./utility";

/** The premium P at which u(wealth − P) = E u(wealth − X) (Schicht 2003, section 2.2). */
export function maxPremium(loss: Loss, utility: Utility, wealth?: number): number {
  if (utility.kind === "cara") return finiteCumulant(loss, utility.aversion, "loss")[0] / utility.aversion;
  if (wealth === undefined)
    throw badInputAt("wealth", `is empty, but the ${utility.kind} utility needs it. Give the wealth before the loss.`);
  checkWealth(utility, wealth);
  if (utility.kind === "quadratic") {
    requireMoment(loss, 2, "loss", "its quadratic utility is too");
    const room = utility.bliss - wealth + loss.mean;
    return loss.mean + loss.variance / (room + Math.sqrt(room * room + loss.variance));
  }

  if (loss.max > wealth) {
    throw noAnswer(
      `The loss can be ${brief(loss.max)}, and crra is not defined for a negative wealth. Cap the loss, or use cara.`,
      "wealth",
    );
  }
  const upTo = (most: number): number =>
    sureLoss(utility, wealth, (g) => loss.expect((x) => g(Math.min(x, most)), -Infinity, Infinity));
  if (loss.max < wealth || utility.aversion < 1) return upTo(wealth);
  // A loss that can take everything: the utility is finite only if the last few digits of the wealth do not matter.
  try {
    const [near, nearer] = [upTo(wealth * (1 - 1e-13)), upTo(wealth * (1 - 1e-15))];
    if (atomAt(loss, wealth) === 0 && Math.abs(near - nearer) < 1e-8 * nearer) return nearer;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  throw noAnswer(
    "The loss can take all of it, which this utility finds infinitely bad, or too nearly so. Raise the wealth.",
    "wealth",
  );
}
