// Results as text for people, so that a sheet can open with its answer in words and still be live.
import { defineFunction, type Declaration } from "../cells/declaration";
import { eachCell, singleCase, type Parameter } from "../cells/parameter";
import { errorCode, isEmpty, show, toRange } from "../cells/range";
import { number } from "../cells/value-parameters";
import { wholeNumbers } from "../core/domains";
import { badInputAt, type Place } from "../core/refusal";
import { oneIn, shortAmount, shortPercent } from "../wording/amounts";
import { modelForPeople } from "../notation/for-people";
import { linesOf } from "../notation/lines";

type Item = number | string;

const STYLES: Readonly<Record<string, (value: number) => string>> = {
  money: shortAmount,
  percent: shortPercent,
  number: (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 }),
  count: (value) => Math.round(value).toLocaleString("en"),
  year: (value) => String(Math.round(value)),
  level: (value) => (value >= 0 && value < 1 ? oneIn(value) : shortPercent(value)),
  text: String,
};
const BLANK = /\{(\w*)\}/g;
const BLANKS = Object.keys(STYLES)
  .map((style) => `{${style}}`)
  .join(", ");
const MOST_ROWS = 100;

function readItem(cell: unknown, where: string | Place): Item {
  if (isEmpty(cell)) return "";
  if (typeof cell === "string" || (typeof cell === "number" && Number.isFinite(cell))) return cell;
  throw badInputAt(where, `holds ${show(cell)}. ${errorCode(cell) ? "Correct that cell." : "Give a number or text."}`);
}

/** One text that failed must not hide the other warnings. */
function readStatement(cell: unknown, where: string | Place): Item {
  return errorCode(cell) ? `Part of this text could not be calculated (${errorCode(cell)}).` : readItem(cell, where);
}

/** All the remaining arguments, cell by cell. */
function items(help: string, readCell = readItem): Parameter<Item[]> {
  const read = ([given]: readonly (readonly unknown[])[], name: string): Item[] =>
    given
      .flatMap((arg) => (arg === null || arg === undefined ? [] : toRange(arg).flat()))
      .map((c) => readCell(c, name));
  return { kind: "parts", help, repeats: true, cases: (range, name) => singleCase(read(range, name), name) };
}

const TEMPLATE_HELP =
  "Text with a blank for each value: {money}, {percent}, {number}, {count}, {year}, {level} or {text}.";
const TEMPLATE: Parameter<string> = {
  kind: "text",
  help: TEMPLATE_HELP,
  cases: (range, name) =>
    eachCell(range, name, { help: TEMPLATE_HELP, read: (cell, where) => String(readItem(cell, where())) }),
};

export const WORDING_FUNCTIONS: readonly Declaration[] = [
  defineFunction({
    name: "SENTENCE",
    summary:
      "A sentence with values put in as the market says them: 1.14m, 14.7%, 7.5m xs 2.5m, and 1-in-200 for a level of 99.5%.",
    parameters: { template: TEMPLATE, values: items("The values, in the order of the blanks.") },
    solve({ template, values }) {
      const styles = Array.from(template.matchAll(BLANK), ([, style]) => style);
      const unknown = styles.find((style) => !Object.hasOwn(STYLES, style));
      if (unknown !== undefined) throw badInputAt("template", `has the blank {${unknown}}. Use one of: ${BLANKS}.`);
      if (styles.length !== values.length) {
        const counts = `The blanks number ${styles.length} and the values ${values.length}`;
        throw badInputAt("values", `do not match the template. ${counts}: give one value for each blank.`);
      }
      let next = 0;
      return template.replace(BLANK, (_, style: string) => {
        const value = values[next++];
        return typeof value === "number" ? STYLES[style](value) : modelForPeople(value);
      });
    },
    example: ["Buy {text} for about {money}.", "layer(2500000, 7500000)", 1103456.7],
  }),
  defineFunction({
    name: "LINES",
    summary:
      'Long texts, such as warnings, broken into a column of lines that fit a screen. Empty texts and "none" are left out.',
    parameters: {
      rows: number(wholeNumbers(1, MOST_ROWS), "How many rows to fill. The last takes whatever is left."),
      texts: items("The texts. Each starts a new line.", readStatement),
    },
    solve({ rows, texts }) {
      const lines = linesOf(texts.map(String));
      return Array.from({ length: rows }, (_, row) => [
        lines.slice(row, row + 1 < rows ? row + 1 : undefined).join(" "),
      ]);
    },
    columns: { line: "A line of the text, or nothing." },
    example: [2, "The listing has only 12 claims.", "none", "The last year looks incomplete."],
  }),
];
