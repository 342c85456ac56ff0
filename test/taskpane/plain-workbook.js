// A workbook with no host, for the renewal's edits. It keeps cells as they are written, and calculates only when asked.
import { parseReference } from "../../src/hosts/reference";
import { addressOf, filled, formatReference, parseAddress } from "../../src/sheet/address";
import { calculateSheet } from "../../src/sheet/calculate";
import { tokenize } from "../../src/sheet/formula/tokens";
import { freeSheetName } from "../../src/sheet/sheet-name";
import { WorkbookError } from "../../taskpane/workbook";

const mapArea = (area, visit) =>
  filled(area, null).map((cells, r) => cells.map((_, c) => visit(area.row + r, area.column + c)));

export function plainWorkbook() {
  const sheets = new Map();
  const marks = new Map();
  const protectedSheets = new Set();
  function put(name, cells) {
    for (const [address, { value, formula, ...look }] of Object.entries(cells)) {
      const area = parseAddress(address);
      mapArea(area, (row, column) => sheets.get(name).set(addressOf(row, column), look));
      sheets.get(name).set(addressOf(area.row, area.column), { value, formula, ...look });
    }
  }
  function cellsAt(address) {
    const { sheet, area } = parseReference(address);
    return mapArea(area, (row, column) => ({ sheet, row, column, ...sheets.get(sheet).get(addressOf(row, column)) }));
  }
  // A formula's result is whatever a test has put beside it.
  const valuesAt = (address) =>
    cellsAt(address).map((row) =>
      row.map(({ value, formula }) => (formula ? (value ?? 1) : (value ?? "") === "" ? null : value)),
    );

  return {
    sheets,
    protectedSheets,
    valuesAt,
    cell: (address) => cellsAt(address)[0][0],
    /** Types rows from a cell, as a user would. An entry may be a whole cell, such as `{ formula }`. */
    set(address, rows) {
      const { sheet, area } = parseReference(address);
      rows.forEach((cells, r) =>
        cells.forEach((cell, c) =>
          put(sheet, {
            [addressOf(area.row + r, area.column + c)]:
              cell && typeof cell === "object" ? cell : { value: cell ?? undefined },
          }),
        ),
      );
    },
    /** A sheet's cells with their results. It throws at an error, and at a result that spills over anything. */
    calculate(name, functions) {
      const local = ({ kind, text }) => (kind === "reference" && text.includes("!") ? `RE.CELLS("${text}")` : text);
      const cells = [...sheets.get(name)].map(([address, cell]) => [
        address,
        { ...cell, formula: cell.formula && tokenize(cell.formula).map(local).join("") },
      ]);
      return calculateSheet(
        { name, cells: Object.fromEntries(cells) },
        { ...functions, CELLS: ([[address]]) => valuesAt(address) },
      );
    },

    async addSheet({ name, cells }) {
      const free = freeSheetName(name, [...sheets.keys()]);
      sheets.set(free, new Map());
      put(free, cells);
      return free;
    },
    async read(address) {
      const { sheet, area } = parseReference(address);
      return { address: formatReference(sheet, area), values: valuesAt(address) };
    },
    formulas: async (address) =>
      cellsAt(address)
        .flat()
        .flatMap(({ sheet, row, column, formula }) => (formula ? [{ sheet, row, column, formula }] : [])),
    async write(name, area, { cells }) {
      if (protectedSheets.has(name)) throw new WorkbookError("protected");
      mapArea(parseAddress(area), (row, column) => sheets.get(name).delete(addressOf(row, column)));
      put(name, cells);
    },
    mark: async (address, name) => void marks.set(name, address),
    locate: async (name) => marks.get(name),
  };
}
