// Sorts the rows of a listing into those of claims, the totals, and those that hold no amount.
import { perValue } from "../../core/memo";
import { badInputAt } from "../../core/refusal";
import { isHeading } from "../headings";
import { readList } from "../list";
import { maybeEmpty } from "../range";
import { isTotalLabel } from "../totals";
import { isFigure } from "./header";
import { codeOf, type Column } from "./sheet";
import type { Structure } from "./structure";
import { currencyOf, isKnownHeader, wordsOf } from "./vocabulary";

export interface Rows {
  /** The rows of claims, from 0, with those whose amount is nil or negative. */
  readonly rows: number[];
  readonly totalsLeftOut: number;
  /** Titles, headers, notes and empty rows. */
  readonly rowsSkipped: number;
}

export interface RowReader {
  readonly amountColumns: readonly Column[];
  amountIn(row: number): number;
  /** A row that is not wanted is not read at all. */
  isWanted(row: number): boolean;
}

/** The labels of other figures that stand under a listing. */
const SUMMARY = /^(?:average|avg|mean|median|max(?:imum)?|min(?:imum)?|largest|count|(?:number|no) of claims)\b/;

/** The labels of amounts that stand for many claims together. */
const BULK =
  /^(?:ibne?r|attritional|(?:all|open|closed|other|small|all other) (?:claims|losses)|(?:claims|losses) (?:below|under))\b/;

/** A label that says nothing but that its row is a total, unlike the name of an insured such as "Total Marine Ltd". */
const BARE_TOTAL =
  /^(?:(?:sub ?|grand )?total\w*|sum\w{0,2}|\w*summe|gesamt|for|of|all|years?|[au]y|claims|losses|\d+| )+$/;

/** A row with no label is a total if it is this close to a sum, relatively. Rounding to whole units stays within it. */
const SUM_TOLERANCE = 1e-5;

export function readRows(structure: Structure, { amountColumns, amountIn, isWanted }: RowReader): Rows {
  const { sheet, roles } = structure;
  const { range, first, header } = sheet;
  const { usual, filledIn, hasAmount, hasDate, isLabelled, isText } = looksOf(structure, amountColumns);
  const rows: number[] = [];
  const amounts = new Float64Array(range.length);
  const sums = new RunningSums();
  let totals = 0;
  let unwanted = 0;
  let underLabel = false;
  let otherHeader: number | undefined;
  for (let row = first; row < range.length; row++) {
    if (isText(row)) {
      // In a single column, the label of a total stands above it.
      underLabel =
        sheet.columns.length === 1 &&
        range[row][amountColumns[0].index] !== header?.[amountColumns[0].index] &&
        range[row].some(isTotalLabel);
      if (rows.length > 0) otherHeader = headsAnotherTable(structure, row, amountColumns) ? row : undefined;
      continue;
    }
    if (isLabelled(row) || (underLabel && hasAmount(row))) {
      if (hasAmount(row)) totals++;
      underLabel = false;
      sums.endGroup();
      continue;
    }
    if (!isWanted(row)) {
      if (hasAmount(row)) unwanted++;
      continue;
    }
    if (otherHeader !== undefined && hasAmount(row)) {
      throw badInputAt(
        sheet.place(otherHeader, amountColumns[0]),
        "starts another table, whose headers are not those of the first. Select one table, or give both the same headers.",
      );
    }
    const amount = amountIn(row);
    const isSparse = !hasDate(row) && filledIn(row) < usual;
    if (amount === 0) {
      const isNilClaim =
        usual > 0
          ? hasDate(row) || (filledIn(row) >= usual && range[row].some(isFigure))
          : range[row][amountColumns[0].index] === 0;
      if (isNilClaim || (roles.claim && codeOf(range[row][roles.claim.index]) && range[row].some(isFigure)))
        rows.push(row);
    } else if (isSparse && sums.match(amount, filledIn(row) === 0)) {
      totals++;
      sums.endGroup();
    } else {
      rows.push(row);
      amounts[row] = amount;
      sums.add(amount);
    }
  }

  // Where the rows do not tell a total from a claim, the amounts alone must.
  const where = (row: number) => sheet.place(row, amountColumns[0]);
  const unlabelled = new Set<number>();
  if (!roles.date && !roles.claim && !roles.measure && !roles.valuation) {
    const lane = { length: range.length, cellAt: (row: number) => amounts[row] || undefined, place: where };
    for (const { line } of readList(lane, first, Number).totals) unlabelled.add(line);
  }
  const kept = unlabelled.size > 0 ? rows.filter((row) => !unlabelled.has(row)) : rows;
  const doubtful = kept.find((row) => amounts[row] > sums.all / 4 && filledIn(row) === 0);
  if (doubtful !== undefined && usual > 0 && kept.length > 2) {
    throw badInputAt(
      where(doubtful),
      `is ${amounts[doubtful]}, on a row with no date or label, so it may be a total. Label it Total if it is, or else give its date or year.`,
    );
  }
  return {
    rows: kept,
    totalsLeftOut: totals + unlabelled.size,
    rowsSkipped: range.length - rows.length - totals - unwanted,
  };
}

