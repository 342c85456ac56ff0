// The sheet Decision, as data. Its parts run from top to bottom on one grid: a name, six figures, and any long text last.
import { addressOf, type Area } from "../../../src/sheet/address";
import type { Sheet, SheetCell } from "../../../src/sheet/sheet";
import { across, call, formulaText, type Expression } from "../../calculation/expression";
import type { Format } from "../../calculation/formats";
import { externalAddress } from "../../calculation/inputs";
import { decisionField, type RenewalCells } from "../cells";
import { headingLook, resultLook } from "./looks";

/** The cells in which the pane looks for the decision's formulas. There is room in them for the user's own. */
export const DECISION_AREA: Area = { row: 0, column: 0, lastRow: 499, lastColumn: 25 };

const WIDTHS = [310, 120, 120, 120, 120, 120, 120, 520];
const FIRST_ROW = 3;
/** As many as RE.LINES gives. */
const MOST_LINES_OF_TEXT = 200;

/** A column's name in RENEWAL's table, or several joined by &, then its heading and its format. */
type Column = readonly [name: string, heading: string, format?: Format];

/** A field of RENEWAL: a table if it has columns, and otherwise a text that is broken into lines. */
interface Item {
  readonly field: string;
  /** The rows that are kept for it. If it needs more, the last says so. */
  readonly rows: number;
  readonly columns?: readonly Column[];
  /** For figures that stand beside the item before, whose long labels run on over the columns between. */
  readonly column?: number;
  /** Whether all its figures are amounts, of which some may be negative. */
  readonly isSigned?: boolean;
  /** Where the rest of a text is, if the sheet has it. */
  readonly rest?: string;
  /** The lines of a text that stand higher on the sheet. */
  readonly skip?: number;
}

interface Part {
  readonly title: string;
  readonly note?: string;
  readonly items: readonly Item[];
}

const OPTIONS: Column[] = [
  ["option", "Option"],
  ["premium", "Premium", "money"],
  ["mean", "Net cost", "money"],
  ["var", "VaR", "money"],
  ["capital", "Capital", "money"],
  ["cost", "Total cost", "money"],
  ["saving", "Saving", "money"],
  ["verdict&covers", "Verdict and covers"],
];

const LAYER_FIGURES: Column[] = [
  ["attachment", "Attachment", "money"],
  ["limit", "Limit", "money"],
  ["share", "Share", "percent"],
  ["premium", "Premium", "money"],
  ["rate_on_line", "Rate on line", "percent"],
  ["expected_loss", "Mean loss", "money"],
];

const LAYERS: Column[] = [
  ["role&treaty", "Treaty"],
  ...LAYER_FIGURES,
  ["option&lines&basis&terms", "Programme · lines · terms"],
];

const DESIGNED_LAYERS: Column[] = [["lines", "Line"], ...LAYER_FIGURES, ["basis&terms", "Terms"]];

const EFFECT: Column[] = [
  ["no_cover", "No cover", "money"],
  ["expiring", "Expiring", "money"],
  ["recommended", "Advised", "money"],
  ["appetite", "Appetite", "money"],
];

const PAST_YEARS: Column[] = [
  ["year", "Year", "year"],
  ["gross", "Gross", "money"],
  ["expiring_recoveries", "Expiring pays", "money"],
  ["recommended_recoveries", "Advised pays", "money"],
  ["expiring_net", "Expiring net", "money"],
  ["recommended_net", "Advised net", "money"],
  ["lines", "Lines"],
];

const RANGE: Column[] = [
  ["option", "Option"],
  ["mean_loss", "Extra cost", "money"],
  ["high_loss", "At 1 in 10", "money"],
  ["best_in", "Best or close", "percent"],
  ["keeps_appetite", "In appetite", "percent"],
];

const HEADLINE: Item = { field: "sentence", rows: 5 };
const DETAILS: Item = { field: "details", rows: 9 };

const WARNING_ROWS = 10;

