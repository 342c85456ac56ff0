// How a renewal's amounts, options and treaties are named in a sentence.
import type { Decision } from "../../core/buying/decision/decide";
import type { Option } from "../../core/buying/decision/option";
import type { Placement } from "../../core/treaties/structure";
import { oneIn, shortAmount, toldApart } from "../amounts";
import { listed } from "../phrases";

/** A decision, with what its amounts are in. */
export interface Decided {
  readonly decision: Decision;
  readonly currency?: string;
  /** That of the book's amounts, such as 1000. The words give them in the currency. */
  readonly unit: number;
}

/** A sign stands against its amount, and a code or a name apart from it. */
function inCurrency(currency: string | undefined, amount: string): string {
  if (!currency) return amount;
  const isNegative = amount.startsWith("-");
  const space = /\p{Sc}$/u.test(currency) ? "" : " ";
  return `${isNegative ? "-" : ""}${currency}${space}${isNegative ? amount.slice(1) : amount}`;
}

export function money({ currency, unit }: Omit<Decided, "decision">, amount: number, digits = 3): string {
  return inCurrency(currency, shortAmount(unit * amount, digits));
}

/** Two amounts, to as few digits as tell them apart. */
export function moneyApart({ currency, unit }: Decided, first: number, second: number): string[] {
  const areEqual = Math.abs(first - second) <= 1e-9 * Math.abs(first);
  const texts = areEqual
    ? [shortAmount(unit * first), shortAmount(unit * first)]
    : toldApart(unit * first, unit * second);
  return texts.map((text) => inCurrency(currency, text));
}

/** Such as "the 1-in-200 year". */
export const badYear = ({ decision }: Decided): string => `the ${oneIn(decision.level)} year`;

export const inQuotes = (name: string): string => `“${name}”`;

/** An option as the subject or object of a sentence. */
export function titleOf({ kind, name }: Pick<Option, "kind" | "name">): string {
  if (kind === "no cover") return "buying no cover";
  if (kind === "expiring") return "the expiring programme";
  if (kind === "designed") return "the designed programme";
  return kind === "shares" ? "a mix of shares of the quotes" : `the programme ${inQuotes(name)}`;
}

/** A treaty's name, with its lines where the name leaves them in doubt. */
export function treatyTitle({ decision: { book } }: Decided, { treaty, lines }: Placement): string {
  const names = lines.map((line) => book.lines[line].name);
  const isPlain =
    lines.length === book.lines.length || names.some((name) => treaty.name.toLowerCase().includes(name.toLowerCase()));
  return isPlain ? treaty.name : `${treaty.name} on ${listed(names)}`;
}

/** The rows of an option whose premium is from the price curve. */
export function indicatedRows({ structure, origins }: Option): Placement[] {
  return structure.rows.filter((row, j) => row.share > 0 && origins[j].isIndicated);
}

/** What an option does to the level's year. */
export function effectInWords(decided: Decided, option: Option): string {
  const before = decided.decision.noCover.valueAtRisk.value;
  const after = option.valueAtRisk.value;
  const [from, to] = moneyApart(decided, before, after);
  if (from === to) return `It leaves the net cost of ${badYear(decided)} at ${from}.`;
  return `It ${after < before ? "lowers" : "raises"} the net cost of ${badYear(decided)} from ${from} with no cover to ${to}.`;
}
