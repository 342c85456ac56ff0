// Writes docs/functions.md from the declarations.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { RE } from "../src";
import { describeFunctions } from "../src/functions/describe";
import { referenceMarkdown } from "./build/reference";
import { ROOT } from "./site";

writeFileSync(join(ROOT, "docs/functions.md"), referenceMarkdown(describeFunctions(), RE));
