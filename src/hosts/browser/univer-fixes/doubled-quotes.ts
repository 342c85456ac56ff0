// A quotation mark inside a formula's text is written twice: "the ""gross"" loss". Univer drops one of the two when it
// splits a formula into tokens, and it rebuilds the formula from those tokens whenever a row is inserted, a cell is
// pointed at or a suggestion is taken. So each pair is hidden from Univer while it does that.
import { LexerTreeBuilder } from "@univerjs/preset-sheets-core";

/** Two of a code point that Unicode reserves for a program's own use. Being two, they leave every offset as it was. */
const HIDDEN_PAIR = "\ufdd0\ufdd0";
const SHEET_NAME_OR_TEXT = /'[^']*'|"((?:[^"]|"")*)("|$)/g;

const hide = (formula: string): string =>
  formula.replace(SHEET_NAME_OR_TEXT, (whole, text: string | undefined, close: string) =>
    text === undefined ? whole : `"${text.replaceAll('""', HIDDEN_PAIR)}${close}`,
  );
const reveal = (text: string): string => text.replaceAll(HIDDEN_PAIR, '""');

export function keepDoubledQuotes(): void {
  const lexer = LexerTreeBuilder.prototype;
  const { sequenceNodesBuilder, moveFormulaRefOffset } = lexer;
  lexer.sequenceNodesBuilder = function (formula) {
    const hidden = hide(formula);
    const nodes = sequenceNodesBuilder.call(this, hidden);
    if (hidden === formula) return nodes;
    return nodes?.map((node) =>
      typeof node === "string" ? node.replace(HIDDEN_PAIR[0], '"') : { ...node, token: reveal(node.token) },
    );
  };
  // Copying a formula is the one place where Univer doubles the marks again by itself.
  lexer.moveFormulaRefOffset = function (formula, ...offsets) {
    return reveal(moveFormulaRefOffset.call(this, hide(formula), ...offsets));
  };
}
