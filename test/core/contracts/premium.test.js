import fc from "fast-check";
import jStat from "jstat";
import { RE } from "../../../src";
import { anyLoss, between, panjer, poissonCount, simpson, total } from "../../support/helpers";

test.each([
  ["gamma(3, 2)", "net", null, 6],
  ["gamma(3, 2)", "expected", 0.25, 7.5],
  ["gamma(3, 2)", "variance", 0.1, 7.2],
  ["gamma(4, 2)", "sd", 0.5, 10],
  ["gamma(3, 2)", "exponential", 0.2, -15 * Math.log(0.6)],
  ["gamma(3, 2)", "esscher", 0.2, 10],
  ["lognormal(1, 1.5)", "wang", 0.4, Math.exp(1 + 0.4 * 1.5 + 1.125)],
  ["normal(50, 7)", "wang", 0.4, 52.8],
  ["lomax(3, 10)", "ph", 0.4, 50],
  ["compound(5, exponential(2))", "exponential", 0.1, 12.5],
  ["compound(5, exponential(2))", "esscher", 0.1, 15.625],
])("%s under %s has its closed form", (loss, principle, loading, want) => {
  expect(RE.PREMIUM(loss, principle, loading)).toBeNear(want, 1e-8);
});

test("a contract is priced on what it cedes", () => {
  const distorted = (x) => jStat.normal.cdf(jStat.normal.inv((1 + x) ** -0.8, 0, 1) + 0.3, 0, 1);
  expect(RE.PREMIUM("lomax(0.8, 1)", "wang", 0.3, "layer(2, 5, 0.4)")).toBeNear(0.4 * simpson(distorted, 2, 7), 1e-7);
});

test("a total of rare, thin layer losses has a distorted premium, though its tail falls in steps", () => {
  // Claims are rounded to a 400th of the limit for the recursion.
  const survival = (y) => (y < 0 ? 1 : y >= 1 ? 0 : (31 + y) ** -2);
  const claim = Array.from({ length: 401 }, (_, j) => survival((j - 0.5) / 400) - survival((j + 0.5) / 400));
  const totals = panjer(poissonCount(20), claim, 3200);
  const exact = total(totals.map((_, i) => total(totals.slice(i + 1)) ** 0.8)) / 400;
  expect(RE.PREMIUM("compound(20, ceded(lomax(2, 1), layer(30, 1)))", "ph", 0.8)).toBeNear(exact, 1e-5);
});

test("a premium that does not exist says why", () => {
  expect(() => RE.PREMIUM("lognormal(0, 1)", "exponential", 0.1)).toBeRefused("#N/A", /heavier than exponential/);
  expect(() => RE.PREMIUM("gamma(2, 2)", "esscher", 0.5)).toBeRefused("#N/A", /finite only below 0.5/);
  expect(() => RE.PREMIUM("lomax(2, 1)", "ph", 0.5)).toBeRefused("#N/A", /premium is infinite/);
  expect(() => RE.PREMIUM("lomax(2, 1)", "sd", 0.5)).toBeRefused("#N/A", /variance is infinite/);
  expect(() => RE.PREMIUM("gamma(2, 2)", "sd")).toBeRefused("#VALUE!", /loading is empty/);
});

test("distorted premiums add up over layers, and are at least the mean", () => {
  fc.assert(
    fc.property(anyLoss, between(0.1, 10), fc.constantFrom("wang", "ph"), (loss, at, principle) => {
      const price = (contract) => RE.PREMIUM(loss, principle, 0.7, contract);
      expect(price(`layer(0, ${at})`) + price(`layer(${at})`)).toBeNear(price(null), 1e-7);
      expect(price(null)).toBeGreaterThanOrEqual(RE.DESCRIBE(loss, "mean"));
    }),
    { numRuns: 40 },
  );
});

describe("EXPOSURE_CURVE follows Bernegger's formulas", () => {
  const x = 0.3;
  test.each([
    ["in general", 0.2, 8, Math.log((7 * 0.2 + (1 - 1.6) * 0.2 ** x) / 0.8) / Math.log(1.6)],
    ["at b = 1", 1, 8, Math.log(1 + 7 * x) / Math.log(8)],
    ["at bg = 1", 0.125, 8, (1 - 0.125 ** x) / 0.875],
    ["at g = 1", 3, 1, x],
  ])("%s, with the atom 1 / g at total loss", (_, b, g, want) => {
    expect(RE.EXPOSURE_CURVE(RE.MBBEFD(b, g), x)).toBeNear(want, 1e-10);
    expect(RE.EXPOSURE_CURVE(RE.MBBEFD(b * (1 + 1e-11), g), x)).toBeNear(want, 1e-9);
    expect(RE.SURVIVAL(RE.MBBEFD(b, g), 1 - 1e-12)).toBeNear(1 / g, 1e-9);
  });
});
