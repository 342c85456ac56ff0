import fc from "fast-check";
import { RE } from "../../../src";
import { anyLoss, between, fieldsOf, spaced, summarise, total } from "../../support/helpers";
import { runs } from "../../support/long";

const draw = (loss, count, seed = 1) => RE.SAMPLE(loss, count, seed).flat();
const fit = (claims, family, threshold, limit) => fieldsOf(RE.FIT(claims, family, null, threshold, limit));
const rowsOf = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));

const TRUTHS = {
  exponential: { mean: 2 },
  gamma: { shape: 2.5, scale: 1 },
  lognormal: { mu: 1, sigma: 0.8 },
  weibull: { shape: 0.8, scale: 2 },
  lomax: { shape: 1.5, scale: 3 },
  burr: { shape1: 0.7, shape2: 3, scale: 2 },
  loglogistic: { shape: 2, scale: 2 },
  invgamma: { shape: 2, scale: 4 },
  invgauss: { mean: 3, shape: 4 },
  normal: { mean: 10, sd: 1 },
};

describe("FIT", () => {
  test.each(Object.entries(TRUTHS))("recovers %s within its errors, under a threshold and a limit", (family, truth) => {
    const loss = `${family}(${Object.values(truth)})`;
    const [threshold, limit] = [RE.QUANTILE(loss, 0.15), RE.QUANTILE(loss, 0.95)];
    const fields = [Object.keys(truth).flatMap((name) => [name, `${name}_se`])];
    const fits = spaced(1, 40, 40).map((seed) => RE.FIT(draw(loss, 2000, seed), family, fields, threshold, limit)[0]);
    Object.values(truth).forEach((value, k) => {
      const { mean, variance } = summarise(fits.map((row) => (row[2 * k] - value) / row[2 * k + 1]));
      expect(mean).toBeNear(0, 0, 0.55);
      expect(Math.sqrt(variance)).toBeNear(1, 0.4);
    });
  });

  test("pareto1 starts at the threshold, or else at the smallest claim", () => {
    const claims = [2, 4, 8, 32];
    expect(fit(claims, "pareto1")).toMatchObject({ min: 2, shape: expect.closeTo(4 / (7 * Math.LN2), 12) });
    expect(fit(claims, "pareto1", 1)).toMatchObject({
      min: 1,
      min_se: 0,
      shape: expect.closeTo(4 / (11 * Math.LN2), 12),
    });
  });

  test("keeps a claim at the threshold, and censors one at the limit", () => {
    const report = fit([1, 5, 6, 9, 10, 40], "exponential", 5, 10);
    expect(report).toMatchObject({ mean: (0 + 1 + 4 + 5 + 5) / 3, count: 5, censored: 2, below_threshold: 1 });
    expect(RE.DESCRIBE(report.model, "mean")).toBeNear(10, 1e-12);
    expect(report.ground_up_model).toBe("exponential(mean=5)");
  });

  test("statistics stay finite where the distribution function rounds to 1 or to 0", () => {
    const claims = [...spaced(1, 2, 2000), 1e9];
    const { mean, anderson_darling: statistic } = fit(claims, "exponential");
    const terms = claims.map((x, i) => (2 * i + 1) * (Math.log(-Math.expm1(-x / mean)) - claims.at(-1 - i) / mean));
    expect(RE.CDF(`exponential(${mean})`, 1e9)).toBe(1);
    expect(statistic).toBeNear(-claims.length - total(terms) / claims.length, 1e-9);
    for (const outlier of [1e9, 1e-9]) {
      const rows = rowsOf(RE.FIT_RANK([...spaced(1, 1.01, 3000), outlier])).filter(({ model }) => model);
      expect(rows.length).toBeGreaterThan(7);
      expect(rows.filter((row) => ![row.loglik, row.ks, row.anderson_darling].every(Number.isFinite))).toEqual([]);
    }
  });

  test.each([
    ["lomax", spaced(1, 2, 50), 0, /exponential/],
    ["gpd", spaced(1, 2, 50), 1, /xi falls to −1/],
    ["burr", spaced(1, 2, 50), 0, /Weibull|Pareto/],
    ["gamma", draw("pareto1(1.2, 1)", 500), 1, /shape falls to 0/],
    ["normal", draw("pareto1(1.2, 1)", 500), 1, /exponential/],
    [
      "lognormal",
      draw("lomax(2, 1)", 500)
        .map(Math.exp)
        .filter((x) => x < 1e20),
      1,
      /Pareto/,
    ],
  ])("reports that %s has no interior maximum", (family, claims, threshold, course) => {
    expect(() => fit(claims, family, threshold)).toBeRefused("#N/A", /no interior maximum/);
    expect(() => fit(claims, family, threshold)).toBeRefused("#N/A", course);
  });

  test("does not take rounding at the Pareto limit for a maximum of the Burr", () => {
    for (const [loss, count] of [
      ["uniform(3, 3.3)", 6],
      ["pareto1(0.7, 1)", 20_000],
    ]) {
      const claims = draw(loss, count, 5).sort((a, b) => a - b);
      expect(() => fit(claims, "burr", claims[Math.floor(0.3 * count)])).toBeRefused("#N/A", /no interior maximum/);
    }
  });

  test("recovers a generalised Pareto whose end is hidden by the limit", () => {
    const report = fit(draw("gpd(-1.5, 3, 10)", 4000), "gpd", 10, 11.8);
    expect(report.xi).toBeNear(-1.5, 0, 3 * report.xi_se);
    expect(report.xi_se).toBeLessThan(0.1);
  });

  test("fits a table by its weights, without standard errors", () => {
    const table = [
      [1, 0.5],
      [Math.E, 0.3],
      [Math.E ** 3, 0.2],
    ];
    const report = fit(table, "lognormal");
    expect([report.mu, report.sigma]).toBeNear([0.9, Math.sqrt(2.1 - 0.81)], 1e-14);
    expect(report.mu_se).toBeRefused("#N/A", /no sample size/);
    const claims = draw("gamma(2, 5)", 301).map(Math.ceil);
    expect(RE.FIT(RE.EMPIRICAL(claims), "gamma", "shape")).toBeNear(RE.FIT(claims, "gamma", "shape"), 1e-8);
    const tooFine = table.map(([amount], i) => [amount, [1e-9, 0.5, 0.5 - 1e-9][i]]);
    expect(() => fit(tooFine, "gamma")).toBeRefused("#VALUE!", /^claims: No list/);
  });

  test("takes grids of thresholds and of fields", () => {
    const claims = draw("lomax(2, 1)", 300);
    const one = (threshold) => ["xi", "count"].map((field) => RE.FIT(claims, "gpd", field, threshold));
    expect(RE.FIT(claims, "gpd", [["xi", "count"]], [0.5, 1])).toEqual([one(0.5), one(1)]);
    expect(rowsOf(RE.FIT(claims, "gpd", null, [0.5, 1]))).toEqual([fit(claims, "gpd", 0.5), fit(claims, "gpd", 1)]);
  });

  test.each([
    [[[1, 2, 4], "pareto"], "#VALUE!", /lomax.*pareto1/],
    [[[1, 2, 4], "gamma", "mu"], "#VALUE!", /^field.*shape, scale/],
    [[[1, 2, 4], "gamma", null, 10], "#VALUE!", /^threshold is 10.*Lower it/],
    [[[1, 2, 4], "gamma", null, 3, 2], "#VALUE!", /^limit is 2/],
    [[[1, 2, 4], "gamma", null, null, 0], "#VALUE!", /^limit is 0/],
    [[[1, 2, 4], "burr"], "#VALUE!", /needs 4 claims/],
    [[[7, 7, 7], "gamma"], "#N/A", /all 7.*fixed/],
  ])("refuses %j", (args, code, message) => {
    expect(() => RE.FIT(...args)).toBeRefused(code, message);
  });
});

