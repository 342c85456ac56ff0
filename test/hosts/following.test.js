// A range that was picked in the pane stays on its cells, in both hosts.
import { describeInBrowser } from "../support/browser";
import { openPane } from "../support/hosts";
import { SAMPLED_HOSTS } from "../support/long";
import { eventually } from "../support/workbook";

const LISTING = [
  ["Reserve", "Incurred"],
  [7, 100],
  [8, 250],
  [9, 900],
];
/** As the first release saved them, with no links. */
const inputs = { claims: { listing: "=Data!$B$2:$C$5", amounts: "1" } };
const SETTINGS = JSON.stringify({ version: 1, view: "examples", inputs });

describeInBrowser("a picked range", (session) => {
  describe.each(SAMPLED_HOSTS)("in %s", (host) => {
    let book;
    const show = (view) => book.pane.getByLabel("View", { exact: true }).selectOption(view);
    const saved = async () => JSON.parse(await book.settings()).inputs.claims;
    const isAt = (listing, amounts) =>
      eventually(async () => expect(await saved()).toMatchObject({ listing, amounts }));
    const isLinked = () =>
      eventually(async () =>
        expect(await saved()).toMatchObject({ "amounts.link": expect.stringContaining("Cedant") }),
      );

    beforeAll(async () => {
      book = await openPane(session, host, { settings: SETTINGS });
      await book.addSheet("Data");
      await book.set("Data!B2", LISTING);
      await show("claims");
      await isLinked();
    });
    afterEach(() => expect(book.page.faults).toEqual([]));
    afterAll(() => book.close());

    test("follows inserted and deleted rows, and its chosen column follows an inserted one", async () => {
      await book.insertLines("Data!4:5");
      await isAt("=Data!$B$2:$C$7", "1");
      await book.insertLines("Data!C:C");
      await book.deleteLines("Data!1:1");
      await isAt("=Data!$B$1:$D$6", "2");
      expect(await book.pane.getByLabel("Listing", { exact: true }).inputValue()).toBe("=Data!$B$1:$D$6");
      expect((await book.names()).map(({ visible }) => visible)).toEqual([false, false]);
    });

    test("follows a renamed sheet", async () => {
      await book.renameSheet("Data", "Ann's claims");
      await book.select("A1");
      await isAt("='Ann''s claims'!$B$1:$D$6", "2");
    });

    test("follows what was done while it was not shown, after the workbook has been saved and opened", async () => {
      await show("examples");
      await book.deleteLines("'Ann''s claims'!C:C");
      await book.insertLines("'Ann''s claims'!6:6");
      await book.renameSheet("Ann's claims", "Fire");
      await book.reopen();
      await book.deleteLines("Fire!A:A");
      expect((await saved()).listing).toBe("='Ann''s claims'!$B$1:$D$6");
      await show("claims");
      await isAt("=Fire!$A$1:$B$7", "1");
      expect(await book.read("Fire!B7")).toEqual([[900]]);
    });

    if (host === "browser") {
      const undo = () => book.page.evaluate(() => window.univerAPI.undo());

      test("follows Undo, also of an edit that was made before it was picked", async () => {
        await book.deleteLines("Fire!7:7");
        await isAt("=Fire!$A$1:$B$6", "1");
        await undo();
        await isAt("=Fire!$A$1:$B$7", "1");
        await book.deleteLines("Fire!3:4");
        const mark = await book.page.evaluate(() => window.workbook.mark("Fire!A1:B5"));
        await undo();
        await eventually(async () =>
          expect(await book.page.evaluate((name) => window.workbook.locate(name), mark)).toBe("Fire!$A$1:$B$7"),
        );
        await book.page.evaluate((name) => window.workbook.unmark(name), mark);
      });
    }

    test("says so when its cells are deleted, and gives way to the next pick", async () => {
      await book.deleteLines("Fire!1:9");
      await book.pane.getByText("The cells of this range have been deleted").first().waitFor();
      await book.set("Fire!A1", LISTING);
      await book.select("Fire!A1:B4");
      await book.pane.getByLabel("Use the selected cells for Listing").click();
      await eventually(async () => expect((await saved())["listing.link"]).toContain("Fire!$A$1:$B$4"));
      await eventually(async () => expect(await book.names()).toHaveLength(1));
      await show("examples");
    });

    test("may be one cell, which stands for its table across gaps but not for the table or the note under it", async () => {
      const gap = [null, null];
      await book.set("Sheet1!C3", [
        ...LISTING,
        gap,
        ["2020", null],
        [1, 2],
        gap,
        ["Year", "Total"],
        [2020, 5],
        gap,
        ["A note", null],
      ]);
      const tableAt = async (address) => {
        await book.select(`Sheet1!${address}`);
        return book.page.evaluate(async () => (await window.workbook.table()).address);
      };
      for (const cell of ["D4", "C9"]) expect(await tableAt(cell)).toBe("Sheet1!$C$3:$D$9");
      expect([await tableAt("D12"), await tableAt("D4:D5"), await tableAt("H20")]).toEqual([
        "Sheet1!$C$11:$D$12",
        "Sheet1!$D$4:$D$5",
        "Sheet1!$H$20",
      ]);
    });

    if (host === "browser") {
      test("is offered to the pane when it has been imported, with its titles", async () => {
        await book.page.evaluate(() => void window.workbook.onImport((address) => (window.imported = address)));
        const [chooser] = await Promise.all([
          book.page.waitForEvent("filechooser"),
          book.page.locator("#import").click(),
        ]);
        const buffer = Buffer.from("Motor claims\n\nYear,Paid\n2019,5\n2020,7\n");
        await chooser.setFiles({ name: "my claims.csv", mimeType: "text/csv", buffer });
        await eventually(async () =>
          expect(await book.page.evaluate(() => window.imported)).toBe("'my claims'!$A$1:$B$5"),
        );
      });
    }
  });
});
