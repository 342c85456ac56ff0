import { dayNumber } from "../../wording/dates";
import { addressOf, heightOf, parseAddress, SHEET_COLUMNS, SHEET_ROWS, widthOf, type Area } from "../address";
import type { BookCell, BookSheet, Line, Style } from "../book";
import type { LeftOut } from "./left-out";
import type { Parts, XmlElement } from "./parts";
import { readCharts } from "./read-charts";
import type { ReadColour } from "./read-styles";
import { shiftFormula } from "./typed-formula";
import { COLUMN_WIDTH, PIXELS_A_DIGIT, POINTS_A_PIXEL, ROW_HEIGHT } from "./units";
import { damaged, tooLarge } from "./unpack";

/** In all of a workbook's sheets. */
const MOST_CELLS = 2_000_000;

/** A style or a width is often given to every column of a sheet. It is kept for this many, or as many as hold cells. */
const COLUMNS_DESCRIBED = 260;

/** Excel's number for 1 January 1904, from which some workbooks count their dates. */
const EPOCH_1904 = 1462;

/** What all the sheets of a file share. */
export interface Context {
  readonly parts: Parts;
  readonly strings: readonly string[];
  readonly styles: readonly (Style | undefined)[];
  readonly colourOf: ReadColour;
  readonly countsFrom1904: boolean;
  readonly leftOut: LeftOut;
  /** The cells whose formulas are stored as arrays. */
  readonly arrayFormulas: Set<BookCell>;
  cellCount: number;
}

export type CellDraft = { -readonly [Key in keyof BookCell]: BookCell[Key] };

/** A sheet whose formulas are still as the file holds them. */
export interface SheetDraft extends BookSheet {
  readonly cells: readonly CellDraft[];
}

/** What the grid cannot show, by the name of its element in a sheet, or the type of a part that the sheet refers to. */
const NOT_CARRIED: Readonly<Record<string, string>> = {
  conditionalFormatting: "conditional formats",
  dataValidation: "data validation",
  hyperlinks: "hyperlinks",
  sheetProtection: "protection",
  filterColumn: "the conditions of filters, whose rows stay hidden",
  sparklineGroups: "sparklines",
  scenarios: "scenarios",
  oleObjects: "embedded objects",
  controls: "controls",
  oddHeader: "page headers and footers",
  oddFooter: "page headers and footers",
  comments: "comments",
  pivotTable: "pivot tables, whose cells are now plain values",
  table: "tables, which are now plain ranges",
};

/** The text of a string, which may come in runs of several fonts. The reading aids of Japanese text are not part of it. */
export function textOf(string: XmlElement, leftOut: LeftOut): string {
  const runs = string.all("r");
  if (runs.length > 1) leftOut.add("the mixing of fonts within a cell");
  return [string, ...runs].map((each) => each.at("t")?.text ?? "").join("");
}

/** An area that a file names. It must lie on a sheet. */
export function areaAt(address: string | undefined): Area {
  if (!/^\$?[A-Z]+\$?[1-9]\d*(:\$?[A-Z]+\$?[1-9]\d*)?$/.test(address ?? "")) throw damaged();
  const area = parseAddress(address as string);
  if (area.lastRow >= SHEET_ROWS || area.lastColumn >= SHEET_COLUMNS || heightOf(area) < 1 || widthOf(area) < 1)
    throw damaged();
  return area;
}

const showsDate = (style: Style | undefined): boolean =>
  /[dy]/i.test(style?.format?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "") ?? "");

function valueOf(cell: XmlElement, style: Style | undefined, context: Context): BookCell["value"] {
  const [type, text, inline] = [cell.get("t"), cell.at("v")?.text, cell.at("is")];
  if (inline) return textOf(inline, context.leftOut);
  if (type === "str" || type === "inlineStr") return text;
  if (!text) return undefined;
  if (type === "b") return text === "1" || text === "true";
  if (type === "e") return { code: text };
  const fromDate = (): number =>
    dayNumber(new Date(/^\d\d:/.test(text) ? `1899-12-30T${text}Z` : text.replace(/(T[\d:.]+)$/, "$1Z")));
  const value = type === "s" ? context.strings[Number(text)] : type === "d" ? fromDate() : Number(text);
  if (typeof value === "string") return value;
  if (!Number.isFinite(value)) throw damaged();
  return context.countsFrom1904 && type !== "d" && showsDate(style) ? value + EPOCH_1904 : value;
}

/** Gathers the cells and rows of a sheet as the parser meets them. */
class Rows {
  readonly cells: CellDraft[] = [];
  readonly lines: Record<number, Line> = {};
  lastColumn = 0;
  private row = -1;
  /** A formula that was filled into many cells is stored in the first, and the others give its number. */
  private readonly shared = new Map<string | undefined, CellDraft>();

  constructor(
    private readonly name: string,
    private readonly context: Context,
  ) {}

