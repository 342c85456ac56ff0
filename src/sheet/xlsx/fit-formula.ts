// The formulas that Excel accepts in a file, and those that can be rewritten so that it does.
import { enclosed, groupFormula, groupsIn, isGroup, isSymbol, textOf, withoutSpaces } from "../formula/groups";
import type { Group, Piece } from "../formula/groups";
import { parameterOf } from "../formula/parameters";
import { tokenize, type Token } from "../formula/tokens";

/** Excel's limits, in characters. */
const [LONGEST_FORMULA, LONGEST_LITERAL] = [8192, 255];
const MOST_ARGUMENTS = 255;

/** A long text in a formula, such as a model, becomes shorter ones joined by &. An array cannot hold those. */
export function splitLongTexts(formula: string): string {
  let isInArray = false;
  const split = ({ kind, text }: Token): string => {
    if (text === "{" || text === "}") isInArray = text === "{";
    if (kind !== "text" || isInArray || text.length <= LONGEST_LITERAL + 2) return text;
    // A character may count twice: a doubled quotation mark, or one outside Unicode's first plane.
    const pieces = text.slice(1, -1).match(new RegExp(`(?:""|[^"]){1,${Math.floor(LONGEST_LITERAL / 2)}}`, "gu")) ?? [];
    return `("${pieces.join('"&"')}")`;
  };
  return tokenize(formula).map(split).join("");
}

/** An array constant cannot hold 10% or +1, so they become 0.1 and 1. */
export function withPlainConstants(formula: string): string {
  const plain = (piece: Piece): string => {
    if (!isGroup(piece)) return piece.text;
    const items = piece.items.map((item) =>
      item.map((each, i) => (piece.kind === "array" ? plainConstant(item, i) : plain(each))).join(""),
    );
    return enclosed(piece, items);
  };
  return (formula.includes("{") && groupFormula(formula)?.map(plain).join("")) || formula;
}

function plainConstant(pieces: readonly Piece[], i: number): string {
  const text = textOf([pieces[i]]);
  if (pieces[i].kind === "number" && isSymbol(pieces[i + 1], "%")) return String(Number((+text / 100).toPrecision(15)));
  const isPercentSign = text === "%" && pieces[i - 1]?.kind === "number";
  const before = withoutSpaces(pieces.slice(0, i)).at(-1);
  return isPercentSign || (text === "+" && (!before || isSymbol(before, ";"))) ? "" : text;
}

/** The fewest and the most arguments of a function, by its name in capitals, if they are known. */
export type ArgumentCounts = (name: string) => readonly [fewest: number, most: number] | undefined;

/** A rectangle of numbers, texts, truth values and errors. */
function isConstantArray({ items }: Group): boolean {
  const letterOf = (piece: Piece): string => {
    if (piece.kind === "number") return "n";
    if (piece.kind === "symbol") return piece.text;
    const isTruthValue = piece.kind === "name" && /^(true|false)$/i.test(piece.text);
    return isTruthValue || piece.kind === "text" || piece.kind === "error" ? "v" : "?";
  };
  const outline = items.map((item) => withoutSpaces(item).map(letterOf).join("")).join(",");
  const rows = outline.split(";").map((row) => row.split(","));
  return rows.every((row) => row.length === rows[0].length && row.every((value) => /^(-?n|v)$/.test(value)));
}

/** Whether it is plainly a constant or arithmetic, and so no range. */
function isCalculated(argument: readonly Piece[]): boolean {
  return argument.some(
    (piece) =>
      ["number", "text", "array"].includes(piece.kind) || (piece.kind === "symbol" && !/^[:@#]$/.test(piece.text)),
  );
}

function hasRightArguments({ name, items }: Group, counts: ArgumentCounts): boolean {
  const count = items.length === 1 && withoutSpaces(items[0]).length === 0 ? 0 : items.length;
  const [fewest, most] = counts(name.toUpperCase()) ?? [0, MOST_ARGUMENTS];
  const lacksRange = items.some((item, i) => parameterOf(name, i) === "reference" && isCalculated(item));
  // Criteria come in pairs, as do the names and values of LET.
  const parity = /^(COUNTIFS|IFS)$/i.test(name) ? 0 : /^((SUM|AVERAGE|MAX|MIN)IFS|LET)$/i.test(name) ? 1 : count % 2;
  return count >= fewest && count <= most && count % 2 === parity && !lacksRange;
}

/** Whether Excel would open a file with this formula, and not offer to repair it. */
export function isAcceptable(formula: string, counts: ArgumentCounts): boolean {
  const isRight = (group: Group): boolean =>
    group.kind === "array" ? isConstantArray(group) : group.kind !== "call" || hasRightArguments(group, counts);
  return isWellFormed(formula) && groupsIn(groupFormula(formula) ?? []).every(isRight);
}

/** Whether brackets pair up, operators have operands, and Excel's limits are kept. */
function isWellFormed(formula: string): boolean {
  const tokens = tokenize(formula.slice(1)).filter(({ kind }) => kind !== "space");
  const open: string[] = [];
  let previous: Token = { kind: "symbol", text: "=" };
  for (const token of tokens) {
    const { kind, text } = token;
    const followsValue = previous.kind === "symbol" ? ")}%".includes(previous.text) : previous.kind !== "function";
    if (kind !== "symbol") {
      const isIntersection = kind === "reference" && previous.kind === "reference";
      if (
        (followsValue && !isIntersection) ||
        kind === "bracket" ||
        (kind === "text" && text.length > LONGEST_LITERAL + 2)
      )
        return false;
    } else if (text === "(" || text === "{") {
      open.push(previous.kind === "function" || previous.text === ")" ? "call" : text);
    } else if (",;)}".includes(text)) {
      const within = text === ")" || text === "}" ? open.pop() : open.at(-1);
      const isLeftOut = within === "call" && "(,".includes(previous.text);
      if (!within || !(followsValue || isLeftOut) || (text !== "," && (within === "{") !== (text !== ")")))
        return false;
    } else if (text === "#" && previous.kind === "reference") {
      // A1# is a reference too.
      continue;
    } else if (!/^[-+@]$/.test(text) && !(followsValue && /^([*/^&%=<>:]|<=|>=|<>)$/.test(text))) {
      return false;
    }
    if (previous.text === "@" && kind !== "reference" && kind !== "name" && text !== "(") return false;
    previous = token;
  }
  const endsWithValue = previous.kind !== "symbol" || ")}%".includes(previous.text);
  return open.length === 0 && endsWithValue && formula.length <= LONGEST_FORMULA;
}
