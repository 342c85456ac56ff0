// Elementary functions, in forms that keep their precision where the plain formula would cancel or overflow.

export function clamp(x: number, least: number, most: number): number {
  return x < least ? least : x > most ? most : x;
}

/** ln(1 + eˣ), without overflow. */
export function softplus(x: number): number {
  return x > 0 ? x + Math.log1p(Math.exp(-x)) : Math.log1p(Math.exp(x));
}

/** (eˣ − 1) / x, which is 1 at 0. */
export function expm1Ratio(x: number): number {
  return x === 0 ? 1 : Math.expm1(x) / x;
}

/** Below this size of x, this many terms of the exponential series reach full precision. */
const EXPONENTIAL_SERIES = { below: 0.1, terms: 12 };

/** eˣ − 1 − x, without cancellation near 0. */
export function expm1Excess(x: number): number {
  if (!(Math.abs(x) < EXPONENTIAL_SERIES.below)) return Math.expm1(x) - x;
  let sum = 0;
  for (let n = EXPONENTIAL_SERIES.terms; n >= 2; n--) sum = ((1 + sum) * x) / n;
  return sum * x;
}

/** x − ln(1 + x), without cancellation near 0. */
export function log1pShortfall(x: number): number {
  return Math.abs(x) < 0.5 ? expm1Excess(Math.log1p(x)) : x - Math.log1p(x);
}

/** ln(1 − p), from whichever of p and its complement is known more exactly. */
export function logComplement(p: number, complement: number): number {
  return p < 0.5 ? Math.log1p(-p) : Math.log(complement);
}

/** a·ln x, which is 0 when a is 0 even at x = 0. */
export function timesLog(a: number, x: number): number {
  return a === 0 ? 0 : a * Math.log(x);
}

/** ln Σ e^term, without overflow. */
export function logSumExp(terms: ArrayLike<number>): number {
  let largest = -Infinity;
  for (let i = 0; i < terms.length; i++) largest = Math.max(largest, terms[i]);
  if (!Number.isFinite(largest)) return largest;
  let total = 0;
  for (let i = 0; i < terms.length; i++) total += Math.exp(terms[i] - largest);
  return largest + Math.log(total);
}

/** xⁿ for a small whole n; several times faster than `**`. */
export function wholePower(x: number, n: number): number {
  let power = 1;
  for (let i = 0; i < n; i++) power *= x;
  return power;
}

/** Running totals by Kahan's compensated summation: entry i is the sum of the first i values. */
export function runningTotals(values: ArrayLike<number>): Float64Array {
  const totals = new Float64Array(values.length + 1);
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const term = values[i] - lost;
    totals[i + 1] = totals[i] + term;
    lost = totals[i + 1] - totals[i] - term;
  }
  return totals;
}

/** The sum by Kahan's method, which is the last of the `runningTotals`. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const term = values[i] - lost;
    const next = total + term;
    lost = next - total - term;
    total = next;
  }
  return total;
}

/** The variance of values that are equally likely and are all that there can be, so the divisor is their number. */
export function varianceOfColumn(values: Float64Array): number {
  const mean = sum(values) / values.length;
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - mean) ** 2;
  return squares / values.length;
}
