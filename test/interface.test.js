// The package's declarations in dist/types against the committed report, so that a change to them shows in review.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { core } from "../src";

const ROOT = join(__dirname, "..");
const report = readFileSync(join(ROOT, "docs/cedant.api.md"), "utf8");

test("the interface report is what `npm run interface` writes", () => {
  const command = [require.resolve("tsx/cli"), "scripts/interface.ts", "--check"];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: ROOT, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("every export of core has a doc comment", () => {
  const documented = [...report.matchAll(/^\/\/ @public\n(?:const|function) ([a-z\d]+)/gim)].map(([, name]) => name);
  expect(Object.keys(core).filter((name) => !documented.includes(name))).toEqual([]);
});

test("every type and member in the report has a doc comment", () => {
  const undocumented = [...report.matchAll(/\(undocumented\)\n\s*(.*)/g)].map(([, declaration]) => declaration);
  expect(undocumented).toEqual([]);
});

// API Extractor numbers a type whose name is taken, as Treaty_2, and TypeScript a destructured parameter, as args_0.
test("no name in the report is numbered", () => {
  expect(report.match(/\b[a-z]\w*_\d+\b/gi) ?? []).toEqual([]);
});

/** Members that were released and are marked as internal. The report leaves them out, so it would not show their loss. */
const RELEASED_INTERNALS = {
  "core.Advice": "menu",
  'core.Advice["menu"]': "options contains neighbours",
  'core.ClusteringFit["history"]': "marks resolution",
  "core.Copula": "score logTails combine total single joint jointOfPair next ridge decay",
  "core.ExperienceYear": "where",
  'core.Factor["drift"]': "switches",
  "core.Line": "place",
  'ReturnType<core.ListingFit["period"]>': "excludes",
  "core.Loss": "parts forIntegrals",
  'ReturnType<core.Loss["parts"]>': "atoms pieces",
  "core.ProfileBand": "place",
  "core.Renewal": "pricing",
  'core.Renewal["pricing"]': "book structures seed of isExact totalsIn",
  'core.SeverityFit["sample"]': "unit logs logSpread sorted",
  "core.Treaty": "where",
  "core.TreatyPrice": "row flows recoveries",
  'core.TreatyPrice["row"]': "treaty lines share stage quote parts",
  "NonNullable<Parameters<typeof core.compound>[3]>": "draft",
  "Parameters<typeof core.matchTower>[0][number]": "place",
};

test("the declarations keep the internal members that were released", () => {
  const uses = Object.entries(RELEASED_INTERNALS).flatMap(([type, members]) =>
    members.split(" ").map((member) => `${type}["${member}"]`),
  );
  const source = `import type { core } from "./dist/types"; export type Uses = [${uses.join(", ")}];`;
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ["lib.es2022.d.ts"],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const readFile = host.readFile;
  host.readFile = (path) => (path.endsWith("released-program.ts") ? source : readFile(path));
  const file = join(ROOT, "released-program.ts");
  const program = ts.createProgram([file], options, host);
  const faults = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))).toEqual([]);
});
