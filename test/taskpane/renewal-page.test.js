// The renewal's page, in both hosts: it shows the cells of the sheets, and writes those cells and nothing else.
import { describeInBrowser } from "../support/browser";
import { longTest, SAMPLED_HOSTS } from "../support/long";
import { download, open } from "../support/masthead";
import { eventually } from "../support/workbook";
import { faultsOf } from "./accessibility";
import { driverOf, drivePane } from "./driver";

const BROKER = [
  ["Layer", "Limit (€m)", "Retention (€m)", "Class", "Reinstatements @ 100%", "Premium (€m)", "Reinsurer"],
  ["First", 15, 5, "Property", 2, 1.5, "North Re"],
  ["Second", 30, 20, "Property", 1, 0.45, "North Re"],
];

describeInBrowser("the renewal's page", (session) => {
  describe.each(SAMPLED_HOSTS)("in %s", (host) => {
    let user;
    const editor = (name) => user.pane.getByRole("region", { name, exact: true });
    const press = (within, name) => within.getByRole("button", { name, exact: typeof name === "string" }).click();
    const field = (within, label) => within.getByLabel(label, { exact: true });
    const holds = (address, rows) => user.expectCells(address, (cells) => expect(cells).toEqual(rows));
    const sentence = () => user.pane.locator("section[aria-label=Answer] p").first().textContent();
    const programme = (name) => editor("Quotes").getByRole("group", { name, exact: true });
    // An answer is dimmed for a moment after a cell has changed.
    const expectNoFaults = () => eventually(async () => expect(await faultsOf(user)).toEqual([]));
    async function enter(input, text) {
      await input.fill(text);
      await input.press("Enter");
    }
    const expectToRecommend = (pattern, sheet = "Decision") =>
      eventually(async () => {
        const shown = await sentence();
        expect(shown).toMatch(pattern);
        expect((await user.read(`${sheet}!A4:A7`)).flat().join(" ").replace(/\s+/g, " ").trim()).toBe(shown);
      });

    beforeAll(async () => (user = await drivePane(session, host, { width: 320 })));
    afterEach(() => expect(user.page.faults).toEqual([]));
    afterAll(() => user.close());

    test("a new workbook offers a renewal beside the quick advice, and one press starts it", async () => {
      await user.pane.getByRole("button", { name: "Start a renewal" }).waitFor();
      expect(await user.field("View").inputValue()).toBe("advice");
      const groups = await user
        .field("View")
        .evaluate((list) => [...list.children].map((group) => [...group.children].map(({ value }) => value)));
      expect(groups.slice(0, 2)).toEqual([
        ["renewal", "advice"],
        ["claims", "stackelberg", "change-loss", "factor", "stop-loss"],
      ]);

      await user.edit();
      await user.press("Start a renewal");
      await user.pane.getByText("A cell is being edited.").waitFor();
      await user.edit(false);
      await user.press("Start a renewal");
      await expectToRecommend(/Higher tower/);
      expect(await user.sheets()).toEqual(["Sheet1", "Lines", "Quotes", "Decision"]);
    });

    test("a field and its cell follow each other, and text stays text", async () => {
      await press(programme("Top only"), /^40m xs 10m/);
      const premium = field(programme("Top only"), "Premium");
      await enter(premium, "0.9m");
      await holds("Quotes!E15", [[900_000]]);
      await expectToRecommend(/Top only/);
      await enter(field(programme("Top only"), "Notes"), "=1+1");
      await holds("Quotes!G15", [["=1+1"]]);

      await user.set("Quotes!E15", [[{ formula: "=2*950000" }]]);
      await programme("Top only").getByText("A formula in Quotes!E15: =2*950000").waitFor();
      expect(await premium.isEditable()).toBe(false);
      await expectToRecommend(/Higher tower/);
      expect(JSON.parse(await user.settings()).inputs).toEqual({});
    });

    test("a refusal opens the field of its cell, and gives the address", async () => {
      await user.set("Quotes!B10", [["15m xs"]]);
      const cover = field(programme("As before"), "Cover");
      expect(await user.errorAt(cover)).toMatch(/^Quotes!B10 is "15m xs"/);
      await user.press("Show the cell");
      await eventually(async () => expect(await user.activeSheet()).toBe("Quotes"));
      await expectNoFaults();
      await enter(cover, "15m xs 5m");
      await expectToRecommend(/Higher tower/);
    });

    test.each([
      ["protect", /is protected/, "95m", 95e6],
      ["edit", /being edited/, "96m", 96e6],
    ])("what is typed outlasts the host's refusal: %s", async (control, message, text, value) => {
      await press(editor("Assumptions"), "Show the cells of the assumptions");
      await eventually(async () => expect(await user.activeSheet()).toBe("Lines"));
      const input = field(editor("Assumptions"), "Max VaR");
      if (!(await input.isVisible())) await press(editor("Assumptions"), /^Company/);
      await user[control]();
      await enter(input, text);
      expect(await user.errorAt(input)).toMatch(message);
      await user[control](false);
      await user.press("Try again");
      await holds("Lines!B35", [[value]]);
    });

    longTest("quotes are added, copied from a broker's table and removed", async () => {
      await user.press("Add a quote");
      const form = user.pane.getByRole("form", { name: "New quote" });
      await press(form, "Add");
      expect(await user.errorAt(field(form, "Programme"))).toMatch("Name the programme");
      for (const [label, text] of Object.entries({ Programme: "Mine", Cover: "5m xs 5m", Share: "50", Premium: "3m" }))
        await field(form, label).fill(text);
      await expectNoFaults();
      await press(form, "Add");
      await holds("Quotes!A16:E16", [["Mine", "5m xs 5m", null, 0.5, 3e6]]);
      await user.press("Remove Mine");
      await user.press("Remove");
      await holds("Quotes!A16:B16", [[null, null]]);

      await user.addSheet("North");
      await user.set("North!B2", BROKER);
      await user.select("North!C3");
      await user.pane.getByText("Copy a broker’s table").click();
      await user.press("Copy as quotes");
      await user.pane.getByText("2 treaties were copied from North!B2:H4, as North.").waitFor();
      await holds("Quotes!A15:G17", [
        ["Top only", "40m xs 10m", "Property", 1, 1.9e6, "1@100%", "=1+1"],
        ["North", "15m xs 5m", "Property", 1, 1.5e6, "2@100%", "Reinsurer: North Re"],
        ["North", "30m xs 20m", "Property", 1, 450_000, "1@100%", "Reinsurer: North Re"],
      ]);
      await expectToRecommend(/North/);
    });

    // Excel's stand-in does not rewrite formulas when cells move.
    if (host === "browser") {
      test("rows and columns may be inserted, and sheets renamed", async () => {
        await user.insertLines("Quotes!2:3");
        await user.insertLines("Quotes!B:B");
        await user.insertLines("Lines!B:B");
        await user.renameSheet("Quotes", "The broker's");
        await press(programme("North"), /^30m xs 20m/);
        await eventually(async () => {
          await enter(field(programme("North"), "Premium").last(), "440k");
          expect(await user.read("'The broker''s'!F19")).toEqual([[440_000]]);
        });
        await enter(field(editor("Assumptions"), "Max VaR"), "97m");
        await holds("Lines!C35", [[97e6]]);
        await expectToRecommend(/North/);
      });
      test("a deleted sheet is named, and Undo brings the renewal back", async () => {
        await user.page.evaluate(() => {
          const book = window.univerAPI.getActiveWorkbook();
          book.deleteSheet(book.getSheetByName("Lines"));
        });
        await user.pane.getByText("The renewal’s table “Lines” has been deleted.").waitFor();
        await user.page.evaluate(() => window.univerAPI.undo());
        await expectToRecommend(/North/);
      });

      test.each([
        ["Save to file", "Saved.cedant"],
        ["Export to Excel", "Exported.xlsx"],
      ])("the renewal opens again after %s", async (button, name) => {
        const { bytes } = await download(user.page, button);
        await open(user.page, name, bytes);
        await expectToRecommend(/North/);
        await press(editor("Lines"), /^Motor/);
        await enter(field(editor("Lines"), "Notes"), name);
        await holds("Lines!G7", [[name]]);
      });
    }

    longTest("a workbook with a renewal opens on it, if its settings name no view", async () => {
      await user.page.evaluate(() => window.workbook.writeSettings('{"version":1,"inputs":{}}'));
      user = driverOf(await user.reopen());
      await expectToRecommend(/North/);
      expect(await user.field("View").inputValue()).toBe("renewal");
    });
    longTest("a line is removed, and the quotes that name it are refused", async () => {
      await press(editor("Lines"), /^Property/);
      await user.press("Remove this line");
      await user.press("Remove");
      await holds("Lines!A6:A7", [[null], ["Motor"]]);
      await user.pane
        .getByRole("alert")
        .filter({ hasText: /!\w+ names "Property"/ })
        .first()
        .waitFor();
    });

    longTest("a renewal whose sheets are deleted says so, and can be started again", async () => {
      await user.removeSheets();
      await user.set("Sheet1!A1", [[1]]);
      await user.pane.getByText(/has been deleted/).waitFor();
      await expectNoFaults();
      await user.press("Start without the example");
      await eventually(async () => expect(await sentence()).toBe("Add a line, and the decision follows."));
    });
  });
});
