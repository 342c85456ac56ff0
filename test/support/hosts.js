// The pane in either host, behind one set of helpers.
import { workbookLoaded } from "./session";
import { reopenInPlace, storeWorkbook } from "./stored-workbook";
import { installUniverControls } from "./univer-controls";
import { eventually } from "./workbook";

const SETTINGS_KEY = "cedant.pane";
const CONTROLS = [
  "set select addSheet removeSheets renameSheet insertLines deleteLines protect protectWorkbook edit",
  "read formulas formats charts sheets activeSheet names",
  "save results isCalculating sendEmptyCellsAs",
].flatMap((names) => names.split(" "));

/**
 * Opens the pane on an empty Sheet1. `settings` is the text that the workbook already holds for it, and `view` is short
 * for settings that only name a view: "examples" calculates nothing, and so opens fastest. Resolves to:
 *
 * - `page`, and `pane`, a locator of the pane;
 * - `set(address, rows)`, from the address's corner: a string is text, and `{ formula: "=1+1" }` a formula;
 * - `select(...addresses)`, `addSheet(name)`, `removeSheets()`, which leaves only the first,
 *   `renameSheet(name, newName)`, `protect(on)`, `protectWorkbook(on)` and `edit(on)`;
 * - `insertLines(address)` and `deleteLines(address)`, of whole rows (3:4) or columns (B:B);
 * - `read(address)`, where an empty cell is null and an error its code, `formulas(address)` and `formats(address)`;
 * - `expectCells(address, check)`, which retries `check` on what `read` gives until it passes;
 * - `charts()` of the active sheet, `sheets()`, `activeSheet()` and `names()`;
 * - `settings()`, `reopen()`, which resolves to all of this again for the saved workbook, and `close()`;
 * - in the browser, `reload()`, which is `reopen()` with a new load of the page as well;
 * - in Excel, `results()` of the active sheet's formulas, `isCalculating()` and `sendEmptyCellsAs(value)`.
 *
 * An address may name its sheet. Excel also takes the options `emptyAs` and `uses1904Dates`. Its stand-in keeps cells,
 * names and settings on reopening, and does not rewrite formulas when lines are inserted or a sheet is renamed.
 */
export async function openPane(
  session,
  host,
  { width = 400, height = 800, colorScheme = "light", view, ...rest } = {},
) {
  const { settings = view && JSON.stringify({ version: 1, view, inputs: {} }), locale, ...workbook } = rest;
  const viewport = { width: host === "excel" ? width : width + 900, height };
  const spare = locale ? undefined : session.spare[host].pop();
  await spare?.setViewportSize(viewport);
  await spare?.emulateMedia({ colorScheme, media: null });
  const options = { page: spare, viewport, colorScheme, locale };
  const helpers = await (host === "excel"
    ? openInExcel(session, options, settings, workbook)
    : openInBrowser(session, options, settings, width));

  const { page } = helpers;
  helpers.close = async () => {
    if (locale || page.isClosed()) return page.context().close();
    await page.unrouteAll();
    if (!session.spare[host].includes(page)) session.spare[host].push(page);
  };
  return helpers;
}

async function openInExcel(session, options, settings, workbook) {
  const load = async (page, text, file) => {
    const saved = text === undefined ? {} : { [SETTINGS_KEY]: text };
    // Office.js keeps a copy of the settings there, and would prefer it to the workbook's.
    await page?.evaluate(() => sessionStorage.clear());
    const loaded = await session.openAddIn({ ...options, page, settings: saved, workbook: { ...workbook, file } });
    await loaded.waitForFunction(() => window.workbook);
    return loaded;
  };
  await options.page?.evaluate(() => localStorage.clear());
  options.page?.faults.splice(0);
  const page = await load(options.page, settings);
  const helpers = {
    ...helpersOf(page),
    settings: () => page.evaluate((key) => window.excel.settings[key], SETTINGS_KEY),
  };
  helpers.reopen = async () => {
    await load(page, await helpers.settings(), await helpers.save());
    return helpers;
  };
  return helpers;
}

async function openInBrowser(session, options, settings, paneWidth) {
  let firstLoad;
  options.page?.faults.splice(0);
  const page = await session.openWorkbook({
    ...options,
    async prepare(page) {
      if (!options.page) await page.addInitScript(installUniverControls);
      firstLoad = await page.addInitScript(storeWorkbook, { settings, paneWidth });
    },
  });
  await firstLoad.dispose();
  const helpers = { ...helpersOf(page), settings: () => page.evaluate(() => window.workbook.readSettings()) };
  const kept = () => page.locator("#kept", { hasText: "Kept in this browser" }).waitFor({ state: "attached" });
  helpers.reopen = async () => {
    await kept();
    await page.evaluate(reopenInPlace);
    return helpers;
  };
  helpers.reload = async () => {
    await kept();
    await page.reload();
    await workbookLoaded(page);
    return helpers;
  };
  return helpers;
}

function helpersOf(page) {
  // Cells travel as JSON, since Playwright's own encoding takes seconds over a long listing.
  const control = async (name, args) => {
    const reply = await page.evaluate(
      async ([name, json]) =>
        JSON.stringify(await (window.excel?.book ?? window.univerControls)[name](...JSON.parse(json))),
      [name, JSON.stringify(args)],
    );
    return reply && JSON.parse(reply);
  };
  return {
    ...Object.fromEntries(CONTROLS.map((name) => [name, (...args) => control(name, args)])),
    page,
    pane: page.locator("#pane"),
    expectCells: (address, check) => eventually(async () => check(await control("read", [address]))),
  };
}
