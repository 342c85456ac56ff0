// The operators and built-in functions of the stand-in for Excel. Each takes and gives rows of cells.
export class CellError {
  constructor(code, message) {
    Object.assign(this, { code, message });
  }
}

const fail = (code) => {
  throw new CellError(code);
};
const checked = (cell) => (cell instanceof CellError ? fail(cell.code) : cell);
const toText = (cell) => (typeof cell === "boolean" ? String(cell).toUpperCase() : String(checked(cell) ?? ""));
export const toNumber = (cell) => (cell === "" || Number.isNaN(Number(checked(cell))) ? fail("#VALUE!") : Number(cell));
const table = (rows, columns, at) =>
  Array.from({ length: rows }, (_, r) => Array.from({ length: columns }, (_, c) => at(r, c)));
const transpose = (rows) => table(rows[0].length, rows.length, (r, c) => rows[c][r]);

function guarded(compute) {
  try {
    const result = compute();
    return typeof result === "number" && !Number.isFinite(result) ? new CellError("#NUM!") : result;
  } catch (error) {
    if (error instanceof CellError) return error;
    throw error;
  }
}

/** Applies a function of cells over ranges, which broadcast. */
export const lift =
  (compute) =>
  (...args) => {
    const size = (of) => Math.max(1, ...args.map((arg) => (arg ? of(arg).length : 1)));
    const at = (arg, r, c) => {
      const cell = arg[arg.length > 1 ? r : 0]?.[arg[0].length > 1 ? c : 0];
      return cell === undefined ? new CellError("#N/A") : cell;
    };
    return table(
      size((arg) => arg),
      size((arg) => arg[0]),
      (r, c) => guarded(() => compute(...args.map((arg) => arg && at(arg, r, c)))),
    );
  };

const numeric =
  (compute) =>
  (...cells) =>
    compute(...cells.map((cell) => (cell === undefined ? cell : toNumber(cell))));
const math = (compute) => lift(numeric(compute));
const whole =
  (compute) =>
  (...args) => {
    const result = guarded(() => compute(...args));
    return Array.isArray(result) ? result : [[result]];
  };
const scalar = (arg, fallback) => (arg ? toNumber(arg[0][0]) : fallback);
const isNumber = (cell) => typeof cell === "number";
const over = (compute) => whole((...args) => compute(args.flat(2).map(checked).filter(isNumber)));
const sum = (numbers) => numbers.reduce((total, x) => total + x, 0);
const mean = (numbers) => (numbers.length > 0 ? sum(numbers) / numbers.length : fail("#DIV/0!"));
const variance = (numbers, centre = mean(numbers)) => sum(numbers.map((x) => (x - centre) ** 2)) / (numbers.length - 1);
const ascending = (rows) => Float64Array.from(rows.flat().map(checked).filter(isNumber)).sort();

function compare(a, b) {
  const [x, y] = [checked(a) ?? (isNumber(b) ? 0 : ""), checked(b) ?? (isNumber(a) ? 0 : "")];
  if (typeof x !== typeof y) return isNumber(x) || typeof y === "boolean" ? -1 : 1;
  return typeof x === "string" ? x.toLowerCase().localeCompare(y.toLowerCase()) : x - y;
}

export const OPERATORS = {
  "+": numeric((a, b) => a + b),
  "-": numeric((a, b) => a - b),
  "*": numeric((a, b) => a * b),
  "/": numeric((a, b) => (b === 0 ? fail("#DIV/0!") : a / b)),
  "^": numeric((a, b) => a ** b),
  "&": (a, b) => toText(a) + toText(b),
  "=": (a, b) => compare(a, b) === 0,
  "<>": (a, b) => compare(a, b) !== 0,
  "<": (a, b) => compare(a, b) < 0,
  ">": (a, b) => compare(a, b) > 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">=": (a, b) => compare(a, b) >= 0,
};

function index(rows, row, column) {
  const [r, c] = rows.length === 1 && !column ? [1, scalar(row, 0)] : [scalar(row, 0), scalar(column, 0)];
  if (r > rows.length || c > rows[0].length) fail("#REF!");
  return (r ? [rows[r - 1]] : rows).map((cells) => (c ? [cells[c - 1]] : cells));
}

/** Exact matches only. */
const position = (wanted, cells) =>
  cells.findIndex((cell) => !(cell instanceof CellError) && compare(cell, wanted) === 0) + 1 || fail("#N/A");

export const BUILT_IN = {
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
  IF: lift((test, yes, no = false) => (checked(test) ? yes : no)),
  IFERROR: lift((cell, otherwise) => (cell instanceof CellError ? otherwise : cell)),
  ISERROR: lift((cell) => cell instanceof CellError),
  ISNUMBER: lift(isNumber),
  AND: whole((...args) => args.flat(2).map(checked).every(Boolean)),
  OR: whole((...args) => args.flat(2).map(checked).some(Boolean)),
  SUM: over(sum),
  AVERAGE: over(mean),
  VAR: over(variance),
  "VAR.S": over(variance),
  STDEV: over((numbers) => Math.sqrt(variance(numbers))),
  "STDEV.S": over((numbers) => Math.sqrt(variance(numbers))),
  MAX: over((numbers) => numbers.reduce((a, b) => Math.max(a, b), numbers[0] ?? 0)),
  MIN: over((numbers) => numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 0)),
  COUNT: whole((...args) => args.flat(2).filter(isNumber).length),
  SMALL: (rows, rank) => math((k) => ascending(rows)[k - 1] ?? NaN)(rank),
  LARGE: (rows, rank) => math((k) => ascending(rows).at(-k) ?? NaN)(rank),
  SUMPRODUCT: (...args) => over(sum)(math((...cells) => cells.reduce((a, b) => a * b))(...args)),
  ROWS: whole((rows) => rows.length),
  COLUMNS: whole((rows) => rows[0].length),
  INDEX: whole(index),
  MATCH: (wanted, rows) => lift((cell) => position(cell, rows.flat()))(wanted),
  VLOOKUP: (wanted, rows, column) =>
    lift((cell, c) => rows[position(cell, transpose(rows)[0]) - 1][c - 1])(wanted, column),
  TRANSPOSE: transpose,
  SEQUENCE: whole((rows, columns, start, step) => {
    const width = scalar(columns, 1);
    return table(scalar(rows, 1), width, (r, c) => scalar(start, 1) + (r * width + c) * scalar(step, 1));
  }),
};
