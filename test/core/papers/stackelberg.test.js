import fc from "fast-check";
import { RE } from "../../../src";
import { example55, example57, GUMBEL, market, solved, tableOf } from "../../support/game";
import { between, simpson, spaced, total, trough } from "../../support/helpers";
import { longTest, runs } from "../../support/long";

/** The objective for comonotonic exponential losses, by Simpson's rule between the kinks. */
function bruteForce(insurers, contract, ambiguity, aversion = 0) {
  const compensator = (z) =>
    insurers.reduce((all, { rate, mean }) => all * ((rate / mean) * Math.exp(-z / mean)) ** (1 / insurers.length), 1);
  const limitOf = (k) => insurers[k].limit ?? Infinity;
  const paid = (a, k, z) => (contract === "quota" ? (1 - a) * z : Math.min(Math.max(z - a, 0), limitOf(k)));
  const premium = (a, k) => {
    const { rate, mean, gamma } = insurers[k];
    if (contract === "quota") return ((1 - a) * rate * mean) / (1 - gamma * a * mean) ** 2;
    return rate * mean * Math.exp((gamma - 1 / mean) * a) * -Math.expm1(-limitOf(k) / mean);
  };
  return (retentions, panels = 400) => {
    const kinks = contract === "quota" ? [] : retentions.flatMap((a, k) => [a, a + limitOf(k)]);
    const edges = [0, 3, 10, 30, 150, ...kinks.filter((z) => z < 150)].sort((a, b) => a - b);
    const cost = (z) => {
      const all = total(retentions.map((a, k) => paid(a, k, z)));
      const exposure = aversion ? Math.expm1(aversion * all) / aversion : all;
      return compensator(z) * (ambiguity ? Math.expm1(ambiguity * exposure) / ambiguity : exposure);
    };
    return total(retentions.map(premium)) - total(edges.slice(1).map((to, i) => simpson(cost, edges[i], to, panels)));
  };
}

const tableFor = (insurers, unit = 1) =>
  market(
    insurers.map(({ rate, mean, gamma, limit, cap }) => [
      rate,
      `exponential(${mean * unit})`,
      { risk_aversion: gamma / unit, limit: limit && limit * unit, max_loading: cap },
    ]),
  );
const asNumbers = (values) => [values].flat().map((value) => (value === "unlimited" ? Infinity : value));
const anyInsurer = fc.record({
  rate: between(1, 3),
  mean: between(0.7, 1.4),
  gamma: between(0.15, 0.6),
  limit: between(0.5, 3),
});

describe("no player gains by deviating", () => {
  test("the reinsurer, by a small or a large change in any loading", () => {
    const games = fc.tuple(
      fc.array(anyInsurer, { minLength: 1, maxLength: 4 }),
      fc.constantFrom(["quota", 0], ["xol", 0], ["xol", 0.1]),
      between(0.01, 0.4),
    );
    const isUnbeaten = ([insurers, [contract, aversion], ambiguity]) => {
      const field = solved(tableFor(insurers), contract, ambiguity, null, aversion);
      const objective = bruteForce(insurers, contract, ambiguity, aversion);
      const best = asNumbers(field("retention"));
      const value = objective(best);
      expect(field("gain")).toBeNear(value, 1e-6, 1e-9);
      const top = contract === "quota" ? 1 : Infinity;
      best.forEach((a, k) => {
        const others = [a - 0.003, a + 0.003, ...spaced(0, Math.min(top, 12), 7)].filter((x) => x >= 0 && x <= top);
        for (const other of others) expect(objective(best.with(k, other))).toBeLessThan(value + 1e-8);
      });
    };
    fc.assert(fc.property(games, isUnbeaten), { numRuns: runs(15) });
  });

  test.each([
    ["quota", undefined],
    ["xol", undefined],
    ["xol", 1.5],
  ])("an insurer, under %s with limit %s", (contract, limit) => {
    const field = solved(example55(0.5, { limit }), contract, 0.1, GUMBEL);
    const [retention, loading] = [field("retention")[0], field("loading")[0]];
    const rate = (z) => 2 * Math.exp(-z) + 1.2 * Math.exp(-z / 1.25);
    const outlay = (a) => {
      const paid = (z) => (contract === "quota" ? (1 - a) * z : Math.min(Math.max(z - a, 0), limit ?? Infinity));
      const each = (z) => rate(z) * ((1 + loading) * paid(z) + Math.expm1(0.5 * (z - paid(z))) / 0.5);
      const edges = [0, a, a + (limit ?? 1), 20, 120];
      return total(edges.slice(1).map((to, i) => simpson(each, edges[i], to, 600)));
    };
    expect(trough(outlay, 0, contract === "quota" ? 1 : 8, 40)).toBeNear(retention, 1e-5);
    const severity = "mixture(2/3.5, exponential(1), 1.5/3.5, exponential(1.25))";
    expect(RE.BEST_RESPONSE(severity, contract, 0.5, loading)).toBeNear(retention, 1e-9);
  });
});

