// From a loss run to a model of the year to come. The steps are:
// 1. set each past year's prices, exposure and threshold against next year's (years.ts);
// 2. find how the number and the sizes of claims develop (loss-run.ts, development.ts);
// 3. fit the severity to the developed claims, as for any listing (../listing);
// 4. count each year's claims (counts.ts), and forecast their level (level.ts);
// 5. give the arrivals that forecast's error and any clustering (arrivals.ts), and find the reasons for doubt (doubts.ts).
import { lazy } from "../../memo";
import { sum } from "../../numerics/elementary";
import { DEFAULT_SEED, seededRandom } from "../../numerics/random";
import { caught, Refusal } from "../../refusal";
import type { Calendar } from "../clustering/calendar";
import { DRAWS } from "../draws";
import { claimsRepresented, yearlyCounts, type Pattern as ArrivalPattern, type YearCount } from "../listing/arrivals";
import { checkLayers } from "../listing/checks";
import { doubtsOf, incompleteEnds, type ListingDoubt } from "../listing/doubts";
import { experienceOf, type Experience, type ListingOptions } from "../listing/experience";
import { assemble, fitAmounts, requireYears, type ListingFit, type ListingModel } from "../listing/fit";
import { periodOf, yearsOf, type Period, type Year } from "../listing/period";
import { lossOf, type SeverityEstimate, type SeverityFitWithDraws } from "../listing/severity-shape";
import { termsMixer } from "../listing/terms";
import type { FittedFamily } from "../severity";
import { clustersOf, expectedCounts, patternWith } from "./arrivals";
import { claimsPerCount, comparableFrom, countsFrom, type CountedYear, type Counting, type Volume } from "./counts";
import { developmentOf, NO_DEVELOPMENT, type Development, type Pattern } from "./development";
import { forecastDoubts, type ForecastDoubt } from "./doubts";
import { drawLevel, filterLevel, forecastLevel, type Level } from "./level";
import { diagonalsOf, type LossRunClaim } from "./loss-run";
import { frameOf, type BookYear, type Frame } from "./years";

/** What a forecast may be told, beyond what any fit of a listing may. */
export interface NextYearOptions extends ListingOptions {
  /** A family for the severity, in place of one that is chosen for its tail. */
  readonly family?: FittedFamily;
  /** The exposure, index and threshold of each year. With an index, `inflation` only carries it past its last year. */
  readonly bookYears?: readonly BookYear[];
  /** A rate a year for the number of claims, after exposure and prices. It is fitted if left out, and 0 is no trend. */
  readonly trend?: number;
}

export interface Forecast extends ListingFit {
  /** The claims of the period, as they were given. */
  readonly listed: readonly LossRunClaim[];
  /** All the claims above 0, in which each fitted claim has its `index`. */
  readonly live: readonly LossRunClaim[];
  readonly options: NextYearOptions;
  readonly frame: Frame;
  readonly development?: Development;
  /** The claims that were fitted, at next year's prices but as they stand. */
  undeveloped(): Experience;
  /** These are refused if the length of the period is not known. */
  level(): LevelFit;
  trend(): number;
  unreported(): number;
  readonly volume: Volume;
  /** A year's exposure as a multiple of next year's, times the share of its claims that are known. */
  known(year: Year): number;
  forecastDoubts(): ForecastDoubt[];
}

export interface LevelFit extends Level {
  /** The least claim that was counted, and the counts. */
  readonly from: number;
  readonly years: readonly CountedYear[];
  /** The end years that look incomplete, and were not counted. */
  readonly leftOut: readonly number[];
  /** The claims a year that the model would have with no trend, fitted or given. */
  readonly untrended: number;
}

/** A last year with less than this share of its claims known is expected to thin out towards its end. */
const NEARLY_KNOWN = 0.95;

/** An end year is left out of the level only if this many years are left. */
const FEWEST_LEFT = 3;

