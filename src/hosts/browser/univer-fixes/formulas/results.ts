// Univer can leave in a formula's cell what Excel never does: nothing at all, NaN or infinity, or a 0 that stands for a
// LAMBDA or a union of ranges. Here a result that comes from an empty cell is 0, as in Excel, and the others are errors.
import { IFormulaRuntimeService, NumberValueObject } from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";
import { arrayOf, errorOf, rowsOf, type Operand, type Value } from "./values";

function fitForCell(value: Value): Value {
  if (value.isNull()) return NumberValueObject.create(0);
  if (value.isLambda()) return errorOf("#CALC!");
  if (value.isCube()) return errorOf("#VALUE!");
  return value.isNumber() && !Number.isFinite(value.getValue()) ? errorOf("#NUM!") : value;
}

function fitForSheet(result: Operand): Operand {
  const rows = rowsOf(result);
  if (!rows[0]?.length) return errorOf("#CALC!");
  const isFit = rows.every((row) => row.every((value) => fitForCell(value) === value));
  return isFit ? result : arrayOf(rows.map((row) => row.map(fitForCell)));
}

export function storeOnlyCellValues(services: Injector): void {
  const runtime = services.get(IFormulaRuntimeService);
  const store = runtime.setRuntimeData.bind(runtime);
  runtime.setRuntimeData = (result) => store(fitForSheet(result as Operand));
}
