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
  /** The rows at each address that a formula has read since a value last changed. */
  #ranges = new Map();

  constructor(name) {
    this.name = name;
  }

  enter(row, column, entry) {
    const key = keyOf(row, column);
    this.#ranges.clear();
    if (entry === "") this.entries.delete(key);
    else this.entries.set(key, this.format(row, column).numberFormat === "@" ? { value: entry } : interpret(entry));
  }

  value(row, column) {
    return this.entries.get(keyOf(row, column))?.value ?? this.results.get(keyOf(row, column)) ?? null;
  }

  /** The values at an address, or BUSY if one is awaited. Formulas share them, so that a long table is read once. */
  range(address) {
    if (!this.#ranges.has(address)) {
      const { area } = parseReference(address);
      if (!/\d/.test(address)) area.lastRow = this.used(area)?.lastRow ?? 0;
      const rows = mapArea(area, (row, column) => this.value(row, column));
      this.#ranges.set(address, rows.some((cells) => cells.includes(BUSY)) ? BUSY : rows);
    }
    return this.#ranges.get(address);
  }

  /** Takes the results of its formulas, and tells whether any has changed. */
  show(results) {
    const isSame = (a, b) => a === b || (a?.code !== undefined && a.code === b?.code && a.message === b.message);
    const hasChanged =
      results.size !== this.results.size || [...results].some(([key, cell]) => !isSame(cell, this.results.get(key)));
    if (hasChanged) this.#ranges.clear();
    this.results = results;
    return hasChanged;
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
    this.#ranges.clear();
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

  /** Grows an area until only empty cells touch it, also at its corners. */
  regionAround({ row, column, lastRow, lastColumn }) {
    const holdsAny = (top, bottom, left, right) => {
      for (let r = Math.max(0, top); r <= bottom; r++)
        for (let c = Math.max(0, left); c <= right; c++) if (this.value(r, c) !== null) return true;
      return false;
    };
    for (;;) {
      if (holdsAny(lastRow + 1, lastRow + 1, column - 1, lastColumn + 1)) lastRow++;
      else if (holdsAny(row - 1, row - 1, column - 1, lastColumn + 1)) row--;
      else if (holdsAny(row - 1, lastRow + 1, lastColumn + 1, lastColumn + 1)) lastColumn++;
      else if (holdsAny(row - 1, lastRow + 1, column - 1, column - 1)) column--;
      else return { row, column, lastRow, lastColumn };
    }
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
  /** A number for each argument that has been given, by its text and by the rows themselves. */
  #numbers = new Map();
  #numbered = new WeakMap();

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
    let passes = 0;
    while (passes < 100 && this.sheets.map((sheet) => this.#calculateSheet(sheet)).includes(true)) passes++;
    if (passes > 0) this.onCalculated();
  }

  /** Tells whether any result has changed. */
  #calculateSheet(sheet) {
    const read = (name, address) => this.#read(sheet, name, address);
    const formulas = [];
    sheet.entries.forEach((entry, key) => entry.formula && formulas.push([key, entry]));
    const fresh = formulas.filter(([key]) => !sheet.results.has(key)).map(([key]) => [key, BUSY]);
    const isFresh = fresh.length > 0 && sheet.show(new Map([...sheet.results, ...fresh]));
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
    return sheet.show(results) || isFresh;
  }

  #read(own, name, address) {
    const sheet = name === undefined ? own : this.sheet(name);
    if (!sheet) return [[new CellError("#REF!")]];
    const rows = sheet.range(address);
    if (rows === BUSY) throw BUSY;
    return rows;
  }

  #numberOf(rows) {
    if (!this.#numbered.has(rows)) {
      const text = JSON.stringify(rows);
      if (!this.#numbers.has(text)) this.#numbers.set(text, this.#numbers.size);
      this.#numbered.set(rows, this.#numbers.get(text));
    }
    return this.#numbered.get(rows);
  }

  #call(name, given, caller) {
    const key = JSON.stringify([caller, name, this.emptyAs, given.map((rows) => rows && this.#numberOf(rows))]);
    if (!this.#calls.has(key)) {
      this.#calls.set(key, undefined);
      const args = given.map((rows) => rows?.map((cells) => cells.map((cell) => cell ?? this.emptyAs)));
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
