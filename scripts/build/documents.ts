// The parts of the site that must be calculated: the help, with each function's example, and the example workbooks.
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { EXAMPLES } from "../../examples";
import { describeFunctions } from "../../src/functions/describe";
import { bookOf } from "../../src/sheet/book";
import { calculateSheet, type Functions } from "../../src/sheet/calculate";
import { writeXlsx } from "../../src/sheet/xlsx/write";
import { ROOT, SITE_FOLDER } from "../site";
import { manualFiles } from "./manual";
import { referenceMarkdown } from "./reference";

/** Writes them with the package that has been built, so that they hold the values that users get. */
export function writeDocuments(): void {
  const { RE } = createRequire(__filename)(join(ROOT, "dist/lib/cedant.cjs")) as { RE: Functions };
  const files = manualFiles(referenceMarkdown(describeFunctions(), RE));
  for (const { id, sheet } of EXAMPLES)
    files[`examples/${id}.xlsx`] = writeXlsx(bookOf(sheet, calculateSheet(sheet, RE)));
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(SITE_FOLDER, file)), { recursive: true });
    writeFileSync(join(SITE_FOLDER, file), content);
  }
}
