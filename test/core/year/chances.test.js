import { RE } from "../../../src";

test("a layer beneath a quota share's annual limit attaches and is used up as often as the count of claims says", () => {
  // Every claim is 10. The quota share halves the first two, so the layer takes 1 of each of those and 4 of any other.
  const book = [
    ["line", "arrivals", "severity"],
    ["A", 1.5, "fixed(10)"],
  ];
  const treaties = [
    ["cover", "aad", "aal", "premium"],
    ["50% QS", null, 10, 5],
    ["4 xs 4", 3, 4, 1],
  ];
  const atLeast = (count) =>
    1 - [1, 1.5, 1.5 ** 2 / 2, 1.5 ** 3 / 6].slice(0, count).reduce((sum, term) => sum + term * Math.exp(-1.5), 0);
  const chances = RE.TREATY_PRICE(book, treaties, [["attach_probability", "exhaust_probability"]], 2);
  expect(chances.flat()).toBeNear([atLeast(3), atLeast(4)], 0.016);
});
