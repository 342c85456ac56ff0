// The tests to run while working. They need neither a browser nor a build, and try each property on only a few cases.
const config = require("./jest.config");
const { testsThat } = require("./test/support/test-files");

process.env.CEDANT_RUNS ??= "10";

const NEEDS_BUILD = /support\/(browser|session|hosts)"|scripts\/site"|dist\//;

/** These calculate every function, reference value, example or view. */
const SWEEPS = ["reference", "examples", "docs", "functions/robustness", "functions/units", "taskpane/calculation"];

module.exports = {
  ...config,
  globalSetup: undefined,
  testMatch: testsThat((source) => !NEEDS_BUILD.test(source)),
  testPathIgnorePatterns: SWEEPS.map((file) => `/test/${file}.test.js$`),
};
