import { lazy } from "../core/memo";
import { badInputAt, type Place } from "../core/refusal";
import { parseMoneyText, type MoneyText } from "../notation/money";
import { parseNumberText, type DecimalMark } from "../notation/number-text";
import { errorCode, show, type Range } from "./range";

/** @param where Names the cell in a message. */
export type NumberReader = (cell: unknown, where: () => Place) => number;

export function isNumeric(cell: unknown): boolean {
  return typeof cell === "number" || (typeof cell === "string" && parseNumberText(cell) !== undefined);
}

/**
 * Reads the numbers of one range. A text with two readings, such as 1,200, takes the decimal mark that the range's
 * other texts show, and is refused if they show none or both. Amounts in two currencies are refused.
 */
export function numberReader(range: Range): NumberReader {
  return readerOf(range, parseNumberText);
}

/** Like `numberReader`, for amounts of money, which may also be written 500k, 5m or 1.2bn. */
export function moneyReader(range: Range): NumberReader {
  return readerOf(range, parseMoneyText);
}

type Parser = (text: string) => MoneyText | undefined;

function readerOf(range: Range, parse: Parser): NumberReader {
  const settledMark = lazy(() => decimalMarkOf(range, parse));
  let currency: string | undefined;
  return (cell, where) => {
    if (typeof cell === "number" && Number.isFinite(cell)) return cell;
    const text = typeof cell === "string" ? parse(cell) : undefined;
    if (!text) {
      const remedy = errorCode(cell) ? "Mend that cell first." : "Correct it, or leave it out.";
      throw badInputAt(where(), `is ${show(cell)}, which is not a number. ${remedy}`);
    }
    currency ??= text.currency;
    if (text.currency && text.currency !== currency) {
      throw badInputAt(
        where(),
        `is ${show(cell)}, but an earlier amount is in ${currency?.toUpperCase()}. Use one currency.`,
      );
    }
    const { ".": withPoint, ",": withComma } = text.readings;
    const mark =
      withComma === undefined || withComma === withPoint
        ? "."
        : withPoint === undefined
          ? ","
          : (settledMark() ?? (text.suffix && text.usualMark));
    const value = mark && text.readings[mark];
    if (value !== undefined) return value;
    throw badInputAt(
      where(),
      `is ${show(cell)}, which is ambiguous: ${withPoint} or ${withComma}. Store it as a number, not as text.`,
    );
  };
}

function decimalMarkOf(range: Range, parse: Parser): DecimalMark | undefined {
  const shown = new Set<string>();
  for (const row of range) {
    for (const cell of row) {
      const marks = Object.keys((typeof cell === "string" && parse(cell)?.readings) || {});
      if (marks.length === 1) shown.add(marks[0]);
    }
  }
  return shown.size === 1 ? ([...shown][0] as DecimalMark) : undefined;
}
