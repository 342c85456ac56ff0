import { RE } from "../../../src";
import { Refusal } from "../../../src/core/refusal";
import { summarise, total, uniforms } from "../../support/helpers";
import {
  bookTable,
  COPULAS,
  plainCosts,
  plainYears,
  randomRenewal,
  tailOf,
  treatiesTable,
} from "../../support/plain-book";

/** Between them these have every kind of arrivals and of term, a copula, and claims whose order matters. */
const SEEDS = [1, 7, 14];

const book = (...lines) => [["line", "arrivals", "severity", "attritional", "premium"], ...lines];
const rowsOf = ([names, ...rows]) => rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])));

describe("without annual terms on one line", () => {
  test.each([
    [20, "sd"],
    ["negbin(5, 9)", "wang"],
  ])("PROGRAMME gives COMPARE's figures for arrivals %s and the %s principle", (arrivals, principle) => {
    const covers = ["quota(0.3)", "layer(300, 1700)", "threepiece(200, 600)"];
    const severity = "gamma(mean=100, cv=2)";
    const expected = RE.COMPARE(arrivals, severity, covers, principle, 0.2);
    const treaties = [["programme", "cover"], ...covers.map((cover, i) => [`P${i}`, cover])];
    const found = RE.PROGRAMME(book(["A", arrivals, severity]), treaties, null, null, principle, 0.2);
    expect(found[0].slice(1, 10)).toEqual(expected[0].slice(1, 10));
    expected.slice(1).forEach((row, i) => {
      for (let c = 1; c <= 6; c++) expect(found[i + 1][c]).toBeNear(row[c], 1e-6, 1e-9);
      expect([found[i + 1][8], found[i + 1][10], found[i + 1][11]]).toEqual([row[8], 0, 0]);
    });
  });
});

test("TREATY_PRICE gives LAYER_PRICE's figures, on one line or on the same claims split into two", () => {
  const fields = [["expected_loss", "sd", "premium", "rate_on_line", "attach_probability", "exhaust_probability"]];
  const treaties = [
    ["cover", "aad", "aal", "reinstatements"],
    ["30 xs 20", 30, 90, "3@75%"],
  ];
  const ofLayer = [fields[0].with(2, "pure_premium")];
  const severity = "pareto1(1.5, 10)";
  const expectAgreement = (lines, arrivals, tolerance) => {
    const [expected] = RE.LAYER_PRICE(arrivals, severity, 20, 30, ofLayer, 30, 90, 3, 0.75);
    const [found] = RE.TREATY_PRICE(book(...lines.map((each, i) => [`L${i}`, each, severity])), treaties, fields);
    found.forEach((value, i) => expect(value).toBeNear(expected[i], i < 4 ? tolerance : 100 * tolerance));
  };
  expectAgreement([6], 6, 1e-9);
  expectAgreement([2, 4], 6, 1e-6);
  expectAgreement(["negbin(2, 3)", "negbin(4, 6)"], "negbin(6, 9)", 2e-5);
});

test("a corridor with no quote is priced at the premium that meets its own recoveries", () => {
  const table = [
    ["cover", "corridor"],
    ["20 xs 10", "corridor(100%, 200%)"],
  ];
  const [price] = rowsOf(
    RE.TREATY_PRICE(book(["A", 3, "discrete(5, 0.5, 18, 0.5)"]), table, null, null, "expected", 0.25),
  );
  const recovered = (count) => 8 * count - Math.min(Math.max(8 * count - price.premium, 0), price.premium);
  let [mean, mass] = [0, Math.exp(-1.5)];
  for (let count = 1; count < 40; count++) mean += (mass *= 1.5 / count) * recovered(count);
  expect(price.premium).toBeNear(1.25 * mean, 1e-7);
});

test("the expected deficit, the result and the chance of a loss are those of a book that can be counted", () => {
  const lines = book(["A", "binomial(1, 0.1)", "fixed(100)", 20, 50]);
  const treaties = [
    ["cover", "reinstatements", "premium"],
    ["60 xs 40", "1@100%", 10],
  ];
  expect(RE.TREATY_PRICE(lines, treaties, "erd")).toBeNear((0.1 * 40) / 10, 1e-9);
  const [gross, net] = rowsOf(RE.PROGRAMME(lines, treaties));
  expect([gross.var, net.var, net.tvar, net.expected_result]).toEqual(
    [120, 80, 80, 15].map((x) => expect.closeTo(x, 6)),
  );
  expect(net.loss_probability).toBeNear(0.1, 0.01);
});

describe("the standard errors", () => {
  const fields = [["var", "tvar", "var_error", "tvar_error"]];

  test("are at most 0.2%, and match the scatter over seeds about the true values, with a Pareto index of 1.2", () => {
    const lines = book(["A", 2, "pareto1(1.2, 1)"]);
    const treaties = [
      ["cover", "reinstatements", "premium"],
      ["40 xs 10", "1@100%", 2.2],
    ];
    const runs = Array.from(
      { length: 12 },
      (_, seed) => RE.PROGRAMME(lines, treaties, fields, null, null, null, null, null, seed)[0],
    );
    // From a bivariate FFT, as in the reference cases.
    [117.70369, 855.12487].forEach((exact, i) => {
      expect(Math.max(...runs.map((run) => run[i + 2] / run[i]))).toBeLessThan(0.002);
      // The 0.1% and 99.9% points of χ² with 12 degrees of freedom.
      const squares = total(runs.map((run) => ((run[i] - exact) / run[i + 2]) ** 2));
      expect(squares).toBeGreaterThan(2.2);
      expect(squares).toBeLessThan(32.9);
    });
  });

  test.each([
    [5000, "lognormal(mean=1, cv=4)", 0.995],
    ["negbin(300, 2000)", "lomax(2.5, 3)", 0.9999],
    ["binomial(40, 0.9)", "discrete(1, 0.7, 4.3, 0.25, 31, 0.05)", 0.99],
  ])("cover the exact figures of %s claims of %s, under a limit that is never reached", (arrivals, severity, level) => {
    const treaties = [
      ["programme", "cover", "aal", "premium"],
      ["exact", "20 xs 2", null, 10],
      ["simulated", "20 xs 2", 1e6, 10],
    ];
    const [, exact, simulated] = rowsOf(
      RE.PROGRAMME(book(["A", arrivals, severity]), treaties, null, null, null, null, level),
    );
    expect(exact.tvar_error).toBe(0);
    expect(simulated.tvar_error).toBeGreaterThan(0);
    expect(simulated.var).toBeNear(exact.var, 3e-4, 4 * simulated.var_error);
    expect(simulated.tvar).toBeNear(exact.tvar, 0, 4 * simulated.tvar_error);
    expect(simulated.sd).toBeNear(exact.sd, 0.01);
  });
});

