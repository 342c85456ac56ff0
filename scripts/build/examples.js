const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { calculateSheet } = require("./calculate-sheet");
const { loadSource } = require("./load-source");
const { xlsxFile } = require("./xlsx/workbook");

/** Each example as an .xlsx file, by its path in the site. */
function exampleFiles(RE) {
  const manifest = readFileSync(join(__dirname, "../../manifest.xml"), "utf8");
  return Object.fromEntries(
    loadSource("examples/index.ts").EXAMPLES.map(({ id, sheet }) => [
      `examples/${id}.xlsx`,
      xlsxFile(sheet, calculateSheet(sheet, RE), manifest),
    ]),
  );
}

module.exports = { exampleFiles };
