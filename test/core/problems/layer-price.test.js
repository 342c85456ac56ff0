import fc from "fast-check";
import { RE } from "../../../src";
import { anyLoss, between, fieldsOf, poissonClaims, summarise, uniforms } from "../../support/helpers";

test("a layer with a deductible and paid reinstatements breaks even over simulated years", () => {
  const [limit, deductible, reinstatements, rate] = [100, 50, 2, 0.75];
  const report = fieldsOf(
    RE.LAYER_PRICE(3, "pareto1(1.2, 80)", 100, limit, null, deductible, null, reinstatements, rate),
  );
  const random = uniforms(3);
  const paid = Array.from({ length: 200_000 }, () => {
    let toLayer = 0;
    for (const { size } of poissonClaims(3, (u) => 80 * u() ** (-1 / 1.2), 1, random))
      toLayer += Math.min(limit, Math.max(0, size - 100));
    return Math.min(Math.max(0, toLayer - deductible), (reinstatements + 1) * limit);
  });
  const expectMean = (value, of) => {
    const { mean, meanError } = summarise(paid.map(of));
    expect(value).toBeNear(mean, 0, 4 * meanError);
  };
  expectMean(report.expected_loss, (loss) => loss);
  expectMean(report.sd ** 2, (loss) => (loss - report.expected_loss) ** 2);
  expectMean(report.attach_probability, (loss) => Number(loss > 0));
  expectMean(report.exhaust_probability, (loss) => Number(loss === 300));
  expectMean(0, (loss) => report.pure_premium * (1 + (rate * Math.min(loss, reinstatements * limit)) / limit) - loss);
  expect(report.rate_on_line).toBe(report.pure_premium / limit);
});

test("total losses exhaust the cover at exactly the last reinstatement", () => {
  const exhausted = RE.LAYER_PRICE(2, "fixed(1)", 0.2, 0.1, "exhaust_probability", null, null, 2);
  expect(exhausted).toBeNear(1 - 5 * Math.exp(-2), 1e-12);
});

test("the year's loss splits at an aggregate bound into what lies below and above", () => {
  fc.assert(
    fc.property(anyLoss, between(0.1, 50), between(0.2, 20), (severity, rate, bound) => {
      const expected = (...terms) => RE.LAYER_PRICE(rate, severity, 0.5, 3, "expected_loss", ...terms);
      expect(expected(0, bound) + expected(bound)).toBeNear(expected(), 1e-5, 1e-12);
    }),
    { numRuns: 20 },
  );
});
