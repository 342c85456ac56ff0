import { isNumeric } from "./numbers";
import { isEmpty, maybeEmpty } from "./range";

/** Marks of a missing amount, and the text of an error. */
const PLACEHOLDER =
  /^(#.*[!?]|#n\/a|#+|n\/?a|n\.a\.?|nan|nil|null|none|tb[acd]|unknown|missing|pending|-?inf(inity)?|unlimited|true|false|[^\p{L}\p{N}\p{Sc}%]+)$/iu;

/** Words that belong to an amount, not to a heading. So do all of one or two letters, as in 12O0 and 1.5m. */
const AMOUNT_WORD = /^(\p{L}{1,2}|approx|about|circa|est|thousand|mio|mill?|[mb]illions?|euros?|dollars?|pounds?)$/iu;

/** A heading that gives only the unit, such as €000 or '000s. */
const UNIT = /^\D*000s?\)?$/;

/** Whether a text above the data is a title or a header. What may be a mistyped first amount is not. */
export function isHeading(cell: unknown): boolean {
  if (typeof cell !== "string" || isEmpty(cell) || isNumeric(cell)) return false;
  const text = cell.trim();
  return UNIT.test(text) || !(PLACEHOLDER.test(text) || looksSpoilt(text));
}

/** Whether a text has digits and no word that would make it a heading. "Q1" and "FY2020" start with theirs. */
function looksSpoilt(text: string): boolean {
  if (!/\d/.test(text) || /^(q|h|fy|uy|ay|uw|x|v) ?\d+( \d{4})?$/i.test(text)) return false;
  return (text.match(/\p{L}+/gu) ?? []).every((word) => AMOUNT_WORD.test(word) || isNumeric(`${word} 1`));
}

/** How many lines at the start are titles, headers and the empty lines among them. */
export function countHeadingLines(lineCount: number, lineAt: (index: number) => readonly unknown[]): number {
  let count = 0;
  for (let index = 0; index < lineCount; index++) {
    const line = lineAt(index);
    if (!line.every((cell) => maybeEmpty(cell) || isHeading(cell))) break;
    if (line.some(isHeading)) count = index + 1;
  }
  return count;
}
