import { countOf, logProbabilities, type Count } from "./count";
import type { Loss } from "../losses/loss";
import type { Random } from "../numerics/random";
import { countAtMost } from "../numerics/sorted";
import { badInput, brief, type Refusal } from "../refusal";
import type { Arrivals, Hawkes } from "./arrivals";
import { claimMoments } from "./claim-moments";

/** Receives a claim, with the intensity just after it. */
export type OnClaim = (time: number, amount: number, intensity: number) => void;

/**
 * One path by exact simulation (Dassios and Zhao 2013), with no thinning and no time step. The intensity is a steady
 * floor plus a lift that decays, and the next claim is the earlier of one from each. Below `base` it is found by
 * thinning against `base`, which is exact too.
 */
function simulateHawkes(
  { base, decay, linear, constant, start }: Hawkes,
  draw: () => number,
  horizon: number,
  random: Random,
  onClaim: OnClaim,
): void {
  for (let [time, lift] = [0, start - base]; ;) {
    const steady = -Math.log(random()) / base;
    const left = lift > 0 ? 1 + (decay * Math.log(random())) / lift : 0;
    const wait = left > 0 ? Math.min(steady, -Math.log(left) / decay) : steady;
    time += wait;
    if (time > horizon) return;
    lift *= Math.exp(-decay * wait);
    if (lift < 0 && random() * base > base + lift) continue;
    const amount = draw();
    lift += constant + linear * amount;
    onClaim(time, amount, base + lift);
  }
}

/** A count's table leaves out the numbers at each end whose probability is below e to these powers. No draw finds them. */
const LOG_BEFORE_TABLE = -60;
const LOG_AFTER_TABLE = -45;

/** Draws a count by inverting its distribution, which is tabulated once. */
function countSampler(count: Count, random: Random): () => number {
  const cumulative: number[] = [];
  let [total, skipped] = [0, 0];
  for (const log of logProbabilities(count)) {
    if (total === 0 && log < LOG_BEFORE_TABLE) skipped++;
    else cumulative.push((total += Math.exp(log)));
    if (total > 0.5 && log < LOG_AFTER_TABLE) break;
  }
  return () => skipped + Math.min(cumulative.length - 1, countAtMost(cumulative, random() * total));
}

/**
 * Simulates one period after another, each from the same start, and passes on every claim's amount.
 * @returns A function that runs one period.
 */
export function periodSimulator(
  arrivals: Arrivals,
  severity: Loss,
  horizon: number,
  random: Random,
): (onAmount: (amount: number) => void) => void {
  const draw = (): number => severity.quantile(random());
  if (arrivals.kind === "hawkes")
    return (onAmount) => simulateHawkes(arrivals, draw, horizon, random, (_, amount) => onAmount(amount));
  const drawCount = countSampler(countOf(arrivals, severity, horizon), random);
  return (onAmount) => {
    for (let left = drawCount(); left > 0; left--) onAmount(draw());
  };
}

/** The time, amount and intensity of each claim of one path. */
export function claimPath(
  arrivals: Arrivals,
  severity: Loss,
  horizon: number,
  random: Random,
  most: number,
): number[][] {
  if (arrivals.kind !== "hawkes" && arrivals.kind !== "poisson")
    throw badInput("It has no intensity through time. Give poisson(…) or hawkes(…).", "arrivals");
  const tooMany = (count: number): Refusal =>
    badInput(
      `The path would have about ${brief(Math.round(count))} claims, and the most is ${most}. Shorten it.`,
      "horizon",
    );
  const { count } = claimMoments(arrivals, severity, horizon);
  if (count > most) throw tooMany(count);
  const process: Hawkes =
    arrivals.kind === "hawkes"
      ? arrivals
      : { kind: "hawkes", base: arrivals.rate, start: arrivals.rate, decay: 1, linear: 0, constant: 0 };
  const claims: number[][] = [];
  simulateHawkes(
    process,
    () => severity.quantile(random()),
    horizon,
    random,
    (time, amount, intensity) => {
      if (claims.push([time, amount, intensity]) > most) throw tooMany((most * horizon) / time);
    },
  );
  return claims;
}
