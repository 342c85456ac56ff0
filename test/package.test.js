// The built package, used from a folder outside the checkout.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bin, files } from "../package.json";

let folder;
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "cedant-"));
  for (const path of ["package.json", ...files]) {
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

describe("the cedant command", () => {
  const command = (...args) => [process.execPath, [join("node_modules/cedant", bin.cedant), ...args], { cwd: folder }];
  function cedant(...args) {
    const { status, stdout, stderr } = spawnSync(...command(...args));
    return [status, `${stdout}${stderr}`];
  }

  test("serves the packaged workbook on the loopback address", async () => {
    const server = spawn(...command("--port", "0"));
    try {
      const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(await once(server.stdout, "data"));
      expect(await (await fetch(url)).text()).toMatch("<title>Cedant workbook</title>");
      expect(cedant("--port", port)).toEqual([1, expect.stringMatching(/in use.*Choose another/)]);
    } finally {
      server.kill();
    }
  });

  test("writes a site for the user's address, and again over its own", () => {
    expect(cedant("site", "https://old.example")[0]).toBe(0);
    expect(cedant("site", "https://Example.com/r&d/$&/")[0]).toBe(0);
    const written = (file) => readFileSync(join(folder, "cedant-site", file), "utf8");
    const manifest = [...written("manifest.xml").matchAll(/DefaultValue="(http[^"]+)"/g)];
    const addresses = [
      ...manifest.map(([, url]) => url.replace(/&(?!amp;)/g, "unescaped").replaceAll("&amp;", "&")),
      ...JSON.parse(written("functions.json")).functions.map(({ helpUrl }) => helpUrl),
    ];
    expect(manifest.length).toBeGreaterThan(8);
    for (const address of addresses) {
      const [, file] = /^https:\/\/example\.com\/r&d\/\$&\/([^#]+)/.exec(address) ?? [];
      expect([address, existsSync(join(folder, "cedant-site", String(file)))]).toEqual([address, true]);
    }
  });

  test.each([
    [["site", "http://example.com"], /not the HTTPS address/],
    [["site", "example.com"], /not the HTTPS address/],
    [["site", "https://example.com", "."], /holds other files/],
    [["site", "https://example.com", "node_modules/cedant/dist/addin"], /own copy/],
    [["site"], /Usage/],
    [["--prot"], /Usage/],
    [["--port", "many"], /whole number/],
  ])("refuses %j", (args, message) => expect(cedant(...args)).toEqual([1, expect.stringMatching(message)]));
});
