// A stop loss part-way through its term, after De Waegenaere and Delbaen (1992).
import {
  insurerHedge as uncheckedInsurerHedge,
  pairedHedge as uncheckedPairedHedge,
  reinsurerHedge as uncheckedReinsurerHedge,
} from "../papers/stop-loss/hedge";
import {
  insurerLoss as uncheckedInsurerLoss,
  midTerm as uncheckedMidTerm,
  reinsurerLoss as uncheckedReinsurerLoss,
} from "../papers/stop-loss/position";
import { checked, LOSS, NUMBER, resultOf } from "./boundary";

export type { MidTerm } from "../papers/stop-loss/position";

const MID_TERM = resultOf("midTerm", "remaining");

/** What has been `paid`, and the Poisson claims still to come in `timeLeft` years. */
export const midTerm = checked(uncheckedMidTerm, {
  rate: NUMBER,
  severity: LOSS,
  timeLeft: NUMBER,
  paid: NUMBER,
});

/** The mean and variance of the insurer's final loss, with `share` of a stop loss above `priority`. */
export const insurerLoss = checked(uncheckedInsurerLoss, { state: MID_TERM, priority: NUMBER, share: NUMBER });

/** The same for the reinsurer, which has passed on `share` of the total above `upper`. */
export const reinsurerLoss = checked(uncheckedReinsurerLoss, {
  state: MID_TERM,
  priority: NUMBER,
  upper: NUMBER,
  share: NUMBER,
});

/** The amount of the stop loss that best hedges the insurer's next claim. It is a ratio of 1 or more, not a share. */
export const insurerHedge = checked(uncheckedInsurerHedge, { state: MID_TERM, priority: NUMBER });

/** The amount of the stop loss above `upper` that best hedges the reinsurer. */
export const reinsurerHedge = checked(uncheckedReinsurerHedge, { state: MID_TERM, priority: NUMBER, upper: NUMBER });

/** The best hedge with two stop losses: one on the amount of the claims, and one on their number. */
export const pairedHedge = checked(uncheckedPairedHedge, {
  state: MID_TERM,
  count: NUMBER,
  priority: NUMBER,
  countPriority: NUMBER,
});
