import { check, wholeNumbers } from "../domains";

/** Draws from the uniform distribution on the open interval (0, 1). */
export type Random = () => number;

export const SEEDS = wholeNumbers(0, 2 ** 32 - 1);

/** 0, so that an empty seed cell means the same whether Excel sends it as empty or as 0. */
export const DEFAULT_SEED = 0;

/** 2³² divided by the golden ratio. Adding multiples of it to a seed spreads the four words of the state apart. */
const GOLDEN_INCREMENT = 0x9e3779b9;

/**
 * Blackman and Vigna's xoshiro128** with 52 bits to a draw. It uses only 32-bit integer arithmetic, so a seed gives
 * the same stream on every host. Workbooks depend on that stream: it must never change.
 */
export function seededRandom(seed: number): Random {
  check("seed", seed, SEEDS);
  const state = Int32Array.from([1, 2, 3, 4], (word) => scramble(scramble(seed) + Math.imul(word, GOLDEN_INCREMENT)));
  const next = (): number => {
    const output = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return output >>> 6;
  };
  return () => (next() * 2 ** 26 + next() + 0.5) / 2 ** 52;
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** MurmurHash3's finaliser, so that neighbouring seeds give unrelated streams. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
