// The clauses that say what one loss is, and what a treaty's amounts are worth when it is paid: events, allocated expenses
// and index clauses. Each is checked against the treaty's cover and against the lines that must honour it.
import { limitOf } from "../contracts/bounds";
import { stretched } from "../contracts/contracts";
import { check, finiteDomain, FRACTION, NON_NEGATIVE } from "../domains";
import { sum } from "../numerics/elementary";
import { badInput, badInputAt, brief, within } from "../refusal";
import { kindOf, unitOf, WHOLE } from "./basis";
import { lossesOf, type SubjectLine } from "./subject";
import { countsLimits, placeOfTerm, quotedPremium, type IndexClause, type Treaty, type TreatyTerm } from "./treaty";

export const INFLATION = finiteDomain("a rate a year from 0 to 50% (write 4% or 0.04)", (x) => x >= 0 && x <= 0.5);

/** The shares of a pattern are often rounded, so they may miss 100% by this much. */
const PATTERN_ROUNDING = 0.015;

/** Checks the shares of a claim that are paid in each year. */
export function checkPattern(shares: readonly number[]): readonly number[] {
  shares.forEach((share, year) => check(`The share of year ${year + 1}`, share, NON_NEGATIVE));
  const total = sum(shares);
  if (Math.abs(total - 1) <= PATTERN_ROUNDING) return shares;
  throw badInput(
    `Its shares add up to ${brief(100 * total)}%. Give the share paid in each year, not the share paid so far, ` +
      "so that they add up to 100%.",
  );
}

/** An index that is exactly at a franchise's margin must not fall short of it by rounding. */
const ROUNDING = 1e-12;

/** What an index clause multiplies the attachment and the limit by: the payments over their sum at the treaty's prices. */
export function indexFactor({ kind, inflation, margin = 0 }: IndexClause, payments: readonly number[]): number {
  const deflated = payments.map((share, year) => {
    const index = (1 + inflation) ** (year + 0.5);
    if (kind === "severe") return share / Math.max(1, index / (1 + margin));
    return kind === "full" || index >= 1 + margin - ROUNDING ? share / index : share;
  });
  return sum(payments) / sum(deflated);
}

/** Whether it matters to a treaty which claims belong to one event. */
export function goesByEvents(treaty: Treaty): boolean {
  return unitOf(treaty) === "event" || (treaty.eventLimit ?? Infinity) < Infinity;
}

function paysExpenses({ alae = "excluded" }: Treaty): boolean {
  return alae !== "excluded";
}

/** The first of a treaty's clauses that needs more of a claim than its amount, and what it is called. */
export function firstClause(treaty: Treaty): readonly [term: TreatyTerm, what: string] | undefined {
  if (unitOf(treaty) === "event") return ["per", "a cover for each event"];
  if (goesByEvents(treaty)) return ["eventLimit", "an event limit"];
  if (paysExpenses(treaty)) return ["alae", "cover for expenses"];
  return treaty.indexClause && ["indexClause", "an index clause"];
}

/** Refuses a clause that has no meaning for the treaty's cover. */
export function checkClauses(treaty: Treaty): void {
  const { per, eventLimit = Infinity, indexClause } = treaty;
  const refuse = (term: TreatyTerm, predicate: string): never => {
    throw badInputAt(placeOfTerm(treaty, term), predicate);
  };
  const kind = kindOf(treaty);
  const onTheYear = "but a stop loss applies to the year's total. Leave it empty.";
  if (kind === "stop loss" && per === "event") refuse("per", `is event, ${onTheYear}`);
  if (kind === "stop loss" && eventLimit < Infinity) refuse("eventLimit", `is given, ${onTheYear}`);
  if (unitOf(treaty) === "event" && eventLimit < Infinity && eventLimit !== limitOf(treaty.cover)) {
    refuse(
      "eventLimit",
      "differs from the limit of the cover, which is already for each event. Leave it empty, or make the cover per risk.",
    );
  }
  if (!indexClause) return;
  if (kind !== "excess of loss")
    refuse("indexClause", `is given, but a ${kind} has no attachment and limit on each loss to index. Leave it empty.`);
  const place = placeOfTerm(treaty, "indexClause");
  within(
    () => ({ place, text: place.name }),
    () => [check("inflation", indexClause.inflation, INFLATION), check("margin", indexClause.margin ?? 0, FRACTION)],
  );
}

