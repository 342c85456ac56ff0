// Univer stops reading a formula at an array constant that follows an operator, as in B1*{1,2}. The formula is then an error,
// and loses the rest of its text when it is copied or a row is inserted. The check that stops it is turned off.
import { LexerTreeBuilder } from "@univerjs/preset-sheets-core";

export function readPastArrayConstants(): void {
  Object.assign(LexerTreeBuilder.prototype, { _formulaSpellCheck: () => true });
}
