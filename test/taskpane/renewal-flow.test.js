// From two listings and a year table to a board's report, in both hosts, with no formula typed.
import { RE } from "../../src";
import { describeInBrowser } from "../support/browser";
import { renewalArguments, threeLines } from "../support/renewal";
import { buildRenewal, firstQuotes, KEEN, typeQuotes } from "../support/renewal-flow";
import { eventually } from "../support/workbook";
import { drivePane } from "./driver";

const inOneLine = (texts) => texts.flat(2).join(" ").replace(/\s+/g, " ").trim();

/** The same renewal from the package, whose models were fitted apart from any sheet. */
function expected(field, quotes = []) {
  const all = [...firstQuotes(), ...quotes];
  const treaties = [Object.keys(all[0]), ...all.map((quote) => Object.keys(all[0]).map((name) => quote[name]))];
  return RE.RENEWAL(...renewalArguments({ ...threeLines(), treaties }, field));
}

describeInBrowser("a renewal from its data", (session) => {
  describe.each(["excel", "browser"])("in %s", (host) => {
    let user;
    const inPane = () => user.pane.locator("section[aria-label=Answer] p").first().textContent();
    const onSheet = async (sheet) => inOneLine(await user.read(`${sheet}!A1:L250`));
    const expectAnswer = (sentence) =>
      eventually(async () => {
        expect(await inPane()).toBe(sentence);
        expect(inOneLine(await user.read("Decision!A1:A12"))).toContain(sentence);
      });

    beforeAll(async () => (user = await drivePane(session, host)));
    afterEach(() => expect(user.page.faults).toEqual([]));
    afterAll(() => user.close());

    test("two listings and a year table give the package's own answer, and nothing of the example is left", async () => {
      await buildRenewal(user);
      await expectAnswer(expected("sentence"));
      expect(await onSheet("Decision")).not.toMatch(/example’s|example's/i);
    }, 400_000);

    test("a quote that is added on the sheet gives one new answer in the pane, on the sheet and in the report", async () => {
      const sentence = expected("sentence", KEEN);
      expect([sentence, expected("recommended", KEEN)]).toEqual([expect.not.stringContaining(await inPane()), "Keen"]);
      await typeQuotes(user, KEEN);
      await expectAnswer(sentence);

      await user.calculated();
      await user.press("Report");
      const report = user.page.locator("dialog.cedant-report article");
      expect(await report.locator(".sentence").textContent()).toBe(sentence);
      const printed = inOneLine([await report.textContent()]);
      expect(printed).toContain("Example Mutual");
      expect(printed).not.toMatch(/!\$?[A-Z]+\$?\d|unfinished/);
      // The design and the range follow later, from another worker.
      for (const field of ["design", "range"]) {
        const [statement] = expected(field, KEEN).split("\n");
        expect(printed).toContain(statement);
        await eventually(async () => {
          const rows = await user.read("Decision!A1:L250");
          expect(inOneLine(rows[0].map((_, column) => rows.map((row) => row[column])))).toContain(statement);
        });
      }
      await eventually(async () => expect(await onSheet("Decision")).not.toMatch(/#[A-Z]|Calculating/));

      await user.page.getByRole("button", { name: "Put on a sheet" }).click();
      await eventually(async () => expect(await onSheet("Report")).toContain(sentence));
    }, 400_000);
  });
});
