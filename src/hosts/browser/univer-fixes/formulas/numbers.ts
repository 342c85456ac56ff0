// How a function of single numbers is mended. Univer's own version still deals with whatever is not a number, or is outside
// the function's domain, so that it gives the same errors.
import { NumberValueObject, type IFunctionService } from "@univerjs/preset-sheets-core";
import { broadcast, errorOf, mend, singleOf, type Value } from "./values";

/** It gives undefined to leave the case to Univer. */
export type OfNumbers = (...numbers: number[]) => number | undefined;

/** Excel takes a text that reads as a number for that number. */
function asNumber(value: Value): Value {
  const number = value.isString() ? value.convertToNumberObjectValue() : value;
  return number.isNumber() ? number : value;
}

function numberOf(value: Value, isTruthValue: boolean): number {
  if (value.isNull()) return 0;
  if (value.isNumber()) return Number(value.getValue());
  return isTruthValue ? ({ false: 0, true: 1 }[String(value.getValue()).toLowerCase()] ?? NaN) : NaN;
}

/** @param flag The index of the argument that is true or false, if there is one. It is given as 1 or 0. */
export function mendNumbers(functions: IFunctionService, names: string[], calculate: OfNumbers, flag?: number): void {
  mend(functions, names, (operands, original) =>
    broadcast(operands, (...given) => {
      const cells = given.map((cell, i) => (i === flag ? cell : asNumber(cell)));
      const numbers = cells.map((cell, i) => numberOf(cell, i === flag));
      const result = numbers.some(Number.isNaN) ? undefined : calculate(...numbers);
      if (result === undefined) return singleOf(original(...cells)) as Value;
      return Number.isFinite(result) ? NumberValueObject.create(result) : errorOf("#NUM!");
    }),
  );
}

/** Univer's versions of these refuse a number that is held as text. */
export function readNumbersInTexts(functions: IFunctionService): void {
  mendNumbers(functions, ["ROUND", "ROUNDDOWN", "ROUNDUP", "YEAR", "MONTH", "DAY"], () => undefined);
}
