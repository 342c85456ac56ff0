// The treaties table: a broker's quote sheet, with a row for each treaty.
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
import { checkTerms, type Reinstatement, type Treaty, type TreatyTerm } from "../core/problems/book/treaty";
import { badInputAt, within, type Place } from "../core/refusal";
import { parseMoneyText } from "../notation/money";
import { readCorridor, readCover, readReinstatements, readSlidingScale, readSwing } from "../notation/treaty-terms";
import { readRows, showsEmptyCells, type Row } from "./headed-table";
import { moneyReader, numberReader, type NumberReader } from "./numbers";
import { singleCase, type Parameter } from "./parameter";
import { describeCell, errorCode, isEmpty, maybeEmpty, show, type Range } from "./range";
import { isUnfilled, labelIn, numberIn, tableParameter, type Listed } from "./table-cells";

const COLUMNS = {
  required: ["cover"],
  optional: [
    ...["programme", "name", "lines", "share", "aad", "aal", "reinstatements", "premium", "rol"],
    ...["commission", "profit_commission", "margin", "corridor", "notes"],
  ],
  spellings: {
    cover: ["contract", "coverage"],
    programme: ["program", "option", "structure"],
    name: ["treaty", "treaty name"],
    lines: ["line", "class", "classes", "lines of business", "line of business"],
    share: ["placed", "share placed", "placed share", "placement"],
    aad: ["annual aggregate deductible", "aggregate deductible"],
    aal: ["annual aggregate limit", "aggregate limit"],
    reinstatements: ["reinstatement", "reinst", "reinsts"],
    premium: ["quote", "quoted premium"],
    rol: ["rate on line"],
    commission: ["ceding commission"],
    margin: ["management expenses", "reinsurer's expenses"],
    corridor: ["loss corridor"],
    notes: ["note", "comment", "comments", "remarks"],
  },
} as const;

type Column = (typeof COLUMNS.required)[number] | (typeof COLUMNS.optional)[number];

