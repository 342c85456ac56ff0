// Time and memory at the usual size and at ten times that. Each is one first call, in a process of its own.
const { execFileSync } = require("node:child_process");
const { RE } = require("..");
const { across, claims, down, listing, lognormal, lossRun } = require("./inputs");
const { milliseconds, printTable, timed } = require("./measure");
const yearTable = require("./year-table");

/** A name, and a function from the multiple of the usual size to a function, or its name, and its arguments. */
const JOBS = [
  [
    "CHANGELOSS_M, a grid of 10,000 cells",
    (k) => ["CHANGELOSS_M", lognormal(0), down(1000, 40_000, 100 * k), across(0.05, 1)],
  ],
  ["CHANGELOSS_CONTRACT, 75,000 claims", (k) => ["CHANGELOSS_CONTRACT", claims(1, 75_000 * k), 5000, 0.2]],
  ["LAYER_PRICE, 75,000 claims", (k) => ["LAYER_PRICE", 500, claims(1, 75_000 * k), 5e5, 1e6, null, 1e5, null, 2, 1]],
  ["FIT_RANK, 75,000 claims", (k) => ["FIT_RANK", claims(1, 75_000 * k)]],
  ["HAWKES_FIT, 10,000 claims", (k) => ["HAWKES_FIT", ...listing(10_000 * k)(1)]],
  ["CLAIMS, 100,000 rows of valuations", (k) => ["CLAIMS", lossRun(100_000 * k, 20)(1)]],
  ["CLAIMS, 100,000 claims", (k) => ["CLAIMS", lossRun(100_000 * k, 1)(1)]],
  ["SIMULATE, a million claims", (k) => ["SIMULATE", 100, lognormal(0), "layer(1e5)", 10_000 * k, 1, "summary"]],
  [
    "PROGRAMME, 20 programmes on a year table of 100,000 rows",
    (k) => [yearTable.netCosts, yearTable.rows(0, 1e5 * k), 1e5 * k],
  ],
  [
    "core.renewal, 20 programmes on a year table of a million rows",
    (k) => [yearTable.netCostsOfColumns, yearTable.columns(0, 1e6 * k)],
  ],
];

function measureHere(job, multiple) {
  const [name, ...args] = JOBS[job][1](multiple);
  const { time } = timed(() => (RE[name] ?? name)(...args));
  console.log(JSON.stringify([milliseconds(time), `${Math.round(process.resourceUsage().maxRSS / 1024)} MB`]));
}

function benchGrowth(isWanted) {
  const measure = (job, multiple) => JSON.parse(execFileSync(process.execPath, [__filename, `${job}`, `${multiple}`]));
  printTable(
    ["Usual size", "Time", "Peak memory", "Time at 10×", "Memory at 10×"],
    JOBS.flatMap(([name], job) =>
      isWanted(`growth ${name}`) ? [[name, ...measure(job, 1), ...measure(job, 10)]] : [],
    ),
  );
}

if (require.main === module) measureHere(...process.argv.slice(2).map(Number));

module.exports = { benchGrowth };
