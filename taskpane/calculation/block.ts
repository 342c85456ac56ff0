import type { Role } from "../../src/sheet/sheet";
import type { ShownCell } from "../../src/sheet/widths";
import type { Area, Cell, Cells, Expression } from "./expression";
import { inputFormat, numberFormat, type Format } from "./formats";

export interface Rectangle {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

/** Content for the first cell of a rectangle, and a look for all of it. */
export interface Entry extends Rectangle {
  readonly value?: number | string;
  readonly formula?: Expression;
  readonly role?: Role;
  readonly format?: string;
  readonly align?: "right";
}

/** The formats of a result, for each of its rows or each of its columns. */
export type Look =
  { readonly down: readonly Format[] } | { readonly across: readonly Format[]; readonly header?: boolean };

/** The empty rows under a table, for the user to fill or for a result to grow into. */
export const SPARE_ROWS = 10;
const END_OF_TABLE = "The table may fill the rows above this one.";

/** How many rows a result needs if it has one for each row that this input may come to have. */
export const roomFor = ({ room, values }: Area): number => room ?? values.length + SPARE_ROWS;

/** A longer result's columns are as wide as these first rows need. */
const ROWS_MEASURED = 500;

const LONGEST_WORD = 12;

/** Whether these cells have words, such as "unlimited", and all of them would fit among numbers. */
function areShortWords(cells: readonly Cell[]): boolean {
  const words = cells.filter((cell) => typeof cell === "string" && cell !== "") as string[];
  return words.length > 0 && words.every(({ length }) => length <= LONGEST_WORD);
}

const covers = ({ row, column, rows, columns }: Rectangle, cell: Pick<Rectangle, "row" | "column">): boolean =>
  cell.row >= row && cell.row < row + rows && cell.column >= column && cell.column < column + columns;

/** Cells under one title, placed relative to their own corner until Insert knows where they go. */
export class Block {
  readonly entries: Entry[] = [];
  /** The cells that each formula fills. */
  readonly spills: Rectangle[] = [];
  /** What the formulas gave, as the sheet will show it. */
  private readonly results: Pick<ShownCell, "row" | "column" | "value">[] = [];
  height = 0;
  width = 0;
  /** How many rows of values the table has room for, if it can grow. */
  room?: number;

  /** @param isWorking Whether it only feeds other blocks, and so goes after them. */
  constructor(
    readonly title: string,
    readonly isWorking = false,
  ) {}

  label(row: number, column: number, text: string, role?: Role, align?: "right"): void {
    this.add({ row, column, rows: 1, columns: 1, value: text, role, align });
  }

  /** Cells for the user to change, with a format for each column. */
  inputs(
    row: number,
    column: number,
    values: readonly (readonly (number | string)[])[],
    formats: readonly Format[],
  ): Area {
    values.forEach((cells, r) =>
      cells.forEach((value, c) => {
        const format = inputFormat(formats[c] ?? "plain", value);
        const place = { row: row + r, column: column + c, rows: 1, columns: 1 };
        const align = value === "unlimited" ? "right" : undefined;
        this.add({ ...place, value: value === "" ? undefined : value, role: "input", format, align });
      }),
    );
    const cells = values.map((each) => each.map((value) => (value === "" ? null : value)));
    return this.area(row, column, cells);
  }

  /** A table for the user to change, with empty rows under it to add to it. */
  growingInputs(
    row: number,
    column: number,
    values: readonly (readonly (number | string)[])[],
    formats: readonly Format[],
  ): Area {
    const area = this.inputs(row, column, values, formats);
    values[0].forEach((_, c) => {
      const format = inputFormat(formats[c] ?? "plain", values[values.length - 1][c]);
      this.add({ row: row + values.length, column: column + c, rows: SPARE_ROWS, columns: 1, role: "input", format });
    });
    this.label(row + values.length + SPARE_ROWS, column, END_OF_TABLE, "note");
    return { ...area, room: values.length + SPARE_ROWS };
  }

