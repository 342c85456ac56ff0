// Which of the numbers in a date such as 01/04/2019 is the day.
import { isoDate, parseDateText, type DateOrder } from "../../../cells/date-text";

/** The day, in figures and with or without its year, and then any time. */
const IN_FIGURES = /^\s*(\d\d?([-/.]) ?\d\d?)(\2 ?(?:\d{4}|\d\d)\.?)?((?:,? \d\d?:\d\d.*)?)\s*$/;

function readingsOf(text: string): Partial<Record<DateOrder, number>> {
  const [, dayAndMonth, separator, year] = IN_FIGURES.exec(text) ?? [];
  // Without a year, 1.4 is a number. With a slash or a dash it is a day of this year, as in Excel.
  if (!dayAndMonth || (!year && separator === ".")) return {};
  return parseDateText(dayAndMonth + (year ?? `${separator}${new Date().getFullYear()}`))?.readings ?? {};
}

/**
 * Gives a function that rewrites a date in figures as 2019-04-01, and leaves any other text alone. The order is `local`,
 * unless that cannot read all the dates among `texts` and another order can.
 */
export function dateRewriter(texts: readonly string[], local: DateOrder): (text: string) => string {
  const dates = texts.map(readingsOf).filter((readings) => Object.keys(readings).length > 0);
  const preferred: DateOrder[] = local === "dmy" ? ["dmy", "mdy", "ymd"] : [local, "mdy", "dmy", "ymd"];
  const orders = [...preferred.filter((order) => dates.every((readings) => order in readings)), ...preferred];
  return (text) => {
    const readings = readingsOf(text);
    const date = orders.map((order) => readings[order]).find((each) => each !== undefined);
    return date === undefined ? text : isoDate(date) + (IN_FIGURES.exec(text)?.[4] ?? "").replace(",", "").trimEnd();
  };
}
