// The reinsurer's pricing densities against Theorem 4.4, written out directly and integrated by Simpson's rule.
import { RE } from "../../../src";
import { exponential, normal } from "../../../src/core/library/losses";
import { stackelberg, stackelbergSolver } from "../../../src/core/library/stackelberg";
import { example55, example57, GUMBEL, market, solved, tableOf } from "../../support/game";
import { simpson, spaced, total } from "../../support/helpers";
import { longTest } from "../../support/long";

/** A game's fields, its densities, and what each insurer cedes of a loss. */
function gameOf(table, contract, ambiguity, dependence, { aversion = 0, beliefs = null, limit = Infinity } = {}) {
  const field = solved(table, contract, ambiguity, dependence, aversion, beliefs);
  const retentions = [field("retention")].flat();
  return {
    field,
    retentions,
    density: (x, y, ...whose) =>
      RE.STACKELBERG_DENSITY(table, contract, ambiguity, x, y, dependence, aversion, beliefs, ...whose),
    ceded: (k, z) => (contract === "quota" ? (1 - retentions[k]) * z : Math.min(Math.max(z - retentions[k], 0), limit)),
  };
}

/** The integral over the positive amounts, in their logarithm, with an edge at each kink. */
function overAmounts(f, kinks = [], panels = 300) {
  const edges = [1e-12, 0.01, ...kinks, 10, 80].map(Math.log).sort((a, b) => a - b);
  return total(edges.slice(1).map((to, i) => simpson((t) => f(Math.exp(t)) * Math.exp(t), edges[i], to, panels)));
}

const pdf = (mean, z) => Math.exp(-z / mean) / mean;
const cdf = (mean, z) => -Math.expm1(-z / mean);
const product = (values) => values.reduce((all, each) => all * each, 1);

/** Two models with equal weights, and rates of 2 and 2.5, in which the insurers' systemic losses have these means. */
function marketWith(means, all) {
  const views = means[0].map((_, k) => [k === 0 ? 2 : 2.5, "exponential(1)", { weight: k < 2 ? 0.5 : 0 }]);
  const rows = means.flatMap((row, j) =>
    row.map((mean, k) => ({ model: j + 1, insurer: k + 1, systemic_severity: `exponential(${mean})` })),
  );
  const pooled = (copulaDensity, losses) =>
    Math.sqrt(
      5 *
        product(
          means.map(
            (row) =>
              copulaDensity(losses.map((z, k) => cdf(row[k], z))) * product(losses.map((z, k) => pdf(row[k], z))),
          ),
        ),
    );
  return { table: market(views, all), beliefs: tableOf(rows), pooled };
}

const claytonDensity = (theta) => (ranks) =>
  product(ranks.map((u, i) => (1 + i * theta) * u ** (-theta - 1))) *
  (total(ranks.map((u) => u ** -theta - 1)) + 1) ** (-1 / theta - ranks.length);

describe("an insurer's own losses", () => {
  test.each([
    ["quota", 0, Infinity],
    ["xol", 0, Infinity],
    ["xol", 0.2, 1.5],
  ])("under %s with risk aversion %f and limit %f", (contract, aversion, limit) => {
    const beliefs = tableOf([{ model: 1, insurer: 2, own_rate: 3, own_severity: "exponential(0.8)" }]);
    const table = example55(0.5, { limit: limit < Infinity ? limit : "" });
    const { field, density, ceded, retentions } = gameOf(table, contract, 0.15, null, { aversion, beliefs, limit });
    const firstModel = [(z) => 1.5 * pdf(1.25, z), (z) => 3 * pdf(0.8, z)];
    for (const k of [0, 1]) {
      const disutility = (z) => (aversion ? Math.expm1(aversion * ceded(k, z)) / aversion : ceded(k, z));
      const compensator = (z) => Math.sqrt(firstModel[k](z) * 2 * pdf(1.5, z)) * Math.exp(0.15 * disutility(z));
      const rate = overAmounts(
        compensator,
        [retentions[k], retentions[k] + Math.min(limit, 1)].concat(retentions[k] + 1.5),
      );
      expect(field("own_rate")[k]).toBeNear(rate, 1e-7);
      for (const x of [0.3, 3, 12]) expect(density(x, null, k + 1, null, "own")).toBeNear(compensator(x) / rate, 1e-7);
    }
  });

  test("have a density without any systemic losses, which is 0 below 0", () => {
    const table = market([[0, "", { own_rate: 2, own_severity: "exponential(1)" }]]);
    const { density } = gameOf(table, "xol", 0, null);
    expect(density([-1, 2], null, null, null, "own").flat()).toBeNear([0, Math.exp(-2)], 1e-10);
  });
});

