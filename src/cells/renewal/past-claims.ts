// A line's past claims at next year's prices, as NEXT_YEAR's field as_if gives them.
import type { PastClaims, YearOfPast } from "../../core/buying/as-if";
import { NON_NEGATIVE } from "../../core/domains";
import { badInputAt } from "../../core/refusal";
import { labelOfYear } from "../../wording/past-year";
import { readTable, type Row } from "../headed-table";
import { moneyReader } from "../numbers";
import { isEmpty, show, type Range } from "../range";
import { inUnit, isUnfilled, numberIn } from "../table-cells";
import type { Columns } from "../table-columns";
import { asKey } from "../value-parameters";
import { FIRST_YEAR, LAST_YEAR } from "../years";

export const PAST_HEADERS = ["year", "amount", "small"] as const;
type Column = (typeof PAST_HEADERS)[number];

const COLUMNS: Columns<Column> = { required: PAST_HEADERS, optional: [], money: ["amount", "small"] };

/** Stands under `year` beside the claims that have none. */
export const UNDATED = "undated";

const LABEL = /^(\d{4})(?:(\/\d\d)| \((\d+(?:\.\d+)?) months?\))?$/;

function yearIn(row: Row<Column>): YearOfPast | undefined {
  const cell = row.cell("year");
  const text = typeof cell === "object" ? "" : String(cell).trim();
  if (asKey(text) === UNDATED) return undefined;
  const [, first, second, months = "12"] = LABEL.exec(text) ?? [];
  const year = Number(first);
  const length = Number(months) / 12;
  if (year >= FIRST_YEAR && year <= LAST_YEAR && length > 0 && length <= 1)
    return { year, straddles: second !== undefined, length };
  throw badInputAt(row.where("year"), `is ${show(cell)}. Give a year such as 2021, 2021/22 or 2025 (6 months).`);
}

export function headsPastClaims(headers: readonly unknown[]): boolean {
  const keys = headers.map((cell) => (typeof cell === "string" ? asKey(cell) : ""));
  return PAST_HEADERS.every((header) => keys.includes(header));
}

/** A row that gives a year's small claims as 0 has a figure, and one whose claim is "n/a" has none. */
function lacksAmount(row: Row<Column>): boolean {
  const amount = row.cell("amount");
  const small = row.cell("small");
  const isFigure = (cell: unknown): boolean => cell === 0 || /^\s*(nil|none)\s*$/i.test(String(cell));
  return isUnfilled(amount) && isUnfilled(small) && !isFigure(amount) && !(isEmpty(amount) && isFigure(small));
}

/**
 * @param factor What the amounts are multiplied by.
 * @returns Nothing if the table has no year.
 */
export function readPastClaims(range: Range, name: string, factor: number): PastClaims | undefined {
  const table = readTable(range, name, COLUMNS);
  const money = moneyReader(table.rows().map((row) => [row.cell("amount"), row.cell("small")]));
  const amountIn = (row: Row<Column>, column: Column): number =>
    isUnfilled(row.cell(column)) ? 0 : inUnit(numberIn(row, column, NON_NEGATIVE, money), factor);
  const years = new Map<number, YearOfPast & { claims: number[]; small: number }>();
  let undated = 0;
  for (const row of table.rows()) {
    const given = yearIn(row);
    const amount = amountIn(row, "amount");
    const small = amountIn(row, "small");
    if (!given) {
      undated += amount + small;
      continue;
    }
    const year = years.get(given.year) ?? { ...given, claims: [], small: 0 };
    if (labelOfYear(year) !== labelOfYear(given))
      throw badInputAt(
        row.where("year"),
        `is ${show(row.cell("year"))}, but an earlier row has ${labelOfYear(year)}. Write the year in one way.`,
      );
    if (amount > 0) year.claims.push(amount);
    year.small += small;
    years.set(given.year, year);
  }
  if (years.size === 0) return undefined;
  const unstated = table.rows().filter(lacksAmount).length || undefined;
  return { years: [...years.values()].sort((a, b) => a.year - b.year), undated, unstated };
}
