import fc from "fast-check";
import { RE } from "../../../src";
import { dot, recordsOf, total, uniforms } from "../../support/helpers";
import { IS_LONG, longTest, runs, sampleOf } from "../../support/long";
import {
  ARRIVALS,
  bookTable,
  costWithCapital,
  plainCosts,
  plainYears,
  SIZES,
  tailOf,
  treatiesTable,
} from "../../support/plain-book";

const LEVEL = 0.95;
const RATE = 0.2;
const SETTINGS = [
  ["level", LEVEL],
  ["cost_of_capital", RATE],
];

const layer = (line, attachment, limit, premium, terms) => ({
  lines: [line],
  share: 1,
  attachment,
  limit,
  premium,
  ...terms,
});

function quoteSheet(programmes) {
  const [header] = treatiesTable([]);
  const rows = Object.entries(programmes).flatMap(([name, treaties]) =>
    treatiesTable(treaties)
      .slice(1)
      .map((row) => [name, ...row]),
  );
  return [["programme", ...header], ...rows];
}

const costOf = (nets) =>
  costWithCapital(
    nets.map((net) => [net, 1 / nets.length]),
    LEVEL,
    RATE,
  );
const netsOf = (years, treaties) => plainCosts(years, treaties).map(({ net }) => net);
const byName = (table) => Object.fromEntries(recordsOf(table).map((row) => [row.option, row]));

describe("on a table of years, against every share in steps of 5%", () => {
  const YEARS = 200;
  const STEPS = Array.from({ length: 21 }, (_, i) => i / 20);

  /** Two layers that overlap, and a third above them, each in a programme of its own. */
  function market(seed) {
    const random = uniforms(seed);
    const years = plainYears([{ arrivals: ARRIVALS.poisson(2), size: SIZES.lomax(2.5, 6) }], YEARS, random);
    const claims = years.flatMap(([{ claims: own }], year) => own.map(({ size }) => [year + 1, size]));
    const gross = netsOf(years, []);
    const quotes = [layer(0, 3, 7, 1, { rates: [1, 1] }), layer(0, 6, 9, 1, { rates: [0] }), layer(0, 15, 200, 1)].map(
      (quote) => {
        const loss = total(plainCosts(years, [quote]).map(({ recoveries }) => recoveries[0])) / YEARS;
        return { ...quote, premium: (0.01 + loss) * (0.9 + 1.4 * random()) };
      },
    );
    const columns = quotes.map((quote) => netsOf(years, [quote]).map((net, year) => net - gross[year]));
    const largest = Math.max(...claims.map(([, size]) => size));
    const figuresAt = (shares) => {
      const nets = Float64Array.from(
        gross,
        (each, y) => each + shares[0] * columns[0][y] + shares[1] * columns[1][y] + shares[2] * columns[2][y],
      ).sort();
      const mean = total(nets) / YEARS;
      const worst = nets.subarray(LEVEL * YEARS);
      const kept = (size) =>
        size -
        dot(
          shares,
          quotes.map((each) => Math.min(each.limit, Math.max(0, size - each.attachment))),
        );
      return {
        cost: mean + RATE * (total(worst) / worst.length - mean),
        max_var: nets[LEVEL * YEARS - 1],
        budget: dot(
          shares,
          quotes.map(({ premium }) => premium),
        ),
        max_retention: Math.max(...[3, 6, 10, 15, largest].filter((size) => size <= largest).map(kept)),
      };
    };
    const all = STEPS.flatMap((a) =>
      STEPS.filter((b) => a + b < 1.001).flatMap((b) => STEPS.map((c) => figuresAt([a, b, c]))),
    );
    const ask = (field, rules) =>
      RE.RENEWAL(
        [
          ["line", "simulated_years"],
          ["L0", YEARS],
        ],
        quoteSheet({ A: [quotes[0]], B: [quotes[1]], C: [quotes[2]] }),
        field,
        [...SETTINGS, ...rules],
        "L0",
        [["year", "loss"], ...claims],
      );
    return { all, figuresAt, ask };
  }

  const LIMITS = [[], ["budget"], ["max_var"], ["max_retention"], ["max_var", "budget", "max_retention"]];

  function check(seed) {
    const { all, figuresAt, ask } = market(seed);
    // Some shares are known to keep these limits.
    const witness = all[Math.floor(uniforms(seed + 1)() * all.length)];
    for (const limits of LIMITS) {
      const rules = limits.map((name) => [name, 1.02 * witness[name] + 0.01]);
      const keeps = (figures) => rules.every(([name, limit]) => figures[name] <= limit * (1 + 1e-9));
      const best = all.filter(keeps).reduce((least, each) => (each.cost < least.cost ? each : least));
      const bought = recordsOf(ask("layers", rules));
      const shares = ["A", "B", "C"].map((name) => bought.find(({ option }) => option === name)?.share ?? 0);
      const own = figuresAt(shares);
      const effect = recordsOf(ask("effect", rules)).map(({ recommended }) => recommended);
      for (const share of shares) expect(STEPS).toContain(share);
      expect(effect[2]).toBeNear(own.max_var, 1e-9);
      expect(effect[4]).toBeNear(own.cost, 1e-9);
      expect(effect[5]).toBeNear(own.max_retention, 1e-9);
      expect(keeps(own)).toBe(true);
      // Shares must save 1% of the premium, and each of them a little more for its trouble.
      expect(own.cost - best.cost).toBeLessThanOrEqual(0.012 * Math.max(own.budget, best.budget) + 1e-9);
    }
  }

  test("the recommendation keeps the limits, and is the cheapest to 1% of its premium", () =>
    fc.assert(fc.property(fc.integer({ min: 1, max: 1e6 }), check), { numRuns: runs(20) }));

  test.each(sampleOf([842_671, 491_577, 431_966], 0.3))("and so it is where single steps stall at a limit (%d)", check);
});

