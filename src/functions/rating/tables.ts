// What the readers of the rating tables share.

import { readRows, type Columns, type Row } from "../../cells/headed-table";
import { singleCase, type Parameter } from "../../cells/parameter";
import { maybeEmpty, type Range } from "../../cells/range";
import { isTotalLabel } from "../../cells/totals";

/** An argument that is one table, read once however many cases a grid has. */
export function wholeTable<T>(kind: string, help: string, read: (range: Range, name: string) => T): Parameter<T> {
  return { kind, help, cases: (range, name) => singleCase(read(range, name), `${name} (the table)`) };
}

/** "Total" and "Grand total" alone. A longer text, such as "Total Energies refinery", may be a row's name. */
const BARE_LABEL = /^[^\p{L}]*((grand|sub)[ -]?)?\p{L}+( all \p{L}+)?[^\p{L}]*$/iu;

/** The rows of a headed table, without those that are labelled as totals or repeat its headers. */
export function dataRows<C extends string>(range: Range, name: string, columns: Columns<C>): Row<C>[] {
  const [key] = columns.required;
  return readRows(range, name, columns).filter((row) => {
    const label = row.cells.find((cell) => !maybeEmpty(cell));
    if (typeof label !== "string") return true;
    return !(isTotalLabel(label) && BARE_LABEL.test(label)) && row.cell(key) !== row.header(key);
  });
}
