// A view's inputs, as data. The form, the saved settings and the inserted input cells all come from these.
import type { Format } from "../calculation/formats";
import type { RangeValues } from "../workbook";
import type { FoundReading } from "./basis/choices";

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
  /** The title of the group of fields that this one starts. */
  readonly group?: string;
  /** Whether it is shown only while it holds something, or the calculation has a finding for it. */
  readonly onDemand?: boolean;
  /** Kept under "More options". */
  readonly more?: boolean;
  /** Whether it takes the form's whole width, as text does unless told otherwise. */
  readonly wide?: boolean;
  /** Whether it decides which cells are written, and so cannot be one of them. */
  readonly shapes?: boolean;
  /** Whether its initial value suits any data, as a level of 99.5% does. Otherwise that value is an example's. */
  readonly isConvention?: boolean;
  /** Whether it only holds a choice from older saved settings, which a `basis` field shows and replaces. */
  readonly isRetired?: boolean;
  readonly when?: (values: Values) => boolean;
}

export interface NumberField extends Common {
  readonly kind: "number";
  readonly format: Format;
  readonly initial: Entry;
  /** What stands in for it while it is empty, marked as an assumption. Saved settings rely on it, so it is permanent. */
  readonly assumed?: number;
  /** Whether "unlimited" is a value. */
  readonly limit?: boolean;
}

export interface ChoiceField extends Common {
  readonly kind: "choice";
  readonly options: readonly (readonly [value: string, label: string])[];
  readonly initial: string;
  /** Its value when a new range resets it, from the values until then, if that is not `initial`. */
  readonly picked?: (values: Values) => string;
}

export interface TextField extends Common {
  readonly kind: "text";
  readonly initial: string;
  readonly suggestions?: readonly string[];

  /** Whether text that starts with = is a range of the workbook, or whether all text is. */
  readonly range?: "allowed" | "only";
  /**
   * What one selected cell stands for: the table around it, the amounts in its column, or itself. By default it is the
   * table if the field takes only a range or has `lines`.
   */
  readonly picks?: "table" | "column" | "cell";
  /** Whether it takes a date, which is typed and shown in the user's locale, and saved as 2024-12-31. */
  readonly isDate?: boolean;
  /** Whether each line is a row, with | or a tab between cells. */
  readonly lines?: boolean;
  /** Whether it is a table whose inserted formulas also read some empty rows under it, for the user to add to. */
  readonly grows?: boolean;
  /** How many such rows, if a picked table is to have more than the usual few. */
  readonly room?: number;
  /** The fields that describe this range's data, and so go back to their defaults when it is another range. */
  readonly resets?: readonly string[];
}

/** A line of the workbook's renewal by its name, or "" for the view's own model. It shows only where there is a renewal. */
export interface LineField extends Common {
  readonly kind: "line";
  readonly initial: "";
  /** The fields that describe this line, and so go back to their defaults when it is another line. */
  readonly resets?: readonly string[];
}

/** One column of the range in another field: its index from 0, "none", or "" for no choice. It follows its cells. */
export interface ColumnField extends Common {
  readonly kind: "column";
  readonly of: string;
  readonly initial: "";
  readonly isRetired: true;
}

/** How to read the listing in another field, as rows of a setting's name and its value. */
export interface BasisField extends Common {
  readonly kind: "basis";
  readonly of: string;
  readonly initial: Rows;
  /** Its value for a listing that has just been picked. */
  readonly picked: Rows;
  /** A field that asks for the unit in another way. While it is shown, this one does not offer a unit too. */
  readonly unitIn?: string;
  /** The retired field that holds each of these settings in older saved settings. */
  readonly formerly?: Readonly<Record<string, TextField | ColumnField>>;
}

export interface RowsColumn extends Labelled {
  /** Absent for text. */
  readonly format?: Format;
  readonly limit?: boolean;
  readonly suggestions?: readonly string[];
}

/** A table, written under a header of its columns' keys in words, which the functions read as they do the keys. */
export interface RowsField extends Common {
  readonly kind: "rows";
  /** What one row is, in lower case. */
  readonly noun: string;
  readonly columns: readonly RowsColumn[];
  readonly initial: Rows;
  added(rows: Rows): readonly Entry[];
}

export type Field = NumberField | ChoiceField | TextField | LineField | ColumnField | BasisField | RowsField;

