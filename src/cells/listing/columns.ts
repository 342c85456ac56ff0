// Decides what each column of a listing holds, from its header and, where that is silent, from its cells.
import { badInput } from "../../core/refusal";
import { parseMoneyText } from "../../notation/money";
import { parseDateText } from "../date-text";
import type { Column, ListingSheet } from "./sheet";
import { yearIn } from "./times";
import { currencyOf, WORDS, wordsOf } from "./vocabulary";

export interface Roles {
  readonly date?: Column;
  readonly year?: Column;
  /** With `year`, where a date is spread over three columns. */
  readonly month?: Column;
  readonly day?: Column;
  readonly deductible?: Column;
  readonly limit?: Column;
  readonly censored?: Column;
  readonly currency?: Column;
  readonly claimNumber?: Column;
  /** A column of yearly rates, which makes the table one of possible events and not of claims. */
  readonly frequency?: Column;
  /** The columns that could be the amount. */
  readonly amounts: readonly Column[];
}

/** Without a header, whole numbers between these are taken for dates: they are the years 1970 to 2049. */
const [FIRST_LIKELY_DATE, LAST_LIKELY_DATE] = [25_569, 54_789];

const mostly = ({ sample }: Column, test: (cell: unknown) => boolean): boolean =>
  sample.filter(test).length > sample.length / 2;
const isAmount = (cell: unknown): boolean =>
  typeof cell === "number" || (typeof cell === "string" && parseMoneyText(cell) !== undefined);
const isDateText = (cell: unknown): boolean =>
  typeof cell === "string" && !/^\s*\d+\s*$/.test(cell) && parseDateText(cell) !== undefined;
const says = (column: Column, kind: keyof typeof WORDS): boolean => WORDS[kind].test(column.words);
const namesAnAmount = (column: Column): boolean =>
  (["incurred", "paid", "outstanding", "amount"] as const).some((kind) => says(column, kind));

export function findRoles({ columns }: ListingSheet): Roles {
  const left = new Set(columns);
  const take = (test: (column: Column) => boolean): Column[] =>
    [...left].filter((column) => test(column) && left.delete(column));
  const numeric = columns.filter((column) => mostly(column, isAmount));
  // Content alone makes a column a time only if another is there to be the amount.
  const unnamed = (column: Column): boolean =>
    column.words === "" && numeric.some((other) => other !== column && left.has(other));

  const [month] = take(
    (column) => /^(month|monat|mois|mes)$/.test(column.words) && mostly(column, (cell) => Number(cell) <= 12),
  );
  const [day] = take(
    (column) => /^(day|tag|jour|dia)$/.test(column.words) && mostly(column, (cell) => Number(cell) <= 31),
  );
  const years = take((column) =>
    says(column, "year") || says(column, "date") || says(column, "period")
      ? mostly(column, (cell) => yearIn(cell, says(column, "year")) !== undefined && !isDateText(cell))
      : unnamed(column) && column.sample.every((cell) => yearIn(cell, false) !== undefined),
  );
  const dates = take(
    (column) =>
      mostly(column, isDateText) ||
      (says(column, "date") &&
        !/\bto date\b|\b(amount|cost|incurred|limit|deductible|per)\b/.test(column.words) &&
        mostly(column, (cell) => Number(cell) > 0 || /\d[-/.]\d+[-/.]\d/.test(String(cell)))) ||
      (unnamed(column) &&
        column.sample.every(
          (cell) => Number.isInteger(cell) && Number(cell) >= FIRST_LIKELY_DATE && Number(cell) < LAST_LIKELY_DATE,
        )),
  );
  const [date, year] = [nearestToLoss(dates), nearestToLoss(years)];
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
      (column) => !says(column, "otherLimit"),
    );
  const [deductible, limit] = [term("deductible"), term("limit")];
  const [frequency] = take((column) => says(column, "frequency"));
  const identifiers = take((column) => says(column, "identifier") || (numeric.length > 1 && isRowNumber(column)));
  take((column) => says(column, "notAnAmount") && !says(column, "incurred"));
  take((column) => says(column, "share") && !namesAnAmount(column));
  return {
    // A date of report or payment gives way to a year of loss.
    date: date && year && closeness(date) < 0 && closeness(year) >= 0 ? undefined : date,
    year,
    ...(month && day && year && !date && { month, day }),
    deductible,
    limit,
    censored,
    currency,
    claimNumber: identifiers.find((column) => says(column, "ofClaim")),
    frequency,
    amounts: numeric.filter((column) => left.has(column)),
  };
}

