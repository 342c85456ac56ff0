// Builds the package, its command and the site into dist/, unless they are up to date.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildIfStale } from "./build/stamp";
import { typings } from "./build/typings";
import { ROOT } from "./site";

async function run(tool: string, ...args: string[]): Promise<void> {
  const [code] = await once(
    spawn(process.execPath, [require.resolve(tool), ...args], {
      cwd: ROOT,
      stdio: ["ignore", process.stderr, process.stderr],
    }),
    "exit",
  );
  if (code !== 0) throw new Error(`${tool} failed.`);
}

async function build(): Promise<void> {
  console.error("Building Cedant. The first time takes a minute or two.");
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  await Promise.all([
    run("webpack/bin/webpack.js", "--env", "release"),
    run("typescript/bin/tsc", "-p", "tsconfig.types.json"),
  ]);
  chmodSync(join(ROOT, "dist/cedant.js"), 0o755);
  // These load every solver, which a build that is skipped need not wait for.
  const { describeFunctions } = await import("../src/functions/describe");
  const { writeDocuments } = await import("./build/documents");
  writeFileSync(join(ROOT, "dist/types/re.d.ts"), typings(describeFunctions()));
  writeDocuments();
}

buildIfStale(ROOT, build).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
