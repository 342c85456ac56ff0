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

/** The finite values, ascending and without repeats. */
export function distinctAscending(values: Iterable<number>): Float64Array {
  return Float64Array.from(values)
    .sort()
    .filter((x, i, all) => Number.isFinite(x) && (i === 0 || x !== all[i - 1]));
}
