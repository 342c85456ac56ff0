// Reads a year-event loss table. It may have a million rows, so a cell that holds a plain number is taken as it is.
import { lazy, perValue } from "../../core/memo";
import { badInputAt } from "../../core/refusal";
import { readHeader } from "../header-text";
import { listOf, notUsed, sentences } from "../listing/names";
import { codeOf, isNil, keyOf, type Column, type ListingSheet } from "../listing/sheet";
import { factorTo, scaled, statedUnit } from "../listing/units";
import { moneyReader } from "../numbers";
import { errorCode, isEmpty, maybeEmpty, show } from "../range";
import { agrees } from "../table-totals";
import { hasOwnUnit } from "../table-units";
import { inOrder, type Entries, type Found } from "./entries";
import { eventsOn } from "./events";
import { linesOn } from "./lines";
import { countByWeight } from "./period-weight";
import { holdsMeans, isFromOasis, rivalAmounts, yearInText, type YearColumns } from "./year-columns";
import { firstRows, yearRows } from "./year-rows";
import { beyondOneYear, timesOn } from "./year-times";

const MOST_YEAR = 2 ** 31 - 1;

export function readYearTable(sheet: ListingSheet, columns: YearColumns, isModel: boolean): Found {
  const { rows: all, set, samples, areMeans, notes, warnings } = yearRows(sheet, columns);
  const { rows, total } = withoutBareTotal(sheet, columns, all);
  if (rows.length === 0)
    throw badInputAt(sheet.place(0, columns.year).argument, "holds no losses. Select the whole table.");
  const unit = statedUnit(sheet, columns.amount)?.size;
  const year = yearsOn(sheet, columns.year, rows);
  const time = timesOn(sheet, columns, rows);
  const lines = columns.line && linesOn(sheet, columns.line, rows);
  const { alae, model, event, weight } = columns;
  // Verisk numbers the events of each model from 1, and in Oasis an event may occur twice in a period.
  const hasModels = model && firstRows(sheet, model, rows).size > 1;
  const apart = hasModels ? (i: number) => keyOf(sheet.range[rows[i]][model.index]) : undefined;
  const entries = inOrder({
    row: rows,
    year,
    set: set?.subarray(0, rows.length),
    time,
    amount: amountsOn(sheet, columns.amount, rows, unit ?? 1),
    expense: alae && amountsOn(sheet, alae, rows, (unit ?? 1) * factorTo(sheet, columns.amount, alae)),
    line: lines?.line,
    event: event && eventsOn(sheet, event, rows, apart),
  });
  const repeated = isFromOasis(columns) ? separateOccurrences(entries) : undefined;

  const used = Object.values(columns);
  const rivals = rivalAmounts(sheet, used);
  const unused = sheet.columns.filter((column) => column.sample.length > 0 && !used.includes(column));
  const last = isModel ? year.reduce((most, each) => Math.max(most, each), 0) : 1;
  const stated = weight && countByWeight(sheet, weight, rows, last);
  const blank = entries.row.find(
    (row, i) => entries.amount[i] === 0 && isEmpty(sheet.range[row][columns.amount.index]),
  );
  const again = columns.claim && repeatedClaim(sheet, columns.claim, entries);
  const late = beyondOneYear(entries);
  const currency = columns.currency?.sample[0];
  return {
    sheet,
    entries,
    lines: lines?.lines,
    samples,
    numbering: isModel ? "model" : "calendar",
    stated,
    columns: { ...columns, time: columns.year, event },
    unit,
    currency: readHeader(columns.amount.name).unit.currency ?? readHeader(currency).unit.currency,
    notes: sentences(
      ...notes,
      weight && !stated && `Every ${weight.name} is the same, and does not give the number of years.`,
      total !== undefined && `Row ${total + 1} adds up the others, so it is left out as a total.`,
      notUsed(unused),
    ),
    warnings: sentences(
      ...warnings,
      rivals.length > 0 &&
        `The amounts are those of ${columns.amount.name}, not of ${listOf(rivals)} (row ${sheet.first}). To use another column, head it amount.`,
      (areMeans || holdsMeans(columns)) &&
        "The amounts are each event's mean, without the spread about it, so high layers and rare years are understated. Use sampled losses if you have them.",
      blank !== undefined && `Row ${blank + 1} has no ${columns.amount.name}. It and any like it count as no loss.`,
      late !== undefined &&
        `Row ${late + 1} is dated a year or more after another loss of its ${columns.year.name}, and both count in one year. If a period runs over several years, keep only its first.`,
      again !== undefined &&
        `Row ${again + 1} repeats a claim's number within its year, and each row counts as a claim of its own. Add up the rows of one claim.`,
      repeated !== undefined &&
        `Row ${repeated + 1} repeats the period, date, event and sample of an earlier row, and counts as a further event. If the table holds two perspectives, keep one.`,
    ),
  };
}

