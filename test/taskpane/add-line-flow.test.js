// Lines go into a renewal from the quick advice and from its own page, in both hosts, with no formula typed.
import { RE } from "../../src";
import { callsIn } from "../../taskpane/renewal/formulas";
import { describeInBrowser } from "../support/browser";
import { IS_LONG, longTest } from "../support/long";
import { renewalData } from "../support/renewal";
import { eventually } from "../support/workbook";
import { faultsOf } from "./accessibility";
import { drivePane } from "./driver";

const LISTING = [["Date of loss", "Incurred (EUR)"], ...renewalData().fire.listing.slice(1)];
/** In thousands of another currency, which only the header of its losses names. */
const STORMS = [
  ["Year", "Event", "Loss (DKK)"],
  ...Array.from({ length: 40 }, (_, i) => [5 * i + 3, i + 1, 2000 * (i + 1)]),
];

const withMean = (mean) => expect.stringContaining(`mean=${mean},`);

describeInBrowser("adding lines", (session) => {
  describe.each(IS_LONG ? ["excel", "browser"] : ["excel"])("in %s", (host) => {
    let user;
    const answer = (text) => user.pane.locator("section[aria-label=Answer]").getByText(text).first().waitFor();
    async function add() {
      await user.status("Ready to add.");
      await user.press("Add the line");
      await user.pane.getByRole("button", { name: "Add a line" }).waitFor();
    }
    /** Waits for a line's row on Lines, by its headers, to hold these entries. */
    const expectLine = (name, entries) =>
      eventually(async () => {
        const rows = await user.read("Lines!A1:L30");
        const header = rows.find(([first]) => first === "Line");
        const cells = rows.find(([first]) => first === name);
        expect(Object.fromEntries(header.map((key, i) => [key, cells[i]]))).toMatchObject(entries);
      });
    const cellOf = async (sheet, label) =>
      `'${sheet}'!B${(await user.read(`'${sheet}'!A1:A150`)).findIndex(([cell]) => cell === label) + 1}`;

    beforeAll(async () => (user = await drivePane(session, host)));
    afterEach(() => expect(user.page.faults).toEqual([]));
    afterAll(() => user.close());

    test("the quick advice continues as a renewal, with its listing, its layer and its cost of capital", async () => {
      await user.addSheet("Claims");
      await user.set("Claims!A1", LISTING);
      await user.pick("Claims!B5", "Listing");
      await user.fill({
        "Largest possible claim": "40m",
        Layer: "7m xs 3m",
        "Premium for 100%": "3.4m",
        "Cost of capital": "8",
      });
      await user.press("Continue as a renewal");
      await answer(/^The line has [\d.]+ claims a year/);
      expect(await faultsOf(user)).toEqual([]);
      await user.fill({ Name: "Fire", "Gross premium": "60m" });
      await add();

      expect(await user.sheets()).toEqual(["Sheet1", "Claims", "Lines", "Quotes", "Decision", "Fire model"]);
      const Arrivals = withMean(RE.NEXT_YEAR(LISTING, "claims_a_year", [["max_claim", 40e6]]));
      await expectLine("Fire", { Arrivals, Premium: 60e6, Scale: 1 });
      expect((await user.read("Quotes!A1:E20")).filter(([first]) => first === "Expiring")).toEqual([
        ["Expiring", "7m xs 3m", "Fire", 1, 3.4e6],
      ]);
      expect(await user.read("Lines!A25:B45")).toEqual(
        expect.arrayContaining([
          ["Currency", "EUR"],
          ["Cost of capital", 0.08],
        ]),
      );
      expect(Object.keys(JSON.parse(await user.settings()).inputs)).toEqual(["advice"]);
    });

    longTest("the line follows its sheet and its listing, and passes on its warnings", async () => {
      await user.set(await cellOf("Fire model", "Gross premium"), [[70e6]]);
      const late = [46_000, -600_000];
      await user.set(`Claims!A${LISTING.length + 1}`, [[46_001, 9e6], late]);
      const grown = (field) => RE.NEXT_YEAR([...LISTING, [46_001, 9e6], late], field, [["max_claim", 40e6]]);
      await expectLine("Fire", {
        Arrivals: withMean(grown("claims_a_year")),
        Premium: 70e6,
        Warning: `${grown("warning")}\nNo claims inflation was given, so the listed amounts are taken to be at next year’s prices already.`,
      });
      await answer(/^Fire: .*negative/);
      await user.expectCells("'Fire model'!A1:H700", (cells) =>
        expect(cells.flat().filter((cell) => /^#[A-Z]/.test(cell))).toEqual([]),
      );
    });

    test("a year table is known by its headers, and asked for its years, its exchange rate and its unit", async () => {
      await user.press("Add a line");
      if (host === "excel") {
        await user.addSheet("Storms");
        await user.set("Storms!A1", STORMS);
        await user.pick("Storms!B5", "Listing");
      } else {
        const button = user.page.locator("button", { hasText: /^Import/ });
        const [chooser] = await Promise.all([user.page.waitForEvent("filechooser"), button.click()]);
        await chooser.setFiles({ name: "Storms.csv", mimeType: "text/csv", buffer: Buffer.from(STORMS.join("\n")) });
      }
      await answer("How many years were simulated?");
      await user.fill({ "Simulated years": "200" });
      await answer("What is 1 DKK in EUR?");
      await user.fill({ "Exchange rate": "0.125" });
      await answer("Are the amounts in thousands or millions?");
      await user.fill({ "Unit of the amounts": "1000", Name: "fire" });
      expect(await user.errorAt(user.field("Name"))).toMatch(/already has a line “Fire”/);
      await user.fill({ Name: "Storm" });
      // 2,000 × (1 + … + 40) ÷ 200 years × 1,000 × 0.125
      await answer(
        "The line has 0.2 events a year, with a mean loss of 1.03m a year. The largest in the table is 10m.",
      );
      await add();
      await expectLine("Storm", { "Simulated years": 200, Scale: 125 });
      const [[formula]] = await user.formulas("Decision!A4");
      const args = callsIn(formula)[0].with(2, '"lines"');
      await user.set("Sheet1!A1", [[{ formula: `=RE.RENEWAL(${args.join(", ")})` }]]);
      await user.expectCells("Sheet1!A3:D3", ([[line, , count, mean]]) => {
        expect(line).toBe("Storm");
        expect([count, mean]).toBeNear([0.2, 1_025_000], 1e-9);
      });
    });
  });
});
