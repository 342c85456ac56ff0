import jStat from "jstat";
import { RE } from "../../../src";
import { example52, example53, example55, example57, GUMBEL, market, solved } from "../../support/game";
import { simpson, spaced } from "../../support/helpers";

const expectRising = (values) => values.slice(1).forEach((value, i) => expect(value).toBeGreaterThan(values[i]));
const expectFalling = (values) => expectRising(values.toReversed());
const ofInsurer = (results, k) => results.map((each) => each[k]);
const WEIGHTS = [0, 0.25, 0.5, 0.75, 1];

describe("Example 5.2", () => {
  const gammas = (count) => spaced(0, 1, count).map((t) => ({ shape: 1.5 + t / 2, scale: 1 + t / 4, rate: 2 + t / 2 }));

  test.each([
    [2, 0],
    [2, 0.15],
    [7, 0.04],
    [100, 0.002],
  ])("%i insurers at ambiguity %f meet the closed form", (count, ambiguity) => {
    const models = gammas(count);
    const table = market(models.map(({ shape, scale, rate }) => [rate, `gamma(${shape}, ${scale})`]));
    const field = solved(table, "quota", ambiguity);
    const kept = field("retention");
    const mean = (of) => jStat.mean(models.map(of));
    const shape = mean((each) => each.shape);
    const scale = 1 / (mean((each) => 1 / each.scale) - ambiguity * (count - jStat.sum(kept)));
    const logConstant = mean((each) => Math.log(each.rate / each.scale ** each.shape) - jStat.gammaln(each.shape));
    const rate = scale ** shape * Math.exp(jStat.gammaln(shape) + logConstant);

    expect(field("systemic_rate")).toBeNear(rate, 1e-9);
    for (const x of [0.1, 2, 30]) {
      expect(RE.STACKELBERG_DENSITY(table, "quota", ambiguity, x)).toBeNear(jStat.gamma.pdf(x, shape, scale), 1e-9);
    }
    const loadings = field("loading");
    models.forEach((own, k) => {
      const base = 1 - kept[k] * 0.5 * own.scale;
      const rest =
        (0.5 * (1 + own.shape) * own.scale * (1 - kept[k])) / base ** (own.shape + 2) +
        (shape * scale * rate) / (own.shape * own.scale * own.rate);
      expect(rest).toBeNear(base ** -(own.shape + 1), 1e-8);
      expect(loadings[k]).toBeNear(base ** -(own.shape + 1) - 1, 1e-10);
    });
  });

  test("Figure 1: ambiguity, and trust in the heavier model, move the density to larger losses", () => {
    const at = (x, weight, ambiguity) => RE.STACKELBERG_DENSITY(example52(weight), "quota", ambiguity, x);
    expectRising([0, 0.075, 0.15].map((ambiguity) => at(6, 0.5, ambiguity)));
    expectFalling([0, 0.075, 0.15].map((ambiguity) => at(0.7, 0.5, ambiguity)));
    expectRising(WEIGHTS.map((weight) => at(6, weight, 0.1)));
    expect(at(8, 1, 0.1)).toBeGreaterThan(jStat.gamma.pdf(8, 2, 1.25));
  });

  test("Figure 2: the rate rises with both, and a grid fills from one formula", () => {
    const ambiguities = spaced(0, 0.3, 7);
    const rates = RE.STACKELBERG(example52(), "quota", ambiguities, "systemic_rate").flat();
    expect(rates).toEqual(ambiguities.map((ambiguity) => solved(example52(), "quota", ambiguity)("systemic_rate")));
    expectRising(rates);
    expectRising([0.25, 0.5, 0.75, 1].map((weight) => solved(example52(weight), "quota", 0.1)("systemic_rate")));
  });
});

describe.each([
  ["Figures 3 and 4", example53, "quota"],
  ["Figures 5 and 6", example55, "xol"],
])("%s", (_, example, contract) => {
  test("retentions and loadings rise with the weight and with ambiguity", () => {
    const byWeight = [0, 0.5, 1].map((weight) => solved(example(weight), contract, 0.05, GUMBEL));
    const byAmbiguity = [0, 0.05, 0.1].map((ambiguity) => solved(example(), contract, ambiguity, GUMBEL));
    for (const games of [byWeight, byAmbiguity]) {
      for (const name of ["retention", "loading"]) {
        const results = games.map((field) => field(name));
        for (const k of [0, 1]) expectRising(ofInsurer(results, k));
      }
    }
  });

  test("ambiguity moves the joint density to the upper right", () => {
    const along = (x) => RE.STACKELBERG_DENSITY(example(), contract, [0, 0.05, 0.1], x, x, GUMBEL).flat();
    expectFalling(along(0.7));
    expectRising(along(7));
  });
});