/** @param reframe Replaces the prices or the thresholds that the claims and the options give. */
export function forecastListing(
  all: readonly LossRunClaim[],
  calendar: Calendar,
  options: NextYearOptions = {},
  reframe: Partial<Frame> = {},
): Forecast {
  const live = all.filter(({ amount }) => amount > 0);
  const period = periodOf(live, options);
  const listed = all.filter((claim) => !period?.excludes(claim));
  const frame = { ...frameOf(listed, period, options), ...reframe };
  const dated = period?.byYear ? listed.filter(({ time }) => time !== undefined) : [];
  const diagonals = period && diagonalsOf(dated, period.to, options.knownUntil);
  const development = diagonals && developmentOf(dated, diagonals, frame);
  const pattern = development ?? NO_DEVELOPMENT;
  const volume = volumeOf(frame, options, dated, development);
  const experienceUnder = ({ develop }: Pattern): Experience => experienceOf(live, options, { ...frame, develop });

  const experience = experienceUnder(pattern);
  const severity = fitAmounts(experience, options.family);
  const counting = (): Counting => ({ experience, period: requireYears(period), volume, pattern, severity });
  const yearly = yearlyCounts(experience, severity).map((year) => ({
    ...year,
    exposure: (year.exposure / year.length) * volume.known(year, pattern) * volume.trended(year),
  }));
  const judged = yearly.filter(({ exposure }) => exposure > 0);
  const isDeveloping = period !== undefined && pattern.shareOf(Math.ceil(period.to) - 1) < NEARLY_KNOWN;
  const isExplained = (doubt: ListingDoubt): boolean =>
    doubt.kind === "empty end" && doubt.end === "last" && isDeveloping;

  const level = lazy((): LevelFit => {
    const mayMove = options.trend === undefined;
    const from = mayMove ? comparableFrom(counting()) : 0;
    // An incomplete first or last year would pass for a trend.
    const ends = mayMove ? incompleteEnds({ experience, yearly: judged }).filter((end) => !isExplained(end)) : [];
    const counts = countsFrom(counting(), from).filter(({ exposure }) => exposure > 0);
    const kept = counts.filter(({ year }) => !ends.some((end) => "year" in end && end.year === year));
    const years = kept.length >= FEWEST_LEFT && kept.some(({ count }) => count > 0) ? kept : counts;
    const forecast = forecastLevel(years, frame.target, mayMove);
    const trendless = countsFrom({ ...counting(), volume: { ...volume, trended: () => 1 } }, from);
    const untrended = mayMove
      ? forecast.average
      : sum(years.map(({ count }) => count)) / sum(trendless.map(({ exposure }) => exposure));
    const leftOut = counts.filter((year) => !years.includes(year)).map(({ year }) => year);
    return { ...forecast, from, years, leftOut, untrended: untrended * claimsPerCount(counting(), from) };
  });
  /** The counts that the level was forecast from, against the exposures of another pattern or severity. */
  const recounted = (other: Counting): CountedYear[] => {
    const exposures = new Map(countsFrom(other, level().from).map(({ year, exposure }) => [year, exposure]));
    return level().years.map((year) => ({ ...year, exposure: exposures.get(year.year) || year.exposure }));
  };
  const developmentError = (): number => {
    const random = seededRandom(DEFAULT_SEED);
    const errors = (development?.others ?? []).map((other) => {
      const { behaviour, rate: central } = level().pick(random);
      return Math.log(
        filterLevel(recounted({ ...counting(), pattern: other }), behaviour, frame.target).rate / central,
      );
    });
    return sum(errors.map((error) => error ** 2 / errors.length));
  };

  const expected = lazy(() => expectedCounts(yearly, level().isSteady));
  const clusters = lazy(() => clustersOf(experience, model.severity(), calendar, yearly, expected()));
  const rate = period && level().rate * claimsPerCount(counting(), level().from);
  const modeller = (of: Experience) => {
    const mixOf = termsMixer(of.claims);
    return (each: SeverityEstimate, weights: Float64Array, mean: number | undefined, kind: () => ArrivalPattern) => {
      const terms = mixOf(claimsRepresented(of, each, weights));
      return assemble({ shape: each.shape, terms, maxClaim: of.maxClaim, rate: mean, pattern: kind });
    };
  };
  const kind = lazy(() =>
    patternWith(requireYears(rate), level().scatter, level().error + developmentError(), clusters()),
  );
  const model: ListingModel = modeller(experience)(
    severity,
    new Float64Array(experience.claims.length).fill(1),
    rate,
    kind,
  );

  // Each draw has a pattern of development, a severity that is fitted under it, a behaviour of the level, and a level.
  const draws = (): ListingModel[] => {
    const random = seededRandom(DEFAULT_SEED);
    const fits = (development?.others ?? [pattern]).map((other) => {
      const refit = development && caught(() => refitted(experienceUnder(other), options.family));
      const fit = refit && !(refit instanceof Refusal) ? refit : { experience, severity };
      return { ...fit, pattern: other, modelOf: modeller(fit.experience) };
    });
    return Array.from({ length: DRAWS }, (_, i) => {
      const { modelOf, ...fit } = fits[i % fits.length];
      const weights = Float64Array.from(fit.experience.claims, () => -Math.log(random()));
      const drawn = { ...counting(), ...fit, severity: fit.severity.draw(random, weights) };
      const { behaviour } = level().pick(random);
      const mean =
        drawLevel(filterLevel(recounted(drawn), behaviour, frame.target), random) * claimsPerCount(drawn, level().from);
      return modelOf(drawn.severity, weights, mean, () => patternWith(mean, behaviour.scatter, 0, clusters()));
    });
  };

  const checks = lazy(() => checkLayers(experience, model.severity()));
  const { tailFrom, tailCount } = severity;
  const tailIndex = lossOf(severity.shape).tail.index;
  const forecast: Forecast = {
    ...model,
    ...{
      experience,
      tailFrom,
      tailCount,
      tailIndex,
      yearly,
      checks,
      listed,
      live,
      options,
      frame,
      development,
      volume,
      level,
    },
    period: () => requireYears(period),
    doubts: lazy(() =>
      doubtsOf({ experience, tailIndex, tailCount, yearly: judged, checks: checks() }).filter(
        (doubt) => !isExplained(doubt),
      ),
    ),
    draws: lazy(draws),
    undeveloped: lazy(() => (development ? experienceUnder(NO_DEVELOPMENT) : experience)),
    known: (year) => volume.known(year, pattern),
    trend: () => options.trend ?? level().trend,
    unreported: () => (development ? unreportedOf(yearly, expected(), development, volume) : 0),
    forecastDoubts: lazy(() => forecastDoubts(forecast)),
  };
  return forecast;
}

