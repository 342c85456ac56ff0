// Univer's quick sort moves only the selected cells, which parts a listing's amounts from their dates, and it sorts the
// header in among the claims. Here a quick sort always moves whole rows of the table, and the header stays on top.
import {
  SortRangeAscCommand,
  SortRangeAscInCtxMenuCommand,
  SortRangeCommand,
  SortRangeDescCommand,
  SortRangeDescInCtxMenuCommand,
  type ISortRangeCommandParams,
} from "@univerjs/preset-sheets-sort";
import english from "@univerjs/preset-sheets-sort/locales/en-US";
import { ICommandService } from "@univerjs/presets";
import type { Grid } from "../grid";
import { findHeader, isFigure, PREAMBLE } from "../../../cells/listing/header";

/** The menu items that would sort the selected cells alone. Custom Sort can still do that, and asks first. */
export const SORT_MENU = Object.fromEntries(
  [SortRangeAscCommand, SortRangeDescCommand, SortRangeAscInCtxMenuCommand, SortRangeDescInCtxMenuCommand].map(
    ({ id }) => [id, { hidden: true }],
  ),
);

const texts = english["sheets-sort-ui"];

export const SORT_TEXTS = {
  "sheets-sort-ui": {
    ...texts,
    general: { ...texts.general, "sort-asc-ext": "Sort ascending", "sort-desc-ext": "Sort descending" },
    dialog: {
      ...texts.dialog,
      "sort-reminder": "What should be sorted?",
      "sort-reminder-desc": "Sorting only the selected cells parts them from the rest of their rows.",
      "sort-reminder-ext": "Whole rows of the table",
      "sort-reminder-no": "Only the selected cells",
    },
  },
};

export function keepHeadersOnTop(grid: Grid): void {
  grid.services.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
    if (id !== SortRangeCommand.id) return;
    const sort = params as ISortRangeCommandParams;
    const { range } = sort;
    const sheet = grid.book.getSheetBySheetId(sort.subUnitId);
    const top = sheet?.getRange({ ...range, endRow: Math.min(range.endRow, range.startRow + PREAMBLE) });
    const rows = top?.getRawValues() ?? [];
    const header = headerOf(rows, sort.orderRules[0].colIndex - range.startColumn);
    if (header === undefined) return;
    Object.assign(sort, { range: { ...range, startRow: range.startRow + header + 1 }, hasTitle: false });
  });
}

/** The listing's header, or else a first row that has text above a figure in the column that is sorted by. */
function headerOf(rows: readonly (readonly unknown[])[], column: number): number | undefined {
  const header = findHeader(rows)?.row;
  if (header !== undefined && !rows.slice(0, header).flat().some(isFigure)) return header;
  const [first, second] = [rows[0]?.[column], rows[1]?.[column]];
  return typeof first === "string" && !isFigure(first) && isFigure(second) ? 0 : undefined;
}
