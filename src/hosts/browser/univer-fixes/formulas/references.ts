// Univer's faults with references. Its references to one address share their corners, so a function that widens its own, as
// SUMIF(A1:A5, x, B1) does, widens that of every other formula. It takes A1# for A1, and few functions take a union.
import { BaseReferenceObject, type BaseFunction, type IFunctionService } from "@univerjs/preset-sheets-core";
import type { IRange } from "@univerjs/presets";
import { arrayOf, errorOf, isReference, mend, rowsOf, type Operand, type Value } from "./values";

/** Functions of a list of numbers, to which a union such as (A1:A5,C1:C5) is one longer list. */
const OF_LISTS =
  `AND AVEDEV AVERAGE AVERAGEA COUNT COUNTA DEVSQ GEOMEAN HARMEAN IRR KURT LARGE MAX MAXA MEDIAN MIN MINA NPV OR
  PERCENTILE PERCENTILE.EXC PERCENTILE.INC PERCENTRANK PERCENTRANK.EXC PERCENTRANK.INC PRODUCT QUARTILE QUARTILE.EXC
  QUARTILE.INC SKEW SMALL STDEV STDEV.P STDEV.S STDEVP SUM SUMSQ TRIMMEAN VAR VAR.P VAR.S VARP`.split(/\s+/);

/** Univer's name for the function that makes a union. */
export const UNION = "CUBE";

/** These take a union's ranges one by one. */
const OF_AREAS = ["AREAS", "INDEX", UNION];

interface Union {
  getCubeValues(): Value[];
  getCubeReferences(): Operand[] | undefined;
}

const isUnion = (operand: Operand): operand is Value & Union => !isReference(operand) && operand.isCube();

/** Other cells of the sheet that `beside` is on, with the results of the calculation so far. */
export function referenceTo(executor: BaseFunction, beside: BaseReferenceObject, range: IRange): Operand {
  const reference = executor.createReferenceObject(beside, range);
  if (!isReference(reference)) return reference;
  reference.setArrayFormulaRange(beside.getArrayFormulaRange());
  reference.setRuntimeArrayFormulaCellData(beside.getRuntimeArrayFormulaCellData());
  reference.setRuntimeArrayFormulaRange(beside.getRuntimeArrayFormulaRange());
  return reference;
}

export function keepReferencesApart(functions: IFunctionService): void {
  BaseReferenceObject.prototype.setRangeData = function (range) {
    Object.assign(this, { _rangeData: { ...range } });
  };
  // A variable of LET gives the same reference to each of its uses.
  mend(functions, ["SUMIF", "AVERAGEIF"], (operands, original) => {
    const summed = operands[2];
    if (!isReference(summed)) return original(...operands);
    const range = { ...summed.getRangeData() };
    const result = original(...operands);
    summed.setRangeData(range);
    return result;
  });
}

export function referToWholeSpills(functions: IFunctionService): void {
  mend(functions, ["ANCHORARRAY"], ([anchor], _, executor) => {
    if (!isReference(anchor)) return errorOf("#REF!");
    const { startRow: row, startColumn: column } = anchor.getRangePosition();
    const own = anchor.getCurrentActiveSheetData()?.cellData.getValue(row, column);
    if (!own?.f && !own?.si) return errorOf("#REF!");
    if (anchor.getFirstCell().getValue() === "#SPILL!") return errorOf("#REF!");
    const isJustCalculated = Boolean(anchor.getCurrentRuntimeSheetData()?.getValue(row, column));
    const spills = isJustCalculated
      ? anchor.getCurrentRuntimeActiveArrayFormulaRange()
      : anchor.getCurrentActiveArrayFormulaRange();
    const spill = spills?.[row]?.[column];
    return spill ? referenceTo(executor, anchor, spill) : anchor;
  });
}

/** Any other function gives an error for a union, where Univer would take it for 0. */
export function joinUnions(functions: IFunctionService): void {
  const joined = (operand: Operand): Operand =>
    isUnion(operand) ? arrayOf([operand.getCubeValues().flatMap((area) => rowsOf(area).flat())]) : operand;
  mend(functions, OF_LISTS, (operands, original) => original(...operands.map(joined)));
  const others = [...functions.getExecutors().keys()]
    .map(String)
    .filter((name) => !OF_LISTS.includes(name) && !OF_AREAS.includes(name));
  mend(functions, others, (operands, original) =>
    operands.some(isUnion) ? errorOf("#VALUE!") : original(...operands),
  );
  mend(functions, ["SUBTOTAL"], (operands, original) =>
    original(...operands.flatMap((operand) => (isUnion(operand) && operand.getCubeReferences()) || [operand])),
  );
}
