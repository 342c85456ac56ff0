// The pane in either host, behind one set of helpers.
import { workbookLoaded } from "./session";
import { installUniverControls } from "./univer-controls";
import { eventually } from "./workbook";

export const HOSTS = ["excel", "browser"];

const SETTINGS_KEY = "cedant.pane";
const CONTROLS = "set select addSheet protect protectWorkbook edit read formulas formats charts sheets activeSheet";

/**
 * Opens the pane on an empty Sheet1. `settings` is the text that the workbook already holds for it. Resolves to:
 *
 * - `page`, and `pane`, a locator of the pane;
 * - `set(address, rows)`, from the address's corner: a string is text, and `{ formula: "=1+1" }` a formula;
 * - `select(...addresses)`, `addSheet(name)`, `protect(on)`, `protectWorkbook(on)` and `edit(on)`;
 * - `read(address)`, where an empty cell is null and an error its code, `formulas(address)` and `formats(address)`;
 * - `expectCells(address, check)`, which retries `check` on what `read` gives until it passes;
 * - `charts()` of the active sheet, which only Excel has, `sheets()` and `activeSheet()`;
 * - `settings()`, `reopen()`, which resolves to all of this again for the saved workbook, and `close()`.
 *
 * An address may name its sheet. On reopening, the stand-in for Excel keeps the settings but not the cells.
 */
export async function openPane(session, host, { width = 400, height = 800, colorScheme = "light", settings } = {}) {
  if (host === "excel") {
    const page = await session.openAddIn({
      viewport: { width, height },
      colorScheme,
      settings: settings === undefined ? {} : { [SETTINGS_KEY]: settings },
    });
    await page.waitForFunction(() => window.workbook);
    const saved = () => page.evaluate((key) => window.excel.settings[key], SETTINGS_KEY);
    const helpers = { ...helpersOf(page), settings: saved };
    helpers.reopen = async () => {
      const options = { width, height, colorScheme, settings: await saved() };
      await helpers.close();
      return openPane(session, host, options);
    };
    return helpers;
  }

  const page = await session.openWorkbook({
    viewport: { width: width + 900, height },
    colorScheme,
    async prepare(page) {
      await page.addInitScript(installUniverControls);
      await page.addInitScript((dock) => localStorage.setItem("cedant.dock.v1", JSON.stringify(dock)), { width });
    },
  });
  const helpers = { ...helpersOf(page), settings: () => page.evaluate(() => window.workbook.readSettings()) };
  await page.evaluate(async (settings) => {
    await window.workbook.addSheet({ name: "Sheet1", cells: {}, columnWidths: [] });
    const book = window.univerAPI.getActiveWorkbook();
    book.deleteSheet(book.getSheets()[0]);
    if (settings !== undefined) await window.workbook.writeSettings(settings);
  }, settings);
  helpers.reopen = async () => {
    await page.locator("#kept", { hasText: "Kept in this browser" }).waitFor();
    await page.reload();
    await workbookLoaded(page);
    return helpers;
  };
  return settings === undefined ? helpers : helpers.reopen();
}

function helpersOf(page) {
  const control = (name, args) =>
    page.evaluate(([name, args]) => (window.excel?.book ?? window.univerControls)[name](...args), [name, args]);
  return {
    ...Object.fromEntries(CONTROLS.split(" ").map((name) => [name, (...args) => control(name, args)])),
    page,
    pane: page.locator("#pane"),
    expectCells: (address, check) => eventually(async () => check(await control("read", [address]))),
    close: () => page.context().close(),
  };
}
