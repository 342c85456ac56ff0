const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { chromium } = require("playwright-core");
const { serveSite } = require("../../scripts/server");
const { findBrowser } = require("./find-browser");

const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const OFFICE_FILES = join(dirname(require.resolve("@microsoft/office-js/package.json")), "dist");
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/**
 * A browser and a server of the built site. Pages record what went wrong in `page.faults`: uncaught errors, and
 * requests to anywhere but the site and Office.js, which are not sent.
 */
async function startSession() {
  const site = await serveSite();
  const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET });

  async function newPage(options) {
    const page = await (await browser.newContext(options)).newPage();
    page.faults = [];
    page.on("pageerror", (error) => page.faults.push(error.stack));
    await page.route(
      (url) => url.origin !== site.url,
      (route) => {
        const url = route.request().url();
        if (!url.startsWith(OFFICE_CDN)) {
          page.faults.push(`Requested ${url}`);
          return route.abort();
        }
        const body = readFileSync(join(OFFICE_FILES, new URL(url).pathname.replace("/lib/1/hosted/", "")));
        return route.fulfill({ body, contentType: "text/javascript" });
      },
    );
    return page;
  }

  return {
    url: site.url,

    /** The add-in's page under the real Office.js, with the stand-in host as `window.excel`. */
    async openAddIn(options = { viewport: { width: 350, height: 700 } }) {
      const page = await newPage(options);
      await page.addInitScript({ path: join(__dirname, "excel-host.js") });
      await page.goto(`${site.url}/taskpane.html`);
      await page.evaluate(() => window.excel.ready);
      return page;
    },

    async openWorkbook(options = { viewport: { width: 1280, height: 760 } }) {
      const page = await newPage(options);
      await page.goto(site.url);
      await page.waitForFunction(() => window.univerAPI?.getCurrentLifecycleStage() >= 3);
      return page;
    },

    async close() {
      await browser.close();
      await site.close();
    },
  };
}

module.exports = { startSession };