  /** The same under a header, which is part of the area. */
  inputTable(
    header: readonly string[],
    rows: readonly (readonly (number | string)[])[],
    formats: readonly Format[],
  ): Area {
    header.forEach((name, c) => {
      const isText = formats[c] === "plain" && typeof rows[0][c] !== "number";
      this.label(0, c, name, "heading", isText ? undefined : "right");
    });
    const { values } = this.growingInputs(1, 0, rows, formats);
    return { ...this.area(0, 0, [header, ...values]), room: 1 + values.length + SPARE_ROWS };
  }

  /** A formula, and the cells that its `values` spill over. */
  formula(row: number, column: number, formula: Expression, values: Cells, look: Look): Area {
    const [height, width] = [values.length, values[0].length];
    this.spills.push({ row, column, rows: height, columns: width });
    this.keepResults(row, column, values);
    const put = (r: number, c: number, rows: number, columns: number, rest: Partial<Entry>): void =>
      this.add({ row: row + r, column: column + c, rows, columns, ...rest, ...(r + c === 0 && { formula }) });
    const formatted = (format: Format | undefined, cells: readonly Cell[]): Partial<Entry> => ({
      format: numberFormat(format ?? "plain", cells),
    });
    if ("down" in look) {
      values.forEach((cells, r) => {
        const isFigure = (look.down[r] ?? "plain") !== "plain" && areShortWords(cells);
        put(r, 0, 1, width, { ...formatted(look.down[r], cells), ...(isFigure && { align: "right" }) });
      });
    } else {
      const top = look.header ? 1 : 0;
      let isRight = false;
      for (let c = 0; c < width; c++) {
        const cells = values.slice(top).map((each) => each[c]);
        const isNumeric = (look.across[c] ?? "plain") !== "plain" || typeof cells[0] === "number";
        // Words such as "yes" would touch the numbers on their left.
        const areWordsRight: boolean = (isNumeric || isRight) && areShortWords(cells);
        isRight = isNumeric || areWordsRight;
        if (look.header) put(0, c, 1, 1, { role: "heading", align: isRight ? "right" : undefined });
        const body: Partial<Entry> = { ...formatted(look.across[c], cells), ...(areWordsRight && { align: "right" }) };
        if (height > top) put(top, c, this.room ?? height - top, 1, body);
      }
    }
    return this.area(row, column, values);
  }

  /** Columns from one formula, or from one for each row. The cells of a column share a number format. */
  column(
    row: number,
    column: number,
    formulas: readonly Expression[],
    values: Cells,
    formats: readonly Format[],
  ): void {
    const rows = values.length / formulas.length;
    this.keepResults(row, column, values);
    formulas.forEach((_, r) => this.spills.push({ row: row + r, column, rows, columns: formats.length }));
    formats.forEach((each, c) => {
      const format = numberFormat(
        each,
        values.map((cells) => cells[c]),
      );
      if (c > 0) return this.add({ row, column: column + c, rows: this.room ?? values.length, columns: 1, format });
      formulas.forEach((formula, r) =>
        this.add({ row: row + r, column, rows: this.room ?? rows, columns: 1, formula, format }),
      );
    });
  }

  /** Every cell that holds something, with its look. */
  get shown(): ShownCell[] {
    const typed = this.entries.filter(({ value }) => value !== undefined);
    const calculated = this.results.map((cell) => {
      const { role, format, align } = this.entries.findLast((entry) => covers(entry, cell)) ?? {};
      return { ...cell, role, format, align };
    });
    return [...typed, ...calculated];
  }

  private keepResults(row: number, column: number, values: Cells): void {
    values.slice(0, ROWS_MEASURED).forEach((cells, r) =>
      cells.forEach((cell, c) => {
        const value = typeof cell === "object" ? (cell?.code ?? "") : cell;
        this.results.push({ row: row + r, column: column + c, value });
      }),
    );
  }

  area(row: number, column: number, values: Cells): Area {
    return { kind: "area", place: this, row, column, values };
  }

  add(entry: Entry): void {
    this.entries.push(entry);
    this.height = Math.max(this.height, entry.row + entry.rows);
    this.width = Math.max(this.width, entry.column + entry.columns);
  }
}
