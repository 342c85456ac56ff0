// Reads an .xlsx file, whether Cedant, Excel or LibreOffice wrote it, and names what it leaves out.
import { addressOf, parseAddress, type Area } from "../address";
import type { Book, DefinedName } from "../book";
import { PANE_SETTING } from "./add-in";
import { markIntersections } from "./intersection";
import { LeftOut } from "./left-out";
import { Parts, type XmlElement } from "./parts";
import { areaAt, readSheet, textOf, type CellDraft, type Context, type SheetDraft } from "./read-sheet";
import { colourReader, readStyles } from "./read-styles";
import { typedFormula, Untranslatable, type Surroundings, type Table } from "./typed-formula";
import { damaged, unpack } from "./unpack";

/** What the grid cannot use, by the type of a part that the workbook refers to. */
const NOT_CARRIED: Readonly<Record<string, string>> = {
  vbaProject: "macros",
  connections: "connections to outside data",
};

/**
 * Throws an `UnreadableFile` for a file that is damaged or too large.
 * @param hasFunction Whether the grid has a function, by its name in capitals. A formula that needs another keeps its last value.
 */
export function readXlsx(bytes: Uint8Array, hasFunction: (name: string) => boolean): { book: Book; leftOut: string[] } {
  const parts = new Parts(unpack(bytes));
  const [path] = parts.related("", "officeDocument");
  const workbook = parts.read(path);
  const context = contextOf(parts, path, workbook);
  const { leftOut } = context;

  const links = parts.relationships(path);
  const tables = new Map<string, Table>();
  // Names and the sheet that shows count the file's sheets, among which are those that are left out.
  const listed = workbook.within("sheet").map((element): SheetDraft | undefined => {
    const [name, link] = [element.get("name"), links.find(({ id }) => id === element.link)];
    if (!name || !link) throw damaged();
    if (link.type !== "worksheet") return void leftOut.add("sheets that hold only a chart or macros", name);
    for (const table of parts.related(link.path, "table")) tables.set(...tableOf(parts.read(table), name));
    return { ...readSheet(name, link.path, context), hidden: /hidden/i.test(element.get("state") ?? "") || undefined };
  });
  const sheets = listed.filter((sheet) => sheet !== undefined);
  if (sheets.length === 0) throw damaged();
  const indexOf = (place: number): number => sheets.indexOf(listed[place] as SheetDraft);

  const defined = workbook.within("definedName");
  const callable = new Set(defined.map((each) => each.get("name")?.toUpperCase()));
  const spills = new Map(sheets.map(({ name, cells }) => [name.toLowerCase(), cells.filter(({ spill }) => spill)]));
  const around = (own: string): Surroundings => ({
    tables,
    canCall: (name) => hasFunction(name) || callable.has(name),
    spillAt(sheet = own, address) {
      const { row, column } = parseAddress(address);
      return spills.get(sheet.toLowerCase())?.find((cell) => cell.row === row && cell.column === column)?.spill;
    },
  });
  const names = defined.flatMap((each) => nameOf(each, indexOf, around(""), leftOut));
  for (const sheet of sheets) translateFormulas(sheet, around(sheet.name), leftOut);
  const ranges = new Set(
    names.flatMap(({ name, formula }) => (/^=[^(]*:[^(]*$/.test(formula) ? [name.toUpperCase()] : [])),
  );
  for (const { cells } of sheets) {
    markSpills(cells);
    for (const cell of cells)
      if (cell.formula && !context.arrayFormulas.has(cell))
        cell.formula = markIntersections(cell.formula, (name) => ranges.has(name));
  }

  const activeSheet = Math.max(0, indexOf(workbook.at("bookViews", "workbookView")?.number("activeTab") ?? 0));
  return { book: { sheets, activeSheet, names, paneSettings: paneSettingsOf(parts) }, leftOut: leftOut.list };
}

function contextOf(parts: Parts, path: string, workbook: XmlElement): Context {
  const leftOut = new LeftOut();
  const [styles, theme] = ["styles", "theme"].map((type) =>
    parts
      .related(path, type)
      .map((each) => parts.read(each))
      .at(0),
  );
  const strings: string[] = [];
  for (const each of parts.related(path, "sharedStrings"))
    parts.read(each, { si: (string) => strings.push(textOf(string, leftOut)) });

  for (const [type, what] of Object.entries(NOT_CARRIED))
    if (parts.relationships(path).some((each) => each.type === type)) leftOut.add(what);
  const [calculation, countsFrom1904] = [workbook.at("calcPr"), workbook.at("workbookPr")?.flag("date1904") ?? false];
  if (calculation?.flag("iterate")) leftOut.add("iterative calculation");
  if (calculation?.flag("fullPrecision", true) === false) leftOut.add("precision as displayed");
  if (countsFrom1904)
    leftOut.add("the 1904 date system: cells formatted as dates show the same days, counted from 1900");
  const colourOf = colourReader(theme, styles);
  return {
    parts,
    strings,
    styles: readStyles(styles, colourOf, leftOut),
    colourOf,
    countsFrom1904,
    leftOut,
    arrayFormulas: new Set(),
    cellCount: 0,
  };
}

function tableOf(table: XmlElement, sheet: string): [name: string, table: Table] {
  const columns = table.within("tableColumn").map((each) => each.get("name") ?? "");
  const [headerRows, totalRows] = [table.number("headerRowCount") ?? 1, table.number("totalsRowCount") ?? 0];
  return [
    (table.get("displayName") ?? "").toUpperCase(),
    { sheet, area: areaAt(table.get("ref")), columns, headerRows, totalRows },
  ];
}

function nameOf(
  element: XmlElement,
  indexOf: (place: number) => number,
  around: Surroundings,
  leftOut: LeftOut,
): DefinedName[] {
  const [name = "", place] = [element.get("name"), element.number("localSheetId")];
  if (/^_xlnm\.Print/i.test(name)) leftOut.add("print areas and titles");
  // Excel keeps names of its own, for filters and for functions that older versions lack.
  if (/^_xl/i.test(name) || (place !== undefined && indexOf(place) < 0)) return [];
  try {
    const formula = typedFormula(element.text, -1, around, (what) => leftOut.add(what, name));
    return [
      {
        name,
        formula,
        sheet: place === undefined ? undefined : indexOf(place),
        hidden: element.flag("hidden") || undefined,
      },
    ];
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    leftOut.add(`names for ${error.message}`, name);
    return [];
  }
}

function translateFormulas({ name, cells }: SheetDraft, around: Surroundings, leftOut: LeftOut): void {
  for (const cell of cells) {
    if (!cell.formula) continue;
    const report = (what: string): void => leftOut.add(what, `${name}!${addressOf(cell.row, cell.column)}`);
    try {
      cell.formula = typedFormula(cell.formula, cell.row, around, report);
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      report(`${error.message}, whose last values are kept`);
      // A formula that was never calculated must not pass for an empty cell.
      Object.assign(cell, { formula: undefined, value: cell.value ?? { code: "#N/A" } });
    }
  }
}

/** Marks the cells that a formula fills. The cells come row by row, so a spill is met before them. */
function markSpills(cells: readonly CellDraft[]): void {
  const latest = new Map<number, Area>();
  for (const cell of cells) {
    if (!cell.formula) {
      cell.spill = undefined;
      if (cell.row <= (latest.get(cell.column)?.lastRow ?? -1)) cell.isSpilled = true;
    }
    for (let column = cell.column; cell.spill && column <= cell.spill.lastColumn; column++)
      latest.set(column, cell.spill);
  }
}

function paneSettingsOf(parts: Parts): string | undefined {
  const stored = parts
    .related("", "webextensiontaskpanes")
    .flatMap((panes) => parts.related(panes, "webextension"))
    .flatMap((extension) => parts.read(extension).within("property"))
    .find((property) => property.get("name") === PANE_SETTING)
    ?.get("value");
  try {
    const value: unknown = JSON.parse(stored ?? "null");
    return typeof value === "string" ? value : undefined;
  } catch {
    // The pane says so itself when it cannot read its settings.
    return stored;
  }
}
