import { RE } from "../../../src";
import { column, recordsOf } from "../../support/helpers";

const QUOTES = [
  ["1500 xs 500", 70],
  ["4000 xs 1000", 45],
];

test("the costs are COMPARE's in each model, and the range is their percentiles", () => {
  const rates = [2, 2.5, 4];
  const costs = rates.map((rate) =>
    recordsOf(RE.COMPARE(rate, "lomax(2.5, 150)", QUOTES, "net", 0)).map(
      ({ mean, tvar }) => mean + 0.1 * (tvar - mean),
    ),
  );
  const rows = recordsOf(RE.COMPARE_MODELS(column(["Arrivals", ...rates, null, 0]), "lomax(2.5, 150)", QUOTES, 0.1));
  rows.forEach((row, i) => {
    const [first, second, third] = costs.map((each) => each[i]);
    expect([row.mean_cost, row.low, row.high]).toBeNear(
      [(first + second + third) / 3, first + 0.1 * (second - first), second + 0.9 * (third - second)],
      1e-5,
    );
    expect(row.worst_regret).toBeNear(Math.max(...costs.map((each) => each[i] - Math.min(...each))), 0, 0.01);
  });
});

test("a model with no mean has no cost, but still ranks limited layers as a remote cap would", () => {
  const compared = (severity) => recordsOf(RE.COMPARE_MODELS(2, severity, QUOTES, 0.1));
  const [heavy, capped] = [compared("pareto1(0.9, 5)"), compared("retained(pareto1(0.9, 5), layer(1e6))")];
  expect(heavy[1].mean_cost).toBeRefused("#N/A", /infinite mean/);
  heavy.forEach((row, i) => {
    expect(row.best_share).toBe(capped[i].best_share);
    expect(row.mean_regret).toBeNear(capped[i].mean_regret, 0, 0.05);
  });
  expect(RE.COMPARE_MODELS(2, "pareto1(0.9, 5)", [["unlimited xs 500", 900]], 0.1, "best_share")).toEqual([[0], [1]]);
});

test.each([
  [
    [column([1, 2]), column(["fixed(1)", "fixed(2)", "fixed(3)"]), QUOTES],
    /^severity has 3 models, and arrivals has 2/,
  ],
  [[1, "fixed(1)", [QUOTES[0], ["5 xs 5", null]]], /^contracts \(row 2, column 2\) has no premium/],
  [[1, column(["gama(2, 1)", "fixed(1)"]), QUOTES], /^severity \(row 1\).*Did you mean gamma/],
  [[column([1, null, 2]), "fixed(1)", QUOTES], /^arrivals \(row 2\) is empty/],
])("bad input %# is refused with its place", (args, message) => {
  expect(() => RE.COMPARE_MODELS(...args, 0.1)).toBeRefused("#VALUE!", message);
});
