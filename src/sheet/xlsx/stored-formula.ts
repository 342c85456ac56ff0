// A formula as a file holds it differs from the formula as it is typed: functions newer than Excel 2007, the add-in's
// functions and the variables of LET and LAMBDA all carry prefixes. [MS-XLSX] section 2.2.2 gives the rules.
import { NAMESPACE } from "../formula/parse";
import { tokenize, type Token } from "../formula/tokens";

/** A bare RE.NAME would open in Excel as #NAME?. */
export const ADD_IN_PREFIX = "_xldudf_RE_";

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** Newer functions whose names have no dot. Every name with a dot is newer too, but for those in `OLD_WITH_DOT`. */
const NEWER = words(`
  ACOT ACOTH AGGREGATE ANCHORARRAY ARABIC ARRAYTOTEXT BASE BITAND BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW CHOOSECOLS
  CHOOSEROWS COMBINA CONCAT COT COTH CSC CSCH DAYS DECIMAL DROP ENCODEURL EXPAND FILTER FILTERXML FORMULATEXT GAMMA GAUSS
  GROUPBY HSTACK IFNA IFS IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA
  LET MAKEARRAY MAP MAXIFS MINIFS MUNIT NUMBERVALUE PDURATION PERCENTOF PERMUTATIONA PHI PIVOTBY RANDARRAY REDUCE
  REGEXEXTRACT REGEXREPLACE REGEXTEST RRI SCAN SEC SECH SEQUENCE SHEET SHEETS SINGLE SORT SORTBY SWITCH TAKE TEXTAFTER
  TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW TRIMRANGE UNICHAR UNICODE UNIQUE VALUETOTEXT VSTACK WRAPCOLS WRAPROWS XLOOKUP
  XMATCH XOR`);
const OLD_WITH_DOT = words("ERROR.TYPE ISO.CEILING NETWORKDAYS.INTL WORKDAY.INTL");
/** These have a second prefix. */
const WORKSHEET_ONLY = words("FILTER SORT");

/** Functions that take each range whole in any formula. Any other use of a range needs an array formula. */
const TAKE_RANGES = words("AVERAGE COUNT COUNTA MAX MEDIAN MIN PRODUCT STDEV SUM SUMPRODUCT VAR");

const isNewer = (name: string): boolean => NEWER.has(name) || (name.includes(".") && !OLD_WITH_DOT.has(name));

/** Each token with the function that it is an argument of, if any. Spaces are left out. */
function withCallers(tokens: readonly Token[]): { token: Token; caller?: string; before?: string; after?: string }[] {
  const solid = tokens.filter(({ kind }) => kind !== "space");
  const open: (string | undefined)[] = [];
  return solid.map((token, i) => {
    const [before, after] = [solid[i - 1], solid[i + 1]];
    if (token.text === "(") open.push(before?.kind === "function" ? before.text.toUpperCase() : undefined);
    if (token.text === ")") open.pop();
    return { token, caller: open.at(-1), before: before?.text, after: after?.text };
  });
}

/** The names that LET and LAMBDA bind, in capitals: those that stand alone as an argument, but for the last. */
function variablesIn(tokens: readonly Token[]): Set<string> {
  const variables = new Set<string>();
  const open: { name?: string; argument: number }[] = [];
  for (const { token, caller, before = "", after } of withCallers(tokens)) {
    if (token.text === "(" || token.text === "{")
      open.push({ name: token.text === "(" ? caller : undefined, argument: 0 });
    if (token.text === ")" || token.text === "}") open.pop();
    const call = open.at(-1);
    if (call && token.text === ",") call.argument++;
    const binds = call?.name === "LAMBDA" || (call?.name === "LET" && call.argument % 2 === 0);
    if (binds && token.kind === "name" && "(,".includes(before) && after === ",")
      variables.add(token.text.toUpperCase());
  }
  return variables;
}

/** The formula as a file holds it, without its `=`. */
export function storedFormula(formula: string): string {
  const tokens = tokenize(formula.slice(1));
  const variables = variablesIn(tokens);
  const stored = ({ kind, text }: Token): string => {
    const name = text.toUpperCase();
    if ((kind === "name" || kind === "function") && variables.has(name)) return `_xlpm.${text}`;
    if (kind !== "function") return text;
    if (name.startsWith(NAMESPACE)) return ADD_IN_PREFIX + name.slice(NAMESPACE.length);
    return isNewer(name) ? `_xlfn.${WORKSHEET_ONLY.has(name) ? "_xlws." : ""}${name}` : name;
  };
  // The operators @, which takes one cell of a range, and #, which takes a whole spill, are stored as functions.
  return tokens
    .map((token, i) => {
      if (token.kind === "reference" && tokens[i + 1]?.text === "#") return `_xlfn.ANCHORARRAY(${token.text})`;
      if (token.text === "#" && tokens[i - 1]?.kind === "reference") return "";
      if (token.text === "@") return tokens[i + 1]?.text === "(" ? "_xlfn.SINGLE" : "";
      return tokens[i - 1]?.text === "@" && token.text !== "(" ? `_xlfn.SINGLE(${stored(token)})` : stored(token);
    })
    .join("");
}

/**
 * Whether a formula must be stored as a dynamic array. In an ordinary stored formula Excel takes one cell from a range
 * where it expects one value, so that SUM(A1:A9*2) would give another result than it did when it was typed.
 */
export function needsArray(formula: string): boolean {
  return withCallers(tokenize(formula)).some(({ token: { kind, text }, caller = "", before = "", after = "" }) => {
    if (kind === "function") return isNewer(text.toUpperCase()) || /^(INDIRECT|OFFSET)$/i.test(text);
    const isRange = kind === "reference" ? text.includes(":") : kind === "name" && !/^(true|false)$/i.test(text);
    const isTakenWhole = TAKE_RANGES.has(caller) && "(,".includes(before) && ",)".includes(after);
    return /^[{:#]$/.test(text) || (isRange && !isTakenWhole);
  });
}
