import { perObject } from "../../memo";
import type { Loss } from "../../losses/loss";
import { sum } from "../../numerics/elementary";
import { findRoot } from "../../numerics/roots";
import { distinctAscending } from "../../numerics/sorted";
import { noAnswer, notConverged, type Refusal } from "../../refusal";
import { ownView, type Game, type Insurer, type Stream } from "./market";
import { breaksOf, pieceQuantiles, PooledDensity } from "./pooled";

/** Retentions are searched until the premium is below this share of its peak. */
export const NEGLIGIBLE = 1e-13;

/** The logarithm of the largest loading that is searched. */
const LARGEST_EXPONENT = 600;

/** The survival probabilities of the retentions from which a search starts. */
const LEVELS = [0.97, 0.85, 0.7, 0.5, 0.33, 0.2, 0.1, 0.04, 0.015, 5e-3, 1e-3, 1e-4, 1e-5, 1e-7, 1e-9];

/** The terms on which an insurer chooses a retention. */
export interface Quote {
  readonly loading: number;
  /** A year, under the insurer's own model. */
  readonly expectedCeded: number;
  readonly premium: number;
  /** The premium's derivative in the retention. */
  readonly slope: number;
}

/** An insurer's best response, turned round: the reinsurer picks the retention, and the loading follows. */
export interface Demand {
  /** Ascending from 0 to the highest retention that is searched, close enough to show every turn of the premium. */
  readonly grid: Float64Array;
  /** What ends the grid: the loading's cap, the end of the demand, or the range of numbers. */
  readonly end: "max_loading" | "nothing" | "overflow";
  /** The retention with the least cover that the reinsurer can bring about. */
  readonly leastCover: number;
  quote(retention: number): Quote;
}

const evenly = (top: number, count: number): number[] => Array.from({ length: count }, (_, i) => (top * i) / count);

export function demandOf(game: Game, k: number): Demand {
  return (game.form === "quota" ? quotaDemand : excessDemand)(game.insurers[k], ownView(game, k));
}

export function loadingOverflows({ name }: Insurer): Refusal {
  return noAnswer(
    `The best loading for ${name} is beyond the range of numbers, since its risk_aversion is so large beside its ` +
      "losses. Check that risk_aversion is for each unit of money, or give it a max_loading.",
    "insurers",
  );
}

/** The loading is e^{γa} − 1, with or without a limit: equations (11) and (12). */
function excessDemand(insurer: Insurer, streams: readonly Required<Stream>[]): Demand {
  const { riskAversion, limit, maxLoading } = insurer;
  const largest = Math.max(...streams.map(({ severity }) => severity.max));
  const capped = Math.log1p(maxLoading) / riskAversion;
  const quote = (retention: number): Quote => {
    if (retention >= largest)
      return { loading: Math.expm1(riskAversion * largest), expectedCeded: 0, premium: 0, slope: 0 };
    let [expectedCeded, inLayer] = [0, 0];
    for (const { rate, severity } of streams) {
      const [probability, excess] = severity.moments(retention, retention + limit, retention, 1);
      expectedCeded += rate * (excess + (limit < Infinity ? limit * severity.survival(retention + limit) : 0));
      inLayer += rate * probability;
    }
    const price = Math.exp(riskAversion * retention);
    const loading = retention === capped ? maxLoading : Math.expm1(riskAversion * retention);
    return {
      loading,
      expectedCeded,
      premium: price * expectedCeded,
      slope: price * (riskAversion * expectedCeded - inLayer),
    };
  };

  const marks = streams.flatMap(({ severity }) => {
    const breaks = breaksOf(severity);
    const below = breaks.flatMap((amount) => [0, limit, 1 / riskAversion, 3 / riskAversion].map((by) => amount - by));
    const quantiles = pieceQuantiles(severity, LEVELS);
    const isLumpy = severity.parts().pieces.length > 1 && limit < Infinity;
    return [...quantiles, ...below, ...(isLumpy ? quantiles.map((amount) => amount - limit) : [])];
  });
  const reach = Math.min(capped, largest * (1 - 1e-9), LARGEST_EXPONENT / riskAversion);
  let top = Math.min(reach, Math.max(...marks.filter(Number.isFinite)));
  if (!(top > 0 && top < Infinity)) throw notConverged(`The demand of ${insurer.name}`);
  let peak = Math.max(...evenly(top, 8).map((retention) => quote(retention).premium));
  while (top < reach) {
    const { premium, slope } = quote(top);
    if (slope <= 0 && premium <= NEGLIGIBLE * peak && capped > reach) break;
    peak = Math.max(peak, premium);
    marks.push(top);
    top = Math.min(reach, 1.3 * top);
  }
  const end = top === capped ? "max_loading" : top === LARGEST_EXPONENT / riskAversion ? "overflow" : "nothing";
  if (end === "overflow" && (quote(top).slope > 0 || capped < largest)) throw loadingOverflows(insurer);
  const inner = marks.filter((amount) => amount > 0 && amount < top);
  return {
    grid: thinned([...evenly(top, 8), ...inner], top),
    end,
    leastCover: end === "max_loading" ? top : Infinity,
    quote,
  };
}

