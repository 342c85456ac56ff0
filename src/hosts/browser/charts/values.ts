import type { ICellData } from "@univerjs/presets";
import { heightOf, widthOf } from "../../../sheet/address";
import { locate } from "../../../sheet/chart";
import type { ChartDescription } from "../../../sheet/sheet";
import type { Grid } from "../grid";

/** More would hold up the page at every edit. */
export const MOST_POINTS = 10_000;

/** Whether a series has more cells than can be drawn. Only a chart from a file can. */
export const isTooLarge = ({ series }: ChartDescription): boolean =>
  series
    .flatMap(({ x, y }) => [locate(x, ""), locate(y, "")])
    .some((place) => place && heightOf(place.area) * widthOf(place.area) > MOST_POINTS);

export interface SeriesValues {
  readonly name: string;
  /** Empty if the series gives none, and then its points are numbered. */
  readonly x: readonly (number | string | null)[];
  /** Text, an error or an empty cell leaves a gap. */
  readonly y: readonly (number | null)[];
}

/** What a chart on the sheet `own` draws now. A series whose cells were deleted has no points. */
export function valuesOf(chart: ChartDescription, grid: Grid, own: string): SeriesValues[] {
  if (isTooLarge(chart)) return [];
  const { series, xLog, yLog } = chart;
  const read = (reference: string, isLog?: boolean): (number | string | null)[] => {
    const place = locate(reference, own);
    const sheet = grid.book
      .getSheets()
      .find((each) => each.getSheetName().toLowerCase() === place?.sheet.toLowerCase());
    if (!place || !sheet) return [];
    const { row, column, lastRow, lastColumn } = place.area;
    const [spilled, values] = [grid.spills(sheet), [] as (number | string | null)[]];
    for (let r = row; r <= Math.min(lastRow, sheet.getMaxRows() - 1); r++) {
      for (let c = column; c <= Math.min(lastColumn, sheet.getMaxColumns() - 1); c++) {
        const value: ICellData["v"] = sheet.getSheet().getCellRaw(r, c)?.v ?? spilled[r]?.[c]?.v ?? null;
        values.push(typeof value === "boolean" || (isLog && Number(value) <= 0) ? null : value);
      }
    }
    return values;
  };
  return series.map(({ name, x, y }) => {
    const across = read(x, xLog);
    const isLost = x !== "" && across.length === 0;
    const up = isLost ? [] : read(y, yLog).map((value) => (typeof value === "number" ? value : null));
    // Columns keep no places for the empty rows into which their table may grow.
    const end = chart.kind === "columns" && x !== "" ? across.findLastIndex((value) => value !== null) + 1 : undefined;
    return { name: name.trim(), x: across.slice(0, end), y: up.slice(0, end) };
  });
}
