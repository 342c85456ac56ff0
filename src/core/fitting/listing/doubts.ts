// The reasons to doubt a listing's model.
import { sum } from "../../numerics/elementary";
import { showsTrend, type CountTrend } from "../count-trend";
import type { CountFit } from "../counts";
import { binomialAtMost, WARNING_SIGNIFICANCE } from "../significance";
import type { YearCount } from "./arrivals";
import type { LayerCheck } from "./checks";
import type { Experience } from "./experience";

/** A reason to doubt a listing's model, with the figures that it rests on. */
export type ListingDoubt = Readonly<
  | { kind: "trend"; trend: CountTrend; averageRate: number }
  | { kind: "few claims" | "few in tail"; count: number }
  // The claims of the first year start late, or those of the last year stop early.
  | { kind: "empty end"; end: "first" | "last"; year: number; months: number }
  | { kind: "thin end"; end: "first" | "last"; year: number; count: number; expected: number }
  | { kind: "empty years"; from: number; to: number }
  | { kind: "no cap"; tailIndex: number }
  | { kind: "far from burning cost"; layer: LayerCheck }
  | { kind: "claim above cap"; largest: number; maxClaim: number }
  // Several claims equal the largest. That amount is taken for a policy limit, or else only as where they were cut off.
  | { kind: "implied limit"; amount: number; isPolicyLimit: boolean }
  | { kind: "below deductible" | "undated"; count: number }
>;

interface Evidence {
  readonly experience: Experience;
  readonly tailIndex: number;
  readonly tailCount: number;
  readonly yearly: readonly YearCount[];
  readonly counts?: CountFit;
  readonly checks: readonly LayerCheck[];
}

/** With fewer claims in all, or in the tail, the tail index has a standard error of over 14% or 22% of itself. */
const [FEW_CLAIMS, FEW_IN_TAIL] = [50, 20];

/** An index up to this is within the usual error of 2, and most of its variance comes from claims beyond any yet seen. */
const NEAR_TWO = 2.5;

/** An end year is compared with this many beside it. */
const NEIGHBOURS = 3;

/** An end year looks incomplete only if it also has less than this share of its neighbours' rate. */
const SHORT_SHARE = 0.7;

/** An empty start or end of the period that is shorter than this, in years, changes the rate too little to matter. */
const SHORTEST_GAP = 1 / 12;

/** A run of empty years is doubted if the other years would have put this many claims into it. */
const TELLING_GAP = 10;

/** If a larger share of the claims is below their deductibles, the amounts are probably net of them. */
const MOST_BELOW_DEDUCTIBLE = 0.05;

export function doubtsOf(evidence: Evidence): ListingDoubt[] {
  return [
    ...trend(evidence),
    ...fewClaims(evidence),
    ...incompleteEnds(evidence),
    ...emptyYears(evidence.yearly),
    ...noCap(evidence),
    ...burningCost(evidence),
    ...data(evidence.experience),
  ];
}

/** The claims for each unit of exposure. */
export const rateOf = (years: readonly Pick<YearCount, "count" | "exposure">[]): number =>
  sum(years.map(({ count }) => count)) / sum(years.map(({ exposure }) => exposure));

function trend({ counts, yearly }: Evidence): ListingDoubt[] {
  const found = counts?.trend();
  return found && showsTrend(found) ? [{ kind: "trend", trend: found, averageRate: rateOf(yearly) }] : [];
}

function fewClaims({ experience: { claims }, tailCount }: Evidence): ListingDoubt[] {
  if (claims.length < FEW_CLAIMS) return [{ kind: "few claims", count: claims.length }];
  return tailCount < FEW_IN_TAIL ? [{ kind: "few in tail", count: tailCount }] : [];
}

/** An end year is doubted if its claims start late or stop early, or are far fewer than in the years beside it. */
export function incompleteEnds({
  experience: { claims, period },
  yearly,
}: Pick<Evidence, "experience" | "yearly">): ListingDoubt[] {
  if (!period?.byYear) return [];
  return (["first", "last"] as const).flatMap((end): ListingDoubt[] => {
    const [year, ...others] = end === "first" ? yearly : yearly.toReversed();
    const inYear = claims.filter(({ time }) => time !== undefined && Math.floor(time) === year.year);
    const gap = inYear.reduce(
      (least, { time = 0, date }) =>
        Math.min(least, date === undefined ? 0 : end === "first" ? time - period.from : period.to - time),
      year.length,
    );
    const neighbours = others.length > 0 ? others.slice(0, NEIGHBOURS) : yearly;
    const expected = rateOf(neighbours) * year.exposure;
    const beside = sum(neighbours.map(({ count }) => count));
    const hasGap =
      gap > SHORTEST_GAP && Math.exp((-Math.max(expected, year.count) * gap) / year.length) < WARNING_SIGNIFICANCE;
    const isShort =
      year.count < SHORT_SHARE * expected &&
      binomialAtMost(year.count, year.count + beside, expected / (expected + beside)) < WARNING_SIGNIFICANCE;
    if (hasGap) return [{ kind: "empty end", end, year: year.year, months: Math.round(12 * gap) }];
    return isShort ? [{ kind: "thin end", end, year: year.year, count: year.count, expected }] : [];
  });
}

function emptyYears(yearly: readonly YearCount[]): ListingDoubt[] {
  let [longest, run]: YearCount[][] = [[], []];
  for (const year of yearly) {
    run = year.count === 0 ? [...run, year] : [];
    if (run.length > longest.length) longest = run;
  }
  const expected =
    rateOf(yearly.filter((year) => !longest.includes(year))) * sum(longest.map(({ exposure }) => exposure));
  const isEndYear = longest.length === 1 && (longest[0] === yearly[0] || longest[0] === yearly.at(-1));
  if (!(expected > TELLING_GAP) || isEndYear) return [];
  return [{ kind: "empty years", from: longest[0].year, to: longest[longest.length - 1].year }];
}

function noCap({ experience: { claims, maxClaim }, tailIndex }: Evidence): ListingDoubt[] {
  if (tailIndex > NEAR_TWO || maxClaim < Infinity || claims.every(({ limit }) => limit < Infinity)) return [];
  return [{ kind: "no cap", tailIndex }];
}

function burningCost({ checks }: Evidence): ListingDoubt[] {
  const distance = ({ modelCost, burningCost }: LayerCheck): number => Math.abs(Math.log(modelCost / burningCost));
  const [worst] = checks.filter(({ verdict }) => verdict !== "within").sort((a, b) => distance(b) - distance(a));
  return worst ? [{ kind: "far from burning cost", layer: worst }] : [];
}

function data(experience: Experience): ListingDoubt[] {
  const { claims, largest, maxClaim, impliedLimit, belowDeductible } = experience;
  const doubts: ListingDoubt[] = [];
  if (largest > maxClaim) doubts.push({ kind: "claim above cap", largest, maxClaim });
  if (impliedLimit !== undefined) {
    const isPolicyLimit = claims.some(({ limit }) => limit < Infinity);
    doubts.push({ kind: "implied limit", amount: impliedLimit, isPolicyLimit });
  }
  if (belowDeductible > MOST_BELOW_DEDUCTIBLE * claims.length)
    doubts.push({ kind: "below deductible", count: belowDeductible });
  if (experience.undatedLeftOut) doubts.push({ kind: "undated", count: experience.undated });
  return doubts;
}