test("programmes share their years, so a dearer quote for the same cover moves each figure by just its price", () => {
  const treaties = [
    ["programme", "cover", "aal", "premium"],
    ["Cheap", "20 xs 10", 30, 5],
    ["Dear", "20 xs 10", 30, 6],
  ];
  const [, cheap, dear] = rowsOf(RE.PROGRAMME(book(["A", 4, "lomax(3, 12)"]), treaties));
  for (const field of ["mean", "var", "tvar"]) expect(dear[field] - cheap[field]).toBeNear(1, 1e-6);
  expect([cheap.efficient, dear.beaten_by]).toEqual(["yes", "Cheap"]);
});

test("a figure that does not exist fails alone, and unlimited cover brings it back", () => {
  const treaties = [
    ["programme", "cover", "aad", "premium"],
    ["Limited", "40 xs 10", 5, 30],
    ["Unlimited", "unlimited xs 10", 5, 60],
    ["Unpriced", "unlimited xs 10", null, null],
  ];
  const lines = book(["A", 2, "pareto1(0.9, 1)"]);
  const failures = (row) => ["premium", "mean", "sd", "var", "tvar"].filter((field) => row[field] instanceof Refusal);
  const rows = rowsOf(RE.PROGRAMME(lines, treaties));
  expect(rows.map(failures).map(String)).toEqual(["mean,sd,tvar", "mean,sd,tvar", "", "premium,mean,sd,var,tvar"]);
  expect(rows[0].mean.message).toMatch(/book \(row 2, A\).*infinite/);
  const deductible = RE.LAYER_PRICE(2, "pareto1(0.9, 1)", 10, "unlimited", "expected_loss", 0, 5);
  expect(rows[2].mean).toBeNear(60 + 2 * RE.LEV("pareto1(0.9, 1)", 10) + deductible, 1e-3);
  expect(RE.TREATY_PRICE(lines, treaties, "expected_loss").map(([cell]) => cell instanceof Refusal)).toEqual([
    false,
    true,
    true,
  ]);
});

test("a TVaR keeps the part of the mean that lies far beyond any simulated year", () => {
  const treaties = [
    ["cover", "aal", "premium"],
    ["2 xs 1", 4, 1],
  ];
  const [[mean, tvar]] = RE.PROGRAMME(
    book(["A", 3, "weibull(0.01, 1)"]),
    treaties,
    [["mean", "tvar"]],
    null,
    null,
    null,
    0.5,
  );
  expect(tvar).toBeNear(2 * mean, 1e-3);
});

test.each(SEEDS)("the random programme %d agrees with a plain simulation", (seed) => {
  const [random, level, count] = [uniforms(seed * 7919), 0.9, 6000];
  const { lines, treaties, dependence } = randomRenewal(random);
  const tables = [bookTable(lines), treatiesTable(treaties)];
  const years = plainYears(lines, count, random, COPULAS[dependence]);
  const costs = plainCosts(years, treaties);
  const nets = costs.map(({ net }) => net);
  const [plain, tail] = [summarise(nets), tailOf(nets, level)];

  const [, net] = rowsOf(RE.PROGRAMME(...tables, null, null, null, null, level, dependence));
  expect(net.mean).toBeNear(plain.mean, 0, 4 * plain.meanError);
  expect(net.sd ** 2).toBeNear(plain.variance, 0, 4 * plain.varianceError);
  expect(net.var).toBeNear(tail.var, 0, 4 * Math.hypot(tail.varError, net.var_error));
  expect(net.tvar).toBeNear(tail.tvar, 0, 4 * Math.hypot(tail.tvarError, net.tvar_error));
  treaties.forEach((_, i) => {
    const { mean, meanError } = summarise(costs.map(({ recoveries }) => recoveries[i]));
    expect(RE.TREATY_PRICE(...tables, "expected_loss", i + 1, null, null, dependence)).toBeNear(
      mean,
      0,
      4 * meanError + 1e-3,
    );
  });

  if (seed !== SEEDS[0]) return;
  const parts = rowsOf(RE.ALLOCATE(...tables, null, null, null, null, level, dependence));
  for (const field of ["mean", "tvar"]) expect(total(parts.map((part) => part[field]))).toBeNear(net[field], 1e-9);
  const worst = [...nets.keys()].filter((year) => nets[year] > tail.var);
  parts.forEach(({ tvar }, i) => {
    const values = worst.map((year) => years[year][i]?.gross ?? costs[year].costs[i - lines.length]);
    expect(tvar).toBeNear(summarise(values).mean, 0, 5 * summarise(values).meanError + 1e-3);
  });
});
