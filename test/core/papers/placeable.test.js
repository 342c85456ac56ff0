// Each placeable layer is priced again here, from a plain list of equally likely amounts.
import fc from "fast-check";
import { RE } from "../../../src";
import { roundClaims, roundShares, roundTotals } from "../../../src/core/buying/placeable";
import { between, column, simpson, total, trough } from "../../support/helpers";

const AMOUNTS = Array.from({ length: 400 }, (_, i) => Math.round(1e5 * ((i + 0.5) / 400) ** (-1 / 1.7)));
const mean = (f) => total(AMOUNTS.map(f)) / AMOUNTS.length;
const variance = (f) => mean((x) => f(x) ** 2) - mean(f) ** 2;
const FIELDS = [["placeable", "placeable_premium", "placeable_cost"]];

function termsOf(text) {
  const term = (name, fallback) => Number(new RegExp(`${name}=([\\d.e+]+)`).exec(text)?.[1] ?? fallback);
  const terms = { attachment: term("attachment"), limit: term("limit", Infinity), share: term("share", 1) };
  return { ...terms, pays: (x) => terms.share * Math.min(terms.limit, Math.max(0, x - terms.attachment)) };
}
const isRound = (amount) => /^(1|1\.5|2|2\.5|3|4|5|6|7\.5)e/.test(amount.toExponential());

test("an amount lies between its two round neighbours, in any unit", () => {
  fc.assert(
    fc.property(between(1e-6, 1e12), (amount) => {
      const [below, above] = roundClaims(amount);
      expect([isRound(below), isRound(above), above <= 1.5000001 * below]).toEqual([true, true, true]);
      for (const [lo, hi] of [[below, above], roundTotals(amount / 7)(amount)])
        expect(lo <= amount * (1 + 1e-7) && amount <= hi * (1 + 1e-7)).toBe(true);
    }),
  );
  expect([roundClaims(2499999.9999999995), roundShares(0.572), roundShares(1), roundTotals(130)(1104)]).toEqual([
    [2.5e6, 2.5e6],
    [0.55, 0.6],
    [1, 1],
    [1100, 1110],
  ]);
});

test("the top of a cover is the round amount beyond the claim of its return period, or the largest claim", () => {
  // 3 × (1m / x)^1.5 = 1/200 at 71.1m.
  expect(RE.ROUND_TOP("pareto1(1.5, 1e6)", 200, 3)).toBe(75e6);
  expect(RE.ROUND_TOP("ceded(pareto1(1.5, 1e6), layer(0, 33e6))", 200, 3)).toBe(33e6);
  expect(RE.ROUND_TOP("normal(1000, 50)", 1000)).toBe(1160);
});

test("for clustered claims the cost is the fall in mean − γ × variance", () => {
  const [count, countVariance, loading, aversion] = [30, 75, 0.4, 1e-7];
  const [[text, premium, cost]] = RE.HAWKES_CONTRACT("negbin(30, 75)", column(AMOUNTS), 1, loading, aversion, FIELDS);
  const harm = (pays) =>
    loading * count * mean(pays) +
    aversion * (count * variance((x) => x - pays(x)) + countVariance * mean((x) => x - pays(x)) ** 2);
  const above = (retention) => (x) => Math.max(0, x - retention);
  const best = trough((retention) => harm(above(retention)), 1e5, 5e6);
  const { attachment, limit, pays } = termsOf(text);
  expect([isRound(attachment), limit < Infinity, Math.abs(Math.log(attachment / best)) < 0.41]).toEqual([
    true,
    true,
    true,
  ]);
  expect(premium).toBeNear(1.4 * count * mean(pays), 1e-10);
  expect(cost).toBeNear(harm(pays) - harm(above(best)), 1e-6);
  expect(cost).toBeGreaterThan(0);
});

