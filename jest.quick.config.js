// The tests that need neither a browser nor a build: those that import nothing that reaches for one.
const config = require("./jest.config");
const { testsThat } = require("./test/support/test-files");

const NEEDS_BUILD = /support\/(browser|session|hosts)"|scripts\/site"|dist\//;

module.exports = { ...config, globalSetup: undefined, testMatch: testsThat((source) => !NEEDS_BUILD.test(source)) };
