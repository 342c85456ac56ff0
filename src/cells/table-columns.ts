// Finds a table's row of headers, and settles what each column is. A column is used, refused or named as not used.
import { badInputAt, type Place } from "../core/refusal";
import { slipFor } from "../notation/nearest";
import { isUnitText, readHeader, type HeaderText } from "./header-text";
import { isHeading } from "./headings";
import { isNumeric } from "./numbers";
import { maybeEmpty, show, widthOf, type Range } from "./range";

/** Columns that any table may have: free text, which is passed over, and the one currency of its amounts. */
export type Common = "notes" | "currency";

/** A column as it stands on the sheet. */
export interface SheetColumn<C extends string> extends HeaderText {
  /** Its position, from 0. */
  readonly place: number;
  readonly header: unknown;
  /** All the words of its header but the unit, with a space between them. */
  readonly text: string;
  /** The cells under it that are not empty. */
  filled(): unknown[];
  /** What it is taken for. */
  column?: C | Common;
  /** Words in brackets that played no part in that. */
  remark?: string;
  /** What to tell the user, where it is taken for something that its header does not say. */
  note?: string;
}

export interface Columns<C extends string> {
  readonly required: readonly C[];
  readonly optional: readonly C[];
  /** Other headers that mean the same column. Case, spaces, punctuation and a unit do not matter. */
  readonly spellings?: Partial<Record<C, readonly string[]>>;
  /** The columns of amounts, to which a unit such as "EUR '000" applies. */
  readonly money?: readonly C[];
  /** The columns of shares and rates, each with the most that it holds as a fraction. Above that, "(%)" means points. */
  readonly ratios?: Partial<Record<C, number>>;
  /** The columns that a row of totals adds up. The first that the table has is checked. */
  readonly summed?: readonly C[];
  /** Settles columns by what they hold or by what stands beside them, after the spellings have been matched. */
  interpret?(columns: readonly SheetColumn<C>[]): void;
  /** Headers that cannot change the answer, such as a reference number. They are passed over. */
  readonly labels?: RegExp;
  /** Headers that are named as not used. */
  readonly unused?: RegExp;
  /** Headers that are refused, each with the words that follow `is "header", `. */
  readonly refused?: readonly (readonly [pattern: RegExp, reason: string])[];
  /** Which other columns are named as not used: all, or those that hold no number. The rest are refused. */
  readonly others?: "all" | "text";
  /** What to say of the columns in a refusal, where the list of them would mislead. */
  readonly offer?: string;
}

/** Where a table's headers are. The rows above `top` are titles, and the body starts at `start`. */
export interface Heading {
  readonly top: number;
  readonly start: number;
  readonly headers: readonly unknown[];
}

const COMMON: Record<Common, readonly string[]> = {
  notes: ["note", "comment", "comments", "remark", "remarks"],
  currency: ["ccy", "curr", "cur", "currency code"],
};

/** A rate or an amount for another period than the year. */
export const OTHER_PERIOD = /\b(month|quarter|week|day|dai|decade|centur)(ly|y|s)?\b|\b(per|in|over) \d+ years\b/;

/** Words in brackets that say only what the column means in any case. */
const PLAIN_ASIDE =
  /^((a|per|each) (year|annum)|p ?a|annual|yearly|optional|if any|for|at|model|text|amount|no|number)?$/;

/** A table starts within this many rows of the top of its range. */
const MOST_TITLES = 200;

const keyOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function spellingsOf<C extends string>({ required, optional, spellings }: Columns<C>): Map<string, C | Common> {
  const own = [...required, ...optional].map((column) => [column, spellings?.[column] ?? []] as const);
  const all = [...(Object.entries(COMMON) as [Common, string[]][]), ...own];
  return new Map(all.flatMap(([column, others]) => [column, ...others].map((text) => [keyOf(text), column] as const)));
}

/** The words in brackets count where they make a known header, as in "Limit (aggregate)" and "Rate (on line)". */
function match<C>({ words, aside }: HeaderText, known: ReadonlyMap<string, C>): { column?: C; remark?: string } {
  const whole = known.get([...words, ...aside].join("")) ?? known.get([...aside, ...words].join(""));
  if (whole) return { column: whole };
  const column = known.get(words.join(""));
  const remark = aside.join(" ");
  return { column, remark: PLAIN_ASIDE.test(remark) || known.get(keyOf(remark)) === column ? undefined : remark };
}

function offerOf<C extends string>({ required, optional, offer }: Columns<C>): string {
  return offer ?? `Its columns are ${required.join(", ")}, and if wanted ${[...optional, "notes"].join(", ")}.`;
}

/** How many cells of a row are headers of this table. */
export function headerCounter<C extends string>(columns: Columns<C>): (row: readonly unknown[]) => number {
  const known = spellingsOf(columns);
  return (row) => row.filter((cell) => match(readHeader(cell), known).column).length;
}

/**
 * The first row with the most known headers, if it has two. Failing that it is the last row of text above the figures, so that a table
 * whose headers are unknown is told so. A row of units under the headers belongs to them.
 */
export function findHeading<C extends string>(range: Range, name: string, columns: Columns<C>): Heading {
  const count = headerCounter(columns);
  const first = range.findIndex((row) => !row.every(maybeEmpty));
  const rows = range.slice(0, first + MOST_TITLES);
  const isText = (row: readonly unknown[]): boolean => row.every((cell) => maybeEmpty(cell) || isHeaderText(cell));
  const filled = (row: readonly unknown[]): number => row.filter((cell) => !maybeEmpty(cell)).length;
  const figures = rows.findIndex((row) => !isText(row));
  const above = figures < 0 ? rows : rows.slice(0, figures);
  const counts = rows.map(count);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  const candidates = [
    most > 1 ? counts.indexOf(most) : -1,
    rows.findIndex((row) => count(row) > 0 && filled(row) > 1 && isText(row)),
    above.findLastIndex((row) => filled(row) > 1),
    above.findLastIndex((row) => count(row) > 0),
    rows.findIndex((row) => count(row) > 0 && isText(row)),
    widthOf(range) === 1 && range.length > 1 ? above.findLastIndex((row) => filled(row) > 0) : -1,
  ];
  const top = candidates.find((row) => row >= 0);
  if (top === undefined)
    throw badInputAt(name, `has no header row. Select the table with its headers. ${offerOf(columns)}`);
  return headingAt(range, top);
}

