// Compares one column of a listing with the sum of others, on a sample of its rows.
import { sum } from "../../core/numerics/elementary";
import { caught, placeOf } from "../../core/refusal";
import { moneyReader } from "../numbers";
import { isNil, type Column, type ListingSheet } from "./sheet";

const SAMPLED_ROWS = 200;

/** The sum must hold on this share of the rows, to this share of the total or to the rounding of whole numbers. */
const NEARLY_ALL = 0.9;
const TOLERANCE = 1e-3;

function isSum(whole: number, parts: readonly number[]): boolean {
  const gap = Math.abs(whole - sum(parts));
  return gap <= TOLERANCE * whole || (gap <= 1 && whole > 50);
}

/** Whether the first amount of nearly every row is the sum of the rest. One part alone that makes up the total shows nothing. */
export function areSums(rows: readonly (readonly number[])[]): boolean {
  const positive = rows.filter(([whole]) => whole > 0);
  const agreeing = positive.filter(([whole, ...parts]) => isSum(whole, parts));
  const isTelling = agreeing.some((row) => row.slice(1).filter((part) => part !== 0).length > 1);
  return isTelling && agreeing.length >= NEARLY_ALL * positive.length;
}

export const addsUp = (sheet: ListingSheet, total: Column, parts: readonly Column[]): boolean =>
  areSums(amountsIn(sheet, [total, ...parts]));

/** The share of the rows with these parts on which they come to clearly more than the total. */
export function shareExceeding(sheet: ListingSheet, total: Column, parts: readonly Column[]): number {
  const rows = amountsIn(sheet, [total, ...parts]).filter(([, ...others]) => sum(others) > 0);
  const exceeding = rows.filter(([whole, ...others]) => sum(others) > whole && !isSum(whole, others));
  return exceeding.length / Math.max(1, rows.length);
}

/** The sampled rows on which all these columns can be read. */
function amountsIn({ range, first }: ListingSheet, columns: readonly Column[]): number[][] {
  const stride = Math.ceil((range.length - first) / SAMPLED_ROWS);
  const cells = range
    .filter((_, row) => row >= first && (row - first) % stride === 0)
    .map((row) => columns.map(({ index }) => row[index]));
  const read = moneyReader(cells);
  const valueOf = (cell: unknown): number => Number(isNil(cell) ? 0 : caught(() => read(cell, () => placeOf(""))));
  return cells.map((row) => row.map(valueOf)).filter((row) => !row.some(Number.isNaN));
}