/** Ascending up to `top`, without points that are much nearer to the next than to the one before, or that repeat. */
function thinned(points: readonly number[], top: number): Float64Array {
  const all = distinctAscending([...points, top]);
  return all.filter((x, i) => i === 0 || x === top || all[i + 1] - x > Math.max(0.2 * (x - all[i - 1]), 1e-7 * x));
}

const densityOf = perObject((severity: Loss) => new PooledDensity([{ severity, weight: 1 }]));

/** The loading is E[Z·e^{γaZ}] / E Z − 1: equation (10). */
function quotaDemand(insurer: Insurer, streams: readonly Required<Stream>[]): Demand {
  const { riskAversion, maxLoading } = insurer;
  const mean = sum(streams.map(({ rate, severity }) => rate * severity.mean));
  const tailRate = Math.min(...streams.map(({ severity }) => severity.tail.rate));
  if (tailRate === 0) {
    // Any share kept is infinitely bad, so the insurer cedes everything at any price.
    const quote = { loading: maxLoading, expectedCeded: mean, premium: (1 + maxLoading) * mean, slope: 0 };
    return { grid: Float64Array.of(0), end: "max_loading", leastCover: 0, quote: () => quote };
  }
  const quote = (retention: number): Quote => {
    const tilt = riskAversion * retention;
    let [margin, second] = [tilt < tailRate ? 0 : Infinity, 0];
    for (const { rate, severity } of tilt < tailRate ? streams : []) {
      const density = densityOf(severity);
      const guide = (amount: number): number => tilt * amount + 2 * density.growth(amount);
      const isFinite = density.integrate(0, Infinity, guide, (amount, logWeight) => {
        const weight = rate * amount * Math.exp(logWeight + tilt * amount);
        margin -= weight * Math.expm1(-tilt * amount);
        second += weight * (riskAversion * amount);
      });
      if (!isFinite) margin = Infinity;
    }
    const share = 1 - retention;
    const slope = share * second - mean - margin;
    return { loading: margin / mean, expectedCeded: share * mean, premium: share * (mean + margin), slope };
  };

  const { loading: highest } = quote(1);
  if (highest === Infinity && maxLoading === Infinity) throw loadingOverflows(insurer);
  const isCapped = highest > maxLoading;
  const excess = (retention: number): number => Math.log1p(quote(retention).loading) - Math.log1p(maxLoading);
  const top = isCapped ? findRoot(excess, 0, 1, -Math.log1p(maxLoading)) : 1;
  if (isCapped && !(Math.abs(excess(top)) < 1e-8)) throw loadingOverflows(insurer);
  return {
    grid: distinctAscending([...evenly(top, 10), ...[0.95, 0.98, 0.995, 1].map((share) => share * top)]),
    end: isCapped ? "max_loading" : "nothing",
    leastCover: top,
    quote: (retention) => (isCapped && retention === top ? { ...quote(top), loading: maxLoading } : quote(retention)),
  };
}
