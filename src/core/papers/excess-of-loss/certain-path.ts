// Equation (5.4) of Brachetta and Ceci (2019) for a factor with no volatility: an integral along its one path.
import { clamp } from "../../numerics/elementary";
import { notConverged } from "../../refusal";
import { coefficientAt } from "./factor";
import { aversionAt, netCost, type ClaimCost, type FactorInsurer } from "./insurer";
import type { GridEstimate } from "./region-solution";

/** The error allowed in one step, as a share of the distance travelled and of the integral's size. */
const TOLERANCE = 1e-11;
/** Fewer steps could jump over a short season, and more mean that the path is too stiff to follow. */
const [LEAST_STEPS, MOST_STEPS] = [64, 50_000];
/** A step this share of the longest is taken whatever its error, which carries the path over a jump. */
const SHORTEST_STEP = 1e-12;
/** The error in ln φ, over the whole path, up to which the result is given. */
const MOST_ERROR = 2e-6;

/** ln φ by Runge–Kutta steps, each checked against two of half the length. */
export function alongCertainPath(insurer: FactorInsurer, cost: ClaimCost, start: number, from: number): GridEstimate {
  const { factor, horizon } = insurer;
  /** The changes in y and in ln φ. A step too long for a stiff drift can stray where the model is not defined. */
  const step = (t: number, y: number, dt: number, withCost: boolean): [number, number] => {
    let [shift, gain, speed] = [0, 0, 0];
    for (let stage = 0; stage < 4; stage++) {
      const ahead = (dt * Math.ceil(stage / 2)) / 2;
      const weight = stage % 3 === 0 ? dt / 6 : dt / 3;
      const [when, where] = [Math.min(t + ahead, horizon), y + ahead * speed];
      speed = factor.drift.at(when, where);
      shift += weight * speed;
      if (withCost) gain += weight * aversionAt(insurer, when) * netCost(insurer, cost, when, where);
    }
    return [shift, gain];
  };
  /** The two half steps, and how far the whole one is from them. */
  const compare = (t: number, y: number, dt: number, part: 0 | 1): [number, number] => {
    const first = step(t, y, dt / 2, part === 1);
    const halves = first[part] + step(t + dt / 2, y + first[0], dt / 2, part === 1)[part];
    return [halves, Math.abs(halves - step(t, y, dt, part === 1)[part])];
  };

  const longest = (horizon - start) / LEAST_STEPS;
  let [t, y, dt, value, error, size, travel] = [start, from, longest, 0, 0, 0, 0];
  for (let count = 0; count < MOST_STEPS; count++) {
    coefficientAt(factor, "drift", t, y);
    const isLast = t + dt >= horizon;
    if (isLast) dt = horizon - t;
    const isShortest = dt <= SHORTEST_STEP * longest;
    const [shift, shiftError] = compare(t, y, dt, 0);
    let excess = shiftError / (TOLERANCE * (travel + Math.abs(shift)) + 1e-15 * Math.abs(y) + Number.MIN_VALUE);
    if (excess <= 1 || isShortest) {
      const [gain, gainError] = compare(t, y, dt, 1);
      const sizeNow = Math.max(size, Math.abs(gain));
      excess = Math.max(
        excess,
        gainError / (Math.min(1e-9, 100 * TOLERANCE * sizeNow) + 1e-14 * sizeNow + Number.MIN_VALUE),
      );
      if (excess <= 1 || isShortest) {
        [t, y, value, error] = [t + dt, y + shift, value + gain, error + gainError];
        [size, travel] = [size + Math.abs(gain), travel + Math.abs(shift)];
        if (isLast && error <= MOST_ERROR + 1e-12 * size) return { value, error };
        if (isLast) break;
      }
    }
    dt = clamp(dt * clamp(0.8 * excess ** -0.2 || 0, 0.2, 4), SHORTEST_STEP * longest, longest);
  }
  throw notConverged("φ");
}
