import { areSame, digestOf as digestOfAll, fingerprintOf } from "../../src/cells/listing/fingerprint";

const digestOf = (cells) => fingerprintOf([cells], cells.length).digest;
const ordersOf = (cells) =>
  cells.length < 2
    ? [cells]
    : cells.flatMap((cell, i) => ordersOf(cells.toSpliced(i, 1)).map((rest) => [cell, ...rest]));
/** Every way to edit some of fourteen round amounts. */
const editsBy = (edit) =>
  Array.from({ length: 2 ** 14 }, (_, chosen) =>
    Array.from({ length: 14 }, (_, i) => ((chosen >> i) & 1 ? edit(1000) : 1000)),
  );

test.each([
  ["order", () => ordersOf([0, 1, 2, 4, 2021, 1e6, 0.1])],
  ["choice of signs", () => editsBy((amount) => -amount)],
  ["doubling", () => editsBy((amount) => 2 * amount)],
  ["change in the last digit", () => editsBy((amount) => amount + 2 ** -43)],
  ["emptying", () => editsBy(() => null)],
])("each %s has a digest of its own", (_, variants) => {
  const digests = variants().map(digestOf);
  expect(new Set(digests).size).toBe(digests.length);
});

test("texts that change places are told apart, and equal cells are not", () => {
  const of = (...cells) => fingerprintOf([cells], 3);
  expect(areSame(of("a", 1, "b"), of("b", 1, "a"))).toBe(false);
  expect(areSame(of("a", 1, "b"), of("a", 1, "b"))).toBe(true);
});

// The pane and a formula are given an empty text differently, and must still share one calculation.
test("an empty text is an empty cell, and neither is a 0 or a word", () => {
  const [blank, ...others] = [null, "", 0, "a"].map((cell) => digestOfAll([[1, cell]], 2));
  expect(others.map((digest) => digest === blank)).toEqual([true, false, false]);
});
