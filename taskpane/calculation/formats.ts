import { modelForPeople } from "../../src/notation/for-people";
import { localeFormat, moneyFormat } from "../../src/wording/amounts";
import { USER_DATES } from "./dates";
import type { Cell } from "./expression";

/** How a value is shown, in the pane and in the sheet. `row` is a place in a table, which a sheet hides, and `plain` a number of unknown meaning, or text. */
export type Format = "money" | "percent" | "number" | "count" | "year" | "date" | "row" | "plain";

const formatter = (options: Intl.NumberFormatOptions): ((value: number) => string) => localeFormat("user", options);

const whole = formatter({ maximumFractionDigits: 0 });
const fourDigits = formatter({ minimumSignificantDigits: 4, maximumSignificantDigits: 4 });
const upToSix = formatter({ maximumSignificantDigits: 6 });
const scientific = formatter({ notation: "scientific", maximumSignificantDigits: 4 });
const percent = formatter({ style: "percent", minimumFractionDigits: 1, maximumFractionDigits: 1 });
const smallPercent = formatter({ style: "percent", maximumSignificantDigits: 2 });
const tickPercent = formatter({ style: "percent", maximumSignificantDigits: 6 });
const money = moneyFormat("user", { digits: 4, suffixFrom: 1e6 });
const tickAmount = moneyFormat("user", { digits: 6 });

/** Every digit that a user typed. */
export const inFull = formatter({ maximumSignificantDigits: 15 });

const LEAST_PERCENT = 1e-4;
const isExtreme = (size: number): boolean => size >= 1e13 || (size > 0 && size < 1e-4);

export function showNumber(value: number, format: Format): string {
  const size = Math.abs(value);
  if (format === "date") return USER_DATES.show(value);
  if (format === "year" || format === "row") return String(Math.round(value));
  if (format === "percent" && value > 0 && value < LEAST_PERCENT) return `<${smallPercent(LEAST_PERCENT)}`;
  if (isExtreme(size)) return scientific(value);
  // Rounding comes first, so that 999,990 is 1m.
  if (format === "money") return money(Number(value.toPrecision(4)));
  if (format === "percent") return size > 0 && size < 0.01 ? smallPercent(value) : percent(value);
  if (format === "plain") return size >= 1e5 ? whole(value) : upToSix(value);
  return format === "count" || size >= 1000 || size === 0 ? whole(value) : fourDigits(value);
}

export function textOf(cell: Cell, format: Format): string {
  if (typeof cell === "number") return showNumber(cell, format);
  if (typeof cell === "object") return cell?.code ?? "";
  return USER_DATES.write(modelForPeople(String(cell)));
}

export function showTick(value: number, format: Format): string {
  const size = Math.abs(value);
  if (format === "percent") return tickPercent(value);
  if (format === "year") return Number.isInteger(value) ? String(value) : "";
  if (size >= 1e15 || (size > 0 && size < 1e-3)) return scientific(value);
  return tickAmount(value);
}

/** The Excel number format that shows about four digits of a typical one of these values. */
export function numberFormat(format: Format, cells: readonly Cell[]): string | undefined {
  if (format === "plain") return undefined;
  if (format === "date") return "yyyy-mm-dd";
  if (format === "year") return "0";
  if (format === "row") return ";;;";
  if (format === "count") return "#,##0";
  const sizes = cells.flatMap((cell) => (typeof cell === "number" && cell !== 0 ? [Math.abs(cell)] : []));
  const typical = sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 10;
  if (isExtreme(typical)) return "0.000E+00";
  if (format === "percent") return typical < 0.01 ? "0.000%" : "0.0%";
  const decimals = 3 - Math.floor(Math.log10(typical));
  return decimals > 0 ? `#,##0.${"0".repeat(decimals)}` : "#,##0";
}

/** The format of an input cell, which hides none of the digits typed. */
export function inputFormat(format: Format, value: Cell): string | undefined {
  if (typeof value !== "number") return undefined;
  if (format === "date") return numberFormat(format, []);
  const shown = Number((format === "percent" ? 100 * value : value).toPrecision(15));
  const decimals = /e/.test(String(shown)) ? Infinity : (String(shown).split(".")[1]?.length ?? 0);
  if (format === "percent" && decimals <= 6) return `0.${"0".repeat(Math.max(1, decimals))}%`;
  return format === "money" && decimals === 0 && Math.abs(value) >= 1000 ? "#,##0" : undefined;
}
