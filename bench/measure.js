const { cpus } = require("node:os");

const RUNS = 5;

/** The median time in milliseconds. `prepare(run)` makes fresh inputs for each run, so that no cache helps, and returns the work. */
function medianTime(prepare, runs = RUNS) {
  const times = Array.from({ length: runs + 1 }, (_, run) => {
    const work = prepare(run);
    const start = performance.now();
    const result = work();
    const elapsed = performance.now() - start;
    const failed = [result].flat(2).find((cell) => cell instanceof Error);
    if (failed) throw failed;
    return elapsed;
  });
  // The first run only warms up the compiler.
  return times.slice(1).sort((a, b) => a - b)[runs >> 1];
}

const milliseconds = (time) => `${Number(time.toPrecision(time < 100 ? 2 : 3)).toLocaleString("en-US")} ms`;

function printTable(header, rows) {
  for (const row of [header, header.map(() => "---")]) console.log(`| ${row.join(" | ")} |`);
  for (const row of rows) console.log(`| ${row.join(" | ")} |`);
  console.log();
}

const machine = () => `${cpus().length} × ${cpus()[0].model}, Node ${process.version}`;

module.exports = { machine, medianTime, milliseconds, printTable };
