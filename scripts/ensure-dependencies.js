// Installs the locked dependencies unless they are already there, so that a fresh clone needs no separate step.
const { execSync } = require("node:child_process");
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

const root = join(__dirname, "..");
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), "utf8"));

const isInstalled = ([folder, { version, optional, devOptional }]) =>
  folder === "" ||
  optional ||
  devOptional ||
  (existsSync(join(root, folder, "package.json")) && readJson(folder, "package.json").version === version);

if (!Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  console.log("Installing dependencies. The first time takes a minute or two.");
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { cwd: root, stdio: "inherit" });
}
