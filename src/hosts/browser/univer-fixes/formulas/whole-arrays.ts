// In several places Univer takes from an array only the value in the formula's own row, as Excel did before it had
// dynamic arrays, so that SUM(A1:A5+B1:B5) would add one row. Here an array is always taken whole. A formula from an older
// file is given an @ when it is opened, wherever it means one cell.
import { ArrayValueObject, BaseFunction, type IFunctionService } from "@univerjs/preset-sheets-core";
import { broadcast, mend, singleOf, type Value } from "./values";

export function takeArraysWhole(functions: IFunctionService): void {
  // SUM and AVERAGE ask this.
  ArrayValueObject.prototype.usesLegacyImplicitForAggregate = () => false;
  // IF and XLOOKUP take arrays whole only in a formula that was entered over several cells.
  Object.defineProperty(BaseFunction.prototype, "currentFormulaRowCount", { get: () => Infinity });
  Object.assign(functions.getExecutor("COUNTIFS") as object, { _legacyImplicitDerivedCriteria: (all: unknown) => all });
  Object.assign(functions.getExecutor("LINEST") as object, { returnsLegacyArrayAsScalar: false });
}

/** Given an array, Univer's DATEDIF takes only its first value, and the others fail. */
export function repeatOverArrays(functions: IFunctionService): void {
  mend(functions, ["DATEDIF", "EOMONTH", "ISEVEN", "ISODD", "MROUND", "QUOTIENT", "WEEKNUM"], (operands, original) =>
    broadcast(operands, (...cells) => singleOf(original(...cells)) as Value),
  );
}
