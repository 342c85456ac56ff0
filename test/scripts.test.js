import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { manualFiles } from "../scripts/build/manual";
import { buildIfStale } from "../scripts/build/stamp";
import { sideload } from "../scripts/sideload";

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "cedant-"))));
afterEach(() => rmSync(folder, { recursive: true }));

describe("sideloading", () => {
  /** Runs with a mock of Microsoft's tool, which opens nothing, and notes whether it had a package.json to read. */
  async function start(platform, exitCode) {
    const [mock, log] = [join(folder, "mock.js"), join(folder, "log")];
    writeFileSync(log, "");
    writeFileSync(
      mock,
      `const fs = require("node:fs");
      fs.appendFileSync(${JSON.stringify(log)}, [fs.existsSync("package.json"), ...process.argv.slice(2, 4)].join(" ") + "\\n");
      process.exitCode = ${exitCode};`,
    );
    const printed = [];
    const unload = await sideload({
      platform,
      sideloader: `"${process.execPath}" "${mock}"`,
      print: (text) => printed.push(text),
    });
    await unload();
    return { printed: printed.join("\n"), calls: readFileSync(log, "utf8") };
  }

  test.each([
    ["win32", 0],
    ["darwin", 1],
  ])("on %s runs from the root, and gives the steps by hand after exit code %d", async (platform, code) => {
    const { printed, calls } = await start(platform, code);
    expect(calls).toMatch(/^true start dist.addin.manifest\.xml\ntrue stop dist.addin.manifest\.xml\n$/);
    expect(printed).toMatch(
      /localhost:3000[^]*Upload My Add-in[^]*Local Network Access[^]*Windows[^]*Mac[^]*If Excel has not opened/,
    );
  });

  test("runs nothing where there is no desktop Excel", async () => {
    expect(await start("linux", 0)).toEqual({ printed: expect.stringMatching(/Upload My Add-in/), calls: "" });
  });
});

test("a build is skipped until a source or its output changes, and a failed one is tried again", async () => {
  for (const name of ["src", "dist"]) mkdirSync(join(folder, name));
  const write = (text, ...path) => writeFileSync(join(folder, ...path), text);
  const builds = async () => {
    const build = jest.fn(async () => write("built", "dist", "out.js"));
    await buildIfStale(folder, build);
    return build.mock.calls.length > 0;
  };
  expect([await builds(), await builds()]).toEqual([true, false]);
  write("edited", "src", "a.ts");
  await expect(buildIfStale(folder, () => Promise.reject(new Error("failed")))).rejects.toThrow("failed");
  expect([await builds(), await builds()]).toEqual([true, false]);
  rmSync(join(folder, "dist", "out.js"));
  expect([await builds(), await builds()]).toEqual([true, false]);
});

test("every link and picture of the site's manual leads to one of its files", () => {
  const files = manualFiles(readFileSync(join(__dirname, "../docs/functions.md"), "utf8"));
  const links = Object.entries(files)
    .filter(([path]) => path.endsWith(".html"))
    .flatMap(([path, html]) =>
      [...html.matchAll(/<(?:a href|img src)="(?!https:)([^"]+)"/g)].map(([, link]) => [
        path,
        new URL(link, `file:///${path}`),
      ]),
    );
  const isBroken = ([, { pathname, hash }]) => {
    const target = files[pathname.slice(1)];
    return !target || (hash && !target.includes(`id="${decodeURIComponent(hash.slice(1))}"`));
  };
  expect(links.filter(isBroken).map(String)).toEqual([]);
  expect(files["help.html"]).toMatch(/href="docs\/notation.html"[^]*href="docs\/methods\/README.html"/);
});
