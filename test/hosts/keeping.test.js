// The browser workbook's work: kept across a reload, saved to files, and imported.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES } from "../../examples";
import { readWorkbook } from "../../src/hosts/browser/file-format";
import { describeLongInBrowser } from "../support/browser";
import { openPane } from "../support/hosts";
import { bytesOf, workbookLoaded } from "../support/session";
import { workbookOf } from "../support/workbook";
import { textCell, xlsxListing } from "../support/xlsx-listing";

/** Saved by the first release. It must always open, and is never regenerated. */
const VERSION_1 = readFileSync(join(__dirname, "fixtures/version-1.cedant"), "utf8");
const NEWER = VERSION_1.replace('"version":1', '"version":99');
const retentions = (...aversions) => aversions.map((aversion) => [Math.log(1.2) / aversion]);

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const shows = (page, text) => page.locator(".notice, #kept").filter({ hasText: text, visible: true }).waitFor();

async function choose(page, button, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, button)]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

async function downloaded(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return String(await bytesOf(file));
}

/** Reads the browser's stored record, having first replaced it if `record` is given. */
const stored = (page, record) =>
  page.evaluate(async (record) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await done(indexedDB.open("keyval-store"))).transaction("keyval", "readwrite").objectStore("keyval");
    if (record) store.put(record, "cedant.workbook");
    return done(store.get("cedant.workbook"));
  }, record);

test.each(["", "[]", VERSION_1.slice(0, -9), VERSION_1.replace('"sheetOrder":["', '"sheetOrder":["x')])(
  "damaged file %# is refused",
  (text) => expect(() => readWorkbook(text)).toThrow(/damaged/),
);

