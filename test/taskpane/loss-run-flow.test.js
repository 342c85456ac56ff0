// A loss run from the sheet to advice, as a user takes it there, in both hosts.
import { RE } from "../../src";
import { describeInBrowser } from "../support/browser";
import { isoOf } from "../support/listings";
import { longTest, SAMPLED_HOSTS } from "../support/long";
import { developedClaims, yearEnd } from "../support/loss-runs";
import { eventually } from "../support/workbook";
import { faultsOf } from "./accessibility";
import { drivePane } from "./driver";

const CLAIMS = developedClaims(3, 8);
const classOf = ({ number }) => (number % 7 < 5 ? "Fire" : "Motor");
const FIRE = CLAIMS.filter((claim) => classOf(claim) === "Fire");

/** In thousands, with a row for each valuation, and with no word of what those rows are. */
const TITLES = [["Large losses 2014-2025, in EUR '000"], []];
const HEADER = ["Claim no", "Date of loss", "Class", "Paid", "Reserve", "Fees"];
const rowsOf = (claim) =>
  claim.history.slice(-2).map((s) => [claim.id, claim.date, classOf(claim), s.paid / 1000, s.outstanding / 1000, 2]);
const ROWS = CLAIMS.flatMap(rowsOf);
const END = TITLES.length + 1 + ROWS.length;

describeInBrowser("a loss run", (session) => {
  describe.each(SAMPLED_HOSTS)("in the %s host", (host) => {
    let user;
    const answer = (text) => user.pane.locator("section[aria-label=Answer]").getByText(text).waitFor();
    const hasRead = (count) => user.pane.getByText(`${count} claims were read`).waitFor();
    // A list forgets what was typed after a second, so on a busy machine a second letter would start a new search.
    const choose = async (label, start) => {
      const option = await user
        .field(label)
        .locator("option", { hasText: new RegExp(`^${start}`) })
        .first()
        .textContent();
      await user.field(label).selectOption({ label: option });
    };
    const fittedOnSheet = async (count) => {
      await eventually(async () => {
        const cells = await user.read("Advice!A1:B620");
        expect(cells.find(([label]) => label === "Claims fitted")?.[1]).toBe(count);
      });
    };

    beforeAll(async () => {
      user = await drivePane(session, host, { width: 320 });
      if (host === "excel") {
        await user.addSheet("Run");
        await user.set("Run!A1", [TITLES[0]]);
        await user.set("Run!A3", [HEADER, ...ROWS]);
        return user.pick("Run!B9", "Listing");
      }
      const lines = [[`"${TITLES[0]}"`], [], HEADER, ...ROWS.map((row) => row.with(1, isoOf(row[1])))];
      const [chooser] = await Promise.all([
        user.page.waitForEvent("filechooser"),
        user.page.locator("#import").click(),
      ]);
      await chooser.setFiles({ name: "Run.csv", mimeType: "text/csv", buffer: Buffer.from(lines.join("\n")) });
    });
    afterEach(() => expect(user.page.faults).toEqual([]));
    afterAll(() => user.close());

    test("shows its columns, asks what its rows are, and is read in the currency over the title's period", async () => {
      await answer("Are the rows under one claim number valuations");
      expect(await user.field("Listing").inputValue()).toBe(`=Run!$A$1:$F$${END}`);
      const roles = await Promise.all(HEADER.map((header) => user.field(`Column ${header}`).inputValue()));
      expect(roles).toEqual(["claim", "date", "not used", "amount", "amount", "alae"]);
      expect(await faultsOf(user)).toEqual([]);
      await choose("The rows under one claim number are", "Val");
      await hasRead(CLAIMS.length);
      const largest = Math.max(...CLAIMS.map(({ incurred }) => incurred));
      await user.pane.locator(`table[aria-label^='The largest claims'] data[value='${largest}']`).waitFor();
      await answer("What is the largest possible claim?");
      expect(await user.field("From year or date").getAttribute("placeholder")).toBe("01/01/2014");
    });

    test("takes a sum and a class, which go to the sheet as a basis block", async () => {
      await choose("Column Fees", "Add");
      await user.pane.locator("select[aria-label='Column Fees']:has(option[value=amount]:checked)").waitFor();
      await choose("Keep only some rows, by", "Class");
      await hasRead(FIRE.length);
      await user.field("Largest possible claim").pressSequentially("25m");
      await answer(/^Buy /);
      await user.calculated();
      expect(await faultsOf(user)).toEqual([]);
      await user.insert();
      await user.expectSheetToAgree();
      const cells = await user.read("A1:B620");
      const top = cells.findIndex(([label]) => /^Basis/.test(label)) + 1;
      expect(cells.slice(top, top + 15).filter(([, value]) => value)).toEqual([
        ["amount", "Paid + Reserve + Fees"],
        ["where", "Class = Fire"],
        ["rows", "valuations"],
        ["unit", 1000],
      ]);
      const plain = [["Date", "Loss"], ...FIRE.map(({ date, incurred }) => [date, incurred + 2000])];
      const rate = RE.FIT_LISTING(plain, "claims_a_year", null, null, 2014, 2025);
      expect(cells.find(([label]) => label === "Claims a year")[1]).toBeNear(rate, 1e-9);
      await user.set(await user.cellLabelled("where"), [["Class = Motor"]]);
      await fittedOnSheet(CLAIMS.length - FIRE.length);
      await user.set(await user.cellLabelled("where"), [["Class = Fire"]]);
    });

    longTest(
      "is followed by the pane and the sheet when it grows, and the sheet says when it cannot follow",
      async () => {
        const added = (count) =>
          Array.from({ length: count }, (_, i) => [`N${i}`, yearEnd(2024) - 5 * i, "Fire", 300 + i, 0, 2]);
        await user.set(`Run!A${END + 1}`, added(2));
        await hasRead(FIRE.length + 2);
        expect(await user.field("Listing").inputValue()).toBe(`=Run!$A$1:$F$${END + 2}`);
        await fittedOnSheet(FIRE.length + 2);
        const warnings = async () => (await user.read("Advice!A1:A60")).join(" ");
        expect(await warnings()).not.toContain("Rows lie below");

        await user.set(`Run!A${END + 1}`, added(510));
        await hasRead(FIRE.length + 510);
        await eventually(async () =>
          expect(await warnings()).toMatch(/Warnings Rows lie below the range of “Listing”/),
        );
      },
    );

    longTest("is not extended when only a part of it was picked, and the pane says so", async () => {
      await user.pick(`Run!A1:F${END}`, "Listing");
      await answer("Rows lie below the range of “Listing”");
      await hasRead(FIRE.length);
    });
  });
});
