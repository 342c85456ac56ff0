// Jest loads every module afresh for each test file. This lets setup.js load the large libraries once in each worker.
const { TestEnvironment } = require("jest-environment-node");

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.requireOutsideSandbox = require;
  }
};