/** What each row looks like beside the others. `usual` is how many of a claim's other cells are filled. */
function looksOf({ sheet, roles }: Structure, amountColumns: readonly Column[]) {
  const { range, first, header } = sheet;
  const figures = [...roles.amounts, ...roles.runs.flatMap(({ columns }) => columns), ...amountColumns, roles.measure];
  const descriptive = sheet.columns.filter((column) => !figures.includes(column));
  const filled = new Int32Array(range.length);
  for (const { index } of descriptive)
    range.forEach((cells, row) => (filled[row] += Number(!maybeEmpty(cells[index]))));
  const filledIn = (row: number): number => filled[row];
  const hasAmount = (row: number): boolean => amountColumns.some(({ index }) => !maybeEmpty(range[row][index]));
  const counts = filled.map((count, row) => (row >= first && hasAmount(row) ? count : -1)).sort();
  const usual = counts[(counts.lastIndexOf(-1) + 1 + counts.length) >> 1] ?? 0;

  const isDate = perValue(isFigure);
  const hasDate = (row: number): boolean => isDate(roles.date && range[row][roles.date.index]);
  // Beside "Partial", "Total" is a kind of loss.
  const ofKinds = descriptive.find(({ sample }) =>
    sample.some((cell) => /^(partial|partiel|teil)/i.test(String(cell))),
  );
  const isLabelled = (row: number): boolean =>
    range[row].some((cell, index) => {
      if (typeof cell !== "string" || index === roles.measure?.index) return false;
      if (!isTotalLabel(cell)) {
        if (hasDate(row)) return false;
        const isSummary = filledIn(row) <= Math.min(1, usual) && SUMMARY.test(wordsOf(cell));
        return isSummary || (filledIn(row) < usual && BULK.test(wordsOf(cell)));
      }
      if (index === ofKinds?.index && filledIn(row) >= usual) return false;
      const isBare = BARE_TOTAL.test(wordsOf(cell));
      // The total of one claim's parts repeats its number and its date.
      if (isBare && [roles.part?.index, roles.valuation?.index, roles.sequence?.index].includes(index)) return true;
      return hasDate(row)
        ? isBare && filledIn(row) < usual
        : isBare || roles.date !== undefined || filledIn(row) < usual;
    });
  // A heading in the column of amounts is a repeated header, a unit under the header, or a note on a row of its own.
  const isText = (row: number): boolean =>
    (header !== undefined && descriptive.length > 0 && header.every((cell, index) => cell === range[row][index])) ||
    amountColumns.some(({ index }) => {
      const cell = range[row][index];
      if (typeof cell !== "string" || maybeEmpty(cell)) return false;
      if (cell === header?.[index] && !isFigure(cell)) return true;
      return !isFigure(cell) && !range[row].some(isFigure) && (isHeading(cell) || (row === first && currencyOf(cell)));
    });
  return { usual, filledIn, hasAmount, hasDate, isLabelled, isText };
}

/** Whether a row of text is a header that gives the columns in use other names than the listing's own header does. */
function headsAnotherTable({ sheet, roles }: Structure, row: number, amountColumns: readonly Column[]): boolean {
  const cells = sheet.range[row];
  const differs = ({ index }: Column): boolean =>
    wordsOf(String(cells[index] ?? "")) !== wordsOf(String(sheet.header?.[index] ?? ""));
  const used = [...amountColumns, roles.date ?? roles.year ?? []].flat();
  return sheet.header !== undefined && cells.filter(isKnownHeader).length >= 2 && used.some(differs);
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
