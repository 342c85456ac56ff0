import { dayNumber } from "../wording/dates";

export { calendarDate, isoDate } from "../wording/dates";

export type DateOrder = "dmy" | "mdy" | "ymd";

/** The order in which a locale writes a date's figures. Without one it is the user's own. */
export function orderOf(locale?: string): DateOrder {
  const parts = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  if (parts.indexOf("day") < parts.indexOf("month")) return "dmy";
  return parts.indexOf("year") < parts.indexOf("month") ? "ymd" : "mdy";
}

/** What a text such as `03/04/2020` says. */
export interface DateText {
  /** Its Excel date under each order that it can be read in. There is none if there is no such day. */
  readonly readings: Partial<Record<DateOrder, number>>;
  /** It names its month or starts with a full year, so it says nothing of the order of other texts. */
  readonly explicit: boolean;
}

/** English, German, French, Spanish, Italian, Dutch, Portuguese and the Nordic names, without accents. */
const MONTHS = [
  "january januar janner janvier enero gennaio januari janeiro",
  "february februar fevrier febrero febbraio februari fevereiro",
  "march marz maerz mrz mars marzo maart mrt marco marts",
  "april avril abril aprile",
  "may mai mayo maggio mei maio maj",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august aout agosto augustus augusti",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember decembre diciembre dicembre dezembro desember",
].map((names) => names.split(" "));

const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b\.?,? ?/;
const TIME =
  /(?:,? |t)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt|([+-])(\d\d):?(\d\d)?)?$/;

/** Reads a date as people type it, with or without a time. Text that has not the shape of a date gives `undefined`. */
export function parseDateText(text: string): DateText | undefined {
  if (text.length > 60) return undefined;
  const tidy = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}|[\u200b-\u200f\ufeff]/gu, "")
    .replace(/\s+/g, " ")
    .replace(/[\u2010-\u2014−]/g, "-")
    .trim()
    .replace(WEEKDAY, "");
  const time = TIME.exec(tidy);
  const day = time ? tidy.slice(0, time.index) : tidy;
  const fraction = time ? fractionOfDay(time) : 0;
  const read = (explicit: boolean, orders: Partial<Record<DateOrder, number>>): DateText => {
    const entries = Object.entries(orders).map(([order, date]) => [order, date + fraction] as const);
    return { explicit, readings: Object.fromEntries(entries.filter(([, date]) => Number.isFinite(date))) };
  };

  const yearFirst =
    /^(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?)[.日]?$/.exec(day) ?? /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(day);
  if (yearFirst) return read(true, { ymd: excelDate(yearFirst[1], +yearFirst[2], yearFirst[3]) });

  const numeric = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?$/.exec(day);
  if (numeric) {
    const [, first, separator, second, third] = numeric;
    const mayLead = separator === "-" && first.length === 2 && third.length === 2;
    return read(false, {
      dmy: excelDate(third, +second, first),
      mdy: excelDate(third, +first, second),
      ymd: mayLead ? excelDate(first, +second, third) : NaN,
    });
  }

  const words = day.replace(/(\d)(st|nd|rd|th|er)\b| (of|de)(?= )/g, "$1").replace(/[-/., ]+/g, " ");
  const named =
    /^(?<day>\d\d?) ?(?<month>[a-z]+) ?(?<year>\d{4}|\d\d)$/.exec(words) ??
    /^(?<year>\d{4}) (?<month>[a-z]+) (?<day>\d\d?)$/.exec(words) ??
    /^(?<month>[a-z]+) (?<day>\d\d?) (?<year>\d{4}|\d\d)$/.exec(words);
  const parts = named?.groups;
  return parts && read(true, { dmy: excelDate(parts.year, monthNamed(parts.month), parts.day) });
}

/** The month that alone has a name starting with these three or more letters. */
export function monthNamed(word: string): number {
  const matches = MONTHS.flatMap((names, i) => (names.some((name) => name.startsWith(word)) ? [i + 1] : []));
  return word.length >= 3 && matches.length === 1 ? matches[0] : NaN;
}

/** NaN if there is no such day. As in Excel, a year of two digits is from 1930 to 2029. */
function excelDate(yearText: string, month: number, dayText: string): number {
  const [digits, day] = [Number(yearText), Number(dayText)];
  return dateOfDay(yearText.length > 2 ? digits : digits + (digits < 30 ? 2000 : 1900), month, day);
}

/** Excel's number for a day of the calendar, or NaN if there is no such day. */
export function dateOfDay(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1600 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? dayNumber(date) : NaN;
}

/** In universal time if it has an offset. NaN if there is no such time. */
function fractionOfDay(time: RegExpExecArray): number {
  const [, hourText, minutes, secondText = "0", half, sign, offsetHours = "0", offsetMinutes = "0"] = time;
  const [hours, seconds] = [Number(hourText), Number(secondText.replace(",", "."))];
  if (hours > (half ? 12 : 23) || +minutes > 59 || seconds >= 61) return NaN;
  const offset = (sign === "-" ? -1 : 1) * (60 * +offsetHours + +offsetMinutes);
  // Exports write a plain date as midnight in their own zone, and it must stay that day.
  const clock = 60 * (half ? (hours % 12) + (half === "p" ? 12 : 0) : hours) + +minutes + seconds / 60;
  return clock === 0 ? 0 : (clock - offset) / 1440;
}
