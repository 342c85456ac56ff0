// What a renewal already holds, as far as a new line must know it. The example's rows do not count.
import type { RenewalCells } from "../cells";
import { EXAMPLE_NOTE } from "../example";
import { bookOf, nameIn, quotesOf, type Table } from "../table";

function ownEntries(table: Table, key: string): string[] {
  return table.rows.filter((row) => nameIn(table, row, "notes") !== EXAMPLE_NOTE).map((row) => nameIn(table, row, key));
}

export const ownLines = (renewal?: RenewalCells): string[] =>
  renewal ? ownEntries(bookOf(renewal), "line").filter(Boolean) : [];

/** Each treaty's entry under one header. */
export const ofTreaties = (renewal: RenewalCells | undefined, key: "programme" | "lines"): string[] =>
  renewal ? ownEntries(quotesOf(renewal), key) : [];
