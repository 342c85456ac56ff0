import type { RefusalCode } from "../../core/refusal";

/** A refusal as it crosses from the worker. */
export interface CellError {
  readonly code: RefusalCode;
  readonly message: string;
}

export type ResultCell = number | string | CellError;
export type ResultTable = ResultCell[][];

export function isCellError(cell: unknown): cell is CellError {
  return typeof cell === "object" && cell !== null;
}
