// What a calculation shows in the pane.
import type { Area, Cell, Cells, Problem } from "./expression";
import type { Format } from "./formats";

export interface Column {
  readonly label: string;
  readonly format: Format;
}

export interface Axis extends Column {
  readonly log?: boolean;
}

export type Stroke = "solid" | "dashed" | "dotted" | "points";

/** The colour of a line that is there for reference. */
export const GREY = -1;

export interface Series {
  readonly name: string;
  readonly x: Area;
  readonly y: Area;
  readonly stroke?: Stroke;
  /** An index into the palette. Without one, the series' own index. */
  readonly colour?: number;
  /** What the tooltip calls each point. */
  readonly names?: Area;
}

/** A line across the plot at one value of an axis. Marks of one name share an entry in the legend. */
export interface Mark {
  readonly name: string;
  readonly axis: "x" | "y";
  readonly at: Cell;
  readonly colour?: number;
}

interface Plot {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly marks?: readonly Mark[];
}

export interface Chart extends Plot {
  readonly series: readonly Series[];
}

export interface Contours extends Plot {
  /** Each surface has a row for each x and a column for each y. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly surfaces: readonly { readonly name: string; readonly values: Cells }[];
}

export interface Table {
  readonly title: string;
  readonly columns: readonly Column[];
  readonly rows: Cells;
  /** Each row as a card under its first cell, for more columns than a pane has room for. */
  readonly cards?: boolean;
}

export type Part =
  | { readonly kind: "heading"; readonly text: string }
  | { readonly kind: "note"; readonly text: string }
  | { readonly kind: "formula"; readonly text: string }
  | { readonly kind: "problem"; readonly problem: Problem }
  | { readonly kind: "figures"; readonly figures: readonly (Column & { readonly value: Cell })[] }
  | ({ readonly kind: "table" } & Table)
  | ({ readonly kind: "chart" } & Chart)
  | ({ readonly kind: "contours" } & Contours);
