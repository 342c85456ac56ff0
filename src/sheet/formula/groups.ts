// A formula's tokens, nested by their brackets. Nothing is dropped, so `textOf` gives the formula back.
import { tokenize, type Token } from "./tokens";

/** A function's call, plain brackets, or an array constant. */
export interface Group {
  readonly kind: "call" | "brackets" | "array";
  /** The function's name as written, or else empty. */
  readonly name: string;
  /** What stands between the commas. */
  readonly items: readonly Piece[][];
}

export type Piece = Token | Group;

export const isGroup = (piece: Piece): piece is Group => "items" in piece;

export const isSymbol = (piece: Piece | undefined, text: string): boolean =>
  piece?.kind === "symbol" && piece.text === text;

export const withoutSpaces = (pieces: readonly Piece[]): Piece[] => pieces.filter(({ kind }) => kind !== "space");

/** The one piece that `pieces` hold beside spaces, if they hold only one. */
export function onlyPiece(pieces: readonly Piece[] = []): Piece | undefined {
  const solid = withoutSpaces(pieces);
  return solid.length === 1 ? solid[0] : undefined;
}

/** Undefined if the brackets do not pair up. */
export function groupFormula(formula: string): Piece[] | undefined {
  const whole: Piece[] = [];
  const open: { kind: Group["kind"]; name: string; items: Piece[][] }[] = [];
  for (const token of tokenize(formula)) {
    const group = open.at(-1);
    const pieces = group?.items.at(-1) ?? whole;
    if (isSymbol(token, "(") || isSymbol(token, "{")) {
      const name = pieces.at(-1)?.kind === "function" ? (pieces.pop() as Token).text : "";
      open.push({ kind: name ? "call" : token.text === "(" ? "brackets" : "array", name, items: [[]] });
      pieces.push(open[open.length - 1]);
    } else if (isSymbol(token, ")") || isSymbol(token, "}")) {
      if (!group || (group.kind === "array") !== (token.text === "}")) return undefined;
      open.pop();
    } else if (group && isSymbol(token, ",")) group.items.push([]);
    else pieces.push(token);
  }
  return open.length === 0 ? whole : undefined;
}

/** A group's text, from the texts of its items. */
export function enclosed({ kind, name }: Group, items: readonly string[]): string {
  return kind === "array" ? `{${items.join(",")}}` : `${name}(${items.join(",")})`;
}

export function textOf(pieces: readonly Piece[]): string {
  return pieces.map((piece) => (isGroup(piece) ? enclosed(piece, piece.items.map(textOf)) : piece.text)).join("");
}

/** Every group among `pieces`, however deep. */
export function groupsIn(pieces: readonly Piece[]): Group[] {
  return pieces.filter(isGroup).flatMap((group) => [group, ...group.items.flatMap(groupsIn)]);
}