describe("on two modelled lines with annual terms, against a plain simulation", () => {
  const YEARS = 40_000;
  const linesWith = (rate, scale) => [
    { arrivals: ARRIVALS.negbin(rate), size: SIZES.lomax(4.5, scale), small: SIZES.lognormal(2.5, 0.3) },
    { arrivals: ARRIVALS.poisson(2), size: SIZES.lognormal(1, 0.9) },
  ];
  const lines = linesWith(3, 14);
  const PROGRAMMES = {
    Low: [layer(0, 4, 8, 2.6, { rates: [1] }), layer(1, 5, 15, 2.9, { aad: 2 })],
    High: [layer(0, 10, 40, 2.7, { rates: [1] })],
    Shared: [
      { lines: [0, 1], share: 1, quota: 0.3, premium: 12.5, commission: 0.1, aal: 20 },
      { ...layer(0, 7, 14, 2.1, { rates: [0] }), lines: [0, 1] },
    ],
  };
  // A layer under a quota share with an annual limit is settled claim by claim, which is slow.
  const offered = IS_LONG ? PROGRAMMES : { Low: PROGRAMMES.Low, High: PROGRAMMES.High };
  const ask = (field, ...sources) => RE.RENEWAL(bookTable(lines), quoteSheet(offered), field, SETTINGS, ...sources);

  /** The net costs of each programme, and of no cover. */
  function optionsIn(years) {
    const gross = netsOf(years, []);
    const nets = Object.fromEntries(Object.entries(PROGRAMMES).map(([name, each]) => [name, netsOf(years, each)]));
    return { ...nets, "No cover": gross };
  }

  longTest("every programme has the simulation's figures", () => {
    const options = byName(ask("options"));
    for (const [name, nets] of Object.entries(optionsIn(plainYears(lines, YEARS, uniforms(5))))) {
      const plain = tailOf(nets, LEVEL);
      const { mean, capital, var: valueAtRisk, cost } = options[name];
      expect(mean).toBeNear(total(nets) / YEARS, 0, 0.3);
      expect(valueAtRisk).toBeNear(plain.var, 0, 4 * plain.varError);
      expect(mean + capital).toBeNear(plain.tvar, 0, 4 * plain.tvarError);
      expect(cost).toBeNear(mean + RATE * capital, 1e-12);
    }
  });

  longTest("the options' losses under other models differ as the simulation's costs do", () => {
    const models = [linesWith(2, 11), linesWith(3, 18), linesWith(4.5, 14)];
    const draws = models.map(([{ arrivals, size }]) => [arrivals.text, size.text]);
    const range = byName(ask("range_table", "L0", draws));
    const plain = models.map((each, i) => optionsIn(plainYears(each, YEARS, uniforms(i + 1))));
    const meanCost = (name) => total(plain.map((nets) => costOf(nets[name]))) / models.length;
    for (const name of Object.keys(PROGRAMMES)) {
      const difference = range["No cover"].mean_loss - range[name].mean_loss;

      expect(difference).toBeNear(meanCost("No cover") - meanCost(name), 0, 0.1);
    }
  });

  test("models that are the book's own change nothing, and slight changes do not pass for risk", () => {
    const options = recordsOf(ask("options"));
    const least = Math.min(...options.map(({ cost }) => cost));
    const lossesUnder = (step) => {
      const draws = [-2, -1, 1, 2].map((k) => [lines[0].arrivals.text, SIZES.lomax(4.5, 14 + k * step).text]);
      return byName(ask("range_table", "L0", draws));
    };
    for (const [step, tolerance] of [
      [0, 1e-9],
      [0.001, 0.005],
    ]) {
      const range = lossesUnder(step);
      for (const { option, cost } of options) expect(range[option].high_loss).toBeNear(cost - least, 0, tolerance);
      expect(range[options[0].option].best_in).toBe(1);
    }
  });
});
