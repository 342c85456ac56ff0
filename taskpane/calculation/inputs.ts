import { addressOf } from "../../src/sheet/address";
import { nameInWords } from "../../src/wording/headings";
import { exampleLabel, listOfLabels } from "../form/examples";
import {
  addressIn,
  hasExample,
  hasOwnData,
  mayBeEmpty,
  type Entry,
  type Field,
  type Ranges,
  type Rows,
  type RowsColumn,
  type RowsField,
  type Values,
} from "../form/fields";
import { readTextEntry } from "../form/typed-numbers";
import { lineNames, type RenewalCells } from "../renewal/cells";
import { SPARE_ROWS, type Block } from "./block";
import type { Calculation } from "./calculation";
import { Failure } from "./evaluate";
import { areaOf, DELETED_CELLS, type Area, type Problem } from "./expression";
import { rowsBelowWarning } from "./growth";

export interface Inputs {
  /** The cells of each field in use. An optional one that is empty has none. */
  readonly cells: Readonly<Record<string, Area>>;
  readonly values: Values;
  /** The workbook's renewal, for a view that reads it. */
  readonly renewal?: RenewalCells;
}

/** The reference to cells of a sheet that exists. */
export function externalAddress({ place, row, column, values }: Area): string {
  if (place === DELETED_CELLS.place) return String(place);
  return String(place) + addressOf(row, column, values.length, values[0].length, "$");
}

/** Checks the form's values, and gives each its labelled cells. */
export function writeInputs(
  calculation: Calculation,
  fields: readonly Field[],
  values: Values,
  ranges: Ranges,
  renewal?: RenewalCells,
): Inputs {
  askForOwnFigures(fields, values);
  calculation.example = exampleLabel(fields, values)?.text;
  const block = calculation.body.block("Inputs");
  const cells: Record<string, Area> = {};
  const labelled = (label: string): number => (block.label(block.height, 0, label), block.height - 1);

  const cellsOf = (field: Field): Area | undefined => {
    const { key, label } = field;
    const value = values[key];
    if (field.kind === "rows") return writeRows(calculation, field, value as Rows);
    // A view writes its basis itself, once it has found the listing's unit.
    if (field.isRetired || field.kind === "basis") return undefined;
    if (field.kind === "line") {
      if (value === "") return undefined;
      if (!renewal || !lineNames(renewal).includes(String(value)))
        throw new Failure({ message: `The renewal has no line “${String(value)}”. Choose another.`, field: key });
      return { ...block.inputs(labelled(label), 1, [[String(value)]], ["plain"]), input: { key, label } };
    }
    if (field.kind === "text" && addressIn(field, value) !== undefined) {
      const range = ranges[key] ?? "";
      if (typeof range === "string") throw new Failure({ message: range, field: key });
      const picked = areaOf(range, { key, label });
      block.label(labelled(label), 1, `from ${externalAddress(picked)}`, "note");
      if (!field.grows) return picked;
      const area = { ...picked, room: picked.values.length + (field.room ?? SPARE_ROWS) };
      const warning = rowsBelowWarning(area, range.under);
      block.add({ row: block.height, column: 0, rows: 1, columns: 1, formula: warning });
      calculation.warnings.push(warning);
      return area;
    }
    if (field.kind === "number" && field.assumed !== undefined && value === "") {
      const row = labelled(`${label} (assumed)`);
      return { ...block.inputs(row, 1, [[field.assumed]], [field.format]), input: { key, label } };
    }
    const rows = field.kind === "text" && field.lines ? readLines(String(value)) : [[value as Entry]];
    const entries = rows.map((row) =>
      row.map((entry) => (field.kind === "text" ? readTextEntry(String(entry)) : entry)),
    );
    if (field.kind === "choice" && field.shapes) return undefined;
    if (entries.length * entries[0].length === 1) {
      entries[0][0] = checked(
        entries[0][0],
        field.kind === "number" ? field : { key, label, optional: field.optional },
        {
          field: key,
        },
      );
      if (entries[0][0] === "") return undefined;
    }
    if (field.shapes) return undefined;
    const formats = [field.kind === "number" ? field.format : "plain"] as const;
    const area =
      field.kind === "text" && field.grows
        ? writeTypedTable(block, labelled(label), entries)
        : block.inputs(labelled(label), 1, entries, formats);
    return { ...area, input: { key, label } };
  };

  for (const field of fields) {
    const area = cellsOf(field);
    if (area) cells[field.key] = area;
  }
  return { cells, values, renewal };
}

