// Times a few hundred random realistic calls, once each, and counts those that are refused though an answer exists.
const { RE } = require("..");
const { milliseconds, printTable } = require("./measure");
const { realisticCalls } = require("./realistic-calls");

const CALLS = 300;

/** A figure that does not exist, such as the sd of a Pareto of index 1.5, is rightly refused. */
const isWrongRefusal = (cell) => cell instanceof Error && !/is infinite/.test(cell.message);

function run([name, ...args]) {
  const start = performance.now();
  let cells;
  try {
    cells = [RE[name](...args)].flat(2);
  } catch (error) {
    cells = [error];
  }
  return { name, time: performance.now() - start, isRefused: cells.some(isWrongRefusal) };
}

function benchRealisticCalls() {
  const outcomes = realisticCalls(RE, CALLS).map(run);
  const names = [...new Set(outcomes.map(({ name }) => name))].sort();
  printTable(
    ["Random realistic calls", "Number", "Median", "Slowest", "Refused"],
    names.map((name) => {
      const own = outcomes.filter((outcome) => outcome.name === name);
      const times = own.map(({ time }) => time).sort((first, second) => first - second);
      const [median, slowest] = [times[times.length >> 1], times.at(-1)];
      const refused = own.filter(({ isRefused }) => isRefused).length;
      return [name, own.length, milliseconds(median), milliseconds(slowest), refused];
    }),
  );
}

module.exports = { benchRealisticCalls };
