const { RE } = require("../..");
const { on } = require("../inputs");

const LINES = [
  ["Fire", 16, 1.4, 500_000, 40e6],
  ["Motor", 11, 2, 400_000, 20e6],
  ["Liability", 5, 1.3, 300_000, 30e6],
];

const modelOf = ([, rate, shape, least, most], busier = 1, lighter = 1) => [
  `negbin(${rate * busier}, ${2 * rate * busier})`,
  `retained(pareto1(${shape * lighter}, ${least}), layer(${most}))`,
];

const BOOK = [["line", "arrivals", "severity"], ...LINES.map((line) => [line[0], ...modelOf(line)])];
const SOURCES = LINES.flatMap((line) => [
  line[0],
  Array.from({ length: 100 }, (_, i) => modelOf(line, 0.8 + 0.004 * i, 0.85 + 0.003 * ((37 * i) % 100))),
]);

/** One premium changes from run to run. */
const treaties = (run) => [
  ["programme", "lines", "cover", "reinstatements", "premium"],
  ["Expiring", "Fire", "17m xs 3m", "3@100%", 4.6e6],
  ["Expiring", "Motor", "8m xs 2m", "2@100%", 0.9e6],
  ["Expiring", "Liability", "18m xs 2m", "1@100%", 1.7e6],
  ["A", "Fire", "7m xs 3m", "4@100%", 2.9e6],
  ["A", "Fire", "30m xs 10m", "1@100%", 3.2e6 + run],
  ["A", "Motor", "8m xs 2m", "2@100%", 0.9e6],
  ["A", "Liability", "28m xs 2m", "1@100%", 2e6],
  ["B", "Fire", "35m xs 5m", "2@100%", 5.1e6],
  ["B", "Motor", "15m xs 5m", "1@100%", 0.4e6],
  ["B", "Liability", "25m xs 5m", "1@100%", 1.3e6],
  ["C", "all", "30m xs 10m", "1@100%", 4e6],
];

const FAST = "sentence details past warning assumptions options layers effect curve past_years lines".split(" ");
const fields =
  (names, assumptions = null) =>
  (quotes) =>
    names.map((name) => RE.RENEWAL(BOOK, quotes, name, assumptions, ...SOURCES));

module.exports = [
  ["RENEWAL, three lines and four programmes, after a changed quote", on(treaties, fields(FAST))],
  ["RENEWAL, the same within a VaR", on(treaties, fields(FAST, [["max_var", "72m"]]))],
  ["RENEWAL, the same with its range under 100 models", on(treaties, fields(["range"]))],
];
