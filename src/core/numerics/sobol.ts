import type { Random } from "./random";

const BITS = 30;

/** From the second dimension on: the inner coefficients of a primitive polynomial, and the first direction numbers. */
const SEEDS: readonly (readonly [number, readonly number[]])[] = [
  [0, [1]],
  [1, [1, 3]],
  [1, [1, 3, 1]],
  [2, [1, 1, 1]],
  [1, [1, 1, 3, 3]],
  [4, [1, 3, 5, 13]],
  [2, [1, 1, 5, 5, 17]],
  [4, [1, 1, 5, 5, 5]],
  [7, [1, 1, 7, 11, 19]],
];

function directions(coefficients: number, first: readonly number[]): number[] {
  const degree = first.length;
  const numbers = first.map((m, i) => m << (BITS - 1 - i));
  for (let i = degree; i < BITS; i++) {
    let next = numbers[i - degree] ^ (numbers[i - degree] >> degree);
    for (let j = 1; j < degree; j++) if ((coefficients >> (degree - 1 - j)) & 1) next ^= numbers[i - j];
    numbers.push(next);
  }
  return numbers;
}

/**
 * Sobol's points in up to 10 dimensions, under a random digital shift, so that each is uniform on the open cube.
 * Take a power of two of them. Each call overwrites the point before.
 */
export function shiftedSobol(dimensions: number, random: Random): () => Float64Array {
  const table = [
    Array.from({ length: BITS }, (_, i) => 1 << (BITS - 1 - i)),
    ...SEEDS.slice(0, dimensions - 1).map((seed) => directions(...seed)),
  ];
  const state = table.map(() => Math.floor(random() * 2 ** BITS));
  const point = new Float64Array(dimensions);
  let count = 0;
  return () => {
    count++;
    const bit = 31 - Math.clz32(count & -count);
    for (let d = 0; d < dimensions; d++) {
      point[d] = (state[d] + 0.5) / 2 ** BITS;
      state[d] ^= table[d][bit];
    }
    return point;
  };
}
