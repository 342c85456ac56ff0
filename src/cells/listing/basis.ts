// The settings that say how to read a listing and what to fit to it, as separate arguments or as the block `basis`.
import { finiteDomain, NON_NEGATIVE, POSITIVE, type Domain } from "../../core/domains";
import { FITTED_FAMILIES } from "../../core/fitting/severity";
import { INFLATION } from "../../core/indexation";
import { badInputAt, type Place } from "../../core/refusal";
import { specFor } from "../../notation/read";
import { dateOfDay } from "../date-text";
import { dateReader, type WindowEnd } from "../dates";
import { whole } from "../listing-parameters";
import { isNumeric } from "../numbers";
import { eachCell, mapParameter, optional, type Parameter } from "../parameter";
import { maybeEmpty, show, type Range } from "../range";
import { readSettings, type Setting, type Settings } from "../settings";
import { asKey, choice, money, number } from "../value-parameters";
import { FIRST_YEAR, LAST_YEAR, timeOfDate } from "../years";
import { yearIn } from "./year-text";

/** The header or the number of a column. */
export function columnName(help: string): Parameter<string> {
  const read = (cell: unknown, where: () => Place): string => {
    if (typeof cell === "string" || Number.isInteger(cell)) return String(cell);
    throw badInputAt(where(), `is ${show(cell)}. Give the header of a column, or its number.`);
  };
  return {
    kind: "text",
    help,
    cases: (range, name, fallback) => eachCell(range, name, { help, fallback, read, isBlank: maybeEmpty }),
  };
}

export interface PeriodEnd extends WindowEnd {
  /** The instant at which the period starts or ends, as a calendar year with a fraction. */
  readonly time: number;
}

/** The first or the last year or day of a period, which includes the whole of it. */
export function periodEnd(side: "first" | "last", help: string): Parameter<PeriodEnd> {
  const after = side === "last" ? 1 : 0;
  const cases: Parameter<PeriodEnd>["cases"] = (range, name, fallback) => {
    const readDate = dateReader(range);
    const read = (cell: unknown, where: () => Place): PeriodEnd => {
      const year = isNumeric(cell) ? yearIn(cell, true) : undefined;
      if (year !== undefined)
        return { time: year + after, date: dateOfDay(year + after, 1, 1) - after, absolute: true };
      const date = Math.floor(readDate(cell, where));
      const time = timeOfDate(date + after);
      if (time >= FIRST_YEAR && time <= LAST_YEAR) return { time, date, absolute: !isNumeric(cell) };
      throw badInputAt(
        where(),
        `is ${show(cell)}, which is no likely date or year. Give a date, or a year such as 2020.`,
      );
    };
    return eachCell(range, name, { help, fallback, read, isBlank: maybeEmpty });
  };
  return { kind: "date", help, cases };
}

const CAP: Domain = { ...NON_NEGATIVE, contains: (amount) => amount >= 0 };
const YEARS = finiteDomain("from 0.01 to 100,000", (years) => years === 0 || (years >= 0.01 && years <= 1e5));

/** Some Excel builds send an empty cell as 0. */
const unlessZero = (value: number): number | undefined => value || undefined;

/** The settings that FIT_LISTING also takes as arguments. */
export const FIT_SETTINGS = {
  max_claim: mapParameter(
    money(CAP, "The largest possible claim, at next year's prices. It caps the severity."),
    unlessZero,
  ),
  threshold: money(NON_NEGATIVE, "The reporting threshold, or 0 for none. Leave it out to have it found."),
  from: periodEnd("first", "The first year or day of the period. Leave it out to have it found."),
  to: periodEnd("last", "The last year or day of the period. Leave it out to have it found."),
  years: mapParameter(
    number(YEARS, "The number of years that the listing covers, if it has no dates or years."),
    unlessZero,
  ),
  family: choice(
    FITTED_FAMILIES,
    "A family for the severity. Leave it out for one that is chosen for its tail.",
    (key) => key === "pareto" && specFor(key, "loss"),
  ),
  inflation: number(
    INFLATION,
    "The rate a year that brings the claims and their terms to next year's prices: 0.04 is 4%.",
  ),
};

/** The settings that name a column. */
export const COLUMN_SETTINGS = [
  "amount",
  "date",
  "claim",
  "valuation",
  "reported",
  "event",
  "deductible",
  "limit",
  "alae",
] as const;
export type ColumnSetting = (typeof COLUMN_SETTINGS)[number];

const TREND_RATE = number(INFLATION, "auto, none, or a rate a year for the number of claims.");
const TREND: Parameter<number | string> = {
  ...TREND_RATE,
  cases: (range, name) =>
    (/^(auto|none)$/.test(asKey(String(range[0][0]))) ? choice(["auto", "none"], "") : TREND_RATE).cases(range, name),
};

const PARAMETERS = {
  ...(Object.fromEntries(COLUMN_SETTINGS.map((name) => [name, columnName("A header.")])) as Record<
    ColumnSetting,
    Parameter<string>
  >),
  where: columnName("A header, = and a value."),
  ignore: columnName("A header."),
  by: choice(["claim", "event"], "What counts as one loss."),
  rows: choice(["valuations", "parts"], "What the rows under one claim number are."),
  as_at: periodEnd("last", "The valuation date."),
  unit: money(POSITIVE, "What an amount of 1 is in the currency."),
  ...FIT_SETTINGS,
  trend: TREND,
};

type Given = Settings<typeof PARAMETERS>;
type Repeatable = "where" | "ignore";

/** Each setting that is given, with the cell that holds it. */
export type Basis = { readonly [N in Exclude<keyof Given, Repeatable>]?: Given[N][number] } & {
  readonly [N in Repeatable]?: readonly Setting<string>[];
};

export const BASIS: Parameter<Basis | undefined> = optional({
  ...whole(
    "data",
    "Settings as two columns of names and values, such as amount, where, by, rows, as_at and unit.",
    read,
  ),
  settings: PARAMETERS,
});

function read(range: Range, name: string): Basis {
  const { where, ignore, ...others } = readSettings(range, name, PARAMETERS, {
    repeatable: ["where", "ignore"],
    takesZero: ["threshold", "inflation", "trend"],
  });
  const given = Object.entries(others).flatMap(([key, [setting]]) => (setting ? [[key, setting]] : []));
  return { ...Object.fromEntries(given), where, ignore };
}

/** Whether a setting turns a guess off. */
export const isNone = (setting?: Setting<string>): boolean => setting !== undefined && asKey(setting.value) === "none";

/** A text that is the same for two bases if they read any listing alike, and refuse it in the same words. */
export function readingKey(basis: Basis): string {
  const settings = [...COLUMN_SETTINGS, "by", "rows", "as_at", "unit"] as const;
  return JSON.stringify([settings.map((name) => basis[name]), basis.where ?? [], basis.ignore ?? []]);
}
