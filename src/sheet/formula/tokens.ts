// Splits a formula in Excel's language into tokens. Nothing is dropped, so their texts joined give the formula back.

export type TokenKind =
  "text" | "error" | "reference" | "number" | "function" | "name" | "bracket" | "space" | "symbol";

export interface Token {
  readonly kind: TokenKind;
  /** As written. A function's name comes without its opening bracket. */
  readonly text: string;
}

const SHEET = String.raw`(?:'(?:[^']|'')+'|[\p{L}\p{N}_.]+)!`;
const [COLUMN, ROW] = [String.raw`\$?[A-Z]{1,3}`, String.raw`\$?\d+`];
const ADDRESS = `${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW}`;
const NAME = String.raw`[\p{L}_\\][\p{L}\p{N}_.\\]*`;
/** An apostrophe lets a column's name hold a bracket. */
const IN_BRACKETS = String.raw`'.|[^\[\]']`;

/** In the order in which they are tried. */
const PATTERNS: Readonly<Record<TokenKind, string>> = {
  text: '"(?:[^"]|"")*"',
  error: `(?:${SHEET})?#(?:N/A|[A-Z][A-Z/0]*[!?])`,
  reference: String.raw`(?:${SHEET})?(?:${ADDRESS})(?![\p{L}\p{N}_.(\[!])`,
  number: String.raw`(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?`,
  function: String.raw`${NAME}(?=\()`,
  name: `(?:${SHEET})?${NAME}`,
  // A table's column, as in Claims[Amount], or another workbook, as in [1]Sheet1!A1.
  bracket: String.raw`\[(?:${IN_BRACKETS}|\[(?:${IN_BRACKETS})*\])*\]`,
  space: String.raw`\s+`,
  symbol: "<=|>=|<>|[^]",
};

const KINDS = Object.keys(PATTERNS) as TokenKind[];
const TOKEN = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind]})`).join("|"), "giu");

export function tokenize(formula: string): Token[] {
  return Array.from(formula.matchAll(TOKEN), ([text, ...groups]) => ({
    kind: KINDS[groups.findIndex((group) => group !== undefined)],
    text,
  }));
}

/** The sheet, without its quotes, and the address of a reference such as 'My claims'!$B$2:$B$9. */
export function splitReference(reference: string): { sheet?: string; address: string } {
  const mark = reference.lastIndexOf("!");
  const address = reference.slice(mark + 1);
  if (mark < 0) return { address };
  const sheet = reference.slice(0, mark);
  return { sheet: sheet.startsWith("'") ? sheet.slice(1, -1).replaceAll("''", "'") : sheet, address };
}
