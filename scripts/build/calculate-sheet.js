const { calculateFormula } = require("./formula");
const { loadSource } = require("./load-source");

const { addressOf, parseAddress } = loadSource("src/sheet/address.ts");

/** Calls `visit(row, column)` for each cell of an address, across and then down, and returns the rows of results. */
function mapCells(address, visit) {
  const { row, column, lastRow, lastColumn } = parseAddress(address);
  return Array.from({ length: lastRow - row + 1 }, (_, i) =>
    Array.from({ length: lastColumn - column + 1 }, (_, j) => visit(row + i, column + j)),
  );
}

/**
 * Calculates an example's sheet, and throws at an error cell or at a spill that overlaps anything. Returns a map from
 * each cell's address to the cell with its `row`, `column` and `value`. A formula's cell also has the range `spill`.
 */
function calculateSheet(sheet, RE) {
  const cells = new Map();
  for (const [address, { value, formula, ...look }] of Object.entries(sheet.cells)) {
    const [[first]] = mapCells(address, (row, column) => {
      const name = addressOf(row, column);
      if (cells.has(name)) throw new Error(`${sheet.name}!${name} is defined twice`);
      return cells.set(name, { row, column, ...look }).get(name);
    });
    Object.assign(first, { value, formula });
  }

  const [started, readAsEmpty] = [new Set(), new Set()];

  function lookUp(address) {
    const rows = mapCells(address, (row, column) => {
      const name = addressOf(row, column);
      if (cells.get(name)?.formula) calculate(name);
      const value = cells.get(name)?.value ?? null;
      if (value === null) readAsEmpty.add(name);
      return value;
    });
    return address.includes(":") ? rows : rows[0][0];
  }

  function calculate(name) {
    const cell = cells.get(name);
    if (cell.spill) return;
    try {
      if (started.has(name)) throw new Error("It depends on itself");
      started.add(name);
      const result = calculateFormula(cell.formula, RE, lookUp);
      const rows = Array.isArray(result) ? result : [[result]];
      const last = addressOf(cell.row + rows.length - 1, cell.column + rows[0].length - 1);
      const spill = last === name ? name : `${name}:${last}`;
      mapCells(spill, (row, column) => fill(cell, row, column, rows[row - cell.row][column - cell.column]));
      cell.spill = spill;
    } catch (cause) {
      throw new Error(`${sheet.name}!${name}: ${cause.message}`, { cause });
    }
  }

  function fill(source, row, column, value) {
    const name = addressOf(row, column);
    if (typeof value !== "string" && !Number.isFinite(value)) throw new Error(`${name} would hold ${value}`);
    const cell = cells.get(name) ?? { row, column };
    if (cell !== source && (cell.formula || cell.value !== undefined)) throw new Error(`It spills over ${name}`);
    if (readAsEmpty.has(name))
      throw new Error(`It spills into ${name}, so define it before the formulas that read that`);
    cells.set(name, Object.assign(cell, { value, calculated: true }));
  }

  for (const [name, { formula }] of [...cells]) if (formula) calculate(name);
  return cells;
}

/** The rows of values at an address of a calculated sheet. */
function valuesIn(cells, address) {
  return mapCells(address, (row, column) => cells.get(addressOf(row, column))?.value);
}

module.exports = { calculateSheet, parseAddress, valuesIn };
