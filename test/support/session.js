// The benchmark runs this file outside jest, where TypeScript needs a loader.
if (typeof jest === "undefined") require("tsx/cjs");

const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { buildSync } = require("esbuild");
const { chromium } = require("playwright-core");
const { serveSite } = require("../../scripts/server");
const { SITE_FOLDER } = require("../../scripts/site");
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

/** The script that plays Excel, for a workbook file that holds these settings. */
function excelHost(settings) {
  const built = (file) => readFileSync(join(SITE_FOLDER, file), "utf8");
  const [, excelApi] = /"ExcelApi" MinVersion="([\d.]+)"/.exec(built("manifest.xml"));
  const setUp = { excelApi, metadata: JSON.parse(built("functions.json")), settings };
  const [bundle] = buildSync({
    entryPoints: [join(__dirname, "excel-host.js")],
    bundle: true,
    write: false,
  }).outputFiles;
  return `window.excelSetUp = ${JSON.stringify(setUp)};\n${bundle.text}`;
}

/**
 * A browser and a server of the built site. Pages record what went wrong in `page.faults`: uncaught errors, breaches
 * of the content security policy, and requests to anywhere but the site and Office.js, which are not sent.
 */
async function startSession() {
  const site = await serveSite();
  const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET });

  const newPage = async (options) => watch(await (await browser.newContext(options)).newPage());

  async function watch(page) {
    page.faults = [];
    page.on("pageerror", (error) => page.faults.push(error.stack));
    await page.addInitScript(() =>
      addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI, sourceFile }) =>
        reportError(new Error(`The policy's ${violatedDirective} stopped ${blockedURI} in ${sourceFile}`)),
      ),
    );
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
    newPage,

    /** The add-in's page under the real Office.js, with the stand-in host as `window.excel`. */
    async openAddIn({ settings, prepare, ...options } = {}) {
      const page = await newPage({ viewport: { width: 350, height: 700 }, ...options });
      await page.addInitScript(excelHost(settings));
      await prepare?.(page);
      await page.goto(`${site.url}/taskpane.html`, { waitUntil: "domcontentloaded" });
      await page.evaluate(() => window.excel.ready);
      return page;
    },

    /** The browser workbook, in a new profile. `prepare(page)` runs before it loads. */
    async openWorkbook({ prepare, ...options } = {}) {
      const page = await newPage({ viewport: { width: 1440, height: 800 }, ...options });
      await prepare?.(page);
      await page.goto(site.url);
      await workbookLoaded(page);
      return page;
    },

    /** Another tab of the same browser profile as `page`. */
    async openTabBeside(page) {
      const tab = await watch(await page.context().newPage());
      await tab.goto(site.url);
      await workbookLoaded(tab);
      return tab;
    },

    async close() {
      await browser.close();
      await site.close();
    },
  };
}

const workbookLoaded = (page) => page.waitForFunction(() => window.univerAPI?.getCurrentLifecycleStage() >= 3);

module.exports = { startSession, workbookLoaded };
