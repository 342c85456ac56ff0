// Between two neighbouring kinks every cover is a straight line, so the claims in such a band matter only through
// their number and their sum. Drawing those two, and only the largest claims singly, makes a year with thousands of
// claims cost no more than one with dozens.
import { claimMoments } from "../../../arrivals/claim-moments";
import type { ClaimsModel } from "../../../arrivals/claims-model";
import type { Loss } from "../../../losses/loss";
import { distinctAscending } from "../../../numerics/sorted";
import type { Detail } from "../source";

/** About this many of a year's largest claims are drawn singly. A line with up to `ALL_SINGLE_UP_TO` has no bands. */
const SINGLE_CLAIMS = 4;
const ALL_SINGLE_UP_TO = 6;
/** A band's sum is drawn from its first three moments, which is accurate only while its skewness is below about this. */
const MOST_SKEWNESS = 0.35;
const MOST_SPLITS = 12;
/** A severity with no more amounts than this gets a band for each, so that its totals are exact. */
const FEW_AMOUNTS = 16;

/** The claims with lo < X ≤ hi. */
export interface Band {
  readonly lo: number;
  readonly hi: number;
  /** P(X > lo) and P(X > hi) */
  readonly aboveLo: number;
  readonly aboveHi: number;
  /** Of one claim in the band. */
  readonly mean: number;
  readonly sd: number;
  readonly skewness: number;
}

/** The bands are laid out for the mean count, or for this share of a busy year's count if that is more. */
const SHARE_OF_BUSY_YEAR = 0.1;

/** The number of claims to plan for. A busy year is the one that a claim typically falls in, with E N² / E N claims. */
export function plannedCount({ arrivals, severity }: ClaimsModel): number {
  const { count, clustering } = claimMoments(arrivals, severity, 1);
  return Math.max(count, SHARE_OF_BUSY_YEAR * (count + clustering / count));
}

/** The amount above which claims are drawn singly. */
export function singleThreshold(severity: Loss, count: number, { timedAbove }: Detail): number {
  if (count <= ALL_SINGLE_UP_TO) return -Infinity;
  return Math.min(timedAbove, severity.quantile(1 - SINGLE_CLAIMS / count, SINGLE_CLAIMS / count));
}

/** The bands up to the threshold that hold any claims, from the top down. */
export function claimBands(severity: Loss, count: number, threshold: number, { cuts }: Detail): Band[] {
  if (threshold < severity.min) return [];
  const { amounts } = severity.parts().atoms;
  const inner = [...cuts, ...(amounts.length <= FEW_AMOUNTS ? amounts : [])].filter((cut) => cut < threshold);
  const edges = [-Infinity, ...distinctAscending(inner), threshold];
  const bandsIn = (lo: number, hi: number, splits: number): Band[] => {
    const band = bandOf(severity, lo, hi);
    if (!band) return [];
    const claims = count * (band.aboveLo - band.aboveHi);
    if (splits === MOST_SPLITS || claims < 1 || Math.abs(band.skewness) <= MOST_SKEWNESS * Math.sqrt(claims))
      return [band];
    const middle = band.mean + (band.sd * band.skewness) / 2;
    if (!(middle > lo && middle < hi)) return [band];
    return [...bandsIn(lo, middle, splits + 1), ...bandsIn(middle, hi, splits + 1)];
  };
  return edges
    .slice(1)
    .flatMap((hi, i) => bandsIn(edges[i], hi, 0))
    .reverse();
}

function bandOf(severity: Loss, lo: number, hi: number): Band | undefined {
  const origin = Math.max(lo, severity.min);
  const [mass, first] = severity.moments(lo, hi, origin, 1);
  if (!(mass > 0)) return undefined;
  const mean = origin + first / mass;
  const [, , second, third] = severity.moments(lo, hi, mean, 3);
  const sd = Math.sqrt(Math.max(0, second / mass));
  const isOneAmount = sd <= 1e-9 * mean;
  const aboveHi = severity.survival(hi);
  return {
    lo,
    hi,
    aboveLo: Math.min(1, aboveHi + mass),
    aboveHi,
    mean: Math.min(mean, hi),
    sd: isOneAmount ? 0 : sd,
    skewness: isOneAmount ? 0 : third / mass / sd ** 3,
  };
}

/** The average of `count` claims in a band at the normal score z, by the normal power approximation. */
export function averageClaim({ lo, hi, mean, sd, skewness }: Band, count: number, z: number): number {
  const root = Math.sqrt(count);
  const bend = Math.max(-0.25, Math.min(0.25, skewness / (6 * root)));
  const average = mean + (sd * (Math.sqrt(1 - 2 * bend * bend) * z + bend * (z * z - 1))) / root;
  // A cover may jump at `lo`, which belongs to the band below.
  return Math.min(hi, Math.max(average, lo > 0 ? lo * (1 + Number.EPSILON) : 0));
}
