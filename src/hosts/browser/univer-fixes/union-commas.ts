// Univer stops splitting a formula into tokens at the comma of a union such as (A1,C1:C5), and so loses the rest of the formula
// when it is copied or a row is inserted. Each such comma is shown to it as &, which leaves every offset as it was.
import { LexerTreeBuilder } from "@univerjs/preset-sheets-core";
import { tokenize } from "../../../sheet/formula/tokens";

const MAY_HOLD_UNION = /[(,]\s*\([^()]*,/;

export function keepUnionsWhole(): void {
  const lexer = LexerTreeBuilder.prototype;
  const { sequenceNodesBuilder } = lexer;
  lexer.sequenceNodesBuilder = function (formula) {
    if (!MAY_HOLD_UNION.test(formula)) return sequenceNodesBuilder.call(this, formula);
    const isInUnion: boolean[] = [];
    /** What each & stands for, in order. */
    const signs: string[] = [];
    const hidden = tokenize(formula).map(({ text }, i, tokens) => {
      if (text === "(" || text === "{")
        isInUnion.push(text === "(" && tokens[i - 1]?.kind !== "function" && tokens[i - 1]?.text !== ")");
      if (text === ")" || text === "}") isInUnion.pop();
      if (text !== "&" && !(text === "," && isInUnion.at(-1))) return text;
      signs.push(text);
      return "&";
    });
    return sequenceNodesBuilder
      .call(this, hidden.join(""))
      ?.map((node) => (node === "&" ? (signs.shift() ?? node) : node));
  };
}
