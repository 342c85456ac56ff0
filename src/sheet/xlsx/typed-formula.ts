// Turns a formula as a file holds it into one that the browser workbook can calculate. See also stored-formula.ts.
import {
  addressOfArea,
  columnLetters,
  formatReference,
  parseAddress,
  SHEET_COLUMNS,
  SHEET_ROWS,
  type Area,
} from "../address";
import { NAMESPACE } from "../formula/parse";
import { splitReference, tokenize, type Token } from "../formula/tokens";
import { ADD_IN_PREFIX } from "./stored-formula";

/** One of Excel's tables, which a formula may refer to as Claims[Amount]. */
export interface Table {
  readonly sheet: string;
  readonly area: Area;
  readonly columns: readonly string[];
  readonly headerRows: number;
  readonly totalRows: number;
}

/** What the rest of the file says, as far as a formula may need it. */
export interface Surroundings {
  /** By name, in capitals. */
  readonly tables: ReadonlyMap<string, Table>;
  /** Whether the grid has a function, or the workbook a name, that may be called. It is given in capitals. */
  canCall(name: string): boolean;
  /** The cells that the formula at an address filled when the file was saved. */
  spillAt(sheet: string | undefined, address: string): Area | undefined;
}

/** A formula that cannot be carried over. The message names such formulas in the plural. */
export class Untranslatable extends Error {}

/** A formula as it reads when it is copied so many rows down and columns across. */
export function shiftFormula(formula: string, rows: number, columns: number): string {
  const shift = ({ kind, text }: Token): string => {
    if (kind !== "reference") return text;
    const { address } = splitReference(text);
    let isOff = false;
    const moved = address.toUpperCase().replace(/\$?[A-Z]+|\$?\d+/g, (part) => {
      if (part.startsWith("$")) return part;
      const isRow = /\d/.test(part);
      const index = isRow ? Number(part) - 1 + rows : parseAddress(`${part}1`).column + columns;
      isOff ||= index < 0 || index >= (isRow ? SHEET_ROWS : SHEET_COLUMNS);
      return isRow ? String(index + 1) : columnLetters(Math.max(0, index));
    });
    return isOff ? "#REF!" : text.slice(0, -address.length) + moved;
  };
  return tokenize(formula).map(shift).join("");
}

/** The plain reference for a table's part, such as [[#This Row],[Amount]], in a formula on `row`. */
function tableReference(table: Table, specifier: string, row: number): string {
  const { area, headerRows, totalRows } = table;
  const [top, bottom] = [area.row + headerRows, area.lastRow - totalRows];
  const bands: Record<string, number[]> = {
    "#all": [area.row, area.lastRow],
    "#data": [top, bottom],
    "#headers": headerRows ? [area.row] : [],
    "#totals": totalRows ? [area.lastRow] : [],
    "#this row": row >= top && row <= bottom ? [row] : [],
  };
  const items = [...specifier.matchAll(/\[((?:'.|[^[\]'])+)\]/g)].map(([, item]) => item.toLowerCase());
  const named = items.filter((item) => Object.hasOwn(bands, item));
  const rows = named.length > 0 ? named.flatMap((item) => bands[item]) : bands["#data"];
  const headings = table.columns.map((name) => name.toLowerCase());
  const places = items
    .filter((item) => !named.includes(item))
    .map((item) => headings.indexOf(item.replace(/'(.)/g, "$1")));
  if (rows.length === 0 || places.includes(-1)) return "#REF!";
  const columns = places.length > 0 ? places.map((place) => area.column + place) : [area.column, area.lastColumn];
  return formatReference(table.sheet, {
    row: Math.min(...rows),
    lastRow: Math.max(...rows),
    column: Math.min(...columns),
    lastColumn: Math.max(...columns),
  });
}

/** Excel and LibreOffice put these before the names of functions and variables. */
const PREFIXES = /^(_xl(fn|ws|pm|op|eta|l|udf)\.)+/i;
const ADD_IN = new RegExp(`^${ADD_IN_PREFIX}`, "i");

/**
 * The formula as it is typed, with its `=`. A part of a table, or a whole spill, becomes the range that it
 * stood for when the file was saved, and `onFixed` is told which kind was met.
 */
export function typedFormula(
  stored: string,
  row: number,
  around: Surroundings,
  onFixed: (what: string) => void,
): string {
  const tokens = tokenize(stored);
  let typed = "=";
  for (let i = 0; i < tokens.length; i++) {
    const [{ kind, text }, next, argument, closing] = tokens.slice(i, i + 4);
    const name = text.replace(PREFIXES, "").replace(ADD_IN, NAMESPACE);
    const capitals = name.toUpperCase();
    const table = kind === "name" ? around.tables.get(capitals) : undefined;
    const isOfReference = kind === "function" && argument?.kind === "reference" && closing?.text === ")";
    if (table) {
      typed += tableReference(table, next?.kind === "bracket" ? tokens[++i].text : "", row);
    } else if (isOfReference && capitals === "ANCHORARRAY") {
      const { sheet, address } = splitReference(argument.text);
      const spill = around.spillAt(sheet, address);
      typed += spill ? argument.text.slice(0, -address.length) + addressOfArea(spill, "$") : argument.text;
      onFixed("references to a whole spill, which now give its present range");
      i += 3;
    } else if (isOfReference && capitals === "SINGLE") {
      typed += `@${argument.text}`;
      i += 3;
    } else if (kind === "function" && capitals === "SINGLE") {
      typed += "@";
    } else if (kind === "function") {
      const isVariable = /^_xlpm\./i.test(text);
      if (!isVariable && !around.canCall(capitals)) throw new Untranslatable(`formulas with ${capitals}`);
      typed += isVariable ? name : capitals;
    } else if (kind === "bracket" || (kind !== "text" && /^'[^']*\[/.test(text))) {
      throw new Untranslatable("formulas that read other workbooks");
    } else if (
      kind === "reference" &&
      (/^'[^']*:.*!/.test(text) ||
        (text.includes("!") && tokens[i - 1]?.text === ":" && tokens[i - 2]?.kind === "name"))
    ) {
      throw new Untranslatable("formulas that read a run of sheets");
    } else {
      typed += kind === "name" ? name : text;
    }
  }
  return typed;
}
