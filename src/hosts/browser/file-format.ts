// A workbook as text, in a .cedant file and in the browser's store.
import type { IWorkbookData } from "@univerjs/presets";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../sheet/address";
import { withEmptySpills } from "./empty-spills";

const FORMAT = "cedant-workbook";
/** Version 2 added the charts of each sheet. A workbook of version 1 is one with none, so it is read as it stands. */
const VERSION = 2;
export const EXTENSION = ".cedant";

export interface SavedWorkbook {
  /** Univer's stored form. */
  readonly workbook: Partial<IWorkbookData>;
  /** The id of the sheet that was showing. */
  readonly activeSheet?: string;
  readonly paneSettings?: string;
}

export const DAMAGED = "It is damaged, or is not a Cedant workbook.";

export function writeWorkbook({ workbook, activeSheet, paneSettings }: SavedWorkbook): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, spillsZeros: true, activeSheet, paneSettings, workbook });
}

/** Throws an error whose message says what is wrong with "it". */
export function readWorkbook(text: string): SavedWorkbook {
  const { format, version, spillsZeros, workbook, activeSheet, paneSettings } = parseObject(text);
  if (format === FORMAT && typeof version === "number" && version > VERSION)
    throw new Error(`It was saved by a newer Cedant (format ${version}). Update Cedant to open it.`);
  const hasSettings = paneSettings === undefined || typeof paneSettings === "string";
  if (format !== FORMAT || (version !== 1 && version !== VERSION) || !hasSettings || !isWorkbook(workbook))
    throw new Error(DAMAGED);
  return {
    workbook: spillsZeros ? workbook : withEmptySpills(workbook),
    activeSheet: typeof activeSheet === "string" ? activeSheet : undefined,
    paneSettings,
  };
}

function parseObject(text: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : {};
  } catch {
    return {};
  }
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Univer takes almost anything, and would show an empty sheet for what it cannot read. */
function isWorkbook(value: unknown): value is Partial<IWorkbookData> {
  if (!isObject(value)) return false;
  const { sheets, sheetOrder } = value;
  if (!isObject(sheets) || !Array.isArray(sheetOrder) || sheetOrder.length === 0) return false;
  return sheetOrder.every((id) => isSheet(sheets[String(id)]));
}

const isListOf = (value: unknown, isItem: (item: Record<string, unknown>) => boolean): boolean =>
  Array.isArray(value) && value.every((item) => isObject(item) && isItem(item));

const areTexts = (...values: unknown[]): boolean => values.every((value) => typeof value === "string");

function isChart({
  kind,
  title,
  xTitle,
  yTitle,
  xFormat = "",
  yFormat = "",
  over,
  series,
}: Record<string, unknown>): boolean {
  return (
    (kind === "line" || kind === "points" || kind === "columns") &&
    areTexts(title, xTitle, yTitle, xFormat, yFormat, over) &&
    /^[A-Z]{1,4}\d{1,7}(:[A-Z]{1,4}\d{1,7})?$/.test(String(over)) &&
    isListOf(series, ({ name, x, y }) => areTexts(name, x, y))
  );
}

function isSheet(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { name, rowCount, columnCount, cellData, custom } = value;
  const isCount = (count: unknown, most: number): boolean => typeof count === "number" && count >= 1 && count <= most;
  const holdsObjects = (line: unknown): line is Record<string, unknown> =>
    isObject(line) && Object.values(line).every((each) => each === null || isObject(each));
  return (
    typeof name === "string" &&
    // Rows and columns can be inserted past the size of one of Excel's sheets.
    isCount(rowCount, 4 * SHEET_ROWS) &&
    isCount(columnCount, 4 * SHEET_COLUMNS) &&
    (!isObject(custom) || custom.charts === undefined || isListOf(custom.charts, isChart)) &&
    holdsObjects(cellData) &&
    Object.values(cellData).every((row) => row === null || holdsObjects(row))
  );
}
