import { RE } from "../../../src";
import { fieldsOf, gaussian, thinnedClaims, total, uniforms } from "../../support/helpers";

/** Monday 3 January 2011. */
const MONDAY = 40_546;
const isWorkingDay = (date) => (Math.floor(date) - MONDAY) % 7 < 5;
const steady = (count, days, random) => Array.from({ length: count }, () => MONDAY + days * random());
const clustered = (truth, years, seed) => {
  const claims = thinnedClaims(truth, (random) => -Math.log(random()), years, uniforms(seed));
  return [claims.map(({ time }) => MONDAY + 365.25 * time), claims.map(({ size }) => size)];
};

describe("HAWKES_FIT", () => {
  const truth = { base: 20, decay: 30, linear: 0, constant: 15 };
  const [dates] = clustered(truth, 10, 1);

  test("starts from the long-run mean unless the window's end is stated", () => {
    const report = fieldsOf(RE.HAWKES_FIT(dates));
    expect(report.start).toBeNear(report.base / (1 - report.branching_ratio), 1e-12);
    expect(RE.HAWKES_MOMENTS(report.model, "fixed(1)", 1, "expected_count")).toBeNear(dates.length / 10, 0.03);
    expect(RE.HAWKES_FIT(dates, null, "start", null, dates.at(-1))).toBeGreaterThan(report.base + report.constant);
  });

  const weekdayOf = (date) => (Math.floor(date) - MONDAY) % 7;
  const isHoliday = (date) => [0, 1, 100, 101, 357, 358].includes(Math.floor((date - MONDAY) % 365.25));
  test.each([
    ["on working days", (all) => all.filter(isWorkingDay).map(Math.floor)],
    [
      "on working days other than holidays",
      (all) => all.filter((d) => isWorkingDay(d) && !isHoliday(d)).map(Math.floor),
    ],
    [
      "moved from the weekend to Monday",
      (all) => all.map((d) => Math.floor(d) + (isWorkingDay(d) ? 0 : 7 - weekdayOf(d))),
    ],
    ["timed in office hours", (all) => all.filter(isWorkingDay).map((d) => Math.floor(d) + (9 + 8 * (d % 1)) / 24)],
  ])("independent claims %s do not cluster", (_, record) => {
    const recorded = record(steady(12_000, 728, uniforms(7)));
    const report = fieldsOf(RE.HAWKES_FIT(recorded, null, null, MONDAY, MONDAY + 728));
    expect(report.model).toMatch(/^poisson/);
    expect(report.base).toBeNear(recorded.length / 2, 0.005);
    expect(report.timing).toMatch(/working days/);
  });

  test("clusters on working days are still found", () => {
    const moved = dates.map((date) => Math.floor(date) + (isWorkingDay(date) ? 0 : 7 - weekdayOf(date)));
    expect(RE.HAWKES_FIT(moved, null, "branching_ratio")).toBeNear(RE.HAWKES_FIT(dates, null, "branching_ratio"), 0.1);
  });

  test("times in years are refused", () => {
    const times = dates.map((date) => (date - MONDAY) / 365.25);
    expect(() => RE.HAWKES_FIT(times)).toBeRefused("#VALUE!", /seems to be in years.*365.25/);
    expect(() => RE.HAWKES_FIT([72, 72, 75, 81, 90])).toBeRefused("#VALUE!", /only the year/);
  });

  test("the 1904 system is refused under a window of text, and fitted under one of dates", () => {
    const days = steady(200, 3650, uniforms(2)).map(Math.floor);
    const lower = days.map((day) => day - 1462);
    for (const from of ["2011-01-01", null])
      expect(() => RE.HAWKES_FIT(lower, null, "model", from, "2020-12-31")).toBeRefused("#VALUE!", /^to is.*1904/);
    expect(RE.HAWKES_FIT(lower, null, "model", 40_544 - 1462, 44_196 - 1462)).toBe(
      RE.HAWKES_FIT(days, null, "model", "2011-01-01", "2020-12-31"),
    );
  });

  test.each([
    ["linear", "constant", truth],
    ["constant", "linear", { ...truth, linear: 15, constant: 0 }],
  ])("a %s that is only noise is left out, and the %s stays", (noise, real, process) => {
    const fits = Array.from({ length: 20 }, (_, seed) => fieldsOf(RE.HAWKES_FIT(...clustered(process, 20, seed))));
    expect(fits.filter((fit) => fit[noise] > 0).length).toBeLessThanOrEqual(2);
    expect(total(fits.map((fit) => fit[real])) / fits.length).toBeNear(15, 0.1);
  });
});

