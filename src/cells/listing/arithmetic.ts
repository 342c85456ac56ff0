// Tests whether one column of a listing is the sum of others, on a sample of its rows.
import { caught, placeOf } from "../../core/refusal";
import { moneyReader } from "../numbers";
import { isNil, type Column, type ListingSheet } from "./sheet";

const SAMPLED_ROWS = 200;

/** The sum must hold on this share of the rows, to this share of the total or to the rounding of whole numbers. */
const NEARLY_ALL = 0.9;
const TOLERANCE = 1e-3;

/** Rows on which one part alone makes up the total show nothing, so they are not counted. */
export function addsUp({ range, first }: ListingSheet, total: Column, parts: readonly Column[]): boolean {
  const stride = Math.ceil((range.length - first) / SAMPLED_ROWS);
  const cells = range
    .filter((_, row) => row >= first && (row - first) % stride === 0)
    .map((row) => [total, ...parts].map(({ index }) => row[index]));
  const read = moneyReader(cells);
  const valueOf = (cell: unknown): number => Number(isNil(cell) ? 0 : caught(() => read(cell, () => placeOf(""))));
  const rows = cells
    .map((row) => row.map(valueOf))
    .filter(([whole, ...others]) => whole > 0 && !others.some(Number.isNaN));
  const agreeing = rows.filter(([whole, ...others]) => {
    const gap = Math.abs(whole - others.reduce((sum, part) => sum + part, 0));
    return gap <= TOLERANCE * whole || (gap <= 1 && whole > 50);
  });
  const isTelling = agreeing.some((row) => row.slice(1).filter((part) => part !== 0).length > 1);
  return isTelling && agreeing.length >= NEARLY_ALL * rows.length;
}
