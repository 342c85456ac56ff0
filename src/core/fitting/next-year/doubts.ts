// The reasons to doubt a forecast, beyond those that any fit of a listing may have.
import type { Forecast } from "./fit";
import { isRevalued } from "./loss-run";

/** A reason to doubt a forecast, with the figures that it rests on. Numbers of claims are at next year's exposure. */
export type ForecastDoubt = Readonly<
  | { kind: "beyond the best year"; claims: number; year: number; best: number }
  // The level has fallen, and nothing shows whether late reports are the cause.
  | { kind: "falling"; claims: number; average: number }
  | { kind: "open claims"; count: number; of: number }
  | { kind: "assumed factors"; ages: readonly number[] }
  | { kind: "no tail"; from: number; age: number; lateFactor: number }
>;

/** A forecast is doubted above this multiple of the highest year. */
const MOST_OVER_BEST = 2;

/** A fall is doubted if it leaves less than this share of the average. */
const LEAST_OF_AVERAGE = 0.85;

/** Claims are still developing at the oldest age if the last third of the ages changed their number by this share. */
const STILL_MOVING = 0.08;

/** A year with less than this share of the mean exposure has too erratic a rate to be the best. */
const LEAST_EXPOSURE = 0.25;

export function forecastDoubts(forecast: Forecast): ForecastDoubt[] {
  return [...(forecast.experience.period ? ofLevel(forecast) : []), ...ofDevelopment(forecast)];
}

function ofLevel({ level, claimsAYear, development, options, frame }: Forecast): ForecastDoubt[] {
  const { years, rate, untrended } = level();
  const claims = claimsAYear();
  const mean = years.reduce((total, { exposure }) => total + exposure / years.length, 0);
  const [best] = years
    .filter(({ exposure }) => exposure >= LEAST_EXPOSURE * mean)
    .map(({ year, time, count, exposure }) => {
      const given = (1 + (options.trend ?? 0)) ** (time - frame.target);
      return { year, best: (claims / rate) * (count / exposure) * given };
    })
    .sort((a, b) => b.best - a.best);
  if (claims > MOST_OVER_BEST * best.best) return [{ kind: "beyond the best year", claims, ...best }];
  const isFalling = !development && options.trend === undefined && claims < LEAST_OF_AVERAGE * untrended;
  return isFalling ? [{ kind: "falling", claims, average: untrended }] : [];
}

function ofDevelopment({ development, listed, frame }: Forecast): ForecastDoubt[] {
  const doubts: ForecastDoubt[] = [];
  const fitted = listed.filter(({ amount, time }) => amount > 0 && amount >= frame.listedFrom(time));
  const count = fitted.filter(({ open }) => open).length;
  if (count > 0 && !(development && isRevalued(listed))) doubts.push({ kind: "open claims", count, of: fitted.length });
  if (!development) return doubts;
  if (development.assumed.length > 0) doubts.push({ kind: "assumed factors", ages: development.assumed });
  if (Math.abs(Math.log(development.oldest.lateFactor)) > STILL_MOVING)
    doubts.push({ kind: "no tail", ...development.oldest });
  return doubts;
}
