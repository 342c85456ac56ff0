import { parseNumberText } from "../../src/notation/number-text";
import { parseMoneyText } from "../../src/notation/money";
import { inFull, type Format } from "../calculation/formats";
import type { Entry } from "./fields";

const DECIMAL_MARK = inFull(0.5).includes(",") ? "," : ".";

/** The number in typed text, or else the text. One with two readings, such as 1,200, is read in the user's locale. Money takes k, m and bn. */
export function readEntry(text: string, format: Format): Entry {
  const tidy = text.trim();
  const readings = (format === "money" || format === "plain" ? parseMoneyText : parseNumberText)(tidy)?.readings;
  const value = readings?.[DECIMAL_MARK] ?? readings?.["."] ?? readings?.[","];
  if (value === undefined) return tidy;
  return format === "percent" && !tidy.includes("%") ? Number((value / 100).toPrecision(15)) : value;
}

/**
 * The same for text that is saved as typed, and so must mean the same to whoever opens the workbook: a point is a
 * decimal point, as in a model. Where 1,200 may mean 1.2, it stays text, which the functions refuse as ambiguous.
 */
export function readTextEntry(text: string): Entry {
  const tidy = text.trim();
  const { ".": withPoint, ",": withComma } = parseNumberText(tidy)?.readings ?? {};
  const isInDoubt = DECIMAL_MARK === "," && tidy.includes(",") && withPoint !== undefined && withComma !== undefined;
  return isInDoubt ? tidy : (withPoint ?? withComma ?? tidy);
}

/** The text of an entry in its field. A percentage goes without its sign, which stands beside the field. */
export function writeEntry(entry: Entry, format: Format): string {
  return typeof entry === "string" || format === "year"
    ? String(entry)
    : inFull(format === "percent" ? 100 * entry : entry);
}
