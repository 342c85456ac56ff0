// An empty cell that a formula passes into its spill becomes 0, as in Excel. Release 0.1.0 left it empty, and a function that
// reads the spill tells the two apart: an empty annual limit is no limit. So the sheets of that release keep its rule.
import type { IWorkbookData, IWorksheetData } from "@univerjs/presets";
import { groupFormula, withoutSpaces } from "../../sheet/formula/groups";
import { needsArray } from "../../sheet/xlsx/stored-formula";
import type { CellMatrix } from "./snapshot";

type StoredSheet = Partial<IWorksheetData>;

export const spillsEmptyCells = ({ custom }: StoredSheet): boolean => custom?.spillsEmptyCells === true;

/** The result of an RE. function has no empty cell, and nor has that of arithmetic. */
function mayPassCellsOn(formula: string): boolean {
  const [, first, ...rest] = withoutSpaces(groupFormula(formula) ?? []);
  const isOurs = rest.length === 0 && first?.kind === "call" && /^RE\./i.test(first.name);
  const isArithmetic = rest.some((piece) => piece.kind === "symbol" && !/^[:#]$/.test(piece.text));
  return !isOurs && !isArithmetic && needsArray(formula);
}

function marked(sheet: StoredSheet): StoredSheet {
  const rows = Object.values((sheet.cellData ?? {}) as CellMatrix);
  const isAffected = rows.some((row) => Object.values(row ?? {}).some((cell) => cell?.f && mayPassCellsOn(cell.f)));
  return isAffected ? { ...sheet, custom: { ...sheet.custom, spillsEmptyCells: true } } : sheet;
}

/** A workbook of that release, with a mark on each sheet for which the rule can matter. */
export function withEmptySpills(workbook: Partial<IWorkbookData>): Partial<IWorkbookData> {
  const sheets = Object.entries(workbook.sheets ?? {}).map(([id, sheet]) => [id, sheet && marked(sheet)]);
  return { ...workbook, sheets: Object.fromEntries(sheets) };
}
