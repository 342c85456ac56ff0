// Univer stops reading a formula at an array constant that follows an operator, as in B1*{1,2}. The formula is then an error,
// and loses the rest of its text when it is copied or a row is inserted. The check that stops it is turned off.
// It also cuts a constant at a comma or a semicolon inside a text, as in {"Fire, Motor"}.
import { ArrayValueObject, LexerTreeBuilder, StringValueObject } from "@univerjs/preset-sheets-core";
import type { Value } from "./values";

/** Characters for private use, which stand for the two separators while Univer reads the constant. */
const COMMA = "\uF8F0";
const SEMICOLON = "\uF8F1";

type ReadConstant = (this: unknown, raw: unknown, ...rest: unknown[]) => Value[][];

const arrays = ArrayValueObject.prototype as unknown as { _formatValue: ReadConstant };
const readConstant = arrays._formatValue;

function withSeparators(value: Value): Value {
  const text = String(value.getValue());
  const restored = text.replaceAll(COMMA, ",").replaceAll(SEMICOLON, ";");
  return restored === text ? value : StringValueObject.create(restored);
}

export function readPastArrayConstants(): void {
  Object.assign(LexerTreeBuilder.prototype, { _formulaSpellCheck: () => true });
  arrays._formatValue = function (raw, ...rest) {
    if (typeof raw !== "string") return readConstant.call(this, raw, ...rest);
    const masked = raw.replace(/"[^"]*"/g, (text) => text.replaceAll(",", COMMA).replaceAll(";", SEMICOLON));
    return readConstant.call(this, masked, ...rest).map((row) => row.map(withSeparators));
  };
}
