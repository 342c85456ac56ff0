import { AMOUNTS, DATES } from "../../examples/simulated-listing";
import { version } from "../../package.json";
import { describeInBrowser } from "../support/browser";
import { longTest, SAMPLED_HOSTS } from "../support/long";
import { faultsOf } from "./accessibility";
import { drivePane } from "./driver";
import { bytesOf } from "../support/session";

const ROWS = DATES.map((date, i) => [`C${i}`, date, AMOUNTS[i]]);
const HEADER = ["Claim no", "Date of loss", "Incurred"];

describeInBrowser("from listing to advice", (session) => {
  describe.each(SAMPLED_HOSTS)("in the %s host", (host) => {
    let user;
    const answer = (text) => user.pane.locator("section[aria-label=Answer]").getByText(text).waitFor();
    const downloadBy = async (button) => {
      const [file] = await Promise.all([user.page.waitForEvent("download"), button.click()]);
      return bytesOf(file);
    };

    /** Imports a listing where the host can, and otherwise picks it from one of its cells. */
    async function bring(name, rows) {
      if (host === "excel") {
        await user.addSheet(name);
        await user.set(`${name}!A1`, [HEADER, ...rows]);
        return user.pick(`${name}!B5`, "Listing");
      }
      const day = (serial) => new Date((serial - 25569) * 864e5).toISOString().slice(0, 10);
      const text = [HEADER, ...rows.map(([id, date, amount]) => [id, day(date), amount])].join("\n");
      const button = user.page.locator("button", { hasText: /^Import/ });
      const [chooser] = await Promise.all([user.page.waitForEvent("filechooser"), button.click()]);
      await chooser.setFiles({ name: `${name}.csv`, mimeType: "text/csv", buffer: Buffer.from(text) });
    }

    beforeAll(async () => (user = await drivePane(session, host)));
    afterEach(() => expect(user.page.faults).toEqual([]));
    afterAll(() => user.close());

    test("a listing needs only its largest possible claim, and the inserted sentence follows its inputs", async () => {
      await bring("Fire", ROWS);
      await answer("What is the largest possible claim?");
      expect(await user.field("Reporting threshold").getAttribute("placeholder")).toBe("250,000, found");
      await user.fill({ "Largest possible claim": "25m", "Choose among": "quotes" });
      await user.fill({ Cover: "20m xs 5m", Premium: "1.2m" });
      await answer(/^Buy 20m xs 5m for 1.2m \(6% on line\)/);
      await user.calculated();
      await answer(/^90% range: recoveries/);
      await answer(/^Fitted to the years before/);
      expect(await user.field("Model").inputValue()).toBe("next");
      await user.insert();
      await user.expectSheetToAgree();
      await user.set(await user.cellLabelled("Cost of capital (assumed)"), [[0.01]]);
      await user.expectCells("A4", ([[sentence]]) => expect(sentence).toMatch(/^Buy nothing/));
    });

    test("the report holds the advice, the quotes and the version, prints on two pages, and can be saved", async () => {
      await user.press("Report");
      const report = user.page.locator("dialog.cedant-report");
      await report.locator("figure svg.recharts-surface").first().waitFor();
      const pdf = (await user.page.pdf({ format: "A4" })).toString("latin1");
      expect(pdf.match(/\/Type\s*\/Page\b/g)).toHaveLength(2);
      const saved = String(await downloadBy(report.getByText("Save as a file")));
      for (const text of [
        "Buy 20m xs 5m for 1.2m",
        "no cover",
        "1,200,000",
        "10%, assumed",
        `Cedant ${version}`,
        "<svg",
      ])
        expect(saved).toContain(text);
      await user.page.keyboard.press("Escape");
      await report.waitFor({ state: "detached" });
      const picture = await downloadBy(user.pane.getByTitle("Save as a picture").first());
      expect([picture.toString("latin1", 1, 4), picture.length > 10_000]).toEqual(["PNG", true]);
    });

    longTest("Insert does not wait for the range, and says that the sheet is without it", async () => {
      // The second worker never answers, as if the range took minutes.
      await user.page.evaluate(() => {
        const { postMessage } = Worker.prototype;
        Worker.prototype.postMessage = function (request) {
          if (!request.includes("insured_draws")) postMessage.call(this, request);
        };
        window.restoreWorkers = () => (Worker.prototype.postMessage = postMessage);
      });
      await user.fill({ "Largest possible claim": "26m" });
      await user.status("Finding the 90% range");
      await user.insert(undefined, { isEarly: true });
      await user.status("It is without the 90% range");
      await user.expectSheetToAgree();
      await user.page.evaluate(() => void window.restoreWorkers());
      await user.fill({ "Largest possible claim": "25m" });
      await user.calculated();
    });

    test("a button carries the model and the quote to the view of quote sheets", async () => {
      await user.press("Add treaty terms");
      await user.pane.locator("textarea", { hasText: "Advised | 20m xs 5m | unlimited | 1200000" }).waitFor();
      await user.calculated();
      expect(await user.field("View").inputValue()).toBe("book");
      await user.show("advice");
    });

    test("another listing inherits nothing, and its question passes axe", async () => {
      await user.fill({ "Reporting threshold": "300k" });
      await bring(
        "Motor",
        ROWS.map(([id, date, amount]) => [id, date, 2 * amount]),
      );
      await answer("The largest listed is 9.54m");
      const values = ["Reporting threshold", "Largest possible claim", "Choose among"].map((label) =>
        user.field(label).inputValue(),
      );
      expect(await Promise.all(values)).toEqual(["", "", "level"]);
      expect(await faultsOf(user)).toEqual([]);
    });
  });
});
