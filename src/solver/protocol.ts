import type { Refusal } from "../core/refusal";

/** A refusal as it crosses from the worker. */
export type CellError = Pick<Refusal, "code" | "message" | "argument" | "row" | "column" | "subject">;

export type ResultCell = number | string | CellError;
export type ResultTable = ResultCell[][];

export function isCellError(cell: unknown): cell is CellError {
  return typeof cell === "object" && cell !== null;
}
