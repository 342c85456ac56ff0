// The function reference, as Markdown.
import type { FunctionInfo, Term } from "../../src/functions/describe";
import type { Functions } from "../../src/sheet/calculate";
import { isError, type Grid, type Scalar } from "../../src/sheet/formula/values";
import { MODELS } from "../../src/notation/models";
import { manualPages } from "./manual";

const MOST_ROWS = 16;
const MOST_COLUMNS = 8;

const escaped = (text: string): string => text.replace(/[\\|*<[]/g, "\\$&");
const tableRow = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
const table = (header: string[], rows: string[][]): string =>
  [header, header.map(() => "---"), ...rows].map(tableRow).join("\n");

/** Five digits, in model text too, so that the page is the same wherever it is generated. */
function shown(cell: Scalar): string {
  const rounded = (digits: string | number): string => String(Number(Number(digits).toPrecision(5)));
  if (isError(cell)) return cell.code;
  return typeof cell === "number" ? rounded(cell) : escaped(String(cell).replace(/\d+\.\d{6,}(e[+-]\d+)?/g, rounded));
}

const isGrid = (value: Scalar | Grid): value is Grid => Array.isArray(value);

function resultOf(value: Scalar | Grid): string {
  if (!isGrid(value))
    return `gives ${typeof value === "string" ? `\`${shown(value).replaceAll("\\", "")}\`` : shown(value)}.`;
  const rows = value.slice(0, MOST_ROWS).map((row) => row.slice(0, MOST_COLUMNS).map(shown));
  const whole = value.length <= MOST_ROWS && value[0].length <= MOST_COLUMNS;
  return `spills${whole ? "" : " a table that starts"}:\n\n${table(
    rows[0].map(() => ""),
    rows,
  )}`;
}

const termTable = (heading: string, terms: readonly Term[] = []): string[] =>
  terms.length > 0
    ? [
        table(
          [heading, "Meaning"],
          terms.map(({ name, help }) => [`\`${name}\``, escaped(help)]),
        ),
      ]
    : [];

/**
 * The link to the method of a function. The table of methods names it, or its prefix as in `XOL_…`. Failing that, the
 * first page of methods that mentions it will do.
 */
function methodLink(name: string, pages: ReadonlyMap<string, string>): string[] {
  const rows = [...(pages.get("methods/README.md") ?? "").matchAll(/^\| \[.+?\]\((.+?)\)(.*)$/gm)];
  const [, listed] =
    rows.find(([row]) => row.includes(`\`${name}\``)) ??
    rows.find(([row]) => row.includes(`\`${name.split("_")[0]}_…\``)) ??
    [];
  const mention = new RegExp(`[\`.]${name}\\b`);
  const [mentioning] = [...pages].find(([path, text]) => path.startsWith("methods/") && mention.test(text)) ?? [];
  const path = listed ? `methods/${listed}` : mentioning;
  const title = path && /^# (.+)/.exec(pages.get(path) ?? "")?.[1];
  return [title ? `Method: [${title}](${path}).` : "See the [methods](methods/README.md)."];
}

const MODEL_KINDS = new Set<string>(MODELS.map(({ kind }) => kind));

function entry(info: FunctionInfo, functions: Functions, pages: ReadonlyMap<string, string>): string[] {
  const { name, topic, summary, signature, parameters, fields, columns, formula, example } = info;
  const isConstructor = topic === "Models";
  const usesModels = isConstructor || parameters.some(({ kind }) => MODEL_KINDS.has(kind) || kind === "offers");
  return [
    `### ${name}`,
    `\`${signature}\``,
    escaped(summary),
    ...termTable("Argument", parameters),
    ...termTable("Field", fields),
    ...termTable("Column", columns),
    ...fields.flatMap((field) => termTable(`Column of \`${field.name}\``, field.columns)),
    `\`${formula}\` ${resultOf(functions[name](...(example as never[])))}`,
    [
      ...(isConstructor ? [] : methodLink(name, pages)),
      ...(usesModels ? ["Models are written in the [notation](notation.md)."] : []),
    ].join(" "),
  ];
}

/** What users come for, and the functions to start with. */
const WISHES: Readonly<Record<string, readonly string[]>> = {
  "see how my loss run is read": ["CLAIMS"],
  "turn a loss run into a model of claims": ["FIT_LISTING"],
  "forecast next year's claims, and see how that would have done": ["NEXT_YEAR", "BACKTEST"],
  "develop a layer's claims in a triangle": ["TRIANGLE", "CHAIN_LADDER"],
  "know which cover to buy": ["ADVICE"],
  "decide a whole renewal, from its lines and its quotes": ["RENEWAL", "RENEWAL_LINE"],
  "compare quoted programmes, with their annual terms": ["PROGRAMME"],
  "design the programme to ask the market for": ["DESIGN"],
  "find how much of each quote to buy": ["OPTIMAL_SHARES"],
  "find my market's price of cover from its quotes": ["PRICE_CURVE"],
  "see what a programme would have paid in past years": ["SETTLE"],
  "price one layer or treaty": ["LAYER_PRICE", "TREATY_PRICE"],
  "rate a layer from experience, or from a risk profile": ["BURNING_COST", "EXPOSURE_RATE"],
  "use a catastrophe model's events": ["ELT", "EP_CURVE", "YELT"],
  "find the best layer for a budget": ["OPTIMAL_LAYER"],
  "find a 1-in-200 year": ["COMPOUND", "QUANTILE", "TVAR"],
  "share the capital out among lines and treaties": ["ALLOCATE"],
  "know how sure an answer is": ["COMPARE_MODELS", "COVER_CHECK"],
  "fit a severity, yearly counts or clustering by itself": ["FIT", "FIT_COUNTS", "HAWKES_FIT"],
  "find a paper's optimal contract": ["CHANGELOSS_CONTRACT", "HAWKES_CONTRACT", "XOL_RETENTION", "STACKELBERG"],
  "value a stop loss in the middle of its term": ["STOPLOSS_HEDGE"],
};

/** The text of docs/functions.md. Each example is calculated with `RE`. */
export function referenceMarkdown(functions: readonly FunctionInfo[], RE: Functions): string {
  const pages = manualPages();
  const topics = [...new Set(functions.map(({ topic }) => topic))];
  const inTopic = (topic: string) => functions.filter((each) => each.topic === topic);
  const link = (name: string): string => {
    if (!functions.some((each) => each.name === name)) throw new Error(`The reference links to no function ${name}.`);
    return `[${name}](#${name.toLowerCase()})`;
  };
  const links = (topic: string) => inTopic(topic).map(({ name }) => link(name));
  return `${[
    "# Function reference",
    "<!-- Generated from the declarations in src/functions by `npm run docs`. -->",
    table(
      ["I want to…", "Start with"],
      Object.entries(WISHES).map(([wish, names]) => [wish, names.map(link).join(", ")]),
    ),
    "Arguments in square brackets are optional. A number, a choice or a model may also be a range, which fills a grid. Results are shown to five digits. In a table of results, a column that is headed by a field's name holds that field, and an N in a column's name stands for a part that varies.",
    "[Model notation](notation.md) says how to write a loss, a contract or any other model. [Arguments and results](arguments.md) says how data, dates and grids are read. [Methods](methods/README.md) gives each function's assumptions, algorithm and accuracy.",
    table(
      ["Topic", "Functions"],
      topics.map((topic) => [topic, links(topic).join(", ")]),
    ),
    ...topics.flatMap((topic) => [`## ${topic}`, ...inTopic(topic).flatMap((each) => entry(each, RE, pages))]),
  ].join("\n\n")}\n`;
}
