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

function commonDivisor(amounts: Float64Array, step: number): number {
  return Math.max(exactDivisor(amounts, step), convertedDivisor(amounts, step));
}

/** The smallest amount is tried as up to this many units. Finer units than that hardly ever add up by chance. */
const MOST_UNITS = 1000;

/** An amount passes for a multiple of a unit only if its rounding error is under this share of the unit. */
const SHARPNESS = 0.02;

/** Round amounts that were indexed or converted share a unit that is not round. It is 0 if there is none. */
function convertedDivisor(amounts: Float64Array, step: number): number {
  const smallest = amounts.reduce(
    (least, amount) => (amount === 0 ? least : Math.min(least, Math.abs(amount))),
    Infinity,
  );
  const error = Math.max(step / 2, EXACT * smallest);
  for (let units = 1; units <= MOST_UNITS; units++) {
    const unit = smallest / units;
    const isMultiple = (amount: number): boolean => {
      const slack = error * (1 + Math.abs(amount) / smallest);
      return slack < SHARPNESS * unit && Math.abs(amount - unit * Math.round(amount / unit)) <= slack;
    };
    if (amounts.every(isMultiple)) return unit;
  }
  return 0;
}

/** Euclid's algorithm, on amounts that are whole numbers of steps. It is 0 if the step is. */
function exactDivisor(amounts: Float64Array, step: number): number {
  let divisor = 0;
  for (const amount of amounts) {
    let rest = Math.abs(Math.round(amount / step));
    if (!Number.isFinite(rest)) return 0;
    while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  }
  return divisor * step;
}
