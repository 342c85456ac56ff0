import { describeInBrowser } from "../support/browser";

describeInBrowser("the task pane", (session) => {
  test("lists the functions, searches them, shows their help and remembers the search", async () => {
    const page = await session.openAddIn();
    await page.getByText("Type =RE. in a cell").waitFor();
    await page.getByRole("searchbox").fill("hawkes_contract");
    await page.getByRole("button", { name: "RE.HAWKES_CONTRACT" }).click();
    expect(await page.locator("code").textContent()).toMatch(/^=RE.HAWKES_CONTRACT\("hawkes/);
    await page.reload();
    expect(await page.getByRole("status").textContent()).toBe("1 function");
    expect(page.faults).toEqual([]);
  });
});
