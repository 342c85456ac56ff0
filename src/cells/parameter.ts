import { badInputAt, caught, placeOf, Refusal, type Place, type Subject } from "../core/refusal";
import { describeCell, isEmpty, locate, widthOf, type Range } from "./range";

/** The values that an argument stands for: one for data or a single cell, and one for each cell of a grid. */
export interface Cases<T> {
  readonly rows: number;
  readonly columns: number;
  /** Throws the cell's refusal if it is bad. */
  at(row: number, column: number): T;
  /** The argument and its value, for the start of a message. */
  describe(row: number, column: number): Subject;
}

/** One argument of a worksheet function. */
export interface Parameter<T = unknown> {
  /** What a form should ask for. */
  readonly kind: string;
  readonly help: string;
  readonly choices?: readonly string[];
  /** Present if the argument is optional. `text` is how the default is shown, if there is one to show. */
  readonly fallback?: { readonly value: T; readonly text?: string };
  /** It takes all the remaining arguments. */
  readonly repeats?: boolean;
  /** The settings that it takes, if it is a block of names and values. */
  readonly settings?: Readonly<Record<string, Parameter>>;
  /** @param fallback What an empty cell stands for. */
  cases(range: Range, name: string, fallback?: { readonly value: T }): Cases<T>;
}

export type ValueOf<P> = P extends Parameter<infer T> ? T : never;

export function optional<T>(parameter: Parameter<T>): Parameter<T | undefined>;
export function optional<T>(parameter: Parameter<T>, value: T): Parameter<T>;
export function optional<T>(parameter: Parameter<T>, value?: T): Parameter<T | undefined> {
  const text = value === undefined ? undefined : value === Infinity ? "unlimited" : String(value);
  return { ...parameter, fallback: { value, text } } as Parameter<T | undefined>;
}

/** The same argument, with `convert` applied to each value that is given. */
export function mapParameter<T, U>(parameter: Parameter<T>, convert: (value: T) => U): Parameter<U> {
  const { kind, help, choices } = parameter;
  const cases: Parameter<U>["cases"] = (range, name, fallback) => {
    const absent = {} as T;
    const inner = parameter.cases(range, name, fallback && { value: absent });
    const at = (row: number, column: number): U => {
      const value = inner.at(row, column);
      return fallback && value === absent ? fallback.value : convert(value);
    };
    return { ...inner, at };
  };
  return { kind, help, choices, cases };
}

/** @param description Starts with the argument's name, as in `claims (the range)`. */
export function singleCase<T>(value: T, description: string): Cases<T> {
  const [argument] = description.split(" ");
  return { rows: 1, columns: 1, at: () => value, describe: () => ({ place: placeOf(argument), text: description }) };
}

export function missing(where: string | Place, help: string): Refusal {
  return badInputAt(where, `is empty. Give ${help[0].toLowerCase()}${help.slice(1)}`);
}

export interface CellReading<T> {
  readonly help: string;
  readonly fallback?: { readonly value: T };
  /** Which cells count as left empty. */
  readonly isBlank?: (cell: unknown) => boolean;
  read(cell: unknown, where: () => Place): T;
}

/** A case for each cell. A cell is read once, however many cases of a grid use it. */
export function eachCell<T>(range: Range, name: string, reading: CellReading<T>): Cases<T> {
  const { help, fallback, isBlank = isEmpty } = reading;
  const [rows, columns] = [range.length, widthOf(range)];
  const known: (T | Refusal)[] = [];
  const where = (row: number, column: number): Place => locate(name, row, column, rows, columns);
  const read = (row: number, column: number): T | Refusal => {
    const cell = range[row][column];
    if (isBlank(cell)) return fallback ? fallback.value : missing(where(row, column), help);
    return caught(() => reading.read(cell, () => where(row, column)));
  };
  return {
    rows,
    columns,
    at(row, column) {
      const value = (known[row * columns + column] ??= read(row, column));
      if (value instanceof Refusal) throw value;
      return value;
    },
    describe: (row, column) => describeCell(where(row, column), range[row][column]),
  };
}
