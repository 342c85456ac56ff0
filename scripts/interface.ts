// Writes docs/cedant.api.md from the built declarations, leaving out whatever is marked as internal.
// With --check it writes nothing there, and fails if the committed report differs.
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { join } from "node:path";
import { ROOT } from "./site";

const config = ExtractorConfig.loadFileAndPrepare(join(ROOT, "api-extractor.json"));
// API Extractor has no setting for this: it would name the report after its variant, as cedant.public.api.md.
Object.assign(config.reportConfigs[0], { fileName: "cedant.api.md" });
const { succeeded } = Extractor.invoke(config, { localBuild: !process.argv.includes("--check") });
if (!succeeded) process.exitCode = 1;