  add(element: XmlElement): void {
    const { styles, leftOut } = this.context;
    this.row = (element.number("r") ?? this.row + 2) - 1;
    if (!Number.isInteger(this.row) || this.row < 0 || this.row >= SHEET_ROWS) throw damaged();
    const height = Math.round((element.number("ht") ?? 0) / POINTS_A_PIXEL);
    // A height that Excel chose for its own font is kept only if it makes room for wrapped or larger text.
    const isKept = height > 0 && height !== ROW_HEIGHT && (element.flag("customHeight") || height > ROW_HEIGHT);
    const style = element.flag("customFormat") ? styles[element.number("s") ?? 0] : undefined;
    const line = { size: isKept ? height : undefined, hidden: element.flag("hidden") || undefined, style };
    if (Object.values(line).some(Boolean)) this.lines[this.row] = line;
    if (element.number("outlineLevel")) leftOut.add("the grouping of rows", this.name);

    let column = -1;
    for (const cell of element.all("c")) {
      column = areaAt(cell.get("r") ?? addressOf(this.row, column + 1)).column;
      this.addCell(cell, column);
    }
  }

  markFilteredOut({ row, lastRow }: Area): void {
    for (const [key, line] of Object.entries(this.lines)) {
      const index = Number(key);
      if (line.hidden && index > row && index <= lastRow) this.lines[index] = { ...line, isFilteredOut: true };
    }
  }

  private addCell(element: XmlElement, column: number): void {
    const style = this.context.styles[element.number("s") ?? 0];
    const cell: CellDraft = { row: this.row, column, value: valueOf(element, style, this.context), style };
    const stored = element.at("f");
    if (stored) this.addFormula(cell, stored);
    if (cell.value === undefined && !cell.formula && !style) return;
    if (++this.context.cellCount > MOST_CELLS)
      throw tooLarge(`it has more than ${MOST_CELLS.toLocaleString("en")} cells`);
    this.cells.push(cell);
    this.lastColumn = Math.max(this.lastColumn, column);
  }

  private addFormula(cell: CellDraft, stored: XmlElement): void {
    const type = stored.get("t");
    if (type === "dataTable") return this.context.leftOut.add("data tables, whose last values are kept", this.name);
    cell.formula = stored.text || undefined;
    if (type === "array") this.context.arrayFormulas.add(cell);
    if (type === "array" && stored.get("ref")?.includes(":")) cell.spill = areaAt(stored.get("ref"));
    if (type !== "shared") return;
    if (cell.formula) return void this.shared.set(stored.get("si"), cell);
    const first = this.shared.get(stored.get("si"));
    if (!first?.formula) throw damaged();
    cell.formula = shiftFormula(first.formula, cell.row - first.row, cell.column - first.column);
  }
}

function columnsOf(sheet: XmlElement, count: number, usual: number, styles: Context["styles"]): Record<number, Line> {
  const columns: Record<number, Line> = {};
  for (const each of sheet.all("cols").flatMap(({ children }) => children)) {
    const size = Math.round((each.number("width") ?? 0) * PIXELS_A_DIGIT);
    const line = {
      size: size > 0 && size !== usual ? size : undefined,
      hidden: each.flag("hidden") || undefined,
      style: styles[each.number("style") ?? -1],
    };
    if (!Object.values(line).some(Boolean)) continue;
    for (let i = Math.max(1, each.number("min") ?? 1); i <= Math.min(each.number("max") ?? 0, count); i++)
      columns[i - 1] = line;
  }
  return columns;
}

export function readSheet(name: string, path: string, context: Context): SheetDraft {
  const { parts, leftOut } = context;
  const rows = new Rows(name, context);
  const sheet = parts.read(path, { row: (element) => rows.add(element) });
  const types = parts.relationships(path).map(({ type }) => type);
  for (const [key, what] of Object.entries(NOT_CARRIED))
    if (types.includes(key) || sheet.within(key).some((each) => key !== "sheetProtection" || each.flag("sheet")))
      leftOut.add(what, name);

  const [view, filter] = [sheet.at("sheetViews", "sheetView"), sheet.at("autoFilter")?.get("ref")];
  const pane = view?.at("pane")?.get("state")?.startsWith("frozen") ? view.at("pane") : undefined;
  const usual =
    Math.round((sheet.at("sheetFormatPr")?.number("defaultColWidth") ?? 0) * PIXELS_A_DIGIT) || COLUMN_WIDTH;
  if (filter && sheet.at("autoFilter", "filterColumn")) rows.markFilteredOut(areaAt(filter));
  for (const table of parts.related(path, "table").map((each) => parts.read(each)))
    if (table.at("autoFilter", "filterColumn")) rows.markFilteredOut(areaAt(table.get("ref")));
  return {
    name,
    cells: rows.cells,
    rows: rows.lines,
    columns: columnsOf(sheet, Math.max(COLUMNS_DESCRIBED, rows.lastColumn + 1), usual, context.styles),
    columnWidth: usual === COLUMN_WIDTH ? undefined : usual,
    charts: parts.related(path, "drawing").flatMap((drawing) => readCharts(drawing, name, parts, leftOut)),
    merges: sheet.within("mergeCell").map((each) => areaAt(each.get("ref"))),
    frozen: pane && { rows: pane.number("ySplit") ?? 0, columns: pane.number("xSplit") ?? 0 },
    filter: filter ? areaAt(filter) : undefined,
    hidesGridlines: !(view?.flag("showGridLines", true) ?? true) || undefined,
    tabColor: context.colourOf(sheet.at("sheetPr", "tabColor")),
  };
}
