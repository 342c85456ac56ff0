// The built package, used from a folder outside the checkout.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

let folder;
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "cedant-"));
  for (const path of ["package.json", "dist/lib", "dist/types"]) {
    cpSync(join(__dirname, "..", path), join(folder, "node_modules/cedant", path), { recursive: true });
  }
});
afterAll(() => rmSync(folder, { recursive: true }));

function run(file, source, command = []) {
  writeFileSync(join(folder, file), source);
  const { stdout, stderr } = spawnSync(process.execPath, [...command, file], { cwd: folder, encoding: "utf8" });
  return (stdout + stderr).trim();
}

test("works by require and by import, with nothing else installed", () => {
  const use = `
    try { RE.CDF("gama(1)", 1); } catch (error) { console.log(error instanceof Error, error instanceof Refusal, error.code); }
    console.log(RE.CDF("uniform(0, 4)", 1), core.uniform(0, 4).mean, parseModel("fixed(3)", "loss").max);`;
  const names = "{ RE, Refusal, core, parseModel }";
  expect(run("use.cjs", `const ${names} = require("cedant");${use}`)).toBe("true true #VALUE!\n0.25 2 3");
  expect(run("use.mjs", `import ${names} from "cedant";${use}`)).toBe("true true #VALUE!\n0.25 2 3");
});

test("has types that accept right calls and reject wrong ones", () => {
  const source = `
    import { core, RE, type Result } from "cedant";
    export const grid: Result = RE.XOL_RETENTION([[0.5], [1]], 0.1, null, 2);
    export const point: number = core.optimalChangeLoss(core.gamma(2, 1), 1, 0.2).point;
    // @ts-expect-error: too few arguments
    RE.CHANGELOSS_M("gamma(2, 1)");
    // @ts-expect-error: no such function
    RE.NOTHING();`;
  expect(
    run("use.mts", source, [require.resolve("typescript/bin/tsc"), "--noEmit", "--strict", "--module", "nodenext"]),
  ).toBe("");
});