/** 1 for the time of the loss, −1 for that of another event in the claim's life, and 0 if the header does not say. */
export function closeness(column: Column): number {
  return says(column, "ofOtherEvent") ? -1 : says(column, "ofLoss") ? 1 : 0;
}

function nearestToLoss(columns: readonly Column[]): Column | undefined {
  return columns.filter((column) => !says(column, "notOfClaim")).sort((a, b) => closeness(b) - closeness(a))[0];
}

/** Whether the cells are whole numbers that rise by one steady step, as a count of the rows does. */
function isRowNumber({ sample }: Column): boolean {
  const step = Number(sample[1]) - Number(sample[0]);
  return step > 0 && sample[0] === 1 && sample.every((cell, i) => cell === 1 + i * step);
}

/**
 * The columns whose sum is the amount of a claim. Incurred comes first, then any other name for a claim's size, then
 * paid plus outstanding. Two columns with an equal title to it are refused.
 * @param named A header, several joined by +, or a column's number.
 */
export function chooseAmount(sheet: ListingSheet, { amounts }: Roles, named?: string): Column[] {
  if (named !== undefined) return columnsNamed(sheet, amounts, named);
  if (amounts.length === 0)
    throw badInput("It has no column of amounts. Select the whole listing, or name the column in amount.", "listing");
  if (amounts.length === 1) return [...amounts];
  const whole = amounts.filter(
    (column) => !says(column, "part") && !(says(column, "expense") && !/\b(incl\w*|and|plus)\b/.test(column.words)),
  );
  const [incurred, paid, outstanding] = (["incurred", "paid", "outstanding"] as const).map((kind) =>
    whole.filter((column) => says(column, kind)),
  );
  // A column headed only "Claim" may as well hold the claims' numbers.
  const others = whole.filter(
    (column) =>
      says(column, "amount") && ![...paid, ...outstanding].includes(column) && !/^claims?$/.test(column.words),
  );
  for (const rivals of [incurred, others]) {
    if (rivals.length === 1) return rivals;
    if (rivals.length > 1) throw unsettled(amounts);
  }
  if (paid.length === 1 && outstanding.length <= 1) return [...new Set([...paid, ...outstanding])];
  if (whole.length === 1) return whole;
  throw unsettled(amounts);
}

const listOf = (columns: readonly Column[]): string =>
  columns
    .slice(0, 20)
    .map(({ name }) => name.slice(0, 60))
    .join(", ");

function unsettled(amounts: readonly Column[]) {
  return badInput(
    `The headers do not settle which column holds the amounts. Name one of: ${listOf(amounts)}.`,
    "amount",
  );
}

function columnsNamed({ columns }: ListingSheet, amounts: readonly Column[], named: string): Column[] {
  const key = (text: string): string => wordsOf(text).replaceAll(" ", "");
  const find = (text: string): Column | undefined => {
    const exact = columns.filter(({ name }) => name === text.trim());
    const matches = exact.length > 0 ? exact : columns.filter(({ name }) => key(name) === key(text));
    if (matches.length < 2)
      return matches[0] ?? columns.find(({ index }) => [`${index + 1}`, `column${index + 1}`].includes(key(text)));
    const numbers = matches.map(({ index }) => index + 1).join(" or ");
    throw badInput(`Several columns have this header. Give the number of one: ${numbers}.`, "amount");
  };
  const whole = find(named);
  const parts = whole ? [whole] : named.split("+").map(find);
  if (parts.every((part) => part !== undefined)) return parts;
  throw badInput(
    `The listing has no such column. Name one of: ${listOf(amounts.length > 0 ? amounts : columns)}.`,
    "amount",
  );
}
