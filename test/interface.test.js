// The package's declarations in dist/types against the committed report, so that a change to them shows in review.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { core } from "../src";

const ROOT = join(__dirname, "..");

test("the interface report is what `npm run interface` writes", () => {
  const command = join(ROOT, "node_modules/@microsoft/api-extractor/bin/api-extractor");
  const { status, stderr } = spawnSync(process.execPath, [command, "run"], { cwd: ROOT, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("every export of core has a doc comment", () => {
  const report = readFileSync(join(ROOT, "docs/cedant.api.md"), "utf8");
  const documented = [...report.matchAll(/^\/\/ @public\n(?:const|function) ([a-z\d]+)/gim)].map(([, name]) => name);
  expect(Object.keys(core).filter((name) => !documented.includes(name))).toEqual([]);
});