function refitted(
  experience: Experience,
  family?: FittedFamily,
): { experience: Experience; severity: SeverityFitWithDraws } {
  return { experience, severity: fitAmounts(experience, family) };
}

function volumeOf(
  frame: Frame,
  options: NextYearOptions,
  claims: readonly LossRunClaim[],
  development?: Development,
): Volume {
  const { trend = 0, knownUntil = Infinity } = options;
  const latest = claims.reduce((most, { time = 0, date }) => Math.max(most, date ? time : Math.floor(time)), -Infinity);
  const asAt = development?.diagonals.asAt ?? (claims.length > 0 && knownUntil > latest ? knownUntil : Infinity);
  /** The part of a year that lies before the listing was drawn up. */
  const passed = ({ length, middle }: Year): number => Math.max(0, Math.min(length, asAt - middle + length / 2));
  return {
    exposed: (year) => passed(year) * frame.exposureIn(year.year),
    known(year, pattern) {
      // The share of a year that is still running allows for the months that are to come.
      const elapsed = development ? Math.min(1, asAt - year.year) : 1;
      return passed(year) > 0 ? (passed(year) * frame.exposureIn(year.year) * pattern.shareOf(year.year)) / elapsed : 0;
    },
    trended: ({ middle }) => (1 + trend) ** (middle - frame.target),
  };
}

/** The period's claims that have yet to reach the threshold, by Bornhuetter and Ferguson's rule on the expected counts. */
function unreportedOf(
  years: readonly YearCount[],
  expected: readonly number[],
  development: Development,
  volume: Volume,
): number {
  let listed = 0;
  let expectedListed = 0;
  let toCome = 0;
  years.forEach((year, i) => {
    const known = volume.known(year, development);
    if (known === 0) return;
    const final = (expected[i] * volume.exposed(year)) / known;
    const { count, share } = development.listedIn(year.year);
    const soFar = Math.min(1, share / Math.min(1, development.diagonals.asAt - year.year));
    listed += count;
    expectedListed += final * soFar;
    toCome += final * (1 - soFar);
  });
  return toCome > 0 ? (toCome * listed) / expectedListed : 0;
}

/** The sum over the period's years. */
export const overYears = (period: Period, of: (year: Year) => number): number => sum(yearsOf(period).map(of));
