// Univer takes an empty cell that is given as a criterion to match empty cells, where Excel takes it for 0. When no number
// meets the criteria, its MAXIFS and MINIFS give an infinity for Excel's 0. Its averages turn every error into #VALUE!.
import { NumberValueObject, type IFunctionService } from "@univerjs/preset-sheets-core";
import { parameterOf } from "../../../../sheet/formula/parameters";
import { broadcast, errorOf, mend, rowsOf, type Operand, type Value } from "./values";

export const WITH_CRITERIA = ["AVERAGEIF", "AVERAGEIFS", "COUNTIF", "COUNTIFS", "MAXIFS", "MINIFS", "SUMIF", "SUMIFS"];

function emptyAsZero(criteria: Operand): Operand {
  if (!rowsOf(criteria).some((row) => row.some((cell) => cell.isNull()))) return criteria;
  return broadcast([criteria], (cell) => (cell.isNull() ? NumberValueObject.create(0) : cell));
}

export function meetCriteriaAsExcel(functions: IFunctionService): void {
  for (const name of WITH_CRITERIA) {
    mend(functions, [name], (operands, original) =>
      original(...operands.map((operand, i) => (parameterOf(name, i) === "value" ? emptyAsZero(operand) : operand))),
    );
  }
  mend(functions, ["MAXIFS", "MINIFS"], (operands, original) =>
    broadcast([original(...operands)], (result) =>
      result.isNumber() && !Number.isFinite(result.getValue()) ? NumberValueObject.create(0) : result,
    ),
  );
}

/** The sum of the same cells has the error that the average should have. If it has none, there was nothing to average. */
export function keepErrorsOfAverages(functions: IFunctionService): void {
  for (const ending of ["", "IF", "IFS"]) {
    mend(functions, [`AVERAGE${ending}`], (operands, original) => {
      const average = original(...operands);
      if (!rowsOf(average).some((row) => row.some((cell) => cell.isError()))) return average;
      const sum = functions.getExecutor(`SUM${ending}`)?.calculate(...(operands as Value[])) as Value;
      return broadcast([average, sum], (mean, total) =>
        !mean.isError() ? mean : total.isError() ? total : errorOf("#DIV/0!"),
      );
    });
  }
}
