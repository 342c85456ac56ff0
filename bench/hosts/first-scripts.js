require("tsx/cjs");

const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { gzipSync } = require("node:zlib");
const { SITE_FOLDER } = require("../../scripts/site");

/**
 * Each script of ours that a first formula needs, with its gzipped kilobytes. The formula is from the largest topic,
 * and the pane's script is withheld, to prove that it is not needed.
 */
async function firstScripts(session) {
  const files = new Set();
  const page = await session.openAddIn({
    async prepare(page) {
      await page.route("**/chunks/pane.js", () => {});
      page.on("requestfinished", (request) => {
        const { origin, pathname } = new URL(request.url());
        if (origin === session.url && pathname.endsWith(".js")) files.add(pathname.slice(1));
      });
    },
  });
  const reply = await page.evaluate(
    () => window.excel.invoke("FIT", [[[1], [3]], [["exponential"]], [["mean"]]]).reply,
  );
  await page.context().close();
  if (reply[0]?.[0] !== 2) throw new Error(`The first formula gave ${JSON.stringify(reply)}.`);
  return [...files].map((file) => [file, gzipSync(readFileSync(join(SITE_FOLDER, file))).length / 1000]);
}

module.exports = { firstScripts };
