// What every page keeps to: its policy, its own origin, and links that lead somewhere.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import metadata from "../../dist/addin/functions.json";
import { SITE_FOLDER } from "../../scripts/site";
import { describeInBrowser } from "../support/browser";
import { openPane } from "../support/hosts";
import { SAMPLED_HOSTS } from "../support/long";

test.each(readdirSync(SITE_FOLDER).filter((file) => file.endsWith(".html")))("%s starts with its policy", (file) => {
  const head = readFileSync(join(SITE_FOLDER, file), "utf8").split(/<script|<link|<style/)[0];
  const [, policy] = /"Content-Security-Policy" content="([^"]+)"/.exec(head);
  expect(policy).toMatch(/^default-src 'none'; script-src 'self'( https:\/\/[a-z.]+)*;/);
  expect(policy).not.toMatch(/eval|connect-src|\*/);
  expect(policy.includes("https:")).toBe(file === "taskpane.html");
});

describeInBrowser("the pages", (session) => {
  test.each(SAMPLED_HOSTS)("in %s, calculate with no request but for their own files and Office.js", async (host) => {
    const book = await openPane(session, host);
    const requests = [];
    book.page.context().on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
    if (host === "browser") await book.reload();
    else await book.page.reload().then(() => book.page.evaluate(() => window.excel.ready));
    await book.set("A1", [[{ formula: '=RE.CDF("uniform(0, exp(0) * 4)", 1)' }]]);
    await book.expectCells("A1", (cells) => expect(cells).toEqual([[0.25]]));

    const allowed = [session.url, ...(host === "excel" ? ["https://appsforoffice.microsoft.com"] : [])];
    const isAllowed = (request) => !request.includes("?") && allowed.some((url) => request.startsWith(`GET ${url}/`));
    expect(requests).toContain(`GET ${session.url}/chunks/worker.js`);
    expect([requests.filter((request) => !isAllowed(request)), book.page.faults]).toEqual([[], []]);

    // The policy is in force: even a request to the page's own server is stopped.
    expect(await book.page.evaluate(() => fetch("functions.json").catch(() => "stopped"))).toBe("stopped");
    await book.close();
  });

  test("show the pane outside Excel, where they stop the telemetry of Office.js, and without Office.js", async () => {
    const page = await session.newPage();
    await page.goto(`${session.url}/taskpane.html`);
    await page.locator("#pane").getByRole("combobox").first().waitFor();
    await page.waitForFunction(() => window.hasStoppedTelemetry);
    await page.route("**/office.js", (route) => route.abort());
    await page.reload();
    await page.locator("#pane").getByRole("combobox").first().waitFor();
    expect(page.faults).toEqual([]);
    await page.context().close();
  });

  test("open each function's help at its entry", async () => {
    const page = await session.newPage();
    await page.goto(`${session.url}/help.html`);
    const hashes = metadata.functions.map(({ helpUrl }) => new URL(helpUrl).hash);
    const headings = await page.evaluate(
      (hashes) => hashes.map((hash) => ((location.hash = hash), document.querySelector(":target")?.textContent)),
      hashes,
    );
    expect([headings, page.faults]).toEqual([metadata.functions.map(({ name }) => `RE.${name}`), []]);
  });
});
