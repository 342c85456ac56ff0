import fc from "fast-check";
import { core, RE } from "../../../src";
import { hawkesMoments } from "../../../src/core/arrivals/claim-moments";
import {
  anyLoss,
  between,
  dot,
  fieldsOf,
  freeForm,
  spaced,
  summarise,
  thinnedClaims,
  total,
  uniforms,
} from "../../support/helpers";

const AMOUNTS = [0.2, 0.5, 1, 1.5, 2.2, 3, 5, 9];
const PROBABILITIES = [0.25, 0.25, 0.2, 0.12, 0.08, 0.05, 0.03, 0.02];
const TABLE = AMOUNTS.map((amount, i) => [amount, PROBABILITIES[i]]);

const IMPACTS = [
  { base: 2, decay: 3, linear: 1.5, constant: 0, start: 2 },
  { base: 2, decay: 3, linear: 0, constant: 1.8, start: 1 },
  { base: 2, decay: 3, linear: 1.2, constant: 0.6, start: 5 },
];
const textOf = (arrivals) => RE.HAWKES(...Object.values(arrivals));

describe.each(IMPACTS)("with a lift of $constant + $linear z", (arrivals) => {
  test("the retained mean and variance agree with simulation", () => {
    const report = fieldsOf(RE.HAWKES_CONTRACT(textOf(arrivals), "gamma(2, 0.5)", 2, 0.6, 0.1));
    const kept = (z) => z - Math.min(z, report.slope * Math.max(0, z - report.attachment));
    const random = uniforms(11);
    const drawSize = () => -0.5 * Math.log(random() * random());
    const simulated = summarise(
      Array.from({ length: 200_000 }, () =>
        total(thinnedClaims(arrivals, drawSize, 2, random).map(({ size }) => kept(size))),
      ),
    );
    expect(report.retained_mean).toBeNear(simulated.mean, 0, 4 * simulated.meanError);
    expect(report.retained_variance).toBeNear(simulated.variance, 0, 4 * simulated.varianceError);
  });

  // Theorem 1's criterion, as a cost, for any amounts ceded on the table.
  const { count, a, b } = hawkesMoments(
    core.hawkes(...Object.values(arrivals)),
    core.discrete(AMOUNTS, PROBABILITIES),
    2,
  );
  const cost = (cover) => {
    const kept = AMOUNTS.map((z, i) => z - cover[i]);
    const mean = (f) => dot(PROBABILITIES, kept.map(f));
    const lifted = mean((g, i) => g * (arrivals.constant + arrivals.linear * AMOUNTS[i]));
    const variance = count * mean((g) => g * g) + a * mean((g) => g) ** 2 + b * mean((g) => g) * lifted;
    return 0.8 * count * dot(PROBABILITIES, cover) + 0.1 * variance;
  };
  const report = fieldsOf(RE.HAWKES_CONTRACT(textOf(arrivals), TABLE, 2, 0.8, 0.1));
  const optimal = RE.APPLY(report.contract, AMOUNTS).flat();

  test("the contract is the free-form optimum", () => {
    expect(optimal).toBeNear(freeForm(AMOUNTS, cost), 0, 1e-5);
    expect(report.utility_gain).toBeNear(cost(AMOUNTS.map(() => 0)) - cost(optimal), 1e-10);
  });

  test("no excess of loss beats the one reported", () => {
    const costOfRetention = (retention) => cost(AMOUNTS.map((z) => Math.max(0, z - retention)));
    expect(costOfRetention(report.xol_retention)).toBeLessThanOrEqual(
      Math.min(...spaced(0, 9, 1801).map(costOfRetention)) + 1e-12,
    );
    expect(report.gain_over_xol).toBeNear(costOfRetention(report.xol_retention) - cost(optimal), 1e-9, 1e-12);
  });
});

test("Poisson arrivals, and the limit of a vanishing lift, give the excess of loss at loading / 2γ", () => {
  const poisson = fieldsOf(RE.HAWKES_CONTRACT(5, "lognormal(0, 1)", 1, 0.3, 0.1));
  expect(poisson).toMatchObject({ full_cover: "unlimited", slope: 1, gain_over_xol: 0, cost_rate: 6.5 });
  expect([poisson.attachment, poisson.xol_retention]).toBeNear([1.5, 1.5], 1e-14);
  const nearly = fieldsOf(RE.HAWKES_CONTRACT("hawkes(5, 3, 1e-12)", "lognormal(0, 1)", 1, 0.3, 0.1));
  for (const name of ["attachment", "premium", "retained_variance", "utility_gain"])
    expect(nearly[name]).toBeNear(poisson[name], 1e-9);
});

test("for any loss the answer scales with the unit of money, and is no worse than the excess of loss", () => {
  fc.assert(
    fc.property(anyLoss, between(0.01, 0.99), between(0.01, 2), between(1e-6, 1e9), (loss, ratio, aversion, unit) => {
      const linear = (4 * ratio) / RE.DESCRIBE(loss, "mean");
      const solve = (factor) =>
        fieldsOf(
          RE.HAWKES_CONTRACT(RE.HAWKES(3, 4, linear / factor), RE.SCALED(loss, factor), 1, 0.5, aversion / factor),
        );
      const [one, scaled] = [solve(1), solve(unit)];
      for (const name of ["attachment", "full_cover", "premium", "xol_retention", "utility_gain"]) {
        expect(scaled[name] / unit).toBeNear(one[name], 1e-7, 1e-12);
      }
      expect(one.gain_over_xol).toBeLessThanOrEqual(one.utility_gain + 1e-10);
    }),
  );
});

test("corners are named", () => {
  const free = fieldsOf(RE.HAWKES_CONTRACT("hawkes(2, 3, 1)", TABLE, 1, 0, 0.1));
  expect(free).toMatchObject({ attachment: 0, retained_variance: 0, status: "full cover is best" });
  expect(RE.APPLY(free.contract, 7)).toBe(7);
  const dear = fieldsOf(RE.HAWKES_CONTRACT("hawkes(2, 3, 1)", TABLE, 1, 5, 0.001));
  expect(dear).toMatchObject({ premium: 0, utility_gain: 0, status: expect.stringMatching(/no cover/) });
});

test("an infinite variance is solved where it can be, and refused where it cannot", () => {
  const report = fieldsOf(RE.HAWKES_CONTRACT(5, "lomax(1.5, 1)", 1, 0.3, 0.1));
  expect(report.premium).toBeNear((1.3 * 5 * 2) / Math.sqrt(2.5), 1e-12);
  expect(report.gain_over_xol).toBe(0);
  expect(report.utility_gain).toBeRefused("#N/A", /variance is infinite/);
  expect(() => RE.HAWKES_CONTRACT("hawkes(2, 3, 1)", "lomax(1.5, 1)", 1, 0.3, 0.1)).toBeRefused(
    "#N/A",
    /severity is.*variance is infinite/,
  );
  expect(() => RE.HAWKES_CONTRACT("hawkes(2, 3, 0, 3)", TABLE, 1, 0.3, 0.1)).toBeRefused(
    "#N/A",
    /arrivals is.*branching ratio/,
  );
  expect(() => RE.HAWKES_CONTRACT("hawkes(2, 3, 1)", "normal(1, 1)", 1, 0.3, 0.1)).toBeRefused(
    "#VALUE!",
    /severity is.*negative/,
  );
});
