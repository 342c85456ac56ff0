import { RE } from "../../src";
import { addressOf, parseAddress } from "../../src/sheet/address";
import { calculateSheet } from "../../src/sheet/calculate";
import { layOut } from "../../taskpane/insert/layout";

/** The sheet that Insert would write for a view's work, with its cells calculated. */
export function insertedSheet(title, work) {
  const sheet = { name: "Sheet", ...layOut(title, work) };
  // A cell that is given a look twice keeps both, as it does in the hosts.
  const cells = {};
  for (const [address, { value, formula, ...look }] of Object.entries(sheet.cells)) {
    const { row, column, lastRow, lastColumn } = parseAddress(address);
    for (let r = row; r <= lastRow; r++)
      for (let c = column; c <= lastColumn; c++) cells[addressOf(r, c)] = { ...cells[addressOf(r, c)], ...look };
    Object.assign(cells[addressOf(row, column)], value === undefined ? {} : { value }, formula && { formula });
  }
  return { ...sheet, calculated: inOrderOfNeed(Object.entries(cells)) };
}

/** The evaluator wants a formula before those that read its spill, and an inserted sheet opens with its answer. */
function inOrderOfNeed(entries) {
  try {
    return calculateSheet({ name: "Sheet", cells: Object.fromEntries(entries) }, REMEMBERING);
  } catch (error) {
    const [, late] = /.*Sheet!(\w+): It spills into/s.exec(error.message) ?? [];
    const place = entries.findIndex(([address]) => address === late);
    if (place <= 0) throw error;
    return inOrderOfNeed([entries[place], ...entries.toSpliced(place, 1)]);
  }
}

const known = new Map();
const REMEMBERING = Object.fromEntries(
  Object.entries(RE).map(([name, solve]) => [
    name,
    (...args) => {
      const key = JSON.stringify([name, args]);
      if (!known.has(key)) known.set(key, solve(...args));
      return known.get(key);
    },
  ]),
);
