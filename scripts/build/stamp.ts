// Whether dist/ is what the sources would build, from a digest of both that the last build left.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const SOURCES = [
  "src",
  "taskpane",
  "examples",
  "scripts",
  "docs",
  "assets",
  "manifest.xml",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "tsconfig.types.json",
  "webpack.config.js",
];
const STAMP = ".cache/built";

function filesIn(path: string): string[] {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path];
}

function digest(root: string, paths: readonly string[]): string {
  const hash = createHash("sha256");
  for (const file of paths.flatMap((path) => filesIn(join(root, path))))
    hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

/** Runs `build` unless neither the sources nor dist/ have changed since it last succeeded. */
export async function buildIfStale(root: string, build: () => Promise<void>): Promise<void> {
  const file = join(root, STAMP);
  // The sources are read first, so that an edit during the build makes it stale.
  const sources = digest(root, SOURCES);
  const stamp = (): string => `${sources} ${digest(root, ["dist"])}`;
  if (existsSync(file) && readFileSync(file, "utf8") === stamp()) return;
  await build();
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, stamp());
}
