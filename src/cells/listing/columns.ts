// Sorts the columns of a listing by what they could hold, from their headers and, where those are silent, from their cells.
import { parseDateText } from "../date-text";
import { LAST_YEAR } from "../years";
import { COLUMN_SETTINGS, isNone, type Basis, type ColumnSetting } from "./basis";
import { isLikelyDate } from "./moments";
import { requireColumn } from "./names";
import { isAmount, mostly, type Column, type ListingSheet } from "./sheet";
import { findRuns, type Source } from "./sources";
import { stampsOfCells } from "./stamps";
import { currencyOf, namesAnAmount, says } from "./vocabulary";
import { yearIn, yearPairIn } from "./year-text";

/** The columns that their own headers and cells are enough to place. */
export interface PlainRoles {
  readonly deductible?: Column;
  readonly limit?: Column;
  readonly censored?: Column;
  readonly currency?: Column;
  readonly event?: Column;
  readonly alae?: Column;
  readonly valuation?: Column;
  /** A column of yearly rates, which makes the table one of possible events and not of claims. */
  readonly frequency?: Column;
}

export interface Candidates {
  readonly roles: PlainRoles;
  /** The columns that `basis` names. */
  readonly given: Partial<Record<ColumnSetting, Column>>;
  readonly dates: readonly Column[];
  readonly years: readonly Column[];
  /** With a year, where a date is spread over three columns. */
  readonly month?: Column;
  readonly day?: Column;
  readonly identifiers: readonly Column[];
  /** The columns that could be the amount, one by one and as runs of valuations. */
  readonly amounts: readonly Column[];
  readonly runs: readonly Source[];
  /** Columns of text, and of numbers that are no amounts. */
  readonly others: readonly Column[];
}

const isDateText = (cell: unknown): boolean =>
  typeof cell === "string" && !/^\s*\d+\s*$/.test(cell) && !yearPairIn(cell) && parseDateText(cell) !== undefined;

export const holdsYears = (column: Column, short: boolean): boolean =>
  mostly(column, (cell) => yearIn(cell, short) !== undefined && !isDateText(cell));

export function findCandidates(sheet: ListingSheet, basis: Basis): Candidates {
  const ignored = (basis.ignore ?? []).map((setting) => requireColumn(sheet, setting));
  const columns = sheet.columns.filter((column) => !ignored.includes(column));
  const given = givenColumns(sheet, basis);
  const left = new Set(columns.filter((column) => !Object.values(given).includes(column)));
  const take = (test: (column: Column) => boolean): Column[] =>
    [...left].filter((column) => test(column) && left.delete(column));
  /** A guess that is overruled still keeps its column from passing for an amount. */
  const unlessGiven = (setting: ColumnSetting, guess?: Column): Column | undefined =>
    basis[setting] ? given[setting] : guess;
  const numeric = columns.filter((column) => mostly(column, isAmount));
  // Content alone makes a column a time only if another is there to be the amount.
  const unnamed = (column: Column): boolean =>
    column.words === "" && numeric.some((other) => other !== column && left.has(other));

  const runs = isNone(basis.valuation) ? [] : findRuns([...left]);
  take((column) => runs.some((run) => run.columns.includes(column)));
  const valuations = take(isValuation);
  const events = take((column) => isEvent(column, numeric));
  const [month] = take(
    (column) => /^(month|monat|mois|mes)$/.test(column.words) && mostly(column, (cell) => Number(cell) <= 12),
  );
  const [day] = take(
    (column) => /^(day|tag|jour|dia)$/.test(column.words) && mostly(column, (cell) => Number(cell) <= 31),
  );
  const years = take((column) =>
    says(column, "year", "date", "period")
      ? holdsYears(column, says(column, "year"))
      : (unnamed(column) && column.sample.every((cell) => yearIn(cell, false) !== undefined)) ||
        (!says(column, "identifier", "ofClaim") && mostly(column, isRunOfYears)),
  );
  const dates = take((column) => holdsDates(column) || (unnamed(column) && column.sample.every(isLikelyDate)));
  const [currency] = take(
    (column) =>
      column.sample.length > 0 &&
      !mostly(column, isAmount) &&
      (says(column, "currency") ||
        mostly(column, (cell) => typeof cell === "string" && currencyOf(cell) !== undefined)),
  );
  const [censored] = take((column) => says(column, "censored") && !mostly(column, (cell) => Number(cell) > 1));
  const term = (kind: "deductible" | "limit"): Column | undefined =>
    take((column) => says(column, kind) && !(namesAnAmount(column) && says(column, "relation"))).find(
      (column) => !says(column, "otherLimit") && !describesTerm(column),
    );
  const deductible = unlessGiven("deductible", term("deductible"));
  const limit = unlessGiven("limit", term("limit"));
  const [frequency] = take((column) => says(column, "frequency"));
  const identifiers = take((column) => says(column, "identifier") || (numeric.length > 1 && isRowNumber(column)));
  const notAmounts = take(
    (column) =>
      (says(column, "notAnAmount") && !says(column, "incurred") && !isPaidThisPeriod(column)) ||
      (says(column, "share") && !namesAnAmount(column)),
  );
  const amounts = take((column) => numeric.includes(column));
  return {
    roles: {
      deductible,
      limit,
      censored,
      currency,
      frequency,
      event: unlessGiven("event", events.find((column) => says(column, "identifier")) ?? events[0]),
      alae: unlessGiven("alae", expensesAmong(amounts)),
      valuation: unlessGiven("valuation", valuations[0]),
    },
    given,
    dates,
    years,
    month,
    day,
    identifiers,
    amounts,
    runs,
    others: [...notAmounts, ...left],
  };
}

