// Sorts the rows of a listing into claims, totals, nil claims, recoveries and rows that hold no amount.
import { badInputAt } from "../../core/refusal";
import { isHeading } from "../headings";
import { readList } from "../list";
import type { NumberReader } from "../numbers";
import { maybeEmpty } from "../range";
import { isTotalLabel } from "../totals";
import type { Roles } from "./columns";
import { isFigure, isNil, type Column, type ListingSheet } from "./sheet";
import { currencyOf, wordsOf } from "./vocabulary";

export interface Rows {
  /** The rows of the claims, from 0, and their amounts, which are all above 0. */
  readonly rows: number[];
  readonly amounts: number[];
  readonly zerosLeftOut: number;
  readonly negativesLeftOut: number;
  readonly totalsLeftOut: number;
  readonly rowsSkipped: number;
}

/** The labels of other figures that stand under a listing. */
const SUMMARY = /^(?:average|avg|mean|median|max(?:imum)?|min(?:imum)?|largest|count|(?:number|no) of claims)\b/;

/** A label that says nothing but that its row is a total, unlike the name of an insured such as "Total Marine Ltd". */
const BARE_TOTAL =
  /^(?:(?:sub ?|grand )?total\w*|sum\w{0,2}|\w*summe|gesamt|for|of|all|years?|[au]y|claims|losses|\d+| )+$/;

/** A row with no label is a total if it is this close to a sum, relatively. Rounding to whole units stays within it. */
const SUM_TOLERANCE = 1e-5;

export function readRows(
  sheet: ListingSheet,
  roles: Roles,
  amountColumns: readonly Column[],
  read: NumberReader,
): Rows {
  const { range, first, header, place } = sheet;
  const descriptive = sheet.columns.filter(
    (column) => !roles.amounts.includes(column) && !amountColumns.includes(column),
  );
  const filledIn = (row: number): number => descriptive.filter(({ index }) => !maybeEmpty(range[row][index])).length;
  const hasAmount = (row: number): boolean => amountColumns.some(({ index }) => !maybeEmpty(range[row][index]));
  const usual = median([...range.keys()].filter((row) => row >= first && hasAmount(row)).map(filledIn));
  const hasDate = (row: number): boolean => roles.date !== undefined && isFigure(range[row][roles.date.index]);
  const isLabelled = (row: number): boolean =>
    range[row].some((cell) => {
      if (typeof cell !== "string") return false;
      if (!isTotalLabel(cell))
        return filledIn(row) <= Math.min(1, usual) && !hasDate(row) && SUMMARY.test(wordsOf(cell));
      const isBare = BARE_TOTAL.test(wordsOf(cell));
      return hasDate(row)
        ? isBare && filledIn(row) < usual
        : isBare || roles.date !== undefined || filledIn(row) < usual;
    });
  // A heading in the column of amounts is a repeated header, a unit under the header, or a note on a row of its own.
  const isText = (row: number): boolean =>
    amountColumns.some(({ index }) => {
      const cell = range[row][index];
      if (typeof cell !== "string" || maybeEmpty(cell)) return false;
      return (
        cell === header?.[index] ||
        (!range[row].some(isFigure) && (isHeading(cell) || (row === first && currencyOf(cell))))
      );
    });
  const amountIn = (row: number): number =>
    amountColumns.reduce((total, column) => {
      const cell = range[row][column.index];
      return isNil(cell) ? total : total + read(cell, () => place(row, column));
    }, 0);

  const amounts = new Map<number, number>();
  const sums = new RunningSums();
  let [zeros, totals, underLabel] = [0, 0, false];
  for (let row = first; row < range.length; row++) {
    if (isText(row)) {
      // In a single column, the label of a total stands above it.
      underLabel =
        sheet.columns.length === 1 &&
        range[row][amountColumns[0].index] !== header?.[amountColumns[0].index] &&
        range[row].some(isTotalLabel);
      continue;
    }
    if (isLabelled(row) || (underLabel && hasAmount(row))) {
      if (hasAmount(row)) totals++;
      underLabel = false;
      sums.endGroup();
      continue;
    }
    const amount = amountIn(row);
    const isSparse = !hasDate(row) && filledIn(row) < usual;
    if (amount === 0) {
      if (
        usual > 0
          ? hasDate(row) || (filledIn(row) >= usual && range[row].some(isFigure))
          : range[row][amountColumns[0].index] === 0
      )
        zeros++;
    } else if (isSparse && sums.match(amount, filledIn(row) === 0)) {
      totals++;
      sums.endGroup();
    } else {
      amounts.set(row, amount);
      sums.add(amount);
    }
  }

  // Where the rows do not tell a total from a claim, the amounts alone must.
  const where = (row: number) => place(row, amountColumns[0]);
  const mayBeTotal = (row: number): boolean => amounts.has(row) && !hasDate(row);
  if (roles.date === undefined) {
    const lane = { length: range.length, cellAt: (row: number) => amounts.get(row), place: where };
    for (const { line } of readList(lane, first, read).totals) if (amounts.delete(line)) totals++;
  }
  for (const [row, amount] of amounts) {
    if (usual > 0 && mayBeTotal(row) && filledIn(row) === 0 && amounts.size > 2 && amount > sums.all / 4) {
      throw badInputAt(
        where(row),
        `is ${amount}, on a row with no date or label, so it may be a total. Label it Total if it is, or else give its date or year.`,
      );
    }
  }
  const rows = [...amounts.keys()].filter((row) => (amounts.get(row) as number) > 0);
  return {
    rows,
    amounts: rows.map((row) => amounts.get(row) as number),
    zerosLeftOut: zeros,
    negativesLeftOut: amounts.size - rows.length,
    totalsLeftOut: totals,
    rowsSkipped: range.length - amounts.size - zeros - totals,
  };
}

/** The sum of all the claims so far, and of those since the last total. */
class RunningSums {
  all = 0;
  private group = 0;
  private groupCount = 0;

  add(amount: number): void {
    this.all += amount;
    this.group += amount;
    this.groupCount++;
  }

  endGroup(): void {
    this.group = this.groupCount = 0;
  }

  /** @param ofOne Whether a group of one claim counts. Two equal claims in a row are otherwise too common. */
  match(amount: number, ofOne: boolean): boolean {
    const isNear = (sum: number): boolean => Math.abs(amount - sum) <= SUM_TOLERANCE * Math.abs(amount);
    return (this.groupCount !== 1 || ofOne || this.all !== this.group) && (isNear(this.group) || isNear(this.all));
  }
}

function median(values: readonly number[]): number {
  return Int32Array.from(values).sort()[values.length >> 1] ?? 0;
}
