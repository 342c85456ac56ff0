// Gives each line of a book that has simulated_years its rows of the argument `losses`.
import { wholeNumbers } from "../core/domains";
import { perObject } from "../core/memo";
import { badInputAt } from "../core/refusal";
import { MOST_YEARS, type LossTable } from "../core/treaties/loss-table";
import { placeOfLine, type Line } from "../core/year/book";
import { quoted } from "../notation/nearest";
import type { Row } from "./headed-table";
import { oneCurrency } from "./header-text";
import { NO_LINE } from "./losses/lines";
import type { GivenYears, ReadLosses } from "./losses/over-years";
import type { Losses } from "./losses/parameter";
import { moneyReader, type NumberReader } from "./numbers";
import { isUnfilled, numberIn } from "./table-cells";
import { asKey } from "./value-parameters";

export interface TabledLines {
  readonly lines: readonly Line[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A line's simulated_years, if it has any. */
export function yearsIn(row: Row<"simulated_years">): GivenYears | undefined {
  if (isUnfilled(row.cell("simulated_years"))) return undefined;
  // A number of years is whole, so 10,000 and 10.000 are both ten thousand.
  const read: NumberReader = (cell, where) =>
    moneyReader([])(typeof cell === "string" ? cell.replace(/[,.](?=\d{3}\b)/g, "") : cell, where);
  return {
    years: numberIn(row, "simulated_years", wholeNumbers(1, MOST_YEARS), read),
    place: row.where("simulated_years"),
  };
}

/** Losses that state their unit or their currency have been multiplied out. */
export const isInCurrency = ({ unit, currency }: Losses): boolean => (unit ?? currency) !== undefined;

/**
 * The currency of a book with its tables. A table in another is refused, unless its line has a scale to convert it.
 * @param stated That of the book, or else of the renewal.
 */
export function currencyOfTables(
  lines: readonly { readonly name: string; readonly scale: number; readonly table?: Losses }[],
  stated: { readonly currency?: string; readonly by: string },
): string | undefined {
  let { currency, by } = stated;
  for (const { name, scale, table } of lines) {
    if (scale !== 1 || !table?.currency) continue;
    const both = oneCurrency(currency ?? table.currency, table.currency);
    if (both === undefined)
      throw badInputAt(
        table.name,
        `is in ${table.currency.toUpperCase()}, but ${by} is in ${currency?.toUpperCase()}. Convert them to one currency, ` +
          `or give ${name} the exchange rate under scale in book.`,
      );
    if (both !== currency) by = name;
    currency = both;
  }
  return currency;
}

/** One table for all the tabled lines, or else the table of each line, by its position in the book. */
export type LossesOfLines = Losses | readonly (Losses | undefined)[];

/**
 * @param years For each line, its simulated_years if it has any.
 * @param scales What each line's losses are multiplied by.
 * @param unit That of the book, to which a table that states its own unit or currency is brought.
 */
export function withTables(
  lines: readonly Line[],
  years: readonly (GivenYears | undefined)[],
  losses: LossesOfLines | undefined,
  scales: readonly number[],
  unit = 1,
): TabledLines {
  if (!losses || "key" in losses) return withTable(lines, years, losses, scales, unit);
  let all: TabledLines = { lines, notes: [], warnings: [] };
  for (const table of new Set(losses.filter((each) => each !== undefined))) {
    const own = years.map((each, line) => (losses[line] === table ? each : undefined));
    const next = withTable(all.lines, own, table, scales, unit);
    const owners = lines.flatMap(({ name }, line) => (own[line] ? name : [])).join(" and ");
    const named = (remark: string): string => `${owners}: ${remark}`;
    all = {
      lines: next.lines,
      notes: [...all.notes, ...next.notes.map(named)],
      warnings: [...all.warnings, ...next.warnings.map(named)],
    };
  }
  return all;
}

function withTable(
  lines: readonly Line[],
  years: readonly (GivenYears | undefined)[],
  losses: Losses | undefined,
  scales: readonly number[],
  unit: number,
): TabledLines {
  const tabled = [...lines.keys()].filter((line) => years[line]);
  const [first] = years.filter((each) => each !== undefined);
  if (!losses && !first) return { lines, notes: [], warnings: [] };
  if (!losses)
    throw badInputAt(first.place, "is given, but losses is empty. Give the year table as the last argument, losses.");
  if (!first)
    throw badInputAt(
      "losses",
      "is given, but no line of the book has simulated_years. Add that column, with the table's number of years.",
    );

  const positions = positionsOf(lines, tabled, losses);
  const readings = tabled.map((line) => {
    const given = years[line] as GivenYears;
    // The number of one sample's years and that of all samples' years are the same years.
    const yearsOf = (each: number): number => losses.yearsInAll(years[each] as GivenYears);
    const sharing = tabled.filter((other) => yearsOf(other) === yearsOf(line));
    const own = sharing.length < tabled.length ? sharing.map((each) => positions?.[each] ?? 0) : undefined;
    return losses.read(years[sharing[0]] ?? given, own);
  });
  const names = positions && losses.lines?.map((name, i) => lines[positions.indexOf(i)]?.name ?? name);
  const divisor = isInCurrency(losses) ? unit : 1;
  const factors = positions && names ? names.map((_, i) => scales[positions.indexOf(i)]) : [scales[tabled[0]]];
  const isMerged = !positions && (losses.lines?.length ?? 0) > 1;
  return {
    lines: lines.map((line, i) =>
      years[i] ? { ...line, losses: asInBook(readings[tabled.indexOf(i)], names, factors, divisor) } : line,
    ),
    notes: [
      ...new Set(readings.flatMap(({ notes }) => notes)),
      ...(isMerged
        ? [`All the rows are taken for ${lines[tabled[0]].name}, whatever their ${losses.lineColumn?.name}.`]
        : []),
    ],
    warnings: [...new Set(readings.flatMap(({ warnings }) => warnings))],
  };
}

/** Each tabled line's position among the lines of the losses. It is undefined if one line takes them all. */
function positionsOf(lines: readonly Line[], tabled: readonly number[], losses: Losses): number[] | undefined {
  const names = losses.lines ?? [];
  const positions = lines.map(({ name }, line) =>
    tabled.includes(line) ? names.findIndex((each) => asKey(each) === asKey(name)) : -1,
  );
  const namesAnyLine = lines.some(({ name }) => names.some((each) => asKey(each) === asKey(name)));
  if (tabled.length === 1 && !losses.lineColumn?.isSure && !namesAnyLine) return undefined;
  if (!losses.lineColumn)
    throw badInputAt(
      "losses",
      `has no column line, but the book has ${tabled.length} tabled lines. Add one, with each loss's line.`,
    );

  const stray = names.findIndex((_, position) => !positions.includes(position));
  if (stray >= 0) {
    const offered = tabled.map((line) => quoted(lines[line].name)).join(", ");
    throw badInputAt(
      losses.placeOfLine(stray),
      `is ${names[stray] === NO_LINE ? "empty" : `${quoted(names[stray])}, which is no line of the book with simulated_years`}. ` +
        `Give one of: ${offered}, or add the line to the book, or leave its rows out.`,
    );
  }
  const lacking = tabled.find((line) => positions[line] < 0);
  if (lacking === undefined) return positions;
  throw badInputAt(
    placeOfLine(lines[lacking]),
    `has simulated_years, but no row of losses is on that line. Its lines are ${names.map(quoted).join(", ")}.`,
  );
}

/** The same reading under the same names is the same table, with whatever has been computed for it. */
const known = perObject<ReadLosses, Map<string, LossTable>>(() => new Map());

/** @param scales One for each of the names, or else one for the whole table. */
function asInBook(
  reading: ReadLosses,
  names: readonly string[] | undefined,
  scales: readonly number[],
  divisor: number,
): LossTable {
  const { table } = reading;
  const key = JSON.stringify([names, scales, divisor]);
  const result =
    known(reading).get(key) ?? tableTimes({ ...table, lines: names, line: names && table.line }, scales, divisor);
  known(reading).clear();
  known(reading).set(key, result);
  return result;
}

/** @param scales One for each of the table's lines, or just one if it names none. */
export function tableTimes(table: LossTable, scales: readonly number[], divisor = 1): LossTable {
  if (divisor === 1 && scales.every((scale) => scale === 1)) return table;
  const converted = (amounts: Float64Array): Float64Array =>
    amounts.map((each, i) => (each * scales[table.line?.[i] ?? 0]) / divisor);
  return { ...table, amount: converted(table.amount), expense: table.expense && converted(table.expense) };
}
