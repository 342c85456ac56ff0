// The built add-in under the real Office.js, with the tests' stand-in for Excel.
const { findBrowser } = require("../../test/support/find-browser");
const { startSession } = require("../../test/support/session");
const { across, claims, down, lognormal, spaced } = require("../inputs");
const { milliseconds, printTable } = require("../measure");
const { firstScripts } = require("./first-scripts");
const { measureCalls } = require("./measure-calls");
const { benchRenewal } = require("./renewal");

const RUNS = 3;
const SHEET_ROWS = 1_048_576;

const one = (value) => [[value]];
const changeLoss = (loss, budget, beta = one(0.2)) => ["CHANGELOSS_M", [loss, budget, beta]];
const wholeColumn = (rows) => rows.concat(Array(SHEET_ROWS - rows.length).fill([null]));

/** Each job makes fresh calls for each run, so that no cache helps. */
const JOBS = [
  ["A grid of 10,000 cells", (run) => [changeLoss(one(lognormal(run)), down(1000, 20_000), across(0.05, 0.5))]],
  ["5,000 separate calls", (run) => spaced(1000, 20_000, 5000).map((x) => changeLoss(one(lognormal(run)), one(x)))],
  ["A range of 75,000 claims", (run) => [changeLoss(claims(run), one(5000))]],
  ["The same as a whole column", (run) => [changeLoss(wholeColumn(claims(run + RUNS)), one(5000))]],
];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Prints three tables. The site must have been built. */
async function benchHosts() {
  if (!findBrowser()) return console.log("The hosts were not measured: no Chrome, Edge or Chromium was found.\n");
  const session = await startSession();
  try {
    const page = await session.openAddIn();
    await page.waitForFunction(() => window.workbook);
    const rows = [];
    for (const [name, callsOf] of JOBS) {
      const runs = [];
      for (let run = 1; run <= RUNS; run++) runs.push(await measureCalls(page, callsOf(run)));
      const [time, pause, officePause] = ["time", "pause", "officePause"].map((key) => median(runs.map((r) => r[key])));
      rows.push([name, milliseconds(time), milliseconds(pause), milliseconds(officePause)]);
    }
    printTable(["Through Office.js", "Time", "Longest pause", "Office.js alone"], rows);

    await benchRenewal(session, median);

    const scripts = await firstScripts(session);
    const total = scripts.reduce((sum, [, kilobytes]) => sum + kilobytes, 0);
    printTable(
      ["Script before the first answer", "Gzipped"],
      [
        ...scripts.map(([file, kilobytes]) => [file, `${kilobytes.toFixed(0)} KB`]),
        ["In all", `${total.toFixed(0)} KB`],
      ],
    );
  } finally {
    await session.close();
  }
}

module.exports = { benchHosts };
