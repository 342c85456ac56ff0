const { cpus } = require("node:os");

function timed(work) {
  const start = performance.now();
  const result = work();
  const time = performance.now() - start;
  const failed = [result].flat(2).find((cell) => cell instanceof Error);
  if (failed) throw failed;
  return { time, result };
}

/** From 4 to 60 runs, as many as take about two seconds. */
const runsFor = (work) => Math.min(60, Math.max(4, Math.round(2000 / timed(work).time)));

/** The first third of the runs only warms up the compiler. */
function medianAfterWarmUp(times) {
  const kept = times.slice(Math.floor(times.length / 3)).sort((a, b) => a - b);
  return kept[kept.length >> 1];
}

/** The median time in milliseconds. `prepare(run)` makes fresh inputs for each run, so that no cache helps, and returns the work. */
function medianTime(prepare) {
  return medianAfterWarmUp(Array.from({ length: runsFor(prepare(0)) }, (_, run) => timed(prepare(run + 1)).time));
}

const milliseconds = (time) => `${Number(time.toPrecision(time < 100 ? 2 : 3)).toLocaleString("en-US")} ms`;

function printTable(header, rows) {
  if (rows.length === 0) return;
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}

const machine = () => `${cpus().length} × ${cpus()[0].model}, Node ${process.version}`;

module.exports = { machine, medianAfterWarmUp, medianTime, milliseconds, printTable, runsFor, timed };
