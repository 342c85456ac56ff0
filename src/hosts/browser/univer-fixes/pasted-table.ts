// A pasted table is read a column at a time, as an imported file is. Where the column does not show how its numbers or dates
// are written, the browser's locale decides.
import type { DateOrder } from "../../../cells/date-text";
import { parseNumberText, type DecimalMark } from "../../../notation/number-text";
import { readColumn } from "../listing/columns";
import { findHeader } from "../../../cells/listing/header";
import { dateRewriter } from "./date-order";
import { respellEntry, spelledForUniver } from "./number-entry";

export interface Locale {
  readonly order: DateOrder;
  readonly mark: DecimalMark;
}

/** Each text as Univer should get it, or undefined for one that must stay text although Univer would make a number of it. */
export async function respellTable(
  rows: readonly (readonly string[])[],
  { order, mark }: Locale,
): Promise<(string | undefined)[][]> {
  const withDates = dateRewriter(rows.flat(), order);
  const respelled = rows.map((row) => row.map((text) => respellEntry(withDates(text), mark)));
  // Titles say nothing of how the columns are written.
  const header = findHeader(rows)?.row ?? -1;
  const top = rows.slice(0, header + 1).some((row) => row.some((text) => parseNumberText(text))) ? 0 : header + 1;
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  for (let column = 0; column < width; column++) {
    const texts = rows.slice(top).map((row) => row[column]?.trim() ?? "");
    const cells = await readColumn(
      texts,
      "",
      async ({ options }) => options.find(({ value }) => value === mark)?.value,
    );
    texts.forEach((text, i) => {
      const value = cells[i]?.value;
      const readings = Object.values(parseNumberText(text)?.readings ?? {});
      if (readings.length === 0) return;
      if (typeof value === "number") respelled[top + i][column] = spelledForUniver(value, text);
      else if (!isPlain(text, readings)) respelled[top + i][column] = undefined;
    });
  }
  return respelled;
}

/** In a column of texts, a number that has one meaning is still a number. A code such as 007 and an amount of money are not. */
function isPlain(text: string, readings: readonly number[]): boolean {
  return /^-?(0|[1-9][\d.,]*|0[.,]\d+) ?%?$/.test(text) && new Set(readings).size === 1;
}
