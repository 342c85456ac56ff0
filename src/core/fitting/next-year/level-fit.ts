// The level of a listing's claims: which claims and years are counted, and the forecast from them.
import { sum } from "../../numerics/elementary";
import { DEFAULT_SEED, seededRandom } from "../../numerics/random";
import { countTrend, showsTrend } from "../count-trend";
import type { YearCount } from "../listing/arrivals";
import { incompleteEnds, rateOf, type ListingDoubt } from "../listing/doubts";
import { claimsPerCount, comparableFrom, countsFrom, type CountedYear, type Counting } from "./counts";
import type { Pattern } from "./development";
import { filterLevel, forecastLevel, type Behaviour, type Filtered, type Level } from "./level";

export type IncompleteEnd = ListingDoubt & { kind: "empty end" | "thin end" };

export interface LevelFit extends Level {
  /** The least claim that was counted, and the counts. */
  readonly from: number;
  readonly years: readonly CountedYear[];
  /** The first and the last year, if they look incomplete. */
  readonly ends: readonly IncompleteEnd[];
  /** The years that were not counted on account of that. */
  readonly leftOut: readonly number[];
  /** The claims a year that the model has, and would have with no trend, fitted or given. */
  readonly claims: number;
  readonly untrended: number;
  /** The forecast from the same counts under one behaviour, with the exposures of another pattern or severity. */
  under(other: Counting, behaviour: Behaviour): Filtered;
  /** The squared relative error that these other patterns of development show in the forecast. */
  errorAmong(patterns: readonly Pattern[]): number;
}

/** A last year with less than this share of its claims known is expected to thin out towards its end. */
const NEARLY_KNOWN = 0.95;

/** A thin year lies at least this many standard deviations below the years beside it. */
const FEWEST_DEVIATIONS = 2;

/** An end year is left out only if this many years are left. */
const FEWEST_LEFT = 3;

/** Before a thin last year, up to so many more are under-reported too if they have under this share of the three before. */
const [MOST_THIN_BEFORE, THIN_SHARE] = [2, 0.75];

/**
 * @param yearly The years with an exposure.
 * @param mayMove Whether the level may be anything but steady.
 */
export function fitLevel(counting: Counting, yearly: readonly YearCount[], target: number, mayMove: boolean): LevelFit {
  const from = mayMove ? comparableFrom(counting) : 0;
  const counts = countsFrom(counting, from).filter(({ exposure }) => exposure > 0);
  const ends = endsOf(counting, yearly);
  // An incomplete first or last year would pass for a trend.
  const incomplete = mayMove ? ends.flatMap((end) => [...thinBefore(end, yearly), end.year]) : [];
  const kept = counts.filter(({ year }) => !incomplete.includes(year));
  const years = kept.length >= FEWEST_LEFT && kept.some(({ count }) => count > 0) ? kept : counts;
  const level = forecastLevel(years, target, mayMove);

  const recounted = (other: Counting): CountedYear[] => {
    const exposures = new Map(countsFrom(other, from).map(({ year, exposure }) => [year, exposure]));
    return years.map((year) => ({ ...year, exposure: exposures.get(year.year) || year.exposure }));
  };
  const under: LevelFit["under"] = (other, behaviour) => filterLevel(recounted(other), behaviour, target);
  const trendless = recounted({ ...counting, volume: { ...counting.volume, trended: () => 1 } });
  const perCount = claimsPerCount(counting, from);
  return {
    ...level,
    from,
    years,
    ends,
    leftOut: counts.filter((year) => !years.includes(year)).map(({ year }) => year),
    claims: perCount * level.rate,
    untrended: perCount * rateOf(trendless),
    under,
    errorAmong(patterns) {
      const random = seededRandom(DEFAULT_SEED);
      const errors = patterns.map((pattern) => {
        const { behaviour, rate } = level.pick(random);
        return Math.log(under({ ...counting, pattern }, behaviour).rate / rate);
      });
      return sum(errors.map((error) => error ** 2 / errors.length));
    },
  };
}

/** The ends that look incomplete, and that neither late reports, a steep trend nor the scatter of the years explains. */
function endsOf({ experience, period, pattern }: Counting, yearly: readonly YearCount[]): IncompleteEnd[] {
  const isDeveloping = pattern.shareOf(Math.ceil(period.to) - 1) < NEARLY_KNOWN;
  const trended = alongTrend(yearly);
  const despiteTrend = incompleteEnds({ experience, yearly: trended });
  return incompleteEnds({ experience, yearly }).filter((doubt): doubt is IncompleteEnd => {
    if (doubt.kind === "empty end") return !(doubt.end === "last" && isDeveloping);
    if (doubt.kind !== "thin end" || !despiteTrend.some((other) => "end" in other && other.end === doubt.end))
      return false;
    return (
      doubt.expected - doubt.count > FEWEST_DEVIATIONS * Math.sqrt(dispersionOf(trended.slice(1, -1)) * doubt.expected)
    );
  });
}

/** The years with exposures that follow the trend of the inner ones, if those show one. */
function alongTrend(yearly: readonly YearCount[]): readonly YearCount[] {
  const inner = yearly.slice(1, -1);
  if (!inner.some(({ count }) => count > 0)) return yearly;
  const trend = countTrend(
    inner.map(({ count }) => count),
    inner.map(({ exposure }) => exposure),
  );
  if (!showsTrend(trend)) return yearly;
  return yearly.map((year, i) => ({ ...year, exposure: year.exposure * (1 + trend.growth) ** i }));
}

/** The variance of a count over its mean, from the differences between neighbours, which a moving level hardly adds to. */
function dispersionOf(years: readonly YearCount[]): number {
  const squares = years.slice(1).map((year, i) => {
    const rate = rateOf([years[i], year]);
    return rate > 0
      ? (rateOf([year]) - rateOf([years[i]])) ** 2 / (rate / year.exposure + rate / years[i].exposure)
      : 0;
  });
  return Math.max(1, sum(squares) / Math.max(1, squares.length));
}

/** The years just before an incomplete last one that are thin too, as they are when claims are reported late. */
function thinBefore({ end }: IncompleteEnd, yearly: readonly YearCount[]): number[] {
  const thin: number[] = [];
  for (let i = yearly.length - 2; end === "last" && i > FEWEST_LEFT && thin.length < MOST_THIN_BEFORE; i--) {
    if (rateOf([yearly[i]]) >= THIN_SHARE * rateOf(yearly.slice(i - 3, i))) break;
    thin.unshift(yearly[i].year);
  }
  return thin;
}
