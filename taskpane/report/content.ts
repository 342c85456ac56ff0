// What goes into a view's report, apart from how it looks.
import type { Work } from "../calculation/calculation";
import { textOf, type Format } from "../calculation/formats";
import { readLines } from "../calculation/inputs";
import type { Part, Table } from "../calculation/parts";
import { choicesIn, STATED_UNIT } from "../form/basis/choices";
import { visible, type Entry, type Field, type Rows, type Values } from "../form/fields";
import { writeEntry } from "../form/typed-numbers";

/** The report that a view offers. The answer, the inputs and Cedant's version are always in it. */
export interface ReportPlan {
  readonly title: string;
  /** Headings, for all that stands under them, or the titles of single tables and charts. Keep it to two pages. */
  readonly sections: readonly string[];
}

/** The parts that the plan names, in the pane's order. */
export function partsFor({ sections }: ReportPlan, { parts }: Work): Part[] {
  let isUnderNamed = false;
  return parts.filter((part) => {
    if (part.kind === "heading") isUnderNamed = sections.includes(part.text);
    return part.kind !== "link" && (isUnderNamed || ("title" in part && sections.includes(part.title)));
  });
}

function entryText(entry: Entry, format: Format = "plain"): string {
  if (typeof entry === "string") return textOf(entry, format);
  return writeEntry(entry, format) + (format === "percent" ? "%" : "");
}

/** The inputs that were given, as pairs of label and text, and as tables. */
export function inputsFor(fields: readonly Field[], values: Values): { pairs: [string, string][]; tables: Table[] } {
  const [pairs, tables]: [[string, string][], Table[]] = [[], []];
  for (const field of visible(fields, values)) {
    const value = values[field.key];
    if (field.isRetired) continue;
    if (field.kind === "basis") {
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
    } else if (value !== "") {
      const text = entryText(value as Entry, field.kind === "number" ? field.format : "plain");
      pairs.push([field.label, text.replace(/^=/, "")]);
    }
  }
  return { pairs, tables };
}
