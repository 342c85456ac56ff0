import { RE } from "../../../src";
import { fieldsOf, recordsOf, summarise, thinnedClaims, total, uniforms } from "../../support/helpers";

const [ARRIVALS, SEVERITY] = ["hawkes(2, 3, 1.2, 0.6, 5)", "exponential(1)"];

test("HAWKES_MOMENTS and HAWKES_EVALUATE agree with simulation, for a contract with a jump", () => {
  const random = uniforms(2);
  const model = { base: 2, decay: 3, linear: 1.2, constant: 0.6, start: 5 };
  const years = Array.from({ length: 40_000 }, () => thinnedClaims(model, (u) => -Math.log(u()), 2, random));
  const expectMoments = (mean, variance, of) => {
    const found = summarise(years.map(of));
    expect(mean).toBeNear(found.mean, 0, 4 * found.meanError);
    expect(variance).toBeNear(found.variance, 0, 4 * found.varianceError);
  };
  const moments = fieldsOf(RE.HAWKES_MOMENTS(ARRIVALS, SEVERITY, 2));
  expectMoments(moments.expected_count, moments.count_variance, (claims) => claims.length);
  const report = fieldsOf(RE.HAWKES_EVALUATE(ARRIVALS, SEVERITY, 2, 0.3, 0.1, "franchise(1.5)", null, 10, 7));
  const kept = (claims) => total(claims.map(({ size }) => (size > 1.5 ? 0 : size)));
  expectMoments(report.retained_mean, report.retained_variance, kept);
  expect(report.utility).toBeNear(24 - report.premium - report.retained_mean - 0.1 * report.retained_variance, 1e-12);
});

test("HAWKES_FOR_BUDGET spends the budget on the contract that its risk aversion would choose", () => {
  const report = fieldsOf(RE.HAWKES_FOR_BUDGET(ARRIVALS, SEVERITY, 2, 0.6, 3));
  const chosen = fieldsOf(RE.HAWKES_CONTRACT(ARRIVALS, SEVERITY, 2, 0.6, report.risk_aversion));
  expect([report.premium, report.attachment]).toBeNear([3, chosen.attachment], 1e-9);
  expect(fieldsOf(RE.HAWKES_FOR_BUDGET(ARRIVALS, SEVERITY, 2, 0.6, 1000))).toMatchObject({
    attachment: 0,
    retained_variance: 0,
    xol_retention: 0,
    risk_aversion: "unlimited",
  });
});

test("Corollary 4: at a fixed cost and count, the contract tends to the excess of loss as the lift falls", () => {
  // Starting at the stationary intensity keeps the expected count at 8.
  const reports = [2, 1, 0.3, 0.03, 1e-7].map((lift) =>
    fieldsOf(RE.HAWKES_FOR_BUDGET(RE.HAWKES(4 * (1 - lift / 3), 3, lift, 0, 4), SEVERITY, 2, 0.5, 3)),
  );
  reports.slice(1).forEach((report, i) => {
    expect(report.expected_count).toBeNear(8, 1e-10);
    expect(report.slope).toBeLessThan(reports[i].slope);
    expect(report.attachment).toBeLessThan(reports[i].attachment);
    expect(report.full_cover).toBeGreaterThan(reports[i].full_cover);
  });
  expect([reports[4].slope, reports[4].attachment]).toBeNear([1, Math.log(4)], 1e-6);
});

test("HAWKES_PATH follows the intensity's equation, and its rescaled waits are standard exponential", () => {
  const path = recordsOf(RE.HAWKES_PATH(ARRIVALS, SEVERITY, 2000, 9));
  const steps = path.map(({ time, amount, intensity }, i) => {
    const before = path[i - 1] ?? { time: 0, intensity: 5 };
    const [wait, excess] = [time - before.time, before.intensity - 2];
    return {
      gap: Math.abs(intensity - (2 + excess * Math.exp(-3 * wait) + 0.6 + 1.2 * amount)),
      rescaled: 2 * wait - (excess * Math.expm1(-3 * wait)) / 3,
    };
  });
  expect(Math.max(...steps.map(({ gap }) => gap))).toBeLessThan(1e-7);
  const { mean, meanError, variance, varianceError } = summarise(steps.map(({ rescaled }) => rescaled));
  expect(mean).toBeNear(1, 0, 4 * meanError);
  expect(variance).toBeNear(1, 0, 4 * varianceError);
});
