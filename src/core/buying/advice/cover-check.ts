// A cover's cost by the model beside its burning cost: what it would have paid on the claims that happened.
import { claimMoments } from "../../arrivals/claim-moments";
import { expectedRecoveries, type ClaimsModel } from "../../arrivals/claims-model";
import { limitOf } from "../../contracts/bounds";
import type { Contract } from "../../contracts/contracts";
import { samplingRange } from "../../fitting/listing/checks";
import { sum } from "../../numerics/elementary";
import { valueAt } from "../../numerics/piecewise-linear";

/** A cover's recoveries by a model, beside those on the listed claims. All amounts are for a year. */
export interface CoverCheck {
  /** The recoveries that the model expects. */
  readonly modelCost: number;
  /** The average recoveries on the listed claims. */
  readonly burningCost: number;
  /** The lower end of the burning cost's 90% sampling range. */
  readonly low: number;
  /** The upper end of that range. */
  readonly high: number;
  /** How many of the listed claims the cover pays on. */
  readonly count: number;
}

export interface Exceedance {
  readonly amount: number;
  readonly listed: number;
  readonly model: number;
}

const RANKS_SHOWN = 40;
/** A model that is more than this many times the burning cost, or less than its inverse, is far from it. */
const FAR_RATIO = 2;

export function checkCover(
  model: ClaimsModel,
  contract: Contract,
  claims: readonly number[],
  years: number,
): CoverCheck {
  const paid = claims.map((claim) => valueAt(contract, claim)).filter((amount) => amount > 0);
  const total = sum(paid);
  const limit = Math.min(limitOf(contract), valueAt(contract, model.severity.max));
  // Where nothing limits the next claim, the largest so far stands in for it.
  const most = limit < Infinity ? limit : paid.reduce((a, b) => Math.max(a, b), 0);
  // In units of the largest payment, the squares can neither overflow nor underflow.
  const unit = paid.reduce((a, b) => Math.max(a, b), 0) || most || 1;
  const range = samplingRange(total / unit, sum(paid.map((amount) => (amount / unit) ** 2)), most / unit);
  const [low, high] = [unit * range.low, unit * range.high];
  const modelCost = expectedRecoveries(model, contract);
  return { modelCost, burningCost: total / years, low: low / years, high: high / years, count: paid.length };
}

/** Whether the model agrees with the burning cost, or else whether chance could explain the gap between them. */
export function verdictOn({ modelCost, burningCost, low, high, count }: CoverCheck): "agrees" | "chance" | "conflict" {
  const isByChance = modelCost >= low && modelCost <= high;
  const isNear = modelCost <= FAR_RATIO * burningCost && burningCost <= FAR_RATIO * modelCost;
  // With no claim to go by, a cover with no limit has no range.
  if (count === 0 ? isByChance || high === 0 : isByChance && isNear) return "agrees";
  return isByChance ? "chance" : "conflict";
}

/** How many claims a year reach each of some listed amounts, from the median to the largest. */
export function exceedance(
  { arrivals, severity }: ClaimsModel,
  claims: readonly number[],
  years: number,
): Exceedance[] {
  const largestFirst = Float64Array.from(claims).sort().reverse();
  const { count } = claimMoments(arrivals, severity, 1);
  const ranks = Array.from({ length: RANKS_SHOWN }, (_, i) =>
    Math.max(i + 1, Math.round((claims.length / 2) ** (i / (RANKS_SHOWN - 1)))),
  ).filter((rank) => rank <= claims.length);
  return ranks.reverse().map((rank) => {
    const amount = largestFirst[rank - 1];
    const reaching = largestFirst.findLastIndex((claim) => claim >= amount) + 1;
    // A hair below the amount takes in the claims that the model puts exactly there, as at a limit.
    return { amount, listed: reaching / years, model: count * severity.survival(amount * (1 - 1e-9)) };
  });
}
