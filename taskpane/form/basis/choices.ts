// What the user has said about how to read a listing, as the rows of a `basis` block.
import type { Cells } from "../../calculation/expression";
import type { BasisField, Entry, Rows, Values } from "../fields";

export interface FoundColumn {
  readonly header: string;
  /** What CLAIMS took it for. */
  readonly use: string;
  /** From 1. */
  readonly number: number;
  readonly example: Entry;
}

/** How CLAIMS read a listing. All but its columns may be absent while it is refused. */
export interface FoundReading {
  readonly columns: readonly FoundColumn[];
  /** The setting that must be given before the listing can be read. */
  readonly asksFor?: string;
  readonly amount?: string;
  readonly rows?: string;
  readonly asAt?: string;
  /** The unit that the listing states, or 1. */
  readonly unit?: number;
  readonly summary?: string;
  /** The largest claims, under a header. */
  readonly sample?: Cells;
}

/** The value of `unit` that stands for the one which the listing states. Without a unit, amounts stay as they are listed. */
export const STATED_UNIT = "stated";

/** The field's rows, with the choices that older saved settings hold in fields of their own. */
export function choicesIn({ key, formerly = {} }: BasisField, values: Values): Rows {
  const older = Object.entries(formerly).flatMap(([name, field]) => {
    const value = String(values[field.key] ?? "");
    // A field of columns counts them from 0.
    return value === "" ? [] : [[name, field.kind === "column" && value !== "none" ? Number(value) + 1 : value]];
  });
  return [...without(values[key] as Rows, ...older.map(([name]) => String(name))), ...older];
}

export const valuesOf = (choices: Rows, name: string): Entry[] =>
  choices.flatMap(([each, value]) => (each === name ? [value] : []));

export const without = (choices: Rows, ...names: string[]): Rows =>
  choices.filter(([name]) => !names.includes(String(name)));

/** The choices with these values for one setting, in place of any others. */
export const withValues = (choices: Rows, name: string, ...values: Entry[]): Rows => [
  ...without(choices, name),
  ...values.filter((value) => value !== "").map((value) => [name, value]),
];

/** How a setting names a column: by its header, unless that could be misunderstood. */
export function nameOf({ header, number }: FoundColumn, columns: readonly FoundColumn[]): string {
  const isShared = columns.filter((other) => other.header.toLowerCase() === header.toLowerCase()).length > 1;
  return isShared || /[+=<>]|^none$/i.test(header) ? `column ${number}` : header;
}

/** The roles that a setting can give to a column. */
export const ROLES = {
  amount: "Amount",
  date: "Date of loss",
  claim: "Claim number",
  valuation: "Valuation",
  reported: "Date reported",
  event: "Event",
  deductible: "Deductible",
  limit: "Limit",
  alae: "Expenses",
} as const;

export const ADDED = "added";
export const UNUSED = "not used";

/** The names in a sum. A header such as "Incurred (Loss + ALAE)" is one of them. */
function termsOf(sum: string, columns: readonly FoundColumn[]): string[] {
  const named = columns
    .filter(({ header }) => header.includes("+"))
    .reduce((text, column) => text.replace(column.header, nameOf(column, columns)), sum);
  return named.split(" + ").filter(Boolean);
}

/** The choices by which a column has this role and no other. */
export function withRole(choices: Rows, { columns, amount }: FoundReading, column: FoundColumn, role: string): Rows {
  const name = nameOf(column, columns);
  const isIt = (value: Entry): boolean => [name, column.header, String(column.number)].includes(String(value));
  const terms = termsOf(String(valuesOf(choices, "amount")[0] ?? amount ?? ""), columns);
  const otherTerms = terms.filter((term) => !isIt(term));
  let rest: Rows = choices.filter(
    ([setting, value]) => !((String(setting) in ROLES || setting === "ignore") && isIt(value)),
  );
  if (otherTerms.length < terms.length) rest = withValues(rest, "amount", otherTerms.join(" + "));

  if (role === ADDED) return withValues(rest, "amount", [...otherTerms, name].join(" + "));
  if (role !== UNUSED) return withValues(rest, role, name);
  // Without its claim numbers or its valuations, a listing must not be searched for others.
  const isStructure = column.use === "claim" || column.use === "valuation";
  return isStructure ? withValues(rest, column.use, "none") : [...rest, ["ignore", name]];
}
