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

/** The value that would stand at this position if they were sorted, by Hoare's selection. They are reordered. */
export function selected(values: Float64Array, position: number): number {
  for (let from = 0, to = values.length - 1; from < to;) {
    const pivot = values[(from + to) >>> 1];
    let i = from;
    let j = to;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (position <= j) to = j;
    else if (position >= i) from = i;
    else break;
  }
  return values[position];
}
