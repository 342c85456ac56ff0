// The sheet Decision, as data. Its parts stand side by side, so that each list has all the rows below it to grow into
// and each table has its own widths.
import { addressOf, type Area } from "../../../src/sheet/address";
import type { Sheet, SheetCell } from "../../../src/sheet/sheet";
import { call, formulaText, type Expression } from "../../calculation/expression";
import type { Format } from "../../calculation/formats";
import { externalAddress } from "../../calculation/inputs";
import { headed } from "../../calculation/tables";
import { decisionField, type RenewalCells } from "../cells";
import { headingLook, resultLook } from "./looks";

/** The cells in which the pane looks for the decision's formulas. There is room in them for the user's own. */
export const DECISION_AREA: Area = { row: 0, column: 0, lastRow: 399, lastColumn: 103 };

type Column = readonly [format: Format, width: number];

/** A field of RENEWAL: a table if it has columns, and otherwise a text that is broken into lines. */
interface Item {
  readonly field: string;
  /** The rows that are kept for it. Only the last item of a part may need more. */
  readonly rows: number;
  readonly columns?: readonly Column[];
  /** For those of its columns whose own names would not do. */
  readonly headings?: Readonly<Record<string, string>>;
  readonly title?: string;
  readonly isHeadline?: boolean;
}

interface Part {
  readonly title: string;
  readonly note: string;
  readonly items: readonly Item[];
}

const text = (width: number): Column => ["plain", width];
const MONEY: Column = ["money", 105];
const WIDE_MONEY: Column = ["money", 185];
const PERCENT: Column = ["percent", 130];

/** A line of RE.LINES fits this width. */
const TEXT_WIDTH = 800;
const GAP_WIDTH = 30;
const FIRST_ROW = 3;
const LONG = 200;

const OPTIONS: Column[] = [text(220), text(80), text(280), MONEY, MONEY, MONEY, MONEY, ["money", 130], MONEY, text(80)];
const LAYER_COLUMNS: Column[] = [
  ...[text(110), text(180), text(190), text(150), text(90), MONEY, MONEY],
  ["percent", 70],
  ...[text(380), MONEY, PERCENT, MONEY, PERCENT],
];

const LAYERS = { columns: LAYER_COLUMNS, headings: { attach_probability: "Chance of a hit" } };

const PARTS: readonly Part[] = [
  {
    title: "The recommendation",
    note: "To the right are the options, the layers, the effect, the past years, the design, the range and the assumptions.",
    items: [
      { field: "sentence", rows: 4, isHeadline: true },
      { field: "details", rows: 9 },
      { field: "warning", rows: LONG, title: "Warnings" },
    ],
  },
  {
    title: "The options",
    note: "Amounts are for a year, net of the cover. The cost includes that of the capital, which is TVaR less the mean.",
    items: [
      { field: "options", rows: 70, columns: OPTIONS, headings: { mean: "Mean net cost", cost: "Cost with capital" } },
    ],
  },
  {
    title: "The layers",
    note: "Those of the recommended programme and of the expiring one.",
    items: [{ field: "layers", rows: 130, ...LAYERS }],
  },
  {
    title: "The effect",
    note: "On the year’s result and on capital, beside the appetite.",
    items: [{ field: "effect", rows: 12, columns: [text(330), MONEY, MONEY, ["money", 120], MONEY] }],
  },
  {
    title: "The past years",
    note: "As if each programme had been in place, at next year’s prices.",
    items: [
      { field: "past", rows: 6 },
      {
        field: "past_years",
        rows: 110,
        columns: [["year", 60], text(200), MONEY, ["money", 145], WIDE_MONEY, MONEY, ["money", 145]],
      },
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
    items: [{ field: "design_layers", rows: 130, ...LAYERS }],
  },
  {
    title: "The range",
    note: "How the options fare under the other models that the claims allow.",
    items: [
      { field: "range", rows: 8 },
      {
        field: "range_table",
        rows: 70,
        columns: [text(260), PERCENT, WIDE_MONEY, WIDE_MONEY, ["percent", 150]],
        headings: {
          best_in: "Best or close in",
          mean_loss: "Extra cost, on average",
          high_loss: "Extra cost, 1 model in 10",
          keeps_appetite: "Keeps the appetite in",
        },
      },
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
  if (item?.columns) return headingLook(item.columns[0][0]);
  return item?.isHeadline ? { role: "heading" } : {};
}

const formulaOf = (expression: Expression): string => `=${formulaText(expression, externalAddress)}`;

function cellsOf(
  { field, rows, columns, headings }: Item,
  result: Expression,
  row: number,
  column: number,
): Sheet["cells"] {
  if (!columns)
    return {
      [addressOf(row, column, rows)]: { formula: formulaOf(call("LINES", rows, result)), ...lookOfField(field) },
    };
  const cells: Record<string, SheetCell> = {};
  columns.forEach(([format], i) => {
    cells[addressOf(row, column + i)] = {
      ...headingLook(format),
      formula: i === 0 ? formulaOf(headed(result, headings)) : undefined,
    };
    if (format !== "plain") cells[addressOf(row + 1, column + i, rows - 1)] = resultLook(format);
  });
  return cells;
}

export function decisionSheet(renewal: RenewalCells): Sheet {
  const cells: Record<string, SheetCell> = {};
  const columnWidths: number[] = [];
  for (const { title, note, items } of PARTS) {
    const column = columnWidths.length;
    cells[addressOf(0, column)] = { value: title, role: "title" };
    cells[addressOf(1, column)] = { value: note, role: "note" };
    let row = FIRST_ROW;
    for (const item of items) {
      if (item.title) cells[addressOf(row++, column)] = { value: item.title, role: "heading" };
      Object.assign(cells, cellsOf(item, decisionField(renewal, item.field), row, column));
      row += item.rows;
    }
    const widths = items.flatMap(({ columns = [] }) => columns.map(([, width]) => width));
    columnWidths.push(...(widths.length > 0 ? widths : [TEXT_WIDTH]), GAP_WIDTH);
  }
  return { name: "Decision", cells, columnWidths };
}
