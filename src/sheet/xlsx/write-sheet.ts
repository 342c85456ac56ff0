import { addressOf, addressOfArea } from "../address";
import type { BookCell, BookSheet } from "../book";
import { needsArray, storedFormula } from "./stored-formula";
import { COLUMN_WIDTH, PIXELS_A_DIGIT, POINTS_A_PIXEL, ROW_HEIGHT } from "./units";
import type { Styles } from "./write-styles";
import { counted, element, escape, NAMESPACES, opaque } from "./xml";

/** Marks the array formulas that have cm="1" as ones that spill, and so may change their size. */
export const METADATA = element(
  "metadata",
  { xmlns: NAMESPACES.sheet, "xmlns:xda": "http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray" },
  counted("metadataTypes", [
    '<metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1" ' +
      'splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/>',
  ]),
  '<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">' +
    '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>',
  counted("cellMetadata", ['<bk><rc t="1" v="0"/></bk>']),
);

/** A cell can store only these. Excel itself stores a newer error, such as #SPILL!, as #VALUE!. */
const STORED_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

/** Text that Excel would make something else of, if its cell were edited and entered again. */
const LOOKS_LIKE_MORE = /^\s*([=+\-@#'.\d]|(true|false)$)/i;

/** A value's type, and the content of its `v`. */
function stored(value: BookCell["value"]): [type: string | undefined, content: string | undefined] {
  if (typeof value === "object") return ["e", STORED_ERRORS.includes(value.code) ? value.code : "#VALUE!"];
  if (typeof value === "boolean") return ["b", value ? "1" : "0"];
  return [typeof value === "string" ? "str" : undefined, value === undefined ? undefined : escape(value)];
}

function cellXml({ row, column, value, formula, spill, isSpilled, style }: BookCell, styles: Styles): string {
  const r = addressOf(row, column);
  const space = { "xml:space": typeof value === "string" && /^\s|\s$|\n/.test(value) ? "preserve" : undefined };
  if (typeof value === "string" && !formula && !isSpilled) {
    const s = styles.indexOf(style, LOOKS_LIKE_MORE.test(value));
    return element("c", { r, s, t: "inlineStr" }, element("is", {}, element("t", space, escape(value))));
  }
  const [t, content] = stored(value);
  const isArray = formula !== undefined && (spill !== undefined || needsArray(formula));
  return element(
    "c",
    { r, s: styles.indexOf(style), t, cm: isArray },
    formula &&
      element(
        "f",
        isArray ? { t: "array", ref: spill ? addressOfArea(spill) : r } : {},
        escape(storedFormula(formula)),
      ),
    content !== undefined && element("v", space, content),
  );
}

function rowsXml({ cells, rows }: BookSheet, styles: Styles): string[] {
  const byRow = new Map<number, BookCell[]>(Object.keys(rows).map((row) => [Number(row), []]));
  for (const cell of cells) if (!byRow.get(cell.row)?.push(cell)) byRow.set(cell.row, [cell]);
  return [...byRow]
    .sort(([a], [b]) => a - b)
    .map(([row, inRow]) => {
      const { size, hidden, style } = rows[row] ?? {};
      const look = { s: style && styles.indexOf(style), customFormat: style && 1 };
      return element(
        "row",
        { r: row + 1, ...look, ht: size && size * POINTS_A_PIXEL, hidden, customHeight: size && 1 },
        inRow.sort((a, b) => a.column - b.column).map((cell) => cellXml(cell, styles)),
      );
    });
}

function viewXml({ frozen, hidesGridlines }: BookSheet, isActive: boolean): string {
  const pane =
    frozen &&
    element("pane", {
      xSplit: frozen.columns || undefined,
      ySplit: frozen.rows || undefined,
      topLeftCell: addressOf(frozen.rows, frozen.columns),
      activePane: `${frozen.rows > 0 ? "bottom" : "top"}${frozen.columns > 0 ? "Right" : "Left"}`,
      state: "frozen",
    });
  return element(
    "sheetView",
    { showGridLines: hidesGridlines ? 0 : undefined, tabSelected: isActive, workbookViewId: 0 },
    pane,
  );
}

/** The elements come in the order that the format fixes. */
export function worksheetXml(sheet: BookSheet, isActive: boolean, styles: Styles): string {
  const { columnWidth = COLUMN_WIDTH, tabColor, filter, merges, charts } = sheet;
  const columns = Object.entries(sheet.columns).map(([index, { size = columnWidth, hidden, style }]) => {
    const [min, width] = [Number(index) + 1, size / PIXELS_A_DIGIT];
    return element("col", { min, max: min, width, style: style && styles.indexOf(style), hidden, customWidth: 1 });
  });
  return element(
    "worksheet",
    { xmlns: NAMESPACES.sheet, "xmlns:r": NAMESPACES.relationships },
    element("sheetPr", {}, tabColor && element("tabColor", opaque(tabColor)), '<pageSetUpPr fitToPage="1"/>'),
    element("sheetViews", {}, viewXml(sheet, isActive)),
    element("sheetFormatPr", {
      defaultColWidth: columnWidth / PIXELS_A_DIGIT,
      defaultRowHeight: ROW_HEIGHT * POINTS_A_PIXEL,
      customHeight: 1,
    }),
    columns.length > 0 && element("cols", {}, columns),
    element("sheetData", {}, rowsXml(sheet, styles)),
    filter && element("autoFilter", { ref: addressOfArea(filter) }),
    counted(
      "mergeCells",
      merges.map((area) => element("mergeCell", { ref: addressOfArea(area) })),
    ),
    '<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/>',
    charts.length > 0 && '<drawing r:id="rId1"/>',
  );
}
