module.exports = {
  roots: ["<rootDir>/test"],
  transform: {
    "\\.[jt]sx?$": ["@swc/jest", { jsc: { target: "es2022" } }],
  },
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
  testEnvironment: "<rootDir>/test/support/environment.js",
  setupFilesAfterEnv: ["<rootDir>/test/support/setup.js"],
  // Numerical code uses these millions of times, and each lookup of a global is slow inside jest's sandbox.
  sandboxInjectedGlobals: ["Math", "Number", "Infinity", "Array", "Float64Array", "Map", "String"],
  // A guard against a hang, not a measure of speed.
  testTimeout: 180_000,
};