/** Text that is no number, no model and no slip. */
function isHeaderText(cell: unknown): boolean {
  return isHeading(cell) && !/^\s*\w+\([^)]*[1-9]|\d.*\b(xs|qs)\b|\bxs\b.*\d/i.test(String(cell));
}

export function headingAt(range: Range, top: number): Heading {
  const next = range[top + 1] ?? [];
  if (!next.some(isUnitText) || !next.every((cell) => maybeEmpty(cell) || isUnitText(cell)))
    return { top, start: top + 1, headers: range[top] };
  const headers = range[top].map((header, i) =>
    maybeEmpty(header) || maybeEmpty(next[i]) ? header : `${String(header)} ${String(next[i])}`,
  );
  return { top, start: top + 2, headers };
}

/** A cell of a table, from its zero-based row and column. The column is undefined if the table lacks it. */
export function placeIn(argument: string, row: number, column: number | undefined, columnName: string): Place {
  const name = `${argument} (row ${row + 1}, ${columnName})`;
  return { argument, row: row + 1, column: column === undefined ? undefined : column + 1, name };
}

export interface SettledColumns<C extends string> {
  readonly used: ReadonlyMap<C | Common, SheetColumn<C>>;
  /** Those that are to be named as not used. */
  readonly unused: readonly SheetColumn<C>[];
  /** The cells of every column of free text. */
  readonly remarks: readonly unknown[];
}

/** @param body The rows under the headers. */
export function settleColumns<C extends string>(
  name: string,
  { top, headers }: Heading,
  body: Range,
  columns: Columns<C>,
): SettledColumns<C> {
  const known = spellingsOf(columns);
  const found = Array.from({ length: Math.max(headers.length, widthOf(body)) }, (_, place): SheetColumn<C> => {
    const read = readHeader(headers[place]);
    return {
      ...read,
      ...match(read, known),
      place,
      header: headers[place],
      text: [...read.words, ...read.aside].join(" "),
      filled: () => body.map((cells) => cells[place]).filter((cell) => !maybeEmpty(cell)),
    };
  });
  columns.interpret?.(found);

  const used = new Map<C | Common, SheetColumn<C>>();
  const unused: SheetColumn<C>[] = [];
  for (const each of found) {
    const { column, header, place, text } = each;
    const refuse = (reason: string): never => {
      throw badInputAt(placeIn(name, top, place, `column ${place + 1}`), `is ${show(header)}, ${reason}`);
    };
    const reason = columns.refused?.find(([pattern]) => pattern.test(text))?.[1];
    if (column) {
      if (used.has(column) && column !== "notes") refuse(`a second ${column} column. Remove one of them.`);
      if (each.remark) checkRemark(each, columns, known, reason, refuse);
      if (!used.has(column)) used.set(column, each);
    } else if (columns.labels?.test(text) || (each.filled().length === 0 && !slipFor(keyOf(text), [...known.keys()]))) {
      continue;
    } else if (reason) refuse(reason);
    else if (columns.others === "all" || columns.unused?.test(text)) unused.push(each);
    else if (maybeEmpty(header)) refuse(`but the column under it is not. Give it a header, or leave it out.`);
    else {
      const guess = known.get(slipFor(keyOf(text), [...known.keys()]) ?? "");
      const holdsText = each.filled().every((cell) => isHeaderText(cell) && !isNumeric(cell));
      if (!guess && columns.others === "text" && holdsText) unused.push(each);
      else refuse(`which is not a known header. ${guess ? `Did you mean ${guess}?` : REMEDY} ${offerOf(columns)}`);
    }
  }

  const absent = columns.required.find((column) => !used.has(column));
  const remarks = found.filter(({ column }) => column === "notes").flatMap(({ filled }) => filled());
  if (!absent) return { used, unused, remarks };
  const unknown = unused.filter(({ header }) => !maybeEmpty(header)).map(({ header }) => show(header));
  const among = unknown.length > 0 ? ` It does not know ${unknown.slice(0, 8).join(", ")}.` : "";
  throw badInputAt(name, `has no ${absent} column.${among} Add it, or head it so. ${offerOf(columns)}`);
}

const REMEDY = "Rename it, or head it notes if it has no bearing.";

/** Refuses words in brackets that make a column of figures something else than its name says. */
function checkRemark<C extends string>(
  { column, remark = "" }: SheetColumn<C>,
  { money = [], ratios }: Columns<C>,
  known: ReadonlyMap<string, C | Common>,
  reason: string | undefined,
  refuse: (reason: string) => never,
): void {
  const holdsFigures = (each?: string): boolean => money.includes(each as C) || ratios?.[each as C] !== undefined;
  if (OTHER_PERIOD.test(remark) && (holdsFigures(column) || column === "arrivals"))
    refuse("but the figures must be for a year. Convert them, and head the column so.");
  if (!holdsFigures(column)) return;
  if (reason && money.includes(column as C)) refuse(reason);
  const other = known.get(keyOf(remark));
  if (holdsFigures(other)) refuse(`which may mean ${column} or ${other}. Head it as one of them.`);
}
