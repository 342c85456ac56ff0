// Draws a year of Hawkes claims whose sizes lift the intensity, generation by generation (Hawkes and Oakes 1974). The
// first generation arrives at the intensity that no claim has lifted, and each claim has a Poisson number of offspring.
import type { Hawkes } from "../../../arrivals/arrivals";
import type { Loss } from "../../../losses/loss";
import { expm1Ratio } from "../../../numerics/elementary";
import type { Random } from "../../../numerics/random";
import { countAtMost, distinctAscending } from "../../../numerics/sorted";
import { expectedCount } from "../book";
import { EVENLY } from "../years";
import { singleThreshold } from "./claim-bands";
import type { ClaimSampler, Coordinate, Detail } from "./claim-sampler";
import { quantileTable } from "./quantile-table";
import { countAt, depthOf, scoreOf } from "./scores";

/** The largest claim, its place among the year's claims, and the sizes of the first generations. */
const COORDINATES: readonly Coordinate[] = [
  { rank: 0, drives: "largest claim", inBusyYear: 0.7 },
  { rank: 2 },
  ...[1, 1, 0.8, 0.6, 0.5, 0.4, 0.3, 0.2].map((inBusyYear, generation) => ({ rank: 1 + generation, inBusyYear })),
];
const FIRST_GENERATION = 2;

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
  /** The scored claim is the largest of the first so many, which in most years is all of them. */
  const scored = Math.ceil(1.5 * count + 2);
  /** For each claim of a generation: its time, the share of its lift spent by the year's end, and the offspring so far. */
  let parents = { times: [0], spent: [0], offspring: [0] };
  let children = { times: [0], spent: [0], offspring: [0] };

  const firstTime = (random: Random): number => {
    if (fading >= 0)
      return random() * (base + fading) < base ? random() : -Math.log1p(random() * Math.expm1(-decay)) / decay;
    for (;;) {
      const time = random();
      if (random() * intensity(1) < intensity(time)) return time;
    }
  };

  const draw: ClaimSampler["draw"] = (scores, offset, random, claims) => {
    const topRank = -Math.expm1(-depthOf(-scores[offset]) / scored);
    const topPlace = Math.min(scored - 1, Math.floor(scored * Math.exp(-depthOf(scores[offset + 1]))));
    bandCounts.fill(0);
    bandSums.fill(0);
    let expected = base + fading;
    for (let generation = 0, drawn = 0; expected > 0 && drawn < MOST_CLAIMS; generation++) {
      const own = FIRST_GENERATION + generation;
      const z = own < COORDINATES.length ? scores[offset + own] : scoreOf(random());
      const number = Math.min(countAt(expected, 0, z), MOST_CLAIMS - drawn);
      // Births are dealt to the parents in order, at ascending uniform points of their expected offspring.
      let [next, point, parent] = [0, 0, 0];
      for (let i = 0; i < number; i++, drawn++) {
        let time = 0;
        if (generation === 0) time = firstTime(random);
        else {
          point += (expected - point) * (1 - Math.exp(Math.log(random()) / (number - i)));
          while (parents.offspring[parent] < Math.min(point, expected)) parent++;
          time = parents.times[parent] - Math.log(1 - random() * parents.spent[parent]) / decay;
        }
        const rank = drawn === topPlace ? topRank : drawn < scored ? topRank + (1 - topRank) * random() : random();
        const amount = sizes.at(-Math.log(rank));
        children.times[i] = time;
        children.spent[i] = Math.max(0, 1 - Math.exp(-decay * (1 - time)));
        children.offspring[i] = next += ((constant + linear * amount) * children.spent[i]) / decay;
        if (amount > threshold) claims.push(amount, 1, Math.min(time, 1));
        else {
          const below = countAtMost(cuts, amount);
          const band = cuts[below - 1] === amount ? below - 1 : below;
          bandCounts[band]++;
          bandSums[band] += amount;
        }
      }
      [parents, children, expected] = [children, parents, next];
    }
    for (let band = 0; band < cuts.length; band++) {
      const number = bandCounts[band];
      if (number > 0) claims.push(Math.min(cuts[band], bandSums[band] / number), number, EVENLY);
    }
  };
  return { coordinates: COORDINATES, threshold, work: 3 * count + COORDINATES.length, draw };
}
