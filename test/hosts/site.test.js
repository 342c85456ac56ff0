import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateCertificates } from "office-addin-dev-certs";
import { serveSite } from "../../scripts/server";
import { DEVELOPMENT_ORIGIN, SITE_FOLDER } from "../../scripts/site";

const built = (file) => readFileSync(join(SITE_FOLDER, file), "utf8");
const manifest = built("manifest.xml");
const metadata = JSON.parse(built("functions.json"));
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

let site;
beforeAll(async () => (site = await serveSite()));
afterAll(() => site.close());

/** Sends the path as it is, which fetch would tidy. */
const statusOf = (client, url, options) =>
  new Promise((resolve, reject) =>
    client
      .get(url, { agent: false, ...options }, (response) => resolve(response.resume().statusCode))
      .on("error", reject),
  );

describe("the manifest", () => {
  test("parses, and asks for one long-lived shared runtime", () => {
    // Microsoft's parser needs modules that jest cannot load, so it runs in a process of its own.
    const parse = `require("office-addin-manifest").OfficeAddinManifest.readManifestFile("manifest.xml")
      .then((info) => console.log(JSON.stringify(info)))`;
    expect(JSON.parse(execFileSync(process.execPath, ["-e", parse], { cwd: SITE_FOLDER }))).toMatchObject({
      displayName: "Cedant",
      hosts: ["Workbook"],
      officeAppType: "TaskPaneApp",
      permissions: "ReadWriteDocument",
    });
    expect(manifest).toMatch(/<Set Name="SharedRuntime"/);
    const [runtime] = matches(manifest, /<Runtime resid="([^"]+)" lifetime="long"/g);
    expect(matches(manifest, /(?:<Page>|"ShowTaskpane">)\s*<SourceLocation resid="([^"]+)"/g)).toEqual([
      runtime,
      runtime,
    ]);
    expect(manifest).toMatch(/id="Namespace" DefaultValue="RE"/);
  });

  test("defines every resource that it uses, within Excel's limits", () => {
    const defined = matches(manifest, /<bt:\w+ id="([^"]+)"/g);
    expect(new Set(matches(manifest, /resid="([^"]+)"/g))).toEqual(new Set(defined));
    const longest = (texts) => Math.max(...texts.map((text) => text.length));
    const strings = (tag) => matches(manifest.split(tag)[1], /DefaultValue="([^"]*)"/g);
    expect(longest(defined)).toBeLessThanOrEqual(32);
    expect(longest(strings("bt:ShortStrings"))).toBeLessThanOrEqual(125);
    expect(longest(strings("bt:LongStrings"))).toBeLessThanOrEqual(250);
  });

  test.each([16, 32, 64, 80])("has an icon of %d pixels", (size) => {
    const png = readFileSync(join(SITE_FOLDER, `assets/icon-${size}.png`));
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([size, size]);
  });
});

describe("functions.json", () => {
  test("is under 1 MB, lets error cells through, and names each function once", () => {
    expect(Buffer.byteLength(built("functions.json"))).toBeLessThan(1_000_000);
    expect(metadata.allowErrorForDataTypeAny).toBe(true);
    expect(new Set(metadata.functions.map(({ id }) => id)).size).toBe(metadata.functions.length);
  });

  test.each(metadata.functions)("keeps $id within Excel's limits", ({ id, name, description, parameters, options }) => {
    expect([id, name]).toEqual([expect.stringMatching(/^[A-Za-z0-9._]{3,64}$/), id]);
    expect(description.length).toBeLessThanOrEqual(1024);
    expect(parameters.filter((parameter) => parameter.description.length > 128)).toEqual([]);
    // Excel counts a repeating parameter as optional, and installs no function if one is marked otherwise (office-js #2732).
    expect(parameters.filter(({ optional }) => optional === false)).toEqual([]);
    expect(parameters.map((each) => (each.repeating ? "*" : each.optional ? "o" : "r")).join("")).toMatch(/^r*o*\*?$/);
    expect(parameters.every(({ type, dimensionality }) => type === "any" && dimensionality === "matrix")).toBe(true);
    expect(options.cancelable).toBe(true);
  });
});

test("every address in the manifest and the metadata is served, anchors included", async () => {
  const addresses = [
    ...matches(manifest, /DefaultValue="(http[^"]+)"/g),
    ...metadata.functions.map(({ helpUrl }) => helpUrl),
  ];
  for (const { origin, pathname, hash } of addresses.map((address) => new URL(address))) {
    const response = await fetch(site.url + pathname);
    expect([origin, pathname, response.status]).toEqual([DEVELOPMENT_ORIGIN, pathname, 200]);
    expect((await response.text()).includes(hash && `id="${hash.slice(1)}"`)).toBe(true);
  }
});

test.each([".", "../lib", ".."])("the notices in %s give a copyright line for each package", (folder) => {
  const entries = built(`${folder}/THIRD-PARTY-NOTICES.txt`).split(/\n\n={80}\n\n(?=\S+ \d|Sobol)/);
  const holder = /^\W*Copyright (\(c\) |© )?(\d{4}|[A-Z])/m;
  expect(
    entries.filter((entry) => !holder.test(entry.replace("(C)", "(c)"))).map((entry) => entry.slice(0, 60)),
  ).toEqual([]);
  expect(entries.at(-1)).toMatch(folder === ".." ? /MIT/ : /Stephen Joe and Frances Y. Kuo/);
});

describe("the local server", () => {
  test("listens on the loopback address, and serves the built site alone", async () => {
    expect(site.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    for (const path of ["/../lib/cedant.cjs", "/%2e%2e/%2e%2e/package.json", "/assets", "/%", "/missing.js"]) {
      expect(await statusOf(http, site.url, { path })).toBe(404);
    }
    expect((await fetch(site.url, { method: "POST" })).status).toBe(405);
  });

  test("lets icons be cached, and nothing else", async () => {
    const caching = async (path) => (await fetch(site.url + path)).headers.get("Cache-Control");
    expect(await caching("/assets/icon-32.png")).toMatch(/^public, max-age=[1-9]/);
    expect(await Promise.all(["/", "/functions.js", "/functions.json"].map(caching))).toEqual(
      Array(3).fill("no-cache"),
    );
  });

  test("serves over HTTPS with the development certificate", async () => {
    const folder = mkdtempSync(join(tmpdir(), "cedant-"));
    const files = ["ca.crt", "localhost.crt", "localhost.key"].map((file) => join(folder, file));
    await generateCertificates(...files);
    const [ca, cert, key] = files.map((file) => readFileSync(file));
    rmSync(folder, { recursive: true });
    const secure = await serveSite({ tls: { cert, key } });
    try {
      expect(await statusOf(https, `${secure.url}/functions.json`, { ca, servername: "localhost" })).toBe(200);
    } finally {
      await secure.close();
    }
  });
});
