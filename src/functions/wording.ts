// Results as text for people, so that a sheet can open with its answer in words and still be live.
import { defineFunction, type Declaration, type Value } from "../cells/declaration";
import { eachCell, optional, singleCase, type Parameter } from "../cells/parameter";
import { errorCode, isEmpty, show, toRange, widthOf, type Range } from "../cells/range";
import { number } from "../cells/value-parameters";
import { wholeNumbers } from "../core/domains";
import { badInput, badInputAt, noAnswer, type Place } from "../core/refusal";
import { counted, oneIn, shortAmount, shortPercent } from "../wording/amounts";
import { nameInWords } from "../wording/headings";
import { capitalised } from "../wording/phrases";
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

const JOINT = " · ";

/** The chosen columns of a table. One that has several names holds their entries as one text. */
function chosen([names, ...rows]: Value[][], columns: Range): Value[][] {
  const choices = columns.flat().map((cell) => readItem(cell, "columns"));
  const places = choices.map((choice) =>
    (names.includes(choice) ? [choice] : String(choice).split("&")).map((name) => {
      if (names.includes(name)) return names.indexOf(name);
      throw badInputAt("columns", `names ${show(name)}, which the table lacks. It has: ${names.join(", ")}.`);
    }),
  );
  const joined = (cells: Value[]): Value =>
    cells.length === 1
      ? cells[0]
      : (cells.find((cell) => typeof cell === "object") ??
        capitalised(cells.filter((cell) => cell !== "").join(JOINT)));
  return [choices, ...rows.map((cells) => places.map((each) => joined(each.map((c) => cells[c]))))];
}

function cellsOf(table: Range): Value[][] {
  const width = widthOf(table);
  return table.map((cells) => Array.from({ length: width }, (_, c) => passedOn(cells[c])));
}

const MORE_ROOM = "To see them, insert rows here, and raise the first number in the formula at the top of this part.";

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
      columns: optional(
        wholeRange('The names of the columns to show, in order. "lines&terms" joins the texts of two in one column.'),
      ),
      decimals: optional(number(wholeNumbers(0, 15), "The decimal places to which every number is rounded.")),
    },
    solve({ table, headings, models = [], columns, decimals }) {
      const own = readHeadings(headings);
      const all = cellsOf(table);
      const hasFailed = all[0].some((name) => typeof name === "object");
      const [names, ...rows] = columns && !hasFailed ? chosen(all, columns) : all;
      const header = names.map((name) => (typeof name === "string" ? own.get(name) || nameInWords(name) : name));
      const isWorded = names.map((name) => models.flat().includes(name));
      const worded = (cell: Value, c: number): Value => {
        if (typeof cell === "number" && decimals !== undefined) return Number(cell.toFixed(decimals)) || 0;
        return isWorded[c] && typeof cell === "string" ? modelForPeople(cell) : cell;
      };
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
  defineFunction({
    name: "FIRST_ROWS",
    summary: 'As much of a table or of a text in lines as fits its room on a sheet, or "None." if it is empty.',
    parameters: {
      rows: number(wholeNumbers(2, 10_000), "The most rows to fill. If there are more, the last says how many."),
      table: wholeRange("The table or the lines. Empty rows at the end do not count."),
      where: optional(wholeRange("A sentence that says where to see the other rows.")),
      skip: optional(number(wholeNumbers(0, 10_000), "How many rows to pass over, as they are shown elsewhere."), 0),
    },
    solve({ rows, table, where, skip }) {
      const all = cellsOf(table);
      const used = all.slice(skip, all.findLastIndex((cells) => cells.some((cell) => cell !== "")) + 1);
      if (used.length <= rows) return used.length > 0 ? used : [["None."]];
      const more = `… and ${counted(used.length - rows + 1, "more row", "more rows")}.`;
      const remedy = readItem(where?.[0][0], "where") || MORE_ROOM;
      const between = all[0].slice(2).map(() => "");
      return [...used.slice(0, rows - 1), all[0].length > 1 ? [more, ...between, remedy] : [`${more} ${remedy}`]];
    },
    columns: { N: "Each column of the table." },
    example: [2, [["Fire"], ["Motor"], ["Storm"]], "See the sheet Lines."],
  }),
];