/** Refuses expenses that the treaty is silent on, and a clause that one of its lines cannot honour. */
export function checkHonoured(treaty: Treaty, lines: readonly SubjectLine[]): void {
  const withExpenses = lines.find(({ hasExpenses }) => hasExpenses);
  if (withExpenses && !treaty.alae) {
    throw badInputAt(
      placeOfTerm(treaty, "alae"),
      `is not given, but ${lossesOf(withExpenses)} have allocated expenses. ` +
        "Say how they count in a column alae of the treaties: included, pro rata or excluded.",
    );
  }
  const without = lines.find(({ hasExpenses }) => !hasExpenses);
  if (without && paysExpenses(treaty)) {
    const remedy = !withExpenses
      ? "Give them as a table of losses with a column alae. If the amounts or the severity already hold the expenses, leave this empty or write excluded."
      : treaty.alae === "included"
        ? `Add the expenses to the amounts of ${withExpenses.name}, remove the column alae from the losses, and leave this empty.`
        : `Give them in the same table as ${lossesOf(withExpenses)}, or cover them in a row of their own.`;
    throw badInputAt(
      placeOfTerm(treaty, "alae"),
      `is ${treaty.alae}, but ${lossesOf(without)} have no expenses of their own. ${remedy}`,
    );
  }
  const unpatterned = lines.find(({ payments }) => !payments);
  if (unpatterned && treaty.indexClause) {
    throw badInputAt(
      placeOfTerm(treaty, "indexClause"),
      `needs to know when claims are paid, and no payments are given for ${lossesOf(unpatterned)}. ` +
        "Give them in a column payments of the book, such as pattern(20%, 30%, 50%).",
    );
  }
}

/** A treaty's terms as they act on its lines. @internal */
export interface Applied {
  /** Its terms as they were given, in money. */
  readonly stated: Treaty;
  /** The terms that make every payment a function of the year's total to the cover. An index clause has moved that cover. */
  readonly treaty: Treaty;
  /** Under an index clause, what the stated cover is multiplied by on each line of the book. `treaty` has the least. */
  readonly indexFactors?: readonly number[];
  /**
   * The treaty with its annual terms, where they do not count all that it pays: expenses pro rata come on top of them, and
   * lines that are indexed differently use up the same limits. The settlement then applies them claim by claim, and the
   * total is what they leave. So `treaty` is without them.
   */
  readonly annualTerms?: Treaty;
}

/** @param stated In money. */
export function applied(stated: Treaty, book: readonly SubjectLine[], lines: readonly number[]): Applied {
  const { indexClause, aggregateDeductible, aggregateLimit = Infinity } = stated;
  const indexFactors = indexClause && book.map(({ payments }) => (payments ? indexFactor(indexClause, payments) : 1));
  const own = lines.map((line) => indexFactors?.[line] ?? 1);
  const least = Math.min(...own);
  const premium = quotedPremium(stated);
  const onCover = unitOf(stated) === "event" ? { ...stated, eventLimit: undefined } : stated;
  const treaty = indexClause
    ? { ...onCover, cover: stretched(stated.cover, least), premium, rateOnLine: undefined }
    : onCover;

  const countsMoney = !!aggregateDeductible || aggregateLimit < Infinity;
  const differs = countsLimits(stated) && own.some((factor) => factor !== least);
  if (differs && countsMoney) {
    throw badInputAt(
      placeOfTerm(stated, "indexClause"),
      "moves the limit differently on lines with different payments, so its reinstatements and its aad or aal have no " +
        "common measure. Give those lines the same payments, or leave out one of these terms.",
    );
  }
  const isStopLoss = unitOf(stated) === "year";
  if (!differs && !(stated.alae === "pro rata" && (countsLimits(stated) || countsMoney || isStopLoss)))
    return { stated, treaty, indexFactors };
  const rest = { ...treaty, aggregateDeductible: undefined, aggregateLimit: undefined, reinstatements: undefined };
  return {
    stated,
    treaty: isStopLoss ? { ...rest, cover: WHOLE, premium, rateOnLine: undefined } : rest,
    indexFactors,
    annualTerms: treaty,
  };
}

/** A row's treaty with the cover that it has on one line. */
export function onLine({ treaty, stated, indexFactors }: Applied, line: number): Treaty {
  return indexFactors ? { ...treaty, cover: stretched(stated.cover, indexFactors[line]) } : treaty;
}
