import fc from "fast-check";
import { core, RE } from "../../../src";
import { anyLoss, between, column, fieldsOf, summarise, total } from "../../support/helpers";

describe("a claims list", () => {
  test("has the moments that a plain loop gives, on any stretch", () => {
    const amounts = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 70 });
    fc.assert(
      fc.property(amounts, fc.nat(60), fc.nat(60), (list, lo, width) => {
        const inside = list.filter((x) => x > lo && x <= lo + width);
        const expected = [0, 1, 2, 3, 4].map((k) => total(inside.map((x) => (x - lo) ** k)) / list.length);
        expect(core.listing(list).moments(lo, lo + width, lo, 4)).toBeNear(expected, 1e-12);
      }),
    );
  });

  test("keeps its variance when the amounts lie close together far from 0", () => {
    expect(RE.DESCRIBE([1e9 + 1, 1e9 + 2, 1e9 + 3], "variance")).toBeNear(2 / 3, 1e-9);
  });

  test("has the least amount that reaches p as its quantile, whatever the rounding", () => {
    const list = Array.from({ length: 100 }, (_, i) => 100 - i);
    const levels = list.map((amount) => amount / 100);
    expect(RE.QUANTILE(list, levels)).toEqual(column(list));
    expect(RE.QUANTILE(RE.EMPIRICAL(list), levels)).toEqual(column(list));
    expect(
      RE.QUANTILE(
        [
          [1, 0.7],
          [2, 0.1],
          [3, 0.2],
        ],
        0.8,
      ),
    ).toBe(2);
  });

  test("has no density", () => {
    expect(() => RE.DENSITY([1, 2, 5], 1.5)).toBeRefused("#N/A", /loss.*no density/);
  });
});

describe("built losses", () => {
  test("agree with the family that they amount to", () => {
    const same = (built, family) => {
      for (const name of ["CDF", "SURVIVAL", "DENSITY", "LEV"])
        expect(RE[name](built, [3.5, 9, 60])).toBeNear(RE[name](family, [3.5, 9, 60]), 1e-11);
      for (const name of ["QUANTILE", "TVAR"])
        expect(RE[name](built, [0.01, 0.7, 1 - 1e-12])).toBeNear(RE[name](family, [0.01, 0.7, 1 - 1e-12]), 1e-11);
      expect(RE.DESCRIBE(built)).toBeNear(RE.DESCRIBE(family), 1e-10);
    };
    same("scaled(gamma(2, 1), 3)", "gamma(2, 3)");
    same("shifted(lomax(4, 3), 3)", "pareto1(4, 3)");
    same("truncated(exponential(2), 3)", "gpd(0, 2, 3)");
    same("mixture(0.3, weibull(0.8, 5), 0.7, weibull(0.8, 5))", "weibull(0.8, 5)");
    same(`splice(exponential(4), gpd(0, 4, 5), 5, exp(-5/4))`, "exponential(4)");
    same("ceded(lognormal(2, 1), quota(1/e))", "lognormal(1, 1)");
  });

  test("keep their atoms exact", () => {
    const layer = "ceded(exponential(1), layer(1, 2))";
    expect(RE.CDF(layer, [-1e-9, 0, 2])).toBeNear(column([0, 1 - Math.exp(-1), 1]), 1e-14);
    expect(RE.QUANTILE(layer, [0.6, 0.96])).toEqual(column([0, 2]));
    expect(RE.QUANTILE("retained(exponential(1), layer(1, 2))", [0.7, 0.94])).toEqual(column([1, 1]));
    expect(RE.QUANTILE("mixture(0.5, uniform(0, 1), 0.5, uniform(5, 6))", 0.5)).toBe(1);
    expect(RE.CDF("truncated(listing(1, 2, 3, 4), 2, 3)", 2)).toBe(0.5);
  });

  test("have the tail that is left after the contract", () => {
    expect(RE.DESCRIBE("retained(pareto1(0.5, 1), layer(4))", "mean")).toBeNear(3, 1e-12);
    expect(
      RE.DESCRIBE(
        "retained(pareto1(0.5, 1), tower(layer(4, share=0.1), layer(4, share=0.2), layer(4, share=0.7)))",
        "mean",
      ),
    ).toBeNear(3, 1e-12);
    expect(() => RE.DESCRIBE("retained(pareto1(0.5, 1), layer(4, 100))", "mean")).toBeRefused("#N/A", /infinite/);
    expect(RE.DESCRIBE("mixture(0, lomax(0.5, 1), 1, fixed(3))", "mean")).toBe(3);
  });

  test("split a loss into ceded and retained parts that add up", () => {
    fc.assert(
      fc.property(anyLoss, between(0.1, 5), between(0.1, 5), (loss, a, b) => {
        for (const contract of [
          `layer(${a}, ${b}, 0.8)`,
          `threepiece(${a}, ${a + b})`,
          `chain(franchise(${a + b}), quota(0.3))`,
        ]) {
          const means = [RE.CEDED(loss, contract), RE.RETAINED(loss, contract)].map((part) =>
            RE.DESCRIBE(part, "mean"),
          );
          expect(total(means)).toBeNear(RE.DESCRIBE(loss, "mean"), 1e-10);
        }
      }),
    );
  });

  test("match a simulation where the retained loss falls as the claim grows", () => {
    const kept = RE.SAMPLE("lognormal(0, 1)", 50_000, 5).map(([z]) => Math.min(z, Math.max(0, (3 - z) / 2)));
    const simulated = summarise(kept);
    const model = "retained(lognormal(0, 1), threepiece(1, 3))";
    const { mean, variance } = fieldsOf(RE.DESCRIBE(model));
    expect(mean).toBeNear(simulated.mean, 0, 4 * simulated.meanError);
    expect(variance).toBeNear(simulated.variance, 0, 4 * simulated.varianceError);
    expect(RE.CDF(model, 0.5)).toBeNear(RE.CDF("lognormal(0, 1)", 0.5) + RE.SURVIVAL("lognormal(0, 1)", 2), 1e-13);
  });

  test.each([
    ["mixture(0.5, fixed(1), 0.4, fixed(2))", /weights sum to 0.9/],
    ["truncated(uniform(0, 1), 2, 3)", /no probability/],
    ["truncated(exponential(1), 0, 0)", /max is 0/],
    ["splice(pareto1(2, 10), exponential(1), 5, 0.1)", /body has no probability/],
    ["scaled(exponential(1), -1)", /factor is -1/],
  ])("refuse %s", (text, message) => {
    expect(() => RE.CDF(text, 1)).toBeRefused("#VALUE!", message);
  });
});
