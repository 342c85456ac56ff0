import { RE } from "../../../src";
import { fieldsOf, summarise, uniforms } from "../../support/helpers";

/** The arrivals of a unit Poisson process before `mean`. */
function poisson(mean, random) {
  let count = 0;
  for (let time = -Math.log(random()); time < mean; time -= Math.log(random())) count++;
  return count;
}

test("steady counts are Poisson", () => {
  expect(fieldsOf(RE.FIT_COUNTS(["Claims", 4, 0, 5, 3, 4, 2]))).toMatchObject({
    model: "poisson(rate=3)",
    mean_se: Math.sqrt(0.5),
    count: 6,
    rows_skipped: 1,
  });
});

test("Poisson counts are called negative binomial no more than 5% of the time", () => {
  const random = uniforms(1);
  const families = Array.from({ length: 1000 }, () =>
    RE.FIT_COUNTS(
      Array.from({ length: 20 }, () => poisson(30, random)),
      "family",
    ),
  );
  const share = families.filter((family) => family === "negbin").length / families.length;
  expect(share).toBeGreaterThan(0.01);
  expect(share).toBeLessThan(0.05);
});

test("a negative binomial is recovered within its standard errors", () => {
  const random = uniforms(2);
  const scores = Array.from({ length: 100 }, () => {
    // A gamma(2, 5) rate gives a mean of 10 and a variance of 60.
    const counts = Array.from({ length: 300 }, () => poisson(-5 * Math.log(random() * random()), random));
    const fit = fieldsOf(RE.FIT_COUNTS(counts, null, "keep"));
    return [(fit.mean - 10) / fit.mean_se, (fit.variance - 60) / fit.variance_se];
  });
  for (const k of [0, 1]) {
    const { mean, variance } = summarise(scores.map((score) => score[k]));
    expect([mean, Math.sqrt(variance)]).toBeNear([0, 1], 0, 0.35);
  }
});

test("zeros at the end are years if that is likely, and otherwise the user says", () => {
  expect(RE.FIT_COUNTS([1, 0, 2, 1, 0, 0], "count")).toBe(6);
  const padded = [30, 41, 37, 0, 0];
  expect(() => RE.FIT_COUNTS(padded)).toBeRefused("#VALUE!", /row 4\) is 0.*lastZeros/);
  expect(RE.FIT_COUNTS(padded, "mean", "drop")).toBe(36);
  expect(RE.FIT_COUNTS(padded, "mean", "keep")).toBe(21.6);
  expect(RE.FIT_COUNTS([30, 41, 37, ...new Array(5000).fill(0)], [["mean", "zeros_left_out"]])).toEqual([[36, 5000]]);
});

test("a total is left out, unless it may be a bad year", () => {
  expect(RE.FIT_COUNTS([30, 41, 37, 29, 33, 170], [["mean", "totals_left_out"]])).toEqual([[34, 1]]);
  expect(() => RE.FIT_COUNTS([10, 12, 9, 11, 60, 102])).toBeRefused("#VALUE!", /102.*may be a total/);
});

test.each([
  [[3, 2.5], /row 2\) is 2.5.*whole number/],
  [[3, -1], /row 2\) is -1/],
  [[3], /at least 2 years/],
  [[0, 0], /Every count is 0/],
])("%j is refused", (counts, message) => {
  expect(() => RE.FIT_COUNTS(counts)).toBeRefused("#VALUE!", message);
});

describe("with exposures", () => {
  const [counts, exposures] = [
    [10, 19, 31, 42, 48],
    ["Premium", "1m", "2m", "3m", "4m", "5m", 0, 0],
  ];

  test("the model is for the next exposure, by default the last, and growth in exposure is no trend", () => {
    expect(fieldsOf(RE.FIT_COUNTS(counts, null, null, exposures, "6m"))).toMatchObject({
      mean: expect.closeTo(60, 9),
      mean_se: expect.closeTo(60 / Math.sqrt(150), 9),
      family: "poisson",
      warning: "none",
    });
    expect(RE.FIT_COUNTS([...counts, 0, 0], "mean", null, exposures)).toBeNear(50, 1e-12);
    expect(RE.FIT_COUNTS(counts, "warning")).toMatch(/trend: it rises/);
    expect(RE.FIT_COUNTS([100, 110, 121], "trend")).toBeNear(0.1, 1e-9);
  });

  test("a negative binomial is at the maximum of its likelihood", () => {
    const [uneven, sizes] = [
      [3, 25, 9, 61, 14, 40],
      [1, 2, 2.5, 3, 4, 5],
    ];
    const { mean, variance, loglik } = fieldsOf(RE.FIT_COUNTS(uneven, null, null, sizes, 1));
    const height = (rate, size) =>
      uneven.reduce((sum, count, i) => {
        const share = (rate * sizes[i]) / (size + rate * sizes[i]);
        for (let k = 0; k < count; k++) sum += Math.log(((size + k) * share) / (k + 1));
        return sum + size * Math.log(1 - share);
      }, 0);
    const size = mean ** 2 / (variance - mean);
    expect(loglik).toBeNear(height(mean, size), 1e-10);
    for (const move of [0.999, 1.001])
      expect(Math.max(height(mean * move, size), height(mean, size * move))).toBeLessThan(loglik);
  });

  test.each([
    [[1, 2, 3], null, /^exposures.*3 values for 5 counts/],
    [[1, 0, 3, 4, 5], null, /^exposures \(row 2\) is 0/],
    [null, 6, /^nextExposure.*past years/],
  ])("bad ones are refused, case %#", (given, next, message) => {
    expect(() => RE.FIT_COUNTS(counts, "mean", null, given, next)).toBeRefused("#VALUE!", message);
  });
});
