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
