import { roomFor } from "../../calculation/block";
import { Failure } from "../../calculation/evaluate";
import {
  call,
  cellsOf,
  copy,
  inUsedRows,
  over,
  slice,
  valueOf,
  type Area,
  type Cell,
  type Expression,
} from "../../calculation/expression";
import { showNumber } from "../../calculation/formats";
import type { Inputs } from "../../calculation/inputs";
import type { Column } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addColumn } from "../../calculation/tables";

/** Lines for more insurers than this could not be told apart. */
export const MOST_DRAWN = 6;

/** A game that differs from the user's in its table or its ambiguity. */
export interface Case {
  readonly name: string;
  readonly table: Area;
  readonly ambiguity: Expression;
}

/** A header as RE.STACKELBERG reads it: without its case, its spacing, or a unit in brackets. */
const keyOf = (cell: unknown): string =>
  String(cell ?? "")
    .toLowerCase()
    .replace(/[([].*[)\]]\s*$/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
const COLUMNS =
  "name risk_aversion weight systemic_rate systemic_severity own_rate own_severity limit max_loading dependence";
const isBlank = (cell: Cell): boolean => String(cell ?? "").trim() === "";

/** The user's game: its calls, the cells of its table, and copies of that table with one column changed. */
export class Market {
  readonly table: Area;
  readonly ambiguity: Area;
  readonly isQuota: boolean;
  readonly retention: Column;
  /** The kind of loss whose density is drawn. */
  readonly source: "systemic" | "own";

  constructor(private readonly inputs: Inputs) {
    this.table = inputs.cells.insurers ?? inputs.cells.insurerRange;
    this.ambiguity = inputs.cells.ambiguity;
    this.isQuota = inputs.values.contract === "quota";
    this.source = inputs.values.densityOf === "own" ? "own" : "systemic";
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

  /** The index of the insurer whose density is drawn. */
  get drawnInsurer(): number {
    return this.indexIn("densityInsurer") ?? 0;
  }

  /** The index of the insurer that is paired with it in a joint density. Among three or more, the user must choose. */
  get secondInsurer(): number | undefined {
    const chosen = this.indexIn("secondInsurer");
    if (chosen === this.drawnInsurer)
      throw new Failure({ message: "A joint density needs two different insurers.", field: "secondInsurer" });
    return chosen ?? (this.cells("name").length === 2 ? 1 - this.drawnInsurer : undefined);
  }

  /** The reinsurer's density of the loss that is drawn, or with `y` the joint density. */
  density({ table, ambiguity }: Case, x: Expression, y: Expression = null): Expression {
    const second = y === null ? undefined : this.secondInsurer;
    return call(
      "STACKELBERG_DENSITY",
      table,
      String(this.inputs.values.contract),
      ambiguity,
      x,
      y,
      ...this.options(),
      this.mention(this.drawnInsurer),
      second === undefined ? null : this.mention(second),
      this.source,
    );
  }

  /** An insurer as a formula names it. A name is looked up before a number, so numbers will not do if a name is one. */
  mention(k: number): string | number {
    const names = this.cells("name").map((cell) => String(valueOf(cell)).trim());
    return names.some((name) => /^\d+$/.test(name)) ? names[k] : k + 1;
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

  /** A column under its header, with any empty rows, if the table has it. */
  column(name: string): Area | undefined {
    const { values, room } = this.table;
    const placeIn = (row: readonly Cell[], header: string): number =>
      row.findIndex((cell) => keyOf(cell) === keyOf(header));
    const top = values.findIndex((row) => placeIn(row, "name") >= 0 && placeIn(row, "weight") >= 0);
    const column = placeIn(values[top], name);
    if (column < 0) return undefined;
    return { ...slice(this.table, top + 1, column, values.length - top - 1), room: room && room - top - 1 };
  }

  /** A column's cell for each insurer, or none if the table lacks that column. */
  cells(name: string): Area[] {
    const column = this.column(name);
    const names = this.column("name") as Area;
    return column ? cellsOf(column).filter((_, row) => !isBlank(names.values[row][0])) : [];
  }

  /** A live copy of the table, in which `changed` holds one value for all or a column of them. It grows with the table. */
  async variant(section: Section, title: string, changed: string, value: Expression): Promise<Area> {
    const insurers = this.column("name") as Area;
    const block = section.block(title, true);
    block.room = roomFor(insurers);
    const names = COLUMNS.split(" ").filter((name) => name === changed || this.column(name));
    const columns: Area[] = [];
    for (const name of names) {
      const source = name === changed ? inUsedRows(insurers, value) : copy(this.column(name) as Area);
      columns.push(await addColumn(section, block, name, "plain", source));
    }
    const rows = insurers.values.map((_, row) => columns.map((each) => each.values[row][0]));
    return { ...block.area(0, 0, [names, ...rows]), room: block.height };
  }

  /** The insurer whose number is in this field, from 0, or nothing if the field is empty. */
  private indexIn(field: string): number | undefined {
    const [number, count] = [this.inputs.values[field], this.cells("name").length];
    if (number === "") return undefined;
    if (typeof number === "number" && Number.isInteger(number) && number >= 1 && number <= count) return number - 1;
    throw new Failure({ message: `Give a number from 1 to ${count}.`, field });
  }

  private options(): Expression[] {
    const { dependence, reinsurerAversion, beliefs = null } = this.inputs.cells;
    return [dependence, reinsurerAversion, beliefs];
  }
}
