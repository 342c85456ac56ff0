import { RE } from "../../../src";
import { column, fieldsOf, recordsOf, spaced, summarise, total } from "../../support/helpers";
import { longTest } from "../../support/long";

const SEVERITY = "lognormal(mean=100, cv=1.5)";

describe("COMPARE", () => {
  test.each(["poisson(8)", "negbin(8, 20)", "binomial(20, 0.4)", "hawkes(5, 6, 0.02, 1)"])(
    "agrees with SIMULATE under %s, within the standard errors",
    (arrivals) => {
      const [contract, years, level] = ["chain(layer(200, 600), quota(0.2))", 40_000, 0.98];
      const [gross, row] = recordsOf(RE.COMPARE(arrivals, SEVERITY, contract, "expected", 0.3, level));
      const simulated = recordsOf(RE.SIMULATE(arrivals, SEVERITY, contract, years, 4));
      const expectMean = (value, of) => {
        const { mean, meanError } = summarise(simulated.map(of));
        expect(value).toBeNear(mean, 0, 4 * meanError);
      };
      expectMean(row.premium, ({ ceded }) => 1.3 * ceded);
      for (const [figures, cost] of [
        [gross, (year) => year.gross],
        [row, ({ net }) => net + row.premium],
      ]) {
        expectMean(figures.mean, cost);
        expectMean(figures.sd ** 2, (year) => (cost(year) - figures.mean) ** 2);
        expectMean(level, (year) => Number(cost(year) <= figures.var));
        expectMean(figures.tvar, (year) => figures.var + Math.max(0, cost(year) - figures.var) / (1 - level));
      }
      expect(row.capital_freed).toBeNear(gross.var - gross.mean - (row.var - row.mean), 1e-12);
      expect(row.cost_of_capital).toBeNear((row.mean - gross.mean) / row.capital_freed, 1e-12);
    },
  );

  test("a quote replaces the principle, and a dearer quote for the same cover is beaten", () => {
    const offers = [
      ["Contract", "Quote"],
      ["layer(300)", 500],
      ["layer(attachment=300)", null],
      [null, null],
    ];
    const [gross, dear, priced] = recordsOf(RE.COMPARE(8, SEVERITY, offers, "expected", 0.3));
    expect([gross.premium, dear.premium, dear.efficient, priced.efficient]).toEqual([0, 500, "no", "yes"]);
    expect(dear.var - priced.var).toBeNear(500 - priced.premium, 1e-9);
    expect(dear.beaten_by).toBe(priced.contract);
  });

  test("a limited layer frees capital even where the mean is infinite", () => {
    const [gross, row] = recordsOf(RE.COMPARE(3, "pareto1(0.9, 10)", "layer(100, 1000)", "expected", 0.3));
    const margin = (0.3 * 3 * 10 ** 0.9 * (1100 ** 0.1 - 100 ** 0.1)) / 0.1;
    expect(row.mean).toBeRefused("#N/A", /mean is infinite/);
    expect(row.capital_freed).toBeNear(gross.var - row.var + margin, 1e-9);
    expect(row.cost_of_capital).toBeNear(margin / row.capital_freed, 1e-9);
  });

  test("takes the optimisers' contracts, and a bad one fails only its own row", () => {
    const contracts = [
      RE.HAWKES_CONTRACT("hawkes(5, 6, 0.02)", SEVERITY, 1, 0.3, 0.0005, "contract"),
      RE.CHANGELOSS_CONTRACT(SEVERITY, 20, 0.2, "contract"),
      "layr(300)",
    ];
    const rows = recordsOf(RE.COMPARE(8, SEVERITY, column(contracts), "sd", 0.2));
    expect(rows.slice(1, 3).map(({ tvar }) => tvar < rows[0].tvar)).toEqual([true, true]);
    expect(rows[3].premium).toBeRefused("#VALUE!", /layer/);
  });
});

