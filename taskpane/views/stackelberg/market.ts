import type { Calculation } from "../../calculation/calculation";
import { Failure } from "../../calculation/evaluate";
import { call, cellsOf, copy, over, slice, valueOf, type Area, type Expression } from "../../calculation/expression";
import { showNumber } from "../../calculation/formats";
import type { Inputs } from "../../calculation/inputs";
import type { Column } from "../../calculation/parts";

/** Lines for more insurers than this could not be told apart. */
export const MOST_DRAWN = 6;

/** A game that differs from the user's in its table or its ambiguity. */
export interface Case {
  readonly name: string;
  readonly table: Area;
  readonly ambiguity: Expression;
}

const keyOf = (cell: unknown): string =>
  String(cell)
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_");

/** The user's game: its calls, the cells of its table, and copies of that table with one column changed. */
export class Market {
  readonly table: Area;
  readonly ambiguity: Area;
  readonly isQuota: boolean;
  readonly retention: Column;

  constructor(private readonly inputs: Inputs) {
    this.table = inputs.cells.insurers ?? inputs.cells.insurerRange;
    this.ambiguity = inputs.cells.ambiguity;
    this.isQuota = inputs.values.contract === "quota";
    this.retention = this.isQuota
      ? { label: "Share kept", format: "percent" }
      : { label: "Retention", format: "money" };
  }

  equilibrium(
    { table, ambiguity }: Omit<Case, "name">,
    field: Expression = null,
    insurer: Expression = null,
  ): Expression {
    return call(
      "STACKELBERG",
      table,
      String(this.inputs.values.contract),
      ambiguity,
      field,
      insurer,
      ...this.options(),
    );
  }

  density({ table, ambiguity }: Case, x: Expression, y: Expression = null): Expression {
    return call("STACKELBERG_DENSITY", table, String(this.inputs.values.contract), ambiguity, x, y, ...this.options());
  }

  /** No ambiguity, half the user's and all of it, as the paper's figures compare them. */
  levels(): Case[] {
    const given = Number(valueOf(this.ambiguity));
    const level = (value: number, ambiguity: Expression): Case => ({
      name: `ε = ${showNumber(value, "plain")}`,
      table: this.table,
      ambiguity,
    });
    const own = level(given, this.ambiguity);
    return given > 0 ? [level(0, 0), level(given / 2, over(this.ambiguity, 2)), own] : [own];
  }

  /** A column's cell for each insurer, or none if the table lacks that column. */
  cells(name: string): Area[] {
    const { header, rows } = this.outline();
    const column = header.indexOf(name);
    return column < 0 ? [] : rows.map((row) => slice(this.table, row, column));
  }

  /** A live copy of the table, in which `column` holds other values. */
  async variant(sheet: Calculation, title: string, column: string, values: readonly Expression[]): Promise<Area> {
    const block = sheet.block(title, true);
    const isUsed = (name: string): boolean => this.cells(name).some((cell) => (valueOf(cell) ?? "") !== "");
    const names = [...new Set([...this.outline().header.filter((name) => name && isUsed(name)), column])];
    const columns: Area[] = [];
    for (const name of names) {
      const cells = this.cells(name).map((cell) => ((valueOf(cell) ?? "") === "" ? copy(cell) : cell));
      columns.push(await sheet.column(block, name, "plain", name === column ? [...values] : cells));
    }
    return block.area(0, 0, [names, ...values.map((_, row) => columns.map((each) => valueOf(cellsOf(each)[row])))]);
  }

  private outline(): { header: string[]; rows: number[] } {
    const { values } = this.table;
    const top = values.findIndex((row) => row.some((cell) => keyOf(cell) === "risk_aversion"));
    if (top < 0) throw new Failure({ message: "To draw this, the table needs the header risk_aversion, spelt so." });
    const header = values[top].map((cell) => keyOf(cell ?? ""));
    const rows = values.flatMap((row, index) =>
      index > top && (row[header.indexOf("name")] ?? "") !== "" ? [index] : [],
    );
    return { header, rows };
  }

  private options(): Expression[] {
    const { dependence, reinsurerAversion, beliefs = null } = this.inputs.cells;
    return [dependence, reinsurerAversion, beliefs];
  }
}
