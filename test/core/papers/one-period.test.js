import fc from "fast-check";
import { RE } from "../../../src";
import { anyLoss, between, dot, fieldsOf, freeForm, simpson, spaced, total, uniforms } from "../../support/helpers";
import { runs } from "../../support/long";

const AMOUNTS = [0, 1, 2.5, 4, 7, 12, 20];
const PROBABILITIES = [0.3, 0.25, 0.2, 0.11, 0.08, 0.04, 0.02];
const TABLE = AMOUNTS.map((amount, i) => [amount, PROBABILITIES[i]]);
const mean = (values, g = (x) => x) => dot(PROBABILITIES, values.map(g));
const variance = (values) => mean(values, (x) => x * x) - mean(values) ** 2;
const kept = (cover) => AMOUNTS.map((amount, i) => amount - cover[i]);

const UTILITIES = {
  "cara(0.1)": (w) => -Math.exp(-0.1 * w),
  "crra(1)": Math.log,
  "crra(3)": (w) => -(w ** -2),
  "quadratic(45)": (w) => -((45 - w) ** 2),
};
const PRICES = {
  expected: [0.2, (cover) => 1.2 * mean(cover)],
  variance: [0.03, (cover) => mean(cover) + 0.03 * variance(cover)],
  sd: [0.1, (cover) => mean(cover) + 0.1 * Math.sqrt(Math.max(0, variance(cover)))],
  exponential: [0.05, (cover) => Math.log(mean(cover, (r) => Math.exp(0.05 * r))) / 0.05],
};

describe.each(Object.entries(UTILITIES))("under %s", (utility, u) => {
  test("MAX_PREMIUM leaves the buyer indifferent", () => {
    const premium = RE.MAX_PREMIUM("uniform(0, 20)", utility, 30);
    expect(u(30 - premium)).toBeNear(
      simpson((x) => u(30 - x) / 20, 0, 20),
      1e-9,
    );
  });

  test.each(Object.entries(PRICES))(
    "UTILITY_CONTRACT is the free-form optimum under %s",
    (principle, [loading, price]) => {
      const welfare = (cover) => {
        const left = 30 - price(cover);
        return mean(kept(cover), (z) => u(left - z));
      };
      const free = freeForm(AMOUNTS, (cover) => -welfare(cover), 120);
      const args = [TABLE, utility, 30, principle, loading];
      const report = fieldsOf(RE.UTILITY_CONTRACT(...args));
      const schedule = new Map(RE.UTILITY_CONTRACT(...args, "schedule"));
      const cover = AMOUNTS.map((amount) => schedule.get(amount));
      expect(cover).toBeNear(free, 0, 1e-4);
      expect(RE.APPLY(report.contract, [AMOUNTS])).toBeNear([cover], 1e-9, 1e-12);
      expect(report.premium).toBeNear(price(cover), 1e-8);
      expect(u(report.certainty_equivalent)).toBeNear(welfare(free), 1e-8);
    },
  );
});

test("a premium or a utility that does not exist says why", () => {
  expect(() => RE.MAX_PREMIUM("lognormal(0, 1)", "cara(0.1)")).toBeRefused("#N/A", /exponential/);
  expect(() => RE.MAX_PREMIUM("uniform(0, 20)", "crra(2)")).toBeRefused("#VALUE!", /wealth/);
  expect(() => RE.UTILITY_CONTRACT("gamma(2, 10)", "crra(2)", 5, "expected", 0.2)).toBeRefused("#N/A", /^wealth/);
});

const HARMS = {
  variance: (t) => t * t,
  semivariance: (t) => Math.max(0, t) ** 2,
  absolute: Math.abs,
  upside: (t) => Math.max(0, t),
};

