// What a program's claims and its options for a fit must be.
import { finiteDomain, LIMIT, NON_NEGATIVE, POSITIVE, REAL } from "../domains";
import { FITTED_FAMILIES } from "../fitting/severity";
import { INFLATION } from "../indexation";
import { numberIn, oneOf, optional, record, typeCheck } from "./boundary";

/** The last day that a spreadsheet can show, in its own numbering. */
const LAST_DATE = 2_958_465;

export const AMOUNT = numberIn(POSITIVE);
export const FAMILY = oneOf(FITTED_FAMILIES);
export const THRESHOLD = optional(numberIn(NON_NEGATIVE));
export const CAP = optional(numberIn(LIMIT));
export const DATE = numberIn(finiteDomain("a day in Excel's numbering", (date) => Math.abs(date) <= LAST_DATE));
export const CALENDAR_TIME = numberIn(
  finiteDomain("a calendar year such as 2019.5", (time) => time >= 0 && time < 10_000),
);
export const TIME = optional(CALENDAR_TIME);
export const FLAG = optional(typeCheck("true or false", (value) => typeof value === "boolean"));

export const CLAIM_FIELDS = {
  amount: AMOUNT,
  time: TIME,
  date: optional(DATE),
  span: optional(record({ from: CALENDAR_TIME, to: CALENDAR_TIME })),
  deductible: THRESHOLD,
  limit: CAP,
  censored: FLAG,
};

export const OPTION_FIELDS = {
  maxClaim: CAP,
  threshold: THRESHOLD,
  statedThreshold: optional(numberIn(REAL)),
  from: TIME,
  to: TIME,
  statedPeriod: optional(record({ from: TIME, to: TIME, inYears: FLAG })),
  knownUntil: TIME,
  years: optional(AMOUNT),
  inflation: optional(numberIn(INFLATION)),
  family: optional(FAMILY),
};
