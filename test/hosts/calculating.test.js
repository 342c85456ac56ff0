// The browser workbook under real keystrokes, in a German browser: what it calculates, reads, opens and exports.
import { readXlsx } from "../../src/sheet/xlsx/read";
import { describeLongInBrowser } from "../support/browser";
import { openPane } from "../support/hosts";
import { download, open, press, shows } from "../support/masthead";
import { eventually, workbookOf } from "../support/workbook";
import { xlsxFile } from "../support/xlsx-file";
import { driverOf } from "../taskpane/driver";

describeLongInBrowser("the browser workbook in German", (session) => {
  let book;
  let page;
  let user;
  beforeAll(async () => {
    ({ page } = book = await openPane(session, "browser", { view: "examples", locale: "de-DE", height: 600 }));
    user = workbookOf(page);
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await book.set(
      "A1",
      [1, 2, 3, 4, 5].map((n) => [n, 10 * n]),
    );
    await page.mouse.click(130, 350);
  });
  afterEach(() => expect(page.faults).toEqual([]));

  const holds = (address, expected) => book.expectCells(address, (cells) => expect(cells).toEqual(expected));
  const column = (...values) => values.map((value) => [value]);

  async function paste(address, type, text) {
    await page.evaluate(
      ([type, text]) => navigator.clipboard.write([new ClipboardItem({ [type]: new Blob([text], { type }) })]),
      [type, text],
    );
    await user.select(address);
    await page.keyboard.press("ControlOrMeta+v");
  }

  test.each([
    ["C2", "=SUM(A1:A5+B1:B5)", 165],
    ["C3", '=RE.DESCRIBE(IF(A1=1,B1:B5,A1:A5),"mean")', 30],
    ["C4", "=SUM(COUNTIFS(A1:A5,A1:A5+0))", 5],
    ["C5", '=SUMIF(A1:A5,">2",B1)+SUM(B1)', 130],
    ["C6", "=SUM(B1*{1,2},(A5,A1:A2))", 38],
    ["C7", "=ROUND(POISSON.DIST(200,210,TRUE),6)", 0.258168],
  ])("%s: %s is %s", async (address, formula, value) => {
    await user.type(address, formula);
    await holds(address, [[value]]);
  });

  test("an RE. function works in MAP and BYROW, and all follows an edit", async () => {
    await user.type("D1", "=MAP(B1:B3,LAMBDA(x,RE.APPLY(RE.QUOTA(0.5),x)))");
    await user.type("E1", '=BYROW(A1:B3,LAMBDA(r,SUM(RE.APPLY("quota(0.5)",r))))');
    await user.type("D5", "=SUM(D1#)");
    await holds("D1:D5", column(5, 10, 15, null, 30));
    await user.type("B3", "50");
    await holds("C5:D5", [[150, 40]]);
    await holds("E1:E3", column(5.5, 11, 26.5));
    await book.insertLines("1:1");
    await eventually(async () => expect(await book.formulas("D6")).toEqual([["=SUM(D2#)"]]));
    expect(await book.formulas("C7")).toEqual([["=SUM(B2*{1,2},(A6,A2:A3))"]]);
    await book.deleteLines("1:1");
  });

  test("SUBTOTAL leaves out the rows that a filter hides", async () => {
    await user.type("A8", "=SUBTOTAL(9,A2:A5)");
    await holds("A8", [[14]]);
    const onFilter = (filters) =>
      page.evaluate((filters) => {
        const sheet = window.univerAPI.getActiveWorkbook().getActiveSheet();
        if (!filters) return void sheet.getFilter().remove();
        sheet.getRange("A1:A5").createFilter().setColumnFilterCriteria(0, { colId: 0, filters: { filters } });
      }, filters);
    await onFilter(["2", "5"]);
    await holds("A8", [[7]]);
    await onFilter();
    await holds("A8", [[14]]);
  });

  test("a typed number has a decimal comma, and keeps its value when it is entered again", async () => {
    const cells = { F1: { value: 0.1, format: "0.0%" }, F2: { value: 0.1, format: "0.0%" } };
    await page.evaluate((cells) => window.workbook.write("Sheet1", "F1:F2", { cells }), cells);
    const typed = ["2,5%", "1,125", "1,234", "734.470", "0.75", "-1.234,5 €", "1,2,3", "1.4.2019"];
    for (const [i, text] of typed.entries()) await user.type(`F${i + 1}`, text);
    const values = column(0.025, 0.01125, 1.234, 734_470, 0.75, -1234.5, "1,2,3", 43_556);
    await holds("F1:F8", values);
    for (const address of ["F2", "F3"]) {
      await user.select(address);
      for (const key of ["F2", "Home", "Delete", "1", "Enter"]) await page.keyboard.press(key);
    }
    await user.type("F9", "1");
    await holds("F1:F9", [...values, [1]]);
  });

  test("a pasted column is read as a whole, and else in the browser's locale", async () => {
    const lines = [
      "Schaden\tBetrag\tUS\tOffen\tNr\tGemischt",
      "a\t3.949.320\t1,200\t1.200\t007\t1,5",
      "b\t734.470\t2,500.25\t2.500\t008\t2.5",
      "c\t12,5\t0.125\t999\t009\t734.470",
    ];
    await paste("H1", "text/plain", lines.join("\n"));
    await holds("I2:M4", [
      [3_949_320, 1200, 1200, "007", 1.5],
      [734_470, 2500.25, 2500, "008", 2.5],
      [12.5, 0.125, 999, "009", "734.470"],
    ]);
    await paste("H6", "text/plain", "734.470");
    await holds("H6", [[734_470]]);
    const excel = `style='mso-number-format:"\\#\\,\\#\\#0"'`;
    await paste("H7", "text/html", `<table><tr><td rowspan=2>x<td ${excel}>734.470<tr><td>3.949.320</table>`);
    await holds("I7:I8", column(734_470, 3_949_320));
  });

  test("F6 goes to the pane, and Shift+F6 back to the cell", async () => {
    await page.mouse.click(130, 350);
    await user.select("A10");
    await page.keyboard.press("F6");
    await book.pane.locator(":focus").waitFor();
    await page.keyboard.press("Shift+F6");
    await page.keyboard.type("7\n");
    await holds("A10", [[7]]);
  });

  test("an idle tab follows what is typed in another, and does not write it back", async () => {
    await shows(page, /^Kept/);
    const tab = await session.openTabBeside(page);
    await page.evaluate(() => window.workbook.subscribe((change) => change === "workbook" && (window.reopened = true)));
    await user.type("A11", "8");
    await workbookOf(tab).expectCells("A11", (cells) => expect(cells).toEqual([[8]]));
    await user.type("A12", "9");
    await workbookOf(tab).expectCells("A12", (cells) => expect(cells).toEqual([[9]]));
    expect([tab.faults, await page.evaluate(() => window.reopened)]).toEqual([[], undefined]);
    await tab.close();
  });

  test("a formula that Excel would refuse is exported as text, and named", async () => {
    await user.type("A13", "=ROUND(A1)");
    await user.type("A14", "=SUM({10%,20%})");
    const { cells } = readXlsx((await download(page, "Export to Excel")).bytes, () => true).book.sheets[0];
    expect(cells.slice(-2).map(({ formula, value }) => formula ?? { value })).toEqual([
      { value: "=ROUND(A1)" },
      "=SUM({0.1,0.2})",
    ]);
    expect(await page.locator("#file-notice").textContent()).toMatch(/now text \(Sheet1!A13\)/);
  });

  test("the grid takes typing after the report has been printed, and after the sheet has", async () => {
    const pane = driverOf(book);
    await pane.show("advice");
    await pane.calculated();
    await pane.press("Report");
    await page.pdf();
    await page.getByRole("button", { name: "Close", exact: true }).click();
    for (const [address, value] of [
      ["A15", 15],
      ["A16", 16],
    ]) {
      await page.mouse.click(130, 350);
      await user.type(address, String(value));
      await holds(address, [[value]]);
      await page.pdf();
    }
    await pane.show("examples");
  });

  test("opening a file names each cell that differs from its saved value, and lists them", async () => {
    const rows = [
      '<row><c><v>1</v></c><c><f>SUM(A1:A3+A1:A3)</f><v>2</v></c><c><f t="array" ref="C1">SUM(A1:A3+A1:A3)</f><v>14</v></c></row>',
      '<row hidden="1"><c><v>2</v></c></row>',
      "<row><c><v>4</v></c><c><f>SUBTOTAL(9,A2:A3)</f><v>4</v></c><c><f>A3*2</f><v>9</v></c></row>",
    ];
    const filter = '<autoFilter ref="A1:A3"><filterColumn colId="0"/></autoFilter>';
    await open(page, "Old.xlsx", xlsxFile({ Old: `<sheetData>${rows.join("")}</sheetData>${filter}` }));
    await shows(page, /1 cell differs from its saved value: Old!C3\./);
    await press(page, "List them on a sheet");
    await holds("A5:D5", [["Old!C3", 9, 8, "=A3*2"]]);
  });
});
