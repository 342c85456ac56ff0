const { readdirSync, readFileSync } = require("node:fs");
const { join, sep } = require("node:path");

const FOLDER = join(__dirname, "..");

/** Jest's patterns for the test files whose source passes a test. */
function testsThat(passes) {
  return readdirSync(FOLDER, { recursive: true })
    .filter((file) => file.endsWith(".test.js") && passes(readFileSync(join(FOLDER, file), "utf8")))
    .map((file) => `**/test/${file.replaceAll(sep, "/")}`);
}

module.exports = { testsThat };