test("for a change loss it is the premium that the best contract saves at the same variance", () => {
  const price = (pays) => mean(pays) + 0.3 * Math.sqrt(variance(pays));
  const [[text, premium, cost]] = RE.CHANGELOSS_CONTRACT(column(AMOUNTS), 60_000, 0.3, FIELDS);
  const { share, pays } = termsOf(text);
  expect(Math.round(20 * share) / 20).toBe(share);
  expect(premium).toBeNear(price(pays), 1e-10);
  expect(premium).toBeLessThanOrEqual(60_000);
  // The least variance for the lower premium, by a search over the point at which the share follows from that premium.
  const left = (point) => {
    const excess = (x) => Math.max(0, x - point);
    const ceded = Math.min(1, (premium - cost) / price(excess));
    return variance((x) => x - ceded * excess(x));
  };
  expect(left(trough(left, 1e5, 3e6))).toBeNear(
    variance((x) => x - pays(x)),
    1e-7,
  );
  expect(cost).toBeGreaterThan(0);
});

test.each([
  ["expected", 0.4, (paid) => 1.4 * paid],
  ["variance", 4e-7, (paid) => paid + 4e-7 * paid ** 2],
])("under an exponential utility and the %s principle it is a sure amount a year", (principle, loading, priced) => {
  const k = 5e-7;
  const model = RE.FACTOR(0, 0, 12, column(AMOUNTS), 0);
  const [[text, premium, cost]] = RE.XOL_VALUE(model, k, loading, 0, 1, 0, 0, FIELDS, principle);
  const harm = (pays) => 12 * mean((x) => priced(pays(x)) + Math.expm1(k * (x - pays(x))) / k);
  const above = (retention) => (x) => Math.max(0, x - retention);
  const { pays } = termsOf(text);
  const grid = Array.from({ length: 60 }, (_, i) => 5e4 * (i + 1));
  const rough = grid.reduce((best, each) => (harm(above(each)) < harm(above(best)) ? each : best));
  const best = trough((retention) => harm(above(retention)), rough - 5e4, rough + 5e4);
  expect(premium).toBeNear(12 * mean((x) => priced(pays(x))), 1e-10);
  expect(cost).toBeNear(harm(pays) - harm(above(best)), 1e-5);
});

test("a layer stays unlimited where any limit would cost without bound, and cover that no claim reaches is none", () => {
  const placed = (severity, k) => RE.XOL_VALUE(RE.FACTOR(0, 0, 3, severity, 0), k, 0.4, 0, 1, 0, 0, FIELDS)[0];
  expect(termsOf(placed("pareto1(1.8, 1)", 0.1)[0]).limit).toBe(Infinity);
  expect(placed("uniform(0, 1)", 0.1)).toEqual(["quota(share=0)", 0, 0]);
});

