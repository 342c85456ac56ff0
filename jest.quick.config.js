// The tests that need neither a browser nor a build: those that import nothing that reaches for one.
const { readdirSync, readFileSync } = require("node:fs");
const { join, sep } = require("node:path");
const config = require("./jest.config");

const NEEDS_BUILD = /support\/(browser|session|hosts)"|scripts\/site"|dist\//;

const folder = join(__dirname, "test");
const quick = readdirSync(folder, { recursive: true }).filter(
  (file) => file.endsWith(".test.js") && !NEEDS_BUILD.test(readFileSync(join(folder, file), "utf8")),
);

module.exports = { ...config, testMatch: quick.map((file) => `**/test/${file.replaceAll(sep, "/")}`) };