describe("the optimum is global", () => {
  test("where the insurer that is served first is the wrong one", () => {
    const insurers = [2, 2.3].map((rate) => ({ rate, mean: 1, gamma: 0.3, limit: 3 }));
    const objective = bruteForce(insurers, "xol", 1.2);
    const grid = [...spaced(0.5, 14, 19), Infinity];
    const best = Math.max(...grid.flatMap((a) => grid.map((b) => objective([a, b], 60))));
    for (const order of [insurers, insurers.toReversed()]) {
      const gain = solved(tableFor(order), "xol", 1.2)("gain");
      expect(gain).toBeGreaterThanOrEqual(best);
      expect(gain).toBeLessThan(1.05 * best);
    }
  });

  test("where a second peak lies far out, under a mixture", () => {
    const severity = "mixture(0.999, uniform(0, 2), 0.001, uniform(19, 21))";
    const field = solved(market([[1, severity]]), "xol", 0);
    const gainAt = (a) => Math.expm1(0.5 * a) * ((0.999 * Math.max(0, 2 - a) ** 2) / 4 + 0.001 * (20 - a));
    expect(field("retention")).toBeNear(
      trough((a) => -gainAt(a), 10, 19),
      1e-7,
    );
    expect(field("gain")).toBeNear(gainAt(field("retention")), 1e-10);
  });
});

test("the unit of money does not matter", () => {
  const games = fc.tuple(
    fc.array(anyInsurer, { minLength: 2, maxLength: 2 }),
    fc.constantFrom("quota", "xol"),
    fc.constantFrom("comonotonic", "independent", "gaussian(0.5)"),
    fc.constantFrom(1e-6, 1e3, 1e9),
  );
  const scales = ([insurers, contract, dependence, unit]) => {
    const [plain, scaled] = [1, unit].map((u) => solved(tableFor(insurers, u), contract, 0.1 / u, dependence));
    expect(scaled("gain") / unit).toBeNear(plain("gain"), 1e-8);
    expect(scaled("loading")).toBeNear(plain("loading"), 1e-6);
  };
  fc.assert(fc.property(games, scales), { numRuns: runs(12) });
});

describe("dependence", () => {
  const exponentials = (count) => spaced(1, 1.25, count).map((mean) => [1 + mean, `exponential(${mean})`]);

  test.each(["gumbel(1.0000001)", "clayton(1e-7)", "gaussian(1e-7)"])("%s is nearly independent", (copula) => {
    const [near, exact] = [copula, "independent"].map((each) => solved(example55(), "xol", 0.1, each));
    for (const name of ["retention", "gain", "systemic_rate"]) expect(near(name)).toBeNear(exact(name), 1e-6);
    expect(near("integration_error")).toBeLessThan(1e-8);
  });

  test("a strong copula is nearly comonotonic, where the models agree", () => {
    const table = market([
      [2, "exponential(1)"],
      [2, "exponential(1)", { risk_aversion: 0.3 }],
    ]);
    expect(solved(table, "xol", 0.1, "gumbel(12)")("gain")).toBeNear(solved(table, "xol", 0.1)("gain"), 1e-3);
  });

  longTest("ten insurers under a copula are within their reported error of an exact answer", () => {
    // Without aversions the cost depends only on the marginals, where one model has all the weight.
    const table = market(exponentials(10).map(([rate, severity], k) => [rate, severity, { weight: k === 4 ? 1 : 0 }]));
    const [sampled, exact] = ["gumbel(2)", "comonotonic"].map((each) => solved(table, "quota", 0, each));
    const error = sampled("integration_error");
    expect(error).toBeLessThan(0.005);
    for (const name of ["retention", "gain", "systemic_rate"]) expect(sampled(name)).toBeNear(exact(name), 4 * error);
  });

  test("a hundred independent insurers meet their first-order condition", () => {
    const field = solved(market(Array(100).fill([2, "exponential(1)"])), "xol", 0.05, "independent");
    const retentions = field("retention");
    const moment = 1 + (Math.exp(-retentions[0]) * 0.05) / 0.95;
    expect(retentions).toBeNear(Array(100).fill(2 * Math.log((2 * moment ** 99) / 0.95)), 1e-8);
    expect(field("systemic_rate")).toBeNear(2 * moment ** 100, 1e-9);
  });

  test("comonotonic losses in a fixed ratio are a change of unit for one insurer", () => {
    const beliefs = tableOf(
      [1, 2].map((model) => ({ model, insurer: 2, systemic_severity: `exponential(${2 * model})` })),
    );
    const views = (aversion) => [
      [2, "exponential(1)", { risk_aversion: 0.3 }],
      [3, "exponential(2)", { risk_aversion: aversion }],
    ];
    const [doubled, plain] = [
      solved(market(views(0.1)), "xol", 0, null, 0, beliefs),
      solved(market(views(0.2)), "xol", 0),
    ];
    expect(doubled("premium")).toBeNear([plain("premium")[0], 2 * plain("premium")[1]], 1e-8);
  });

  test.each(["gumbel(2)", "clayton(2)"])("under %s, marginal densities hold in both tails", (copula) => {
    const amounts = [0, 1e-6, 1, 30];
    const exact = amounts.map((x) => Math.exp(-x));
    const table = (count) => market(Array(count).fill([2, "exponential(1)"]));
    const density = (count, x, y) => RE.STACKELBERG_DENSITY(table(count), "quota", 0, x, y, copula).flat();
    expect(density(2, amounts)).toBeNear(exact, 1e-8);
    expect(density(3, amounts)).toBeNear(exact, 2e-3);
    expect(density(3, [0.01, 1, 8], [0.02, 2, 9])).toBeNear(density(2, [0.01, 1, 8], [0.02, 2, 9]), 5e-3);
  });
});

