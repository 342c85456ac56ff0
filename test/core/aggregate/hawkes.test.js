import jStat from "jstat";
import { RE } from "../../../src";
import {
  gaussian,
  panjer,
  poissonCount,
  recordsOf,
  summarise,
  thinnedClaims,
  total,
  uniforms,
} from "../../support/helpers";

const drawSize = (random) => Math.exp(-0.5 + gaussian(random));
const SEVERITY = "lognormal(-0.5, 1)";
const YEARS = 100_000;

describe.each([
  { base: 2, decay: 3, linear: 1.5, constant: 0, start: 2 },
  { base: 2, decay: 12, linear: 0, constant: 9, start: 8 },
  { base: 0.3, decay: 1, linear: 0.4, constant: 0.4, start: 0.1 },
])("with a lift of $constant + $linear z, against simulation", (arrivals) => {
  const text = RE.HAWKES(...Object.values(arrivals));
  const random = uniforms(5);
  const years = Array.from({ length: YEARS }, () =>
    thinnedClaims(arrivals, drawSize, 1, random).map(({ size }) => size),
  );
  const expectLevel = (totals, x, p) =>
    expect(totals.filter((each) => each <= x).length / YEARS).toBeNear(p, 0, 4 * Math.sqrt((p * (1 - p)) / YEARS));

  test("the total's mean, variance and quantiles", () => {
    const [loss, totals] = [RE.COMPOUND(text, SEVERITY), years.map(total)];
    const { mean, meanError, variance, varianceError } = summarise(totals);
    expect(RE.DESCRIBE(loss, "mean")).toBeNear(mean, 0, 4 * meanError);
    expect(RE.DESCRIBE(loss, "variance")).toBeNear(variance, 0, 4 * varianceError);
    expectLevel(totals, 0, RE.CDF(loss, 0));
    for (const p of [0.9, 0.99, 0.995]) expectLevel(totals, RE.QUANTILE(loss, p), p);
  });

  test("the gross claim sets the lift, whatever part of it is kept", () => {
    const kept = years.map((claims) => total(claims.map((size) => Math.min(size, 1.5))));
    const [, row] = recordsOf(RE.COMPARE(text, SEVERITY, "layer(1.5)", "net", 0, 0.99));
    expectLevel(kept, row.var - row.premium, 0.99);
    // The year in which exactly one claim exhausts the layer, and no other enters it, is an atom.
    const toLayer = years.map((claims) => total(claims.map((size) => Math.min(0.5, Math.max(0, size - 1.5)))));
    const layerPrice = (...terms) => RE.LAYER_PRICE(text, SEVERITY, 1.5, 0.5, ...terms);
    expectLevel(toLayer, 0.5 - 1e-9, 1 - layerPrice("exhaust_probability", 0, null, 0));
    expectLevel(toLayer, 0.5, 1 - layerPrice("attach_probability", 0.5));
    const ceded = summarise(years.map((claims, i) => Math.min(3, total(claims) - kept[i])));
    const price = RE.LAYER_PRICE(text, SEVERITY, 1.5, "unlimited", "expected_loss", 0, 3);
    expect(price).toBeNear(ceded.mean, 0, 4 * ceded.meanError);
  });
});

test("with no lift the quantiles are Poisson's, to 1e-3", () => {
  const levels = [[0.1, 0.5, 0.995]];
  const poisson = RE.QUANTILE("compound(30, lomax(1.8, 1))", levels);
  expect(RE.QUANTILE("compound(hawkes(30, 5, 0, 1e-9), lomax(1.8, 1))", levels)).toBeNear(poisson, 1e-3);
});

test("when lifts die at once each claim heads a Borel cluster, whose total follows by Panjer's recursion", () => {
  const ratio = 0.6;
  const borel = [0];
  for (let n = 1, logFactorial = 0; n < 400; logFactorial += Math.log(++n))
    borel.push(Math.exp((n - 1) * Math.log(ratio * n) - ratio * n - logFactorial));
  const counts = panjer(poissonCount(5), borel, 400);
  const above = (x) => total(counts.map((probability, n) => n && probability * (1 - jStat.gamma.cdf(x, n, 1))));
  for (const p of [0.5, 0.9, 0.995]) {
    const x = RE.QUANTILE(`compound(hawkes(5, 1e5, 0, ${ratio * 1e5}), exponential(1))`, p);
    expect(above(x * (1 - 1e-3))).toBeGreaterThan(1 - p);
    expect(above(x * (1 + 1e-3))).toBeLessThan(1 - p);
  }
});

test.each([0, 1e-12])("a layer's limit is an atom, as NumPy has it, with a linear lift of %d", (linear) => {
  // From the count's generating function, compounded on a lattice with the limit on a node.
  const price = (...terms) => RE.LAYER_PRICE(RE.HAWKES(2, 6, linear / 1e6, 3), "pareto1(1.5, 1e6)", 5e6, 5e6, ...terms);
  expect(price("exhaust_probability", 0, null, 0)).toBeNear(0.1033977, 2e-4);
  expect(price("attach_probability", 5e6, null, 1)).toBeNear(0.03384239, 2e-4);
});

describe("a severity with no variance, which lifts by its size", () => {
  const claims = ["hawkes(1, 13, 0.5, 4)", "pareto1(1.9, 1)"];
  // The mean intensity relaxes at the rate decay − mean lift towards decay × base over that rate.
  const rate = 13 - 4 - (0.5 * 1.9) / 0.9;
  const count = 13 / rate + ((1 - 13 / rate) * -Math.expm1(-rate)) / rate;
  const layerMean = (5 ** -0.9 - 15 ** -0.9) / 0.9;

  test("still has every mean", () => {
    expect(RE.HAWKES_MOMENTS(...claims, 1, "expected_count")).toBeNear(count, 1e-12);
    expect(RE.LAYER_PRICE(...claims, 5, 10, "expected_loss")).toBeNear(count * layerMean, 1e-12);
    expect(RE.HAWKES_EVALUATE(...claims, 1, 0.2, 0, "layer(5, 10)", "premium")).toBeNear(
      1.2 * count * layerMean,
      1e-12,
    );
  });

  test("has no variance, even in a limited layer", () => {
    expect(() => RE.LAYER_PRICE(...claims, 5, 10, "sd")).toBeRefused("#N/A", /variance is infinite/);
    expect(() => RE.HAWKES_MOMENTS(...claims, 1, "count_variance")).toBeRefused("#N/A", /number of claims has none/);
    expect(() => RE.HAWKES_CONTRACT(...claims, 1, 0.2, 0.1)).toBeRefused("#N/A", /number of claims has none/);
  });
});

test("a bound too remote to resolve leaves the price as it is, and the status says so", () => {
  const price = (...terms) => RE.LAYER_PRICE("hawkes(1, 13, 0.5, 4)", "gamma(2, 1)", 12, 20, ...terms);
  expect(price("expected_loss", 0, null, 5)).toBeNear(price("expected_loss"), 1e-4);
  expect(price("status", 0, null, 5)).toMatch(/too small to compute is shown as 0/);
});
