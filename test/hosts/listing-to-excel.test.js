// The whole way: a listing is imported, advice is reached and inserted, and the export opens in a fresh browser.
import { AMOUNTS, DATES } from "../../examples/simulated-listing";
import { readXlsx } from "../../src/sheet/xlsx/read";
import { describeLongInBrowser } from "../support/browser";
import { openPane } from "../support/hosts";
import { choose, download, open } from "../support/masthead";
import { driverOf, drivePane } from "../taskpane/driver";

const day = (serial) => new Date((serial - 25_569) * 86_400_000).toISOString().slice(0, 10);
const LISTING = ["Date of loss,Incurred,Note", ...DATES.map((date, i) => `${day(date)},${AMOUNTS[i]},=1+${i}`)].join(
  "\n",
);
const ADVICE = /^Buy 20m xs 5m for 1.2m/;

/** What the workbook holds once it has calculated, from its export, and the first chart as it is drawn. */
async function contentsOf({ page }) {
  const file = await download(page, "Export to Excel");
  const { book, leftOut } = readXlsx(file.bytes, () => true);
  expect([leftOut, await page.locator("#file-notice").textContent()]).toEqual([
    [],
    expect.not.stringMatching("Left out"),
  ]);
  const { charts } = book.sheets[book.activeSheet];
  await page.evaluate((over) => {
    const sheet = window.univerAPI.getActiveWorkbook().getActiveSheet();
    sheet.scrollToCell(sheet.getRange(over).getRow(), sheet.getRange(over).getColumn());
  }, charts[0].over);
  const chart = page.getByRole("figure", { name: `Chart: ${charts[0].title}` });
  await chart.locator("svg.recharts-surface").waitFor();
  const marks = await chart
    .locator("svg :is(path, circle)")
    .evaluateAll((all) => all.map((each) => each.getAttribute("d") ?? each.getAttribute("cy")));
  return { file, book, marks };
}

describeLongInBrowser("from a listing to Excel and back", (session) => {
  test("the export has the same cells, charts and inputs in a fresh browser", async () => {
    const user = await drivePane(session, "browser");
    const advised = ({ pane }) => pane.locator("section[aria-label=Answer]").getByText(ADVICE).waitFor();
    await choose(user.page, "Import listing…", "Fire.csv", LISTING);
    await user.pane.locator("section[aria-label=Answer]").getByText("What is the largest possible claim?").waitFor();
    await user.fill({ "Largest possible claim": "25m", "Choose among": "quotes" });
    await user.fill({ Cover: "20m xs 5m", Premium: "1.2m" });
    await advised(user);
    await user.calculated();
    await user.insert();
    const before = await contentsOf(user);
    expect([user.page.faults, before.marks.length > 0]).toEqual([[], true]);
    await user.page.context().close();

    // A page with a locale of its own is never one that has been used before.
    const fresh = driverOf(await openPane(session, "browser", { locale: "en-US" }));
    await open(fresh.page, "Renewal.xlsx", before.file.bytes);
    const after = await contentsOf(fresh);
    expect([after.book, after.marks]).toEqual([before.book, before.marks]);
    expect(await fresh.read("Fire!C2")).toEqual([["=1+0"]]);
    await fresh.expectCells("A4", ([[sentence]]) => expect(sentence).toMatch(ADVICE));
    await advised(fresh);
    expect(fresh.page.faults).toEqual([]);
  });
});
