// Some builds of Excel hide the message of a custom function's error, and the rest show it only on hovering. So the
// messages are remembered here, by the cell whose formula was refused, for the pane to show.
import type { CellFailure } from "../../../taskpane/workbook";
import { addressOf, type Area } from "../../sheet/address";
import { isCellError, type ResultTable } from "../../solver/protocol";
import { loadArea } from "./read";

const NOT_REMEMBERED =
  "This cell has not been calculated since it was opened or moved. Press F2 and then Enter in it to read why it fails.";
const WHOLE_COLUMN =
  "Excel on the web cannot give a function a whole column. Write a range with a last row, such as B2:B5000.";

/**
 * Errors that no refusal gives, so that a remembered one is out of date. A refusal's own code is not looked for, since Excel
 * may give it in the user's language, as #WERT! or #NV.
 */
const OTHER_ERRORS = ["#BUSY!", "#CALC!", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#SPILL!"];

export class Reasons {
  /** By cell and then by function, the latest result if it held an error. */
  private readonly failed = new Map<string, Map<string, ResultTable>>();

  /** `address` is the calling cell as Excel gives it, such as Sheet1!A1. Builds that give none leave no record. */
  record(address: string | undefined, name: string, result: ResultTable): void {
    const [, sheet, cell] = /^'?(?:\[.*\])?(.+?)'?!([^!]+)$/.exec(address ?? "") ?? [];
    if (!cell) return;
    const key = keyOf(sheet, cell.replaceAll("$", ""));
    if (!result.some((row) => row.some(isCellError))) this.failed.get(key)?.delete(name);
    else this.failed.set(key, (this.failed.get(key) ?? new Map<string, ResultTable>()).set(name, result));
  }

  /** Once cells have moved, an address no longer tells which formula a message belongs to. */
  forget(): void {
    this.failed.clear();
  }

  /** Why the active cell shows an error, if it holds a formula of Cedant's or is part of one's spill. */
  async ofActiveCell(book: Excel.Workbook): Promise<CellFailure | undefined> {
    const cell = book.getActiveCell().load(["values", "valueTypes", "formulas"]);
    const sheet = cell.worksheet.load("name");
    const place = (await loadArea(cell)) as Area;
    if (cell.valueTypes[0][0] !== "Error") return undefined;
    const parent = cell.getSpillParentOrNullObject().load("formulas");
    const origin = (await loadArea(parent)) ?? place;
    const formula = String((parent.isNullObject ? cell : parent).formulas[0][0]);
    const names = [...formula.matchAll(/\bRE\.(\w+)\(/gi)].map(([, name]) => name.toUpperCase());
    if (names.length === 0) return undefined;

    const code = String(cell.values[0][0]);
    const results = this.failed.get(keyOf(sheet.name, addressOf(origin.row, origin.column)));
    // Among nested calls the innermost has the reason. The others can only say that they were given an error.
    const refusal = names
      .map((name) => results?.get(name)?.[place.row - origin.row]?.[place.column - origin.column])
      .findLast(isCellError);
    const message = (OTHER_ERRORS.includes(code) ? undefined : refusal?.message) ?? hint(code, formula);
    return message ? { address: addressOf(place.row, place.column), code, message } : undefined;
  }
}

const keyOf = (sheet: string, cell: string): string => `${sheet.replace(/'+/g, "'")}!${cell}`;

function hint(code: string, formula: string): string | undefined {
  if (code === "#VALUE!" || code === "#N/A") return NOT_REMEMBERED;
  return code === "#CALC!" && /\b[A-Z]{1,3}:\$?[A-Z]{1,3}\b/.test(formula) ? WHOLE_COLUMN : undefined;
}