describe("FIT_RANK", () => {
  test("lists every family by AIC, and those with no fit last with the reason", () => {
    const rows = rowsOf(RE.FIT_RANK(draw("weibull(2, 100)", 3000)));
    const fitted = rows.filter(({ model }) => model);
    expect(new Set(rows.map(({ family }) => family)).size).toBe(12);
    expect(rows[0].family).toBe("weibull");
    expect(rows.slice(0, fitted.length).map(({ aic }) => aic)).toEqual(
      fitted.map(({ aic }) => aic).sort((a, b) => a - b),
    );
    expect(rows.find(({ family }) => family === "lomax").status).toMatch(/no interior maximum/);
  });

  const samples = fc
    .tuple(anyLoss, fc.integer({ min: 30, max: 150 }), fc.boolean(), fc.boolean())
    .map(([loss, count, cut, capped]) => {
      const claims = draw(loss, count, count)
        .filter((x) => x > 0)
        .sort((a, b) => a - b);
      const at = (share) => claims[Math.floor(share * claims.length)];
      return { claims, threshold: cut ? at(0.2) * 0.999 : 0, limit: capped ? at(0.9) * 1.001 : null };
    })
    .filter(({ claims }) => new Set(claims).size > 15);

  test("is the same in any unit of money", () => {
    fc.assert(
      fc.property(samples, between(1e-9, 1e12), ({ claims, threshold, limit }, unit) => {
        const rank = (k) =>
          rowsOf(
            RE.FIT_RANK(
              claims.map((x) => x * k),
              threshold * k,
              limit && limit * k,
            ),
          );
        const scaled = rank(unit);
        for (const row of rank(1)) {
          const other = scaled.find(({ family }) => family === row.family);
          expect(other.status).toBe(row.status);
          if (!row.model) continue;
          expect(other.loglik + (row.count - row.censored) * Math.log(unit)).toBeNear(row.loglik, 0, 1e-7);
          expect(RE.QUANTILE(other.model, 0.9) / unit).toBeNear(RE.QUANTILE(row.model, 0.9), 1e-6);
        }
      }),
      { numRuns: runs(40) },
    );
  });

  test("each model's text has the log-likelihood reported", () => {
    fc.assert(
      fc.property(samples, ({ claims, threshold, limit }) => {
        const exact = claims.filter((x) => x >= threshold && x < (limit ?? Infinity));
        for (const { model, loglik, censored } of rowsOf(RE.FIT_RANK(claims, threshold, limit))) {
          if (!model) continue;
          const capped = censored && censored * Math.log(RE.SURVIVAL(model, limit));
          expect(total(RE.DENSITY(model, exact).flat().map(Math.log)) + capped).toBeNear(loglik, 0, 1e-6);
        }
      }),
      { numRuns: runs(40) },
    );
  });
});

