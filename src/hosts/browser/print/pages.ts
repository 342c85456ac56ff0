// Divides a sheet into pages, so that no row, and no chart that fits on a page, is cut in two.
import { enclose, parseAddress, type Area } from "../../../sheet/address";
import type { BookSheet } from "../../../sheet/book";
import { COLUMN_WIDTH, ROW_HEIGHT } from "../../../sheet/xlsx/units";

/** In pixels: what both A4 and Letter leave in landscape, inside margins of 10 mm and above a footer. */
export const PAGE = { width: 975, height: 690 };

/** A wide sheet is scaled down to fit, but no further than this, at which 11-point text is still legible. */
const SMALLEST_SCALE = 0.5;

/** In pixels, the usual width of a character, for text that runs on beyond the last column. */
const CHARACTER = 6.5;

export interface Layout {
  readonly pages: readonly Area[];
  readonly scale: number;
  /** In pixels. A hidden row or column has none. */
  heightOf(row: number): number;
  widthOf(column: number): number;
}

type Span = readonly [first: number, last: number];

/** Runs of lines that each fit in `room`. A run ends before one of `whole` that it would cut, unless that one starts it. */
function divide(last: number, sizeOf: (index: number) => number, room: number, whole: readonly Span[]): Span[] {
  const runs: Span[] = [];
  for (let first = 0; first <= last;) {
    let end = first;
    for (let used = sizeOf(first); end < last && used + sizeOf(end + 1) <= room;) used += sizeOf(++end);
    let clean = end;
    for (let cut; (cut = whole.find(([from, to]) => from <= clean && clean < to)) && clean >= first;)
      clean = cut[0] - 1;
    runs.push([first, clean >= first ? clean : end]);
    first = runs[runs.length - 1][1] + 1;
  }
  return runs;
}

export function layOutPages(sheet: BookSheet): Layout {
  const heightOf = (row: number): number => (sheet.rows[row]?.hidden ? 0 : (sheet.rows[row]?.size ?? ROW_HEIGHT));
  const widthOf = (column: number): number =>
    sheet.columns[column]?.hidden ? 0 : (sheet.columns[column]?.size ?? sheet.columnWidth ?? COLUMN_WIDTH);
  const charts = sheet.charts.map(({ over }) => parseAddress(over));
  const filled = sheet.cells.flatMap(({ row, column, value, style }): Area[] => {
    if (value === undefined || value === "") return [];
    let lastColumn = column;
    const length = typeof value === "string" && !style?.wrap ? Math.min(PAGE.width, value.length * CHARACTER) : 0;
    for (let rest = length - widthOf(column); rest > 0;) rest -= widthOf(++lastColumn);
    return [{ row, column, lastRow: row, lastColumn }];
  });
  const areas = [...charts, ...filled];
  const { lastRow, lastColumn } = areas.reduce(enclose, parseAddress("A1"));

  const width = Array.from({ length: lastColumn + 1 }, (_, column) => widthOf(column)).reduce((a, b) => a + b);
  const scale = Math.max(SMALLEST_SCALE, Math.min(1, PAGE.width / width));
  // The spare pixel keeps rounding from pushing the last column onto a page of its own.
  const across = divide(
    lastColumn,
    widthOf,
    PAGE.width / scale + 1,
    charts.map((each) => [each.column, each.lastColumn]),
  );
  const down = divide(
    lastRow,
    heightOf,
    PAGE.height / scale,
    charts.map((each) => [each.row, each.lastRow]),
  );

  const pages = across.flatMap(([column, lastColumn]) => {
    const isUsed = new Uint8Array(lastRow + 1);
    for (const each of areas)
      if (each.column <= lastColumn && each.lastColumn >= column) isUsed.fill(1, each.row, each.lastRow + 1);
    return down.flatMap(([row, lastRow]) =>
      isUsed.subarray(row, lastRow + 1).includes(1) ? [{ row, lastRow, column, lastColumn }] : [],
    );
  });
  return { pages, scale, heightOf, widthOf };
}
