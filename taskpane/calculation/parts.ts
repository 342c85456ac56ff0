// What a calculation shows in the pane.
import type { Values } from "../form/fields";
import type { Area, Cell, Cells, Problem } from "./expression";
import type { Format } from "./formats";

export interface Column {
  readonly label: string;
  readonly format: Format;
}

export interface Figure extends Column {
  readonly value: Cell;
}

/** The label and format of each field of a function's report. */
export type Described<K extends string> = Readonly<Record<K, readonly [label: string, format: Format]>>;

export interface Axis extends Column {
  readonly log?: boolean;
}

/** `bars` needs a chart whose series all have the same x. A `broad` line is pale, and shows under one that covers it. */
export type Stroke = "solid" | "dashed" | "dotted" | "dash-dot" | "broad" | "points" | "bars";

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
  /** Whether its points only trace a formula, and so get no markers beside series with other x. */
  readonly isSmooth?: boolean;
  /** Whether it may leave the top of the plot, where to hold all of it would squeeze the other lines together. */
  readonly mayRunOff?: boolean;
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
  /** What the inserted chart draws, where `series` has one for each row of a table that can change on the sheet. */
  readonly inserted?: readonly Series[];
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
  /** For each row, a text that runs across the table under it, or "". */
  readonly remarks?: readonly string[];
  /** Each row as a card under its first cell, for more columns than a pane has room for. */
  readonly cards?: boolean;
  /** The table for a report, where there is room for more columns. */
  readonly printed?: Pick<Table, "columns" | "rows" | "remarks">;
}

/** A piece of a drawing, in pixels from its top left corner. Colours are indices into the palette, or GREY. */
export type Shape = Readonly<
  | {
      kind: "box";
      x: number;
      y: number;
      width: number;
      height: number;
      colour?: number;
      stroke?: Stroke;
      isHollow?: boolean;
      tooltip?: string;
    }
  | { kind: "line"; x1: number; y1: number; x2: number; y2: number; colour?: number; stroke?: Stroke }
  /** One line, 11 pixels high and about 6 a character, whose middle is at y. */
  | { kind: "text"; x: number; y: number; text: string; anchor?: "start" | "middle" | "end"; isBold?: boolean }
>;

/** Columns of boxes on one linear scale of money. */
export interface Stack {
  readonly title: string;
  /** From 0 to the top of the scale. There are none if there are no boxes. */
  readonly ticks: readonly number[];
  readonly columns: readonly {
    readonly name: string;
    readonly colour: number;
    /** A box that has no top goes `to` Infinity. */
    readonly boxes: readonly {
      readonly from: number;
      readonly to: number;
      readonly share: number;
      readonly label: string;
    }[];
    /** What has no place on the scale, and stands under it. */
    readonly strips: readonly string[];
  }[];
}

/** A picture that is no chart, such as a tower of layers. It is in the pane and the report, but Insert leaves it out. */
export interface Drawing {
  readonly title: string;
  /** What it shows, for those who cannot see it. */
  readonly description: string;
  draw(width: number): { readonly height: number; readonly shapes: readonly Shape[] };
  /** What a report on a sheet shades its cells by. Without them it gives the table. */
  readonly stacks?: readonly Stack[];
  /** What "Show the numbers" opens. */
  readonly table: Omit<Table, "title">;
}

/**
 * A button that opens a view with some of its fields filled in. It asks before it replaces what the user gave there. The
 * other fields keep what they hold, unless that is the view's example.
 */
export interface Link {
  readonly label: string;
  readonly view: string;
  readonly values: Values;
  /** The fields whose values come from an example. */
  readonly examples?: readonly string[];
}

export type Part = Content & {
  /** Where it is shown, if not in both the pane and the report. Figures can go in the report's head. */
  readonly only?: "pane" | "report" | "report head";
};

type Content =
  | { readonly kind: "heading"; readonly text: string }
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "note"; readonly text: string }
  | { readonly kind: "formula"; readonly text: string }
  | { readonly kind: "problem"; readonly problem: Problem }
  | { readonly kind: "figures"; readonly figures: readonly Figure[] }
  | ({ readonly kind: "table" } & Table)
  | ({ readonly kind: "chart" } & Chart)
  | ({ readonly kind: "contours" } & Contours)
  | ({ readonly kind: "drawing" } & Drawing)
  | ({ readonly kind: "link" } & Link);
