// The treaties table: a broker's quote sheet, with a row for each treaty. Every function that takes quotes reads them here.
import {
  check,
  finiteDomain,
  FRACTION,
  LIMIT,
  NON_NEGATIVE,
  POSITIVE,
  POSITIVE_FRACTION,
  type Domain,
} from "../core/domains";
import {
  atRate,
  checkTerms,
  isQuotaShare,
  limitOf,
  quotedPremium,
  type Reinstatement,
  type Swing,
  type Treaty,
  type TreatyTerm,
} from "../core/problems/book/treaty";
import { badInputAt, brief, within, type Place } from "../core/refusal";
import { readCorridor, readCover, readReinstatements, readSlidingScale, readSwing } from "../notation/treaty-terms";
import { readTable, showsEmptyCells, type HeadedTable, type Row } from "./headed-table";
import { moneyReader, numberReader, type NumberReader } from "./numbers";
import { singleCase, type Parameter } from "./parameter";
import { describeCell, isEmpty, maybeEmpty, show, type Range } from "./range";
import { inUnit, isUnfilled, keyOfRange, labelIn, numberIn, textIn, wholeTable, type Listed } from "./table-cells";
import type { Columns, Heading } from "./table-columns";
import { isLabelledTotal } from "./table-totals";
import { hasAmountInFull, hasOwnUnit, isScaled, unitNotes } from "./table-units";
import { TREATY_COLUMNS, type TreatyColumn } from "./treaty-columns";
import { coverIn, factorOfCover, unitOfSheet, type LossSize } from "./treaty-cover";

const COLUMN_OF_TERM: Partial<Record<TreatyTerm, TreatyColumn>> = {
  aggregateDeductible: "aad",
  aggregateLimit: "aal",
  rateOnLine: "rol",
  profitCommission: "profit_commission",
};

/** A working layer that is hit many times a year may cost several times its limit, but 12 is 12% without its sign. */
const RATE_ON_LINE = finiteDomain(
  `${POSITIVE_FRACTION.wording}; give a higher quote as a premium`,
  POSITIVE_FRACTION.contains,
);

export const MOST_TREATIES = 400;

/** One row of the table. The lines that it names are not yet matched with a book. */
export interface TreatyRow {
  readonly treaty: Treaty;
  /** The entries under `programme` and `lines`, or "" where there is none. */
  readonly programme: string;
  readonly lines: string;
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
): QuoteSheet {
  const table = readTable(range, name, columns, { heading, isTotal });
  const lacking = (["attachment", "limit"] as const).filter((column) => !table.column(column));
  if (!table.column("cover") && lacking.length > 0)
    throw badInputAt(name, `has no ${lacking.length > 1 ? "cover" : lacking[0]} column. Add it. ${columns.offer}`);
  const count = table.rows().length;
  if (count === 0 || count > MOST_TREATIES)
    throw badInputAt(name, `has ${count} rows under its header. Give from 1 to ${MOST_TREATIES} treaties.`);
  const readers = { money: moneyReader(range), number: numberReader(range), hasRealZeros: showsEmptyCells(range) };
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
  readonly currency?: string;
  against(size: () => LossSize): Treaties;
}

export function treatiesTable(help: string): Parameter<TreatiesTable> {
  return wholeTable("treaties", help, readTreatiesTable);
}

