// One simulated history of the factor and of wealth (2.13) under the best retention of Brachetta and Ceci (2019).
import { check, REAL, wholeNumbers } from "../../domains";
import { expm1Ratio } from "../../numerics/elementary";
import { normalQuantile } from "../../numerics/normal";
import { seededRandom, type Random } from "../../numerics/random";
import { badInput, brief } from "../../refusal";
import { checkedAt, coefficientAt, withSeverity } from "./factor";
import { checkPlace, premiumAt, retentionAt, type FactorInsurer } from "./insurer";
import { confine, evenTimes, linearStep } from "./motion";

export const PATH_STEPS = wholeNumbers(1, 10_000);

/** However few rows are asked for, the simulation takes at least this many steps. */
export const LEAST_STEPS = 250;
const MOST_CLAIMS = 500_000;

/** One moment of a simulated history under the best retention. */
export interface FactorPathPoint {
  /** The years from today. */
  readonly time: number;
  /** The level of the factor. */
  readonly level: number;
  /** The best retention of each claim at that moment. */
  readonly retention: number;
  /** The insurer's wealth. */
  readonly wealth: number;
}

/** The start and the end of each of `steps` equal steps. The factor is drawn first, so the cover does not change it. */
export function simulatePath(
  insurer: FactorInsurer,
  wealth: number,
  y: number,
  steps: number,
  seed: number,
): FactorPathPoint[] {
  checkPlace(insurer, 0, y);
  const { factor, rate, horizon } = insurer;
  const parts = Math.ceil(LEAST_STEPS / check("steps", steps, PATH_STEPS));
  const times = evenTimes(0, horizon, steps * parts);
  const dt = horizon / (steps * parts);
  const random = seededRandom(seed);
  const levels = drawLevels(insurer, times, y, random);

  // Over a step, claims and premiums follow the time and the level at its middle.
  const middles = times.slice(1).map((end, i) => {
    const [t, level] = [end - dt / 2, (levels[i] + levels[i + 1]) / 2];
    return { t, level, claims: dt * coefficientAt(factor, "intensity", t, level) };
  });
  const expected = middles.reduce((total, { claims }) => total + claims, 0);
  if (expected > MOST_CLAIMS) {
    throw badInput(
      `The path would have about ${brief(Math.round(expected))} claims, and the most is ${MOST_CLAIMS}. ` +
        "Shorten the horizon, or lower the intensity.",
      "factor",
    );
  }

  let current = check("wealth", wealth, REAL);
  const point = (i: number): FactorPathPoint => ({
    time: times[i],
    level: levels[i],
    retention: retentionAt(insurer, times[i], levels[i]),
    wealth: current,
  });
  const path = [point(0)];
  middles.forEach(({ t, level, claims }, i) => {
    const retention = retentionAt(insurer, t, level);
    const margin = coefficientAt(factor, "income", t, level) - premiumAt(insurer, t, level, retention);
    current = current * Math.exp(rate * dt) + margin * dt * expm1Ratio(rate * dt);
    withSeverity(factor, t, level, (severity) => {
      for (let clock = -Math.log(random()); clock < claims; clock -= Math.log(random())) {
        current -= Math.min(severity.quantile(random()), retention) * Math.exp(rate * dt * (1 - clock / claims));
      }
    });
    if ((i + 1) % parts === 0) path.push(point(i + 1));
  });
  return path;
}

function drawLevels({ factor }: FactorInsurer, times: readonly number[], from: number, random: Random): number[] {
  const levels = [from];
  for (let i = 1; i < times.length; i++) {
    const [t, y] = [times[i - 1], levels[i - 1]];
    const { shift, sd } = linearStep(factor, t, y, times[i] - t);
    levels.push(checkedAt("drift", confine(factor, times[i], y, y + shift + sd * normalQuantile(random())), t, y));
  }
  return levels;
}