describe("systemic losses", () => {
  const TWO = [
    [1, 0.6],
    [1.3, 0.9],
  ];
  const THREE = [
    [1, 0.6, 1.2],
    [1.3, 0.9, 0.8],
  ];

  longTest("of either of two insurers under a copula, and of both in either order", () => {
    const { table, beliefs, pooled } = marketWith(TWO);
    const { field, density, ceded, retentions } = gameOf(table, "xol", 0.15, "clayton(1.5)", { beliefs });
    const joint = (x, y) =>
      (pooled(claytonDensity(1.5), [x, y]) * Math.exp(0.15 * (ceded(0, x) + ceded(1, y)))) / field("systemic_rate");
    for (const z of [0.4, 5]) {
      expect(density(z, null, "Insurer 2")).toBeNear(
        overAmounts((x) => joint(x, z), [retentions[0]]),
        1e-6,
      );
      expect(density(z, null, 1)).toBeNear(
        overAmounts((y) => joint(z, y), [retentions[1]]),
        1e-6,
      );
      expect([density(z, 2, 2), density(z, 2, 2, 1), density(2, z)]).toBeNear(Array(3).fill(joint(2, z)), 1e-10);
    }
  });

  test.each([
    ["independent", () => 1, 1e-6],
    ["clayton(1.5)", claytonDensity(1.5), 5e-3],
  ])("of any one or two of three insurers, when %s", (dependence, copulaDensity, tolerance) => {
    const { table, beliefs, pooled } = marketWith(THREE);
    const { field, density, ceded } = gameOf(table, "quota", 0.2, dependence, { beliefs });
    const rate = field("systemic_rate");
    const joint = (...losses) =>
      (pooled(copulaDensity, losses) * Math.exp(0.2 * total(losses.map((z, k) => ceded(k, z))))) / rate;
    expect(density(2.5, 0.7, 3, 2)).toBeNear(
      overAmounts((x) => joint(x, 0.7, 2.5)),
      tolerance,
    );
    expect(density(2.5, 0.7, 3)).toBeNear(
      overAmounts((y) => joint(0.7, y, 2.5)),
      tolerance,
    );
    const ofThird = overAmounts((x) => overAmounts((y) => joint(x, y, 2.5), [1], 40), [1], 40);
    expect(density(2.5, null, 3)).toBeNear(ofThird, Math.max(tolerance, 1e-4));
  });

  test.each([
    ["in a fixed ratio", (mean) => `exponential(${mean / 2})`, (x) => x / 2, () => 0.5],
    ["on a curve", (mean) => `weibull(2, ${Math.sqrt(mean)})`, Math.sqrt, (x) => 0.5 / Math.sqrt(x)],
  ])("that are comonotonic %s follow from the first insurer's by a change of variable", (_, second, of, slope) => {
    const beliefs = tableOf(
      [1, 1.25].map((mean, j) => ({ model: j + 1, insurer: 2, systemic_severity: second(mean) })),
    );
    const table = example57(0.5, { risk_aversion: 0.3 });
    const { field, density, ceded } = gameOf(table, "xol", 0.1, null, { beliefs });
    for (const x of [0.5, 9]) {
      const first = Math.sqrt(5 * pdf(1, x) * pdf(1.25, x)) * Math.exp(0.1 * (ceded(0, x) + ceded(1, of(x))));
      expect(density(of(x), null, 2)).toBeNear(first / field("systemic_rate") / slope(x), 1e-9);
    }
  });
});

test.each([
  [[1, 2, null, null, "own"], "#VALUE!", /y is 2.*only one insurer/],
  [[1, null, 1, 2], "#VALUE!", /y is missing, but secondInsurer/],
  [[1, 2, 2, "Insurer 2"], "#VALUE!", /secondInsurer.*two different insurers/],
  [[1, null, 3], "#VALUE!", /insurer is "3".*1 to 2/],
  [[1, null, 2, null, "own"], "#N/A", /no own losses for Insurer 2.*own_rate/],
])("a density that does not exist is refused, %#", (request, code, message) => {
  expect(() => gameOf(example57(), "xol", 0.1, "independent").density(...request)).toBeRefused(code, message);
});

test("empty cells for the last three arguments, sent as 0, mean what leaving them out does", () => {
  const { density } = gameOf(example57(), "xol", 0.1, "independent");
  expect(density(1, 2, 0, 0, 0)).toBe(density(1, 2));
});

test("a cell of an ambiguity grid is exactly what it is alone, whichever cells came before", () => {
  const ambiguities = spaced(0, 0.15, 4);
  // A name makes no difference to the result, but makes the market a new one with nothing kept.
  const renamed = (name) => example55().map((row, i) => (i === 1 ? row.with(0, name) : row));
  const solve = (name, values) => [RE.STACKELBERG(renamed(name), "xol", values, "retention", 1, GUMBEL)].flat(2);
  const alone = ambiguities.flatMap((ambiguity, i) => solve(`Alone ${i}`, ambiguity));
  expect(solve("Up", ambiguities)).toEqual(alone);
  expect(solve("Down", ambiguities.toReversed())).toEqual(alone.toReversed());
});

describe("the solver as a library", () => {
  const losses = [{ rate: 2, severity: exponential(1) }];
  const insurer = { name: "A", riskAversion: 0.5, weight: 1, limit: Infinity, maxLoading: Infinity };
  const marketOf = (more) => ({
    form: "xol",
    insurers: [{ ...insurer, systemic: losses, own: [{ rate: 0 }], dependence: { kind: "comonotonic" }, ...more }],
  });

  test("solves one insurer's closed form", () => {
    const { treaties } = stackelberg({ ...marketOf(), ambiguity: 0.2, reinsurerAversion: 0 });
    expect([treaties[0].retention, treaties[0].optimum]).toBeNear([2 * Math.log(2 / 0.8), "interior"], 1e-9);
  });

  test.each([
    [{ riskAversion: -1 }, 0, "#VALUE!", /A: riskAversion is -1/],
    [{ weight: 0.5 }, 0, "#VALUE!", /sum to 0.5/],
    [{ own: [] }, 0, "#VALUE!", /own must have an entry for each/],
    [{ own: [{ rate: 1 }] }, 0, "#VALUE!", /without a severity/],
    [{ own: [{ rate: 1, severity: normal(1, 1) }] }, 0, "#VALUE!", /negative with probability/],
    [{}, -1, "#VALUE!", /ambiguity is -1/],
    [{ riskAversion: 2 }, 0, "#N/A", /Give it a maxLoading, a riskAversion below 1/],
  ])("names fault %# in its own terms", (more, ambiguity, code, message) => {
    expect(() => stackelbergSolver(marketOf(more))(ambiguity)).toBeRefused(code, message);
  });
});
