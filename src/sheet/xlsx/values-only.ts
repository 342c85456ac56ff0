// A workbook for a reader who has no add-in.
import type { Book, BookCell } from "../book";

/** The empty texts that pad a result would count as entries, and would cut off the text to their left. */
const valueOf = ({ row, column, value, style }: BookCell): BookCell => ({
  row,
  column,
  value: value === "" ? undefined : value,
  style,
});

/**
 * Every formula gives way to its result. Those of Excel's own go too, since one that stayed live among fixed results
 * would show a mixture of old and new inputs. Names and the pane's inputs serve only formulas and the pane.
 */
export function valuesOnly({ sheets, activeSheet }: Book): Book {
  return { sheets: sheets.map((sheet) => ({ ...sheet, cells: sheet.cells.map(valueOf) })), activeSheet, names: [] };
}