describe("a fit above a threshold", () => {
  const claims = [2, 3, 4, 5, 6, 7, 10, 14, 16, 19, 22, 31, 60, 140, 400, 1500, 30_000];

  test("FIT_TAIL has the ties and the status of FIT", () => {
    const [tail, alone] = [fieldsOf(RE.FIT_TAIL(claims, 10)), fieldsOf(RE.FIT(claims, "gpd", null, 10))];
    expect([tail.xi, tail.tail_count, tail.status]).toEqual([alone.xi, 11, alone.status]);
    expect(tail.status).toMatch(/infinite mean/);
    const tied = fieldsOf(RE.FIT_TAIL([...claims, 10, 10, 10, 10], 10));
    expect([tied.tail_count, tied.status]).toEqual([
      10,
      expect.stringMatching(/equal to the threshold are in the body/),
    ]);
  });

  test("leaves out a recovery, which is refused without a threshold", () => {
    const shape = 4 / total([60, 85, 140, 420].map((claim) => Math.log(claim / 50)));
    const report = fieldsOf(RE.FIT([-11, 3, 60, 85, 140, 420], "pareto1", null, 50));
    expect([report.shape, report.below_threshold, report.zeros_left_out]).toBeNear([shape, 2, 0], 1e-12);
    expect(RE.FIT_TAIL([-5, ...claims], 10, "model", null, 2)).toBe(RE.FIT_TAIL(claims, 10, "model", null, 2));
    expect(RE.QUANTILE_PLOT([-5, ...claims], "pareto1(1, 10)", 10)).toHaveLength(12);
    expect(() => RE.FIT([-11, 3, 60], "pareto1")).toBeRefused("#VALUE!", /row 1.*negative/);
  });
});

describe("damage ratios", () => {
  // Bernegger's (1997) distribution function, density and inverse, for b and bg other than 1.
  const survival = ([b, g], x) => (1 - b) / ((g - 1) * b ** (1 - x) + 1 - g * b);
  const density = ([b, g], x) =>
    ((b - 1) * (g - 1) * Math.log(b) * b ** (1 - x)) / ((g - 1) * b ** (1 - x) + 1 - g * b) ** 2;
  const draw = ([b, g], u) => (u < 1 / g ? 1 : 1 - Math.log((g * b - 1 + (1 - b) / u) / (g - 1)) / Math.log(b));

  test.each([
    [[3.67, 30.6], 0],
    [[0.05, 8], 0],
    [[9, 7.7], 0.05],
  ])("mbbefd(%j) from %d up is at the maximum of Bernegger's likelihood", (truth, threshold) => {
    const random = uniforms(3);
    const ratios = Array.from({ length: 3000 }, () => draw(truth, random())).filter((x) => x >= threshold);
    const loglik = (p) =>
      total(ratios.map((x) => Math.log((x < 1 ? density(p, x) : 1 / p[1]) / survival(p, threshold))));
    const { b, g, b_se, g_se, ...report } = fieldsOf(RE.FIT(ratios, "mbbefd", null, threshold));
    expect(report.loglik).toBeNear(loglik([b, g]), 1e-9);
    for (const move of [0.999, 1.001])
      expect(Math.max(loglik([b * move, g]), loglik([b, g * move]))).toBeLessThan(report.loglik);
    expect(b).toBeNear(truth[0], 0, 3.5 * b_se);
    expect(g).toBeNear(truth[1], 0, 3.5 * g_se);
    expect(report.ks).toBeLessThan(0.03);
  });

  test("beta recovers its shapes, and refuses what it cannot describe", () => {
    // A ratio of sums of squared normals is beta, with half their numbers as its shapes.
    const random = uniforms(4);
    const squares = (count) => total(Array.from({ length: count }, () => gaussian(random) ** 2));
    const ratios = Array.from({ length: 3000 }, () => 1 / (1 + squares(7) / squares(1)));
    for (const bounds of [[], [0.01, 0.4]]) {
      const report = fieldsOf(RE.FIT(ratios, "beta", null, ...bounds));
      expect(report.shape1).toBeNear(0.5, 0, 3 * report.shape1_se);
      expect(report.shape2).toBeNear(3.5, 0, 3 * report.shape2_se);
    }
    expect(() => RE.FIT([...ratios, 1], "beta")).toBeRefused("#VALUE!", /total loss.*mbbefd/);
    expect(() => RE.FIT([20, 45, 100, 7], "mbbefd")).toBeRefused("#VALUE!", /sum insured/);
  });
});
