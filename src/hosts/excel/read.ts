import type { CellFormula, CellValue, RangeValues } from "../../../taskpane/workbook";
import { filled, formatReference, heightOf, widthOf, type Area } from "../../sheet/address";
import { NAMESPACE } from "../../sheet/formula/parse";
import { ADD_IN_PREFIX } from "../../sheet/xlsx/stored-formula";
import { areaToRead } from "../reference";

/** Excel on the web refuses a response of more than 5 MB, so a long range is read in parts. */
const CELLS_IN_A_REQUEST = 40_000;

const CORNERS = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

export function rangeAt(sheet: Excel.Worksheet, area: Area): Excel.Range {
  return sheet.getRangeByIndexes(area.row, area.column, heightOf(area), widthOf(area));
}

/** The place of a range, or undefined if it is one of Office.js's null objects. */
export async function loadArea(range: Excel.Range): Promise<Area | undefined> {
  await range.load(CORNERS).context.sync();
  if (range.isNullObject) return undefined;
  const { rowIndex: row, columnIndex: column, rowCount, columnCount } = range;
  return { row, column, lastRow: row + rowCount - 1, lastColumn: column + columnCount - 1 };
}

export async function readArea(sheet: Excel.Worksheet, area: Area): Promise<RangeValues> {
  sheet.load("name");
  const used = await usedPart(sheet, area);
  const whole = areaToRead(area, used);
  const values = filled<CellValue>(whole, null);
  for (const part of parts(used)) {
    const range = rangeAt(sheet, part).load(["values", "valueTypes"]);
    await sheet.context.sync();
    range.valueTypes.forEach((types, r) =>
      types.forEach((type, c) => {
        const value = range.values[r][c] as string | number | boolean;
        values[part.row - whole.row + r][part.column - whole.column + c] =
          type === "Empty" ? null : type === "Error" ? { code: String(value) } : value;
      }),
    );
  }
  return { address: formatReference(sheet.name, whole), values };
}

/** Excel gives a text that starts with = as its own formula, so a formula is told by a value that differs from it. */
export async function readFormulas(sheet: Excel.Worksheet, area: Area): Promise<CellFormula[]> {
  sheet.load("name");
  const found: CellFormula[] = [];
  for (const part of parts(await usedPart(sheet, area))) {
    const range = rangeAt(sheet, part).load(["formulas", "values"]);
    await sheet.context.sync();
    range.formulas.forEach((entries: unknown[], r) =>
      entries.forEach((entry, c) => {
        if (typeof entry !== "string" || !entry.startsWith("=") || entry === range.values[r][c]) return;
        // A call has its stored name until Excel has bound it to the add-in.
        const formula = entry.replaceAll(ADD_IN_PREFIX, NAMESPACE);
        found.push({ sheet: sheet.name, row: part.row + r, column: part.column + c, formula });
      }),
    );
  }
  return found;
}

/** Reads the types of the cells, because an empty cell and a formula that gives "" have the same value. */
export async function isAreaEmpty(sheet: Excel.Worksheet, area: Area): Promise<boolean> {
  for (const part of parts(await usedPart(sheet, area))) {
    const range = rangeAt(sheet, part).load("valueTypes");
    await sheet.context.sync();
    if (range.valueTypes.some((types) => types.some((type) => type !== "Empty"))) return false;
  }
  return true;
}

function usedPart(sheet: Excel.Worksheet, area: Area): Promise<Area | undefined> {
  return loadArea(rangeAt(sheet, area).getUsedRangeOrNullObject(true));
}

function* parts(area: Area | undefined): Generator<Area> {
  if (!area) return;
  const rows = Math.ceil(CELLS_IN_A_REQUEST / widthOf(area));
  for (let row = area.row; row <= area.lastRow; row += rows)
    yield { ...area, row, lastRow: Math.min(row + rows - 1, area.lastRow) };
}
