// What a renewal already holds, as far as a new line must know it. The example's untouched rows give way to the line.
import type { RenewalCells } from "../cells";
import { EXAMPLE_QUOTES } from "../example";
import { keptLineNames, untouched } from "../example-rows";
import { nameIn, quotesOf } from "../table";

export const ownLines = (renewal?: RenewalCells): string[] => (renewal ? keptLineNames(renewal).filter(Boolean) : []);

/** Each treaty's entry under one header. */
export function ofTreaties(renewal: RenewalCells | undefined, key: "programme" | "lines"): string[] {
  if (!renewal) return [];
  const quotes = quotesOf(renewal);
  const leaving = untouched(quotes, EXAMPLE_QUOTES);
  return quotes.rows.filter((row) => !leaving.includes(row)).map((row) => nameIn(quotes, row, key));
}
