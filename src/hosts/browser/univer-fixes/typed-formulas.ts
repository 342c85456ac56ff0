// Univer rewrites a formula when it is entered. It spells each number its own way (2.50 as 2.5, 1e6 as 1000000), and then
// cuts the texts that follow out of the typed formula at the wrong places. It has no setting for this, so its private
// step that stores an edit is wrapped. The formula is stored as it was typed, with its names and addresses in capitals.
import { EditingRenderController, type LexerTreeBuilder } from "@univerjs/preset-sheets-core";
import type { IDocumentData } from "@univerjs/presets";

interface Editor {
  _lexerTreeBuilder: Pick<LexerTreeBuilder, "sequenceNodesBuilder" | "checkIfAddBracket">;
  _submitEdit(this: Editor, typed: IDocumentData, fillsSelection?: boolean): Promise<boolean>;
}

/** A text, a sheet's name in quotation marks, or a name in square brackets. Each may still be open at the end. */
const QUOTED = /"[^"]*"?|'[^']*'?|\[[^\]]*\]?/;
const QUOTED_OR_WORD = new RegExp(`${QUOTED.source}|[\\p{L}\\p{N}_.$]+`, "gu");
const CELL_OR_TRUTH_VALUE = /^(\$?[a-z]{1,3}\$?\d+|true|false)$/i;

export function storeFormulasAsTyped(): void {
  const editor = EditingRenderController.prototype as unknown as Editor;
  const submit = editor._submitEdit;
  editor._submitEdit = function (typed, fillsSelection) {
    const { body } = typed;
    if (!body?.dataStream.startsWith("=")) return submit.call(this, typed, fillsSelection);
    const lexer = this._lexerTreeBuilder;
    // Univer leaves a formula alone if it finds no tokens in it.
    this._lexerTreeBuilder = { sequenceNodesBuilder: () => undefined, checkIfAddBracket: bracketsLeftOpen };
    try {
      const dataStream = withCapitals(body.dataStream);
      return submit.call(this, { ...typed, body: { ...body, dataStream } }, fillsSelection);
    } finally {
      this._lexerTreeBuilder = lexer;
    }
  };
}

/** Puts functions, addresses and truth values in capitals. Texts, numbers and the names of sheets stay as they are. */
function withCapitals(formula: string): string {
  return formula.replace(QUOTED_OR_WORD, (word, start: number) => {
    const [before, after] = [formula[start - 1], formula[start + word.length]];
    const isWholeColumn = /^\$?[a-z]{1,3}$/i.test(word) && (before === ":" || after === ":");
    const isFunction = /^[a-z][\w.]*$/i.test(word) && after === "(";
    const isName = after !== "!" && (isFunction || isWholeColumn || CELL_OR_TRUTH_VALUE.test(word));
    return isName ? word.toUpperCase() : word;
  });
}

/** As in Excel, these are closed for the user. */
function bracketsLeftOpen(formula: string): number {
  const bare = formula.replace(new RegExp(QUOTED, "g"), "");
  return Math.max(0, bare.split("(").length - bare.split(")").length);
}
