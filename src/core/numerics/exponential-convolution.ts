/** Where the rates' spread times the time is above this, the recursion's subtraction loses almost no digits. */
const FAR_APART = 4;

/** A term below this share of the sum no longer changes it. */
const NEGLIGIBLE_TERM = 1e-17;

/**
 * The convolution of the functions e^(−rate·t), one for each of the ascending `rates`, at `time`. A chain of linear
 * equations y′ = −rate·y + (the one before) has this solution. It is a divided difference of the exponential:
 * by recursion where the rates are far apart, and by a series of positive terms where they are close or equal.
 */
export function exponentialConvolution(rates: readonly number[], time: number): number {
  const fastest = rates[rates.length - 1];
  const spread = fastest - rates[0];
  if (spread * time > FAR_APART) {
    return (exponentialConvolution(rates.slice(0, -1), time) - exponentialConvolution(rates.slice(1), time)) / spread;
  }

  // sums[i] is the complete homogeneous polynomial, of the current degree, in the first i + 1 gaps.
  const gaps = rates.map((rate) => (fastest - rate) * time);
  const sums = gaps.map(() => 1);
  let factor = Math.exp(-fastest * time);
  for (let n = 1; n < rates.length; n++) factor *= time / n;
  let total = factor;
  for (let degree = 1, term = total; term > NEGLIGIBLE_TERM * total; degree++) {
    for (let i = 0; i < gaps.length; i++) sums[i] = gaps[i] * sums[i] + (i > 0 ? sums[i - 1] : 0);
    factor /= rates.length - 1 + degree;
    term = factor * sums[gaps.length - 1];
    total += term;
  }
  return total;
}
