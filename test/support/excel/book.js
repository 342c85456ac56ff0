// The workbook of the stand-in for Excel: cells that are entered as if typed, and formulas that calculate and spill.
import { parseReference } from "../../../src/hosts/reference";
import { addressOf } from "../../../src/sheet/address";
import { CellError } from "./built-in";
import { compile } from "./formula";

const COLUMNS = 16_384;
const keyOf = (row, column) => row * COLUMNS + column;
const placeOf = (key) => [Math.floor(key / COLUMNS), key % COLUMNS];
const BUSY = new CellError("#BUSY!");

export const mapArea = (area, at) =>
  Array.from({ length: area.lastRow - area.row + 1 }, (_, r) =>
    Array.from({ length: area.lastColumn - area.column + 1 }, (_, c) => at(area.row + r, area.column + c, r, c)),
  );

/** What Excel makes of a typed text: a formula, a number, a date, a truth value or an error, unless it starts with '. */
function interpret(entry) {
  if (typeof entry !== "string") return { value: entry };
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  if (entry.trim() && Number.isFinite(Number(entry))) return { value: Number(entry) };
  if (/^[=+-]./.test(entry)) {
    const formula = entry.replace(/^=?/, "=");
    return { formula, evaluate: compile(formula) };
  }
  const [, month, day] = /^(\d\d?)[/-](\d\d?)$/.exec(entry) ?? [];
  if (month) return { value: Date.UTC(2000, month - 1, day) / 86_400_000 + 25_569 };
  if (/^(true|false)$/i.test(entry)) return { value: /true/i.test(entry) };
  return { value: /^#(N\/A|[A-Z/0]+[!?])$/.test(entry) ? new CellError(entry) : entry };
}

export class Sheet {
  entries = new Map();
  results = new Map();
  /** For each cell that a formula has spilled into, the key of the formula's cell. */
  spilledFrom = new Map();
  formats = new Map();
  charts = [];
  columnWidths = [];
  isProtected = false;

  constructor(name) {
    this.name = name;
  }

  enter(row, column, entry) {
    const key = keyOf(row, column);
    if (entry === "") this.entries.delete(key);
    else this.entries.set(key, this.format(row, column).numberFormat === "@" ? { value: entry } : interpret(entry));
  }

  value(row, column) {
    return this.entries.get(keyOf(row, column))?.value ?? this.results.get(keyOf(row, column)) ?? null;
  }

  formula(row, column) {
    return this.entries.get(keyOf(row, column))?.formula ?? "";
  }

  format(row, column) {
    return this.formats.get(keyOf(row, column)) ?? {};
  }

  /** Adds to a cell's format, or with null clears it. */
  setFormat(row, column, format) {
    this.formats.set(keyOf(row, column), format ? { ...this.format(row, column), ...format } : {});
  }

  spillParent(row, column) {
    const key = this.spilledFrom.get(keyOf(row, column));
    return key === undefined ? undefined : placeOf(key);
  }

  /** Moves each cell to `move(row, column)`, or drops it where that is undefined. Formulas keep their references as written. */
  moveCells(move) {
    const moved = (cells) =>
      new Map(
        [...cells].flatMap(([key, cell]) => {
          const place = move(...placeOf(key));
          return place ? [[keyOf(...place), cell]] : [];
        }),
      );
    [this.entries, this.formats, this.results] = [moved(this.entries), moved(this.formats), new Map()];
  }

  used(area) {
    let used;
    for (const [row, column] of [...this.entries.keys(), ...this.results.keys()].map(placeOf)) {
      if (row < area.row || row > area.lastRow || column < area.column || column > area.lastColumn) continue;
      used ??= { row, column, lastRow: row, lastColumn: column };
      [used.row, used.lastRow] = [Math.min(used.row, row), Math.max(used.lastRow, row)];
      [used.column, used.lastColumn] = [Math.min(used.column, column), Math.max(used.lastColumn, column)];
    }
    return used;
  }
}

export class Book {
  sheets = [new Sheet("Sheet1")];
  active = this.sheets[0];
  selection = [parseReference("A1").area];
  isProtected = false;
  isEditing = false;
  uses1904Dates = false;
  /** What a custom function is given for an empty cell: null, or 0 as in some desktop builds. */
  emptyAs = null;
  /** By name: `{ sheet, area, visible }`, with no area once its cells have been deleted. */
  names = new Map();
  /** Results of custom functions, by their cell and arguments. One that has not come is undefined. */
  #calls = new Map();
  #scheduled = false;

  /** `invoke(name, args, address)` resolves to a custom function's rows. `onCalculated` is told when results change. */
  constructor(invoke, onCalculated) {
    Object.assign(this, { invoke, onCalculated });
  }

  sheet(name) {
    return this.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  }

  get isCalculating() {
    return this.#scheduled || [...this.#calls.values()].includes(undefined);
  }

  /** The cells and names, as text for `open`. Formats and charts are not kept. */
  save() {
    const typed = ({ formula, value }) => formula ?? (typeof value === "string" ? `'${value}` : (value.code ?? value));
    return JSON.stringify({
      sheets: this.sheets.map(({ name, entries }) => [name, [...entries].map(([key, entry]) => [key, typed(entry)])]),
      names: [...this.names].map(([name, item]) => [name, { ...item, sheet: item.sheet.name }]),
    });
  }

  open(file) {
    const { sheets, names } = JSON.parse(file);
    this.sheets = sheets.map(([name, entries]) =>
      Object.assign(new Sheet(name), { entries: new Map(entries.map(([key, entry]) => [key, interpret(entry)])) }),
    );
    this.names = new Map(names.map(([name, item]) => [name, { ...item, sheet: this.sheet(item.sheet) }]));
    [this.active] = this.sheets;
  }

  /** Calculates every formula until nothing changes. One that waits for a custom function shows #BUSY!. */
  calculate() {
    const state = () => JSON.stringify(this.sheets.map(({ results }) => [...results]));
    const start = state();
    for (let before, after = start, passes = 0; before !== after && passes < 100; passes++) {
      for (const sheet of this.sheets) this.#calculateSheet(sheet);
      [before, after] = [after, state()];
    }
    if (state() !== start) this.onCalculated();
  }

  #calculateSheet(sheet) {
    const read = (name, address) => this.#read(sheet, name, address);
    const formulas = [...sheet.entries].filter(([, { formula }]) => formula);
    for (const [key] of formulas) if (!sheet.results.has(key)) sheet.results.set(key, BUSY);
    const results = new Map();
    sheet.spilledFrom.clear();
    for (const [key, { evaluate }] of formulas) {
      const caller = `${sheet.name}!${addressOf(...placeOf(key))}`;
      let rows = [[BUSY]];
      try {
        rows = evaluate({ read, call: (name, args) => this.#call(name, args, caller) });
      } catch (error) {
        if (error !== BUSY) throw error;
      }
      const cells = rows.flatMap((cells, r) => cells.map((cell, c) => [key + keyOf(r, c), cell ?? 0]));
      const isBlocked = cells.some(([at]) => at !== key && (sheet.entries.has(at) || results.has(at)));
      for (const [at, cell] of isBlocked ? [[key, new CellError("#SPILL!")]] : cells) results.set(at, cell);
      if (!isBlocked && cells.length > 1) for (const [at] of cells) sheet.spilledFrom.set(at, key);
    }
    sheet.results = results;
  }

  #read(own, name, address) {
    const sheet = name === undefined ? own : this.sheet(name);
    if (!sheet) return [[new CellError("#REF!")]];
    const { area } = parseReference(address);
    if (!/\d/.test(address)) area.lastRow = sheet.used(area)?.lastRow ?? 0;
    return mapArea(area, (row, column) => {
      if (sheet.value(row, column) === BUSY) throw BUSY;
      return sheet.value(row, column);
    });
  }

  #call(name, given, caller) {
    const args = given.map((rows) => rows?.map((cells) => cells.map((cell) => cell ?? this.emptyAs)));
    const key = JSON.stringify([caller, name, args]);
    if (!this.#calls.has(key)) {
      this.#calls.set(key, undefined);
      this.invoke(name, args, caller).then((rows) => {
        this.#calls.set(key, rows);
        if (this.#scheduled) return;
        this.#scheduled = true;
        setTimeout(() => {
          this.#scheduled = false;
          this.calculate();
        });
      });
    }
    if (!this.#calls.get(key)) throw BUSY;
    return this.#calls.get(key);
  }
}
