import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import Papa from "papaparse";
import { EXAMPLES } from "../examples";
import { SITE_FOLDER } from "../scripts/site";
import { bookOf } from "../src/sheet/book";
import { tokenize } from "../src/sheet/formula/tokens";
import { readXlsx } from "../src/sheet/xlsx/read";
import { writeXlsx } from "../src/sheet/xlsx/write";
import { calculated } from "./support/examples";
import { sampleOf } from "./support/long";

const FOLDER = join(SITE_FOLDER, "examples");
const MANIFEST = readFileSync(join(__dirname, "../manifest.xml"), "utf8");
const SHEET = "xl/worksheets/sheet1.xml";
const IDS = sampleOf(EXAMPLES, 0.25).map(({ id }) => id);

const built = (id) => readFileSync(join(FOLDER, `${id}.xlsx`));
const partsOf = (file) =>
  Object.fromEntries(Object.entries(unzipSync(file)).map(([path, bytes]) => [path, strFromU8(bytes)]));

test("the build writes one file for each example", () => {
  expect(readdirSync(FOLDER).sort()).toEqual(EXAMPLES.map(({ id }) => `${id}.xlsx`).sort());
});

describe.each(IDS)("%s.xlsx", (id) => {
  test("holds each call as a spilling formula of the add-in that the manifest names", () => {
    const parts = partsOf(built(id));
    const calls = [...calculated(id)].filter(([, { formula }]) => formula?.includes("RE."));
    const stored = [...parts[SHEET].matchAll(/<c r="(\w+)"[^>]* cm="1"><f t="array" ref="([\w:]+)">[^<]*_xldudf_RE_/g)];
    expect(stored.map(([, address, spill]) => [address, spill]).sort()).toEqual(
      calls.map(([address, { spill }]) => [address, spill]).sort(),
    );
    expect(parts[SHEET]).not.toContain("RE.");
    expect(parts["xl/metadata.xml"]).toContain('fDynamic="1"');
    expect(parts["xl/webextensions/webextension.xml"]).toContain(
      `<we:reference id="${/<Id>(.+)</.exec(MANIFEST)[1]}" version="${/<Version>(.+)</.exec(MANIFEST)[1]}"`,
    );
    const listed = [...parts["xl/webextensions/webextension.xml"].matchAll(/<we:customFunctionIds>(\w+)/g)];
    expect(listed.map(([, name]) => name)).toEqual([...new Set(parts[SHEET].match(/_xldudf_\w+/g))]);
  });

  test("is read whole: written again, it has the same parts", () => {
    const { book, leftOut } = readXlsx(built(id), () => true);
    expect([partsOf(writeXlsx(book)), leftOut]).toEqual([partsOf(built(id)), []]);
  });

  test("has a relationship to each of its parts and a content type for it, and no others", () => {
    const parts = partsOf(built(id));
    const paths = Object.keys(parts);
    const targets = paths.flatMap((path) =>
      [...parts[path].matchAll(/Target="(.+?)"/g)].map(([, target]) => posix.join(path, "../..", target)),
    );
    const typed = [...parts["[Content_Types].xml"].matchAll(/PartName="\/(.+?)"/g)].map(([, path]) => path);
    const content = paths.filter((path) => !/\.rels$|^\[/.test(path)).sort();
    expect([targets.sort(), typed.sort()]).toEqual([content, content]);
  });
});

test("text stays text", () => {
  const cells = new Map([["A1", { row: 0, column: 0, value: '=1+1 <b> & "c"' }]]);
  expect(partsOf(writeXlsx(bookOf({ name: "S", columnWidths: [80] }, cells)))[SHEET]).toContain(
    't="inlineStr"><is><t>=1+1 &lt;b&gt; &amp; &quot;c&quot;</t></is>',
  );
});

const hasLibreOffice = spawnSync("soffice", ["--version"]).status === 0;
if (!hasLibreOffice) process.stderr.write("Skipping the LibreOffice tests: soffice is not on the path.\n");

(hasLibreOffice ? describe : describe.skip)("in LibreOffice", () => {
  const PLAIN_CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false";
  let folder;

  /**
   * LibreOffice has no add-in and recalculates every array formula, so a copy without the add-in's formulas shows
   * their cached values. The copy's other formulas lose theirs, so that LibreOffice works them out for itself.
   */
  function withoutAddIn(file) {
    const parts = unzipSync(file);
    const sheet = strFromU8(parts[SHEET])
      .replace(/<f t="array"[^<]*_xldudf_[^<]*<\/f>/g, "")
      .replace(/<\/f><v>.*?<\/v>/g, "</f>");
    return zipSync({ ...parts, [SHEET]: strToU8(sheet) });
  }

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "cedant-examples-"));
    for (const id of IDS) {
      writeFileSync(join(folder, `${id}.xlsx`), built(id));
      writeFileSync(join(folder, `${id}-values.xlsx`), withoutAddIn(built(id)));
    }
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    const args = [profile, "--headless", "--convert-to", PLAIN_CSV, ...readdirSync(folder)];
    expect(spawnSync("soffice", args, { cwd: folder, timeout: 170_000 }).status).toBe(0);
    const again = [
      profile,
      "--headless",
      "--convert-to",
      "xlsx",
      "--outdir",
      "saved",
      ...IDS.map((id) => `${id}.xlsx`),
    ];
    expect(spawnSync("soffice", again, { cwd: folder, timeout: 170_000 }).status).toBe(0);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  /** Unformatted CSV still writes dates and percentages as such. */
  function numberIn(text) {
    if (/^\d+[-/]\d+[-/]\d+$/.test(text)) return Math.round(Date.parse(`${text} UTC`) / 86_400_000) + 25_569;
    return text.endsWith("%") ? parseFloat(text) / 100 : parseFloat(text);
  }

  function differences(name, cells) {
    const rows = Papa.parse(readFileSync(join(folder, `${name}.csv`), "utf8"), { delimiter: "," }).data;
    return cells.flatMap(([address, { row, column, value = "" }]) => {
      const shown = rows[row]?.[column] ?? "";
      const agrees =
        typeof value === "string"
          ? shown === value
          : Math.abs(numberIn(shown) - value) <= 1e-12 * (1 + Math.abs(value));
      return agrees ? [] : [[address, value, shown]];
    });
  }

  test.each(IDS)("%s opens, with its labels and inputs", (id) => {
    expect(
      differences(
        id,
        [...calculated(id)].filter(([, cell]) => !cell.calculated),
      ),
    ).toEqual([]);
  });

  test.each(IDS)("%s, saved by LibreOffice, is read with the same inputs, formulas and charts", (id) => {
    const essence = (file) => {
      const [{ cells, charts }] = readXlsx(file, () => true).book.sheets;
      // LibreOffice writes numbers with 15 digits and in its own way, and closes up spaces.
      const plain = ({ kind, text }) => (kind === "number" ? Number(text) : text.trim());
      const content = ({ formula, value }) =>
        formula ? tokenize(formula).map(plain).join("") : typeof value === "number" ? value.toPrecision(14) : value;
      return {
        cells: cells
          .filter((cell) => content(cell) && !cell.isSpilled)
          .map((cell) => [cell.row, cell.column, content(cell)]),
        charts: charts.map(({ kind, title, series }) => [kind, title, series.map(({ x, y }) => [x, y])]),
      };
    };
    expect(essence(readFileSync(join(folder, "saved", `${id}.xlsx`)))).toEqual(essence(built(id)));
  });

  test.each(IDS)("%s has the cached values, and its plain formulas give what the build found", (id) => {
    expect(differences(`${id}-values`, [...calculated(id)])).toEqual([]);
  });
});
