// The table that one selected cell stands for, with its titles.
import { areTitles, goesOn, LONGEST_GAP, MOST_TITLE_ROWS, runsOf } from "../../taskpane/table-blocks";
import type { RangeValues } from "../../taskpane/workbook";
import { enclose, formatReference, heightOf, SHEET_ROWS, widthOf, type Area } from "../sheet/address";
import { parseReference } from "./reference";

export const isOneCell = (area: Area): boolean => heightOf(area) * widthOf(area) === 1;

/** What a host can tell of the selected cell's sheet. */
export interface SheetReader {
  read(area: Area): RangeValues | Promise<RangeValues>;
  /** The block of cells around an area that only empty cells touch: a spreadsheet's "current region". */
  region(area: Area): Area | Promise<Area>;
}

/** A table may end in this many empty rows that are kept for more. */
const SPARE_ROWS = 10;

export async function tableAround(cell: Area, sheet: SheetReader): Promise<RangeValues> {
  const region = await sheet.region(cell);
  const table = await tableOver(region, sheet);
  const filled = table.values.map((cells) => cells.filter((each) => each !== null));
  if (filled.every((cells) => cells.length === 0)) return (await tableAbove(cell, sheet)) ?? table;
  const mayBeTitles = filled.length <= MOST_TITLE_ROWS && !filled.flat().some((each) => typeof each === "number");
  return (mayBeTitles && (await tableUnder(region, sheet))) || table;
}

/** The table among whose spare rows an empty cell lies. */
async function tableAbove(cell: Area, sheet: SheetReader): Promise<RangeValues | undefined> {
  const top = Math.max(0, cell.row - SPARE_ROWS);
  const { values } = await sheet.read({ ...cell, row: top });
  const last = values.findLastIndex(([value]) => value !== null);
  return last < 0 ? undefined : tableOver(await sheet.region({ ...cell, row: top + last, lastRow: top + last }), sheet);
}

/** The table that counts these cells among its titles, if one does. */
async function tableUnder(titles: Area, sheet: SheetReader): Promise<RangeValues | undefined> {
  const top = titles.lastRow + 1;
  if (top + LONGEST_GAP >= SHEET_ROWS) return undefined;
  const [next] = runsOf((await sheet.read({ ...titles, row: top, lastRow: top + LONGEST_GAP })).values);
  if (!next) return undefined;
  const table = await tableOver(await regionOfRow(top + next.start, titles, sheet), sheet);
  return parseReference(table.address).area.row <= titles.row ? table : undefined;
}

/** The region around the first cell of a row that holds anything in these columns. */
async function regionOfRow(row: number, columns: Area, sheet: SheetReader): Promise<Area> {
  const [cells] = (await sheet.read({ ...columns, row, lastRow: row })).values;
  const column = columns.column + cells.findIndex((cell) => cell !== null);
  return sheet.region({ row, lastRow: row, column, lastColumn: column });
}

/** The table that a region is part of, across its gaps. */
async function tableOver(region: Area, sheet: SheetReader): Promise<RangeValues> {
  const { address, values } = await sheet.read({ ...region, row: 0, lastRow: SHEET_ROWS - 1 });
  const { sheet: name = "", area } = parseReference(address);
  const runs = runsOf(values);
  const continues = (i: number): boolean => i > 0 && goesOn(values, runs[i - 1].end, runs[i]);

  const own = runs.findIndex(({ end }) => area.row + end > region.row);
  let last = runs.findLastIndex(({ start }) => area.row + start <= region.lastRow);
  if (own < 0 || last < own) return sheet.read(region);
  let first = own;
  while (continues(first)) first--;
  // The part that was selected may leave some of the table's columns empty.
  if (first < own) {
    const head = await regionOfRow(area.row + runs[first].start, region, sheet);
    const whole = enclose(head, region);
    if (widthOf(whole) > widthOf(region)) return tableOver(whole, sheet);
  }
  while (continues(last + 1)) last++;
  const { end } = runs[last];
  while (areTitles(values, runs[first - 1], { start: runs[first].start, end })) first--;
  const { start } = runs[first];
  return {
    address: formatReference(name, { ...area, row: area.row + start, lastRow: area.row + end - 1 }),
    values: values.slice(start, end),
  };
}
