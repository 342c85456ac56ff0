// The demand for an excess of loss. With or without a limit, the insurer chooses the retention a at the loading
// e^{γa} − 1 (Kroell et al., equations 11 and 12), so the premium is e^{γa} times its expected recoveries.
import type { Loss } from "../../../losses/loss";
import { distinctAscending } from "../../../numerics/sorted";
import { notConverged } from "../../../refusal";
import { expectedProcesses, type Insurer, type StackelbergMarket } from "../market";
import { breakpointsOf, pieceQuantiles } from "../pooling/landmarks";
import { evenRetentions, loadingOverflows, NEGLIGIBLE_PREMIUM, type Demand, type Quote } from "./demand";

/** The largest γa that is searched. It leaves room for a premium to be multiplied and summed without overflow. */
const LARGEST_EXPONENT = 600;

/** The survival probabilities of the retentions on the grid: close together in the body, and sparse in the tail. */
const GRID_SURVIVALS = [0.97, 0.85, 0.7, 0.5, 0.33, 0.2, 0.1, 0.04, 0.015, 5e-3, 1e-3, 1e-4, 1e-5, 1e-7, 1e-9];

/** This many equally spaced retentions are added, to fill the gaps that quantiles leave. */
const EVEN_POINTS = 8;

/** Beyond the last quantile, each retention on the grid is this multiple of the one before. */
const TAIL_GROWTH = 1.3;

/** The grid ends at this share of the largest loss, where some cover is still left to price. */
const JUST_BELOW = 1 - 1e-9;

/** A point is dropped if its gap to the next is less than these shares of its gap to the last, or of itself. */
const CROWDED = { ofLastGap: 0.2, ofRetention: 1e-7 };

export function excessOfLossDemand(market: StackelbergMarket, k: number): Demand {
  const insurer = market.insurers[k];
  const { riskAversion, limit, maxLoading } = insurer;
  const processes = expectedProcesses(market, k);
  const largestLoss = Math.max(...processes.map(({ severity }) => severity.max));
  const atMaxLoading = Math.log1p(maxLoading) / riskAversion;
  const atOverflow = LARGEST_EXPONENT / riskAversion;

  const quote = (retention: number): Quote => {
    if (retention >= largestLoss)
      return { loading: Math.expm1(riskAversion * largestLoss), expectedCeded: 0, premium: 0, slope: 0 };
    let [expectedCeded, rateInLayer] = [0, 0];
    for (const { rate, severity } of processes) {
      const [probability, excess] = severity.moments(retention, retention + limit, retention, 1);
      expectedCeded += rate * (excess + (limit < Infinity ? limit * severity.survival(retention + limit) : 0));
      rateInLayer += rate * probability;
    }
    const price = Math.exp(riskAversion * retention);
    return {
      loading: retention === atMaxLoading ? maxLoading : Math.expm1(riskAversion * retention),
      expectedCeded,
      premium: price * expectedCeded,
      slope: price * (riskAversion * expectedCeded - rateInLayer),
    };
  };

  // The grid is extended past the last landmark until the premium has died away, or a bound is reached.
  const landmarks = processes.flatMap(({ severity }) => landmarksOf(severity, insurer));
  const bound = Math.min(atMaxLoading, largestLoss * JUST_BELOW, atOverflow);
  let top = Math.min(bound, Math.max(...landmarks.filter(Number.isFinite)));
  if (!(top > 0 && top < Infinity)) throw notConverged(`The demand of ${insurer.name}`);
  let peak = Math.max(...evenRetentions(top, EVEN_POINTS).map((retention) => quote(retention).premium));
  while (top < bound) {
    const { premium, slope } = quote(top);
    if (slope <= 0 && premium <= NEGLIGIBLE_PREMIUM * peak && atMaxLoading > bound) break;
    peak = Math.max(peak, premium);
    landmarks.push(top);
    top = Math.min(bound, TAIL_GROWTH * top);
  }
  const endsAt = top === atMaxLoading ? "highest loading" : top === atOverflow ? "overflow" : "no cover";
  if (endsAt === "overflow" && (quote(top).slope > 0 || atMaxLoading < largestLoss)) throw loadingOverflows(market, k);
  const inner = landmarks.filter((retention) => retention > 0 && retention < top);
  return {
    grid: thinned([...evenRetentions(top, EVEN_POINTS), ...inner], top),
    endsAt,
    leastCover: endsAt === "highest loading" ? top : Infinity,
    quote,
  };
}

/**
 * The retentions near which the premium may turn: the severity's quantiles, and those at which either end of the layer
 * meets a jump in the density. The premium on a narrow cluster of losses peaks about 1/γ below it, so that point and
 * one well before it are included too.
 */
function landmarksOf(severity: Loss, { riskAversion, limit }: Insurer): number[] {
  const offsets = [0, limit, 1 / riskAversion, 3 / riskAversion];
  const nearJumps = breakpointsOf(severity).flatMap((amount) => offsets.map((offset) => amount - offset));
  const quantiles = pieceQuantiles(severity, GRID_SURVIVALS);
  const hasClusters = severity.parts().pieces.length > 1 && limit < Infinity;
  return [...quantiles, ...nearJumps, ...(hasClusters ? quantiles.map((amount) => amount - limit) : [])];
}

/** The points in ascending order up to `top`, without those that crowd the next. */
function thinned(points: readonly number[], top: number): Float64Array {
  const all = distinctAscending([...points, top]);
  const leastGap = (i: number): number =>
    Math.max(CROWDED.ofLastGap * (all[i] - all[i - 1]), CROWDED.ofRetention * all[i]);
  return all.filter((x, i) => i === 0 || x === top || all[i + 1] - x > leastGap(i));
}
