// Results as text for people, so that a sheet can open with its answer in words and still be live.
import { defineFunction, type Declaration, type Value } from "../cells/declaration";
import { eachCell, optional, singleCase, type Parameter } from "../cells/parameter";
import { errorCode, isEmpty, show, toRange, widthOf, type Range } from "../cells/range";
import { number } from "../cells/value-parameters";
import { wholeNumbers } from "../core/domains";
import { badInput, badInputAt, noAnswer, type Place } from "../core/refusal";
import { oneIn, shortAmount, shortPercent } from "../wording/amounts";
import { nameInWords } from "../wording/headings";
import { modelForPeople } from "../notation/for-people";
import { headlineOf, linesOf } from "../notation/lines";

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
const MOST_ROWS = 200;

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

const ROWS = number(wholeNumbers(1, MOST_ROWS), "How many rows to fill. The last takes whatever is left.");

function inRows(lines: readonly string[], rows: number): string[][] {
  return Array.from({ length: rows }, (_, row) => [lines.slice(row, row + 1 < rows ? row + 1 : undefined).join(" ")]);
}

function wholeRange(help: string): Parameter<Range> {
  return { kind: "data", help, cases: (range, name) => singleCase(range, `${name} (the range)`) };
}

/** A cell of another function's result as it came. An error keeps its message, where the host has passed that on. */
function passedOn(cell: unknown): Value {
  const code = errorCode(cell);
  if (!code) return readItem(cell, "table");
  const { message } = cell as { message?: unknown };
  const reason = typeof message === "string" && message ? message : `The table holds the error ${code} here.`;
  return code === "#N/A" ? noAnswer(reason) : badInput(reason);
}

/** Each name's heading, from a row of names above a row of headings. */
function readHeadings(headings: Range | undefined): Map<Item, Item> {
  if (!headings) return new Map();
  if (headings.length !== 2)
    throw badInputAt("headings", "must have two rows: the names of columns, and under each the words for it.");
  const [names, words] = headings;
  return new Map(names.map((name, column) => [readItem(name, "headings"), readItem(words[column], "headings")]));
}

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
      rows: ROWS,
      texts: items("The texts. Each starts a new line.", readStatement),
    },
    solve: ({ rows, texts }) => inRows(linesOf(texts.map(String)), rows),
    columns: { line: "A line of the text, or nothing." },
    example: [2, "The listing has only 12 claims.", "none", "The last year looks incomplete."],
  }),
  defineFunction({
    name: "HEADLINE",
    summary: "An answer broken into a column of lines that fit a screen in bold.",
    parameters: { rows: ROWS, texts: items("The answer's sentences. They run on from one another.") },
    solve: ({ rows, texts }) => inRows(headlineOf(texts.map(String)), rows),
    columns: { line: "A line of the text, or nothing." },
    example: [2, "Buy 7.5m xs 2.5m for about 1.1m."],
  }),
  defineFunction({
    name: "HEADED",
    summary: 'A function\'s table with its header in words for a reader: "Rate on line" in the place of rate_on_line.',
    parameters: {
      table: wholeRange("A table whose first row names its columns."),
      headings: optional(wholeRange("Your own words: a row of columns' names, above a row of their headings.")),
      models: optional(wholeRange("The names of columns whose model text is to be rounded and written as on a slip.")),
    },
    solve({ table, headings, models = [] }) {
      const own = readHeadings(headings);
      const width = widthOf(table);
      const [names, ...rows] = table.map((cells) => Array.from({ length: width }, (_, c) => passedOn(cells[c])));
      const header = names.map((name) => (typeof name === "string" ? own.get(name) || nameInWords(name) : name));
      const isWorded = names.map((name) => models.flat().includes(name));
      const worded = (cell: Value, c: number): Value =>
        isWorded[c] && typeof cell === "string" ? modelForPeople(cell) : cell;
      return [header, ...rows.map((cells) => cells.map(worded))];
    },
    columns: { N: "Each column of the table." },
    example: [
      [
        ["cover", "rate_on_line", "var"],
        ["5m xs 5m", 0.12, 31000000],
      ],
      [["var"], ["1-in-200 year"]],
    ],
  }),
];
