// Settles how many years the losses are spread over. A year with no loss has no row, so the rows alone cannot say.
import { badInputAt, type Place } from "../../core/refusal";
import { MOST_YEARS, type LossTable } from "../../core/treaties/loss-table";
import { counted } from "../../wording/amounts";
import { nameOfScale } from "../header-text";
import { sentences } from "../listing/names";
import type { Column } from "../listing/sheet";
import { maybeEmpty } from "../range";
import { entriesAt, type Entries, type Found } from "./entries";

/** A number of years that the user gave. Where a model was sampled several times, it is that of one sample. */
export interface GivenYears {
  readonly years: number;
  readonly place: Place;
}

export interface ReadLosses {
  /** Its amounts are in the currency. It has no entry for a row with no loss and no expense. */
  readonly table: LossTable;
  /** Whether the number of years was given or stated. If not, the table runs from its first year with a row to its last. */
  readonly areYearsKnown: boolean;
  /** Each entry's row in the range, from 0. For a claim with several rows, it is that of its latest amount. */
  readonly rows: Int32Array;
  /** An entry's claim number or event code as it was typed, or "" if it has none. */
  claimOf(entry: number): string | number;
  eventOf(entry: number): string | number;
  /** A year as the range numbers it, from its position in the table. With several samples it is a text that names both. */
  labelOf(year: number): string | number;
  /** Names an entry's cell in a message. */
  placeOf(entry: number, column: "amount" | "line" | "event" | "time"): Place;
  /** What was done with the range, and what of it was not used. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** @param lines Only the losses of these lines, by their positions. */
export function overYears(found: Found, given?: GivenYears, lines?: readonly number[]): ReadLosses {
  const { sheet, samples, stated, columns, unit } = found;
  const listed = lines ? kept(found.entries, (i) => lines.includes(found.entries.line?.[i] ?? 0)) : found.entries;
  const { first, count, last } = spanOf(found, listed, given);
  const years = count * Math.max(1, samples.length);
  if (years > MOST_YEARS)
    throw badInputAt(
      given?.place ?? sheet.place(0, columns.amount).argument,
      `makes ${counted(years, "year", "years")} in all, and the most is ${MOST_YEARS.toLocaleString("en")}. Use fewer years or samples.`,
    );
  const {
    row,
    set,
    amount,
    expense,
    line,
    event,
    year: labels,
  } = kept(listed, (i) => listed.amount[i] > 0 || (listed.expense?.[i] ?? 0) > 0);
  const year = labels.map((label, i) => (set ? set[i] * count : 0) + label - first);
  const cellOf = (column?: Column) => (entry: number) => {
    const cell = column && sheet.range[row[entry]][column.index];
    return maybeEmpty(cell) ? "" : typeof cell === "number" ? cell : String(cell).slice(0, 255);
  };
  return {
    table: { years, year, amount, line, lines: found.lines, event, expense },
    areYearsKnown: (given ?? stated) !== undefined,
    rows: row,
    claimOf: cellOf(columns.claim),
    eventOf: cellOf(columns.event),
    labelOf: (at) =>
      samples.length > 1 ? `${first + (at % count)}, sample ${samples[Math.floor(at / count)]}` : first + at,
    placeOf: (entry, column) => sheet.place(row[entry], columns[column] ?? columns.amount),
    notes: sentences(
      stated && !given && `${stated.source} gives ${counted(count, "year", "years")}.`,
      ...found.notes,
      first === 0 && "The years are numbered from 0.",
      unit !== undefined &&
        unit !== 1 &&
        `The amounts are in ${nameOfScale(unit)}, so they are multiplied by ${unit.toLocaleString("en")}.`,
    ),
    warnings: sentences(
      ...found.warnings,
      !given && stated?.doubt,
      found.numbering === "model" &&
        !(given ?? stated) &&
        `The losses do not say how many years they cover, so only the years from ${first} to ${last} are counted. If there are more, give their number as simulated_years in book.`,
      given && stated && differs(found, count),
      (given ?? stated) && emptyEnd(listed, found, last - first + 1, count),
    ),
  };
}

function kept(entries: Entries, isKept: (i: number) => boolean): Entries {
  const positions = new Int32Array(entries.row.length);
  let count = 0;
  for (let i = 0; i < positions.length; i++) if (isKept(i)) positions[count++] = i;
  return count === positions.length ? entries : entriesAt(entries, positions.subarray(0, count));
}

/** The first year of a set, their number, and the last that has a row. */
function spanOf(found: Found, { year, row }: Entries, given?: GivenYears) {
  const { sheet, stated, numbering, columns } = found;
  let least = Infinity;
  let last = 0;
  for (const label of year) {
    if (label < least) least = label;
    if (label > last) last = label;
  }
  const count = given ? countOf(found, given) : stated?.years;
  if (count === undefined) return { first: least, count: last - least + 1, last };
  if (numbering === "none" && count > 1)
    throw badInputAt(
      sheet.place(0, columns.amount).argument,
      `has no year or date, so its losses cannot be spread over ${count} years. Add a column year.`,
    );
  const statedFirst = stated?.first !== undefined && last < stated.first + count ? stated.first : least;
  const first = Math.min(least, numbering === "model" ? 1 : statedFirst);
  if (last < first + count) return { first, count, last };

  const beyond = row.reduce(
    (earliest, each, i) => (year[i] >= first + count ? Math.min(earliest, each) : earliest),
    Infinity,
  );
  const label = year[row.indexOf(beyond)];
  const stater = given ? `${given.place.name} gives` : `${stated?.source.replace("The", "the")} gives`;
  const short =
    numbering === "model" && last < 100 && least > 1 ? " If these are calendar years, write them in full." : "";
  throw badInputAt(
    sheet.place(beyond, columns.time ?? columns.amount),
    `is in year ${label}, but ${stater} only ${counted(count, "year", "years")}, from ${first} to ${first + count - 1}. Correct the year or the number of years.${short}`,
  );
}

/** The years of one sample. A number that counts those of all samples is understood too. */
export function countOf({ stated, samples }: Found, { years, place }: GivenYears): number {
  if (!stated || stated.allows(years)) return years;
  if (years % samples.length === 0 && stated.allows(years / samples.length)) return years / samples.length;
  throw badInputAt(
    place,
    `is ${years}, but in losses ${stated.source.replace("The", "the")} gives ${counted(stated.years, "year", "years")}. Give that number, or correct the table.`,
  );
}

function differs({ stated, numbering }: Found, count: number): string | false {
  return (
    numbering === "calendar" &&
    stated?.years !== count &&
    `${stated?.source} gives ${counted(stated?.years ?? 0, "year", "years")}, but the losses are spread over the ${count} that are given.`
  );
}

/** An empty end of the table is doubted if chance would give it more rarely than this. */
const UNLIKELY = 1e-4;

/** A table that was cut short, or a number of years that is too large, lowers every figure. */
function emptyEnd({ year, set }: Entries, { numbering }: Found, reached: number, count: number): string | false {
  let filled = 0;
  for (let i = 0; i < year.length && !set?.[i]; i++) filled += Number(year[i] !== year[i - 1]);
  return (
    (reached / count) ** filled < UNLIKELY &&
    `The losses ${numbering === "model" ? "end in year" : "span only"} ${reached.toLocaleString("en")} of ${counted(count, "year", "years")}, and the others count as free of loss. Check the number of years, and that the table is whole.`
  );
}
