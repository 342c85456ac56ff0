// The inputs that a report lists.
import { USER_DATES } from "../calculation/dates";
import { textOf, type Format } from "../calculation/formats";
import { readLines } from "../calculation/inputs";
import type { Table } from "../calculation/parts";
import { choicesIn, STATED_UNIT } from "../form/basis/choices";
import { addressIn, visible, type Entry, type Field, type Rows, type Values } from "../form/fields";
import { writeEntry } from "../form/typed-numbers";

export type Pair = readonly [label: string, text: string];

/** An address means nothing to a reader who has not the workbook, so a range goes by its sheet. */
function sourceOf(address: string): string {
  const sheet = address.slice(0, Math.max(0, address.lastIndexOf("!")));
  return sheet ? `from the sheet “${sheet.replace(/^'(.*)'$/, "$1").replaceAll("''", "'")}”` : "from the workbook";
}

function entryText(entry: Entry, format: Format = "plain"): string {
  if (typeof entry === "string") return textOf(entry, format);
  return writeEntry(entry, format) + (format === "percent" ? "%" : "");
}

/** The inputs that were given, as pairs of label and text, and as tables. */
export function inputsFor(fields: readonly Field[], values: Values): { pairs: Pair[]; tables: Table[] } {
  const pairs: Pair[] = [];
  const tables: Table[] = [];
  for (const field of visible(fields, values)) {
    const value = values[field.key];
    if (field.isRetired) continue;
    const address = addressIn(field, value);
    if (address !== undefined) {
      pairs.push([field.label, sourceOf(address)]);
    } else if (field.kind === "basis") {
      const choices = choicesIn(field, values).filter(([, choice]) => choice !== STATED_UNIT);
      if (choices.length > 0)
        pairs.push([field.label, choices.map(([name, choice]) => `${name}: ${choice}`).join("; ")]);
    } else if (field.kind === "rows") {
      const used = field.columns.flatMap((column, c) =>
        (value as Rows).some((row) => (row[c] ?? "") !== "") ? [{ ...column, c }] : [],
      );
      const rows = (value as Rows).map((row) => used.map(({ c, format }) => entryText(row[c] ?? "", format)));
      const columns = used.map(({ label }) => ({ label, format: "plain" as const }));
      if (columns.length > 0) tables.push({ title: field.label, columns, rows });
    } else if (field.kind === "text" && field.lines && String(value).trim().includes("\n")) {
      const [heads, ...rows] = readLines(String(value)).map((row) => row.map((cell) => cell.trim()));
      tables.push({ title: field.label, columns: heads.map((label) => ({ label, format: "plain" })), rows });
    } else if (field.kind === "choice") {
      pairs.push([field.label, field.options.find(([option]) => option === value)?.[1] ?? ""]);
    } else if (field.kind === "number" && field.assumed !== undefined && value === "") {
      pairs.push([field.label, `${entryText(field.assumed, field.format)}, assumed`]);
    } else if (field.kind === "text" && field.isDate && value !== "") {
      pairs.push([field.label, USER_DATES.spell(String(value)) ?? String(value)]);
    } else if (value !== "") {
      pairs.push([field.label, entryText(value as Entry, field.kind === "number" ? field.format : "plain")]);
    }
  }
  return { pairs, tables };
}