const COLUMN_OF_TERM: Partial<Record<TreatyTerm, Column>> = {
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

export function treatiesTable(help: string): Parameter<Listed<TreatyRow>> {
  return tableParameter("treaties", help, readTreaties);
}

/** One treaty, as the text of its cover or as a treaties table with one row. */
export function oneTreaty(help: string): Parameter<Treaty> {
  const read = (range: Range, name: string): Treaty => {
    const [[cell]] = range;
    if (range.length === 1 && range[0].length === 1) {
      if (typeof cell !== "string" || isEmpty(cell))
        throw badInputAt(name, `is ${show(cell)}, which is not a contract. Give text such as "5m xs 5m".`);
      const place = { argument: name, name };
      const cover = within(
        () => describeCell(place, cell),
        () => readCover(cell),
      );
      return { name: cell.trim(), ...cover, where: () => place };
    }
    const rows = readTreaties(range, name);
    if (rows.length > 1) throw badInputAt(name, `has ${rows.length} treaties. Select the headers and one row.`);
    if (rows[0].lines && rows[0].lines.toLowerCase() !== "all")
      throw badInputAt(rows[0].where("lines"), "names lines, but there is no book here. Leave it empty.");
    return rows[0].treaty;
  };
  return { kind: "treaty", help, cases: (range, name) => singleCase(read(range, name), `${name} (the treaty)`) };
}

export function readTreaties(range: Range, name: string): TreatyRow[] {
  const rows = readRows<Column>(range, name, COLUMNS).filter((row) => !isTotal(row));
  if (rows.length === 0 || rows.length > MOST_TREATIES)
    throw badInputAt(name, `has ${rows.length} rows under its header. Give from 1 to ${MOST_TREATIES} treaties.`);
  const sheet = { money: moneyReader(range), number: numberReader(range), hasRealZeros: showsEmptyCells(range) };
  return rows.map((row) => ({
    treaty: readTreaty(row, sheet),
    programme: labelIn(row, "programme"),
    lines: labelIn(row, "lines"),
    where: row.where,
  }));
}

/** A quote sheet often adds up its premiums in a row that has no cover. */
function isTotal(row: Row<Column>): boolean {
  const saysTotal = (cell: unknown): boolean => typeof cell === "string" && /^\s*(sub-?|grand )?totals?\b/i.test(cell);
  return saysTotal(row.cell("cover")) || (maybeEmpty(row.cell("cover")) && row.cells.some(saysTotal));
}

interface Sheet {
  readonly money: NumberReader;
  readonly number: NumberReader;
  /** Whether a 0 is known not to be an empty cell. */
  readonly hasRealZeros: boolean;
}

function readTreaty(row: Row<Column>, { money, number, hasRealZeros }: Sheet): Treaty {
  const amount = (column: Column, domain: Domain, read: NumberReader): number | undefined =>
    isUnfilled(row.cell(column)) ? undefined : numberIn(row, column, domain, read);
  const isCall = (column: Column): boolean => /^\s*[a-z_ ]{4,}\(|^\s*(swing|slid)/i.test(String(row.cell(column)));

  const cover = textIn(row, "cover", readCover);
  if (!cover) throw badInputAt(row.where("cover"), 'is empty. Give a cover such as "5m xs 5m", or remove the row.');
  checkUnits(row);
  if (row.cell("aal") === 0 && hasRealZeros) check(row.where("aal"), 0, LIMIT);
  const treaty: Treaty = {
    name: labelIn(row, "name") || labelIn(row, "cover").slice(0, 200),
    ...cover,
    share: row.header("share") === undefined ? undefined : numberIn(row, "share", FRACTION, number),
    aggregateDeductible: amount("aad", NON_NEGATIVE, money),
    aggregateLimit: amount("aal", LIMIT, money),
    reinstatements: reinstatementsIn(row, cover),
    premium: isCall("premium") ? textIn(row, "premium", readSwing) : amount("premium", POSITIVE, money),
    rateOnLine: amount("rol", RATE_ON_LINE, number),
    commission: isCall("commission")
      ? textIn(row, "commission", readSlidingScale)
      : amount("commission", FRACTION, number),
    profitCommission: amount("profit_commission", FRACTION, number),
    margin: amount("margin", FRACTION, number),
    corridor: textIn(row, "corridor", readCorridor),
    where: (term) => row.where(COLUMN_OF_TERM[term] ?? (term as Column)),
  };
  checkTerms(treaty);
  return treaty;
}

function textIn<T>(row: Row<Column>, column: Column, read: (text: string) => T): T | undefined {
  const cell = row.cell(column);
  if (isUnfilled(cell)) return undefined;
  if (errorCode(cell)) throw badInputAt(row.where(column), `is ${show(cell)}. Mend that cell first.`);
  return within(
    () => describeCell(row.where(column), cell),
    () => read(typeof cell === "object" ? "?" : String(cell)),
  );
}

/** A 0 or a dash may mean none or an empty cell. That matters only where the cover has a limit to reinstate. */
function reinstatementsIn(
  row: Row<Column>,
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

/** A unit in a header is not applied. Beside a cover of 5m xs 5m, a premium of 1.2 under "Premium (€m)" would be misread. */
function checkUnits(row: Row<Column>): void {
  if (!/\d ?(k|m|mn|mio|bn)\b|\d{7}|\d[,.' ]\d{3}[,.' ]\d{3}/i.test(String(row.cell("cover")))) return;
  for (const column of ["aad", "aal", "premium"] as const) {
    const [header = "", cell] = [row.header(column), row.cell(column)];
    const hasOwnUnit = typeof cell === "string" && (parseMoneyText(cell)?.suffix || !parseMoneyText(cell));
    if (maybeEmpty(cell) || hasOwnUnit || !/[([].*(000|(?<![a-z])(k|m|mn|mio|bn|thousands?|millions?)\b)/i.test(header))
      continue;
    throw badInputAt(
      row.where(column),
      `is ${show(cell)} under the header ${show(header)}, whose unit is not applied. ` +
        "Write the amount in the cover's unit, such as 1.2m, and take the unit out of the header.",
    );
  }
}
