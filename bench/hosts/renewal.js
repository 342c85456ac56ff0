// A changed quote in the browser workbook, on a renewal of two listings and a table of 10,000 years.
require("tsx/cjs");

const { renewalData, TABLE_YEARS } = require("../../test/support/renewal");
const { buildRenewal, KEEN, typeQuotes } = require("../../test/support/renewal-flow");
const { drivePane } = require("../../test/taskpane/driver");
const { milliseconds, printTable } = require("../measure");

const RUNS = 5;
const COPIES = 5;

/** The test's years several times over, each time a little larger. */
function storms() {
  const [header, ...rows] = renewalData().storm;
  const copies = Array.from({ length: COPIES }, (_, copy) =>
    rows.map(([year, event, loss]) => [year + copy * TABLE_YEARS, event + copy * rows.length, loss * (1 + copy / 100)]),
  );
  return { table: [header, ...copies.flat()], years: COPIES * TABLE_YEARS };
}

/** Runs in the page. Changes a premium, and gives the milliseconds until each result has come. */
async function timeChange([address, premium]) {
  const sheet = (name) => window.univerAPI.getActiveWorkbook().getSheetByName(name);
  const inPane = () => document.querySelector("section[aria-label=Answer] p").textContent;
  const onSheet = () => sheet("Decision").getRange("A1:A8").getValues().join();
  const isDone = () =>
    document.querySelector("section[aria-label=Actions] [role=status]").textContent === "Calculated.";
  const [pane, cells] = [inPane(), onSheet()];
  const start = performance.now();
  const until = async (holds) => {
    while (!holds()) await new Promise((resolve) => setTimeout(resolve, 20));
    return performance.now() - start;
  };
  sheet("Quotes").getRange(address).setValue(premium);
  const times = await Promise.all([until(() => inPane() !== pane), until(() => onSheet() !== cells)]);
  return [...times, await until(isDone)];
}

/** tsx puts calls of a helper of its own into the functions that the tests' driver sends to the page. */
function withHelperOfTsx(session) {
  const openWorkbook = ({ prepare, ...options }) =>
    session.openWorkbook({
      ...options,
      async prepare(page) {
        await page.addInitScript("globalThis.__name = (named) => named;");
        await prepare(page);
      },
    });
  return { ...session, openWorkbook };
}

async function benchRenewal(session, median) {
  const user = await drivePane(withHelperOfTsx(session), "browser");
  await buildRenewal(user, storms());
  const row = await typeQuotes(user, KEEN);
  await user.pane
    .getByText(/“Keen”/)
    .first()
    .waitFor();
  await user.calculated();
  const runs = [];
  for (let run = 1; run <= RUNS; run++)
    runs.push(await user.page.evaluate(timeChange, [`E${row}`, KEEN[0].Premium - 50_000 * run]));
  await user.page.context().close();
  const names = ["The recommendation, in the pane", "The same, on the sheet", "The design and the range too"];
  printTable(
    ["After a changed quote", "Time"],
    names.map((name, i) => [name, milliseconds(median(runs.map((times) => times[i])))]),
  );
}

module.exports = { benchRenewal };
