// What a test does to the stand-in's workbook in a user's place. An address without a sheet is on the active one.
import { parseReference } from "../../../src/hosts/reference";
import { mapArea, Sheet } from "./book";
import { CellError } from "./built-in";

export function controlsOf(book, onChanged) {
  function locate(address) {
    const { sheet: name, area } = parseReference(address);
    return { sheet: name === undefined ? book.active : book.sheet(name), area };
  }
  const reader = (at) => (address) => {
    const { sheet, area } = locate(address);
    return mapArea(area, (row, column) => at(sheet, row, column));
  };
  return {
    read: reader((sheet, row, column) => {
      const cell = sheet.value(row, column);
      return cell instanceof CellError ? cell.code : cell;
    }),
    formulas: reader((sheet, row, column) => sheet.formula(row, column)),
    formats: reader((sheet, row, column) => sheet.format(row, column).numberFormat ?? "General"),
    charts: () => book.active.charts,
    sheets: () => book.sheets.map(({ name }) => name),
    activeSheet: () => book.active.name,

    set(address, rows) {
      const { sheet, area } = locate(address);
      const entry = (cell) => (typeof cell === "string" ? `'${cell}` : (cell?.formula ?? cell ?? ""));
      rows.forEach((cells, r) => cells.forEach((cell, c) => sheet.enter(area.row + r, area.column + c, entry(cell))));
      onChanged();
    },
    select(...addresses) {
      book.active = locate(addresses[0]).sheet;
      book.selection = addresses.map((address) => locate(address).area);
    },
    addSheet: (name) => void book.sheets.push(new Sheet(name)),
    protect: (on = true) => void (book.active.isProtected = on),
    protectWorkbook: (on = true) => void (book.isProtected = on),
    edit: (on = true) => void (book.isEditing = on),
  };
}
