// What a reader should know of a book's lines: their own warnings, and their scales, sizes and currencies.
import type { BookTable } from "../../cells/book";
import type { Losses } from "../../cells/losses/parameter";
import { requireOneCurrency } from "../../cells/table-units";

type Tables = readonly (Losses | undefined)[];

export function warningsOnLines({ rows, given }: BookTable, _tables: Tables): string[] {
  return rows.flatMap(({ name }, line) => given[line].warnings.map((warning) => `${name}: ${warning}`));
}

export function notesOnLines(_book: BookTable): string[] {
  return [];
}

export function oneCurrency(book: BookTable, tables: Tables): string | undefined {
  const losses = tables.find((table, line) => table?.currency && book.given[line].scale === 1);
  requireOneCurrency({ book, losses });
  return book.currency ?? losses?.currency;
}
