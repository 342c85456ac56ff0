import type { Room } from "../core/rating/condense";

/** The characters that go with one amount and its probability. */
const PUNCTUATION = 4;
/** The characters that a uniform distribution adds. */
const UNIFORM_WORDS = 19;

const characters = (value: number): number => String(value).length;

/**
 * The room for a severity as model text. A cell holds 32,767 characters, and the shorter lengths leave more of them to
 * nest the text in another model.
 */
export const ROOM_IN_CELL: Room = {
  lengths: { short: 15_000, long: 24_000, longest: 32_000 },
  shortestGroup: 14,
  mostExactAmounts: 600,
  lengthOf: ({ min, max, probability }) =>
    PUNCTUATION + characters(min) + characters(probability) + (min < max ? UNIFORM_WORDS + characters(max) : 0),
};
