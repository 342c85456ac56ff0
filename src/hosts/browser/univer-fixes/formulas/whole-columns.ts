// Univer tests every cell of a whole column, so each SUMIFS(C:C,A:A,2020) takes a good part of a second on a sheet of 100,000
// rows. Here such columns are cut off below the last row that holds anything.
import { NumberValueObject, type BaseReferenceObject, type IFunctionService } from "@univerjs/preset-sheets-core";
import { SHEET_ROWS } from "../../../../sheet/address";
import { parameterOf } from "../../../../sheet/formula/parameters";
import { WITH_CRITERIA } from "./criteria";
import { referenceTo } from "./references";
import { broadcast, isReference, mend, type Operand } from "./values";

const isWholeColumn = (operand: Operand): operand is BaseReferenceObject => isReference(operand) && operand.isColumn();

function rowsInUse(reference: BaseReferenceObject): number {
  const matrices = [
    reference.getCurrentActiveSheetData()?.cellData,
    reference.getCurrentRuntimeSheetData(),
    reference.getCurrentActiveArrayFormulaCellData(),
    reference.getCurrentRuntimeActiveArrayFormulaCellData(),
  ];
  return Math.max(...matrices.map((matrix) => matrix?.getLength() ?? 0));
}

export function cutWholeColumns(functions: IFunctionService): void {
  for (const name of WITH_CRITERIA) {
    const isRange = (index: number): boolean => parameterOf(name, index) === "reference";
    mend(functions, [name], (operands, original, executor) => {
      const ranges = operands.filter((_, i) => isRange(i));
      if (!ranges.every(isWholeColumn) || !ranges.every((range) => range.getCurrentActiveSheetData()))
        return original(...operands);
      const downTo = (endRow: number): Operand => {
        const cut = (column: BaseReferenceObject): Operand => {
          const { startColumn, endColumn } = column.getRangePosition();
          return referenceTo(executor, column, { startRow: 0, endRow, startColumn, endColumn });
        };
        return original(...operands.map((each, i) => (isRange(i) ? cut(each as BaseReferenceObject) : each)));
      };
      const emptyRow = Math.max(1, ...ranges.map(rowsInUse));
      if (!name.startsWith("COUNT")) return downTo(emptyRow);
      // Empty cells may meet the criteria. One more row shows whether they do, and Excel would count all of its own.
      return broadcast([downTo(emptyRow - 1), downTo(emptyRow)], (used, withEmpty) => {
        if (!used.isNumber()) return used;
        const count = Number(used.getValue());
        return NumberValueObject.create(count + (Number(withEmpty.getValue()) - count) * (SHEET_ROWS - emptyRow));
      });
    });
  }
}
