const { readFileSync } = require("node:fs");
const { join } = require("node:path");

const { loadSource } = require("./load-source");
const { xlsxFile } = require("./xlsx/workbook");
const { calculateSheet } = loadSource("src/sheet/calculate.ts");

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
