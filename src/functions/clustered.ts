import { bound, defineFunction, defineReport, FIELD, type Declaration, type Field } from "../cells/declaration";
import { arrivals, contract, severity, type LossModel } from "../cells/model-parameters";
import { optional } from "../cells/parameter";
import { money, number } from "../cells/value-parameters";
import { countMoments, requireCountVariance } from "../core/arrivals/claim-moments";
import { claimPath } from "../core/arrivals/simulate";
import type { Placeable } from "../core/buying/placeable";
import { layer } from "../core/contracts/contracts";
import { NON_NEGATIVE, POSITIVE, REAL } from "../core/domains";
import { requireMoment } from "../core/losses/measures";
import { lazy } from "../core/memo";
import { seededRandom } from "../core/numerics/random";
import { contractForBudget } from "../core/papers/clustered/for-budget";
import {
  advantage,
  clusteredMarket,
  position,
  utilityGain,
  type Market,
  type Position,
} from "../core/papers/clustered/market";
import { bestExcessOfLoss, optimalThreePiece, type ThreePiece } from "../core/papers/clustered/optimal-contract";
import { placeableLayer } from "../core/papers/clustered/placeable";
import { LAYER, solvedContract, THREE_PIECE } from "../notation/models/contracts";
import { outOfReachWarning } from "../wording/layer";
import { placeableFields } from "./placeable";
import { HORIZON, LOADING, MOST_PATH_ROWS, SEED, LEFT_OUT_OF_LIST } from "./shared";

interface Solution {
  market: Market;
  severity: LossModel;
  riskAversion: number;
  best: ThreePiece;
  outcome(): Position;
  plainRetention(): number;
  placeable(): Placeable;
}

function solution(market: Market, severity: LossModel, riskAversion: number, best: ThreePiece): Solution {
  return {
    market,
    severity,
    riskAversion,
    best,
    outcome: lazy(() => position(market, best.contract)),
    plainRetention: lazy(() => (best.slope === 1 ? best.attachment : bestExcessOfLoss(market, riskAversion))),
    placeable: lazy(() => placeableLayer(market, riskAversion, best)),
  };
}

const CONTRACT_FIELDS: Record<string, Field<Solution>> = {
  attachment: ["a, the claim above which the reinsurer pays.", ({ best }) => best.attachment],
  full_cover: ["b, the claim from which the reinsurer pays all of it.", ({ best }) => bound(best.fullCover)],
  slope: ["What is ceded of each further unit between a and b: 1 or more.", ({ best }) => best.slope],
  premium: ["The premium over the horizon.", ({ outcome }) => outcome().premium],
  retained_mean: ["The mean of the claims retained over the horizon.", ({ outcome }) => outcome().retainedMean],
  retained_variance: ["Their variance.", ({ outcome }) => outcome().retainedVariance],
  cost_rate: [
    "c: the premium a year for each unit of expected recovery on one claim.",
    ({ market }) => ((1 + market.loading) * market.count) / market.horizon,
  ],
  utility_gain: [
    "The gain in mean − riskAversion × variance over no cover, in money.",
    ({ market, outcome, riskAversion }) => {
      requireMoment(market.severity, 2, "severity", "any unlimited cover gains infinitely over none");
      return bound(Math.max(0, utilityGain(outcome(), riskAversion)));
    },
  ],
  xol_retention: ["The retention of the best plain excess of loss.", ({ plainRetention }) => plainRetention()],
  gain_over_xol: [
    "The gain over that excess of loss, in money.",
    ({ market, best, outcome, plainRetention, riskAversion }) =>
      best.slope === 1 ? 0 : Math.max(0, advantage(outcome(), position(market, layer(plainRetention())), riskAversion)),
  ],
  status: ["What kind of optimum it is, in words.", ({ best }) => best.status],
  contract: [
    "The contract, as text.",
    ({ best: { attachment, fullCover } }) =>
      (fullCover > 0 && fullCover < Infinity
        ? solvedContract(THREE_PIECE, [attachment, fullCover])
        : solvedContract(LAYER, [attachment])
      ).text(),
  ],
  expected_count: ["The expected number of claims over the horizon.", ({ market }) => market.count],
  branching_ratio: ["The claims that one claim causes directly, on average.", ({ market }) => market.branchingRatio],
  ...LEFT_OUT_OF_LIST,
};

const PLACEABLE = placeableFields("Its premium over the horizon.", "The fall in mean − γ × variance, a year.");

const MARKET = { arrivals: arrivals(), severity: severity(), horizon: HORIZON, loading: LOADING };
const RISK_AVERSION = number(POSITIVE, "γ in mean − γ × variance, for each unit of money.");

const CLAIMS = ["hawkes(base=2, decay=3, linear=1.5)", "gamma(2, 0.5)", 2];