const PARTS: readonly Part[] = [
  { title: "The first warnings", items: [{ field: "warning", rows: 3, rest: "See “The warnings” below." }] },
  {
    title: "The options",
    note: "Net cost is that of an average year. Total cost adds the cost of the capital, which is TVaR less the mean.",
    items: [{ field: "options", rows: 10, columns: OPTIONS, isSigned: true }],
  },
  {
    title: "The layers",
    note: "The premium and the mean loss are at the share placed. The limit is for 100%, after any share written in the cover.",
    items: [{ field: "layers", rows: 12, columns: LAYERS }],
  },
  {
    title: "The effect",
    note: "On the year’s result and on capital. Advised is the recommendation.",
    items: [
      { field: "effect", rows: 8, columns: [["measure", "Measure"]] },
      { field: "effect", rows: 8, columns: EFFECT, isSigned: true, column: 3 },
    ],
  },
  {
    title: "The warnings",
    items: [{ field: "warning", rows: WARNING_ROWS, rest: "They are at the foot of this sheet." }],
  },
  {
    title: "The past years",
    note: "As if the expiring and the advised programme had been in place. Only a line from a claims listing has past years.",
    items: [
      { field: "past", rows: 9 },
      { field: "past_years", rows: 14, columns: PAST_YEARS },
    ],
  },
  {
    title: "The design",
    note: "A programme to ask the market for. Its premiums are indicated, not quoted.",
    items: [
      { field: "design", rows: 14 },
      { field: "design_layers", rows: 8, columns: DESIGNED_LAYERS },
    ],
  },
  {
    title: "The range",
    note: "Under the other plausible models: the cost beyond the best option, on average and in 1 model of 10, then shares of the models.",
    items: [
      { field: "range", rows: 7 },
      { field: "range_table", rows: 9, columns: RANGE },
    ],
  },
  {
    title: "The assumptions",
    note: "Change them on the sheet of the lines.",
    items: [{ field: "assumptions", rows: 12 }],
  },
  {
    title: "The notes",
    note: "What was noticed in the inputs.",
    items: [{ field: "notes", rows: 12 }],
  },
  {
    title: "More warnings",
    note: "Those that have no room above.",
    items: [{ field: "warning", rows: MOST_LINES_OF_TEXT, skip: WARNING_ROWS - 1 }],
  },
];

/** The look of the cell that holds a field's formula. */
export function lookOfField(field: string, column = 0): SheetCell {
  const ofField = PARTS.flatMap(({ items }) => items).filter((each) => each.field === field);
  const item = column > 0 ? ofField.at(-1) : ofField.at(0);
  if (item?.columns) return headingLook(item.columns[0][2]);
  return field === HEADLINE.field ? { role: "heading" } : {};
}

const formulaOf = (expression: Expression): string => `=${formulaText(expression, externalAddress)}`;

function textCells({ rows, rest, skip }: Item, result: Expression, row: number): Sheet["cells"] {
  const lines = call("LINES", MOST_LINES_OF_TEXT, result);
  return { [addressOf(row, 0)]: { formula: formulaOf(call("FIRST_ROWS", rows, lines, rest ?? null, skip ?? null)) } };
}

function tableCells(item: Item, result: Expression, row: number): Sheet["cells"] {
  const { rows, columns = [], column = 0, isSigned = false } = item;
  const names = columns.map(([name]) => name);
  const headings: Expression = { kind: "array", values: [names, columns.map(([, heading]) => heading)] };
  const table = call("HEADED", result, headings, null, across(names), isSigned ? 2 : null);
  const formula = formulaOf(call("FIRST_ROWS", rows, table));
  const cells: Record<string, SheetCell> = {};
  if (column > 1) cells[addressOf(row, 1, 1, column - 1)] = headingLook();
  columns.forEach(([, , format], i) => {
    cells[addressOf(row, column + i)] = { ...headingLook(format), formula: i === 0 ? formula : undefined };
    if (format) cells[addressOf(row + 1, column + i, rows - 1)] = resultLook(format, isSigned);
  });
  return cells;
}

export function decisionSheet(renewal: RenewalCells): Sheet {
  const cells: Record<string, SheetCell> = {
    A1: { value: "The decision", role: "title" },
    A2: {
      value: "Every figure follows the lines, the assumptions and the quotes. Change those, not these.",
      role: "note",
    },
    [addressOf(FIRST_ROW, 0, HEADLINE.rows, WIDTHS.length)]: {
      formula: formulaOf(call("HEADLINE", HEADLINE.rows, decisionField(renewal, HEADLINE.field))),
      ...lookOfField(HEADLINE.field),
    },
  };
  let row = FIRST_ROW + HEADLINE.rows;
  const place = (item: Item): void => {
    const cellsOf = item.columns ? tableCells : textCells;
    if (item.column) row -= item.rows;
    Object.assign(cells, cellsOf(item, decisionField(renewal, item.field), row));
    row += item.rows;
  };
  place(DETAILS);
  for (const { title, note, items } of PARTS) {
    cells[addressOf(row, 0)] = { value: title, role: "title" };
    if (note) cells[addressOf(row, 1)] = { value: note, role: "note" };
    row++;
    items.forEach(place);
    row++;
  }
  return { name: "Decision", cells, columnWidths: WIDTHS };
}
