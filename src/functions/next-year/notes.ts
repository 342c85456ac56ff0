// What a forecast assumed of prices, exposure, development and trend.
import { sentences } from "../../cells/listing/names";
import { lastDayBefore } from "../../cells/listing/times";
import type { Forecast } from "../../core/fitting/next-year/fit";
import { FEWEST_YEARS } from "../../core/fitting/next-year/level";
import { counted, shortAmount, shortPercent } from "../../wording/amounts";
import { endOf } from "../fitting/listing-settings";

export function forecastNotes(forecast: Forecast): string[] {
  return [...onYears(forecast), ...onDevelopment(forecast), ...(forecast.experience.period ? onLevel(forecast) : [])];
}

/** A table or valuations that run on past the year to come suggest that another year was meant. */
export function laterYearsWarning({ frame, development, options: { bookYears = [], to } }: Forecast): string[] {
  const last = Math.max(...bookYears.map(({ year }) => year));
  const asAt = to === undefined ? (development?.diagonals.asAt ?? 0) : 0;
  const sign =
    last >= frame.target + 0.5
      ? `The table of years runs to ${last}`
      : asAt >= frame.target + 0.5 && `The claims are known up to ${lastDayBefore(asAt)}`;
  return sentences(
    sign &&
      `${sign}, but the period ends on ${endOf(frame.period, "to")}, and the model is for the year after that. If the listing covers later years, set to in basis.`,
  );
}

function onYears({ frame, options, experience }: Forecast): string[] {
  const { bookYears = [], inflation = 0 } = options;
  const { period, target, beyond } = frame;
  const has = (column: "exposure" | "index" | "threshold"): boolean =>
    bookYears.some((row) => row[column] !== undefined);
  const isCalendarYear = Number.isInteger(target - 0.5);
  const next = !period?.onCalendar
    ? "next year"
    : isCalendarYear
      ? `${target - 0.5}`
      : `the year after ${endOf(period, "to")}`;
  const isUneven = experience.claims.some(({ threshold }) => threshold < 0.999 * experience.completeFrom);
  return sentences(
    has("index")
      ? `The amounts are brought to the prices of ${next} by the index.`
      : inflation === 0
        ? `The amounts are taken to be at the prices of ${next}.`
        : `The amounts are brought to the prices of ${next} at ${shortPercent(inflation)} a year.`,
    beyond.index &&
      `The index ends in ${beyond.index.year}, and runs on at ${options.inflation === undefined ? "its recent rate" : "the inflation that was given"}, ${shortPercent(beyond.index.rate)} a year.`,
    has("index") &&
      !beyond.index &&
      inflation !== 0 &&
      "The setting inflation is not used, since the index covers every year.",
    has("exposure")
      ? `The number of claims is at the exposure of ${next}.`
      : "With no exposures, the book is taken to keep its size.",
    beyond.exposureOf !== undefined &&
      `The exposures end in ${beyond.exposureOf}, and the last one stands for ${next}.`,
    bookYears.some(({ year }) => year >= target + 0.5) && `The rows of the table of years after ${next} are not used.`,
    has("threshold") &&
      options.threshold !== undefined &&
      "Each year's threshold is the higher of its own and that in basis.",
    isUneven &&
      `At the prices of ${next} the listing is complete only from ${shortAmount(experience.completeFrom)} up, and the claims a year allow for those that are missing.`,
  );
}

function onDevelopment({ development, listed, unreported, experience }: Forecast): string[] {
  const withReport = listed.filter(({ reported }) => reported !== undefined).length;
  if (!development) {
    return sentences(
      "The claims are taken as all reported and at their final amounts.",
      withReport > 0 &&
        `The report dates are not used, since ${experience.period?.byYear ? `only ${withReport} of ${listed.length} claims have one` : "the claims have no years of loss"}.`,
    );
  }
  const toCome = `About ${counted(Math.round(unreported()), "claim of the period has", "claims of the period have")} yet to reach the listing.`;
  const byValuations = development.diagonals.source === "valuations";
  const unlisted = experience.period && Math.ceil(experience.period.to) - 1;
  return sentences(
    byValuations
      ? `Claim numbers and sizes are developed to ultimate from the yearly valuations, with no tail beyond development year ${development.oldest.age}.`
      : `Late claims are allowed for by the report dates, and none is assumed to come after development year ${development.oldest.age}. The amounts are taken as final.`,
    byValuations &&
      withReport > 0 &&
      "The valuations show the late reports too, so the report dates add nothing to them.",
    !byValuations &&
      withReport < listed.length &&
      `${counted(listed.length - withReport, "claim has no report date, and is", "claims have no report date, and are")} taken as reported at once.`,
    unreported() >= 0.5 && toCome,
    unlisted !== undefined &&
      development.shareOf(unlisted) === 0 &&
      `No earlier year was valued at the age that ${unlisted} has reached, so its count is left out of the forecast.`,
  );
}

function onLevel({ level, options, claimsAYear, experience }: Forecast): string[] {
  const { isSteady, trend, untrended, from, years } = level();
  const change = `${shortAmount(claimsAYear())} claims next year, against the period's average of ${shortAmount(untrended)}`;
  const isByYear = experience.period?.byYear;
  const steady = !isByYear
    ? "The claims cannot be counted year by year, so they show no trend, and"
    : years.length < FEWEST_YEARS
      ? "The listing has too few years to show a trend, so"
      : "The listing shows no clear change in the frequency of claims, so";
  return sentences(
    options.trend === undefined
      ? isSteady
        ? `${steady} the forecast is the period's average.`
        : `The frequency of claims has changed, so the forecast is ${change}, with a trend of ${shortPercent(trend)} a year. ` +
          "This is measured after any exposure and inflation, so neither is counted twice."
      : options.trend === 0
        ? "No trend is allowed for, so the forecast is the period's average."
        : `The number of claims follows the trend that was given, ${shortPercent(options.trend)} a year on top of any exposure and inflation, to ${change}.`,
    !isByYear &&
      "The arrivals are negative binomial only for the error of the rate. If years differ by more than chance, a bad year is understated.",
    from > experience.claims[0].amount &&
      `The mix of sizes changes from year to year below ${shortAmount(from)}, as it does if a threshold has moved, so the frequency is forecast from the claims above that.`,
  );
}
