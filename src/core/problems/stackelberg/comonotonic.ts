import type { Loss } from "../../losses/loss";
import { sum } from "../../numerics/elementary";
import { distinctAscending } from "../../numerics/sorted";
import { badInput, noAnswer } from "../../refusal";
import { ceded, infiniteCost, kinksOf, relief, type Cost, type Cover, type Exposure, type Penalty } from "./exposure";
import { alike, trusted, type Game, type Insurer } from "./market";
import { costOfOneLoss } from "./one-loss";
import { breaksOf, type PooledDensity } from "./pooled";

/** The tail probabilities at which two curves are compared. */
const LEVELS = [0.999, 0.9, 0.7, 0.5, 0.3, 0.1, 1e-2, 1e-4, 1e-7];

/** The amount of `to` that has the rank of an amount of `from`. */
function matching(from: Loss, to: Loss, amount: number): number {
  if (from === to) return amount;
  return to.quantile(Math.max(from.cdf(amount), 1e-300), Math.max(from.survival(amount), 1e-300));
}

const agree = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-8 * Math.abs(b);

const marginal = (model: Insurer, k: number): Loss => model.systemic[k].severity as Loss;

/** Comonotonic losses: each is a rising function of the first insurer's, whose pooled density is `density`. */
export function comonotonicExposure(game: Game, density: PooledDensity, penalty: Penalty): Exposure {
  const [first, ...others] = trusted(game);
  const follow = (k: number, amount: number, model = first): number =>
    matching(marginal(model, 0), marginal(model, k), amount);
  const probes = LEVELS.map((level) => marginal(first, 0).quantile(1 - level, level)).filter((amount) => amount > 0);

  /** Each insurer's loss over the first's, where that is constant. */
  const multiples = game.insurers.map(({ name }, k) => {
    if (alike(game, "systemic", 0, k)) return 1;
    for (const model of others) {
      const tails = (amount: number): number[] => [marginal(model, 0).cdf(amount), marginal(model, 0).survival(amount)];
      const shared = probes.filter((amount) => Math.min(...tails(amount)) > 1e-290);
      if (shared.every((amount) => agree(follow(k, amount, model), follow(k, amount)))) continue;
      throw noAnswer(
        `The models of ${first.name} and ${model.name} tie the comonotonic loss of ${name} to that of ` +
          `${game.insurers[0].name} in different ways, so no event is possible under both. ` +
          "Make the ratio of the two losses the same in both models, or use a copula such as gumbel(5).",
        "beliefs",
      );
    }
    const ratios = probes.map((amount) => follow(k, amount) / amount);
    return ratios.every((ratio) => agree(ratio, ratios[3])) ? ratios[3] : NaN;
  });
  const isStraight = multiples.every((multiple) => multiple > 0);
  const lossesAt = (amount: number): number[] =>
    multiples.map((multiple, k) => (multiple > 0 ? multiple * amount : follow(k, amount)));
  const paidOn = (covers: readonly Cover[], losses: number[]): number =>
    sum(covers.map((cover, k) => ceded(cover, losses[k])));

  const straightCost = (covers: readonly Cover[]): Cost => {
    const rescaled = covers.map(({ attachment, limit, share, proportional }, k) => ({
      attachment: attachment / multiples[k],
      limit: limit / multiples[k],
      share: share * multiples[k],
      proportional,
    }));
    const { value, savings } = costOfOneLoss(density, rescaled, penalty);
    return { value, savings: covers.map(({ proportional }, k) => savings[k] * (proportional ? multiples[k] : 1)) };
  };

  const curvedCost = (covers: readonly Cover[]): Cost => {
    const kinks = covers.flatMap((cover, k) =>
      [...kinksOf(cover), ...breaksOf(marginal(first, k))]
        .filter((amount) => amount > marginal(first, k).min && amount < marginal(first, k).max)
        .map((amount) => matching(marginal(first, k), marginal(first, 0), amount)),
    );
    const edges = [...distinctAscending([0, ...kinks]), Infinity];
    const guide = (amount: number): number => {
      const losses = lossesAt(amount);
      const open = losses.filter((_, k) => covers[k].limit === Infinity);
      return penalty.logSlope(paidOn(covers, losses)) + density.growth(Math.max(0, ...open));
    };
    const savings = new Float64Array(covers.length);
    let value = 0;
    for (let i = 1; i < edges.length; i++) {
      const isFinite = density.integrate(edges[i - 1], edges[i], guide, (amount, logWeight) => {
        const losses = lossesAt(amount);
        const paid = paidOn(covers, losses);
        const weight = Math.exp(logWeight + penalty.logSlope(paid));
        value += weight * penalty.ratio(paid);
        covers.forEach((cover, k) => (savings[k] += weight * relief(cover, losses[k])));
      });
      if (!isFinite || !(value < Infinity)) return infiniteCost(covers.length);
    }
    return { value, savings };
  };

  return {
    mass: density.mass,
    cost: isStraight ? straightCost : curvedCost,
    compensator: (covers) => (amounts) => {
      if (amounts.length > 1) {
        throw badInput(
          "Comonotonic losses lie on a line, and have no density in two dimensions. " +
            "Leave y out, or give a dependence such as gumbel(2).",
          "y",
        );
      }
      return Math.exp(density.logDensity(amounts[0]) + penalty.distortion(paidOn(covers, lossesAt(amounts[0]))));
    },
  };
}