/** The first row whose claim number has come before in its year. */
function repeatedClaim({ range }: ListingSheet, column: Column, { row, year, set }: Entries): number | undefined {
  const seen = new Set<string>();
  return row.find((each, i) => {
    if (year[i] !== year[i - 1] || set?.[i] !== set?.[i - 1]) seen.clear();
    const code = codeOf(range[each][column.index]);
    return code !== "" && seen.size === seen.add(code).size;
  });
}

/** A last row with no year is a total if it adds up the others. */
function withoutBareTotal(sheet: ListingSheet, { year, amount }: YearColumns, rows: Int32Array) {
  const last = rows[rows.length - 1];
  if (rows.length < 3 || !maybeEmpty(sheet.range[last][year.index])) return { rows };
  const amounts = amountsOn(sheet, amount, rows, 1);
  const others = amounts.subarray(0, -1).reduce((sum, each) => sum + each, 0);
  return agrees(amounts[rows.length - 1], others, 1e-5) ? { rows: rows.subarray(0, -1), total: last } : { rows };
}

function yearsOn({ range, place }: ListingSheet, column: Column, rows: Int32Array): Int32Array {
  const ofText = perValue(yearInText);
  return rows.map((row) => {
    const cell = range[row][column.index];
    const year = typeof cell === "string" ? ofText(cell) : cell;
    if (typeof year === "number" && Number.isInteger(year) && year >= 0 && year <= MOST_YEAR) return year;
    const remedy = errorCode(cell) ? "Mend that cell first." : "Give the number of this loss's year, from 1.";
    throw badInputAt(place(row, column), `is ${show(cell)}${isEmpty(cell) ? "" : ", which is no year"}. ${remedy}`);
  });
}

function amountsOn({ range, place }: ListingSheet, column: Column, rows: Int32Array, unit: number): Float64Array {
  const { index } = column;
  const read = lazy(() => moneyReader([Array.from(rows, (row) => range[row][index])]));
  const amountOf = (cell: unknown, row: number): number => {
    if (isNil(cell)) return 0;
    const isRate = typeof cell === "string" && cell.includes("%");
    const amount = read()(cell, () => place(row, column));
    if (amount >= 0 && !isRate) return unit === 1 || hasOwnUnit(cell) ? amount : scaled(amount, unit);
    throw badInputAt(place(row, column), `is ${show(cell)}. Give an amount of 0 or more.`);
  };
  const amounts = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const cell = range[rows[i]][index];
    const isPlain = typeof cell === "number" && cell >= 0 && cell < Infinity;
    amounts[i] = isPlain ? (unit === 1 ? cell : scaled(cell, unit)) : amountOf(cell, rows[i]);
  }
  return amounts;
}

/**
 * Makes each of Oasis's rows an event of its own, apart from those of one event at one time on different lines.
 * @returns The first row that repeats another in everything but its loss.
 */
function separateOccurrences({ event, year, set, time, line, row }: Entries): number | undefined {
  if (!event) return undefined;
  const codes = event.slice();
  const lastOf = new Int32Array(codes.reduce((most, each) => Math.max(most, each), 0) + 1).fill(-1);
  let repeated: number | undefined;
  for (let i = 0; i < codes.length; i++) {
    if (codes[i] < 0) continue;
    const before = lastOf[codes[i]];
    const isSame =
      before >= 0 && year[before] === year[i] && set?.[before] === set?.[i] && time?.[before] === time?.[i];
    const isRepeat = isSame && line?.[before] === line?.[i];
    if (isRepeat) repeated ??= row[i];
    event[i] = isSame && !isRepeat ? event[before] : i;
    lastOf[codes[i]] = i;
  }
  return repeated;
}