describe("corners are named", () => {
  test("an insurer that the reinsurer thinks too dear buys nothing", () => {
    const table = market([
      [1, "exponential(0.3)", { weight: 0 }],
      [3, "exponential(1.5)", { weight: 1 }],
    ]);
    expect(RE.STACKELBERG(table, "quota", 0.1)[1].slice(1, 6)).toBeNear(
      [1, 0.85 ** -2 - 1, 0, "quota(share=0)", "buys nothing"],
      1e-10,
    );
    expect(RE.STACKELBERG(table, "xol", 0.1)[1].slice(1, 6)).toEqual([
      "unlimited",
      "unlimited",
      0,
      "quota(share=0)",
      "buys nothing",
    ]);
  });

  test("an insurer that greatly overrates its losses is given full cover at no loading", () => {
    const table = market([
      [5, "exponential(1)", { weight: 0, risk_aversion: 0.1 }],
      [1, "exponential(1)", { weight: 1 }],
    ]);
    const field = solved(table, "xol", 0);
    expect([field("status")[0], field("retention")[0], field("premium")[0]]).toEqual([
      "full cover at no loading",
      0,
      5,
    ]);
  });

  test.each(["lognormal(mean=2e6, cv=2)", "pareto1(1.5, 1e6)", "lomax(0.9, 1e6)"])(
    "max_loading binds for %s",
    (loss) => {
      const field = solved(market([[2, loss]], { risk_aversion: 1e-6, limit: 5e6, max_loading: 0.5 }), "xol", 1e-8);
      const retention = 1e6 * Math.log(1.5);
      const ceded = 2 * (RE.LEV(loss, retention + 5e6) - RE.LEV(loss, retention));
      expect(["status", "loading", "retention", "expected_ceded", "premium"].map(field)).toBeNear(
        ["max_loading binds", 0.5, retention, ceded, 1.5 * ceded],
        1e-10,
      );
    },
  );

  test("max_loading makes a quota share well posed", () => {
    const field = solved(market([[2, "gamma(2, 3)"]], { max_loading: 3 }), "quota", 0);
    expect([field("status"), field("retention")]).toBeNear(["max_loading binds", (1 - 4 ** (-1 / 3)) / 1.5], 1e-10);
    expect(solved(market([[2, "lomax(3, 2)"]], { max_loading: 0.3 }), "quota", 0)("gain")).toBeNear(0.6, 1e-9);
  });

  test("a source of loss that one model lacks is flagged", () => {
    const table = market([
      [2, "exponential(1)", { own_rate: 1, own_severity: "exponential(1)" }],
      [2, "exponential(1)"],
    ]);
    expect(solved(table, "xol", 0)("status")[0]).toMatch(/own losses are priced at 0, as the model of Insurer 2/);
  });
});

test("own losses are distorted by what is ceded, and ignore the dependence", () => {
  const table = market([0, 1].map(() => [0, "", { own_rate: 2, own_severity: "exponential(1)" }]));
  const field = solved(table, "xol", 0.2, GUMBEL);
  const retention = 2 * Math.log(2 / 0.8);
  expect(field("retention")).toBeNear([retention, retention], 1e-9);
  expect(field("own_rate")[1]).toBeNear(2 * (1 + Math.exp(-retention) / 4), 1e-9);
  expect(field("systemic_rate")).toBe(0);
});

