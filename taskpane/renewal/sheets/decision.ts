// The sheet Decision, as data. Its parts stand side by side, so that each list has all the rows below it to grow into
// and each table has its own widths.
import { addressOf, type Area } from "../../../src/sheet/address";
import type { Sheet, SheetCell } from "../../../src/sheet/sheet";
import { nameInWords } from "../../../src/wording/headings";
import { call, formulaText, type Expression } from "../../calculation/expression";
import type { Format } from "../../calculation/formats";
import { externalAddress } from "../../calculation/inputs";
import { headed } from "../../calculation/tables";
import { decisionField, type RenewalCells } from "../cells";
import { headingLook, resultLook, widthFor } from "./looks";

/** The cells in which the pane looks for the decision's formulas. There is room in them for the user's own. */
export const DECISION_AREA: Area = { row: 0, column: 0, lastRow: 399, lastColumn: 129 };

/** A column's name in RENEWAL's table, its format, and its width where its entries need more than its heading. */
type Column = readonly [name: string, format: Format, width?: number];

/** A field of RENEWAL: a table if it has columns, and otherwise a text that is broken into lines. */
interface Item {
  readonly field: string;
  /** The rows that are kept for it. Only the last item of a part may need more. */
  readonly rows: number;
  readonly columns?: readonly Column[];
  readonly title?: string;
  readonly isHeadline?: boolean;
}

interface Part {
  readonly title: string;
  readonly note: string;
  readonly items: readonly Item[];
}

/** A line of RE.LINES fits these, even in bold. One wide column would make the sheet scroll in leaps. */
const TEXT_WIDTHS = new Array<number>(8).fill(125);
const GAP_WIDTH = 30;
const FIRST_ROW = 3;
const LONG = 200;

const money = (...names: string[]): Column[] => names.map((name) => [name, "money"]);

/** For the columns whose own names would not do. */
const HEADINGS: Readonly<Record<string, string>> = {
  mean: "Mean net cost",
  cost: "Cost with capital",
  attach_probability: "Chance of a hit",
  cover_share: "Share in the cover",
  best_in: "Best or close in",
  mean_loss: "Extra cost, on average",
  high_loss: "Extra cost, 1 model in 10",
  keeps_appetite: "Keeps the appetite in",
};

const OPTIONS: Column[] = [
  ["option", "plain", 220],
  ["kind", "plain"],
  ["verdict", "plain", 340],
  ...money("premium", "mean", "var", "capital", "cost", "saving"),
  ["appetite", "plain"],
  ["covers", "plain", 900],
];

const LAYERS: Column[] = [
  ["role", "plain", 125],
  ["option", "plain", 180],
  ["treaty", "plain", 190],
  ["lines", "plain", 180],
  ["basis", "plain"],
  ...money("attachment", "limit"),
  ["share", "percent", 70],
  ["terms", "plain", 520],
  ["premium", "money"],
  ["rate_on_line", "percent"],
  ["expected_loss", "money"],
  ["attach_probability", "percent"],
  ["cover_share", "percent"],
];

const EFFECT: Column[] = [["measure", "plain", 340], ...money("no_cover", "expiring", "recommended", "appetite")];

const PAST_YEARS: Column[] = [
  ["year", "year", 60],
  ["lines", "plain", 220],
  ...money("gross", "expiring_recoveries", "recommended_recoveries", "expiring_net", "recommended_net"),
];

const RANGE: Column[] = [
  ["option", "plain", 220],
  ["best_in", "percent"],
  ...money("mean_loss", "high_loss"),
  ["keeps_appetite", "percent"],
];

