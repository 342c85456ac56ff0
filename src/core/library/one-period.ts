// Optimal contracts for one period, after Schicht (2003).
import { arrowDeductible as uncheckedArrowDeductible } from "../papers/one-period/arrow";
import {
  changeLossOutcome as uncheckedChangeLossOutcome,
  optimalChangeLoss as uncheckedOptimalChangeLoss,
} from "../papers/one-period/change-loss";
import { leastRiskContract as uncheckedLeastRiskContract, RISKS } from "../papers/one-period/least-risk";
import { maxPremium as uncheckedMaxPremium } from "../papers/one-period/max-premium";
import {
  cara as uncheckedCara,
  crra as uncheckedCrra,
  quadratic as uncheckedQuadratic,
} from "../papers/one-period/utility";
import {
  optimalUtilityContract as uncheckedOptimalUtilityContract,
  UTILITY_PRINCIPLES,
} from "../papers/one-period/utility-contract";
import { checked, LOSS, NUMBER, ofKind, oneOf, optional, resultOf } from "./boundary";

export type { ChangeLoss, ChangeLossOutcome } from "../papers/one-period/change-loss";
export type { LeastRisk } from "../papers/one-period/least-risk";
export type { Utility } from "../papers/one-period/utility";
export type { UtilityContract } from "../papers/one-period/utility-problem";

const UTILITY = ofKind("a utility, such as core.cara(0.01)", ["cara", "crra", "quadratic"]);

/** The change loss that leaves the least variance, for a premium of E R + beta·sd R within the budget. */
export const optimalChangeLoss = checked(uncheckedOptimalChangeLoss, {
  loss: LOSS,
  budget: NUMBER,
  beta: NUMBER,
});

/** The risk that a change loss leaves, beside that of the quota share for the same budget. */
export const changeLossOutcome = checked(uncheckedChangeLossOutcome, {
  loss: LOSS,
  budget: NUMBER,
  beta: NUMBER,
  contract: resultOf("optimalChangeLoss", "point"),
});

/** The contract that leaves the least of another measure of risk, under the same premium and budget. */
export const leastRiskContract = checked(uncheckedLeastRiskContract, {
  loss: LOSS,
  budget: NUMBER,
  beta: NUMBER,
  risk: oneOf(RISKS),
});

/** The deductible whose cover has this expected value. */
export const arrowDeductible = checked(uncheckedArrowDeductible, { loss: LOSS, expectedCover: NUMBER });

/** The exponential utility, whose absolute risk aversion is constant. */
export const cara = checked(uncheckedCara, { aversion: NUMBER });

/** The power utility, whose relative risk aversion is constant. At 1 it is the logarithm. */
export const crra = checked(uncheckedCrra, { aversion: NUMBER });

/** The quadratic utility, which stops rising at the wealth `bliss`. */
export const quadratic = checked(uncheckedQuadratic, { bliss: NUMBER });

/** The most that a buyer with this utility would pay for full cover. Only `cara` needs no wealth. */
export const maxPremium = checked(uncheckedMaxPremium, {
  loss: LOSS,
  utility: UTILITY,
  wealth: optional(NUMBER),
});

/** The contract of greatest expected utility under a premium principle. */
export const optimalUtilityContract = checked(uncheckedOptimalUtilityContract, {
  loss: LOSS,
  utility: UTILITY,
  wealth: NUMBER,
  principle: oneOf(UTILITY_PRINCIPLES),
  loading: NUMBER,
});
