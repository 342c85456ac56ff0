// The treaties table: a broker's quote sheet, with a row for each treaty. Every function that takes quotes reads them here.
import type { Treaty } from "../core/treaties/treaty";
import { badInputAt, within, type Place } from "../core/refusal";
import { readCover } from "../notation/treaty-terms";
import { readTable, showsEmptyCells, type HeadedTable, type Row } from "./headed-table";
import { ALL_LINES } from "./line-headers";
import { moneyReader, numberReader } from "./numbers";
import { singleCase, type Parameter } from "./parameter";
import { describeCell, isEmpty, maybeEmpty, show, type Range } from "./range";
import { isExample, keyOfRange, labelIn, wholeTable, type Listed } from "./table-cells";
import type { Columns, Heading } from "./table-columns";
import { isLabelledTotal } from "./table-totals";
import { hasAmountInFull, isScaled, unitNotes } from "./table-units";
import { TREATY_COLUMNS, type TreatyColumn } from "./treaty-columns";
import { unitOfSheet, type LossSize } from "./treaty-cover";
import { readTreaty } from "./treaty-row";

const MOST_TREATIES = 400;

/** One row of the table. The lines that it names are not yet matched with a book. */
export interface TreatyRow {
  readonly treaty: Treaty;
  /** The entries under `programme` and `lines`, or "" where there is none. */
  readonly programme: string;
  readonly lines: string;
  /** Whether its cover is written like 5m, or with its millions in full. */
  readonly isInFull: boolean;
  readonly isExample: boolean;
  readonly where: (column: "programme" | "lines") => Place;
}

/** A quote sheet whose amounts are in the unit of the losses. */
export interface SheetInUnit {
  readonly rows: readonly Row<TreatyColumn>[];
  /** Throws the row's refusal if it is bad. */
  read(row: Row<TreatyColumn>): TreatyRow;
  /** What was not used, and what became of the units. */
  readonly notes: readonly string[];
}

export interface QuoteSheet {
  readonly table: HeadedTable<TreatyColumn>;
  /** @param size It is asked for only if a header gives a unit. */
  against(size: () => LossSize): SheetInUnit;
}

export function readQuoteSheet(
  range: Range,
  name: string,
  columns: Columns<TreatyColumn> = TREATY_COLUMNS,
  heading?: Heading,
  isForm = false,
): QuoteSheet {
  const table = readTable(range, name, columns, { heading, isTotal });
  const lacking = (["attachment", "limit"] as const).filter((column) => !table.column(column));
  if (!table.column("cover") && lacking.length > 0)
    throw badInputAt(name, `has no ${lacking.length > 1 ? "cover" : lacking[0]} column. Add it. ${columns.offer}`);
  const count = table.rows().length;
  const fewest = isForm ? 0 : 1;
  if (count < fewest || count > MOST_TREATIES)
    throw badInputAt(name, `has ${count} rows under its header. Give from ${fewest} to ${MOST_TREATIES} treaties.`);
  const readers = {
    money: moneyReader(range),
    number: numberReader(range),
    hasRealZeros: showsEmptyCells(range),
    isForm,
  };
  return {
    table,
    against(size) {
      const unit = isScaled(table.units) ? unitOfSheet(table, readers.money, size()) : 1;
      return {
        rows: table.rows(unit),
        notes: [...table.notes, ...unitNotes(table.units, unit, "the claims")],
        read: (row) => ({
          treaty: readTreaty(row, readers, table),
          programme: labelIn(row, "programme"),
          lines: labelIn(row, "lines"),
          isInFull: [row.cell("cover"), row.cell("attachment")].some(hasAmountInFull),
          isExample: isExample(row),
          where: row.where,
        }),
      };
    },
  };
}

export interface Treaties extends Listed<TreatyRow> {
  readonly notes: readonly string[];
}

/** A treaties table, to be read once the losses that it covers are known. */
export interface TreatiesTable {
  /** The same for ranges with the same cells. */
  readonly key: string;
  readonly currency?: string;
  against(size: () => LossSize): Treaties;
}

/** @param isForm Whether it is a form that is filled in as quotes arrive, so that it may have no rows and empty shares. */
export function treatiesTable(help: string, isForm = false): Parameter<TreatiesTable> {
  return wholeTable("treaties", help, (range, name) => readTreatiesTable(range, name, isForm));
}

function readTreatiesTable(range: Range, name: string, isForm = false): TreatiesTable {
  const sheet = readQuoteSheet(range, name, TREATY_COLUMNS, undefined, isForm);
  const { units } = sheet.table;
  const key = keyOfRange(range);
  const against = (size: () => LossSize): Treaties => {
    const { rows, read, notes } = sheet.against(size);
    return { rows: rows.map(read), notes, key };
  };
  // Without units the rows are read at once, so that a bad one is a single error, however many cases a grid has.
  const plain = isScaled(units) ? undefined : against(() => ({}));
  return { key, currency: units.currency, against: (size) => plain ?? against(size) };
}

/** The rows of a table on its own, with any units in its headers multiplied out. */
export function readTreaties(range: Range, name: string): readonly TreatyRow[] {
  return readTreatiesTable(range, name).against(() => ({})).rows;
}

export type OneTreaty = (size: () => LossSize) => { readonly treaty: Treaty; readonly notes: readonly string[] };

/** One treaty, as the text of its cover or as a treaties table with one row. */
export function oneTreaty(help: string): Parameter<OneTreaty> {
  const read = (range: Range, name: string): OneTreaty => {
    const [[cell]] = range;
    if (range.length === 1 && range[0].length === 1) {
      if (typeof cell !== "string" || isEmpty(cell))
        throw badInputAt(name, `is ${show(cell)}, which is not a contract. Give text such as "5m xs 5m".`);
      const place = { argument: name, name };
      const cover = within(
        () => describeCell(place, cell),
        () => readCover(cell),
      );
      return () => ({ treaty: { name: cell.trim(), ...cover, where: () => place }, notes: [] });
    }
    const table = readTreatiesTable(range, name);
    return (size) => {
      const { rows, notes } = table.against(size);
      if (rows.length > 1) throw badInputAt(name, `has ${rows.length} treaties. Select the headers and one row.`);
      refuseLines(rows[0]);
      return { treaty: rows[0].treaty, notes };
    };
  };
  return { kind: "treaty", help, cases: (range, name) => singleCase(read(range, name), `${name} (the treaty)`) };
}

export function namesLines({ lines }: TreatyRow): boolean {
  return lines !== "" && !ALL_LINES.test(lines);
}

/** For a function that has no book. */
export function refuseLines(row: TreatyRow): void {
  if (namesLines(row)) throw badInputAt(row.where("lines"), "names lines, but there is no book here. Leave it empty.");
}

/** A quote sheet often adds up its premiums in a row that has no cover. */
function isTotal(row: Row<TreatyColumn>): boolean {
  const saysTotal = (cell: unknown): boolean => typeof cell === "string" && /^\s*(sub-?|grand )?totals?\b/i.test(cell);
  if (!maybeEmpty(row.cell("cover"))) return saysTotal(row.cell("cover"));
  return isLabelledTotal(row.cells) || (maybeEmpty(row.cell("attachment")) && row.cells.some(saysTotal));
}
