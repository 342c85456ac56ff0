const { RE } = require("../..");
const { on } = require("../inputs");
const { book, programmes, quotes } = require("../renewal");

const oneLine = (count, severity) => (run) => [
  ["line", "arrivals", "severity"],
  ["A", count + run * 1e-9, severity],
];
const TOWER = [
  ["cover", "aad", "reinstatements"],
  ["1m xs 1m", "1m", "5@100%"],
  ["8m xs 2m", null, "2@100%"],
];
/** A Pareto line has no sd, and the benchmark would stop at that cell's refusal. */
const withoutSd = (table) => table.map((row) => row.filter((_, column) => table[0][column] !== "sd"));
const underTower = (lines) => withoutSd(RE.PROGRAMME(lines, TOWER));
/** On few amounts, the VaR needs millions of years to choose between two totals, and the allocation must not wait for it. */
const tabled = (run) => [
  ["line", "arrivals", "severity"],
  ["A", 2 + run * 1e-9, "listing(1000000, 18000000, 19000000)"],
  ["B", "negbin(2, 4)", "listing(3000000, 28000000, 2000000, 1000000, 17000000)"],
];
const LAYER = [
  ["cover", "reinstatements", "premium"],
  ["10m xs 5m", "1@100%", "3m"],
];

const withPremiums = (run) => book(run).map((row, i) => [...row, ["premium", 45e6, 48e6, 14e6][i]]);
const CORRIDOR = [
  ["cover", "commission", "corridor", "reinstatements"],
  ["30% QS", 0.25, "corridor(70%, 80%)", null],
];
const BENEATH_CORRIDOR = [...CORRIDOR, ["5m xs 5m", null, null, "1@100%"]];

module.exports = [
  [
    "TREATY_PRICE, a quota share with a corridor on three lines",
    on(withPremiums, (lines) => withoutSd(RE.TREATY_PRICE(lines, CORRIDOR))),
  ],
  [
    "TREATY_PRICE, a layer beneath that corridor",
    on(withPremiums, (lines) => withoutSd(RE.TREATY_PRICE(lines, BENEATH_CORRIDOR))),
  ],
  ["PRICE_CURVE, 20 quotes on three lines", on(book, (lines) => RE.PRICE_CURVE(lines, quotes))],
  ["TREATY_PRICE, 60 treaties on three lines", on(book, (lines) => withoutSd(RE.TREATY_PRICE(lines, programmes)))],
  [
    "PROGRAMME, 20 programmes on three lines under a Gumbel copula",
    on(book, (lines) => withoutSd(RE.PROGRAMME(lines, programmes, null, null, null, null, null, "gumbel(1.5)"))),
  ],
  ["PROGRAMME, 50 claims a year", on(oneLine(50, "lognormal(mean=100000, cv=3)"), underTower)],
  ["PROGRAMME, 5,000 claims a year", on(oneLine(5000, "lognormal(mean=100000, cv=3)"), underTower)],
  ["PROGRAMME, a Pareto index of 1.2", on(oneLine(5, "pareto1(1.2, 500000)"), underTower)],
  ["OPTIMAL_SHARES, 20 quotes", on(book, (lines) => RE.OPTIMAL_SHARES(lines, quotes, 0.08))],
  ["OPTIMAL_SHARES, 20 programmes", on(book, (lines) => RE.OPTIMAL_SHARES(lines, programmes, 0.08))],
  ["ALLOCATE, two lines of tabled amounts", on(tabled, (lines) => RE.ALLOCATE(lines, LAYER))],
];
