import fc from "fast-check";
import { RE } from "../../../src";
import { anyLoss, between, dot, fieldsOf, freeForm } from "../../support/helpers";

const AMOUNTS = [0, 1, 2, 4, 7, 12, 30];
const PROBABILITIES = [0.3, 0.25, 0.2, 0.12, 0.07, 0.04, 0.02];
const TABLE = AMOUNTS.map((amount, i) => [amount, PROBABILITIES[i]]);

const sdOf = (values) =>
  Math.sqrt(
    dot(
      PROBABILITIES,
      values.map((x) => (x - dot(PROBABILITIES, values)) ** 2),
    ),
  );

test.each([
  [0.4, 2],
  [0.1, 6],
  [1.2, 3],
])("at beta %d the contract is the free-form optimum for its own price (multiplier %d)", (beta, multiplier) => {
  // Whatever minimises variance + multiplier × premium has the least variance among all contracts of its premium.
  const premium = (cover) => dot(PROBABILITIES, cover) + beta * sdOf(cover);
  const retainedSd = (cover) => sdOf(AMOUNTS.map((y, i) => y - cover[i]));
  const best = freeForm(AMOUNTS, (cover) => retainedSd(cover) ** 2 + multiplier * premium(cover));

  const report = fieldsOf(RE.CHANGELOSS_CONTRACT(TABLE, premium(best), beta));
  expect(RE.APPLY(report.contract, AMOUNTS).flat()).toBeNear(best, 0, 1e-5);
  expect(report.retained_sd).toBeNear(retainedSd(best), 1e-8);
  expect(report.risk_reduction).toBeNear(sdOf(AMOUNTS) - retainedSd(best), 1e-8);
  expect(report.status).toBe("interior optimum");
});

test("for any loss the contract spends the budget, beats the quota share, and scales with the unit of money", () => {
  fc.assert(
    fc.property(anyLoss, between(1e-4, 0.99), between(0.01, 3), between(1e-6, 1e9), (loss, fraction, beta, unit) => {
      const price = (model) => RE.DESCRIBE(model, "mean") + beta * RE.DESCRIBE(model, "sd");
      const budget = fraction * price(loss);
      const report = fieldsOf(RE.CHANGELOSS_CONTRACT(loss, budget, beta));
      expect(price(RE.CEDED(loss, report.contract))).toBeNear(budget, 1e-8);
      expect(report.retained_sd).toBeNear(RE.DESCRIBE(RE.RETAINED(loss, report.contract), "sd"), 1e-8, 1e-12);
      expect(report.gain_over_quota).toBeGreaterThanOrEqual(1 - 1e-9);
      expect(RE.CHANGELOSS_M(RE.SCALED(loss, unit), budget * unit, beta) / unit).toBeNear(report.point, 1e-8);
    }),
  );
});

test("with no loading it is Arrow's deductible", () => {
  expect(RE.CHANGELOSS_M("exponential(10)", 2, 0)).toBeNear(10 * Math.log(5), 1e-13);
  expect(RE.CHANGELOSS_R("exponential(10)", 2, 0)).toBe(0);
});

test("a narrow loss far from 0 is solved as accurately as the same one near it", () => {
  expect(RE.CHANGELOSS_R("normal(1e9, 10)", 8, 0.5)).toBeNear(RE.CHANGELOSS_R("normal(1000, 10)", 8, 0.5), 1e-7);
});

test("corners are named", () => {
  expect(fieldsOf(RE.CHANGELOSS_CONTRACT("exponential(1)", 5, 1))).toMatchObject({
    point: 0,
    retained_share: 0,
    premium: 2,
    retained_sd: 0,
    quota_share: 1,
    status: "the budget buys full cover",
  });
  const certain = fieldsOf(RE.CHANGELOSS_CONTRACT("fixed(10)", 4, 1));
  expect(certain).toMatchObject({ point: 6, retained_sd: 0, status: "the budget removes all the variance" });
  expect(certain.gain_over_quota).toBeRefused("#N/A", /no risk/);
  expect(RE.CHANGELOSS_CONTRACT("normal(1, 1)", 1.9, 1, "status")).toMatch(/can be negative/);
});

test("an infinite variance and an empty budget are refused", () => {
  expect(() => RE.CHANGELOSS_M("lomax(2, 1)", 1, 0.2)).toBeRefused("#N/A", /variance is infinite/);
  expect(() => RE.CHANGELOSS_M(TABLE, 0, 0.2)).toBeRefused("#VALUE!", /budget is 0/);
});
