import fc from "fast-check";
import { parseModel, RE } from "../../../src";
import { logSurvival, meanExcess } from "../../../src/core/losses/far-tail";
import { MATCHED_FAMILIES } from "../../../src/core/losses/match-moments";
import PARTIAL_MOMENTS from "../../fixtures/partial-moments.json";
import { anyLoss, between, fieldsOf, simpson, summarise } from "../../support/helpers";

const loss = (text) => parseModel(text, "loss");

test.each(PARTIAL_MOMENTS)(
  "partial moments of $loss on ($lo, $hi] agree with mpmath",
  ({ loss: text, lo, hi, moments }) => {
    expect(loss(text).moments(lo, hi, lo, 3)).toBeNear(moments, 1e-9);
  },
);

test.each([...new Set(PARTIAL_MOMENTS.map((each) => each.loss))])("quantiles of %s invert both tails", (text) => {
  const model = loss(text);
  for (const p of [1e-9, 0.01, 0.5]) {
    // A quantile is right if the probability is reached within rounding of it.
    const [low, high] = [model.quantile(p), model.quantile(1 - p, p)];
    const around = (x) => [x - 1e-12 * Math.abs(x) - 1e-15, x + 1e-12 * Math.abs(x) + 1e-15];
    expect(around(low).map((x) => Math.sign(model.cdf(x) - p))).toEqual([-1, 1]);
    expect(around(high).map((x) => Math.sign(model.survival(x) - p))).toEqual([1, -1]);
  }
});

test("every loss has a quantile that inverts its distribution, and moments that add up", () => {
  fc.assert(
    fc.property(anyLoss, between(0.001, 0.999), (text, p) => {
      const model = loss(text);
      const x = model.quantile(p);
      expect(model.cdf(x + 1e-9 * x)).toBeGreaterThanOrEqual(p - 1e-12);
      expect(model.cdf(x - 1e-9 * x - 1e-300)).toBeLessThanOrEqual(p + 1e-12);
      expect(model.cdf(x) + model.survival(x)).toBeNear(1, 1e-13);
      const [below, above] = [model.moments(-Infinity, x, 0, 2), model.moments(x, Infinity, 0, 2)];
      expect(below.map((moment, k) => moment + above[k])).toBeNear(
        [1, model.mean, model.variance + model.mean ** 2],
        1e-10,
      );
      expect(model.expect((z) => z * z, -Infinity, x)).toBeNear(below[2], 1e-9);
    }),
  );
});

describe("mbbefd", () => {
  // Bernegger (1997), equations 3.3, 3.6 and 3.8.
  const survival = (b, g, x) => (b === 1 ? 1 / (1 + (g - 1) * x) : (1 - b) / ((g - 1) * b ** (1 - x) + 1 - g * b));

  test.each([
    [3.67, 30.6, (Math.log(3.67 * 30.6) * (1 - 3.67)) / (Math.log(3.67) * (1 - 3.67 * 30.6))],
    [1, 10, Math.log(10) / 9],
    [0.1, 10, (0.1 - 1) / Math.log(0.1)],
  ])("(%d, %d) has Bernegger's survival and mean", (b, g, mean) => {
    const text = RE.MBBEFD(b, g);
    expect(RE.SURVIVAL(text, 0.3)).toBeNear(survival(b, g, 0.3), 1e-13);
    expect(RE.DESCRIBE(text, "mean")).toBeNear(mean, 1e-11);
    expect(RE.LEV(text, 1, 2)).toBeNear(
      simpson((x) => 2 * x * survival(b, g, x), 0, 1, 20_000),
      1e-10,
    );
    expect(RE.QUANTILE(text, 1 - 0.5 / g)).toBe(1);
    expect(() => RE.DENSITY(text, 1)).toBeRefused("#N/A", /x is 1.*probability of its own/);
  });
});

