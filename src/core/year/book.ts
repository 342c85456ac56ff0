// The cedant's book: its lines of business, and how their years depend on each other.
import { compound } from "../aggregate/compound";
import type { ClaimsModel } from "../arrivals/claims-model";
import { layer } from "../contracts/contracts";
import type { PriceCurve } from "../contracts/price-curve";
import { INDEPENDENT, type Dependence } from "../dependence/copulas";
import { ceded } from "../losses/built";
import type { Loss } from "../losses/loss";
import { badInput, badInputAt, brief, within, type Place } from "../refusal";
import type { LossTable } from "../treaties/loss-table";
import { traitsOf } from "../treaties/table-years";
import { groupsOf } from "./sources/groups";
import { yearsOfLine } from "./sources/tabled/line-years";

export const MOST_LINES = 20;

/** One line of business, with large claims, attritional losses or both. */
export interface Line {
  /** Its name in results and refusals. */
  readonly name: string;
  /** The claims that layers can reach. */
  readonly claims?: ClaimsModel;
  /** The year's total of small claims. Only quota shares and stop losses cover it. */
  readonly attritional?: Loss;
  /** The gross premium. */
  readonly premium?: number;
  /** Where the user gave the line, for a refusal. @internal */
  readonly place?: Place;
  /** The market's price of cover on this line. It prices the line's treaties that have no quote, whatever the principle. */
  readonly prices?: PriceCurve;
  /**
   * A table of years from `lossTable`, in place of `claims`. If it names lines, this line takes the claims with its name.
   * Lines whose tables have the same number of years share those years.
   */
  readonly losses?: LossTable;
  /** The share of a claim that is paid in the middle of each year from the treaty's start, which an index clause needs. */
  readonly payments?: readonly number[];
  /** The amount below which its claims are incomplete. A design starts no lower, and a price curve passes over lower quotes. */
  readonly threshold?: number;
}

/** The lines of business of a cedant, as `makeBook` returns them. */
export interface Book {
  /** The lines, in the order to which a treaty's `lines` refer. */
  readonly lines: readonly Line[];
  /** The copula of the lines' yearly gross totals. Lines that share the years of a table count as one in it. */
  readonly dependence: Dependence;
}

export function placeOfLine(line: Line): Place {
  return line.place ?? { argument: "book", name: `book (${line.name})` };
}

/** Checks the lines and their dependence. */
export function makeBook(lines: readonly Line[], dependence: Dependence = INDEPENDENT): Book {
  if (lines.length === 0 || lines.length > MOST_LINES)
    throw badInputAt(
      "book",
      `has ${lines.length} lines. Give from 1 to ${MOST_LINES}, joining small lines if need be.`,
    );
  const count = groupsOf(lines).length;
  const least = -1 / (count - 1);
  if (dependence.kind === "gaussian" && count > 2 && dependence.parameter <= least) {
    throw badInput(
      `${count} lines cannot all have that correlation with each other. Give one above ${brief(least)}.`,
      "dependence",
    );
  }
  return { lines: lines.map(checkedLine), dependence: count > 1 ? dependence : INDEPENDENT };
}

function checkedLine(line: Line): Line {
  const place = placeOfLine(line);
  if (line.losses) {
    if (line.claims)
      throw badInputAt(
        place,
        "has both a model of its claims and a table of years. Empty its arrivals and severity to use the table, or make it two lines.",
      );
    return { ...line, ...traitsOf(yearsOfLine(line.name, line.losses, place)) };
  }
  if (!line.claims && !line.attritional)
    throw badInputAt(
      place,
      "has no losses. Give arrivals and severity, or attritional, or simulated_years, or remove the row.",
    );
  if (!line.claims) return line;
  const { arrivals, severity } = line.claims;
  // The total refuses arrivals that explode, and a severity that is negative more than very rarely.
  within(
    () => ({ place, text: place.name }),
    () => compound(arrivals, severity).mean,
  );
  return severity.min >= 0 ? line : { ...line, claims: { arrivals, severity: ceded(severity, layer(0)) } };
}
