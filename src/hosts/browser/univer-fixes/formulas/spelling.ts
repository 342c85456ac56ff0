// Univer misreads several things that Excel allows: a negated array constant, A1#, a union with a single
// cell in it, and a variable that is negated, called, written in another case or given a second meaning. So a formula is
// respelled on its way to the parser. What is stored in the cell does not change. Two slips that Univer would give a number
// for become errors: SUM({A1,A2}), and A1(1+B1) with its * left out.
import { Lexer, LexerTreeBuilder } from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";
import { addressOfArea, heightOf, parseAddress, widthOf } from "../../../../sheet/address";
import {
  enclosed,
  groupFormula,
  isGroup,
  isSymbol,
  onlyPiece,
  textOf,
  withoutSpaces,
} from "../../../../sheet/formula/groups";
import type { Group, Piece } from "../../../../sheet/formula/groups";
import { splitReference } from "../../../../sheet/formula/tokens";
import { CALL } from "./lambdas";
import { UNION } from "./references";

/** Most formulas have none of these, and are not looked into. */
const MAY_BE_MISREAD = /[{#]|\d\(|[(,]\s*\([^()]*,|(LET|LAMBDA|BYROW|BYCOL|SUMIF|AVERAGEIF)\(/i;

/** Functions that may be given by name in the place of a LAMBDA, as in BYROW(A1:C9,SUM). */
const BY_NAME = /^(AND|AVERAGE|CONCAT|COUNT|COUNTA|MAX|MEDIAN|MIN|OR|PRODUCT|STDEV\.[PS]|SUM|VAR\.[PS])$/i;

/** The new name of each variable, by its own in capitals. */
type Scope = ReadonlyMap<string, string>;

let variableCount = 0;
const newVariable = (): string => `_variable_${++variableCount}`;

function respell(formula: string): string {
  const pieces = MAY_BE_MISREAD.test(formula) ? groupFormula(formula) : undefined;
  return pieces ? spell(pieces, new Map()) : formula;
}

function spell(pieces: readonly Piece[], scope: Scope): string {
  const texts = pieces.map((piece, i) => {
    const hasPrefix = (): boolean =>
      ["-", "@"].some((sign) => isSymbol(withoutSpaces(pieces.slice(0, i)).at(-1), sign));
    if (piece.kind === "array" && piece.items.flat().some(({ kind }) => kind === "reference")) return "#VALUE!";
    if (piece.kind === "brackets" && pieces[i - 1]?.kind === "number") return "*#REF!";
    if (piece.kind === "array") return hasPrefix() ? `(${textOf([piece])})` : textOf([piece]);
    const isUnion = piece.kind === "brackets" && piece.items.length > 1 && pieces[i - 1]?.kind !== "call";
    if (isGroup(piece)) return spellGroup(isUnion ? { ...piece, name: UNION } : piece, scope);
    if (piece.kind === "reference" && isSymbol(pieces[i + 1], "#")) return `ANCHORARRAY(${piece.text})`;
    if (isSymbol(piece, "#") && pieces[i - 1]?.kind === "reference") return "";
    const variable = piece.kind === "name" ? scope.get(piece.text.toUpperCase()) : undefined;
    return variable && hasPrefix() ? `(${variable})` : (variable ?? piece.text);
  });
  return texts.join("");
}

function spellGroup(group: Group, scope: Scope): string {
  const name = group.name.toUpperCase();
  if (name === "LET" || name === "LAMBDA") return enclosed(group, spellBinding(group.items, name === "LET", scope));
  const items = group.items.map((item) => spell(item, scope));
  const called = scope.get(name);
  if (called) return `${CALL}(${[...(items.join().trim() ? items : []), called].join(",")})`;
  if (/^[A-Z]{1,3}\d+$/.test(name) && name !== "LOG10") return "#REF!";
  if (/^BY(ROW|COL)$/.test(name) && BY_NAME.test(items[1]?.trim())) {
    const variable = newVariable();
    items[1] = `LAMBDA(${variable},${items[1]}(${variable}))`;
  }
  if (/^(SUM|AVERAGE)IF$/.test(name) && items.length === 3)
    items[2] = widened(group.items[2], group.items[0]) ?? items[2];
  return enclosed(group, items);
}

/** A variable of LET holds from after its value, and one of LAMBDA in the body. */
function spellBinding(items: Group["items"], hasValues: boolean, outer: Scope): string[] {
  const scope = new Map(outer);
  const texts: string[] = [];
  while (texts.length < items.length) {
    const i = texts.length;
    const variable = onlyPiece(items[i]);
    if (i < items.length - 1 && variable?.kind === "name") {
      texts.push(newVariable());
      if (hasValues) texts.push(spell(items[i + 1], scope));
      scope.set(variable.text.toUpperCase(), texts[i]);
    } else texts.push(spell(items[i], scope));
  }
  return texts;
}

/** The cells that SUMIF really adds. Unless the formula names them all, Univer does not calculate it when they change. */
function widened(summed: readonly Piece[], tested: readonly Piece[]): string | undefined {
  const [given, shape] = [summed, tested].map((pieces) => {
    const piece = onlyPiece(pieces);
    const address = piece?.kind === "reference" ? splitReference(piece.text).address : "";
    return /^\$?[A-Z]+\$?\d+(:|$)/i.test(address) ? { address, area: parseAddress(address.toUpperCase()) } : undefined;
  });
  if (!given || !shape) return undefined;
  const { row, column } = given.area;
  const area = { row, column, lastRow: row + heightOf(shape.area) - 1, lastColumn: column + widthOf(shape.area) - 1 };
  if (area.lastRow <= given.area.lastRow && area.lastColumn <= given.area.lastColumn) return undefined;
  const [corner] = given.address.split(":");
  const [, letters, digits] = /([A-Z]+)(\d+)$/.exec(addressOfArea(area)) as string[];
  const end = corner.replace(/[A-Z]+/i, letters).replace(/\d+/, digits);
  return `${textOf(summed).trim().slice(0, -given.address.length)}${corner}:${end}`;
}

export function respellForParser(services: Injector): void {
  const lexer = services.get(Lexer);
  const read = lexer.treeBuilder.bind(lexer);
  lexer.treeBuilder = (formula, ...rest) => read(respell(formula), ...rest);

  // A defined name's formula is put in its place further on.
  const builder = services.get(LexerTreeBuilder);
  const build = builder.treeBuilder.bind(builder);
  builder.treeBuilder = (formula, transformSuffix, names) => {
    if (!names) return build(formula, transformSuffix);
    const getValueByName: typeof names.getValueByName = (...key) => {
      const name = names.getValueByName(...key);
      return name && { ...name, formulaOrRefString: respell(name.formulaOrRefString) };
    };
    return build(formula, transformSuffix, { ...names, getValueByName });
  };
}