describe("existence is decided from the tails", () => {
  const second = (severity, more) =>
    market([
      [2, "exponential(1)"],
      [2, severity, more],
    ]);
  const heavy = market([[2, "lognormal(0, 1)"]], { max_loading: 1 });

  test.each([
    [[second("lognormal(0, 0.1)"), "xol", 0], /Insurer 2 have a tail heavier.*max_loading or a truncated/],
    [[second("lomax(3, 1)", { limit: 1 }), "xol", 0], /Insurer 2.*max_loading/],
    [[second("exponential(2)"), "xol", 0], /Insurer 2.*risk_aversion below 0.5/],
    [[second("gamma(2, 3)"), "quota", 0], /Insurer 2.*risk_aversion below 0.333/],
    [[second("lomax(1, 1)", { max_loading: 1 }), "xol", 0], /Insurer 2 have an infinite mean/],
    [[heavy, "xol", 1e-9], /ambiguity is 1e-9.*Insurer 1.*Set a limit.*ambiguity to 0/],
    [[heavy, "xol", 0, null, 0.1], /reinsurerAversion is 0.1.*Insurer 1/],
    [[example57(), "quota", 0.01, null, 0.01], /only bounded cover.*Insurer 1/],
    [[example57(), "xol", 0.45], /Insurer 1 and Insurer 2 together.*below 0.45\./],
    [[example57(), "xol", 0.45, "gumbel(1.1)"], /together.*below 0.45\./],
    [[example57(), "xol", 0.61, "gaussian(0.5)"], /together.*below 0.6\./],
    [[example57(), "xol", 0.9, "clayton(2)"], /below 0.9\./],
    [[second("uniform(5, 6)").with(1, ["A", 0.5, 0.5, 1, "uniform(0, 1)"]), "xol", 0], /no size.*in common/],
    [[second("exponential(1)", { dependence: "gumbel(2)" }), "xol", 0], /Insurer 1 is comonotonic.*Insurer 2 is not/],
    [[market([[1, "truncated(lognormal(0, 1), 0, 1e4)"]]), "xol", 0], /Insurer 1 is beyond the range.*max_loading/],
  ])("refusal %#", (game, message) => {
    expect(() => solved(...game)("gain")).toBeRefused("#N/A", message);
  });

  test("each remedy works, and so does a game just inside the bound", () => {
    expect(solved(second("truncated(lognormal(0, 1), 0, 20)"), "xol", 0.1)("gain")).toBeGreaterThan(0);
    expect(solved(heavy, "xol", 0)("status")).toBe("max_loading binds");
    const alone = solved(market([[2, "exponential(1)"]]), "xol", 0.999);
    expect(alone("retention")).toBeNear(2 * Math.log(2000), 1e-8);
  });

  test("a cost that returns far out in a copula's tail is not overlooked", () => {
    const table = market(Array(2).fill([2, "lognormal(0, 0.3)"]), { limit: 1000, max_loading: 5 });
    expect(() => solved(table, "xol", 0.5, GUMBEL)("gain")).toBeRefused("#N/A", /too far in its tail/);
  });

  test("comonotonic models must lie on one curve", () => {
    const beliefs = tableOf([{ model: 1, insurer: 2, systemic_severity: "exponential(1.5)" }]);
    expect(() => solved(example57(), "xol", 0, null, 0, beliefs)("gain")).toBeRefused(
      "#N/A",
      /beliefs.*different ways/,
    );
  });
});

describe("BEST_RESPONSE", () => {
  test("meets the closed forms, up to buying nothing", () => {
    const check = (shape, scale, aversion, loading) => {
      const kept = Math.min(1, (1 - (1 + loading) ** (-1 / (shape + 1))) / (aversion * scale));
      expect(RE.BEST_RESPONSE(`gamma(${shape}, ${scale})`, "quota", aversion, loading)).toBeNear(kept, 1e-9);
      expect(RE.BEST_RESPONSE("lomax(2, 1)", "xol", aversion, loading)).toBeNear(Math.log1p(loading) / aversion, 1e-14);
    };
    fc.assert(fc.property(between(0.2, 50), between(0.01, 100), between(0.01, 10), between(0.01, 100), check));
  });

  test("takes a list of claims", () => {
    const claims = [1e6, 2e6, 7e6];
    const kept = RE.BEST_RESPONSE(claims, "quota", 1e-6, 0.4);
    expect(total(claims.map((z) => z * Math.exp(1e-6 * kept * z)))).toBeNear(1.4e7, 1e-11);
  });

  test("keeps nothing of a heavy tail, or when cover is free of loading", () => {
    expect(RE.BEST_RESPONSE(["lognormal(0, 1)", "gamma(2, 1)"], "quota", 0.5, [1, 0])).toEqual([[0], [0]]);
    expect(() => RE.BEST_RESPONSE("lomax(1, 1)", "quota", 0.5, 1)).toBeRefused("#N/A", /severity/);
  });
});
