// Univer's CHOOSE({1,2},A1:A9,C1:C9) gives only the first row of the two columns. Its IFS fails if a branch that is not
// chosen does, and both IFS and SWITCH give #N/A where they choose an empty cell.
import type { IFunctionService } from "@univerjs/preset-sheets-core";
import { truthOf } from "./branches";
import { arrayOf, broadcast, errorOf, isReference, mend, rowsOf, singleOf, type Value } from "./values";

function firstThatHolds(...cells: Value[]): Value {
  for (let i = 0; i + 1 < cells.length; i += 2) {
    const isTrue = truthOf(cells[i]);
    if (isTrue) return isTrue === true ? cells[i + 1] : isTrue;
  }
  return errorOf("#N/A");
}

function firstThatMatches(sought: Value, ...cells: Value[]): Value {
  if (sought.isError()) return sought;
  const textOf = (value: Value): string => String(value.getValue()).toLowerCase();
  for (let i = 0; i + 1 < cells.length; i += 2) {
    if (cells[i].isError()) return cells[i];
    const isSame = sought.isNull() ? !cells[i].getValue() : !cells[i].isNull() && textOf(cells[i]) === textOf(sought);
    if (isSame) return cells[i + 1];
  }
  return cells.length % 2 ? cells[cells.length - 1] : errorOf("#N/A");
}

export function chooseAsExcel(functions: IFunctionService): void {
  mend(functions, ["CHOOSE"], (operands, original) => {
    if (singleOf(operands[0])) return original(...operands);
    return original(...operands.map((operand) => (isReference(operand) ? arrayOf(rowsOf(operand)) : operand)));
  });
  mend(functions, ["IFS"], (operands, original) =>
    operands.length % 2 ? original(...operands) : broadcast(operands, firstThatHolds),
  );
  mend(functions, ["SWITCH"], (operands) => broadcast(operands, firstThatMatches));
}
