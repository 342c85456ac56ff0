import { join } from "node:path";

/** The project or the installed package. This file runs from scripts/, and bundled from dist/: both lie just inside it. */
export const ROOT = join(__dirname, "..");

/** The built site, and the address that its manifest and help links give. */
export const SITE_FOLDER = join(ROOT, "dist/addin");
export const DEVELOPMENT_ORIGIN = "https://localhost:3000";
