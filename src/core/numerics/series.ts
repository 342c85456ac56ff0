// Moments and cumulants up to the third, as lists from order 0. An infinite entry spoils only itself and those above.

/** Moments about a point, from those about another that lies `shift` above it. */
export function shiftMoments(moments: readonly number[], shift: number): number[] {
  const shifted = [...moments];
  for (let pass = 0; pass < moments.length - 1 && shift !== 0; pass++) {
    for (let k = moments.length - 1; k > pass; k--) shifted[k] += shift * shifted[k - 1];
  }
  return shifted.map((value, k) => (moments[k] === Infinity ? Infinity : value));
}

/** first + factor·second */
export function addMoments(first: readonly number[], second: readonly number[], factor = 1): number[] {
  return first.map((value, k) => (value === Infinity ? value : value + factor * second[k]));
}

/** The derivatives at 0 of outer(inner(t)), by Faà di Bruno's formula, given those of `outer` at inner(0). */
export function composeDerivatives(outer: readonly number[], [, first, second, third]: readonly number[]): number[] {
  return [
    outer[0],
    outer[1] * first,
    outer[2] * first * first + outer[1] * second,
    outer[3] * first * first * first + 3 * outer[2] * first * second + outer[1] * third,
  ];
}

/** The derivatives at 0 of a product, by Leibniz's rule. */
export function multiplyDerivatives(f: readonly number[], g: readonly number[]): number[] {
  return [
    f[0] * g[0],
    f[1] * g[0] + f[0] * g[1],
    f[2] * g[0] + 2 * f[1] * g[1] + f[0] * g[2],
    f[3] * g[0] + 3 * (f[2] * g[1] + f[1] * g[2]) + f[0] * g[3],
  ];
}