test("Figure 6: the logarithm of the joint density bends by the ambiguity at each retention", () => {
  const retentions = solved(example55(), "xol", 0.1, GUMBEL)("retention");
  const bend = (k, at) => {
    const points = [-1e-5, 0, 1e-5].map((step) => [2, 2].with(k, at + step));
    const logs = points.map(([x, y]) => Math.log(RE.STACKELBERG_DENSITY(example55(), "xol", 0.1, x, y, GUMBEL)));
    return (logs[0] - 2 * logs[1] + logs[2]) / 1e-5;
  };
  retentions.forEach((retention, k) => {
    expect(bend(k, retention)).toBeNear(0.1, 1e-3);
    expect(bend(k, retention + 0.1)).toBeNear(0, 0, 1e-4);
  });
});

describe("Example 5.7", () => {
  test("Figure 7: the tail is lifted past each retention, and falls as before past the limits", () => {
    const slope = (table, ambiguity, x) => {
      const [here, next] = RE.STACKELBERG_DENSITY(table, "xol", ambiguity, [x, x + 0.01]).flat();
      return Math.log(next / here) / 0.01;
    };
    const [open, capped] = [example57(), example57(0.5, { limit: 1 })];
    const retentions = [0, 0.075, 0.15].map((ambiguity) => solved(open, "xol", ambiguity)("retention"));
    const [first, second] = retentions[2];
    expect([1, 5, 20].map((x) => slope(open, 0, x))).toBeNear([-0.9, -0.9, -0.9], 1e-9);
    expect([1, (first + second) / 2, 20].map((x) => slope(open, 0.15, x))).toBeNear([-0.9, -0.75, -0.6], 1e-9);
    expect([1, 2.5, 20].map((x) => slope(capped, 0.15, x))).toBeNear([-0.9, -0.6, -0.9], 1e-9);
    for (const k of [0, 1]) expectRising(ofInsurer(retentions, k));
    for (const each of retentions) expect(each[1]).toBeLessThan(each[0]);
  });

  test("Figure 8: what each insurer buys as the limit grows", () => {
    const along = (ambiguity, name) =>
      [0.5, 1, 2, 4, 6].map((limit) => solved(example57(0.5, { limit }), "xol", ambiguity)(name));
    for (const ambiguity of [0, 0.05, 0.1]) expectRising(ofInsurer(along(ambiguity, "loading"), 0));
    expectFalling(ofInsurer(along(0, "retention"), 1));
    expectRising(ofInsurer(along(0, "premium"), 1));
    expectRising(ofInsurer(along(0.1, "loading"), 1).slice(1));
    const premiums = ofInsurer(along(0.1, "premium"), 0);
    expect(Math.max(...premiums)).toBeGreaterThan(Math.max(premiums[0], premiums[4]));
  });

  test.each(["comonotonic", "independent", GUMBEL])("a vast limit is no limit, when %s", (dependence) => {
    const [open, capped] = [{}, { limit: 1e12 }].map((all) => solved(example57(0.5, all), "xol", 0.1, dependence));
    for (const name of ["retention", "premium", "gain"]) expect(capped(name)).toBeNear(open(name), 1e-7);
  });
});

describe.each(["comonotonic", "independent", GUMBEL])("section 6, when %s", (dependence) => {
  const table = example57(0.5, { limit: 1 });
  const at = (ambiguity, aversion) => solved(table, "xol", ambiguity, dependence, aversion);

  test("the risk-neutral and the ambiguity-neutral reinsurer are limits", () => {
    for (const name of ["retention", "gain", "systemic_rate"]) {
      expect(at(0.1, 1e-9)(name)).toBeNear(at(0.1, 0)(name), 1e-7);
      expect(at(1e-9, 0.1)(name)).toBeNear(at(0, 0.1)(name), 1e-7);
    }
    expect(at(1e-12, 0)("gain")).toBeNear(at(0, 0)("gain"), 1e-9);
  });

  test("loadings rise with the reinsurer's risk aversion", () => {
    const loadings = [0, 0.1, 0.2].map((aversion) => at(0.1, aversion)("loading"));
    for (const k of [0, 1]) expectRising(ofInsurer(loadings, k));
  });

  test("the density integrates to 1", () => {
    const [second, first] = at(0.1, 0.2)("retention").toSorted();
    const edges = [0, second, first, second + 1, first + 1, 8, 40].sort((a, b) => a - b);
    const density = (x) => RE.STACKELBERG_DENSITY(table, "xol", 0.1, x, null, dependence, 0.2);
    const parts = edges.slice(1).map((edge, i) => simpson(density, edges[i], edge, 40));
    expect(jStat.sum(parts)).toBeNear(1, 2e-5);
  });
});
