// The browser workbook takes some things for which Excel would call the whole file damaged. This mends them first.
import { addressOf, SHEET_COLUMNS, SHEET_ROWS } from "../address";
import type { Book, BookCell, BookSheet } from "../book";
import { splitReference, tokenize, type Token } from "../formula/tokens";
import { freeSheetName } from "../sheet-name";
import { isAcceptable, splitLongTexts, withPlainConstants, type ArgumentCounts } from "./fit-formula";
import type { LeftOut } from "./left-out";

/** The most characters that a cell of Excel's holds. */
const LONGEST_TEXT = 32_767;

/** A formula or a reference in which each sheet has the name that `rename` gives it. */
function renameSheets(formula: string, rename: (sheet: string) => string): string {
  const renamed = ({ kind, text }: Token): string => {
    const { sheet, address } = kind === "text" || kind === "error" ? { address: text } : splitReference(text);
    return !sheet || rename(sheet) === sheet ? text : `'${rename(sheet).replaceAll("'", "''")}'!${address}`;
  };
  return tokenize(formula).map(renamed).join("");
}

/** The workbook as Excel will accept it. What had to change goes to `leftOut`. */
export function fitForExcel(book: Book, leftOut: LeftOut, counts: ArgumentCounts = () => undefined): Book {
  const names: string[] = [];
  for (const { name } of book.sheets) {
    names.push(freeSheetName(name, names));
    if (names.at(-1) !== name) leftOut.add("sheet names that Excel does not allow", `${name} is now ${names.at(-1)}`);
  }
  const rename = (sheet: string): string => names[book.sheets.findIndex(({ name }) => name === sheet)] ?? sheet;
  const fitFormula = (formula: string): string => splitLongTexts(withPlainConstants(renameSheets(formula, rename)));

  const fitCell = (cell: BookCell, sheet: string): BookCell[] => {
    const { row, column, value, style } = cell;
    const changed = (what: string, ...cells: BookCell[]): BookCell[] => (
      leftOut.add(what, `${sheet}!${addressOf(row, column)}`),
      cells
    );
    if (row >= SHEET_ROWS || column >= SHEET_COLUMNS) return changed("cells beyond the end of Excel's sheet");
    if (typeof value === "string" && value.length > LONGEST_TEXT)
      return changed(
        "the end of text that is too long for a cell",
        ...fitCell({ ...cell, value: value.slice(0, LONGEST_TEXT) }, sheet),
      );
    if (!cell.formula) return [cell];
    const formula = fitFormula(cell.formula);
    if (isAcceptable(formula, counts)) return [{ ...cell, formula }];
    return changed("formulas that Excel would not accept, which are now text", {
      row,
      column,
      style,
      value: cell.formula.slice(0, LONGEST_TEXT),
    });
  };
  const fitSheet = (sheet: BookSheet, i: number): BookSheet => ({
    ...sheet,
    name: names[i],
    cells: sheet.cells.flatMap((cell) => fitCell(cell, sheet.name)),
    charts: sheet.charts.map((chart) => ({
      ...chart,
      series: chart.series.map(({ name, x, y }) => ({ name, x: renameSheets(x, rename), y: renameSheets(y, rename) })),
    })),
  });
  const defined = book.names.map((each) => ({ ...each, formula: fitFormula(each.formula) }));
  for (const { name, formula } of defined)
    if (!isAcceptable(formula, counts)) leftOut.add("names that Excel would not accept", name);
  return {
    ...book,
    sheets: book.sheets.map(fitSheet),
    names: defined.filter(({ formula }) => isAcceptable(formula, counts)),
  };
}
