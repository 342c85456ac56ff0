// Interpolation by Chebyshev polynomials (Trefethen, Approximation Theory and Approximation Practice, 2013). For a
// smooth function the coefficients fall geometrically, so the last ones show the error.

/** Sixteen points give about 12 digits on a range over which the function is well away from any singularity. */
const COUNT = 16;

/** COSINES[k][i] is the k-th polynomial at the i-th point. */
const COSINES = Array.from({ length: COUNT }, (_, k) =>
  Float64Array.from({ length: COUNT }, (_, i) => Math.cos((Math.PI * k * (i + 0.5)) / COUNT)),
);

/** Where a function on (−1, 1) is sampled. */
export const CHEBYSHEV_POINTS = COSINES[1];

/** The coefficients of the polynomial through `values` at those points. Its last two show its error. */
export function chebyshevSeries(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(COSINES, (cosines, k) => {
    let total = 0;
    for (let i = 0; i < COUNT; i++) total += cosines[i] * values[i];
    return ((k === 0 ? 1 : 2) * total) / COUNT;
  });
}

/** The series at x, by Clenshaw's recurrence. */
export function chebyshevValue(series: ArrayLike<number>, x: number): number {
  let last = 0;
  let earlier = 0;
  for (let k = series.length - 1; k > 0; k--) {
    const next = series[k] + 2 * x * last - earlier;
    earlier = last;
    last = next;
  }
  return series[0] + x * last - earlier;
}
