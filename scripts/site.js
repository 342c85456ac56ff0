const { join } = require("node:path");

/** The built site, and the address that its manifest and help links give. */
const SITE_FOLDER = join(__dirname, "../dist/addin");
const DEVELOPMENT_ORIGIN = "https://localhost:3000";

module.exports = { DEVELOPMENT_ORIGIN, SITE_FOLDER };
