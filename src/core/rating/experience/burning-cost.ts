// Experience rating: what a treaty would have paid in each past year, over that year's premium.

import { attachmentOf } from "../../contracts/bounds";
import { check, NON_NEGATIVE, POSITIVE } from "../../domains";
import { sum } from "../../numerics/elementary";
import { valueAt } from "../../numerics/piecewise-linear";
import { badInputAt, brief, noAnswerAt, type Place } from "../../refusal";
import { coverOn } from "../../treaties/basis";
import { recoveriesInYear } from "../../treaties/cash-flows";
import { firstClause } from "../../treaties/clauses";
import { placeOfTerm, type Treaty } from "../../treaties/treaty";

/** One year of a cedant's experience. */
export interface ExperienceYear {
  /** The year, as the claims give it. */
  readonly year: number;
  /** The cedant's premium, or any other measure of its exposure, at the prices of the claims. */
  readonly premium: number;
  /** The factor that takes the year's total to the cover to its ultimate value. */
  readonly development?: number;
  /** The amount below which the year's claims were not reported. */
  readonly threshold?: number;
  /** Names one of these figures in a refusal. @internal */
  readonly where?: (figure: "year" | "threshold") => Place;
}

/** One claim of a cedant's experience. */
export interface ExperienceClaim {
  /** The year of experience to which it belongs. */
  readonly year: number;
  /** Its size before the treaty. `asIf` brings it to the prices of the year being rated. */
  readonly amount: number;
}

/** What a treaty would have paid in one year of experience. */
export interface BurntYear {
  /** The year, as given. */
  readonly year: number;
  /** The cedant's premium, as given. */
  readonly premium: number;
  /** The factor that took the year's total to its ultimate value. */
  readonly development: number;
  /** How many claims reached the cover. */
  readonly count: number;
  /** Their total to the cover, before development and annual terms. */
  readonly total: number;
  /** The recoveries on the total as it stands. */
  readonly reported: number;
  /** The recoveries on the developed total. */
  readonly developed: number;
}

/** What a treaty would have paid on past claims, as a rate on the cedant's premium. */
export interface BurningCost {
  /** Each year's figures, in the order given. */
  readonly years: readonly BurntYear[];
  /** All developed recoveries over all premium. */
  readonly rate: number;
  /** All reported recoveries over the premium whose claims have been reported (Stanard and Bühlmann's Cape Cod). */
  readonly capeCodRate: number;
  /**
   * The standard error of `rate`, from the scatter between years. A year's variance is taken to be in proportion to its
   * premium.
   */
  standardError(): number;
}

/**
 * The burning cost of a treaty. A year with no claim counts.
 * @param placeOfClaim Names the date of a claim that falls in none of the years.
 */
export function burningCost(
  claims: readonly ExperienceClaim[],
  experience: readonly ExperienceYear[],
  treaty: Treaty,
  placeOfClaim = (index: number): string | Place => `claim ${index + 1}`,
): BurningCost {
  const clause = firstClause(treaty);
  if (clause) {
    throw badInputAt(
      placeOfTerm(treaty, clause[0]),
      `gives ${clause[1]}, but a burning cost knows only each claim's year and amount. Use SETTLE, or leave it out.`,
    );
  }
  const paid = paymentsByYear(experience, treaty);
  claims.forEach(({ year, amount }, i) => {
    const payments = paid.get(year);
    if (!payments) {
      const others = claims.filter((claim) => !paid.has(claim.year)).length - 1;
      throw badInputAt(
        placeOfClaim(i),
        `is in ${year}, which is not among the years. Add that year with its premium, or leave its claims out.` +
          (others > 0 ? ` ${others} more ${others === 1 ? "claim is" : "claims are"} outside the years.` : ""),
      );
    }
    check("amount", amount, NON_NEGATIVE);
    const payment = valueAt(coverOn("claim", treaty), amount);
    if (payment > 0) payments.push(payment);
  });

  const years = experience.map(({ year, premium, development = 1 }): BurntYear => {
    const payments = paid.get(year) ?? [];
    const total = sum(payments);
    const [reported, developed] = [1, development].map((factor) => recoveriesInYear(treaty, factor * total, premium));
    return { year, premium, development, count: payments.length, total, reported, developed };
  });
  const premium = sum(years.map((each) => each.premium));
  const rate = sum(years.map(({ developed }) => developed)) / premium;
  return {
    years,
    rate,
    capeCodRate: sum(years.map(({ reported }) => reported)) / sum(years.map((each) => each.premium / each.development)),
    standardError() {
      if (years.length < 2) throw noAnswerAt("years", "has one year, which shows no scatter. Give at least two.");
      const scatter = sum(years.map((each) => (each.premium / premium) * (each.developed / each.premium - rate) ** 2));
      return Math.sqrt(scatter / (years.length - 1));
    },
  };
}

/** An empty list of payments for each year, once the years are known to be fit for this treaty. */
function paymentsByYear(experience: readonly ExperienceYear[], treaty: Treaty): Map<number, number[]> {
  if (experience.length === 0) throw badInputAt("years", "has no years. Give a row for each, with its premium.");
  const start = attachmentOf(coverOn("claim", treaty));
  const paid = new Map<number, number[]>();
  for (const { year, premium, development = 1, threshold = 0, where } of experience) {
    check("premium", premium, POSITIVE);
    check("development", development, POSITIVE);
    if (paid.has(year)) throw badInputAt(where?.("year") ?? "year", `is ${year} again. Give each year one row.`);
    paid.set(year, []);
    if (check("threshold", threshold, NON_NEGATIVE) <= start * (1 + ROUNDING)) continue;
    throw badInputAt(
      where?.("threshold") ?? "threshold",
      `is ${brief(threshold)}, but the cover takes claims from ${brief(start)}, so its record for ${year} is incomplete. ` +
        `Rate a layer that starts at or above the threshold, or leave ${year} and its claims out.`,
    );
  }
  return paid;
}

/** An indexed threshold may exceed an equal attachment by this much through rounding. */
const ROUNDING = 1e-12;
