// A view's inputs, as data. The form, the saved settings and the inserted input cells all come from these.
import type { Format } from "../calculation/formats";
import type { RangeValues } from "../workbook";

/** A number field holds text only while that text is not a number. */
export type Entry = number | string;
export type Rows = readonly (readonly Entry[])[];
export type Value = Entry | Rows;
export type Values = Readonly<Record<string, Value>>;

interface Labelled {
  readonly key: string;
  readonly label: string;
  readonly hint?: string;
  /** Whether it may be left empty. */
  readonly optional?: boolean;
}

interface Common extends Labelled {
  readonly placeholder?: string;
  /** Kept under "More options". */
  readonly more?: boolean;
  /** Whether it takes the form's whole width, as text does unless told otherwise. */
  readonly wide?: boolean;
  /** Whether it decides which cells are written, and so cannot be one of them. */
  readonly shapes?: boolean;
  readonly when?: (values: Values) => boolean;
}

export interface NumberField extends Common {
  readonly kind: "number";
  readonly format: Format;
  readonly initial: Entry;
  /** Whether "unlimited" is a value. */
  readonly limit?: boolean;
}

export interface ChoiceField extends Common {
  readonly kind: "choice";
  readonly options: readonly (readonly [value: string, label: string])[];
  readonly initial: string;
}

export interface TextField extends Common {
  readonly kind: "text";
  readonly initial: string;
  readonly suggestions?: readonly string[];

  /** Whether text that starts with = is a range of the workbook, or whether all text is. */
  readonly range?: "allowed" | "only";
  /** Whether each line is a row, with | or a tab between cells. */
  readonly lines?: boolean;
}

/** One column of the range in another field: its index, "none", or "" for the one that `guess` picks. */
export interface ColumnField extends Common {
  readonly kind: "column";
  readonly of: string;
  readonly initial: "";
  guess(values: RangeValues["values"]): number | undefined;
}

export interface RowsColumn extends Labelled {
  /** Absent for text. */
  readonly format?: Format;
  readonly limit?: boolean;
  readonly suggestions?: readonly string[];
}

/** A table, written under a header of its columns' keys. */
export interface RowsField extends Common {
  readonly kind: "rows";
  /** What one row is, in lower case. */
  readonly noun: string;
  readonly columns: readonly RowsColumn[];
  readonly initial: Rows;
  added(rows: Rows): readonly Entry[];
}

export type Field = NumberField | ChoiceField | TextField | ColumnField | RowsField;

function accepts(field: Field, value: Value | undefined): value is Value {
  if (field.kind === "rows") return Array.isArray(value);
  if (field.kind === "choice") return field.options.some(([option]) => option === value);
  return typeof value === "string" || (field.kind === "number" && typeof value === "number");
}

export function withDefaults(fields: readonly Field[], saved: Values = {}): Values {
  return Object.fromEntries(
    fields.map((field) => [field.key, accepts(field, saved[field.key]) ? saved[field.key] : field.initial]),
  );
}

export function visible(fields: readonly Field[], values: Values): Field[] {
  return fields.filter(({ when }) => when?.(values) ?? true);
}

/** The address that a field holds, if it holds one. */
export function addressIn(field: Field, value: Value): string | undefined {
  if (field.kind !== "text" || !field.range) return undefined;
  const text = String(value).trim();
  return text.startsWith("=") ? text.slice(1).trim() : field.range === "only" && text ? text : undefined;
}

/** A range as it was last read, or why it could not be. By field. */
export type Ranges = Readonly<Record<string, RangeValues | string | undefined>>;

export function columnChosen(field: ColumnField, value: Value, { values }: RangeValues): number | undefined {
  if (value === "none" && field.optional) return undefined;
  return /^\d+$/.test(String(value)) && Number(value) < values[0].length ? Number(value) : field.guess(values);
}
