// The sheets Lines and Quotes, as data.
import { addressOf, addressOfArea, type Area } from "../../../src/sheet/address";
import type { Sheet, SheetCell } from "../../../src/sheet/sheet";
import type { Entry } from "../../form/fields";
import { ASSUMPTIONS, BOOK_COLUMNS, QUOTE_COLUMNS, type Term } from "../columns";
import { EXAMPLE_ASSUMPTIONS, EXAMPLE_LINES, EXAMPLE_QUOTES } from "../example";
import { headingLook, inputLook, widthFor } from "./looks";

/** As many as a book may have. */
export const MOST_LINES = 20;
const QUOTE_ROWS = 60;
/** Columns with no header yet. The formulas read them, so that one which is added at the end is not passed over. */
const SPARE_COLUMNS = 2;
const HEADER_ROW = 4;
const tableArea = (columns: readonly Term[], rows: number): Area => ({
  row: HEADER_ROW,
  column: 0,
  lastRow: HEADER_ROW + rows,
  lastColumn: columns.length + SPARE_COLUMNS - 1,
});

export const BOOK_AREA = tableArea(BOOK_COLUMNS, MOST_LINES);
export const QUOTES_AREA = tableArea(QUOTE_COLUMNS, QUOTE_ROWS);

/** It lies under the book and not beside it, so that deleting a line's whole row takes no assumption with it. */
const ASSUMPTIONS_ROW = BOOK_AREA.lastRow + 4;
export const ASSUMPTIONS_AREA: Area = {
  row: ASSUMPTIONS_ROW,
  column: 0,
  lastRow: ASSUMPTIONS_ROW + ASSUMPTIONS.length - 1,
  lastColumn: 1,
};

type Cells = Record<string, SheetCell>;
type Entries = Readonly<Partial<Record<string, Entry>>>;

const note = (value: string): SheetCell => ({ value, role: "note" });
const widthsOf = (columns: readonly Term[]): number[] => columns.map(({ label, width }) => widthFor(label, width));

function table(area: Area, columns: readonly Term[], rows: readonly Entries[], ending: string): Cells {
  const cells: Cells = {};
  for (let column = 0; column <= area.lastColumn; column++) {
    const term: Term | undefined = columns[column];
    const look = inputLook(term ?? {});
    cells[addressOf(area.row, column)] = { value: term?.label, ...headingLook(term?.format) };
    rows.forEach((row, i) => (cells[addressOf(area.row + 1 + i, column)] = { value: row[term?.key], ...look }));
    cells[addressOfArea({ ...area, row: area.row + 1 + rows.length, column, lastColumn: column })] = look;
  }
  cells[addressOf(area.lastRow + 1, 0)] = note(ending);
  return cells;
}

const noteOn = ({ hint, placeholder }: Term): string =>
  `${hint}${placeholder ? ` If empty, ${placeholder.replace(", assumed", " is assumed")}.` : ""}`;

function assumptions(values: Entries): Cells {
  const cells: Cells = { [addressOf(ASSUMPTIONS_ROW - 1, 0)]: { value: "Assumptions", role: "title" } };
  ASSUMPTIONS.forEach((term, i) => {
    const row = ASSUMPTIONS_ROW + i;
    cells[addressOf(row, 0)] = { value: term.label };
    cells[addressOf(row, 1)] = { value: values[term.key], ...assumptionLook(term) };
    cells[addressOf(row, 2)] = note(noteOn(term));
  });
  cells[addressOf(ASSUMPTIONS_AREA.lastRow + 1, 0)] = note("The assumptions end above this row.");
  return cells;
}

/** Texts and numbers share one column, so both keep to its right. */
export const assumptionLook = (term: Pick<Term, "format">): SheetCell => ({ ...inputLook(term), align: "right" });

export function linesSheet(hasExample: boolean): Sheet {
  return {
    name: "Lines",
    columnWidths: widthsOf(BOOK_COLUMNS),
    cells: {
      A1: { value: "Lines of business", role: "title" },
      A2: note("A row for each line. Type its models here, or use Add a line in the pane. The assumptions are below."),
      A3: note("Inputs are blue. Do not sort the rows, since a line’s draws and past claims go with its row."),
      ...table(
        BOOK_AREA,
        BOOK_COLUMNS,
        hasExample ? EXAMPLE_LINES : [],
        `The table ends above this row. A book may have ${MOST_LINES} lines.`,
      ),
      ...assumptions(hasExample ? EXAMPLE_ASSUMPTIONS : {}),
    },
  };
}

export function quotesSheet(hasExample: boolean): Sheet {
  return {
    name: "Quotes",
    columnWidths: widthsOf(QUOTE_COLUMNS),
    cells: {
      A1: { value: "Quotes", role: "title" },
      A2: note(
        "A row for each treaty. Rows of one programme are bought together. The one named Expiring is the baseline.",
      ),
      A3: note(
        "Give the terms and the premium for 100%, and the part that is placed as the share. More terms are to the right.",
      ),
      ...table(
        QUOTES_AREA,
        QUOTE_COLUMNS,
        hasExample ? EXAMPLE_QUOTES : [],
        "The table ends above this row. For more room, insert rows above its last row.",
      ),
    },
  };
}
