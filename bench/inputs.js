const { RE } = require("..");

const spaced = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const down = (from, to, count = 100) => spaced(from, to, count).map((value) => [value]);
const across = (from, to, count = 100) => [spaced(from, to, count)];

const lognormal = (run) => `lognormal(10, ${1.2 + run / 1e6})`;
const claims = (run, count = 75_000) => RE.SAMPLE("lognormal(10, 1.2)", count, run);

/** Prepares a run's input outside the time measured. */
const on = (input, work) => (run) => work.bind(null, input(run));

module.exports = { across, claims, down, lognormal, on, spaced };
