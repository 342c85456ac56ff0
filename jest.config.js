const { availableParallelism } = require("node:os");

module.exports = {
  roots: ["<rootDir>/test"],
  transform: {
    "\\.[jt]sx?$": ["@swc/jest", { jsc: { target: "es2022" } }],
  },
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
  testEnvironment: "<rootDir>/test/support/environment.js",
  setupFilesAfterEnv: ["<rootDir>/test/support/setup.js"],
  globalSetup: "<rootDir>/test/support/shared-browser.js",
  globalTeardown: "<rootDir>/test/support/close-browser.js",
  // Numerical code uses these millions of times, and each lookup of a global is slow inside jest's sandbox.
  sandboxInjectedGlobals: ["Math", "Number", "Infinity", "Array", "Float64Array", "Map", "String"],
  // On two cores jest would use one worker, which leaves a core idle while a browser test waits.
  maxWorkers: Math.max(2, Math.min(4, availableParallelism() - 1)),
  // A worker with a large heap takes longer to exit than the half second that jest allows.
  workerGracefulExitTimeout: 10_000,
  // A guard against a hang, not a measure of speed.
  testTimeout: 180_000,
};
