// Excel's operators, and those of its functions that the pane, the examples and the manual use.
import { checked, compare, fail, gridOf, guarded, isError, isNumber, lift, toNumber, toText, toTruth } from "./values";
import type { Grid, GridFunction, Scalar } from "./values";

const math = (compute: (...numbers: number[]) => number): GridFunction =>
  lift((...cells) => compute(...cells.map(toNumber)));

/** A function that takes its ranges whole. */
const whole =
  (compute: (...args: Grid[]) => Scalar | Grid): GridFunction =>
  (...args) => {
    const result = guarded(() => compute(...args.map((arg) => arg ?? [[null]])));
    return Array.isArray(result) ? result : [[result]];
  };

const numbersIn = (...ranges: Grid[]): number[] => ranges.flat(2).map(checked).filter(isNumber);
const statistic = (compute: (numbers: number[]) => number) => whole((...ranges) => compute(numbersIn(...ranges)));
const scalar = (arg: Grid | undefined, fallback: number): number => toNumber(arg?.[0][0] ?? fallback);
const transpose = (rows: Grid): Grid => gridOf(rows[0].length, rows.length, (row, column) => rows[column][row]);
const ascending = (rows: Grid): Float64Array => Float64Array.from(numbersIn(rows)).sort();
const sum = (numbers: number[]): number => numbers.reduce((total, x) => total + x, 0);
const mean = (numbers: number[]): number => (numbers.length > 0 ? sum(numbers) / numbers.length : fail("#DIV/0!"));

function sampleVariance(numbers: number[]): number {
  const centre = mean(numbers);
  return numbers.length > 1 ? sum(numbers.map((x) => (x - centre) ** 2)) / (numbers.length - 1) : fail("#DIV/0!");
}

function index(rows: Grid, row?: Grid, column?: Grid): Grid {
  const [r, c] = rows.length === 1 && !column ? [1, scalar(row, 0)] : [scalar(row, 0), scalar(column, 0)];
  if (r < 0 || c < 0 || r > rows.length || c > rows[0].length) fail("#REF!");
  const pick = <T>(items: readonly T[], place: number) => (place >= 1 ? [items[Math.floor(place) - 1]] : items);
  return pick(rows, r).map((cells) => pick(cells, c));
}

/** The place of `wanted` among `cells`, from 1. A search that is not exact would be a guess, so it is refused. */
function position(wanted: Scalar, cells: readonly Scalar[], isApproximate: Grid | undefined): number {
  if (scalar(isApproximate, 1) !== 0) throw new Error("Only an exact match is supported");
  checked(wanted);
  return cells.findIndex((cell) => !isError(cell) && compare(cell, wanted) === 0) + 1 || fail("#N/A");
}

export const OPERATORS: Readonly<Record<string, GridFunction>> = {
  "+": math((a, b) => a + b),
  "-": math((a, b) => a - b),
  "*": math((a, b) => a * b),
  "/": math((a, b) => (b === 0 ? fail("#DIV/0!") : a / b)),
  "^": math((a, b) => a ** b),
  "&": lift((a, b) => toText(a) + toText(b)),
  "=": lift((a, b) => compare(a, b) === 0),
  "<>": lift((a, b) => compare(a, b) !== 0),
  "<": lift((a, b) => compare(a, b) < 0),
  ">": lift((a, b) => compare(a, b) > 0),
  "<=": lift((a, b) => compare(a, b) <= 0),
  ">=": lift((a, b) => compare(a, b) >= 0),
};

export const BUILT_IN: Readonly<Record<string, GridFunction>> = {
  ABS: math(Math.abs),
  EXP: math(Math.exp),
  INT: math(Math.floor),
  LN: math(Math.log),
  LOG10: math(Math.log10),
  POWER: math(Math.pow),
  SQRT: math(Math.sqrt),
  PI: () => [[Math.PI]],
  ROUND: math((x, digits) => (Math.sign(x) * Math.round(Math.abs(x) * 10 ** digits)) / 10 ** digits),
  NA: whole(() => fail("#N/A")),
  TRUE: () => [[true]],
  FALSE: () => [[false]],
  IF: lift((test, yes, no = false) => (toTruth(test) ? yes : no)),
  IFERROR: lift((cell, otherwise) => (isError(cell) ? otherwise : cell)),
  CHAR: lift((code) => String.fromCharCode(toNumber(code))),
  TEXTJOIN: whole((separator, skipsEmpty, ...ranges) => {
    const texts = ranges.flat(2).map(toText);
    return (toTruth(skipsEmpty[0][0]) ? texts.filter(Boolean) : texts).join(toText(separator[0][0]));
  }),
  ISBLANK: lift((cell) => cell === null),
  ISERROR: lift(isError),
  ISNUMBER: lift(isNumber),
  ISTEXT: lift((cell) => typeof cell === "string"),
  SUBSTITUTE: lift((text, old, put) =>
    toText(old) ? toText(text).split(toText(old)).join(toText(put)) : toText(text),
  ),
  NOT: lift((cell) => !toTruth(cell)),
  AND: whole((...args) => args.flat(2).map(checked).every(Boolean)),
  OR: whole((...args) => args.flat(2).map(checked).some(Boolean)),
  SUM: statistic(sum),
  AVERAGE: statistic(mean),
  VAR: statistic(sampleVariance),
  "VAR.S": statistic(sampleVariance),
  STDEV: statistic((numbers) => Math.sqrt(sampleVariance(numbers))),
  "STDEV.S": statistic((numbers) => Math.sqrt(sampleVariance(numbers))),
  MAX: statistic((numbers) => numbers.reduce((a, b) => Math.max(a, b), numbers[0] ?? 0)),
  MIN: statistic((numbers) => numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 0)),
  COUNT: whole((...args) => args.flat(2).filter(isNumber).length),
  SMALL: whole((rows, rank) => math((k) => ascending(rows)[k - 1] ?? NaN)(rank)),
  LARGE: whole((rows, rank) => math((k) => ascending(rows).reverse()[k - 1] ?? NaN)(rank)),
  SUMPRODUCT: whole((...ranges) => {
    const product = (...cells: Scalar[]) => cells.map(checked).reduce<number>((a, b) => a * (isNumber(b) ? b : 0), 1);
    return sum(numbersIn(lift(product)(...ranges)));
  }),
  ROWS: whole((rows) => rows.length),
  COLUMNS: whole((rows) => rows[0].length),
  INDEX: whole(index),
  MATCH: whole((wanted, rows, type) => lift((cell) => position(cell, rows.flat(), type))(wanted)),
  VLOOKUP: whole((wanted, rows, column, type) =>
    lift((cell, place) => index(rows, [[position(cell, transpose(rows)[0], type)]], [[place]])[0][0])(wanted, column),
  ),
  TRANSPOSE: whole(transpose),
  SEQUENCE: whole((rows, columns, start, step) => {
    const width = scalar(columns, 1);
    return gridOf(scalar(rows, 1), width, (r, c) => scalar(start, 1) + (r * width + c) * scalar(step, 1));
  }),
};
