// A workbook's data as Univer stores it.
import { SCOPE_WORKBOOK_VALUE_DEFINED_NAME } from "@univerjs/preset-sheets-core";
import { CellValueType, LocaleType, type ICellData, type IWorksheetData } from "@univerjs/presets";
import { enclose, parseAddress, type Area } from "../../../sheet/address";
import type { Book, BookCell, BookSheet, Line, Style } from "../../../sheet/book";
import { tokenize } from "../../../sheet/formula/tokens";
import { toRange } from "../areas";
import type { SavedWorkbook } from "../file-format";
import { contentOf, SHEET_SIZE, type CellMatrix } from "../snapshot";
import { FILTERED_OUT } from "../univer-fixes/formulas/filtered-rows";
import { asResource } from "./resources";
import { toUniverStyle } from "./styles";

/** A sheet that is nearly full gets this many more rows and columns. */
const ROOM = { rows: 1000, columns: 50 };

type StyleId = (style: Style | undefined) => { s?: string };

/** Formulas are calculated again when the workbook opens, so a spill must find its cells empty. */
function cellOf({ value, formula, isSpilled }: BookCell): ICellData {
  if (formula || isSpilled) return contentOf({ formula });
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  if (typeof value === "object") return { v: value.code, t: CellValueType.STRING };
  // Univer takes plain text that reads as an error for one.
  return typeof value === "string" && value.startsWith("#")
    ? { v: value, t: CellValueType.FORCE_STRING }
    : contentOf({ value });
}

function worksheetOf(sheet: BookSheet, styleId: StyleId): Partial<IWorksheetData> {
  const { name, frozen, charts, merges } = sheet;
  const cellData: CellMatrix = {};
  let used: Area | undefined;
  for (const cell of sheet.cells) {
    const { row, column } = cell;
    (cellData[row] ??= {})[column] = { ...cellOf(cell), ...styleId(cell.style) };
    used = enclose(used, cell.spill ?? { row, column, lastRow: row, lastColumn: column });
  }
  for (const area of [...merges, ...charts.map(({ over }) => parseAddress(over))]) used = enclose(used, area);
  const lines = (given: BookSheet["rows"], sized: (size: number) => object) =>
    Object.fromEntries(
      Object.entries(given).map(([index, { size, hidden, isFilteredOut, style }]: [string, Line]) => [
        index,
        {
          ...(size && sized(size)),
          ...(hidden && { hd: 1 }),
          ...(isFilteredOut && { custom: FILTERED_OUT }),
          ...styleId(style),
        },
      ]),
    );
  return {
    name,
    rowCount: Math.max(SHEET_SIZE.rowCount, (used?.lastRow ?? 0) + ROOM.rows),
    columnCount: Math.max(SHEET_SIZE.columnCount, (used?.lastColumn ?? 0) + ROOM.columns),
    cellData,
    rowData: lines(sheet.rows, (h) => ({ h, ia: 0 })),
    columnData: lines(sheet.columns, (w) => ({ w })),
    mergeData: merges.map(toRange),
    hidden: sheet.hidden ? 1 : 0,
    showGridlines: sheet.hidesGridlines ? 0 : 1,
    ...(sheet.columnWidth && { defaultColumnWidth: sheet.columnWidth }),
    ...(sheet.tabColor && { tabColor: sheet.tabColor }),
    ...(frozen && {
      freeze: {
        xSplit: frozen.columns,
        ySplit: frozen.rows,
        startRow: frozen.rows || -1,
        startColumn: frozen.columns || -1,
      },
    }),
    ...(charts.length > 0 && { custom: { charts } }),
  };
}

export function savedWorkbookOf(book: Book): SavedWorkbook {
  const ids = book.sheets.map((_, i) => `sheet${i + 1}`);
  const styles = new Map<Style, string>();
  const styleId: StyleId = (style) => {
    if (style && !styles.has(style)) styles.set(style, `style${styles.size + 1}`);
    return style ? { s: styles.get(style) } : {};
  };
  const sheets = book.sheets.map((sheet, i) => [ids[i], { id: ids[i], ...worksheetOf(sheet, styleId) }]);
  const names = book.names.map(({ name, formula, sheet, hidden }, i) => {
    const [id, localSheetId] = [`name${i + 1}`, sheet === undefined ? SCOPE_WORKBOOK_VALUE_DEFINED_NAME : ids[sheet]];
    // Univer keeps a plain reference without its =.
    const isReference = tokenize(formula.slice(1)).every(({ kind }) => kind === "reference");
    return [id, { id, name, formulaOrRefString: isReference ? formula.slice(1) : formula, localSheetId, hidden }];
  });
  const filters = book.sheets.flatMap(({ filter }, i) => (filter ? [[ids[i], { ref: toRange(filter) }]] : []));
  return {
    workbook: {
      locale: LocaleType.EN_US,
      sheetOrder: ids,
      sheets: Object.fromEntries(sheets),
      styles: Object.fromEntries([...styles].map(([style, id]) => [id, toUniverStyle(style)])),
      resources: [
        asResource("SHEET_DEFINED_NAME_PLUGIN", Object.fromEntries(names)),
        asResource("SHEET_FILTER_PLUGIN", Object.fromEntries(filters)),
      ],
    },
    activeSheet: ids[book.activeSheet],
    paneSettings: book.paneSettings,
  };
}