const PARTS: readonly Part[] = [
  {
    title: "The recommendation",
    note: "To the right are the options, the layers, the effect, the past years, the design, the range and the assumptions.",
    items: [
      { field: "sentence", rows: 4, isHeadline: true },
      { field: "details", rows: 10 },
      { field: "warning", rows: LONG, title: "Warnings" },
    ],
  },
  {
    title: "The options",
    note: "Amounts are for a year, net of the cover. The cost includes that of the capital, which is TVaR less the mean.",
    items: [{ field: "options", rows: 70, columns: OPTIONS }],
  },
  {
    title: "The layers",
    note: "Those of the recommended programme and of the expiring one.",
    items: [{ field: "layers", rows: 130, columns: LAYERS }],
  },
  {
    title: "The effect",
    note: "On the year’s result and on capital, beside the appetite.",
    items: [{ field: "effect", rows: 12, columns: EFFECT }],
  },
  {
    title: "The past years",
    note: "As if each programme had been in place, at next year’s prices. Only a line from a claims listing has past years.",
    items: [
      { field: "past", rows: 14 },
      { field: "past_years", rows: 110, columns: PAST_YEARS },
    ],
  },
  {
    title: "The design",
    note: "A programme to ask the market for, at the prices of the curve.",
    items: [{ field: "design", rows: LONG }],
  },
  {
    title: "The designed layers",
    note: "Their premiums are indicated, not quoted.",
    items: [{ field: "design_layers", rows: 130, columns: LAYERS }],
  },
  {
    title: "The range",
    note: "How the options fare under the other models that the claims allow.",
    items: [
      { field: "range", rows: 8 },
      { field: "range_table", rows: 70, columns: RANGE },
    ],
  },
  {
    title: "The assumptions",
    note: "Change them on the sheet of the lines.",
    items: [{ field: "assumptions", rows: LONG }],
  },
  {
    title: "The notes",
    note: "The warnings again, and whatever else was noticed in the inputs.",
    items: [{ field: "notes", rows: LONG }],
  },
];

/** The look of the cell that holds a field's formula. */
export function lookOfField(field: string): SheetCell {
  const item = PARTS.flatMap(({ items }) => items).find((each) => each.field === field);
  if (item?.columns) return headingLook(item.columns[0][1]);
  return item?.isHeadline ? { role: "heading" } : {};
}

const formulaOf = (expression: Expression): string => `=${formulaText(expression, externalAddress)}`;

const headingOf = ([name]: Column): string => HEADINGS[name] ?? nameInWords(name);

function textCells({ field, rows }: Item, result: Expression, row: number, column: number): Sheet["cells"] {
  const look = lookOfField(field);
  const width = look.role ? TEXT_WIDTHS.length : 1;
  return { [addressOf(row, column, rows, width)]: { formula: formulaOf(call("LINES", rows, result)), ...look } };
}

function tableCells({ rows, columns = [] }: Item, result: Expression, row: number, column: number): Sheet["cells"] {
  const formula = formulaOf(headed(result, Object.fromEntries(columns.map((each) => [each[0], headingOf(each)]))));
  const cells: Record<string, SheetCell> = {};
  columns.forEach(([name, format], i) => {
    cells[addressOf(row, column + i)] = { ...headingLook(format), formula: i === 0 ? formula : undefined };
    if (format !== "plain") cells[addressOf(row + 1, column + i, rows - 1)] = resultLook(format, name === "saving");
  });
  return cells;
}

function widthsOf({ items }: Part): number[] {
  const columns = items.flatMap((item) => item.columns ?? []);
  return columns.length > 0 ? columns.map((each) => widthFor(headingOf(each), each[2])) : TEXT_WIDTHS;
}

export function decisionSheet(renewal: RenewalCells): Sheet {
  const cells: Record<string, SheetCell> = {};
  const columnWidths: number[] = [];
  for (const part of PARTS) {
    const column = columnWidths.length;
    const widths = widthsOf(part);
    cells[addressOf(0, column)] = { value: part.title, role: "title" };
    cells[addressOf(1, column)] = { value: part.note, role: "note" };
    let row = FIRST_ROW;
    for (const item of part.items) {
      if (item.title) cells[addressOf(row++, column, 1, widths.length)] = { value: item.title, role: "heading" };
      const cellsOf = item.columns ? tableCells : textCells;
      Object.assign(cells, cellsOf(item, decisionField(renewal, item.field), row, column));
      row += item.rows;
    }
    columnWidths.push(...widths, GAP_WIDTH);
  }
  return { name: "Decision", cells, columnWidths };
}
