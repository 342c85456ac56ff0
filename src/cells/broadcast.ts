import { badInput, noAnswerAt, type Subject } from "../core/refusal";
import type { Cases } from "./parameter";

/** A whole column of Excel. */
export const MOST_CELLS = 1_048_576;

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

export function checkSize({ rows, columns }: Shape): void {
  if (rows * columns <= MOST_CELLS) return;
  throw badInput(
    `The result would have ${rows} × ${columns} cells, and the most is ${MOST_CELLS}. Use smaller ranges.`,
  );
}

/** The shape that ranges fill together: a single row or column repeats to match the others. */
export function broadcastShape(shapes: readonly Shape[]): Shape {
  const shape = {
    rows: shapes.reduce((most, each) => Math.max(most, each.rows), 1),
    columns: shapes.reduce((most, each) => Math.max(most, each.columns), 1),
  };
  checkSize(shape);
  return shape;
}

/** An argument's value in one cell of the grid. As in Excel, a cell beyond a shorter range is #N/A. */
export function valueIn<T>(cases: Cases<T>, name: string, row: number, column: number): T {
  const [down, across] = [cases.rows > 1 ? row : 0, cases.columns > 1 ? column : 0];
  if (down < cases.rows && across < cases.columns) return cases.at(down, across);
  const size = down < cases.rows ? `${cases.columns} columns` : `${cases.rows} rows`;
  throw noAnswerAt(name, `has ${size}, fewer than another argument. Make the ranges the same size.`);
}

export function describeIn(cases: Cases<unknown>, row: number, column: number): Subject {
  return cases.describe(cases.rows > 1 ? row : 0, cases.columns > 1 ? column : 0);
}

export function fill<T>({ rows, columns }: Shape, cellAt: (row: number, column: number) => T): T[][] {
  const grid: T[][] = [];
  for (let row = 0; row < rows; row++) {
    const cells: T[] = [];
    for (let column = 0; column < columns; column++) cells.push(cellAt(row, column));
    grid.push(cells);
  }
  return grid;
}
