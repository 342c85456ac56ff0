import { bound, defineFunction, defineReport, FIELD, type Declaration } from "../cells/declaration";
import { loss, model } from "../cells/model-parameters";
import { mapParameter, optional } from "../cells/parameter";
import { choice, money, number } from "../cells/value-parameters";
import { NON_NEGATIVE, POSITIVE, REAL } from "../core/domains";
import type { Loss } from "../core/losses/loss";
import { distinctAscending } from "../core/numerics/sorted";
import { arrowDeductible } from "../core/papers/one-period/arrow";
import { leastRiskContract, RISKS } from "../core/papers/one-period/least-risk";
import { maxPremium } from "../core/papers/one-period/max-premium";
import { optimalUtilityContract, UTILITY_PRINCIPLES } from "../core/papers/one-period/utility-contract";
import type { UtilityContract } from "../core/papers/one-period/utility-problem";
import { instantiate } from "../notation/model";
import { CHANGE_LOSS, LAYER, QUOTA, solvedContract, TOWER } from "../notation/models/contracts";
import { WITHIN_BUDGET } from "./one-period";

const UTILITY = mapParameter(
  model("utility", 'The utility of wealth, such as "cara(0.01)" or "crra(2)".'),
  ({ value }) => value,
);
const WEALTH = money(REAL, "The wealth before the premium and the loss.");

export const THEORY_FUNCTIONS: readonly Declaration[] = [
  defineReport({
    name: "MINRISK_CONTRACT",
    summary: "The contract within a budget that leaves the least variance, semivariance, absolute or upside deviation.",
    parameters: {
      ...WITHIN_BUDGET,
      risk: choice(RISKS, 'The measure: "variance", "semivariance", "absolute" or "upside".'),
      field: FIELD,
    },
    solve: ({ loss, budget, beta, risk }) => leastRiskContract(loss, budget, beta, risk),
    fields: {
      risk: ["The least value of the measure.", ({ risk }) => risk],
      attachment: ["The amount above which the reinsurer pays.", ({ attachment }) => attachment],
      limit: ["The width of the layer.", ({ limit }) => bound(limit)],
      share: ["The share of it that is ceded.", ({ share }) => share],
      premium: ["The premium.", ({ premium }) => premium],
      retained_mean: ["The mean of the retained loss, without the premium.", ({ retainedMean }) => retainedMean],
      status: ["What kind of optimum it is, in words.", ({ status }) => status],
      contract: [
        "The contract, as text.",
        ({ attachment, limit, share }) =>
          (limit === Infinity
            ? solvedContract(CHANGE_LOSS, [attachment, share])
            : solvedContract(LAYER, [attachment, limit])
          ).text(),
      ],
    },
    example: ["lognormal(14, 0.8)", 400000, 0.3, "semivariance"],
  }),
  defineFunction({
    name: "ARROW_DEDUCTIBLE",
    summary:
      "The deductible with this expected cover. Of all contracts with that cover, every risk-averse buyer prefers it.",
    parameters: { loss: loss(), expectedCover: money(POSITIVE, "The mean amount that the contract pays.") },
    solve: ({ loss, expectedCover }) => arrowDeductible(loss, expectedCover),
    example: ["uniform(0, 100)", 5],
  }),
  defineFunction({
    name: "MAX_PREMIUM",
    summary: "The most that a buyer with this utility would pay for full cover.",
    parameters: {
      loss: loss(),
      utility: UTILITY,
      wealth: optional(money(REAL, "The wealth before the loss. cara does not need it.")),
    },
    solve: ({ loss, utility, wealth }) => maxPremium(loss, utility, wealth),
    example: ["gamma(2, 10)", "cara(0.02)"],
  }),
  defineReport({
    name: "UTILITY_CONTRACT",
    summary: "The contract of greatest expected utility under a premium principle.",
    parameters: {
      loss: loss(),
      utility: UTILITY,
      wealth: WEALTH,
      principle: choice(UTILITY_PRINCIPLES, 'The premium principle: "expected", "variance", "sd" or "exponential".'),
      loading: number(NON_NEGATIVE, "The principle's parameter."),
      field: FIELD,
    },
    solve: ({ loss, utility, wealth, principle, loading }) => ({
      loss,
      best: optimalUtilityContract(loss, utility, wealth, principle, loading),
    }),
    fields: {
      premium: ["The premium.", ({ best }) => best.premium],
      certainty_equivalent: [
        "The sure wealth that is as good as the wealth with the contract.",
        ({ best }) => best.certaintyEquivalent(),
      ],
      status: ["What kind of optimum it is, in words.", ({ best }) => best.status],
      contract: [
        "The contract, as text. A curve is given as a tower of layers that meets it at the schedule's losses.",
        ({ loss, best }) => contractText(loss, best),
      ],
      schedule: [
        "A table of losses and the cover for each. It is not part of the whole report.",
        ({ loss, best }) => [
          ["loss", "cover"],
          ...scheduleLosses(loss, best).map((amount) => [amount, best.cover(amount)]),
        ],
        "table",
        { loss: "An amount of the loss.", cover: "What the optimal contract pays on it." },
      ],
    },
    example: ["gamma(2, 10)", "cara(0.03)", 100, "exponential", 0.01],
  }),
];

/** The losses at which the cover is shown: a short table's own amounts, or else quantiles out to 99.999%. */
function scheduleLosses(loss: Loss, { shape }: UtilityContract): number[] {
  const { atoms, pieces } = loss.parts();
  const levels = [
    ...Array.from({ length: 39 }, (_, i) => (i + 1) / 40),
    ...Array.from({ length: 13 }, (_, i) => 1 - 10 ** (-2 - i / 4)),
  ];
  const amounts =
    pieces.length === 0 && atoms.amounts.length <= levels.length ? atoms.amounts : levels.map((p) => loss.quantile(p));
  const kink = shape && "deductible" in shape ? [shape.deductible] : [];
  return [...distinctAscending([0, ...amounts, ...kink, loss.max])].filter((amount) => amount >= 0);
}

function contractText(loss: Loss, best: UtilityContract): string {
  const { shape, cover } = best;
  if (shape)
    return ("share" in shape ? solvedContract(QUOTA, [shape.share]) : solvedContract(LAYER, [shape.deductible])).text();
  const amounts = scheduleLosses(loss, best);
  const layers = amounts.slice(1).flatMap((top, i) => {
    const share = Math.min(1, (cover(top) - cover(amounts[i])) / (top - amounts[i]));
    return share > 0
      ? [solvedContract(LAYER, [amounts[i], i + 2 < amounts.length ? top - amounts[i] : Infinity, share])]
      : [];
  });
  return (layers.length > 0 ? instantiate(TOWER, layers) : solvedContract(QUOTA, [0])).text();
}