test.each(Object.entries(HARMS))("MINRISK_CONTRACT's %s is the least that any contract reaches", (risk, harm) => {
  const price = (cover) => mean(cover) + 0.3 * Math.sqrt(Math.max(0, variance(cover)));
  const riskOf = (cover, h) => {
    const centre = mean(kept(cover));
    return mean(kept(cover), (z) => h(z - centre));
  };
  const report = fieldsOf(RE.MINRISK_CONTRACT(TABLE, 1, 0.3, risk));
  const [cover] = RE.APPLY(report.contract, [AMOUNTS]);
  expect([price(cover), riskOf(cover, harm)]).toBeNear([1, report.risk], 1e-9);

  // Both are convex, so a random walk downhill within the budget finds any better contract.
  const affordable = (trial) => {
    const within = trial.map((r, i) => Math.min(AMOUNTS[i], Math.max(0, r)));
    return within.map((r) => r / Math.max(1, price(within)));
  };
  const random = uniforms(1);
  let best = affordable(AMOUNTS);
  for (let step = 0; step < 60_000; step++) {
    const size = 10 ** (-4 * random());
    const trial = affordable(best.map((r) => r + (random() < 0.5 ? size * (random() - 0.5) : 0)));
    if (riskOf(trial, harm) < riskOf(best, harm)) best = trial;
  }
  expect(report.risk).toBeLessThanOrEqual(riskOf(best, harm) * (1 + 1e-9));
  expect(report.risk).toBeNear(riskOf(best, harm), 1e-3);
});

test("Arrow's deductible is the free-form optimum among contracts with its expected cover", () => {
  const scaled = (cover) => cover.map((r) => (0.8 * r) / mean(cover));
  const free = scaled(freeForm(AMOUNTS, (cover) => mean(kept(scaled(cover)), (z) => Math.exp(0.3 * z)), 200));
  const deductible = RE.ARROW_DEDUCTIBLE(TABLE, 0.8);
  expect(AMOUNTS.map((amount) => Math.max(0, amount - deductible))).toBeNear(free, 0, 1e-4);
});

test("answers follow the unit of money", () => {
  fc.assert(
    fc.property(anyLoss, between(1e-6, 1e9), (loss, unit) => {
      const size = RE.DESCRIBE(loss, "mean");
      const solve = (k) => [
        RE.ARROW_DEDUCTIBLE(RE.SCALED(loss, k), 0.3 * size * k) / k,
        RE.MINRISK_CONTRACT(RE.SCALED(loss, k), 0.3 * size * k, 0.3, "absolute", "risk") / k,
        RE.UTILITY_CONTRACT(RE.SCALED(loss, k), "crra(2)", 20 * size * k, "variance", 0.1 / size / k, "premium") / k,
      ];
      expect(solve(unit)).toBeNear(solve(1), 1e-6, 1e-12);
    }),
    { numRuns: runs(25) },
  );
});

test("MINRISK_CONTRACT is not beaten by a dense scan of layers on a short list", () => {
  const claims = fc.array(fc.integer({ min: 10, max: 2000 }), { minLength: 4, maxLength: 14 });
  fc.assert(
    fc.property(claims, between(0.02, 0.6), between(0.05, 1), (amounts, spent, beta) => {
      const average = (values) => total(values) / values.length;
      const budget = spent * average(amounts);
      const ceded = (attachment, limit) => amounts.map((x) => Math.min(Math.max(x - attachment, 0), limit));
      const price = (cover, mean = average(cover)) =>
        mean + beta * Math.sqrt(average(cover.map((r) => (r - mean) ** 2)));
      const scanned = spaced(0, 1.05 * average(amounts), 120).map((attachment) => {
        let [affordable, dear] = [0, 2000];
        for (let step = 0; step < 30; step++) {
          const limit = (affordable + dear) / 2;
          if (price(ceded(attachment, limit)) > budget) dear = limit;
          else affordable = limit;
        }
        const left = ceded(attachment, affordable).map((r, i) => amounts[i] - r);
        const mean = average(left);
        return average(left.map((z) => Math.max(0, z - mean)));
      });
      const risk = RE.MINRISK_CONTRACT(`listing(${amounts})`, budget, beta, "upside", "risk");
      expect(risk).toBeLessThanOrEqual(Math.min(...scanned) * (1 + 1e-9) + 1e-9);
    }),
  );
});
