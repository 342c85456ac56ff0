// Export values: a file for a colleague who has no add-in.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { EXAMPLES } from "../../examples";
import { readXlsx } from "../../src/sheet/xlsx/read";
import { describeLongInBrowser } from "../support/browser";
import { download } from "../support/masthead";
import { drivePane } from "../taskpane/driver";

const bookIn = (bytes) => readXlsx(bytes, () => true).book;
const filledIn = ({ cells }) =>
  cells.filter(({ value }) => (value ?? "") !== "").map(({ row, column, value }) => [row, column, value]);
const hasLibreOffice = spawnSync("soffice", ["--version"]).status === 0;

describeLongInBrowser("a workbook that is exported as values", (session) => {
  let live;
  let file;
  beforeAll(async () => {
    const user = await drivePane(session, "browser", { view: "events" });
    await user.set("A1", [["=1+1", { formula: '=RE.DESCRIBE("gamma(2, 3)", "mean")' }, { formula: "=2*B1" }]]);
    await user.page.evaluate(() => window.workbook.mark("Sheet1!A1"));
    await user.insert();
    const { sheet } = EXAMPLES.find(({ id }) => id === "stop-loss");
    await user.page.evaluate((added) => window.workbook.addSheet(added), sheet);
    file = await download(user.page, "Export values");
    live = bookIn((await download(user.page, "Export to Excel")).bytes);
    await user.close();
  });

  test("has every result, format and chart, and nothing of the add-in", () => {
    expect(file.name).toMatch(/ \(values\)\.xlsx$/);
    const { sheets } = bookIn(file.bytes);
    expect(sheets[0].cells.map(({ value }) => value)).toEqual(["=1+1", 6, 12]);
    expect(sheets.map(filledIn)).toEqual(live.sheets.map(filledIn));
    const looksOf = ({ cells, charts, columns }) => [cells.flatMap(({ style }) => style ?? []), charts, columns];
    expect(sheets.map(looksOf)).toEqual(live.sheets.map(looksOf));
    expect(sheets[1].charts.length).toBeGreaterThan(0);
    for (const [path, bytes] of Object.entries(unzipSync(file.bytes)))
      expect(path + strFromU8(bytes)).not.toMatch(/webextension|_xldudf_|<f[ >]|definedName|cedant\.pane/);
  });

  (hasLibreOffice ? test : test.skip)("comes through LibreOffice with its values and charts, and no error", () => {
    const folder = mkdtempSync(join(tmpdir(), "cedant-values-"));
    writeFileSync(join(folder, "values.xlsx"), file.bytes);
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    const args = [profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "values.xlsx"];
    expect(spawnSync("soffice", args, { cwd: folder, timeout: 170_000 }).status).toBe(0);
    const { sheets } = bookIn(readFileSync(join(folder, "saved", "values.xlsx")));
    rmSync(folder, { recursive: true });
    const rounded = (sheet) =>
      filledIn(sheet).map(([row, column, value]) => [
        row,
        column,
        typeof value === "number" ? Math.fround(value) : value,
      ]);
    expect(sheets.map(rounded)).toEqual(live.sheets.map(rounded));
    expect(sheets.flatMap(filledIn).filter(([, , value]) => typeof value === "object")).toEqual([]);
    expect(sheets.map(({ charts }) => charts.length)).toEqual(live.sheets.map(({ charts }) => charts.length));
  });
});
