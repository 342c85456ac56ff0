// Implicit intersection. In a formula that is not stored as an array, Excel takes from a range the one cell in the
// formula's own row or column wherever it expects a single value. Today's Excel shows that as @, and so does the grid.
import { enclosed, groupFormula, isGroup, isSymbol, textOf, withoutSpaces, type Piece } from "../formula/groups";
import { parameterOf, type Parameter } from "../formula/parameters";

/** Older functions that give an array, of which such a formula takes the first value. */
const GIVES_ARRAY = /^(FREQUENCY|GROWTH|LINEST|LOGEST|MINVERSE|MMULT|TRANSPOSE|TREND)$/i;

/**
 * An ordinary stored formula with @ before each range of which Excel takes one cell. Without it the grid would
 * calculate with the whole range. Ranges inside a function of arrays, such as SUMPRODUCT, are left whole.
 * @param isRange Whether a defined name, in capitals, stands for several cells.
 */
export function markIntersections(formula: string, isRange: (name: string) => boolean): string {
  const mark = (pieces: readonly Piece[], expected: Parameter): string => {
    if (expected === "array") return textOf(pieces);
    const solid = withoutSpaces(pieces);
    const hasArithmetic = solid.some((piece) => piece.kind === "symbol" && !/^[:@]$/.test(piece.text));
    const marked = new Map(
      solid.map((piece, i) => {
        const isPartOfRange = [solid[i - 1], solid[i + 1]].some(
          (each) => each && (each.kind !== "symbol" || isSymbol(each, ":") || isSymbol(each, "@")),
        );
        return [piece, markPiece(piece, isPartOfRange ? "range" : hasArithmetic ? "value" : expected)];
      }),
    );
    return pieces.map((piece) => marked.get(piece) ?? textOf([piece])).join("");
  };

  const markPiece = (piece: Piece, expected: Parameter): string => {
    const isSingle = expected === "value";
    if (!isGroup(piece)) {
      const { kind, text } = piece;
      if (isSingle && kind === "reference" && text.includes(":")) return `@${text}`;
      // The grid takes @ before a name only if the name is in brackets.
      return isSingle && kind === "name" && isRange(text.toUpperCase()) ? `@(${text})` : text;
    }
    if (piece.kind === "array") return textOf([piece]);
    const items = piece.items.map((item, i) => {
      const parameter =
        piece.kind === "call" ? parameterOf(piece.name, i) : piece.items.length > 1 ? "range" : "result";
      return mark(item, parameter === "result" ? expected : parameter);
    });
    return isSingle && GIVES_ARRAY.test(piece.name) ? `@(${enclosed(piece, items)})` : enclosed(piece, items);
  };

  const pieces = groupFormula(formula);
  return pieces ? mark(pieces, "value") : formula;
}
