// Draws a year of Hawkes claims whose sizes lift the intensity, generation by generation (Hawkes and Oakes 1974). The
// first generation arrives at the intensity that no claim has lifted, and each claim has a Poisson number of offspring.
import type { Hawkes } from "../../../arrivals/arrivals";
import { expectedCount } from "../../../arrivals/claims-model";
import type { Loss } from "../../../losses/loss";
import { expm1Ratio } from "../../../numerics/elementary";
import type { Random } from "../../../numerics/random";
import { distinctAscending } from "../../../numerics/sorted";
import { EVENLY } from "../../../treaties/years";
import { countAt, depthOf, scoreOf } from "../../simulation/scores";
import type { Coordinate, Detail } from "../source";
import { singleThreshold } from "./claim-bands";
import type { ClaimSampler } from "./claim-sampler";
import { quantileTable } from "./quantile-table";

/**
 * The sizes are dealt from blocks, in the order of the generations. These are the blocks' lengths, as multiples of the
 * expected count. Each has a score for its largest size and one for that size's place, and later sizes have none.
 */
const BLOCKS = [1, 1.5, 4];
const GENERATIONS = [1, 1, 0.8, 0.6, 0.5, 0.4, 0.3, 0.2];
const COORDINATES: readonly Coordinate[] = [
  ...BLOCKS.flatMap((_, block): Coordinate[] => [
    { rank: 2 * block, drives: "largest claim", inBusyYear: 0.7 },
    { rank: 2 + 2 * block },
  ]),
  ...GENERATIONS.map((inBusyYear, generation) => ({ rank: 1 + generation, inBusyYear })),
];
const FIRST_GENERATION = 2 * BLOCKS.length;

/** One generation's claims. */
class Generation {
  /** The time of each one's first ancestor. */
  readonly origins: number[] = [0.5];
  /** The share of each one's lift that is left at the year's end, e^−decay·(1 − time). */
  readonly unspent: number[] = [0.5];
  /** The running total of their expected offspring within the year. */
  readonly offspring: number[] = [0.5];
  count = 0;

  /** The claim at this point of the running total. */
  parentAt(point: number): number {
    let low = 0;
    for (let high = this.count - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.offspring[middle] < point) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A year is cut off at this many claims, which only one claim of an absurd size can bring about. */
const MOST_CLAIMS = 2 ** 18;

export function excitingClaims(arrivals: Hawkes, severity: Loss, detail: Detail): ClaimSampler {
  const { base, decay, linear, constant, start } = arrivals;
  const count = expectedCount({ arrivals, severity });
  const sizes = quantileTable(severity);
  const threshold = singleThreshold(severity, count, detail);
  const cuts = distinctAscending([...detail.cuts.filter((cut) => cut < threshold), threshold]);
  const [bandCounts, bandSums] = [new Float64Array(cuts.length), new Float64Array(cuts.length)];
  const fading = (start - base) * expm1Ratio(-decay);
  const intensity = (time: number): number => base + (start - base) * Math.exp(-decay * time);
  const lengths = BLOCKS.map((multiple) => Math.ceil(multiple * count + 1));
  const generations = [new Generation(), new Generation()];

  const firstTime = (random: Random): number => {
    if (fading >= 0)
      return random() * (base + fading) < base ? random() : -Math.log1p(random() * Math.expm1(-decay)) / decay;
    for (;;) {
      const time = random();
      if (random() * intensity(1) < intensity(time)) return time;
    }
  };

  const draw: ClaimSampler["draw"] = (scores, offset, random, claims) => {
    bandCounts.fill(0);
    bandSums.fill(0);
    let [drawn, block, blockEnd, topPlace, topRank, expected] = [0, 0, 0, -1, 0, base + fading];
    for (let generation = 0; expected > 0 && drawn < MOST_CLAIMS; generation++) {
      const parents = generations[generation % 2];
      const children = generations[(generation + 1) % 2];
      const z = generation < GENERATIONS.length ? scores[offset + FIRST_GENERATION + generation] : scoreOf(random());
      children.count = Math.min(countAt(expected, 0, z), MOST_CLAIMS - drawn);
      let next = 0;
      for (let i = 0; i < children.count; i++, drawn++) {
        if (drawn === blockEnd && block < lengths.length) {
          const length = lengths[block];
          topRank = -Math.expm1(-depthOf(-scores[offset + 2 * block]) / length);
          topPlace =
            drawn + Math.min(length - 1, Math.floor(length * Math.exp(-depthOf(scores[offset + 2 * block + 1]))));
          blockEnd += lengths[block++];
        } else if (drawn === blockEnd) topRank = 0;
        const amount = sizes.at(-Math.log(drawn === topPlace ? topRank : topRank + (1 - topRank) * random()));

        const parent = generation === 0 ? -1 : parents.parentAt(expected * random());
        const origin = parent < 0 ? firstTime(random) : parents.origins[parent];
        const before = parent < 0 ? Math.exp(-decay * (1 - origin)) : parents.unspent[parent];
        const unspent = parent < 0 ? before : before / (1 - random() * (1 - before));
        children.origins[i] = origin;
        children.unspent[i] = unspent;
        children.offspring[i] = next += ((constant + linear * amount) * (1 - unspent)) / decay;

        // Where the lift dies so fast that nothing of it is left, the whole family arrives almost at once.
        if (amount > threshold)
          claims.push(amount, 1, unspent > 0 ? Math.max(0, 1 + Math.log(unspent) / decay) : origin);
        else {
          let band = 0;
          while (amount > cuts[band]) band++;
          bandCounts[band]++;
          bandSums[band] += amount;
        }
      }
      expected = next;
    }
    for (let band = 0; band < cuts.length; band++) {
      const number = bandCounts[band];
      if (number > 0) claims.push(Math.min(cuts[band], bandSums[band] / number), number, EVENLY);
    }
  };
  return { coordinates: COORDINATES, threshold, work: 3 * count + COORDINATES.length, draw };
}
