// What a decision's figures lack where a line has no attritional loss.
import { isQuotaShare, unitOf } from "../../core/treaties/basis";
import { premiumOf } from "../../core/treaties/subject";
import type { Line } from "../../core/year/book";
import { listed } from "../phrases";
import { badYear, money, type Decided } from "./names";

/** A label names up to this many lines. */
const MOST_NAMED = 2;

/** Its model starts at a threshold, and nothing stands for the claims below that. */
const lacksSmallClaims = ({ claims, losses, threshold, attritional }: Line): boolean =>
  Boolean((claims ?? losses) && threshold && !attritional);

/** The label of the expected result. There is none if claims are known to be missing, as it would overstate the profit. */
export function resultLabel(lines: readonly Line[]): string | undefined {
  if (lines.some(lacksSmallClaims)) return undefined;
  const bare = lines.filter(({ attritional }) => !attritional).map(({ name }) => name);
  const names = bare.length > MOST_NAMED ? `${bare.length} lines` : listed(bare);
  return `Expected result, before expenses${bare.length > 0 ? ` and any attritional losses of ${names}` : ""}`;
}

/** What the missing claims bear on. They add the same to every option that has only layers. */
function consequences(decided: Decided): string[] {
  const { book, options, expiring, rules } = decided.decision;
  const isCovered = [...options, ...(expiring ? [expiring] : [])]
    .flatMap(({ structure }) => structure.rows)
    .filter(({ share, treaty }) => share > 0 && (isQuotaShare(treaty) || unitOf(treaty) === "year"))
    .some(({ lines }) => lines.some((line) => lacksSmallClaims(book.lines[line])));
  return [
    ...(isCovered ? ["a quota share or stop loss would recover more than is shown"] : []),
    ...(rules.maxVar === undefined ? [] : [`the limit on ${badYear(decided)} is harder to keep than is shown`]),
    ...(premiumOf(book.lines) === undefined ? [] : ["no expected result is given"]),
  ];
}

function missingInWords(decided: Decided): string | undefined {
  const lacking = decided.decision.book.lines.filter(lacksSmallClaims);
  if (lacking.length === 0) return undefined;
  const claims = lacking.map(({ name, threshold = 0 }) => `below ${money(decided, threshold)} on ${name}`);
  return `The net costs leave out the claims ${listed(claims)}, as no attritional loss is given for them.`;
}

export function smallClaimsWarning(decided: Decided): string[] {
  const missing = missingInWords(decided);
  const effects = consequences(decided);
  return missing && effects.length > 0
    ? [`${missing} So ${effects.join(", and ")}. Give their yearly total as attritional.`]
    : [];
}

/** Where they bear on nothing but the level of the costs, they need no warning. */
export function smallClaimsAssumption(decided: Decided): string[] {
  const missing = missingInWords(decided);
  return missing && consequences(decided).length === 0 ? [missing] : [];
}
