// Univer keeps spilled results apart from its cells, and copies only the cells. Other programs would get the first value of
// a spill and blanks for the rest. Univer has no hook for this, so its private step that makes a copy is wrapped.
import { ISheetClipboardService } from "@univerjs/preset-sheets-core";
import type { IRange } from "@univerjs/presets";
import type { Grid } from "../grid";

interface Copy {
  /** What a paste inside the workbook takes. It must not hold the spill's values, which would block the pasted formula. */
  readonly matrixFragment: unknown;
}
interface Clipboard {
  _generateCopyContent(unitId: string, sheetId: string, range: IRange, ...rest: unknown[]): Copy | null;
}

export function copySpilledValues(grid: Grid): void {
  const clipboard = grid.services.get(ISheetClipboardService) as unknown as Clipboard;
  const copy = clipboard._generateCopyContent.bind(clipboard);
  clipboard._generateCopyContent = (unitId, sheetId, range, ...rest) => {
    const plain = copy(unitId, sheetId, range, ...rest);
    const sheet = grid.book.getSheetBySheetId(sheetId);
    const spills = sheet ? grid.spills(sheet) : {};
    if (!plain || !sheet || !Object.keys(spills).some((row) => +row >= range.startRow && +row <= range.endRow))
      return plain;

    const model = sheet.getSheet();
    const cellAt = model.getCellRaw;
    model.getCellRaw = (row, column) => {
      const [own, spilled] = [cellAt.call(model, row, column), spills[row]?.[column]];
      return spilled && (own?.v ?? own?.p ?? null) === null ? { ...own, v: spilled.v, t: spilled.t } : own;
    };
    try {
      return { ...copy(unitId, sheetId, range, ...rest), matrixFragment: plain.matrixFragment };
    } finally {
      model.getCellRaw = cellAt;
    }
  };
}
