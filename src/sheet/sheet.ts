/**
 * How a cell is meant to be read. A `heading` names a part of the sheet, and a `header` a column under it. A drawing is
 * made of `tint` and `shade`.
 */
export type Role = "title" | "heading" | "header" | "note" | "input" | "tint" | "shade";

/** A value or a formula, never both: text that starts with = stays text. */
export interface SheetCell {
  readonly value?: number | string;
  readonly formula?: string;
  readonly role?: Role;
  /** An Excel number format. */
  readonly format?: string;
  /** For text above or among numbers, such as a column's heading. */
  readonly align?: "right";
}

/** A worksheet as data. */
export interface Sheet {
  readonly name: string;
  /** By A1 address. An address such as B2:B20 gives every cell in it the role and format, and the first the content. */
  readonly cells: Readonly<Record<string, SheetCell>>;
  /** In pixels, from column A. */
  readonly columnWidths: readonly number[];
  /** In pixels, from row 1. */
  readonly rowHeights?: readonly number[];
  /** For a sheet that is to be printed, one page wide and with no gridlines: the rows, from 0, that start later pages. */
  readonly pageBreaks?: readonly number[];
  readonly charts?: readonly ChartDescription[];
}

/** A chart on a sheet. A series gives addresses on that sheet (B2:B20), or with another's name (Claims!B2:B20). */
export interface ChartDescription {
  /** `line` and `points` are scatter charts, with and without lines. In `columns`, x holds the categories. */
  readonly kind: "line" | "points" | "columns";
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  /** Excel number formats for the axes. */
  readonly xFormat?: string;
  readonly yFormat?: string;
  /** Whether an axis is logarithmic, and so leaves out what is not positive. The categories of `columns` cannot be. */
  readonly xLog?: boolean;
  readonly yLog?: boolean;
  readonly series: readonly {
    readonly name: string;
    readonly x: string;
    readonly y: string;
    readonly dash?: Dash;
  }[];
  /** The cells that the chart covers. */
  readonly over: string;
}

/** The stroke of a line that is not solid. */
export type Dash = "dash" | "dot" | "dashDot";