/** What a calculation found out about a field, for the user to confirm or overrule. */
export interface Finding {
  /** What is used while the field is empty. */
  readonly placeholder?: string;
  readonly hint?: string;
  readonly reading?: FoundReading;
}

export type Findings = Readonly<Record<string, Finding | undefined>>;

function accepts(field: Field, value: Value | undefined): value is Value {
  if (field.kind === "rows" || field.kind === "basis") return Array.isArray(value);
  if (field.kind === "choice") return field.options.some(([option]) => option === value);
  return typeof value === "string" || (field.kind === "number" && typeof value === "number");
}

/** The key of the entry that says whose a field's value is: "own", "example", or nothing if the value itself tells. */
export const originKey = (key: string): string => `${key}.origin`;

export const blankOf = (field: Field): Value => (field.kind === "rows" ? [field.columns.map(() => "")] : "");

/** Whether the field opens on an example's figure. */
export const hasExample = (field: Field): boolean =>
  field.kind !== "choice" &&
  field.kind !== "basis" &&
  !field.isConvention &&
  !field.shapes &&
  JSON.stringify(field.initial) !== JSON.stringify(blankOf(field));

export const mayBeEmpty = (field: Field): boolean =>
  !!field.optional || (field.kind === "number" && field.assumed !== undefined);

const linesUnderHeader = (value: Value): string[] => String(value).trim().split("\n").slice(1);

/** Whether the field is a typed table that still has one of its example's rows. */
export function sharesLineWithExample(field: Field, value: Value): boolean {
  const lines = linesUnderHeader(field.initial);
  return field.kind === "text" && linesUnderHeader(value).some((line) => lines.includes(line));
}

/** Whether the user has picked a range, or has put another table in the place of an example's. */
export function hasOwnData(fields: readonly Field[], values: Values): boolean {
  return visible(fields, values).some((field) => {
    const value = values[field.key];
    if (addressIn(field, value) !== undefined) return true;
    const isTable = field.kind === "text" && hasExample(field) && linesUnderHeader(value).length > 0;
    return isTable && !sharesLineWithExample(field, value);
  });
}

/** Each field's value, and its origin if one is saved. Beside the user's data, a field that may be empty has no example. */
export function withDefaults(fields: readonly Field[], saved: Values = {}): Values {
  const origins = fields.map(({ key }) => originKey(key)).flatMap((key) => (saved[key] ? [[key, saved[key]]] : []));
  const filled = (fallback: (field: Field) => Value): Values =>
    Object.fromEntries([
      ...fields.map((field) => [field.key, accepts(field, saved[field.key]) ? saved[field.key] : fallback(field)]),
      ...origins,
    ]);
  const values = filled(({ initial }) => initial);
  if (!hasOwnData(fields, values)) return values;
  return filled((field) => (hasExample(field) && mayBeEmpty(field) ? blankOf(field) : field.initial));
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

/** The values that give a field a new range or line, and clear whatever described the last one. */
export function withNewRange(
  fields: readonly Field[],
  key: string,
  value: Value,
  values = withDefaults(fields),
): Values {
  const { resets = [] } = fields.find((each) => each.key === key) as Partial<TextField>;
  const cleared = fields.filter((each) => resets.includes(each.key) || ("of" in each && each.of === key));
  const afresh = (field: Field): Value =>
    field.kind === "basis"
      ? field.picked
      : field.kind === "choice" && field.picked
        ? field.picked(values)
        : field.initial;
  const fresh = cleared.map((each) => [each.key, afresh(each)]);
  // The link is the host's record of the cells that the last range stood for.
  return { ...Object.fromEntries(fresh), [key]: value, [`${key}.link`]: "" };
}

/** Whether two addresses start at the same cell, as when a listing is picked again with more rows. */
export function haveSameCorner(first: Value, second: Value): boolean {
  const corner = (address: Value): string =>
    String(address)
      .replace(/[=$'\s]|:[^!]*$/g, "")
      .toLowerCase();
  return corner(first) === corner(second);
}

/** A range, with the row under it if it is a table that may grow. */
export type PickedRange = RangeValues & { readonly under?: RangeValues["values"] };

/** A range as it was last read, or why it could not be. By field. */
export type Ranges = Readonly<Record<string, PickedRange | string | undefined>>;
