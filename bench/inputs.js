const { RE } = require("..");

const spaced = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const down = (from, to, count = 100) => spaced(from, to, count).map((value) => [value]);
const across = (from, to, count = 100) => [spaced(from, to, count)];

const lognormal = (run) => `lognormal(10, ${1.2 + run / 1e6})`;
const claims = (run, count = 75_000) => RE.SAMPLE("lognormal(10, 1.2)", count, run);

/** About `count` clustered claims, dated by the day, at a thousand a year. Each 10 years are simulated apart. */
const listing = (count) => (run) => {
  const rows = Array.from({ length: count / 10_000 }, (_, decade) =>
    RE.HAWKES_PATH("hawkes(500, 60, 20, 10)", "exponential(1)", 10, 100 * run + decade)
      .filter(([time]) => typeof time === "number")
      .map(([time, amount]) => [Math.floor(20_000 + 365.25 * (10 * decade + time)), amount]),
  ).flat();
  return [0, 1].map((k) => rows.map((row) => [row[k]]));
};

/** A loss run of so many rows, in which each claim has one for each of its valuations. */
const lossRun = (rows, valuations) => (run) => {
  const yearEnds = Array.from({ length: valuations }, (_, age) => `${2006 + age}-12-31`);
  const table = [["Claim no", "Date of loss", "Valuation date", "Paid", "Outstanding", "Incurred"]];
  for (let i = 0; i < rows / valuations; i++) {
    const number = `C${i}`;
    const amount = 50_000 * (((i + run + 1) * Math.SQRT2) % 1) ** (-1 / 1.5);
    yearEnds.forEach((yearEnd, age) => {
      const paid = Math.round((amount * age) / valuations);
      const outstanding = Math.round((amount - paid) * (1 + ((i + age) % 5) / 10));
      table.push([number, 36_526 + ((37 * i) % 2192), yearEnd, paid, outstanding, paid + outstanding]);
    });
  }
  return table;
};

/** Prepares a run's input outside the time measured. */
const on = (input, work) => (run) => work.bind(null, input(run));

module.exports = { across, claims, down, listing, lognormal, lossRun, on, spaced };