test("in the game it is the gain that the reinsurer gives up", () => {
  const table = [
    ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity"],
    ["North", 0.5, 1, 2, "exponential(1)"],
  ];
  const field = (name) => [RE.STACKELBERG(table, "xol", 0.2, name)].flat(2)[0];
  // Above a retention a the ceded amount is exponential, so E(e^{εR} − 1)/ε is e^{−a}/(1 − ε).
  const gain = (a) => 2 * Math.exp(-a) * (Math.exp(0.5 * a) - 1 / 0.8);
  const best = 2 * Math.log(2.5);
  expect([field("placeable"), field("joint_density")]).toEqual([expect.stringMatching(/^layer\(attachment=2,/), "no"]);
  expect(field("placeable_loading")).toBeNear(Math.E - 1, 1e-12);
  expect(field("placeable_cost")).toBeNear(gain(best) - gain(2), 1e-6);
});

test("for a stop loss it is the standard deviation left beyond the best hedge", () => {
  // With claims of one size the best hedge leaves nothing, and the rest of the term is a Poisson count.
  const fields = [["placeable", "placeable_premium", "placeable_cost", "probability"]];
  const [[text, premium, cost, probability]] = RE.STOPLOSS_OUTLOOK(20, "fixed(100)", 0.5, 1050, 2437, 0.82, fields);
  const chances = [Math.exp(-10)];
  for (let n = 1; n < 80; n++) chances.push((chances[n - 1] * 10) / n);
  const expected = (f) => total(chances.map((chance, n) => chance * f(1050 + 100 * n)));
  const { attachment, share, pays } = termsOf(text);
  expect([attachment, share]).toEqual([2500, 0.8]);
  expect(probability).toBeNear(
    expected((amount) => Number(amount > 2437)),
    1e-8,
  );
  expect(premium).toBeNear(expected(pays), 1e-7);
  expect(cost).toBeNear(Math.sqrt(20) * (100 - expected((amount) => pays(amount + 100) - pays(amount))), 1e-5);
});

describe("the game on one layer", () => {
  const LAYER = [3, "pareto1(1.8, 100)", 200, 800];
  /** The yearly sum of f(R) over 800 xs 200, from the Pareto density. */
  const yearly = (f, rate = 3, alpha = 1.8) =>
    rate * (simpson((x) => f(x - 200) * alpha * 100 ** alpha * x ** (-alpha - 1), 200, 1000) + 0.1 ** alpha * f(800));

  test("the ambiguity from a loading gives that loading back", () => {
    fc.assert(
      fc.property(between(0.01, 20), (loading) => {
        const e = RE.STACKELBERG_AMBIGUITY(...LAYER, loading);
        expect(yearly((paid) => Math.expm1(e * paid) / e) / yearly((paid) => paid)).toBeNear(1 + loading, 1e-7);
        expect(RE.STACKELBERG_LAYER(...LAYER, e, 0.002, "break_even_loading")).toBeNear(loading, 1e-8);
      }),
      { numRuns: 20 },
    );
  });

  test("the ambiguity from plausible models makes the reinsurer expect their high recoveries", () => {
    const models = Array.from({ length: 20 }, (_, i) => [2.5 + i / 20, `pareto1(${2 - i / 50}, 100)`]);
    const e = RE.STACKELBERG_AMBIGUITY(...LAYER, null, models, 0.93);
    expect(yearly((paid) => paid * Math.exp(e * paid))).toBeNear(
      yearly((paid) => paid, 3.4, 1.64),
      1e-7,
    );
    expect(RE.STACKELBERG_AMBIGUITY(...LAYER, null, models, 0.1)).toBe(0);
    expect(() => RE.STACKELBERG_AMBIGUITY(...LAYER)).toThrow(/Give one of them/);
  });

  test.each([["unlimited"], [0.9]])("agrees with the general game at a highest loading of %s", (highest) => {
    const claims = "truncated(lognormal(0, 0.8), 0, 8)";
    const table = [
      ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity", "max_loading"],
      ["North", 0.4, 1, 3, claims, highest],
    ];
    for (const field of ["retention", "loading", "premium", "gain", "placeable_cost"]) {
      const [general] = [RE.STACKELBERG(table, "xol", 0.1, field)].flat(2);
      expect(RE.STACKELBERG_LAYER(3, claims, 1, 7, 0.1, 0.4, field, highest)).toBeNear(general, 1e-5);
    }
  });

  test("takes claims that have no density", () => {
    const gain = (a) => {
      const pays = (x) => Math.max(0, Math.min(x, 2e6) - a);
      return 5 * mean((x) => Math.exp(1e-6 * a) * pays(x) - Math.expm1(2e-7 * pays(x)) / 2e-7);
    };
    const best = Math.max(...Array.from({ length: 500 }, (_, i) => gain(4000 * i)));
    const found = RE.STACKELBERG_LAYER(5, column(AMOUNTS), 5e5, 15e5, 2e-7, 1e-6, "gain");
    expect(found).toBeGreaterThanOrEqual(best * (1 - 1e-12));
    expect(found).toBeNear(best, 1e-4);
  });
});
