import axe from "axe-core";

/** What axe finds in the pane, and whatever reaches past its right edge. */
export async function faultsOf({ page }) {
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
