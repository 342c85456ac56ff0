// Implicit intersection. In a formula that is not stored as an array, Excel takes from a range the one cell in the
// formula's own row or column wherever it expects a single value. Today's Excel shows that as @, and so does the grid.
import { tokenize, type Token } from "../formula/tokens";

/** Functions of single values. */
const OF_VALUES =
  /^(ABS|CEILING|EXP|FLOOR|INT|ISBLANK|ISNUMBER|LN|LOG|LOG10|MOD|MONTH|NOT|POWER|ROUND|ROUNDDOWN|ROUNDUP|SQRT|YEAR)$/;
/** Functions that take a range whole, but not arithmetic on one. */
const OF_RANGES = /^(AND|AVERAGE|COUNT|MAX|MIN|OR|SUM|HLOOKUP|MATCH|VLOOKUP)$/;
/** Their first argument is a single value. */
const LOOKS_UP = /^(HLOOKUP|MATCH|VLOOKUP)$/;
/** These pass a range on as it is, as do plain brackets. */
const PASSES_ON = /^(IF|IFERROR|)$/;

/**
 * An ordinary stored formula with @ before each range of which Excel takes one cell. Without it the grid would
 * calculate with the whole range. Ranges inside any other function, such as SUMPRODUCT, are left whole.
 * @param isRange Whether a defined name, in capitals, stands for several cells.
 */
export function markIntersections(formula: string, isRange: (name: string) => boolean): string {
  const tokens = tokenize(formula);
  const solid = tokens.filter(({ kind }) => kind !== "space");
  const marked = new Set<Token>();
  const callers: string[] = [];
  solid.forEach((token, i) => {
    const { kind, text } = token;
    const [before, after] = [solid[i - 1], solid[i + 1]];
    if (text === "(") callers.push(before?.kind === "function" ? before.text.toUpperCase() : "");
    if (text === ")") callers.pop();
    if (!(kind === "reference" ? text.includes(":") : kind === "name" && isRange(text.toUpperCase()))) return;
    const isPartOfRange = [before, after].some((each) => each && (/^[:@]$/.test(each.text) || each.kind !== "symbol"));
    if (isPartOfRange || !callers.every((name) => [OF_VALUES, OF_RANGES, PASSES_ON].some((kind) => kind.test(name))))
      return;

    const taker = callers.findLast((name) => !PASSES_ON.test(name)) ?? "";
    const isArgument = /^[(,]$/.test(before?.text ?? "") && /^[,)]$/.test(after?.text ?? "");
    const isSought = LOOKS_UP.test(callers.at(-1) ?? "") && before?.text === "(";
    if (!isArgument || isSought || !OF_RANGES.test(taker)) marked.add(token);
  });
  // The grid takes @ before a name only if the name is in brackets.
  const single = ({ kind, text }: Token): string => (kind === "name" ? `@(${text})` : `@${text}`);
  return tokens.map((token) => (marked.has(token) ? single(token) : token.text)).join("");
}