export const CLUSTERED_FUNCTIONS: readonly Declaration[] = [
  defineReport({
    name: "HAWKES_CONTRACT",
    summary:
      "The best per-claim contract for mean − riskAversion × variance when claims cluster, beside the best plain excess of loss.",
    parameters: { ...MARKET, riskAversion: RISK_AVERSION, field: FIELD },
    solve({ arrivals, severity, horizon, loading, riskAversion }) {
      const market = clusteredMarket(arrivals, severity.value, horizon, loading);
      requireCountVariance(market, market.severity);
      return solution(market, severity, riskAversion, optimalThreePiece(market, riskAversion));
    },
    fields: { ...CONTRACT_FIELDS, ...PLACEABLE },
    example: [...CLAIMS, 0.6, 0.1],
  }),
  defineReport({
    name: "HAWKES_FOR_BUDGET",
    summary:
      "The per-claim contract of least variance for a premium when claims cluster, and the risk aversion that it implies.",
    parameters: { ...MARKET, budget: money(POSITIVE, "The premium over the horizon."), field: FIELD },
    solve({ arrivals, severity, horizon, loading, budget }) {
      const market = clusteredMarket(arrivals, severity.value, horizon, loading);
      requireCountVariance(market, market.severity);
      const { best, riskAversion } = contractForBudget(market, budget);
      return solution(market, severity, riskAversion, best);
    },
    fields: {
      ...CONTRACT_FIELDS,
      risk_aversion: ["The γ at which this contract is best.", ({ riskAversion }) => bound(riskAversion)],
      ...PLACEABLE,
    },
    example: [...CLAIMS, 0.6, 2],
  }),
  defineReport({
    name: "HAWKES_EVALUATE",
    summary:
      "The premium, retained claims and mean − riskAversion × variance of any per-claim contract when claims cluster.",
    parameters: {
      ...MARKET,
      riskAversion: number(NON_NEGATIVE, RISK_AVERSION.help),
      contract: contract(),
      field: FIELD,
      capital: optional(money(REAL, "The wealth at the start."), 0),
      income: optional(money(REAL, "The insurer's own premium income, a year."), 0),
    },
    solve(args) {
      const market = clusteredMarket(args.arrivals, args.severity.value, args.horizon, args.loading);
      const outcome = position(market, args.contract);
      const variance = (): number => {
        if (outcome.retainedVariance === Infinity) requireCountVariance(market, market.severity);
        if (outcome.retainedVariance === Infinity)
          requireMoment(args.severity.value, 2, "severity", "what this contract leaves has none either");
        return outcome.retainedVariance;
      };
      return { ...args, ...outcome, variance };
    },
    fields: {
      premium: ["The premium over the horizon.", ({ premium }) => premium],
      retained_mean: ["The mean of the claims retained over the horizon.", ({ retainedMean }) => retainedMean],
      retained_variance: ["Their variance.", ({ variance }) => variance()],
      utility: [
        "The mean of the final wealth less riskAversion times its variance.",
        (each) =>
          each.capital +
          each.income * each.horizon -
          each.premium -
          each.retainedMean -
          (each.riskAversion > 0 ? each.riskAversion * each.variance() : 0),
      ],
      ...LEFT_OUT_OF_LIST,
      status: [
        '"priced", or a warning that no claim can reach the contract.',
        ({ severity, contract }) => {
          const firstPaying = contract.find(({ value, slope }) => value > 0 || slope > 0);
          return (firstPaying && outOfReachWarning(severity.value, firstPaying.lo)) ?? "priced";
        },
      ],
    },
    example: [...CLAIMS, 0.6, 0.1, "layer(1.5)"],
  }),
  defineReport({
    name: "HAWKES_MOMENTS",
    summary:
      "The mean and variance of the number of clustered claims, and the coefficients of the variance of their total.",
    parameters: { arrivals: MARKET.arrivals, severity: MARKET.severity, horizon: HORIZON, field: FIELD },
    solve({ arrivals, severity, horizon }) {
      const moments = countMoments(arrivals, severity.value, horizon);
      const ifFinite = (value: number): number => {
        requireCountVariance({ clustering: moments.a }, severity.value);
        return value;
      };
      return { severity, ifFinite, ...moments };
    },
    fields: {
      expected_count: ["M, the mean number of claims over the horizon.", ({ count }) => count],
      count_variance: ["Its variance.", ({ countVariance, ifFinite }) => ifFinite(countVariance)],
      branching_ratio: [
        "The claims that one claim causes directly, on average.",
        ({ branchingRatio }) => branchingRatio,
      ],
      a: ["A: the total's variance is M·E Z² + A·(E Z)² + B·E Z·E[Z × lift].", ({ a, ifFinite }) => ifFinite(a)],
      b: ["B, in the same formula. It is 0 for arrivals that have no lift to decay.", ({ b }) => b],
      ...LEFT_OUT_OF_LIST,
    },
    example: CLAIMS,
  }),
  defineFunction({
    name: "HAWKES_PATH",
    summary:
      "One simulated history of clustered claims: under a header, the time and amount of each, and the intensity just after it.",
    parameters: { arrivals: MARKET.arrivals, severity: MARKET.severity, horizon: HORIZON, seed: SEED },
    solve: ({ arrivals, severity, horizon, seed }) => [
      ["time", "amount", "intensity"],
      ...claimPath(arrivals, severity.value, horizon, seededRandom(seed), MOST_PATH_ROWS),
    ],
    columns: {
      time: "When the claim arrives, in years from the start.",
      amount: "Its size.",
      intensity: "The rate of claims a year just after it, its own lift included.",
    },
    example: [...CLAIMS, 1],
  }),
];
