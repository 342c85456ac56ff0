// Draws a year's claims when their number does not depend on their sizes. They come from the largest down: the largest
// claim, the number of other large ones and their order statistics, and then each band of smaller ones. The largest
// claim, which decides most bad years under a heavy tail, so depends on a single score.
import { compound } from "../../../aggregate/compound";
import type { Arrivals } from "../../../arrivals/arrivals";
import type { ClaimsModel } from "../../../arrivals/claims-model";
import { fixed } from "../../../losses/discrete";
import { gamma } from "../../../losses/families";
import { perObject } from "../../../memo";
import { caught, Refusal } from "../../../refusal";
import { EVENLY } from "../../../treaties/years";
import { countAt, depthOf, scoreOf } from "../../simulation/scores";
import type { Coordinate, Detail } from "../source";
import { averageClaim, claimBands, plannedCount, singleThreshold, type Band } from "./claim-bands";
import type { ClaimSampler } from "./claim-sampler";
import { quantileTable, QuantileTable, stepOf, type Node } from "./quantile-table";

/** The largest claim, the number of other large claims, and the second to fourth largest. */
const LARGE_CLAIMS: readonly Coordinate[] = [
  { rank: 0, drives: "largest claim", inBusyYear: 0.6 },
  { rank: 1, inBusyYear: 1 },
  { rank: 2, inBusyYear: 0.6 },
  { rank: 4, inBusyYear: 0.3 },
  { rank: 6 },
];
const ORDER_STATISTICS = 3;
/** The bands that vary most have scores for their count and their sum. The others use plain random numbers. */
const BANDS_WITH_SCORES = 4;
/** Up to this many claims in a band are drawn singly, since three moments describe their sum poorly. */
const FEW_CLAIMS = 2;

/** The count is Poisson with a rate of `size` where `probability` is 0, and otherwise binomial with `size` trials. */
interface CountLaw {
  readonly probability: number;
  readonly size: number | QuantileTable;
}

function countLaw(arrivals: Arrivals): CountLaw {
  if (arrivals.kind === "poisson") return { probability: 0, size: arrivals.rate };
  if (arrivals.kind === "binomial") return { probability: arrivals.probability, size: arrivals.trials };
  if (arrivals.kind === "hawkes") return { probability: 1, size: hawkesCounts(arrivals) };
  const scale = arrivals.variance / arrivals.mean - 1;
  return { probability: 0, size: scale > 1e-6 ? quantileTable(gamma(arrivals.mean / scale, scale)) : arrivals.mean };
}

/** The number of claims is the total of claims of 1. */
const hawkesCounts = perObject((arrivals: Arrivals): QuantileTable => {
  const total = compound(arrivals, fixed(1));
  const nodes: Node[] = [];
  for (let count = Math.max(0, Math.floor(total.quantile(1e-7))), atLeast = 1; atLeast > 1e-10; count++) {
    const above = caught(() => total.survival(count + 0.5));
    const more = above instanceof Refusal ? 0 : Math.min(above, atLeast);
    nodes.push(...stepOf(count, atLeast, more));
    atLeast = more;
  }
  return new QuantileTable(nodes);
});

export function countedClaims(model: ClaimsModel, detail: Detail): ClaimSampler {
  const { severity } = model;
  const count = plannedCount(model);
  const { probability, size: sizes } = countLaw(model.arrivals);
  const amounts = quantileTable(severity);
  const threshold = singleThreshold(severity, count, detail);
  const largeShare = threshold < severity.min ? 1 : severity.survival(threshold);
  const bands = claimBands(severity, count, threshold, detail);
  const isTimed = detail.timedAbove < Infinity;

  const coordinates: Coordinate[] = largeShare > 0 ? [...LARGE_CLAIMS] : [];
  const sizeScore = typeof sizes === "number" ? -1 : coordinates.push({ rank: 1, inBusyYear: 2 }) - 1;
  const variation = ({ aboveLo, aboveHi, mean, sd }: Band): number => (aboveLo - aboveHi) * (mean ** 2 + sd ** 2);
  const leading = [...bands].sort((a, b) => variation(b) - variation(a)).slice(0, BANDS_WITH_SCORES);
  const bandScores = bands.map((band) => {
    const place = leading.indexOf(band);
    return place < 0 ? -1 : coordinates.push({ rank: 2 + place, inBusyYear: 0.7 }, { rank: 3 + place }) - 2;
  });

  // A claim's rank is the probability that another claim exceeds it. Ranks are uniform, so those of a Poisson count
  // form a Poisson process on (0, 1), which is walked from 0 up. Binomial trials are used up along the way.
  const countBetween = (size: number, from: number, to: number, z: number): number => {
    if (probability === 0) return countAt(size * (to - from), 0, z);
    const chance = Math.min(1, (probability * (to - from)) / (1 - probability * from));
    return countAt(size * chance, chance, z);
  };
  const usesTrials = probability > 0 ? 1 : 0;

  const draw: ClaimSampler["draw"] = (scores, offset, random, claims) => {
    let size = typeof sizes === "number" ? sizes : sizes.at(depthOf(scores[offset + sizeScore]));
    if (usesTrials) size = Math.round(size);
    const wait = largeShare > 0 ? depthOf(-scores[offset]) / size : Infinity;
    let rank = usesTrials ? -Math.expm1(-wait) / probability : wait;
    if (rank < largeShare) {
      claims.push(amounts.at(-Math.log(rank)), 1, isTimed ? random() : 0);
      const others = countBetween(size - usesTrials, rank, largeShare, scores[offset + 1]);
      size -= usesTrials * (1 + others);
      for (let k = 0; k < others; k++) {
        const isOrdered = k < ORDER_STATISTICS;
        const step = isOrdered ? 1 - Math.exp(-depthOf(-scores[offset + 2 + k]) / (others - k)) : random();
        const next = rank + (largeShare - rank) * step;
        if (isOrdered) rank = next;
        claims.push(amounts.at(-Math.log(next)), 1, isTimed ? random() : 0);
      }
    }
    for (let b = 0; b < bands.length; b++) {
      const band = bands[b];
      const own = bandScores[b];
      const number = countBetween(size, band.aboveHi, band.aboveLo, own < 0 ? scoreOf(random()) : scores[offset + own]);
      size -= usesTrials * number;
      if (number > FEW_CLAIMS || (number > 0 && band.sd === 0)) {
        claims.push(averageClaim(band, number, own < 0 ? scoreOf(random()) : scores[offset + own + 1]), number, EVENLY);
        continue;
      }
      for (let k = 0; k < number; k++)
        claims.push(amounts.at(-Math.log(band.aboveHi + (band.aboveLo - band.aboveHi) * random())), 1, EVENLY);
    }
  };
  return { coordinates, threshold, work: count * largeShare + 2 * bands.length + coordinates.length, draw };
}
