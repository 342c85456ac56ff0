// Univer can leave in a formula's cell what Excel never does: nothing at all, NaN or infinity, or a 0 that stands for a
// LAMBDA or a union of ranges. Here a result that comes from an empty cell is 0, as in Excel, and the others are errors.
import { IFormulaRuntimeService, NumberValueObject } from "@univerjs/preset-sheets-core";
import { IUniverInstanceService, type Injector, type Workbook } from "@univerjs/presets";
import { spillsEmptyCells } from "../../empty-spills";
import { arrayOf, errorOf, rowsOf, type Operand, type Value } from "./values";

function fitForCell(value: Value): Value {
  if (value.isNull()) return NumberValueObject.create(0);
  if (value.isLambda()) return errorOf("#CALC!");
  if (value.isCube()) return errorOf("#VALUE!");
  return value.isNumber() && !Number.isFinite(value.getValue()) ? errorOf("#NUM!") : value;
}

function fitForSheet(result: Operand, keepsEmpty: () => boolean): Operand {
  const rows = rowsOf(result);
  if (!rows[0]?.length) return errorOf("#CALC!");
  const mayBeEmpty = rows.length * rows[0].length > 1 && keepsEmpty();
  const fit = (value: Value): Value => (mayBeEmpty && value.isNull() ? value : fitForCell(value));
  const isFit = rows.every((row) => row.every((value) => fit(value) === value));
  return isFit ? result : arrayOf(rows.map((row) => row.map(fit)));
}

export function storeOnlyCellValues(services: Injector): void {
  const runtime = services.get(IFormulaRuntimeService);
  const store = runtime.setRuntimeData.bind(runtime);
  const keepsEmpty = (): boolean => {
    const book = services.get(IUniverInstanceService).getUnit<Workbook>(runtime.currentUnitId);
    return spillsEmptyCells(book?.getSheetBySheetId(runtime.currentSubUnitId)?.getSnapshot() ?? {});
  };
  runtime.setRuntimeData = (result) => store(fitForSheet(result as Operand, keepsEmpty));
}
