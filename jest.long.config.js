// The files that hold long statistical, hostile or browser runs, with those runs in full.
const config = require("./jest.config");
const { testsThat } = require("./test/support/test-files");

process.env.CEDANT_LONG = "true";

module.exports = { ...config, testMatch: testsThat((source) => /support\/long"|describeLongInBrowser/.test(source)) };
