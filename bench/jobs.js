// Each job is a name, the time aimed for in milliseconds, and a function from the run's number to the work.
const { RE } = require("..");

const spaced = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const down = (from, to, count = 100) => spaced(from, to, count).map((value) => [value]);
const across = (from, to, count = 100) => [spaced(from, to, count)];

const lognormal = (run) => `lognormal(10, ${1.2 + run / 1000})`;
const claims = (run, count = 75_000) => RE.SAMPLE("lognormal(10, 1.2)", count, run);

/** Prepares the input outside the time measured. */
const on = (input, work) => (run) => work.bind(null, input(run));

const grids = (name, input) => [
  [
    `CHANGELOSS_M, 100 × 100, ${name}`,
    500,
    on(input, (loss) => RE.CHANGELOSS_M(loss, down(1000, 40_000), across(0.05, 1))),
  ],
  [
    `XOL_RETENTION (variance), 100 × 100, ${name}`,
    500,
    on(input, (loss) => RE.XOL_RETENTION(down(2e-6, 2e-5), across(1e-6, 1e-5), 0.03, 1, "variance", loss)),
  ],
  [
    `HAWKES_CONTRACT, 100 × 100, ${name}`,
    2000,
    on(input, (loss) =>
      RE.HAWKES_CONTRACT("hawkes(20, 12, 1e-4)", loss, 1, down(0.1, 1), across(2e-7, 5e-6), "attachment"),
    ),
  ],
];

const JOBS = [...grids("lognormal", lognormal), ...grids("75,000 claims", claims)];

module.exports = { JOBS };
