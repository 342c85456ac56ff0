// The reasons to doubt a listing's model, each in a sentence or two that end in what to do about it.
import { sum } from "../../numerics/elementary";
import { shortAmount, shortLayer } from "../../wording";
import { trendInWords } from "../count-trend";
import type { CountFit } from "../counts";
import { binomialAtMost, WARNING_SIGNIFICANCE } from "../significance";
import type { YearCount } from "./arrivals";
import type { LayerCheck } from "./checks";
import type { Experience } from "./experience";

/** The warnings of each kind. A kind that gives no cause for doubt is empty. */
export interface ListingWarnings {
  readonly trend: string[];
  readonly fewClaims: string[];
  readonly incompleteYears: string[];
  readonly noCap: string[];
  readonly burningCost: string[];
  readonly data: string[];
}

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

export function warningsOf(evidence: Evidence): ListingWarnings {
  return {
    trend: trend(evidence),
    fewClaims: fewClaims(evidence),
    incompleteYears: [...incompleteEnds(evidence), ...emptyYears(evidence.yearly)],
    noCap: noCap(evidence),
    burningCost: burningCost(evidence),
    data: data(evidence.experience),
  };
}

const rateOf = (years: readonly YearCount[]): number =>
  sum(years.map(({ count }) => count)) / sum(years.map(({ exposure }) => exposure));

function trend({ counts, yearly }: Evidence): string[] {
  const finding = counts && trendInWords(counts.trend());
  if (!finding) return [];
  return [
    `${finding}, to ${shortAmount(counts.trend().lastRate)} in the last year, while the model has the period's ` +
      `average of ${shortAmount(rateOf(yearly))}. Allow for inflation, or start the period later.`,
  ];
}

function fewClaims({ experience: { claims }, tailCount }: Evidence): string[] {
  if (claims.length >= FEW_CLAIMS && tailCount >= FEW_IN_TAIL) return [];
  const basis =
    claims.length < FEW_CLAIMS ? `The model rests on only ${claims.length}` : `The tail rests on only ${tailCount}`;
  return [
    `${basis} claims, too few to fix the cost of a high layer. Compare it with an exposure rate or the market's prices.`,
  ];
}

/** An end year is doubted if its claims start late or stop early, or are far fewer than in the years beside it. */
function incompleteEnds({ experience: { claims, period }, yearly }: Evidence): string[] {
  if (!period?.byYear) return [];
  return (["first", "last"] as const).flatMap((end) => {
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
    if (!hasGap && !isShort) return [];
    const finding = hasGap
      ? `its ${end} ${counted(Math.round(12 * gap), "month has", "months have")} no claim`
      : `it has ${counted(year.count, "claim", "claims")} where the years beside it suggest ${shortAmount(expected, 2)}`;
    const remedy = end === "first" ? "start the period later" : "end the period earlier";
    return [
      `The ${end} year, ${year.year}, looks incomplete: ${finding}. If it is, ${remedy}, or the claims a year are too low.`,
    ];
  });
}

function emptyYears(yearly: readonly YearCount[]): string[] {
  let [longest, run]: YearCount[][] = [[], []];
  for (const year of yearly) {
    run = year.count === 0 ? [...run, year] : [];
    if (run.length > longest.length) longest = run;
  }
  const expected =
    rateOf(yearly.filter((year) => !longest.includes(year))) * sum(longest.map(({ exposure }) => exposure));
  const isEndYear = longest.length === 1 && (longest[0] === yearly[0] || longest[0] === yearly.at(-1));
  if (!(expected > TELLING_GAP) || isEndYear) return [];
  const when = longest.length > 1 ? `from ${longest[0].year} to ${longest.at(-1)?.year}` : `in ${longest[0].year}`;
  return [
    `There is no claim ${when}, which lowers the claims a year. Look for a mistyped date or missing years, or set the period.`,
  ];
}

function noCap({ experience: { claims, maxClaim }, tailIndex }: Evidence): string[] {
  if (tailIndex > NEAR_TWO || maxClaim < Infinity || claims.every(({ limit }) => limit < Infinity)) return [];
  const effect =
    tailIndex > 2 ? "a variance that is barely finite" : `an infinite ${tailIndex <= 1 ? "mean" : "variance"}`;
  return [
    `The tail index is ${shortAmount(tailIndex)}, so without a cap a claim has ${effect}. Give the largest possible claim (maxClaim).`,
  ];
}

function burningCost({ checks }: Evidence): string[] {
  const distance = ({ modelCost, burningCost }: LayerCheck): number => Math.abs(Math.log(modelCost / burningCost));
  const [worst] = checks.filter(({ verdict }) => verdict !== "within").sort((a, b) => distance(b) - distance(a));
  if (!worst) return [];
  return [
    `The model is far from the burning cost: it puts ${shortLayer(worst.attachment, worst.limit)} at ` +
      `${shortAmount(worst.modelCost)}, and the claims themselves cost ${shortAmount(worst.burningCost)} ` +
      `(${shortAmount(worst.low)} to ${shortAmount(worst.high)} by chance). Weigh both.`,
  ];
}

function data({
  claims,
  largest,
  maxClaim,
  impliedLimit,
  belowDeductible,
  undated,
  undatedLeftOut,
}: Experience): string[] {
  return [
    largest > maxClaim &&
      `The largest claim, ${shortAmount(largest)}, is above the largest possible claim, ${shortAmount(maxClaim)}, and is cut to it. Check that both are in one unit.`,
    impliedLimit !== undefined &&
      `Several claims are exactly ${shortAmount(impliedLimit)} and none is larger, so ` +
        (claims.some(({ limit }) => limit < Infinity)
          ? "that is taken for the policy limit. Add a column of limits if it is not."
          : "they are taken as cut off there. Only the largest possible claim that you gave caps next year's claims."),
    belowDeductible > MOST_BELOW_DEDUCTIBLE * claims.length &&
      `${counted(belowDeductible, "claim is", "claims are")} below the deductible and left out. If the amounts are net of the deductibles, add those back.`,
    undatedLeftOut &&
      `${counted(undated, "claim has", "claims have")} no date and may lie outside the period, so the model leaves them out. Give their years.`,
  ].filter((sentence) => sentence !== false);
}

/** A number with the words that agree with it, such as "1 claim has" or "3 claims have". */
export function counted(count: number, singular: string, plural: string): string {
  return `${count.toLocaleString("en")} ${count === 1 ? singular : plural}`;
}
