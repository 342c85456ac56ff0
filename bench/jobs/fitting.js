const { RE } = require("../..");
const { claims, listing, lossRun, on } = require("../inputs");

/** Claims in the Pareto limit of the Burr, where its search is longest. */
const paretoClaims = (run) => RE.SAMPLE("pareto1(1.5, 25000)", 75_000, run);

const wholeColumns = (run) =>
  listing(10_000)(run).map((cells) => Array.from({ length: 1_048_576 }, (_, row) => cells[row] ?? [0]));

const hawkesFit = ([dates, amounts]) => RE.HAWKES_FIT(dates, amounts);

const table = (count) => (run) => {
  const [dates] = listing(10_000)(run);
  return [["Date", "Incurred"], ...claims(run, count).map(([amount], i) => [dates[i % dates.length][0], amount])];
};
const listingFields = (rows) => RE.FIT_LISTING(rows, [["arrivals", "severity", "warning"]]);

const nextYearFields = (rows) => RE.NEXT_YEAR(rows, [["arrivals", "severity", "warning", "cost"]]);

/** Claims of 2006 to 2025, whose days are drawn at random. */
const twentyYears = (run) => {
  const days = RE.SAMPLE("uniform(38718, 46023)", 10_000, run + 1);
  return [["Date", "Incurred"], ...claims(run, 10_000).map(([amount], i) => [Math.floor(days[i][0]), amount])];
};
const twentyClustered = (run) => {
  const [header, ...rows] = table(10_000)(run).slice(0, listing(10_000)(run)[0].length);
  return [header, ...rows.map(([day, amount], i) => [38_718 + 2 * (day - 20_000) + (i % 2), amount])];
};

const thousand = (run) => RE.SAMPLE("burr(1.5, 1.5, 1000)", 1000, run);
const clusteredThousand = (run) => listing(10_000)(run).map((cells) => cells.slice(0, 1000));

module.exports = [
  ["CLAIMS, 60,000 rows of valuations", on(lossRun(60_000, 20), (rows) => RE.CLAIMS(rows))],
  ["FIT_LISTING, 10,000 claims", on(table(10_000), listingFields)],
  ["FIT_LISTING, 75,000 claims", on(table(75_000), listingFields)],
  ["FIT_LISTING with its draws, 10,000 claims", on(table(10_000), (rows) => RE.FIT_LISTING(rows, "draws"))],
  ["NEXT_YEAR, 60,000 rows of valuations", on(lossRun(60_000, 20), nextYearFields)],
  [
    "NEXT_YEAR with its draws, 60,000 rows of valuations",
    on(lossRun(60_000, 15), (rows) => RE.NEXT_YEAR(rows, "draws")),
  ],
  ["BACKTEST of 20 years, 10,000 claims", on(twentyYears, (rows) => RE.BACKTEST(rows))],
  ["BACKTEST of 20 years, 10,000 clustered claims", on(twentyClustered, (rows) => RE.BACKTEST(rows))],
  ["Draws of FIT, lognormal, 1,000 claims", on(thousand, (list) => RE.FIT(list, "lognormal", "draws", 400))],
  ["Draws of FIT, Burr, 1,000 claims", on(thousand, (list) => RE.FIT(list, "burr", "draws"))],
  ["Draws of FIT_TAIL, 1,000 claims", on(thousand, (list) => RE.FIT_TAIL(list, 2000, "draws"))],
  ["Draws of HAWKES_FIT, 1,000 claims", on(clusteredThousand, (columns) => RE.HAWKES_FIT(...columns, "draws"))],
  ["FIT_RANK, 75,000 claims", on(claims, RE.FIT_RANK)],
  ["FIT_RANK, 75,000 Pareto claims", on(paretoClaims, RE.FIT_RANK)],
  ["HAWKES_FIT, 10,000 claims", on(listing(10_000), hawkesFit)],
  ["HAWKES_FIT, 10,000 claims in whole columns", on(wholeColumns, hawkesFit)],
];