describeLongInBrowser("the browser workbook's work", (session) => {
  let book;
  let page;
  beforeAll(async () => ({ page } = book = await openPane(session, "browser", { view: "examples" })));
  afterEach(() => expect(page.faults).toEqual([]));
  const holds = (address, expected) => book.expectCells(address, (cells) => expect(cells).toBeNear(expected, 1e-10));
  const spillFollowsItsInputs = async () => {
    await holds("B1:B3", retentions(0.5, 1, 2));
    await book.set("A3", [[4]]);
    await holds("B1:B3", retentions(0.5, 1, 4));
    await book.set("A3", [[2]]);
  };

  test("outlasts a reload, and its spills are still live", async () => {
    await book.set("A1", [[0.5], [1], [2], ["=1+1"]]);
    await book.set("B1", [[{ formula: "=RE.XOL_RETENTION(A1:A3, 0.2)" }]]);
    await holds("B1:B3", retentions(0.5, 1, 2));
    await book.reload();
    await spillFollowsItsInputs();
    expect(await book.read("A4")).toEqual([["=1+1"]]);
  });

  test("is not discarded without asking, and comes back from its file", async () => {
    await press(page, "New");
    await page.keyboard.press("Escape");
    expect(await book.read("A1")).toEqual([[0.5]]);
    await press(page, "New");
    const file = await downloaded(page, "Save to file first");
    await press(page, "Discard it");
    await holds("A1:B3", Array(3).fill([null, null]));
    await choose(page, "Open…", "mine.cedant", file);
    await spillFollowsItsInputs();
  });

  test("stays when a file is damaged or newer", async () => {
    await choose(page, "Open…", "new.cedant", NEWER);
    await shows(page, /new.cedant could not be opened. It was saved by a newer Cedant/);
    await choose(page, "Open…", "claims.csv", "1,2");
    await shows(page, /choose Import listing/);
    expect(await book.read("A1")).toEqual([[0.5]]);
  });

  test("opens a file of version 1, with the pane's settings", async () => {
    await page.evaluate(() =>
      window.workbook.subscribe((change) => change === "workbook" && (window.given = window.workbook.readSettings())),
    );
    await choose(page, "Open…", "old.cedant", VERSION_1);
    await press(page, "Discard it");
    await holds("D1", [["version 1"]]);
    await spillFollowsItsInputs();
    expect(await page.evaluate(() => window.given)).toBe(JSON.parse(VERSION_1).paneSettings);
  });

  test("takes a listing, whose doubtful amounts a function then refuses", async () => {
    const file = Buffer.from(
      "Sch\xe4den \x80\nTag;Betrag;Netto\n15.01.2020;1.234,5;1.200\n03.02.2020;7;3.400",
      "latin1",
    );
    await choose(page, "Import listing…", "Sch[a]den.csv", file);
    await press(page, "Leave as text");
    await shows(page, "Imported 2 rows to the sheet Sch a den.");
    await book.set("E1", [[{ formula: '=RE.DESCRIBE(B:B, "mean")' }, { formula: '=RE.DESCRIBE(C3:C4, "mean")' }]]);
    await holds("A1:F1", [["Schäden €", null, null, null, 620.75, "#VALUE!"]]);
    expect(await book.read("A3:C3")).toEqual([[43_845, 1234.5, "1.200"]]);
    await book.reopen();
    const shown = () => window.univerAPI.getActiveWorkbook().getActiveSheet().getRange("A3:B3").getDisplayValues();
    expect(await page.evaluate(shown)).toEqual([["2020-01-15", "1,234.50"]]);
  });

  test("takes an .xlsx listing, and points to text among its amounts", async () => {
    const amounts = Array.from({ length: 20_000 }, (_, i) => `<c r="A${i + 3}"><v>${i}</v></c>`);
    await choose(
      page,
      "Import listing…",
      "a.xlsx",
      xlsxListing([textCell("A1", "Paid"), textCell("A2", "n/a"), ...amounts]),
    );
    await shows(page, 'Imported 20,001 rows to the sheet Claims. Check A2: "n/a" is text');
    expect(await book.read("A20002")).toEqual([[19_999]]);
  });

  test("can be replaced in the middle of a long calculation", async () => {
    await choose(page, "Open…", "old.cedant", VERSION_1);
    await press(page, "Discard it");
    await holds("D1", [["version 1"]]);
    const slow =
      '=RE.HAWKES_CONTRACT("hawkes(2, 3, 1)", "swissre(3)", 1, SEQUENCE(1000)/1000, SEQUENCE(1, 200), "premium")';
    await book.set("D1", [[{ formula: slow }]]);
    await page.getByRole("button", { name: "Cancel calculation" }).waitFor();
    await choose(page, "Open…", "old.cedant", VERSION_1);
    await press(page, "Discard it");
    await spillFollowsItsInputs();
    expect(await book.read("D1:E2")).toEqual([
      ["version 1", null],
      [null, null],
    ]);
  });

  test("takes an example on a new sheet", async () => {
    await press(page, "New");
    await press(page, "Discard it");
    await press(page, "Add example…");
    await page.getByRole("dialog").getByText(EXAMPLES[0].summary).click();
    await book.expectCells("B30", ([[point]]) => expect(point).toBeGreaterThan(0));
    expect(await book.sheets()).toEqual(["Sheet1", EXAMPLES[0].sheet.name]);
  });

  test("is shared by two tabs, and neither writes over the other unasked", async () => {
    await book.select("Sheet1!A1");
    await book.set("A1", [["first"]]);
    await shows(page, /^Kept/);
    const tab = await session.openTabBeside(page);
    const type = (text) =>
      tab.evaluate((v) => void window.workbook.write("Sheet1", "A1", { cells: { A1: { value: v } } }), text);
    await type("second");
    await shows(tab, /^Kept/);
    await holds("Sheet1!A1", [["second"]]);

    // A tab that is out of sight does not follow, so the two can come to differ.
    for (const each of [page, tab])
      await each.evaluate(() => void Object.defineProperty(document, "hidden", { value: true, configurable: true }));
    await type("third");
    await shows(tab, /^Kept/);
    await book.set("Sheet1!A1", [["clash"]]);
    await shows(page, /Another tab has changed/);
    expect((await stored(page)).text).toMatch('"third"');
    await press(page, "Discard the other tab's changes");
    await shows(page, /^Kept/);
    await type("late");
    await press(tab, "Discard this tab's changes");
    await workbookOf(tab).expectCells("A1", (cells) => expect(cells).toEqual([["clash"]]));
    expect(tab.faults).toEqual([]);
    await tab.close();
    await page.evaluate(() => delete document.hidden);
  });

  test("says when the store fails, and keeps the work once it recovers", async () => {
    await page.evaluate(() => {
      window.put = IDBObjectStore.prototype.put;
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("The disk is full", "QuotaExceededError");
      };
    });
    await book.set("Sheet1!A1", [["at risk"]]);
    await shows(page, /could not keep the workbook \(The disk is full\)/);
    await page.evaluate(() => void (IDBObjectStore.prototype.put = window.put));
    await book.set("Sheet1!A2", [[1]]);
    await shows(page, /^Kept/);
    expect((await stored(page)).text).toMatch('"at risk"');
  });

  test("leaves a newer stored workbook intact until it is told to replace it", async () => {
    const record = await stored(page, { revision: "1", text: NEWER, hasWork: true });
    await page.reload();
    await workbookLoaded(page);
    await shows(page, /newer Cedant.*left as it is/);
    await book.set("A1", [["edit"]]);
    expect(await downloaded(page, "Download it")).toBe(NEWER);
    await press(page, "Replace it…");
    expect(await stored(page)).toEqual(record);
    await press(page, "Replace it");
    await shows(page, /^Kept/);
    expect((await stored(page)).text).toMatch('"edit"');
  });
});
