// The table that one selected cell stands for. A spreadsheet's own "current region" stops at the first empty row, which in
// a listing with a gap after each year's subtotal would silently leave out most of the claims. So gaps are crossed too.
import type { CellValue, RangeValues } from "../../taskpane/workbook";
import { isNumeric } from "../cells/numbers";
import { formatReference, heightOf, SHEET_ROWS, widthOf, type Area } from "../sheet/address";
import { parseReference } from "./reference";

type Rows = RangeValues["values"];

/** More empty rows than this end a table. */
const LONGEST_GAP = 2;

export const isOneCell = (area: Area): boolean => heightOf(area) * widthOf(area) === 1;

/** `region` is the block of cells around the selected one, and `read` reads an area of its sheet. */
export async function tableAround(
  region: Area,
  read: (area: Area) => RangeValues | Promise<RangeValues>,
): Promise<RangeValues> {
  if (isOneCell(region)) return read(region);
  const { address, values } = await read({ ...region, row: 0, lastRow: SHEET_ROWS - 1 });
  const { sheet = "", area } = parseReference(address);
  const blocks = blocksOf(values);
  const continues = (i: number): boolean =>
    i > 0 &&
    i < blocks.length &&
    blocks[i].start - blocks[i - 1].end <= LONGEST_GAP &&
    startsWithData(values.slice(blocks[i].start, blocks[i].end));

  let first = blocks.findIndex(({ end }) => area.row + end > region.row);
  let last = blocks.findLastIndex(({ start }) => area.row + start <= region.lastRow);
  if (first < 0 || last < first) return read(region);
  while (continues(first)) first--;
  while (continues(last + 1)) last++;
  const [start, end] = [blocks[first].start, blocks[last].end];
  return {
    address: formatReference(sheet, { ...area, row: area.row + start, lastRow: area.row + end - 1 }),
    values: values.slice(start, end),
  };
}

const filledIn = (row: readonly CellValue[]): number => row.filter((cell) => cell !== null).length;

/** The runs of rows that hold something. `end` is the row after a run. */
function blocksOf(rows: Rows): { start: number; end: number }[] {
  const blocks: { start: number; end: number }[] = [];
  rows.forEach((cells, row) => {
    if (filledIn(cells) === 0) return;
    const last = blocks.at(-1);
    if (last?.end === row) last.end++;
    else blocks.push({ start: row, end: row + 1 });
  });
  return blocks;
}

/** Another table starts with headings, and a note has no full row at all. A lone caption, such as a year, is passed over. */
function startsWithData(rows: Rows): boolean {
  return rows.find((row) => filledIn(row) >= Math.min(2, row.length))?.some(isNumeric) ?? false;
}
