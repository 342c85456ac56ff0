/** How many of the ascending `values` are at most x. */
export function countAtMost(values: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first index below `length` that passes a test which, once passed, stays passed; `length` if none does. */
export function firstIndex(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** `firstIndex`, by strides that double from a guess. */
export function firstIndexNear(guess: number, length: number, passes: (index: number) => boolean): number {
  let [low, high] = [guess - 1, guess];
  for (let stride = 1; high < length && !passes(high); stride *= 2)
    [low, high] = [high, Math.min(length, high + stride)];
  const isBelowGuess = high === guess && low === guess - 1;
  for (let stride = 1; isBelowGuess && low >= 0 && passes(low); stride *= 2)
    [low, high] = [Math.max(-1, low - stride), low];
  return low + 1 + firstIndex(high - low - 1, (offset) => passes(low + 1 + offset));
}

/** The finite values, ascending and without repeats. */
export function distinctAscending(values: Iterable<number>): Float64Array {
  return Float64Array.from(values)
    .sort()
    .filter((x, i, all) => Number.isFinite(x) && (i === 0 || x !== all[i - 1]));
}
