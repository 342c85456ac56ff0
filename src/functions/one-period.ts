import { defineFunction, defineReport, FIELD, type Declaration } from "../cells/declaration";
import { loss } from "../cells/model-parameters";
import { money, number } from "../cells/value-parameters";
import { NON_NEGATIVE, POSITIVE } from "../core/domains";
import { lazy } from "../core/memo";
import { changeLossOutcome, optimalChangeLoss } from "../core/papers/one-period/change-loss";
import { placeableChangeLoss } from "../core/papers/one-period/placeable";
import { noAnswer } from "../core/refusal";
import { CHANGE_LOSS, solvedContract } from "../notation/models/contracts";
import { placeableFields } from "./placeable";

export const WITHIN_BUDGET = {
  loss: loss(),
  budget: money(POSITIVE, "The most that may be spent on the premium."),
  beta: number(NON_NEGATIVE, "The safety loading: the premium is the mean ceded plus beta standard deviations."),
};

const EXAMPLE = ["lognormal(14, 0.8)", 400000, 0.3];

export const ONE_PERIOD_FUNCTIONS: readonly Declaration[] = [
  defineFunction({
    name: "CHANGELOSS_M",
    summary: "The point M of the contract (1 − r)(loss − M)₊, which leaves the least variance that the budget can buy.",
    parameters: WITHIN_BUDGET,
    solve: ({ loss, budget, beta }) => optimalChangeLoss(loss, budget, beta).point,
    example: EXAMPLE,
  }),
  defineFunction({
    name: "CHANGELOSS_R",
    summary:
      "The share r kept above M in the contract (1 − r)(loss − M)₊, which leaves the least variance that the budget can buy.",
    parameters: WITHIN_BUDGET,
    solve: ({ loss, budget, beta }) => optimalChangeLoss(loss, budget, beta).retainedShare,
    example: EXAMPLE,
  }),
  defineReport({
    name: "CHANGELOSS_CONTRACT",
    summary: "The contract that leaves the least variance for a budget, beside the quota share of the same price.",
    parameters: { ...WITHIN_BUDGET, field: FIELD },
    solve({ loss, budget, beta }) {
      const best = optimalChangeLoss(loss, budget, beta);
      return {
        best,
        outcome: lazy(() => changeLossOutcome(loss, budget, beta, best)),
        placeable: lazy(() => placeableChangeLoss(loss, budget, beta, best)),
      };
    },
    fields: {
      point: ["M, the amount above which the reinsurer pays.", ({ best }) => best.point],
      retained_share: ["r, the share of the excess that the insurer keeps.", ({ best }) => best.retainedShare],
      premium: ["The premium: the budget, unless full cover costs less.", ({ best }) => best.premium],
      retained_mean: ["The mean of the retained loss, without the premium.", ({ outcome }) => outcome().retainedMean],
      retained_sd: ["The standard deviation of the retained loss.", ({ outcome }) => outcome().retainedSd],
      risk_reduction: [
        "Φ, the gross standard deviation less the retained one.",
        ({ outcome }) => outcome().riskReduction,
      ],
      quota_share: [
        "The share that a quota share would cede for the same budget.",
        ({ outcome }) => outcome().quotaShare,
      ],
      gain_over_quota: [
        "Φ as a multiple of the quota share's Φ.",
        ({ outcome }) => {
          const { riskReduction, quotaRiskReduction } = outcome();
          if (quotaRiskReduction > 0) return riskReduction / quotaRiskReduction;
          throw noAnswer(
            "It is always the same amount, so there is no risk to reduce. Give a loss that varies.",
            "loss",
          );
        },
      ],
      status: ["What kind of optimum it is, in words.", ({ best }) => best.status],
      contract: [
        "The contract, as text.",
        ({ best }) => solvedContract(CHANGE_LOSS, [best.point, best.cededShare]).text(),
      ],
      ...placeableFields(
        "Its premium.",
        "That premium, less the one of the change loss that leaves the same variance.",
      ),
    },
    example: EXAMPLE,
  }),
];
