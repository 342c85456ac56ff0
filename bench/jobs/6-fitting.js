const { RE } = require("../..");
const { claims, on } = require("../inputs");

const sized = (count) => (run) => claims(run, count);

/** Claims in the Pareto limit of the Burr, where its search is longest. */
const paretoClaims = (run) => RE.SAMPLE("pareto1(1.5, 25000)", 75_000, run);

/** About `count` clustered claims, dated by the day, at a thousand a year. Each 10 years are simulated apart. */
const listing = (count) => (run) => {
  const rows = Array.from({ length: count / 10_000 }, (_, decade) =>
    RE.HAWKES_PATH("hawkes(500, 60, 20, 10)", "exponential(1)", 10, 100 * run + decade)
      .filter(([time]) => typeof time === "number")
      .map(([time, amount]) => [Math.floor(20_000 + 365.25 * (10 * decade + time)), amount]),
  ).flat();
  return [0, 1].map((k) => rows.map((row) => [row[k]]));
};

const wholeColumns = (run) =>
  listing(10_000)(run).map((cells) => Array.from({ length: 1_048_576 }, (_, row) => cells[row] ?? [0]));

const hawkesFit = ([dates, amounts]) => RE.HAWKES_FIT(dates, amounts);

module.exports = [
  ["FIT, gamma, 75,000 claims", 0, on(claims, (list) => RE.FIT(list, "gamma", "model"))],
  ["FIT, Weibull, 75,000 claims", 0, on(claims, (list) => RE.FIT(list, "weibull", "model"))],
  ["FIT_RANK, 75,000 claims", 3000, on(claims, RE.FIT_RANK)],
  ["FIT_RANK, 750,000 claims", 30_000, on(sized(750_000), RE.FIT_RANK)],
  ["FIT_RANK, 75,000 Pareto claims", 3000, on(paretoClaims, RE.FIT_RANK)],
  ["HAWKES_FIT, 10,000 claims", 1000, on(listing(10_000), hawkesFit)],
  ["HAWKES_FIT, 100,000 claims", 10_000, on(listing(100_000), hawkesFit)],
  ["HAWKES_FIT, 10,000 claims in whole columns", 1000, on(wholeColumns, hawkesFit)],
];
