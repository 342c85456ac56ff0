const { RE } = require("../..");
const { claims, listing, on } = require("../inputs");

/** Claims in the Pareto limit of the Burr, where its search is longest. */
const paretoClaims = (run) => RE.SAMPLE("pareto1(1.5, 25000)", 75_000, run);

const wholeColumns = (run) =>
  listing(10_000)(run).map((cells) => Array.from({ length: 1_048_576 }, (_, row) => cells[row] ?? [0]));

const hawkesFit = ([dates, amounts]) => RE.HAWKES_FIT(dates, amounts);

module.exports = [
  ["FIT_RANK, 75,000 claims", 3000, on(claims, RE.FIT_RANK)],
  ["FIT_RANK, 75,000 Pareto claims", 3000, on(paretoClaims, RE.FIT_RANK)],
  ["HAWKES_FIT, 10,000 claims", 1000, on(listing(10_000), hawkesFit)],
  ["HAWKES_FIT, 10,000 claims in whole columns", 1000, on(wholeColumns, hawkesFit)],
];
