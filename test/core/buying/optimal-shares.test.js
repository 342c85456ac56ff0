import fc from "fast-check";
import { RE } from "../../../src";
import { minimiseConvex } from "../../../src/core/numerics/cutting-planes";
import { dot, spaced, total } from "../../support/helpers";
import { costWithCapital, payments } from "../../support/plain-book";

const [SIZES, CHANCES, RATE, LEVEL] = [[3, 11, 34], [0.7, 0.22, 0.08], 1.5, 0.99]; // prettier-ignore
const BOOK = [
  ["line", "arrivals", "severity"],
  ["A", RATE, `discrete(${SIZES.flatMap((size, i) => [size, CHANCES[i]])})`],
];
const QUOTES = [
  { attachment: 4, limit: 8, rates: [1], premium: 2.6 },
  { attachment: 12, limit: 22, rates: [], premium: 3.6 },
  { quota: 0.5, premium: 6.2 },
];
const TABLE = [
  ["name", "cover", "reinstatements", "premium"],
  ["Low", "8 xs 4", "1@100%", 2.6],
  ["High", "22 xs 12", "none", 3.6],
  ["QS", "50% QS", null, 6.2],
];

/** Every year with a chance worth counting: its probability, its gross loss, and what each quote adds to its cost. */
const YEARS = [12, 8, 6]
  .map((most, i) => spaced(0, most, most + 1).map((count) => [Math.round(count), RATE * CHANCES[i]]))
  .reduce((years, options) => years.flatMap((year) => options.map((option) => [...year, option])), [[]])
  .map((year) => {
    const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
    const counts = year.map(([count]) => count);
    const covered = ({ quota, attachment, limit }) =>
      dot(
        counts,
        SIZES.map((size) => (quota ? quota * size : Math.min(Math.max(size - attachment, 0), limit))),
      );
    return {
      probability: year.reduce((p, [count, rate]) => (p * Math.exp(-rate) * rate ** count) / factorial(count), 1),
      gross: dot(counts, SIZES),
      costs: QUOTES.map((quote) => payments(quote, covered(quote)).cost),
    };
  })
  .filter(({ probability }) => probability > 1e-8);

function costOf(shares, costOfCapital) {
  const nets = YEARS.map(({ probability, gross, costs }) => [gross + dot(costs, shares), probability]);
  return costWithCapital(nets, LEVEL, costOfCapital);
}

const isAllowed = ([low, high, quota], budget) =>
  Math.max(low, high) + quota / 2 <= 1 + 1e-9 &&
  dot(
    [low, high, quota],
    QUOTES.map(({ premium }) => premium),
  ) <=
    budget + 1e-9;

test.each([
  [0.01, Infinity],
  [0.07, Infinity],
  [0.2, Infinity],
  [0.2, 4.5],
])("at a cost of capital of %d and a budget of %d, no point of a grid beats the shares", (costOfCapital, budget) => {
  const ask = (field) => RE.OPTIMAL_SHARES(BOOK, TABLE, costOfCapital, field, null, budget, LEVEL);
  const shares = ask("share").flat();
  const steps = spaced(0, 1, 9);
  const grid = steps.flatMap((a) => steps.flatMap((b) => steps.map((c) => [a, b, c])));
  const least = Math.min(
    ...grid.filter((point) => isAllowed(point, budget)).map((point) => costOf(point, costOfCapital)),
  );
  expect(isAllowed(shares, budget)).toBe(true);
  expect(costOf(shares, costOfCapital)).toBeLessThan(least * (1 + 2e-4));
  expect(ask("cost")).toBeNear(costOf(shares, costOfCapital), 2e-3);
  expect(ask("gross_cost")).toBeNear(costOf([0, 0, 0], costOfCapital), 1e-4);
  expect(ask("premium")).toBeNear(dot(shares, [2.6, 3.6, 6.2]), 1e-12);
  expect(ask("status")).toMatch(budget < Infinity ? /budget binds/ : total(shares) > 0 ? /Optimal/ : /No cover/);
});

test("of two quotes for one layer the cheaper is filled first, up to the share on offer", () => {
  const table = [
    ["name", "cover", "share", "premium"],
    ["Dear", "22 xs 12", 1, 3.2],
    ["Cheap", "22 xs 12", 0.4, 2.9],
  ];
  expect(RE.OPTIMAL_SHARES(BOOK, table, 0.2, "share", [["Dear", "Cheap"]])).toEqual([[expect.closeTo(0.6, 9), 0.4]]);
});

test("a quote that programmes repeat is one quote, and one that was quoted net of a quota share is flagged", () => {
  const table = [
    ["programme", "cover", "share", "premium"],
    ["A", "50% QS", 1, 20],
    ["A", "22 xs 12", 0.4, 2.9],
    ["B", "22 xs 12", 0.4, 2.9],
  ];
  expect(RE.OPTIMAL_SHARES(BOOK, table, 0.2, "share").flat()).toEqual([0, 0.4, 0]);
  expect(RE.OPTIMAL_SHARES(BOOK, table, 0.2, "warning")).toMatch(/take 22 xs 12 on the gross loss/);
});

test("cutting planes find the least of a convex function under a budget, as water-filling does", () => {
  const targets = fc.array(fc.integer({ min: -50, max: 150 }), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(targets, (percentages) => {
      const centre = percentages.map((each) => each / 100);
      const tangentAt = (point) => {
        const gaps = point.map((x, i) => x - centre[i]);
        return { value: dot(gaps, gaps) / 2, slopes: gaps };
      };
      const filled = (price) => centre.map((each) => Math.min(1, Math.max(0, each - price)));
      let [low, high] = [0, 2];
      for (let i = 0; i < 50; i++)
        total(filled((low + high) / 2)) > 1.5 ? (low = (low + high) / 2) : (high = (low + high) / 2);
      const ones = centre.map(() => 1);
      const found = minimiseConvex(tangentAt, ones, [{ coefficients: ones, bound: 1.5 }], 1e-7);
      expect(tangentAt(found).value).toBeNear(tangentAt(filled(high)).value, 0, 2e-7);
    }),
    { numRuns: 20 },
  );
});
