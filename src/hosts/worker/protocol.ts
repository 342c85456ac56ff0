import type { RefusalCode } from "../../core/refusal";

/** A refusal as it crosses from the worker. */
export interface CellError {
  readonly code: RefusalCode;
  readonly message: string;
}

export type ResultCell = number | string | CellError;
export type ResultTable = ResultCell[][];

/** A request is the JSON of this. As one string it crosses quickly, and it is its own key in the cache. */
export type Call = readonly [name: string, args: readonly unknown[]];

export function isCellError(cell: unknown): cell is CellError {
  return typeof cell === "object" && cell !== null;
}
