// How finely a list's amounts are stated, which decides whether one of them is the sum of others.
import { lazy } from "../core/memo";

/** Relative gaps between a total and its sum: floating-point error, and the most that rounding is allowed to explain. */
const [EXACT, LOOSEST] = [1e-9, 1e-4];

export interface Rounding {
  /** Whether `total` is the `sum` of `count` amounts. A total made before they were rounded may be slightly out. */
  agrees(total: number, sum: number, count: number): boolean;
  /** The greatest common divisor of all the amounts, or 0 if they are not rounded. */
  divisor(): number;
  /** The width of the range of sums that would pass for `total`. The wider it is, the likelier a match by chance. */
  resolution(total: number, group: Float64Array): number;
}

export function roundingOf(amounts: Float64Array): Rounding {
  const step = lazy(() => lastDecimalPlace(amounts));
  const slack = (total: number, count: number): number =>
    Math.max(EXACT * Math.abs(total), Math.min(LOOSEST * Math.abs(total), step() * Math.sqrt(count)));
  return {
    agrees(total, sum, count) {
      const gap = Math.abs(total - sum);
      return gap <= LOOSEST * Math.abs(total) && gap <= slack(total, count);
    },
    divisor: lazy(() => commonDivisor(amounts, step())),
    resolution: (total, group) => Math.max(commonDivisor(group, step()), 2 * slack(total, group.length)),
  };
}

/** The value of the last decimal place that the amounts show, or 0 if they have more than six. */
function lastDecimalPlace(amounts: Float64Array): number {
  const fits = (scale: number) => (amount: number) => {
    const steps = Math.round(amount * scale);
    return Math.abs(amount * scale - steps) <= 1e-12 * Math.abs(steps);
  };
  return 1 / ([1, 10, 100, 1e3, 1e4, 1e5, 1e6].find((scale) => amounts.every(fits(scale))) ?? Infinity);
}

/** Euclid's algorithm, on amounts that are whole numbers of steps. It is 0 if the step is. */
function commonDivisor(amounts: Float64Array, step: number): number {
  let divisor = 0;
  for (const amount of amounts) {
    let rest = Math.abs(Math.round(amount / step));
    if (!Number.isFinite(rest)) return 0;
    while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  }
  return divisor * step;
}