function givenColumns(sheet: ListingSheet, basis: Basis): Candidates["given"] {
  return Object.fromEntries(
    COLUMN_SETTINGS.flatMap((name) => {
      const setting = basis[name];
      return !setting || name === "amount" || isNone(setting) ? [] : [[name, requireColumn(sheet, setting)]];
    }),
  );
}

function holdsDates(column: Column): boolean {
  const { words, sample } = column;
  if (mostly(column, isDateText)) return true;
  if (!says(column, "date") || /\bto date\b|\b(amount|cost|limit|deductible|per)\b/.test(words)) return false;
  // "Date incurred" holds dates, but "Incurred at valuation date" and "Occurrence period" do not.
  if (/\b(incurred|period|time)\b/.test(words) && !mostly(column, isLikelyDate))
    return !says(column, "incurred") && mostly(column, (cell) => Number(cell) > LAST_YEAR);
  // A claim's description may stand under its date, on a row of its own.
  const isWords = (cell: unknown): boolean => /\p{L}{3}.*\s\p{L}{3}/u.test(String(cell));
  const dated = sample.filter((cell) => Number(cell) > 0 || /\d[-/.]\d+[-/.]\d/.test(String(cell))).length;
  return dated > sample.filter((cell) => !isWords(cell)).length / 2 && dated > sample.length / 5;
}

/** Whether a column gives the kind or the code of a deductible or a limit, and not its amount. */
function describesTerm({ words, sample }: Column): boolean {
  const isWord = (cell: unknown): boolean => typeof cell === "string" && !/\d|unlimited|none/i.test(cell);
  return /\b(code|type|basis|flag|indicator)$/.test(words) || (sample.length > 0 && sample.every(isWord));
}

const isPaidThisPeriod = (column: Column): boolean => says(column, "paid") && says(column, "thisPeriod");

function isValuation(column: Column): boolean {
  if (!says(column, "valuation")) return false;
  if (namesAnAmount(column) && !says(column, "date", "year", "period")) return false;
  if (says(column, "reported") || /\b(incurred|to date|factor|settle\w*)\b/.test(column.words)) return false;
  const stamps = stampsOfCells(column.sample);
  return stamps.filter((stamp) => stamp && (!stamp.isAge || Number.isInteger(stamp.at))).length > stamps.length / 2;
}

function isEvent(column: Column, numeric: readonly Column[]): boolean {
  if (!says(column, "event") || says(column, "year", "limit", "deductible", "notAnAmount")) return false;
  if (mostly(column, isDateText) || /\b(date|dt|day|type)\b/.test(column.words)) return false;
  if (column.sample.length > 0 && column.sample.every((cell) => /^(y|n|yes|no|true|false|x|1)$/i.test(String(cell))))
    return false;
  const isBare =
    /^(loss |cat )?(event|cat|catastrophe)( name)?$/.test(column.words) &&
    numeric.some((other) => other !== column && namesAnAmount(other));
  return says(column, "identifier") || !numeric.includes(column) || isBare;
}

function isRunOfYears(cell: unknown): boolean {
  return /^\s*\d{4}\D{1,4}\d{4}\s*$/.test(String(cell)) && (yearPairIn(cell)?.last ?? Infinity) < 2100;
}

/** Whether a column holds expenses alone, unlike "Loss incl. ALAE". */
export const isExpense = (column: { readonly words: string }): boolean =>
  says(column, "expense") && !/\b(incl\w*|excl\w*|and|plus)\b/.test(column.words);

function expensesAmong(amounts: readonly Column[]): Column | undefined {
  const expenses = amounts.filter((column) => isExpense(column) && !/\bulae\b/.test(column.words));
  const whole = expenses.filter((column) => !says(column, "paid", "outstanding"));
  return amounts.length > 1 && whole.length < 2
    ? (whole[0] ?? (expenses.length === 1 ? expenses[0] : undefined))
    : undefined;
}

/** Whether the cells are whole numbers that rise by one steady step, as a count of the rows does. */
function isRowNumber({ sample }: Column): boolean {
  const step = Number(sample[1]) - Number(sample[0]);
  return step > 0 && sample[0] === 1 && sample.every((cell, i) => cell === 1 + i * step);
}
