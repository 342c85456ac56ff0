// Calculates a sheet that is held as data, with no host: the values that an example's file stores.
import { addressOf, parseAddress } from "./address";
import { evaluateFormula, type Call } from "./formula/evaluate";
import { parseFormula } from "./formula/parse";
import { guarded, isError, type Grid, type Scalar } from "./formula/values";
import type { Sheet, SheetCell } from "./sheet";

/** The worksheet functions, as the package's `RE` has them. */
export type Functions = Readonly<Record<string, (...args: never[]) => Scalar | Grid>>;

export interface CalculatedCell extends Omit<SheetCell, "value"> {
  readonly row: number;
  readonly column: number;
  value?: number | string | boolean;
  /** Whether the value comes from a formula, in this cell or one that spills into it. */
  calculated?: boolean;
  /** The cells that this cell's formula fills. */
  spill?: string;
}

/** By address. */
export type CalculatedSheet = ReadonlyMap<string, CalculatedCell>;

/** Calls `visit` for each cell of an address, across and then down, and returns the rows of results. */
function mapCells<T>(address: string, visit: (name: string, row: number, column: number) => T): T[][] {
  const { row, column, lastRow, lastColumn } = parseAddress(address);
  return Array.from({ length: lastRow - row + 1 }, (_, i) =>
    Array.from({ length: lastColumn - column + 1 }, (_, j) =>
      visit(addressOf(row + i, column + j), row + i, column + j),
    ),
  );
}

/** The value of a formula. `read` gives the rows at a plain address, such as B2:C9, of the formula's own sheet. */
export function calculateFormula(formula: string, functions: Functions, read?: (address: string) => Grid): Grid {
  const call = ({ name, args }: Call): Grid => {
    if (!Object.hasOwn(functions, name)) throw new Error(`RE.${name} is not supported`);
    const result = guarded(() => functions[name](...(args as never[])));
    return Array.isArray(result) ? result : [[result as Scalar]];
  };
  return evaluateFormula(parseFormula(formula), {
    call,
    read(sheet, address) {
      if (sheet !== undefined || !read) throw new Error(`${address} is not on the formula's own sheet`);
      return read(address.replaceAll("$", ""));
    },
  });
}

/** Calculates every formula of a sheet. It throws at an error cell, and at a spill that overlaps anything. */
export function calculateSheet(sheet: Pick<Sheet, "name" | "cells">, functions: Functions): CalculatedSheet {
  const cells = new Map<string, CalculatedCell>();
  for (const [address, { value, formula, ...look }] of Object.entries(sheet.cells)) {
    let content: Pick<SheetCell, "value" | "formula"> = { value, formula };
    mapCells(address, (name, row, column) => {
      if (cells.has(name)) throw new Error(`${sheet.name}!${name} is defined twice`);
      cells.set(name, { row, column, ...look, ...content });
      content = {};
    });
  }

  const [started, readAsEmpty] = [new Set<string>(), new Set<string>()];

  function valueAt(name: string): Scalar {
    calculate(name);
    const value = cells.get(name)?.value ?? null;
    if (value === null) readAsEmpty.add(name);
    return value;
  }

  function calculate(name: string): void {
    const cell = cells.get(name);
    if (!cell?.formula || cell.spill) return;
    try {
      if (started.has(name)) throw new Error("It depends on itself");
      started.add(name);
      const rows = calculateFormula(cell.formula, functions, (address) => mapCells(address, valueAt));
      const spill = addressOf(cell.row, cell.column, rows.length, rows[0].length);
      mapCells(spill, (_, row, column) => fill(cell, row, column, rows[row - cell.row][column - cell.column]));
      cell.spill = spill;
    } catch (cause) {
      throw new Error(`${sheet.name}!${name}: ${(cause as Error).message}`, { cause });
    }
  }

  function fill(source: CalculatedCell, row: number, column: number, value: Scalar): void {
    const name = addressOf(row, column);
    if (isError(value)) throw new Error(`${name} would hold ${value.code} ${"message" in value ? value.message : ""}`);
    const cell = cells.get(name) ?? { row, column };
    if (cell !== source && (cell.formula || cell.value !== undefined)) throw new Error(`It spills over ${name}`);
    if (readAsEmpty.has(name))
      throw new Error(`It spills into ${name}, so define it before the formulas that read that`);
    cells.set(name, Object.assign(cell, { value: value ?? 0, calculated: true }));
  }

  for (const name of [...cells.keys()]) calculate(name);
  return cells;
}

/** The rows of values at an address of a calculated sheet. */
export function valuesIn(cells: CalculatedSheet, address: string): CalculatedCell["value"][][] {
  return mapCells(address, (name) => cells.get(name)?.value);
}
