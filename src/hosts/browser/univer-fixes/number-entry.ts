// What Univer must be given, so that it reads a number as the user meant it. It knows only the American way of writing one.
import { getNumfmtParseValueFilter } from "@univerjs/presets";
import { parseNumberText, type DecimalMark } from "../../../notation/number-text";

export const markOf = (locale?: string): DecimalMark =>
  new Intl.NumberFormat(locale).format(0.5).includes(",") ? "," : ".";

/** The number that Univer would make of a text, unless that is none or a date. */
function univerReading(text: string): number | undefined {
  const { v, z } = getNumfmtParseValueFilter(text) ?? {};
  return typeof v === "number" && !/[dhy]/.test(z ?? "") ? v : undefined;
}

/** `text` if Univer reads it as `value`, and otherwise the plainest text that it does. */
export function spelledForUniver(value: number, text: string): string {
  if (Math.abs((univerReading(text) ?? NaN) - value) <= 1e-14 * Math.abs(value)) return text;
  const isPercentage = text.includes("%");
  return String(isPercentage ? Number((100 * value).toPrecision(15)) : value) + (isPercentage ? "%" : "");
}

/**
 * An entry as Univer should get it. As in the pane, a number with two readings, such as 1.200, takes the `local` mark, and
 * one with a single reading takes that. Undefined means that it is no number, although Univer would make one of it.
 */
export function respellEntry(text: string, local: DecimalMark): string | undefined {
  if (!/[.,'’\s]\d/.test(text.trim())) return text;
  const readings = parseNumberText(text)?.readings;
  const value = readings?.[local] ?? readings?.["."] ?? readings?.[","];
  if (value !== undefined) return spelledForUniver(value, text);
  return text.includes(",") && univerReading(text) !== undefined ? undefined : text;
}
