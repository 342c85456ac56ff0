// With real keys in the browser workbook: the answer stays true of the user's data, in the pane and on the sheet.
import { describeLongInBrowser } from "../support/browser";
import { eventually, workbookOf } from "../support/workbook";
import { drivePane } from "./driver";

const LISTING = [["Year", "Incurred"], ...Array.from({ length: 40 }, (_, i) => [2016 + (i % 10), 3e5 + 2500 * i * i])];
const paidBy = (listing) =>
  listing.slice(1).reduce((sum, [, claim]) => sum + Math.min(4e6, Math.max(0, claim - 1e6)), 0);

describeLongInBrowser("the pane's answers", (session) => {
  let user;
  beforeAll(async () => (user = await drivePane(session, "browser", { view: "examples" })));
  afterEach(() => expect(user.page.faults).toEqual([]));
  afterAll(() => user.close());

  const answer = () => user.pane.locator("section[aria-label=Answer]");
  const says = (text) => answer().getByText(text).first().waitFor();

  async function type(field, text) {
    await (typeof field === "string" ? user.field(field) : field).click();
    await user.page.keyboard.press("ControlOrMeta+a");
    await user.page.keyboard.type(text);
  }

  /** Types cells along a row of the grid. */
  async function typeRow(address, cells) {
    await user.page.mouse.click(300, 500);
    await workbookOf(user.page).select(address);
    for (const text of cells) {
      await user.page.keyboard.type(text);
      await user.page.keyboard.press("Tab");
    }
  }

  test("a listing is rated without the example's layer or inflation, and its sheet takes in a further year", async () => {
    await user.set("A1", LISTING);
    await user.show("rating");
    await user.pane.getByText("This is an example, not real data.").waitFor();
    await type("Listing", "=Sheet1!A1:B41");
    await says("Give your own “Limit” and “In excess of”.");
    expect(await user.field("Claims inflation").inputValue()).toBe("");
    await type("Limit", "4m");
    await type("In excess of", "1m");
    await type("Largest possible claim", "10m");
    await says(`is ${Number((paidBy(LISTING) / 1e7).toPrecision(3))}m by experience`);
    await says(/^No claims inflation is applied/);
    expect(
      await user.pane
        .getByText(/example/)
        .filter({ visible: true })
        .count(),
    ).toBe(0);

    await user.calculated();
    await user.insert();
    await user.expectSheetToAgree();
    await user.set("Sheet1!A41", [[2026]]);
    await user.expectCells("A4", ([[sentence]]) =>
      expect(sentence).toMatch(`is ${Number((paidBy(LISTING) / 1.1e7).toPrecision(3))}m by experience`),
    );
    await user.removeSheets();
  });

  test("the Renewal sheet ranks a programme that is typed under its quotes", async () => {
    await user.show("book");
    await user.calculated();
    await user.insert();
    const last = (await user.read("B1:B60")).findLastIndex(([cell]) => cell === "Full") + 1;
    expect((await user.read("A2"))[0][0]).toMatch("This is an example");
    await typeRow(`B${last + 1}`, ["Cheap", "15m xs 5m", "all", "", "2@100%", "900000"]);
    await user.expectCells("A4", ([[sentence]]) => expect(sentence).toMatch(/^Buy the programme “Cheap” for 900k/));
    await user.expectCells("A1:N250", (rows) => {
      expect(rows.filter(([name]) => name === "Cheap").length).toBeGreaterThanOrEqual(3);
      expect(rows.flat().filter((cell) => /^#[A-Z]/.test(cell))).toEqual([]);
      expect(rows.flat()).toContain("TVaR capital freed");
    });
    await user.removeSheets();
  });

  test("it also ranks one that is typed under a picked quote sheet, and stops short of what lies further down", async () => {
    await user.set("Sheet1!D1", [
      ["programme", "cover", "premium"],
      ["Dear", "5m xs 5m", 9e6],
    ]);
    await user.set("Sheet1!D7", [["Notes"]]);
    await user.show("book");
    await type("Quote sheet", "=Sheet1!D1:F2");
    await says("Give your own “Lines of business”.");
    await type("Name", "Fire");
    await type("Large claims a year", "2");
    await type("Size of a large claim", "discrete(3000000, 0.9, 30000000, 0.1)");
    await says(/^Buy none/);
    await says("Assumed, since you gave none: a cost of capital of 10%.");
    await user.calculated();
    await user.insert();
    await user.select("Sheet1!A1");
    await typeRow("D5", ["Cheap", "25m xs 5m", "5500000"]);
    await eventually(async () => expect((await user.read("Renewal!A4"))[0][0]).toMatch(/^Buy the programme “Cheap”/));
    await user.removeSheets();
  });

  test("the advice names its measure of capital, and says when a cover hardly moves the year", async () => {
    await user.show("advice");
    await user.fill({ "Choose among": "quotes" });
    await type("Cover", "100,050 xs 20m");
    await type("Premium", "3,000");
    await says(/Buy 100,050 xs 20,000,000 for 3,000 .* the average of the years beyond/);
    await says(/of capital \(TVaR less the mean\)/);
    await says(/^It makes little difference/);
  });

  test("Add treaty terms asks before it replaces a quote sheet, and brings each layer of the tower", async () => {
    await user.show("book");
    await type("Quote sheet", "name | cover | premium\nMine | 9m xs 1m | 5m");
    await user.show("advice");
    await user.press("100,050 xs 20m");
    await type("Cover", "5m xs 5m");
    await type("Premium", "600k");
    await user.press("Add quote");
    await eventually(async () => expect(await user.field("Cover").count()).toBe(1));
    await type("Cover", "15m xs 10m");
    await type("Premium", "650k");
    await says(/Buy 5m xs 5m and 15m xs 10m for 1.25m/);
    await user.calculated();

    await user.press("Add treaty terms");
    const question = user.pane.getByRole("alertdialog", { name: /already holds your “Quote sheet”/ });
    await question.waitFor();
    await user.page.keyboard.press("Enter");
    await question.waitFor({ state: "detached" });
    expect(JSON.parse(await user.settings()).inputs.book.treaties).toContain("Mine");

    await user.page.keyboard.press("Enter");
    await question.waitFor();
    await user.page.keyboard.press("Shift+Tab");
    await user.page.keyboard.press("Enter");
    await says(/^Buy the programme “Advised” for 1.25m/);
    await user.calculated();
    expect(await user.field("Quote sheet").inputValue()).toMatch(/Advised \| 5m xs 5m .*\nAdvised \| 15m xs 10m/);
    expect(await answer().textContent()).not.toMatch(/tower|layer\(/);
    await user.pane.getByText(/example.s figures are still in “Lines of business”/).waitFor();
  });
});
