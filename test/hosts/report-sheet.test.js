// What Excel for Mac, and Excel in other languages, need.
import { Reasons } from "../../src/hosts/excel/reasons";
import { describeInBrowser } from "../support/browser";
import { eventually } from "../support/workbook";
import { drivePane } from "../taskpane/driver";
import { SAMPLED_HOSTS } from "../support/long";

test.each([
  ["#WERT!", "share is 7"],
  ["#VALUE!", "share is 7"],
  ["#REF!", undefined],
])("a refused cell that shows %s has the reason %s", async (code, message) => {
  const loaded = (properties) => ({
    ...properties,
    context: { sync: async () => {} },
    load() {
      return this;
    },
  });
  const cell = loaded({
    rowIndex: 0,
    columnIndex: 0,
    rowCount: 1,
    columnCount: 1,
    values: [[code]],
    valueTypes: [["Error"]],
    formulas: [["=RE.QUOTA(7)"]],
    worksheet: loaded({ name: "Tabelle1" }),
    getSpillParentOrNullObject: () => loaded({ isNullObject: true }),
  });
  const reasons = new Reasons();
  reasons.record("Tabelle1!A1", "QUOTA", [[{ code: "#VALUE!", message: "share is 7" }]]);
  expect((await reasons.ofActiveCell({ getActiveCell: () => cell }))?.message).toBe(message);
});

/** The stand-in is Excel for Windows, and Office.js keeps its platform read-only. */
function poseAsMac() {
  const context = Object.create(window.Office.context, { platform: { value: "Mac" } });
  window.Office = Object.create(window.Office, { context: { value: context } });
}

describeInBrowser("the report on a sheet", (session) => {
  test.each(SAMPLED_HOSTS)("has the answer, the figures and the charts in the %s host", async (host) => {
    const user = await drivePane(session, host, { view: "advice" });
    await user.calculated();
    if (host === "excel") await user.page.evaluate(poseAsMac);
    await user.press("Report");
    const report = user.page.locator("dialog.cedant-report");
    const sentence = await report.locator(".sentence").textContent();
    expect(await report.getByRole("button").first().textContent()).toBe(host === "excel" ? "Put on a sheet" : "Print");
    expect(await report.getByText("On a Mac").count()).toBe(host === "excel" ? 1 : 0);
    await report.getByText("Put on a sheet").click();
    await report.waitFor({ state: "detached" });
    await eventually(async () => expect(await user.activeSheet()).toBe("Report"));
    const rows = await user.read("A1:I200");
    expect(rows.map(([text]) => text).join(" ")).toContain(sentence);
    expect(rows.find(([label]) => label === "no cover").find(Number.isFinite)).toBe(0);
    if (host === "excel") {
      const layout = await user.page.evaluate(() => window.excel.book.pageLayout());
      expect(layout).toMatchObject({ Orientation: "Portrait", Zoom: { horizontalFitToPages: 1 }, hasGridlines: false });
      expect(layout.breaks).not.toHaveLength(0);
    }
    const [{ series }] = await user.charts();
    expect((await user.read(`'Report data'!${series[0].y.split("!").at(-1)}`)).flat().every(Number.isFinite)).toBe(
      true,
    );
    expect(user.page.faults).toEqual([]);
    await user.close();
  });
});
