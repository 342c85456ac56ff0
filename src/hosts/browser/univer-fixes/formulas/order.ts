// Univer's order of values is not Excel's. An approximate lookup may stop at any of several equal values, where Excel takes
// the last. SORT and SORTBY misplace capitals, errors and empty cells, and = takes * and ? in a text for wildcards.
import { BooleanValueObject, NumberValueObject } from "@univerjs/preset-sheets-core";
import type { ArrayValueObject, IFunctionService } from "@univerjs/preset-sheets-core";
import type { Nullable } from "@univerjs/presets";
import { arrayOf, broadcast, errorOf, mend, rowsOf, singleOf, transposed, type Operand, type Value } from "./values";

const TEXTS = new Intl.Collator("en", { sensitivity: "accent" });

/** Numbers, texts, truth values, errors and empty cells, in that order. */
const rankOf = (value: Value): number =>
  value.isNull() ? 4 : value.isError() ? 3 : value.isBoolean() ? 2 : value.isString() ? 1 : 0;

function compare(first: Value, second: Value): number {
  const difference = rankOf(first) - rankOf(second);
  if (difference !== 0 || first.isError() || first.isNull()) return difference;
  if (first.isString()) return TEXTS.compare(String(first.getValue()), String(second.getValue()));
  return Number(first.getValue()) - Number(second.getValue());
}

/**
 * Excel's search of a sorted row or column, which passes over values of another kind. It gives the index of the last
 * value that is not beyond `sought`, or -1. `direction` is -1 for a list that descends.
 */
function lastNotBeyond(sought: Value, list: ArrayValueObject, direction: number): number {
  const isRow = list.getRowCount() === 1;
  const at = (i: number): Value | undefined => {
    const value = isRow ? list.get(0, i) : list.get(i, 0);
    return value && rankOf(value) === rankOf(sought) ? value : undefined;
  };
  let found = -1;
  let low = 0;
  let high = list.getRowCount() * list.getColumnCount() - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    let i = middle;
    while (i <= high && !at(i)) i++;
    const order = i > high ? 1 : direction * compare(at(i) as Value, sought);
    if (order > 0) high = middle - 1;
    else [found, low] = [i, i + 1];
    // Excel looks no further than a run of equal values, which matters only if the list is not sorted.
    if (order === 0 && at(low) && compare(at(low) as Value, sought) !== 0) break;
  }
  return found;
}

interface Match {
  _handleSingleObject(sought: Value, list: ArrayValueObject, matchType: number): Value;
}

export function lookUpAsExcel(functions: IFunctionService): void {
  const orZero = (value: Nullable<Value>): Value => (!value || value.isNull() ? NumberValueObject.create(0) : value);
  const match = functions.getExecutor("MATCH") as unknown as Match;
  const matchExactly = match._handleSingleObject.bind(match);
  match._handleSingleObject = (sought, list, matchType) => {
    if (matchType === 0) return matchExactly(sought, list, matchType);
    const index = lastNotBeyond(orZero(sought), list, Math.sign(matchType));
    return index < 0 ? errorOf("#N/A") : NumberValueObject.create(index + 1);
  };

  const binarySearch = (sought: Value, list: ArrayValueObject, results: ArrayValueObject): Value => {
    const index = lastNotBeyond(orZero(singleOf(sought)), list, 1);
    if (index < 0) return errorOf("#N/A");
    return orZero(results.getRowCount() === 1 ? results.get(0, index) : results.get(index, 0));
  };
  for (const name of ["LOOKUP", "HLOOKUP", "VLOOKUP"])
    Object.assign(functions.getExecutor(name) as object, { binarySearch });
}

/** A value for each row, and 1 to ascend or -1 to descend. */
type Key = readonly [values: readonly Value[], direction: number];

/** Rows that tie keep their order, and empty cells come last in either direction. */
function sorted(rows: readonly Value[][], keys: readonly Key[]): Value[][] {
  const byKeys = (i: number, j: number): number => {
    for (const [values, direction] of keys) {
      const hasEmpty = values[i].isNull() || values[j].isNull();
      const order = (hasEmpty ? 1 : direction) * compare(values[i], values[j]);
      if (order !== 0) return order;
    }
    return 0;
  };
  return [...rows.keys()].sort(byKeys).map((i) => rows[i]);
}

/** The numbers of an argument, which is `usual` if it is left out. */
function numbersOf(operand: Operand | undefined, usual: number): number[] {
  const values = operand ? rowsOf(operand).flat() : [];
  if (values.every((value) => value.isNull())) return [usual];
  return values.map((value) => Math.trunc(Number(value.getValue())));
}

export function sortAsExcel(functions: IFunctionService): void {
  const isDirection = ([, direction]: Key): boolean => Math.abs(direction) === 1;
  mend(functions, ["SORT"], (operands, original) => {
    const [array, index, order, byColumn] = operands;
    const turn = numbersOf(byColumn, 0)[0] ? transposed : (rows: Value[][]) => rows;
    const rows = turn(rowsOf(array));
    const columns = numbersOf(index, 1);
    const directions = numbersOf(order, 1);
    const keys = columns.map((c, i): Key => [rows.map((row) => row[c - 1]), directions[i] ?? directions[0]]);
    const isValid = keys.every((key) => key[0][0] && isDirection(key));
    return isValid ? arrayOf(turn(sorted(rows, keys))) : original(...operands);
  });
  mend(functions, ["SORTBY"], (operands, original) => {
    const [array, ...rest] = operands;
    const turn = rowsOf(rest[0])[0].length > 1 ? transposed : (rows: Value[][]) => rows;
    const rows = turn(rowsOf(array));
    const keys = rest.flatMap((by, i): Key[] => (i % 2 ? [] : [[rowsOf(by).flat(), numbersOf(rest[i + 1], 1)[0]]]));
    const isValid = keys.every((key) => key[0].length === rows.length && isDirection(key));
    return isValid ? arrayOf(turn(sorted(rows, keys))) : original(...operands);
  });
}

export function compareTextsAsWritten(functions: IFunctionService): void {
  const hasWildcard = (value: Value): boolean => value.isString() && /[*?~]/.test(String(value.getValue()));
  mend(functions, ["COMPARE"], (operands, original, executor) => {
    if (!rowsOf(operands[1]).some((row) => row.some(hasWildcard))) return original(...operands);
    const operator = (executor as unknown as { _compareType: string })._compareType;
    return broadcast(operands, (first, second) => {
      if (!first.isString() || !second.isString()) return original(first, second) as Value;
      const order = compare(first, second);
      return BooleanValueObject.create(operator.includes(order < 0 ? "<" : order > 0 ? ">" : "="));
    });
  });
}
