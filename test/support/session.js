// The benchmark runs this file outside jest, where TypeScript needs a loader.
if (typeof jest === "undefined") require("tsx/cjs");

const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { buffer } = require("node:stream/consumers");
const { buildSync } = require("esbuild");
const { serveSite } = require("../../scripts/server");
const { SITE_FOLDER } = require("../../scripts/site");
const { openBrowser } = require("./launch");

const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const OFFICE_FILES = join(dirname(require.resolve("@microsoft/office-js/package.json")), "dist");

/** Outside Excel, Office.js opens a frame from here a few seconds after it loads. The policy is meant to stop it. */
const OFFICE_TELEMETRY = "https://telemetryservice.firstpartyapps.oaspapps.com";

/** In milliseconds. It guards against a hang on a busy machine, and is no measure of speed. */
const PATIENCE = Number(process.env.CEDANT_PATIENCE ?? 90_000);

let standIn;

/** The script that plays Excel. `workbook` may give its `settings`, its saved `file`, `emptyAs` and `uses1904Dates`. */
function excelHost(workbook) {
  const built = (file) => readFileSync(join(SITE_FOLDER, file), "utf8");
  const [, excelApi] = /"ExcelApi" MinVersion="([\d.]+)"/.exec(built("manifest.xml"));
  const setUp = { excelApi, metadata: JSON.parse(built("functions.json")), ...workbook };
  standIn ??= buildSync({ entryPoints: [join(__dirname, "excel-host.js")], bundle: true, write: false }).outputFiles[0];
  return `window.excelSetUp = ${JSON.stringify(setUp)};\n${standIn.text}`;
}

/**
 * A browser and a server of the built site. Pages record what went wrong in `page.faults`: uncaught errors, breaches
 * of the content security policy, and requests to anywhere but the site and Office.js, which are not sent.
 */
async function startSession() {
  const site = await serveSite();
  const browser = await openBrowser();

  async function newPage(options) {
    const profile = await browser.newContext(options);
    profile.setDefaultTimeout(PATIENCE);
    await watch(profile);
    return profile.newPage();
  }

  async function watch(profile) {
    profile.on("page", (page) => {
      page.faults = [];
      page.on("pageerror", (error) => page.faults.push(error.stack));
    });
    await profile.addInitScript(
      (telemetry) =>
        addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI, sourceFile, disposition }) => {
          const isMeant = violatedDirective === "frame-src" && blockedURI === telemetry && disposition === "enforce";
          if (isMeant) window.hasStoppedTelemetry = true;
          else reportError(new Error(`The policy's ${violatedDirective} stopped ${blockedURI} in ${sourceFile}`));
        }),
      OFFICE_TELEMETRY,
    );
    await profile.route(
      (url) => url.origin !== site.url,
      (route) => {
        const url = route.request().url();
        if (!url.startsWith(OFFICE_CDN)) {
          for (const page of profile.pages()) page.faults.push(`Requested ${url}`);
          return route.abort();
        }
        const body = readFileSync(join(OFFICE_FILES, new URL(url).pathname.replace("/lib/1/hosted/", "")));
        return route.fulfill({ body, contentType: "text/javascript" });
      },
    );
  }

  return {
    url: site.url,
    newPage,

    /** Pages that `openPane` may use again, by host. A page loads in half the time once it has compiled its scripts. */
    spare: { excel: [], browser: [] },

    /** The add-in's page under the real Office.js, with the stand-in host as `window.excel`. `page` is one to use again. */
    async openAddIn({ settings, workbook, prepare, page, ...options } = {}) {
      page ??= await newPage({ viewport: { width: 350, height: 700 }, ...options });
      await page.excelScript?.dispose();
      page.excelScript = await page.addInitScript(excelHost({ settings, ...workbook }));
      await prepare?.(page);
      await page.goto(`${site.url}/taskpane.html`, { waitUntil: "domcontentloaded" });
      await page.evaluate(() => window.excel.ready);
      return page;
    },

    /** The browser workbook, in a new profile unless `page` is one to use again. `prepare(page)` runs before it loads. */
    async openWorkbook({ prepare, page, ...options } = {}) {
      page ??= await newPage({ viewport: { width: 1440, height: 800 }, ...options });
      await prepare?.(page);
      await page.goto(site.url);
      await workbookLoaded(page);
      return page;
    },

    /** Another tab of the same browser profile as `page`. */
    async openTabBeside(page) {
      const tab = await page.context().newPage();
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

async function workbookLoaded(page) {
  await page.waitForFunction(() => window.univerAPI?.getCurrentLifecycleStage() >= 3, null, { polling: 100 });
  // Univer lifts its loading screen two frames later, and until then a click does not reach the grid.
  await page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

/** The bytes of a file that a page has downloaded. */
const bytesOf = async (download) => buffer(await download.createReadStream());

module.exports = { bytesOf, PATIENCE, startSession, workbookLoaded };
