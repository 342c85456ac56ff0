// From a loss run to a model of the year to come. The steps are:
// 1. set each past year's prices, exposure and threshold against next year's (years.ts);
// 2. find how the number and the sizes of claims develop (loss-run.ts, development.ts);
// 3. fit the severity to the developed claims, as for any listing (../listing);
// 4. count each year's claims (volume.ts, counts.ts), and forecast their level (level-fit.ts, level.ts);
// 5. give the arrivals that forecast's error and any clustering (arrivals.ts);
// 6. find the reasons for doubt (doubts.ts), and draw other models that the claims allow (draws.ts).
import { lazy } from "../../memo";
import { caught, Refusal } from "../../refusal";
import type { Calendar } from "../clustering/calendar";
import { yearlyCounts } from "../listing/arrivals";
import { checkLayers } from "../listing/checks";
import { doubtsOf } from "../listing/doubts";
import { experienceOf, type Experience, type ListingOptions } from "../listing/experience";
import { fitAmounts, requireYears, type ListingFit, type ListingModel } from "../listing/fit";
import { periodOf, type Year } from "../listing/period";
import { lossOf } from "../listing/severity-shape";
import type { FittedFamily } from "../severity";
import { clustersOf, expectedCounts, patternWith } from "./arrivals";
import type { Counting } from "./counts";
import { developmentOf, NO_DEVELOPMENT, type Development, type Pattern } from "./development";
import { forecastDoubts, type ForecastDoubt } from "./doubts";
import { drawModels, modellerOf, type DevelopedFit } from "./draws";
import { fitLevel, type LevelFit } from "./level-fit";
import { diagonalsOf, type LossRunClaim } from "./loss-run";
import { unreportedOf, volumeOf, type Volume } from "./volume";
import { frameOf, givenThreshold, type BookYear, type Frame } from "./years";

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
  const threshold = givenThreshold(options)(Math.ceil(period?.to ?? 0) - 1);
  const experienceUnder = ({ develop }: Pattern): Experience =>
    experienceOf(live, { ...options, threshold }, { ...frame, develop });
  const fitUnder = (each: Pattern): DevelopedFit => {
    const developed = experienceUnder(each);
    return { pattern: each, experience: developed, severity: fitAmounts(developed, options.family) };
  };

  const central = fitUnder(pattern);
  const { experience, severity } = central;
  const counting = (): Counting => ({ ...central, period: requireYears(period), volume });
  const yearly = yearlyCounts(experience, severity).map((year) => ({
    ...year,
    exposure: (year.exposure / year.length) * volume.known(year, pattern) * volume.trended(year),
  }));
  const judged = yearly.filter(({ exposure }) => exposure > 0);
  const level = lazy(() => fitLevel(counting(), judged, frame.target, options.trend === undefined));
  const expected = lazy(() => expectedCounts(yearly, level().isSteady));
  const clusters = lazy(() => clustersOf(experience, model.severity(), calendar, yearly, expected()));
  const kind = lazy(() => {
    const { claims, scatter, error, errorAmong } = level();
    return patternWith(claims, scatter, error + errorAmong(development?.others ?? []), clusters());
  });
  const even = new Float64Array(experience.claims.length).fill(1);
  const model: ListingModel = modellerOf(experience)(severity, even, period && level().claims, kind);

  const draws = (): ListingModel[] => {
    const fits = development?.others.map((other) => {
      const fit = caught(() => fitUnder(other));
      return fit instanceof Refusal ? { ...central, pattern: other } : fit;
    });
    return drawModels(fits ?? [central], counting(), level(), clusters());
  };
  const checks = lazy(() => checkLayers(experience, model.severity()));
  const { tailFrom, tailCount } = severity;
  const tailIndex = lossOf(severity.shape).tail.index;
  const forecast: Forecast = {
    ...model,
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
    period: () => requireYears(period),
    doubts: lazy(() => {
      const doubts = doubtsOf({ experience, tailIndex, tailCount, yearly: judged, checks: checks() });
      return [...doubts.filter((doubt) => !("end" in doubt)), ...(period ? level().ends : [])];
    }),
    draws: lazy(draws),
    undeveloped: lazy(() => (development ? experienceUnder(NO_DEVELOPMENT) : experience)),
    known: (year) => volume.known(year, pattern),
    trend: () => options.trend ?? level().trend,
    unreported: () => (development ? unreportedOf(yearly, expected(), development, volume) : 0),
    forecastDoubts: lazy(() => forecastDoubts(forecast)),
  };
  return forecast;
}