/** A first row of nothing but columns' names is put in words, which the functions read as they do the names. */
function writeTypedTable(block: Block, top: number, [first, ...rest]: Rows): Area {
  const words = first.map((entry) => nameInWords(String(entry)));
  const isHeader = words.length > 1 && words.every((text, c) => text !== String(first[c]));
  const area = block.growingInputs(top, 1, [isHeader ? words : first, ...rest], ["plain"]);
  if (isHeader) words.forEach((text, c) => block.label(top, 1 + c, text, "heading"));
  return area;
}

/** The example's figures are taken out when the user's data arrive, so an empty field is then a question, not a fault. */
function askForOwnFigures(fields: readonly Field[], values: Values): void {
  const isEmpty = ({ key }: Field): boolean => [values[key]].flat(2).every((entry) => entry === "");
  const empty = fields.filter((field) => hasExample(field) && !mayBeEmpty(field) && isEmpty(field));
  if (empty.length === 0 || (empty.length === 1 && !hasOwnData(fields, values))) return;
  throw new Failure({ message: `Give your own ${listOfLabels(empty)}.`, field: empty[0].key, isQuestion: true });
}

/** The cells of a text that has a row on each line. */
export function readLines(text: string): string[][] {
  const rows = text
    .trim()
    .split("\n")
    .map((line) => line.split(/[|\t]/));
  const width = rows.reduce((most, row) => Math.max(most, row.length), 1);
  return rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ""));
}

function checked(entry: Entry, { label, optional, format, limit }: RowsColumn, place: Omit<Problem, "message">): Entry {
  if (typeof entry === "number") return entry;
  if (entry === "") {
    if (optional) return entry;
    throw new Failure({ ...place, message: `${label} is empty. Fill it in.` });
  }
  if (!format) return entry;
  if (limit && entry.toLowerCase() === "unlimited") return "unlimited";
  throw new Failure({ ...place, message: `${label} is not a number. Type one${limit ? ', or "unlimited"' : ""}.` });
}

/** A table that may be empty has no cells while it is, and its blank rows are no fault. */
function writeRows(calculation: Calculation, field: RowsField, rows: Rows): Area | undefined {
  const { key, label, noun, columns, optional } = field;
  const isSkipped = (cells: readonly Entry[]): boolean => !!optional && cells.every((entry) => entry === "");
  if (optional && rows.every(isSkipped)) return undefined;
  if (rows.length === 0) throw new Failure({ message: `Add at least one ${noun}.`, field: key });
  const entries = rows.map((cells, row) =>
    columns.map((each, column) => {
      if (isSkipped(cells)) return "";
      const entry = checked(cells[column] ?? "", each, { field: key, row, column });
      // A model after the row's name may be a plain number, which a sheet would flag if it were stored as text.
      if (column > 0 && /^[1-9]\d*$/.test(String(entry))) return Number(entry);
      // Some builds of Excel would send the empty cell as 0.
      return entry === "" && each.limit ? "unlimited" : entry;
    }),
  );
  const header = columns.map((column) => nameInWords(column.key));
  const formats = columns.map(({ format }) => format ?? "plain");
  return { ...calculation.body.block(label).inputTable(header, entries, formats), input: { key, label, headings: 1 } };
}
