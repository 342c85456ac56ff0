// Reads the claims of a listing, each with its time and its policy's terms, and says what was assumed on the way.
import type { ListedClaim } from "../../core/fitting/listing/experience";
import { counted } from "../../core/fitting/listing/warnings";
import { badInput, badInputAt, caught, Refusal } from "../../core/refusal";
import { parseMoneyText } from "../../notation/money";
import { checkDayOrder, checkDays } from "../dates";
import { moneyReader, type NumberReader } from "../numbers";
import { maybeEmpty, show } from "../range";
import { closeness, type Roles } from "./columns";
import { readRows, type Rows } from "./rows";
import type { Column, ListingSheet } from "./sheet";
import { readTimes, type When } from "./times";
import { currencyOf, WORDS, wordsOf } from "./vocabulary";

export interface ListingClaims extends Rows {
  readonly claims: readonly ListedClaim[];
  readonly amountName: string;
  readonly currency?: string;
  readonly statedThreshold?: number;
  /** The claims' dates, if they came as numbers, whose meaning depends on the workbook's date system. */
  readonly numericDates?: readonly number[];
  /** What was assumed, and what gives cause for doubt, in sentences. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const NO_TERM = /^\s*(?:unlimited|unl\.?|none|nil|no limit|n\/?a|[-–—]+)\s*$/i;
const YES = /^\s*(?:1|true|y|yes|x|ja|oui|si|censored|capped)\s*$/i;
const NO = /^\s*(?:0|false|n|no|nein|non|-)\s*$/i;

export function readClaims(sheet: ListingSheet, roles: Roles, amountColumns: readonly Column[]): ListingClaims {
  if (roles.frequency && !roles.date && !roles.year) {
    throw badInput(
      `It has a column ${roles.frequency.name} and no dates, so it is a table of possible events and not of claims. Use RE.ELT.`,
      "listing",
    );
  }
  const { range, first, place } = sheet;
  const moneyColumns = [...amountColumns, roles.deductible, roles.limit].filter((column) => column !== undefined);
  const read = moneyReader(range.slice(first).map((row) => moneyColumns.map(({ index }) => row[index])));
  const found = readRows(sheet, roles, amountColumns, read);
  const { rows, amounts } = found;
  const { times, coarse } = withoutCoarseDates(
    readTimes(sheet, roles, rows),
    (i) => roles.date && range[rows[i]][roles.date.index],
  );
  if (found.negativesLeftOut > rows.length)
    throw badInput(
      "Most of its amounts are negative. If claims are booked as negative amounts, change their sign.",
      "listing",
    );
  const isNet = roles.deductible !== undefined && amountColumns.some(({ words }) => WORDS.netOfDeductible.test(words));
  const claims = rows.map((row, i): ListedClaim => {
    const [deductible, limit] = [termIn(sheet, row, roles.deductible, read), termIn(sheet, row, roles.limit, read)];
    if (roles.limit && limit !== undefined && limit <= (deductible ?? 0))
      throw badInputAt(
        place(row, roles.limit),
        `is ${limit}, which is not above the deductible. Measure both from the ground up.`,
      );
    return {
      amount: amounts[i] + (isNet ? (deductible ?? 0) : 0),
      time: times[i].time,
      date: times[i].date,
      deductible,
      limit,
      censored: flagIn(sheet, row, roles.censored),
    };
  });

  const amountName = amountColumns.map(({ name }) => name).join(" + ");
  const unused = roles.amounts.filter((column) => !amountColumns.includes(column)).map(({ name }) => name.slice(0, 60));
  const timeColumn = roles.date ?? roles.year;
  const isPaidOnly = amountColumns.every(
    ({ words }) => WORDS.paid.test(words) && !WORDS.outstanding.test(words) && !WORDS.incurred.test(words),
  );
  const repeats = roles.claimNumber ? repeatsIn(rows.map((row) => range[row][roles.claimNumber?.index ?? 0])) : 0;
  const isNumeric = roles.date && rows.some((row) => typeof range[row][roles.date?.index ?? 0] === "number");
  return {
    ...found,
    claims,
    amountName,
    currency: soleCurrency(sheet, roles, amountColumns, rows),
    statedThreshold: statedThreshold(sheet),
    numericDates: isNumeric ? times.flatMap(({ date }) => date ?? []) : undefined,
    notes: sentences(
      (unused.length > 0 || amountColumns.length > 1) &&
        `The amounts are those of ${amountName}${unused.length > 0 ? `, not of ${unused.slice(0, 10).join(", ")}` : ""}.`,
      timeColumn !== undefined && closeness(timeColumn) < 0 && `${timeColumn.name} is taken for the time of the loss.`,
      isNet && "The amounts are net of the deductibles, which are added back.",
      coarse && "The dates give only the week, month or year of each claim, so clustering is not tested.",
    ),
    warnings: sentences(
      isPaidOnly &&
        "The amounts are paid amounts, so open claims are understated. Use incurred amounts if you have them.",
      found.negativesLeftOut > 0 &&
        `${counted(found.negativesLeftOut, "negative amount is", "negative amounts are")} left out. Net any recovery against its claim.`,
      repeats > 0 &&
        `${counted(repeats, "row repeats", "rows repeat")} an earlier claim number, and each row counts as a claim. Combine the rows of one claim.`,
    ),
  };
}

export function sentences(...candidates: (string | false)[]): string[] {
  return candidates.filter((sentence) => sentence !== false);
}

/** Dates that stand only for a week, a month or a year would pass for clustering, so only their years are kept. */
function withoutCoarseDates(times: When[], cellAt: (index: number) => unknown): { times: When[]; coarse: boolean } {
  const dated = [...times.keys()].filter((i) => times[i].date !== undefined);
  const dates = dated.map((i) => times[i].date as number);
  if (dates.length === 0) return { times, coarse: false };
  checkDayOrder(dates, (i) => cellAt(dated[i]), "listing");
  const coarse = caught(() => checkDays(dates, (i) => cellAt(dated[i]), "listing")) instanceof Refusal;
  return { times: coarse ? times.map(({ time }) => ({ time })) : times, coarse };
}

/** A claim's deductible or limit. An empty cell or a 0 means that it has none. */
function termIn(
  { range, place }: ListingSheet,
  row: number,
  column: Column | undefined,
  read: NumberReader,
): number | undefined {
  const cell = column && range[row][column.index];
  if (!column || maybeEmpty(cell) || (typeof cell === "string" && NO_TERM.test(cell))) return undefined;
  const amount = read(cell, () => place(row, column));
  if (amount >= 0 && !(typeof cell === "string" && cell.includes("%"))) return amount || undefined;
  throw badInputAt(place(row, column), `is ${show(cell)}. Give an amount of 0 or more, or leave it empty.`);
}

function flagIn({ range, place }: ListingSheet, row: number, column?: Column): boolean {
  const cell = column && range[row][column.index];
  if (!column || maybeEmpty(cell) || NO.test(String(cell))) return false;
  if (YES.test(String(cell))) return true;
  throw badInputAt(
    place(row, column),
    `is ${show(cell)}. Give 1 or yes for a claim that was cut off at a limit, and otherwise 0.`,
  );
}

function repeatsIn(cells: readonly unknown[]): number {
  const given = cells.filter((cell) => !maybeEmpty(cell));
  return given.length - new Set(given).size;
}

/**
 * The currency of the amounts, if the listing names one, and a refusal if it names several. Where the header of the
 * amounts names a currency beside amounts in the original ones, the column of currencies is about those others.
 */
function soleCurrency(
  { range, place }: ListingSheet,
  roles: Roles,
  amountColumns: readonly Column[],
  rows: readonly number[],
): string | undefined {
  const currencyIn = ({ words }: Column): string | undefined => words.split(" ").map(currencyOf).find(Boolean);
  const [amount] = amountColumns;
  const [headed, column] = [currencyIn(amount), roles.currency];
  if (!column) {
    const text = amount.sample.find((cell) => typeof cell === "string" && parseMoneyText(cell)?.currency);
    return headed ?? (typeof text === "string" ? currencyOf(parseMoneyText(text)?.currency ?? "") : undefined);
  }
  const isConverted =
    WORDS.original.test(column.words) || roles.amounts.some((other) => currencyIn(other) === undefined);
  if (headed && isConverted) return headed;
  const spellings = new Map<unknown, string>();
  let sole: string | undefined;
  for (const row of rows) {
    const cell = range[row][column.index];
    if (maybeEmpty(cell)) continue;
    if (!spellings.has(cell)) spellings.set(cell, spellingOf(String(cell)));
    sole ??= spellings.get(cell);
    if (spellings.get(cell) !== sole)
      throw badInputAt(
        place(row, column),
        `is ${show(cell)}, but an earlier claim is in ${sole}. Convert the amounts to one currency.`,
      );
  }
  return sole ?? headed;
}

/** One spelling for each currency, also for one that is not known by its code. */
function spellingOf(text: string): string {
  const words = wordsOf(text.toLowerCase());
  return currencyOf(text) ?? currencyOf(words) ?? words.toUpperCase().slice(0, 20);
}

/** The threshold in a title such as "Large losses over EUR 250,000". */
function statedThreshold({ titles }: ListingSheet): number | undefined {
  const text = titles
    .map((row) =>
      row
        .filter((cell) => !maybeEmpty(cell))
        .join(" ")
        .slice(0, 300),
    )
    .join("\n");
  const stated =
    /(?:\b(?:over|above|exceeding|excess(?: of)?|xs|threshold|than)\b|[>≥]=?)\D{0,8}(\d(?:[\d.,']| \d{3})*(?<=\d)(?: ?(?:k|m|bn)\b)?)/i.exec(
      text,
    );
  const readings = Object.values((stated && parseMoneyText(stated[1])?.readings) ?? {});
  return readings.length > 0 ? Math.max(...readings) : undefined;
}
