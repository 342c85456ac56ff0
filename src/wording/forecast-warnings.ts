// The reasons to doubt a forecast of next year, each in a sentence or two that end in what to do about it.
import type { ListingDoubt } from "../core/fitting/listing/doubts";
import type { ForecastDoubt } from "../core/fitting/next-year/doubts";
import type { Forecast } from "../core/fitting/next-year/fit";
import type { IncompleteEnd } from "../core/fitting/next-year/level-fit";
import { counted, shortAmount, shortPercent } from "./amounts";
import { endFinding, listingWarnings, type ListingWarnings } from "./listing-warnings";

export function forecastWarnings(forecast: Forecast): ListingWarnings {
  const about = (...kinds: ForecastDoubt["kind"][]): string[] =>
    forecast
      .forecastDoubts()
      .filter(({ kind }) => kinds.includes(kind))
      .map(inWords);
  const isLeftOut = (doubt: ListingDoubt): doubt is IncompleteEnd =>
    "end" in doubt && forecast.level().leftOut.includes(doubt.year);
  const leftOut = forecast
    .doubts()
    .filter(isLeftOut)
    .map((end) => leftOutInWords(end, forecast.level().leftOut, forecast.yearly[0].year));
  const warnings = listingWarnings(forecast.doubts().filter((doubt) => !isLeftOut(doubt)));
  return {
    ...warnings,
    trend: about("beyond the best year"),
    incompleteYears: [
      ...leftOut,
      ...warnings.incompleteYears,
      ...about("falling", "open claims", "assumed factors", "no tail"),
    ],
  };
}

function leftOutInWords(doubt: IncompleteEnd, leftOut: readonly number[], firstYear: number): string {
  const before = doubt.end === "last" ? leftOut.filter((year) => year > firstYear && year < doubt.year) : [];
  return (
    `The ${doubt.end} year, ${doubt.year}, looks ${doubt.end === "last" ? "incomplete or under-reported" : "incomplete"}: ${endFinding(doubt)}. ` +
    `So its count is left out of the forecast${before.length > 0 ? `, as ${before.length > 1 ? "are the thin counts" : "is the thin count"} of ${before.join(" and ")}` : ""}. ` +
    "If the book did change, the exposure in the table of years should show it."
  );
}

/** Ages in words, such as "age 3" or "ages 3, 4 and 7". */
export function agesInWords(ages: readonly number[]): string {
  const isRun = ages.length > 2 && ages[ages.length - 1] - ages[0] === ages.length - 1;
  const list = isRun ? `${ages[0]} to ${ages[ages.length - 1]}` : new Intl.ListFormat("en-GB").format(ages.map(String));
  return `${ages.length === 1 ? "age" : "ages"} ${list}`;
}

function inWords(doubt: ForecastDoubt): string {
  switch (doubt.kind) {
    case "beyond the best year":
      return (
        `The trend gives ${shortAmount(doubt.claims)} claims next year, more than double the ${shortAmount(doubt.best)} of the ` +
        `listing's highest year, ${doubt.year}, on the same basis. Check the trend, or set it in basis.`
      );
    case "falling":
      return (
        `The last years have fewer claims, so the forecast is ${shortAmount(doubt.claims)} a year where the period's average is ` +
        `${shortAmount(doubt.average)}. If those years are under-reported it is too low. Add report dates or valuations, ` +
        "end the period earlier, or set trend to none."
      );
    case "open claims":
      return (
        `Of the ${doubt.of.toLocaleString("en")} claims, ${counted(doubt.count, "is", "are")} still open, and there are no earlier valuations to develop ` +
        "them by, so their amounts are taken as final. Add the earlier valuations if reserves tend to move."
      );
    case "assumed factors":
      return `There is nothing to estimate the development from at ${agesInWords(doubt.ages)}, so a factor of 1 is assumed there. Add earlier valuations or years.`;
    case "no tail":
      return (
        `The number of claims still ${doubt.lateFactor > 1 ? "rises" : "falls"} by ${shortPercent(Math.abs(doubt.lateFactor - 1))} from age ${doubt.from} to age ` +
        `${doubt.age}, the oldest in the listing, and is assumed not to change after that. Add earlier years, or the forecast may be too ${doubt.lateFactor > 1 ? "low" : "high"}.`
      );
  }
}