describe("OPTIMAL_LAYER", () => {
  longTest.each([
    [4, SEVERITY, 60, "expected", 0.3, "tvar"],
    [4, SEVERITY, 25, "sd", 0.15, "var"],
    ["negbin(3, 6)", "lomax(2.5, 150)", 40, "variance", 0.001, "sd"],
    [2, "discrete(20, 0.6, 100, 0.3, 400, 0.08, 1500, 0.02)", 45, "expected", 0.5, "var"],
  ])(
    "no layer on a fine grid beats it: %s, %s, %d, %s, %d, %s",
    (arrivals, severity, budget, principle, loading, risk) => {
      const best = fieldsOf(RE.OPTIMAL_LAYER(arrivals, severity, budget, principle, loading, null, risk, 0.99));
      const layers = spaced(0, 1500, 31).flatMap((attachment) =>
        [...spaced(Math.log(40), Math.log(8000), 16).map(Math.exp), "unlimited"].map((limit) =>
          RE.LAYER(attachment, limit),
        ),
      );
      const price = (layer) => RE.PREMIUM(RE.COMPOUND(arrivals, RE.CEDED(severity, layer)), principle, loading);
      const affordable = layers.filter((layer) => price(layer) <= budget && price(layer) > 0.6 * budget);
      const [, own, ...others] = recordsOf(
        RE.COMPARE(arrivals, severity, column([best.contract, ...affordable]), principle, loading, 0.99),
      );
      expect(best.premium).toBeLessThanOrEqual(budget * (1 + 1e-12));
      expect(own[risk]).toBeNear(best.risk, 1e-9);
      expect(others.length).toBeGreaterThan(20);
      expect(best.risk).toBeLessThanOrEqual(Math.min(...others.map((row) => row[risk])) * (1 + 1e-6));
    },
  );

  test.each(["var", "tvar"])("for one claim the %s-optimal attachment has survival 1 / (1 + loading)", (risk) => {
    const best = fieldsOf(RE.OPTIMAL_LAYER("binomial(1, 1)", SEVERITY, "unlimited", "expected", 0.4, null, risk, 0.99));
    expect(RE.SURVIVAL(SEVERITY, best.attachment)).toBeNear(1 / 1.4, 1e-4);
    if (risk === "var") expect(best.attachment + best.limit).toBeNear(RE.QUANTILE(SEVERITY, 0.99), 1e-4);
    else expect(best.limit).toBe("unlimited");
  });

  test("a column of budgets is a frontier, which flattens once more cover is not worth its price", () => {
    const rows = recordsOf(RE.OPTIMAL_LAYER(4, SEVERITY, column([10, 50, 200, 2000, 4000]), "expected", 3));
    expect(rows.slice(1, 4).map(({ risk }, i) => risk < rows[i].risk)).toEqual([true, true, true]);
    expect(rows[4].risk).toBe(rows[3].risk);
    expect([rows[0].status, rows[4].status]).toEqual(["the budget is spent", expect.stringMatching(/is left/)]);
  });

  test("of the layers above the VaR, which all tie, it takes the lowest", () => {
    const best = fieldsOf(RE.OPTIMAL_LAYER(3, "pareto1(1.1, 10)", 20, "expected", 0.3));
    expect(best.risk).toBeNear(best.gross_risk + 20 - 20 / 1.3 / 0.005, 2e-6);
    expect(best.attachment).toBeNear(RE.QUANTILE("compound(3, pareto1(1.1, 10))", 0.995), 0.02);
    expect(best.status).toMatch(/tie with it, and this is the lowest/);
  });

  test("for one claim, a minimum rate on line gives the lowest layer of the widest limit that the budget buys", () => {
    // A layer that ends below the VaR of 342 takes its whole limit off the TVaR, and no layer can take off more.
    const terms = ["binomial(1, 1)", "pareto1(1.5, 10)", 5, "expected", 0.3, null, "tvar", 0.995];
    const best = fieldsOf(RE.OPTIMAL_LAYER(...terms, 0.05));
    expect([best.limit, best.premium, best.risk]).toBeNear([100, 5, best.gross_risk - 100 + 5], 1e-5);
    expect(RE.PREMIUM(terms[1], "expected", 0.3, best.contract)).toBeNear(5, 2e-3);
    expect(best.status).toMatch(/tie with it/);
    expect(() => RE.OPTIMAL_LAYER(...terms, 5)).toBeRefused("#VALUE!", /^minRateOnLine/);
  });

  test("the same layer is found in any unit of money", () => {
    const solve = (unit) => RE.OPTIMAL_LAYER(4, RE.SCALED(SEVERITY, unit), 60 * unit, "expected", 0.3, "risk") / unit;
    expect(solve(1e7)).toBeNear(solve(1e-4), 1e-6);
  });

  test("ignoring clustering understates the tail, and buys too little", () => {
    const hawkes = "hawkes(2, 12, 0.075)";
    const rate = RE.HAWKES_MOMENTS(hawkes, SEVERITY, 1, "expected_count");
    const [naive, aware] = [rate, hawkes].map((arrivals) =>
      fieldsOf(RE.OPTIMAL_LAYER(arrivals, SEVERITY, "unlimited", "expected", 3, null, "tvar", 0.99)),
    );
    const [, judged] = recordsOf(RE.COMPARE(hawkes, SEVERITY, naive.contract, "expected", 3, 0.99));
    expect(judged.tvar).toBeGreaterThan(1.3 * naive.risk);
    expect(judged.tvar).toBeGreaterThan(1.1 * aware.risk);
    expect(aware.attachment).toBeLessThan(naive.attachment);
  });
});

describe("SIMULATE", () => {
  const simulate = (...rest) => RE.SIMULATE(3, SEVERITY, "layer(100)", ...rest);

  test("a seed gives the same years in every release, and more years only add to them", () => {
    expect(simulate(2, 7)).toEqual([
      ["year", "gross", "ceded", "net"],
      [1, 148.097859786, 11.611015099, 136.486844687],
      [2, 271.183832481, 107.732906434, 163.450926047],
    ]);
    expect(simulate(50, 7).slice(0, 3)).toEqual(simulate(2, 7));
    expect(simulate(2, 8)).not.toEqual(simulate(2, 7));
  });

  test("the summary is that of the years", () => {
    const [mean, error] = recordsOf(simulate(500, 1, "summary"));
    const ceded = recordsOf(simulate(500, 1)).map((year) => year.ceded);
    expect(mean.ceded).toBeNear(total(ceded) / 500, 1e-10);
    expect(error.ceded).toBeNear(Math.sqrt(summarise(ceded).variance / 499), 1e-10);
  });

  test("a summary gives the statistics that exist when the variance does not", () => {
    const [mean, error] = recordsOf(RE.SIMULATE(3, "pareto1(1.9, 1)", "layer(2, 2)", 2000, 1, "summary"));
    expect(mean.ceded).toBeNear((3 * (2 ** -0.9 - 4 ** -0.9)) / 0.9, 0, 4 * error.ceded);
    expect(mean.gross).toBeNear(mean.ceded + mean.net, 1e-12);
    expect(error.gross).toBeRefused("#N/A", /variance is infinite/);
  });

  test("a table too large for Excel is refused", () => {
    expect(() => simulate(200_000)).toBeRefused("#VALUE!", /^years.*5 MB/);
  });
});
