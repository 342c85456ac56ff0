import fc from "fast-check";
import { RE } from "../../../src";
import { anyLoss, between, fieldsOf, poissonClaims, summarise, uniforms } from "../../support/helpers";
import { runs } from "../../support/long";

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
    { numRuns: runs(20) },
  );
});

test.each([
  [[], "unlimited free reinstatements; no aggregate deductible; no aggregate limit"],
  [[0, null, 0], "no reinstatements, so the limit is paid at most once; no aggregate deductible; no aggregate limit"],
  [[2500, 1e6, 1, 0.5], "1 reinstatement at 50%; aggregate deductible 2,500; aggregate limit 1,000,000"],
])("the terms %j are stated in words", (terms, words) => {
  expect(RE.LAYER_PRICE(3, "pareto1(1.2, 80)", 100, 100, "terms", ...terms)).toBe(words);
});

test("the status warns of a layer that no claim can reach", () => {
  const status = (severity) => RE.LAYER_PRICE(3, severity, 5e6, 5e6, "status");
  expect(status([[1.5], [7]])).toMatch(/^no claim can reach the layer, since the largest is 7.*unit/);
  expect(status("gamma(2, 1)")).toMatch(/^no claim can reach the layer in practice/);
  expect(status("pareto1(1.5, 1e6)")).toBe("priced");
  expect(RE.HAWKES_EVALUATE(3, "fixed(7)", 1, 0.2, 0.1, "layer(5e6)", "status")).toMatch(/^no claim can reach/);
});
