// What a test does to the stand-in's workbook in a user's place. An address without a sheet is on the active one.
import { parseReference } from "../../../src/hosts/reference";
import { mapArea, Sheet } from "./book";
import { CellError } from "./built-in";

export function controlsOf(book, onChanged, onSelected) {
  function locate(address) {
    const { sheet: name, area } = parseReference(address);
    return { sheet: name === undefined ? book.active : book.sheet(name), area };
  }
  const reader = (at) => (address) => {
    const { sheet, area } = locate(address);
    return mapArea(area, (row, column) => at(sheet, row, column));
  };

  /** Inserts `count` rows or columns before the zero-based line `at`, or deletes as many from there if it is negative. */
  function shift(sheet, [first, last], at, count) {
    const moved = (line) => (line < at ? line : line + count >= at || count > 0 ? line + count : undefined);
    sheet.moveCells((row, column) => {
      const place = first === "row" ? [moved(row), column] : [row, moved(column)];
      return place.includes(undefined) ? undefined : place;
    });
    for (const item of book.names.values()) {
      if (item.sheet !== sheet || !item.area) continue;
      const [from, to] = [moved(item.area[first]) ?? at, moved(item.area[last]) ?? at - 1];
      item.area = from <= to ? { ...item.area, [first]: from, [last]: to } : undefined;
    }
    onChanged(`${first === "row" ? "Row" : "Column"}${count > 0 ? "Inserted" : "Deleted"}`);
  }
  const shifter = (sign) => (address) => {
    const { sheet, area } = locate(address);
    const [first, last] = /\d$/.test(address) ? ["row", "lastRow"] : ["column", "lastColumn"];
    shift(sheet, [first, last], area[first], sign * (area[last] - area[first] + 1));
  };

  return {
    read: reader((sheet, row, column) => {
      const cell = sheet.value(row, column);
      return cell instanceof CellError ? cell.code : cell;
    }),
    formulas: reader((sheet, row, column) => sheet.formula(row, column)),
    formats: reader((sheet, row, column) => sheet.format(row, column).numberFormat ?? "General"),
    charts: () => book.active.charts,
    pageLayout: () => book.active.page,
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
      onSelected();
    },
    insertLines: shifter(1),
    deleteLines: shifter(-1),
    renameSheet: (name, newName) => void (book.sheet(name).name = newName),
    names: () => [...book.names].map(([name, { visible }]) => ({ name, visible })),
    save: () => book.save(),
    isCalculating: () => book.isCalculating,
    /** The result of every formula of the active sheet, with the message of each error. */
    results: () =>
      [...book.active.results]
        .sort(([a], [b]) => a - b)
        .map(([, cell]) => (cell?.code ? `${cell.code} ${cell.message}` : cell)),
    sendEmptyCellsAs(value) {
      book.emptyAs = value;
      book.calculate();
    },
    addSheet: (name) => void book.sheets.push(new Sheet(name)),
    removeSheets() {
      Object.assign(book, { sheets: book.sheets.slice(0, 1), active: book.sheets[0] });
      for (const item of book.names.values()) if (item.sheet !== book.active) item.area = undefined;
    },
    protect: (on = true) => void (book.active.isProtected = on),
    protectWorkbook: (on = true) => void (book.isProtected = on),
    edit: (on = true) => void (book.isEditing = on),
  };
}
