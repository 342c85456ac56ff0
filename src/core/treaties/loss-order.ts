// Puts stated losses in the order in which they are settled.

/** Years are sorted on this many bits at a time. */
const DIGIT_BITS = 16;

/**
 * The positions of some losses by year, then by time, and otherwise as they are listed. It is undefined if they are in
 * that order already.
 * @param keys The year, then any coarser key such as the set of years. None may be negative.
 */
export function orderOfLosses(keys: readonly Int32Array[], time?: Float64Array): Int32Array | undefined {
  const count = keys[0].length;
  const compareYears = (a: number, b: number): number => {
    for (let k = keys.length - 1; k >= 0; k--) if (keys[k][a] !== keys[k][b]) return keys[k][a] - keys[k][b];
    return 0;
  };
  let sorted = 1;
  while (sorted < count && (compareYears(sorted - 1, sorted) || (time ? time[sorted - 1] - time[sorted] : 0)) <= 0)
    sorted++;
  if (sorted >= count) return undefined;

  let order: Int32Array = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  for (const key of keys) {
    order = byDigit(order, key, 0);
    if (key.some((value) => value >>> DIGIT_BITS > 0)) order = byDigit(order, key, DIGIT_BITS);
  }
  if (!time) return order;
  const compareTimes = (a: number, b: number): number => time[a] - time[b] || a - b;
  for (let from = 0, to = 1; from < count; from = to++) {
    while (to < count && compareYears(order[from], order[to]) === 0) to++;
    if (to - from > 1) order.subarray(from, to).sort(compareTimes);
  }
  return order;
}

/** One pass of a radix sort, which keeps equal keys in their order. */
function byDigit(order: Int32Array, key: Int32Array, shift: number): Int32Array {
  const mask = 2 ** DIGIT_BITS - 1;
  const starts = new Int32Array(mask + 2);
  for (let i = 0; i < key.length; i++) starts[((key[i] >>> shift) & mask) + 1]++;
  for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
  const result = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) result[starts[(key[order[i]] >>> shift) & mask]++] = order[i];
  return result;
}