describe("FIT_TAIL", () => {
  const loss = "splice(lognormal(0, 0.5), gpd(0.3, 2, 2), 2, 0.08)";
  const claims = draw(loss, 10_000);

  test("recovers the tail, and quantiles from the ground up", () => {
    const report = fieldsOf(RE.FIT_TAIL(claims, 2));
    expect(report.xi).toBeNear(0.3, 0, 3 * report.xi_se);
    expect(report.scale).toBeNear(2, 0, 3 * report.scale_se);
    expect(report.body).toMatch(/^lognormal/);
    expect(RE.SURVIVAL(report.model, 2)).toBeNear(claims.filter((x) => x > 2).length / claims.length, 1e-12);
    expect(RE.QUANTILE(report.model, [0.1, 0.5, 0.99])).toBeNear(RE.QUANTILE(loss, [0.1, 0.5, 0.99]), 0.08);
    expect(RE.CHANGELOSS_CONTRACT(report.model, 0.2, 0.2, "premium")).toBeNear(0.2, 1e-9);
  });

  test("takes a limit and a reporting threshold", () => {
    const capped = claims.map((x) => Math.min(x, 12));
    const report = fieldsOf(RE.FIT_TAIL(capped, 2, null, 12, 0.7));
    expect(report.xi).toBeNear(0.3, 0, 3 * report.xi_se);
    expect(report.censored).toBe(claims.filter((x) => x >= 12).length);
    expect(report.below_reported).toBe(claims.filter((x) => x < 0.7).length);
    expect(RE.CDF(report.model, 0.7)).toBe(0);
  });

  test("needs claims on each side", () => {
    expect(() => RE.FIT_TAIL(claims, 1e6)).toBeRefused("#VALUE!", /^threshold.*Lower it/);
    expect(() => RE.FIT_TAIL(claims, 1e-6)).toBeRefused("#VALUE!", /^threshold.*Raise it/);
  });
});

describe("the plot tables", () => {
  test("the mean excess is the average over each amount", () => {
    const rows = rowsOf(RE.MEAN_EXCESS_PLOT([9, 1, 2, 2, 5], "lomax(3, 4)"));
    expect(rows.map((row) => [row.threshold, row.mean_excess, row.count, row.fitted])).toBeNear(
      [
        [1, 3.5, 4, 2.5],
        [2, 5, 2, 3],
      ],
      1e-12,
    );
    expect(rows[1].mean_excess_se).toBeNear(2, 1e-12);
  });

  test("under a limit, both mean excesses are capped", () => {
    const [row] = rowsOf(RE.MEAN_EXCESS_PLOT([9, 1, 2, 2, 5], "exponential(2)", null, 6));
    expect([row.mean_excess, row.fitted]).toBeNear([(5 + 1 + 1 + 4) / 4, 2 * (1 - Math.exp(-2.5))], 1e-12);
  });

  test("quantiles are conditional on the threshold, and stop at the limit", () => {
    const expected = [3, 4, 6].map((x, i) => [(i + 0.5) / 4, x, 2 - 5 * Math.log(1 - (i + 0.5) / 4)]);
    expect(RE.QUANTILE_PLOT([6, 1, 30, 3, 4], "exponential(5)", 2, 20).slice(1)).toBeNear(expected, 1e-12);
  });

  test("a long list is thinned, and keeps its smallest and its largest claims", () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 3000 }), fc.integer({ min: 2, max: 300 }), (count, points) => {
        const claims = Array.from({ length: count }, (_, i) => 1000.5 + i);
        const kept = rowsOf(RE.QUANTILE_PLOT(claims, "exponential(1)", null, null, points)).map((row) => row.observed);
        expect([new Set(kept).size, kept[0], kept.at(-1)]).toEqual([Math.min(count, points), 1000.5, claims.at(-1)]);
      }),
    );
  });
});
