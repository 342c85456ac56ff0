import { describeInBrowser } from "../support/browser";
import { SAMPLED_HOSTS } from "../support/long";
import { eventually } from "../support/workbook";
import { driverOf, drivePane } from "./driver";

const opening = (view, inputs = {}) => JSON.stringify({ version: 1, view, inputs });

describeInBrowser("the pane's behaviour", (session) => {
  describe.each(SAMPLED_HOSTS)("in the %s host", (host) => {
    let user;
    beforeAll(async () => {
      user = await drivePane(session, host, { view: "change-loss" });
    });
    afterEach(() => expect(user.page.faults).toEqual([]));
    afterAll(() => user.close());
    const alert = (text) => user.pane.getByRole("alert").filter({ hasText: text }).waitFor();

    test("Insert here writes from the selected cell, and asks before it replaces anything", async () => {
      await user.set("A3", [["beside"]]);
      await user.set("D30", [["precious"]]);
      await user.select("C3");
      await user.calculated();
      await user.press("Insert here");
      await user.pane.getByRole("alertdialog", { name: /^C3:\w+ of “Sheet1” is not empty/ }).waitFor();
      await user.page.keyboard.press("Enter");
      await user.pane.getByRole("alertdialog").waitFor({ state: "detached" });
      expect((await user.read("C3:L90")).flat().filter(Boolean)).toEqual(["precious"]);

      await user.press("Insert here");
      await user.insert("Replace");
      const point = Object.fromEntries((await user.shown()).figures)["Cover starts at (M)"];
      const labels = (await user.read("C1:C60")).flat();
      const [loss, row] = ["Loss for the period", "Cover starts at (M)"].map((label) => labels.indexOf(label) + 1);
      await user.expectCells(`D${row}`, ([[value]]) => expect(value).toBeCloseTo(point, 3));
      const inputs = [0, 1, 2].map((i) => `$D$${loss + i}`).join(", ");
      expect((await user.formulas(`D${row}`))[0][0]).toContain(`=RE.CHANGELOSS_CONTRACT(${inputs}, `);
      expect(await user.read("A3")).toEqual([["beside"]]);
    });

    test("a protected sheet and a cell in edit mode give a plain message, and nothing is written", async () => {
      await user.select("A200");
      await user.protect();
      await user.press("Insert here");
      await alert("The sheet or workbook is protected");
      await user.protect(false);
      await user.edit();
      // A click would end the edit in the browser workbook.
      await user.pane.getByRole("button", { name: "Insert here" }).dispatchEvent("click");
      await alert("A cell is being edited");
      await user.edit(false);
      expect((await user.read("A200:L290")).flat().filter(Boolean)).toEqual([]);
      await user.insert("Insert here");
    });

    test("a typed range keeps its sheet, and is never written over", async () => {
      await user.addSheet("Years");
      await user.set("Years!B5", [["Loss"], [0], [900000], [2500000], [7000000], [1200000]]);
      await user.select("Years!A1");
      await user.fill({ Budget: "400k", "Loading on the sd": "30%" });
      await user.field("Loss for the period").fill("=B5:B10");
      expect(await user.errorAt(user.field("Loss for the period"))).toMatch(/^Loss for the period \(row 2\) is 0/);
      await user.field("Loss for the period").blur();
      expect(await user.field("Loss for the period").inputValue()).toBe("=Years!B5:B10");
      await user.fill({ "A 0 in the range is": "keep" });
      await user.calculated();
      await user.press("Insert here");
      await alert("would cover the data that the formulas read");
      await user.insert();
      const { figures } = await user.expectSheetToAgree();
      expect(Object.fromEntries(figures)["Standard deviation, no cover"]).toBeNear(
        Math.sqrt(57.5 / 5 - 2.32 ** 2) * 1e6,
        1e-12,
      );

      await user.fill({ "Loss for the period": "=Nowhere!A1:A9" });
      expect(await user.errorAt(user.field("Loss for the period"))).toMatch(/not a range of this workbook/);
    });

    test("an error stands beside its field, with no result and nothing to insert", async () => {
      await user.show("stop-loss");
      for (const [label, bad, message, good] of [
        ["Claims a year", "many", /^Claims a year is not a number/, "20"],
        ["Years left", "", /^Years left is empty/, "0.25"],
        ["Priority", "-5", /^Priority is -5/, "2,000,000"],
        ["Size of a claim", "gama(2, 1)", /^Size of a claim is .*gamma/, "gamma(2, 50000)"],
      ]) {
        await user.fill({ [label]: bad });
        expect(await user.errorAt(user.field(label))).toMatch(message);
        expect(await user.pane.getByRole("region", { name: "Results" }).textContent()).toBe("");
        expect(await user.pane.getByRole("button", { name: "Insert here" }).isDisabled()).toBe(true);
        await user.fill({ [label]: good });
      }
      await user.calculated();
    });

    test("an error in a table opens its row, and stands beside its cell", async () => {
      await user.show("stackelberg");
      await user.press("Insurer 2");
      await user.fill({ "Risk aversion (γ)": "-1" });
      expect(await user.errorAt(user.field("Risk aversion (γ)"))).toMatch(/^This entry is -1/);
      await user.fill({ "Risk aversion (γ)": "0.5", "Weight of its model": "70" });
      await user.pane.getByRole("group", { name: "Insurers" }).getByText("sum to 1.2").waitFor();
    });

    test("the inputs come back when the workbook reopens", async () => {
      await user.show("stop-loss");
      await eventually(async () =>
        expect(JSON.parse(await user.settings())).toMatchObject({
          version: 1,
          view: "stop-loss",
          inputs: { "stop-loss": { priority: 2e6, share: 0.8 } },
        }),
      );
      if (host === "browser") await user.page.getByText("Kept in this browser").waitFor();
      user = driverOf(await user.reopen());
      expect(await user.field("Priority").inputValue()).toBe("2,000,000");
      await user.show("stackelberg");
      await user.press("Insurer 2");
      expect(await user.field("Weight of its model").inputValue()).toBe("70");
    });
  });

  test.each([
    ['{"version":2,"view":"factor"}', "A newer version"],
    ['{"version":1,"inputs":{"fac', "cannot be read"],
  ])("the settings %s are reported, and left until the user replaces them", async (settings, message) => {
    const user = await drivePane(session, "excel", { settings });
    await user.pane.getByText(message).waitFor();
    await user.show("change-loss");
    await user.fill({ Budget: "300000" });
    await user.calculated();
    expect(await user.settings()).toBe(settings);
    await user.press("Replace them");
    await user.pane.getByText(message).waitFor({ state: "detached" });
    expect(JSON.parse(await user.settings()).inputs["change-loss"].budget).toBe(300000);
    await user.close();
  });

  test("work that does not end shows progress, leaves the form usable, and can be cancelled and run again", async () => {
    const user = await drivePane(session, "excel", { settings: opening("examples") });
    await user.page.route("**/worker.js", (route) =>
      route.fulfill({ contentType: "text/javascript", body: "onmessage = () => {};" }),
    );
    await user.show("change-loss");
    await user.pane.getByRole("progressbar").waitFor();
    await user.fill({ Budget: "300000" });
    await user.press("Cancel");
    await user.status("Cancelled.");
    await user.page.unroute("**/worker.js");
    await user.press("Calculate");
    await user.calculated();
    expect(Object.fromEntries((await user.shown()).figures).Premium).toBeNear(300000, 1e-9);
    await user.close();
  });

  test("a typed model is never replaced by a suggestion that the user did not choose", async () => {
    const user = await drivePane(session, "excel", { settings: opening("programme") });
    const { keyboard } = user.page;
    const field = user.field("Claims a year");
    for (const [text, key] of [
      ["negbin(30, 90)", "Tab"],
      ["poisson(25)", "Enter"],
      ["2", "Tab"],
      ["p", "Tab"],
    ]) {
      await field.click();
      await keyboard.press("ControlOrMeta+a");
      await keyboard.type(text);
      await keyboard.press(key);
      expect(await field.inputValue()).toBe(text);
    }
    await user.press("Suggestions for Claims a year");
    await user.page.getByRole("menuitem", { name: "poisson(20)" }).click();
    expect(await field.inputValue()).toBe("poisson(20)");
    await user.close();
  });

  test("numbers are read and shown in the user's locale, and saved as numbers", async () => {
    const settings = { "cedant.pane": opening("change-loss", { "change-loss": { beta: 0.01645 } }) };
    const page = await session.openAddIn({ locale: "de-DE", settings });
    const user = driverOf({ page, pane: page.locator("#pane") });
    expect(await user.field("Loading on the sd").inputValue()).toBe("1,645");
    await user.fill({ Budget: "250.000" });
    await user.calculated();
    expect(await page.locator("dt:text-is('Premium') + dd").textContent()).toBe("250.000");
    expect(Object.fromEntries((await user.shown()).figures).Premium).toBeNear(250000, 1e-9);
    await page.context().close();
  });

  test("the keyboard alone chooses a view, changes an input, reads a chart and inserts", async () => {
    const user = await drivePane(session, "excel", { view: "examples" });
    const { keyboard } = user.page;
    const tabTo = async (target) => {
      for (let presses = 0; presses < 30; presses++) {
        await keyboard.press("Tab");
        if (await target.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error(`Tab does not reach ${target}`);
    };
    await user.pane.getByRole("group", { name: "Examples" }).waitFor();
    await tabTo(user.field("View"));
    await keyboard.type("Change");
    await tabTo(user.field("Budget"));
    await keyboard.type("250000");
    await user.calculated();

    const chart = user.pane.getByRole("figure", { name: "Risk kept, by budget" });
    await tabTo(chart.getByLabel("Risk kept, by budget: Standard deviation kept against Budget"));
    await keyboard.press("ArrowRight");
    await chart.getByRole("status").filter({ hasText: "Budget 100,000" }).waitFor();

    await tabTo(user.pane.getByRole("button", { name: "Insert as new sheet" }));
    await keyboard.press("Enter");
    await user.status("Inserted as the sheet “Change loss”");
    expect(await user.read(await user.cellLabelled("Budget"))).toEqual([[250000]]);
    await user.close();
  });

  test("the search of the functions is remembered, and each shows its example", async () => {
    const user = await drivePane(session, "excel", { settings: opening("functions") });
    await user.pane.getByRole("searchbox").fill("hawkes_contract");
    await user.page.reload();
    await user.pane.getByText("1 function", { exact: true }).waitFor();
    await user.pane.getByRole("button", { name: /^RE.HAWKES_CONTRACT/ }).click();
    await user.pane.getByText("Syntax, example and fields").click();
    await user.pane
      .getByText(/^=RE.HAWKES_CONTRACT\("hawkes/)
      .first()
      .waitFor();
    await user.pane.getByText("a, the claim above which the reinsurer pays.").waitFor();
    await user.close();
  });
});
