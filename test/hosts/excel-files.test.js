// Export to Excel, and opening an .xlsx file, in the browser workbook.
import { EXAMPLES } from "../../examples";
import { parseAddress } from "../../src/sheet/address";
import { readXlsx } from "../../src/sheet/xlsx/read";
import { writeXlsx } from "../../src/sheet/xlsx/write";
import { describeLongInBrowser } from "../support/browser";
import { openPane } from "../support/hosts";
import { choose, download, open, press, shows } from "../support/masthead";
import { workbookOf } from "../support/workbook";
import { sheetData, xlsxFile } from "../support/xlsx-file";

const bookIn = (bytes) => readXlsx(bytes, () => true).book;
const exported = async (page) => (await download(page, "Export to Excel")).bytes;

describeLongInBrowser("the browser workbook and .xlsx files", (session) => {
  let page;
  beforeAll(async () => (page = await session.openWorkbook()));
  afterEach(() => expect(page.faults).toEqual([]));
  const holds = (address, expected) =>
    workbookOf(page).expectCells(address, (cells) => expect(cells).toEqual(expected));

  test("every example, exported and opened in another browser, is exported the same again", async () => {
    const first = await openPane(session, "browser");
    for (const { sheet } of EXAMPLES) await first.page.evaluate((added) => window.workbook.addSheet(added), sheet);
    await first.page.getByLabel("File name").fill("Renewal: 2027?.xlsx");
    const { name, bytes } = await download(first.page, "Export to Excel");
    expect([name, (await download(first.page, "Save to file")).name]).toEqual([
      "Renewal 2027.xlsx",
      "Renewal 2027.cedant",
    ]);
    await first.close();

    const book = bookIn(bytes);
    for (const [i, { sheet }] of EXAMPLES.entries()) {
      const { cells, charts } = book.sheets[i + 1];
      const formulas = (list) => list.flatMap(({ formula }) => formula ?? []).sort();
      expect([formulas(cells), charts]).toEqual([formulas(Object.values(sheet.cells)), sheet.charts ?? []]);
      expect(
        cells.filter(({ value, formula }) => typeof value === "object" || (formula && value === undefined)),
      ).toEqual([]);
    }
    await open(page, name, bytes);
    expect(bookIn(await exported(page))).toEqual(book);
    expect(await page.locator("#file-notice").textContent()).not.toMatch("Left out");
  });

  test("text, truth values, styles, names and the pane's inputs pass through the grid unchanged", async () => {
    const style = {
      bold: true,
      underline: true,
      font: "Georgia",
      color: "#0b4fd0",
      format: "0.0%",
      align: "center",
      wrap: true,
      top: { line: "double", color: "#102030" },
    };
    const values = [
      "=1+1",
      "007",
      "#N/A",
      "TRUE",
      "'a",
      " two\nlines ",
      true,
      false,
      { code: "#N/A" },
      Math.PI * 1e9,
      0,
    ];
    const cells = [
      { row: 0, column: 1, value: 6, formula: "=LET(x, Rate, SUM({1,2}*x))", style },
      { row: 0, column: 2, value: "007=1+1", formula: "=A2&Entry" },
      { row: 0, column: 3, value: 0.25, formula: '=RE.CDF("uniform(0, 4)", {1,2})', spill: parseAddress("D1:E1") },
      { row: 0, column: 4, value: 0.5, isSpilled: true, style },
      { row: 0, column: 5, value: true, formula: "=A7" },
    ];
    const [top, ...rest] = values.map((value, row) => ({ row, column: 0, value }));
    const sheet = {
      name: "It's",
      cells: [top, ...cells, ...rest],
      rows: { 0: { size: 40 }, 20: { hidden: true } },
      columns: { 0: { size: 150 }, 8: { style: { format: "0.00" } } },
      charts: [
        {
          kind: "points",
          title: "Long",
          xTitle: "",
          yTitle: "",
          over: "C8:G20",
          series: [{ name: "All", x: "", y: "A1:A50000" }],
        },
      ],
      filter: parseAddress("A1:A11"),
      merges: [parseAddress("C5:D6")],
      frozen: { rows: 1, columns: 0 },
      tabColor: "#ff0000",
    };
    const book = {
      sheets: [{ name: "Hidden", hidden: true, cells: [], rows: {}, columns: {}, charts: [], merges: [] }, sheet],
      activeSheet: 1,
      names: [
        { name: "Entry", formula: "='It''s'!$A$1", hidden: true },
        { name: "Rate", formula: "=1+1", sheet: 1 },
      ],
      paneSettings: '{"version":1,"inputs":{}}',
    };
    await open(page, "awkward.xlsx", writeXlsx(book));
    expect(bookIn(await exported(page))).toEqual(book);
    expect(await page.evaluate(() => window.workbook.readSettings())).toBe(book.paneSettings);
    await page.getByText("A series has more than 10,000 points").waitFor();
  });

  test("Excel's shared formulas and spills are live, and what was left out is named", async () => {
    const xml = sheetData(
      '<c><v>1</v></c><c><f t="shared" si="0" ref="B1:B2">A1*2</f><v>0</v></c><c cm="1"><f t="array" ref="C1:C2">_xldudf_RE_CDF("uniform(0, 8)",B1:B2)</f><v>0</v></c><c><f>NOSUCH(A1)</f><v>7</v></c>',
      '<c><v>2</v></c><c><f t="shared" si="0"/><v>0</v></c><c><v>0</v></c><c><f>SUM(_xlfn.ANCHORARRAY(C1))</f></c><c><f>A1:A2+Paid+S!A:A-S!$A$1:$A$2</f></c>',
    );
    await open(
      page,
      "theirs.xlsx",
      xlsxFile(
        { S: `${xml}<conditionalFormatting/>` },
        { workbook: '<definedName name="Paid">S!$B$1:$B$2</definedName>' },
      ),
    );
    await shows(page, /Opened theirs.xlsx. Left out: conditional formats \(S\); formulas with NOSUCH.*\(S!D1\)/);
    await workbookOf(page).type("A2", "3");
    await holds("A1:E2", [
      [1, 2, 0.25, 7, null],
      [3, 6, 0.75, 1, 9],
    ]);
  });

  test("a formula that was filled down is exported for each cell, and a damaged file changes nothing", async () => {
    await page.evaluate(() => {
      const sheet = window.univerAPI.getActiveWorkbook().getActiveSheet();
      return sheet.getRange("B2").autoFill(sheet.getRange("B2:B5"));
    });
    const filled = bookIn(await exported(page)).sheets[0].cells.filter(({ column }) => column === 1);
    expect(filled.map(({ formula }) => formula)).toEqual([1, 2, 3, 4, 5].map((row) => `=A${row}*2`));
    await press(page, "Dismiss");
    await choose(page, "Open…", "broken.xlsx", "PK and no more");
    await shows(page, /broken.xlsx could not be opened. It is damaged/);
    await holds("A2", [[3]]);
  });
});
