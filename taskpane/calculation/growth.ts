// Rows that are added under a picked table. The pane takes them into its range. An inserted formula reads some empty rows
// under the table, and says so when figures lie below even those.
import { isTotalLabel } from "../../src/cells/totals";
import { addressOf, parseAddress, SHEET_ROWS } from "../../src/sheet/address";
import { goesOn, LONGEST_GAP, runsOf } from "../table-blocks";
import type { RangeValues, Workbook } from "../workbook";
import { builtIn, max, minus, type Area, type Expression } from "./expression";

type Rows = RangeValues["values"];

/** The first look under a table takes this many rows, and each further one four times as many. */
const FIRST_LOOK = 20;

/** The parts of an address such as Claims!$A$1:$C$90. One of whole columns or rows has none. */
function split(address: string) {
  const sheet = address.slice(0, address.lastIndexOf("!") + 1);
  const cells = address.slice(sheet.length).replaceAll("$", "");
  if (!/^[A-Z]+\d+(:[A-Z]+\d+)?$/.test(cells)) return undefined;
  const { row, column, lastRow, lastColumn } = parseAddress(cells);
  const rowsFrom = (first: number, count: number): string =>
    sheet + addressOf(first, column, count, lastColumn - column + 1, "$");
  return { row, end: lastRow + 1, rowsFrom };
}

/** At most `count` rows under an address, in its columns. */
export async function rowsUnder(workbook: Workbook, address: string, count: number): Promise<Rows> {
  const table = split(address);
  if (!table || table.end >= SHEET_ROWS) return [];
  return (await workbook.read(table.rowsFrom(table.end, Math.min(count, SHEET_ROWS - table.end)))).values;
}

/** The address with the rows that go on under it. It is undefined if none do. */
export async function grown(workbook: Workbook, address: string): Promise<string | undefined> {
  const table = split(address);
  for (let count = FIRST_LOOK; table; count *= 4) {
    const rows = await rowsUnder(workbook, address, count);
    let added = 0;
    for (const run of runsOf(rows)) {
      if (!goesOn(rows, added, run)) break;
      added = run.end;
    }
    if (added === 0) break;
    if (added + LONGEST_GAP < count) return table.rowsFrom(table.row, table.end - table.row + added);
  }
  return undefined;
}

const figuresIn = (rows: Rows): number => rows.flat().filter((cell) => typeof cell === "number").length;

/** A row of totals that was left out of the range is no sign of more rows. */
const totalsIn = (under: Rows): number => figuresIn(under.filter((cells) => cells.some(isTotalLabel)));

export const hasRowsBelow = (under: Rows = []): boolean => figuresIn(under) > totalsIn(under);

const rowsBelowText = (label: string): string =>
  `Rows lie below the range of “${label}”, and are not read. If they belong to it, pick it again, and insert the sheet again.`;

/**
 * A formula that warns of figures in the row under a table. It counts them from the table's top, so that it also sees
 * rows that are inserted between the two.
 */
export function rowsBelowWarning(table: Area, under: Rows = []): Expression {
  const [row = table.values[0].map(() => null)] = under;
  const longer = { ...table, values: [...table.values, row], room: table.room && table.room + 1 };
  const added = minus(builtIn("COUNT", longer), builtIn("COUNT", table));
  return builtIn("IF", max(minus(added, totalsIn(under)), 0), rowsBelowText(table.input?.label ?? ""), "");
}
