import axe from "axe-core";
import { describeInBrowser } from "../support/browser";
import { drivePane } from "./driver";

const PROBLEMS = ["claims", "programme", "stackelberg", "change-loss", "factor", "stop-loss"];

/** What axe finds in the pane, and whatever reaches past its right edge. */
async function faultsOf({ page }) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    await Promise.allSettled(document.getAnimations().map(({ finished }) => finished));
    const pane = document.getElementById("pane");
    const { violations } = await window.axe.run(pane, { resultTypes: ["violations"] });
    const scrolling = [...pane.querySelectorAll("div")].filter(
      (each) =>
        getComputedStyle(each).overflowX === "auto" &&
        !each.querySelector(":scope > table") &&
        each.scrollWidth > each.clientWidth,
    );
    return [
      ...violations.flatMap(({ id, impact, nodes }) =>
        nodes.map(({ html }) => `${id} (${impact}): ${html.slice(0, 160)}`),
      ),
      ...scrolling.map(() => "scrolls sideways"),
    ];
  });
}

describeInBrowser("the pane's accessibility", (session) => {
  test.each([
    ["excel", "light"],
    ["browser", "dark"],
  ])("every view passes axe and fits 320 px, in the %s host with the %s theme", async (host, colorScheme) => {
    const user = await drivePane(session, host, { width: 320, colorScheme });
    const faults = [];
    const check = async (state) => faults.push(...(await faultsOf(user)).map((fault) => `${state}: ${fault}`));
    const scheme = await user.field("View").evaluate((element) => getComputedStyle(element).colorScheme);
    expect(scheme).toBe(colorScheme);

    for (const view of PROBLEMS) {
      await user.show(view);
      await user.calculated();
      if (view === "stackelberg") await user.press("Insurer 1");
      for (const summary of await user.pane.getByText("More options").all()) await summary.click();
      await user.pane.getByText("Show the numbers").last().click();
      await check(view);
    }
    await user.set("A2", [["in the way"]]);
    await user.press("Insert here");
    await user.pane.getByRole("alertdialog").waitFor();
    await check("asking");
    await user.fill({ Priority: "?" });
    await user.status("An input needs correcting");
    await check("in error");

    await user.show("examples");
    await check("examples");
    await user.show("functions");
    await user.pane.getByRole("searchbox").fill("changeloss");
    await check("functions");
    await user.pane.getByRole("button", { name: /^RE.CHANGELOSS_M/ }).click();
    await user.fill({ "Sweep down": "budget", "Sweep across": "beta" });
    await user.calculated();
    await check("a function's grid");
    expect([...faults, ...user.page.faults]).toEqual([]);
    await user.close();
  });

  test("the keyboard alone chooses a view, changes an input, reads a chart and inserts", async () => {
    const user = await drivePane(session, "excel");
    const { keyboard } = user.page;
    const tabTo = async (target) => {
      for (let presses = 0; presses < 30; presses++) {
        await keyboard.press("Tab");
        if (await target.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error(`Tab does not reach ${target}`);
    };
    await user.field("Listing").waitFor();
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
});