function readTreatiesTable(range: Range, name: string): TreatiesTable {
  const sheet = readQuoteSheet(range, name);
  const { units } = sheet.table;
  const key = keyOfRange(range);
  const against = (size: () => LossSize): Treaties => {
    const { rows, read, notes } = sheet.against(size);
    return { rows: rows.map(read), notes, key };
  };
  // Without units the rows are read at once, so that a bad one is a single error, however many cases a grid has.
  const plain = isScaled(units) ? undefined : against(() => ({}));
  return { currency: units.currency, against: (size) => plain ?? against(size) };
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

/** For a function that has no book. */
export function refuseLines({ lines, where }: TreatyRow): void {
  if (lines && lines.toLowerCase() !== "all")
    throw badInputAt(where("lines"), "names lines, but there is no book here. Leave it empty.");
}

/** A quote sheet often adds up its premiums in a row that has no cover. */
function isTotal(row: Row<TreatyColumn>): boolean {
  const saysTotal = (cell: unknown): boolean => typeof cell === "string" && /^\s*(sub-?|grand )?totals?\b/i.test(cell);
  if (!maybeEmpty(row.cell("cover"))) return saysTotal(row.cell("cover"));
  return isLabelledTotal(row.cells) || (maybeEmpty(row.cell("attachment")) && row.cells.some(saysTotal));
}

interface Readers {
  readonly money: NumberReader;
  readonly number: NumberReader;
  /** Whether a 0 is known not to be an empty cell. */
  readonly hasRealZeros: boolean;
}

function readTreaty(row: Row<TreatyColumn>, readers: Readers, table: HeadedTable<TreatyColumn>): Treaty {
  const { money, number, hasRealZeros } = readers;
  const amount = (column: TreatyColumn, domain: Domain, read: NumberReader): number | undefined =>
    isUnfilled(row.cell(column)) ? undefined : numberIn(row, column, domain, read);
  const isCall = (column: TreatyColumn): boolean =>
    /^\s*[a-z_ ]{4,}\(|^\s*(swing|slid)/i.test(String(row.cell(column)));

  const cover = coverIn(row, money);
  if (row.cell("aal") === 0 && hasRealZeros) check(row.where("aal"), 0, LIMIT);
  const coverColumn = isUnfilled(row.cell("cover")) ? "attachment" : "cover";
  const stated: Treaty = {
    ...cover,
    name: labelIn(row, "name") || cover.name,
    share: row.header("share") === undefined ? undefined : numberIn(row, "share", FRACTION, number),
    aggregateDeductible: amount("aad", NON_NEGATIVE, money),
    aggregateLimit: amount("aal", LIMIT, money),
    reinstatements: reinstatementsIn(row, cover),
    premium: isCall("premium") ? swingIn(row) : amount("premium", POSITIVE, money),
    rateOnLine: amount("rol", RATE_ON_LINE, number),
    rate: amount("rate", POSITIVE_FRACTION, number),
    commission: isCall("commission")
      ? textIn(row, "commission", readSlidingScale)
      : amount("commission", FRACTION, number),
    profitCommission: amount("profit_commission", FRACTION, number),
    margin: amount("margin", FRACTION, number),
    corridor: textIn(row, "corridor", readCorridor),
    where: (term) => row.where(term === "cover" ? coverColumn : (COLUMN_OF_TERM[term] ?? (term as TreatyColumn))),
  };
  checkTerms(stated);
  checkQuoteUnits(row, stated, table);
  const subjectPremium = amount("subject_premium", POSITIVE, money);
  if (subjectPremium === undefined) return stated;
  if (stated.rate !== undefined) return atRate(stated, subjectPremium);
  if (quotedPremium(stated) !== undefined && stated.basis !== "loss-ratio") return stated;
  throw badInputAt(
    row.where("subject_premium"),
    "serves only to turn a rate into a premium. Give the rate, or leave it empty and give the lines' premium in the book.",
  );
}

function swingIn(row: Row<TreatyColumn>): Swing | undefined {
  const swing = textIn(row, "premium", readSwing);
  const factor = hasAmountInFull(row.cell("premium")) ? 1 : row.factor("premium");
  return swing && { ...swing, min: inUnit(swing.min, factor), max: inUnit(swing.max, factor) };
}

/** A layer that costs more than this share of the subject premium is rarer than one that costs under 1%. */
const DOUBTFUL_RATE = 0.3;

/** No layer is quoted at less than this share of its limit. */
const LEAST_RATE_ON_LINE = 0.002;

/** Refuses a quote that its header leaves in doubt. */
function checkQuoteUnits(row: Row<TreatyColumn>, treaty: Treaty, table: HeadedTable<TreatyColumn>): void {
  const rate = row.cell("rate");
  const mayBePoints = table.column("rate")?.unit.per === 100 && row.factor("rate") === 1 && !isQuotaShare(treaty);
  if (mayBePoints && typeof rate === "number" && rate > DOUBTFUL_RATE) {
    throw badInputAt(
      row.where("rate"),
      `is ${rate} under ${show(row.header("rate"))}, which may mean ${rate}% or ${brief(100 * rate)}%. ` +
        "Write it with its % sign, and take the % out of the header.",
    );
  }
  const { premium, cover } = treaty;
  const isCoverScaled = row.factor("limit") > 1 || factorOfCover(row) > 1;
  const isBare = table.units.unstated.includes("premium") && !hasOwnUnit(row.cell("premium"));
  const limit = limitOf(cover);
  if (
    isCoverScaled &&
    isBare &&
    typeof premium === "number" &&
    limit < Infinity &&
    premium < LEAST_RATE_ON_LINE * limit
  ) {
    throw badInputAt(
      row.where("premium"),
      `is ${brief(premium)}, beside a limit of ${brief(limit)}. Give its unit in its header, as the cover has.`,
    );
  }
}

/** A 0 or a dash may mean none or an empty cell. That matters only where the cover has a limit to reinstate. */
function reinstatementsIn(
  row: Row<TreatyColumn>,
  { cover, basis }: Pick<Treaty, "cover" | "basis">,
): Reinstatement[] | undefined {
  const cell = row.cell("reinstatements");
  if (typeof cell === "string" && /^\s*(none|nil|no)\s*$/i.test(cell)) return [];
  if (!isUnfilled(cell)) return textIn(row, "reinstatements", readReinstatements);
  if (isEmpty(cell) || basis !== "claim" || cover[cover.length - 1].slope > 0) return undefined;
  throw badInputAt(
    row.where("reinstatements"),
    `is ${show(cell)}, which may mean no reinstatement or an empty cell. Write "none" or "unlimited".`,
  );
}
