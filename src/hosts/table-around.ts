// The table that one selected cell stands for, with its titles.
import { areTitles, goesOn, runsOf } from "../../taskpane/table-blocks";
import type { RangeValues } from "../../taskpane/workbook";
import { formatReference, heightOf, SHEET_ROWS, widthOf, type Area } from "../sheet/address";
import { parseReference } from "./reference";

export const isOneCell = (area: Area): boolean => heightOf(area) * widthOf(area) === 1;

/** `region` is the block of cells around the selected one, and `read` reads an area of its sheet. */
export async function tableAround(
  region: Area,
  read: (area: Area) => RangeValues | Promise<RangeValues>,
): Promise<RangeValues> {
  if (isOneCell(region)) return read(region);
  const { address, values } = await read({ ...region, row: 0, lastRow: SHEET_ROWS - 1 });
  const { sheet = "", area } = parseReference(address);
  const runs = runsOf(values);
  const continues = (i: number): boolean => i > 0 && goesOn(values, runs[i - 1].end, runs[i]);

  let first = runs.findIndex(({ end }) => area.row + end > region.row);
  let last = runs.findLastIndex(({ start }) => area.row + start <= region.lastRow);
  if (first < 0 || last < first) return read(region);
  while (continues(first)) first--;
  while (continues(last + 1)) last++;
  const { end } = runs[last];
  while (areTitles(values, runs[first - 1], { start: runs[first].start, end })) first--;
  const { start } = runs[first];
  return {
    address: formatReference(sheet, { ...area, row: area.row + start, lastRow: area.row + end - 1 }),
    values: values.slice(start, end),
  };
}
