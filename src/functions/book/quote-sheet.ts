// A treaties table seen as distinct quotes, and as the programmes that are made of them.
import { onLines } from "../../cells/book";
import type { TreatyRow } from "../../cells/treaties";
import { asKey } from "../../cells/value-parameters";
import type { Line } from "../../core/year/book";
import type { Treaty } from "../../core/treaties/treaty";

export interface QuoteSheet {
  /** A quote that several programmes repeat, on the same lines and terms, counts once. */
  readonly quotes: readonly Treaty[];
  /** Each quote's name, with its programme where a different quote has the same name. */
  readonly names: readonly string[];
  /** The first row of each quote. */
  readonly rows: readonly number[];
  /** Each has the positions of its quotes, from the top. Rows with no entry under `programme` are one with no name. */
  readonly programmes: readonly { readonly name: string; readonly positions: readonly number[] }[];
}

export function quoteSheetOf(lines: readonly Line[], table: readonly TreatyRow[]): QuoteSheet {
  const terms = table.map(({ treaty, lines: covered }) => JSON.stringify([treaty, asKey(covered)]));
  const rows: number[] = [];
  const programmes = new Map<string, { name: string; positions: number[] }>();
  table.forEach(({ programme: name }, row) => {
    const programme = programmes.get(asKey(name)) ?? { name, positions: [] };
    programmes.set(asKey(name), programme);
    const earlier = rows.findIndex((first, j) => terms[first] === terms[row] && !programme.positions.includes(j));
    programme.positions.push(earlier >= 0 ? earlier : rows.push(row) - 1);
  });
  const names = rows.map((row) => {
    const { treaty, programme } = table[row];
    const namesakes = rows.filter((other) => other !== row && table[other].treaty.name === treaty.name);
    if (namesakes.length === 0) return treaty.name;
    const isAmbiguous = namesakes.some((other) => table[other].programme === programme);
    return `${treaty.name} (${isAmbiguous ? `quote ${row + 1}` : programme})`;
  });
  return { quotes: rows.map((row) => onLines(lines, table[row])), names, rows, programmes: [...programmes.values()] };
}
