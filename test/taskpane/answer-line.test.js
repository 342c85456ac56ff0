import { describeInBrowser } from "../support/browser";
import { eventually } from "../support/workbook";
import { faultsOf } from "./accessibility";
import { drivePane } from "./driver";

describeInBrowser("the answer of a view", (session) => {
  test("stays in sight in a small pane while one types, and neither moves nor covers the field", async () => {
    const user = await drivePane(session, "excel", { view: "events", width: 320, height: 400 });
    const line = user.pane.locator("[data-answer-line]");
    const sentence = user.pane.locator("section[aria-label=Answer] [aria-live]");
    const field = user.field("Return period, years");
    await user.calculated();
    expect(await line.isVisible()).toBe(false);

    await field.focus();
    for (const block of ["start", "center", "end"]) {
      await field.evaluate((element, block) => element.scrollIntoView({ block }), block);
      await eventually(async () => {
        expect(await line.isVisible()).toBe(true);
        const [over, typed] = [await line.boundingBox(), await field.boundingBox()];
        expect(over.y >= typed.y + typed.height || over.y + over.height <= typed.y).toBe(true);
      });
    }
    await field.evaluate((element) => element.scrollIntoView({ block: "center" }));
    const before = await field.boundingBox();
    await field.fill("50");
    await line.filter({ hasText: "1-in-50" }).waitFor();
    expect(await line.textContent()).toContain(await sentence.textContent());
    expect((await field.boundingBox()).y).toBeNear(before.y, 0, 1);
    expect((await user.pane.ariaSnapshot()).match(/At 1-in-50, the year’s loss/g)).toHaveLength(1);
    expect(await faultsOf(user)).toEqual([]);

    await line.click();
    await line.waitFor({ state: "hidden" });
    await user.close();
  });
});
