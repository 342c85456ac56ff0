// Comonotonic systemic losses all have the same rank, so each is a rising function of the first insurer's loss, and
// the integral over an event is one-dimensional for any number of insurers (Kroell et al., Examples 5.2 and 5.7).
import type { Loss } from "../../../losses/loss";
import { sum } from "../../../numerics/elementary";
import { distinctAscending } from "../../../numerics/sorted";
import { badInput, noAnswer } from "../../../refusal";
import { haveSameSeverity, weightedModels, weightedSeverities, type Insurer, type StackelbergMarket } from "../market";
import { breakpointsOf } from "../pooling/landmarks";
import { pooledLogDensity, type PooledDensity } from "../pooling/pooled-density";
import { infiniteCost, type Compensator, type Cost, type SystemicIntegral } from "./cost";
import { ceded, kinksOf, retainedSlope, type Cover } from "./cover";
import { costOfOneLoss } from "./one-loss";
import type { Penalty } from "./penalty";

/** Two curves are compared at the losses with these survival probabilities, which span the body and the tail. */
const COMPARED_AT = [0.999, 0.9, 0.7, 0.5, 0.3, 0.1, 1e-2, 1e-4, 1e-7];
const MEDIAN = COMPARED_AT.indexOf(0.5);

/** Amounts that agree to this share are equal but for the error of a quantile. */
const SAME_AMOUNT = 1e-8;

/** A tail probability is raised to this where it underflows, and is not relied on below the second figure. */
const LEAST_TAIL = 1e-300;
const LEAST_RELIABLE_TAIL = 1e-290;

const agree = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_AMOUNT * Math.abs(b);

const marginal = (model: Insurer, k: number): Loss => model.systemic[k].severity as Loss;

/** The loss of insurer `to` in the event in which insurer `from` loses `amount`, under one model. */
function matchingLoss(model: Insurer, from: number, to: number, amount: number): number {
  const [known, wanted] = [marginal(model, from), marginal(model, to)];
  if (known === wanted) return amount;
  return wanted.quantile(Math.max(known.cdf(amount), LEAST_TAIL), Math.max(known.survival(amount), LEAST_TAIL));
}

/**
 * Each insurer's loss as a multiple of the first insurer's, or NaN where the ratio is not constant. It refuses models
 * that put the losses on different curves, since their geometric mean is then 0.
 */
function multiplesOf(market: StackelbergMarket): number[] {
  const [first, ...others] = weightedModels(market);
  const amounts = COMPARED_AT.map((share) => marginal(first, 0).quantile(1 - share, share)).filter((x) => x > 0);
  return market.insurers.map(({ name }, k) => {
    if (haveSameSeverity(market, "systemic", 0, k)) return 1;
    for (const model of others) {
      const severity = marginal(model, 0);
      const shared = amounts.filter((x) => Math.min(severity.cdf(x), severity.survival(x)) > LEAST_RELIABLE_TAIL);
      if (shared.every((x) => agree(matchingLoss(model, 0, k, x), matchingLoss(first, 0, k, x)))) continue;
      throw noAnswer(
        `The models of ${first.name} and ${model.name} tie the comonotonic loss of ${name} to that of ` +
          `${market.insurers[0].name} in different ways, so no event is possible under both. ` +
          "Make the ratio of the two losses the same in both models, or use a copula such as gumbel(5).",
        "beliefs",
      );
    }
    const ratios = amounts.map((x) => matchingLoss(first, 0, k, x) / x);
    return ratios.every((ratio) => agree(ratio, ratios[MEDIAN])) ? ratios[MEDIAN] : NaN;
  });
}

/** @param density The pooled density of the first insurer's loss. */
export function comonotonicIntegrals(
  market: StackelbergMarket,
  density: PooledDensity,
): (penalty: Penalty) => SystemicIntegral {
  const [model] = weightedModels(market);
  const multiples = multiplesOf(market);
  /** Every insurer's loss in the event in which insurer `from` loses `amount`. */
  const lossesAt = (amount: number, from = 0): number[] =>
    multiples.map((multiple, k) => {
      const ratio = multiple / multiples[from];
      return ratio > 0 ? ratio * amount : matchingLoss(model, from, k, amount);
    });
  const paidOn = (covers: readonly Cover[], losses: readonly number[]): number =>
    sum(covers.map((cover, k) => ceded(cover, losses[k])));

  /** Where the losses are in fixed ratios, each cover is a cover of the first insurer's loss. */
  const costOnLine = (covers: readonly Cover[], penalty: Penalty): Cost => {
    const rescaled = covers.map(({ attachment, limit, share, proportional }, k) => ({
      attachment: attachment / multiples[k],
      limit: limit / multiples[k],
      share: share * multiples[k],
      proportional,
    }));
    const { value, savings } = costOfOneLoss(density, rescaled, penalty);
    return { value, savings: covers.map(({ proportional }, k) => savings[k] * (proportional ? multiples[k] : 1)) };
  };

  const costOnCurve = (covers: readonly Cover[], penalty: Penalty): Cost => {
    const kinks = covers.flatMap((cover, k) =>
      [...kinksOf(cover), ...breakpointsOf(marginal(model, k))]
        .filter((amount) => amount > marginal(model, k).min && amount < marginal(model, k).max)
        .map((amount) => matchingLoss(model, k, 0, amount)),
    );
    const edges = [...distinctAscending([0, ...kinks]), Infinity];
    const logFactor = (amount: number): number => {
      const losses = lossesAt(amount);
      const unlimited = losses.filter((_, k) => covers[k].limit === Infinity);
      return penalty.logSlope(paidOn(covers, losses)) + density.logLinearFactor(Math.max(0, ...unlimited));
    };
    const savings = new Float64Array(covers.length);
    let value = 0;
    for (let i = 1; i < edges.length; i++) {
      const isFinite = density.integrate(edges[i - 1], edges[i], logFactor, (amount, logWeight) => {
        const losses = lossesAt(amount);
        const paid = paidOn(covers, losses);
        const weightedSlope = Math.exp(logWeight + penalty.logSlope(paid));
        value += weightedSlope * penalty.costOverSlope(paid);
        covers.forEach((cover, k) => (savings[k] += weightedSlope * retainedSlope(cover, losses[k])));
      });
      if (!isFinite || !(value < Infinity)) return infiniteCost(covers.length);
    }
    return { value, savings };
  };

  /** The weights sum to 1, so the geometric mean along the curve is the same whichever loss it is written in. */
  const compensator = (covers: readonly Cover[], [k, second]: readonly number[], penalty: Penalty): Compensator => {
    if (second !== undefined) {
      throw badInput(
        "Comonotonic losses lie on a line, and have no density in two dimensions. " +
          "Leave y out, or give a dependence such as gumbel(2).",
        "y",
      );
    }
    const severities = weightedSeverities(market, "systemic", k);
    return ([x]) => Math.exp(pooledLogDensity(severities, x) + penalty.logDistortion(paidOn(covers, lossesAt(x, k))));
  };

  const cost = multiples.every((multiple) => multiple > 0) ? costOnLine : costOnCurve;
  return (penalty) => ({
    mass: density.mass,
    cost: (covers) => cost(covers, penalty),
    compensator: (covers, insurers) => compensator(covers, insurers, penalty),
  });
}
