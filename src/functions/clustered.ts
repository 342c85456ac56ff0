import { bound, defineReport, FIELD, type Declaration, type Field } from "../cells/declaration";
import { arrivals, severity, type LossModel } from "../cells/model-parameters";
import { number } from "../cells/value-parameters";
import { layer } from "../core/contracts/contracts";
import { POSITIVE } from "../core/domains";
import { requireMoment } from "../core/losses/measures";
import { lazy } from "../core/memo";
import {
  advantage,
  clusteredMarket,
  position,
  utilityGain,
  type Market,
  type Position,
} from "../core/problems/clustered/market";
import { bestExcessOfLoss, optimalThreePiece, type ThreePiece } from "../core/problems/clustered/optimal-contract";
import { instantiate } from "../notation/model";
import { LAYER, THREE_PIECE } from "../notation/models/contracts";
import { HORIZON, LOADING, ZEROS_LEFT_OUT } from "./shared";

interface Solution {
  market: Market;
  severity: LossModel;
  riskAversion: number;
  best: ThreePiece;
  outcome(): Position;
  plainRetention(): number;
}

function solution(market: Market, severity: LossModel, riskAversion: number, best: ThreePiece): Solution {
  return {
    market,
    severity,
    riskAversion,
    best,
    outcome: lazy(() => position(market, best.contract)),
    plainRetention: lazy(() => (best.slope === 1 ? best.attachment : bestExcessOfLoss(market, riskAversion))),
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
      return Math.max(0, utilityGain(outcome(), riskAversion));
    },
  ],
  xol_retention: ["The retention of the best plain excess of loss.", ({ plainRetention }) => plainRetention()],
  gain_over_xol: [
    "The gain over that excess of loss, in money.",
    ({ market, outcome, plainRetention, riskAversion }) =>
      Math.max(0, advantage(outcome(), position(market, layer(plainRetention())), riskAversion)),
  ],
  status: ["What kind of optimum it is, in words.", ({ best }) => best.status],
  contract: [
    "The contract, as text.",
    ({ best: { attachment, fullCover } }) =>
      (fullCover > 0 && fullCover < Infinity
        ? instantiate(THREE_PIECE, [attachment, fullCover])
        : instantiate(LAYER, [attachment])
      ).text(),
  ],
  expected_count: ["The expected number of claims over the horizon.", ({ market }) => market.count],
  branching_ratio: ["The claims that one claim causes directly, on average.", ({ market }) => market.branchingRatio],
  zeros_left_out: ZEROS_LEFT_OUT,
};

const MARKET = { arrivals: arrivals(), severity: severity(), horizon: HORIZON, loading: LOADING };
const RISK_AVERSION = number(POSITIVE, "γ in mean − γ × variance, for each unit of money.");

export const CLUSTERED_FUNCTIONS: readonly Declaration[] = [
  defineReport({
    name: "HAWKES_CONTRACT",
    summary:
      "The best per-claim contract for mean − riskAversion × variance when claims cluster, beside the best plain excess of loss.",
    parameters: { ...MARKET, riskAversion: RISK_AVERSION, field: FIELD },
    solve({ arrivals, severity, horizon, loading, riskAversion }) {
      const market = clusteredMarket(arrivals, severity.value, horizon, loading);
      return solution(market, severity, riskAversion, optimalThreePiece(market, riskAversion));
    },
    fields: CONTRACT_FIELDS,
    example: ["hawkes(base=2, decay=3, linear=1.5)", "gamma(2, 0.5)", 2, 0.6, 0.1],
  }),
];
