// A whole workbook as data, with its values: what an .xlsx file is written from and read into.
import { parseAddress, type Area } from "./address";
import type { CalculatedCell, CalculatedSheet } from "./calculate";
import type { ErrorValue } from "./formula/values";
import { LOOKS, type Look } from "./looks";
import type { ChartDescription, Sheet } from "./sheet";

export const SIDES = ["left", "right", "top", "bottom"] as const;

export interface Border {
  /** Excel's name for the line, such as `thin` or `double`. */
  readonly line: string;
  readonly color: string;
}

/** What is left out is as in a new workbook. Colours are written #rrggbb. */
export interface Style extends Look, Partial<Readonly<Record<(typeof SIDES)[number], Border>>> {
  readonly font?: string;
  readonly underline?: boolean;
  readonly strike?: boolean;
  /** An Excel number format. */
  readonly format?: string;
  readonly align?: "left" | "center" | "right";
  readonly vertical?: "top" | "center";
  readonly wrap?: boolean;
}

export interface BookCell {
  readonly row: number;
  readonly column: number;
  /** Text is text whatever it looks like. With a formula, or in a spill, this is the last result. */
  readonly value?: number | string | boolean | ErrorValue;
  /** As it is typed, with its `=`. */
  readonly formula?: string;
  /** The cells that the formula fills, if it fills several. */
  readonly spill?: Area;
  /** Whether the value comes from the formula of another cell. */
  readonly isSpilled?: boolean;
  readonly style?: Style;
}

/** A row or a column. */
export interface Line {
  /** Its height or width, in pixels. */
  readonly size?: number;
  readonly hidden?: boolean;
  /** Whether it is a filter that hides it, so that SUBTOTAL leaves it out. */
  readonly isFilteredOut?: boolean;
  /** For those of its cells that have no style of their own. */
  readonly style?: Style;
}

export interface BookSheet {
  readonly name: string;
  readonly cells: readonly BookCell[];
  /** By zero-based index. */
  readonly columns: Readonly<Record<number, Line>>;
  readonly rows: Readonly<Record<number, Line>>;
  readonly charts: readonly ChartDescription[];
  readonly merges: readonly Area[];
  /** The width in pixels of a column that has none of its own. */
  readonly columnWidth?: number;
  /** How many rows and columns stay in view. */
  readonly frozen?: { readonly rows: number; readonly columns: number };
  /** The cells that have filter buttons in their first row. */
  readonly filter?: Area;
  readonly hidden?: boolean;
  readonly hidesGridlines?: boolean;
  readonly tabColor?: string;
}

export interface DefinedName {
  readonly name: string;
  /** With its `=`. */
  readonly formula: string;
  /** The index of the one sheet on which the name holds. */
  readonly sheet?: number;
  readonly hidden?: boolean;
}

export interface Book {
  readonly sheets: readonly BookSheet[];
  /** The index of the sheet that is showing. */
  readonly activeSheet: number;
  readonly names: readonly DefinedName[];
  /** The pane's inputs, as text that only the pane reads. */
  readonly paneSettings?: string;
}

/** A workbook of one sheet, from the sheet and its calculated cells. */
export function bookOf(sheet: Sheet, calculated: CalculatedSheet): Book {
  const cellOf = ({
    row,
    column,
    value,
    formula,
    spill,
    calculated,
    role,
    format,
    align,
  }: CalculatedCell): BookCell => ({
    row,
    column,
    value,
    formula,
    spill: spill?.includes(":") ? parseAddress(spill) : undefined,
    isSpilled: calculated && !formula,
    style: { ...(role && LOOKS[role]), format, align },
  });
  const { name, columnWidths, charts = [] } = sheet;
  const columns = { ...columnWidths.map((size) => ({ size })) };
  const cells = [...calculated.values()].map(cellOf);
  return {
    sheets: [{ name, cells, columns, rows: {}, charts, merges: [], hidesGridlines: true }],
    activeSheet: 0,
    names: [],
  };
}