test("the mean excess and log survival hold where the survival underflows", () => {
  expect(meanExcess(loss("exponential(2)"), 5000)).toBeNear(2, 1e-9);
  expect(meanExcess(loss("gamma(2, 1)"), 2000)).toBeNear(2002 / 2001, 1e-9);
  expect(logSurvival(loss("gamma(2, 1)"), 2000)).toBeNear(Math.log(2001) - 2000, 1e-12);
});

describe("matching moments", () => {
  test.each(MATCHED_FAMILIES)("gives a %s with that mean and cv", (family) => {
    const bounded = family === "beta" || family === "mbbefd";
    const cvs = family === "lomax" ? between(1.01, 8) : bounded ? between(0.3, 1.5) : between(0.001, 8);
    fc.assert(
      fc.property(bounded ? between(0.02, 0.25) : between(1e-3, 1e12), cvs, (mean, cv) => {
        const found = fieldsOf(RE.DESCRIBE(RE.MATCH_MOMENTS(family, mean, cv)));
        expect([found.mean, found.cv]).toBeNear([mean, cv], 1e-8);
      }),
      { numRuns: family === "mbbefd" ? 5 : 50 },
    );
  });

  test("refuses moments that the family cannot have", () => {
    expect(() => RE.MATCH_MOMENTS("lomax", 100, 0.5)).toBeRefused("#VALUE!", /cv is 0.5.*greater than 1/);
    expect(() => RE.MATCH_MOMENTS("beta", 0.5, 2)).toBeRefused("#VALUE!", /cv is 2.*below 1/);
    expect(() => RE.MATCH_MOMENTS("exponential", 5, 2)).toBeRefused("#VALUE!", /cv is 2.*gamma/);
    expect(() => RE.MATCH_MOMENTS("pareto", 5, 2)).toBeRefused("#VALUE!", /lomax.*pareto1/);
  });
});

test("a moment that does not exist is refused, while the others are reported", () => {
  const report = fieldsOf(RE.DESCRIBE("lomax(2, 10)"));
  expect(report.mean).toBeNear(10, 1e-14);
  expect(report.variance).toBeRefused("#N/A", /loss is "lomax\(2, 10\)": Its variance is infinite/);
  expect(() => RE.TVAR("pareto1(1, 5)", 0.9)).toBeRefused("#N/A", /mean is infinite/);
  expect(() => RE.LEV("lomax(2, 10)", "unlimited", 2.5)).toBeRefused("#N/A", /order 2.5 is infinite/);
});

test("skewness, fractional orders and the ends of the support match closed forms", () => {
  expect(RE.DESCRIBE("gamma(1e6, 3)", "skewness")).toBeNear(0.002, 1e-9);
  expect(RE.DESCRIBE("lognormal(20, 0.01)", "skewness")).toBeNear(
    (Math.exp(1e-4) + 2) * Math.sqrt(Math.expm1(1e-4)),
    1e-7,
  );
  expect(RE.DESCRIBE("normal(1e9, 1)", "skewness")).toBe(0);
  expect(RE.LEV("exponential(4)", "unlimited", 0.5)).toBeNear(Math.sqrt(Math.PI), 1e-10);
  expect(RE.TVAR("exponential(4)", 0.99)).toBeNear(4 + 4 * Math.log(100), 1e-13);
  expect(RE.QUANTILE("pareto1(2, 7)", [[0, 1]])).toEqual([[7, "unlimited"]]);
});

test("samples follow their loss, and a seed always gives the same draws", () => {
  const { mean, variance, meanError, varianceError } = summarise(RE.SAMPLE("gamma(2, 10)", 20_000, 3).flat());
  expect(mean).toBeNear(20, 0, 4 * meanError);
  expect(variance).toBeNear(200, 0, 4 * varianceError);
  // Saved workbooks depend on these very numbers.
  expect(RE.SAMPLE("uniform(0, 1)", 2).flat()).toEqual([0.8868539521688071, 0.01247499396259355]);
});
