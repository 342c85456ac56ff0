import type { ICellData } from "@univerjs/presets";
import { locate } from "../../../sheet/chart";
import type { ChartDescription } from "../../../sheet/sheet";
import type { Grid } from "../grid";

export interface SeriesValues {
  readonly name: string;
  /** Empty if the series gives none, and then its points are numbered. */
  readonly x: readonly (number | string | null)[];
  /** Text, an error or an empty cell leaves a gap. */
  readonly y: readonly (number | null)[];
}

/** What a chart on the sheet `own` draws now. A series whose cells were deleted has no points. */
export function valuesOf({ series, xLog, yLog }: ChartDescription, grid: Grid, own: string): SeriesValues[] {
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
    return {
      name: name.trim(),
      x: across,
      y: isLost ? [] : read(y, yLog).map((value) => (typeof value === "number" ? value : null)),
    };
  });
}
