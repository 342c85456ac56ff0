// Writes the package's declaration files.
const { execFileSync } = require("node:child_process");
const { rmSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { loadSource } = require("./build/load-source");
const { typings } = require("./build/typings");

const root = join(__dirname, "..");
rmSync(join(root, "dist/types"), { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
  cwd: root,
  stdio: "inherit",
});
writeFileSync(join(root, "dist/types/re.d.ts"), typings(loadSource("src/functions/describe.ts").describeFunctions()));
