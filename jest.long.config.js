// The files that hold long statistical or hostile runs, with those runs in full.
const config = require("./jest.config");
const { testsThat } = require("./test/support/test-files");

process.env.CEDANT_LONG = "true";

module.exports = {
  ...config,
  globalSetup: undefined,
  testMatch: testsThat((source) => source.includes('support/long"')),
};
