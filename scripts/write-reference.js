// Writes docs/functions.md from the declarations.
const { writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { loadSource } = require("./build/load-source");
const { referenceMarkdown } = require("./build/reference");

const functions = loadSource("src/functions/describe.ts").describeFunctions();
writeFileSync(join(__dirname, "../docs/functions.md"), referenceMarkdown(functions, loadSource("src/index.ts").RE));
