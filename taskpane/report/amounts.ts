// A report's amounts have the three digits of its sentences, and those of one column share a unit.
import { hasDigits, localeFormat, SUFFIXES } from "../../src/wording/amounts";
import type { Cell } from "../calculation/expression";
import { textOf, type Format } from "../calculation/formats";

const DIGITS = 3;
/** An amount with no more digits than this is a stated one, such as a limit of 2.125m, and is not rounded. */
const STATED_DIGITS = 4;
/** An amount below this share of its column's largest is the noise of a subtraction. */
const NOISE = 1e-9;
const NO_SUFFIX = { suffix: "", unit: 1 };

interface Amount {
  readonly text: string;
  /** The number format in which a sheet shows the same. */
  readonly format: string;
}

export function amountIn(column: readonly Cell[], value: number): Amount {
  const all = column.flatMap((cell) => (typeof cell === "number" ? Math.abs(cell) : []));
  const largest = all.reduce((most, size) => Math.max(most, size), 0);
  if (Math.abs(value) <= NOISE * largest) return { text: "0", format: "0" };
  // Billions would hide the millions among them.
  const hasMillions = all.some((size) => size > NOISE * largest && size < 1e8);
  const suffixes = SUFFIXES.filter(({ unit }) => unit < 1e9 || !hasMillions);
  const { suffix, unit } = suffixes.find(({ from }) => Number(largest.toPrecision(DIGITS)) >= from) ?? NO_SUFFIX;

  const digits = hasDigits(value, STATED_DIGITS) && !hasDigits(value, DIGITS) ? STATED_DIGITS : DIGITS;
  const exponent = Number((value / unit).toExponential(digits - 1).split("e")[1]);
  const wanted = Math.max(0, digits - 1 - exponent);
  // A small amount among large ones keeps at least its first digit.
  const decimals = Math.min(wanted, suffix ? Math.max(DIGITS, -exponent) : 20);
  const write = localeFormat("user", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const figures = decimals > 0 ? `#,##0.${"0".repeat(decimals)}` : "#,##0";
  const thousands = ",".repeat(Math.round(Math.log10(unit) / 3));
  return { text: write(value / unit) + suffix, format: suffix ? `${figures}${thousands}"${suffix}"` : figures };
}

/** A cell as the report's page shows it. */
export function printedText(cell: Cell, format: Format, column: readonly Cell[] = [cell]): string {
  return typeof cell === "number" && format === "money" ? amountIn(column, cell).text : textOf(cell, format);
}
