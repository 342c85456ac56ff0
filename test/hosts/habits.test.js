// The browser workbook has the habits of a spreadsheet. The browser's locale is British.
import { orderOf } from "../../src/cells/date-text";
import { dateRewriter } from "../../src/hosts/browser/univer-fixes/date-order";
import { describeLongInBrowser } from "../support/browser";
import { openPane } from "../support/hosts";
import { eventually, workbookOf } from "../support/workbook";

const APRIL_1 = 43_556;

test.each([
  [
    "en-GB",
    ["01/04/2019", "1.4.19 14:30", "1.4", "31/02/2019", "1/2/3"],
    ["2019-04-01", "2019-04-01 14:30", "1.4", "31/02/2019", "1/2/3"],
  ],
  ["en-US", ["01/04/2019"], ["2019-01-04"]],
  ["de-DE", ["01.04.2019"], ["2019-04-01"]],
  ["sv-SE", ["19-04-01"], ["2019-04-01"]],
  ["en-GB", ["04/01/2019", "04/25/2019"], ["2019-04-01", "2019-04-25"]],
])("in %s, %j are %j", (locale, texts, dates) => {
  expect(texts.map(dateRewriter(texts, orderOf(locale)))).toEqual(dates);
});

describeLongInBrowser("the browser workbook's habits", (session) => {
  let book;
  let page;
  let user;
  beforeAll(async () => {
    ({ page } = book = await openPane(session, "browser", { view: "examples", locale: "en-GB", height: 600 }));
    user = workbookOf(page);
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.mouse.click(130, 250);
  });
  afterEach(() => expect(page.faults).toEqual([]));

  const holds = (address, expected) => book.expectCells(address, (cells) => expect(cells).toEqual(expected));
  const onSheet = (method, ...args) =>
    page.evaluate(
      ([method, args]) => {
        const sheet = window.univerAPI.getActiveWorkbook().getActiveSheet();
        return sheet[method](...args);
      },
      [method, args],
    );
  const tool = (command) => page.locator(`[data-u-command="${command}"]`).first().click();

  async function paste(address, types) {
    await page.evaluate((parts) => {
      const blobs = Object.entries(parts).map(([type, text]) => [type, new Blob([text], { type })]);
      return navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    }, types);
    await user.select(address);
    await page.keyboard.press("ControlOrMeta+v");
  }

  test("a typed date has its day first, also over another date, and its column fits it", async () => {
    await user.type("A1", "01/04/2019 12:00");
    await holds("A1", [[APRIL_1 + 0.5]]);
    await eventually(async () => expect(await onSheet("getColumnWidth", 0)).toBeGreaterThan(100));
    await user.type("A1", "'1/4/19");
    await holds("A1", [["1/4/19"]]);
    await book.page.evaluate(
      (value) => window.workbook.write("Sheet1", "A2", { cells: { A2: { value, format: "mm/dd/yyyy" } } }),
      APRIL_1,
    );
    await user.select("A2");
    await page.keyboard.press("F2");
    await page.keyboard.press("Backspace");
    await page.keyboard.type("2\n");
    await holds("A2", [[APRIL_1 + 1]]);
  });

  test("so has a pasted one: alone, as lines of text, and in a table", async () => {
    await paste("B1", { "text/plain": "01/04/2019" });
    await holds("B1", [[APRIL_1]]);
    await paste("B2", { "text/plain": "02/04/2019\t5\n03/04/2019\t6\n" });
    await holds("B2:C3", [
      [APRIL_1 + 1, 5],
      [APRIL_1 + 2, 6],
    ]);
    await paste("B4", { "text/html": "<table><tr><td>05/04/2019</td><td>a &lt;b&gt;</td></tr></table>" });
    await holds("B4:C4", [[APRIL_1 + 4, "a <b>"]]);
  });

  test("a typed report widens the column of its labels, is copied whole, and pastes as a formula", async () => {
    await user.type("E1", '=RE.FIT({1;2;6},"gamma")');
    await eventually(async () => expect(await onSheet("getColumnWidth", 4)).toBeGreaterThan(100));
    await book.set("H1", [[{ formula: "=RE.APPLY(RE.QUOTA(0.5),{2,4;6,8})" }]]);
    await holds("H1:I2", [
      [1, 2],
      [3, 4],
    ]);
    await user.select("H1:I2");
    await page.keyboard.press("ControlOrMeta+c");
    await eventually(async () => expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("1\t2\n3\t4"));
    await user.select("H4");
    await page.keyboard.press("ControlOrMeta+v");
    await holds("H4:I5", [
      [1, 2],
      [3, 4],
    ]);
    expect((await book.formulas("H4:I5")).flat().filter(Boolean)).toHaveLength(1);
  });

  test("an error's tooltip gives the reason", async () => {
    await book.set("B8", [[{ formula: "=RE.QUOTA(7)" }]]);
    await holds("B8", [["#VALUE!"]]);
    await user.select("B8");
    await page.getByText(/^share is 7/).waitFor();
  });

  test("suggestions match inside a name", async () => {
    await user.type("B10", "=RE.R_PRIC", null);
    await page.getByText("RE.LAYER_PRICE", { exact: true }).waitFor();
    await page.keyboard.press("Escape");
    await page.evaluate(() => window.univerAPI.getActiveWorkbook().abortEditingAsync());
  });

  test("a sheet made with + has 100,000 rows", async () => {
    await page.locator("[data-u-comp=sheet-bar-append-button]").first().click();
    await eventually(async () => expect(await book.sheets()).toHaveLength(2));
    expect([await onSheet("getMaxRows"), await onSheet("getMaxColumns")]).toEqual([100_000, 260]);
  });

  const SORTED = [
    ["Year", "Paid"],
    [2020, 10],
    [2021, 20],
    [2019, 60],
  ];

  test("sorting moves whole rows, leaves the header on top, and reaches the functions", async () => {
    await book.set("A1", [SORTED[0], SORTED[3], SORTED[1], SORTED[2]]);
    await book.set("D1", [[{ formula: "=RE.APPLY(RE.QUOTA(0.5),B2)" }, { formula: '=RE.DESCRIBE(B1:B4,"mean")' }]]);
    await holds("D1:E1", [[30, 30]]);
    await user.select("B3");
    await tool("sheet.menu.sheets-sort");
    expect(await page.getByText("Ascending", { exact: true }).count()).toBe(0);
    await page.getByText("Sort ascending").click();
    await holds("A1:B4", SORTED);
    await holds("D1:E1", [[5, 30]]);
  });

  test("a filter hides rows from the eye and not from the functions, and is saved with the order", async () => {
    await user.select("A1");
    await tool("sheet.command.smart-toggle-filter");
    const hiddenRows = (keep) =>
      page.evaluate((filters) => {
        const filter = window.univerAPI.getActiveWorkbook().getActiveSheet().getFilter();
        if (filters) filter.setColumnFilterCriteria(0, { colId: 0, filters: { filters } });
        return filter.getFilteredOutRows();
      }, keep);
    expect(await eventually(() => hiddenRows(["2019"]))).toEqual([1, 2]);
    await book.reopen();
    await eventually(async () => expect(await hiddenRows()).toEqual([1, 2]));
    await holds("A1:B4", SORTED);
    await holds("D1:E1", [[5, 30]]);
  });

  test("Ctrl+F finds cells, without walking the empty part of the sheet", async () => {
    await book.set("G20", [["hailstorm"], ["fire"], [{ formula: '="hail"&"stones"' }]]);
    await page.mouse.click(400, 350);
    await page.keyboard.press("ControlOrMeta+f");
    await page.getByRole("dialog").getByRole("textbox").fill("hails");
    await page.getByRole("dialog").getByText("1/2").waitFor();
  });
});
