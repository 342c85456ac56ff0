// Turns the dates of a listing into the distinct times, within a window, that a point process is fitted to.
import { DEFAULT_SEED, seededRandom } from "../../numerics/random";
import { badInput } from "../../refusal";
import { operationalClock, type Calendar } from "./calendar";

export const DAYS_A_YEAR = 365.25;

/** The steps to which dates may have been rounded, in days. */
const STEPS = { day: 1, hour: 1 / 24, minute: 1 / 1440 } as const;
const SECOND = 1 / 86_400;

/** A date lies on a whole day, hour or minute if it is this close to one, in days. That is about a millisecond. */
const GRID_TOLERANCE = 1e-8;

/** Amounts that differ by less than this share are all the same, and cannot show a linear lift. */
const SAME_AMOUNT = 1e-5;

export const FEWEST_CLAIMS = 3;

/** The claims of a window, at distinct times. */
export interface ClaimHistory {
  /** Years from the start of the window, ascending. */
  readonly times: Float64Array;
  /** Each claim's amount over `meanAmount`. Absent without amounts, or if they are all the same. @internal */
  readonly marks?: Float64Array;
  /** The mean amount of a claim, which is the unit in which the fit measures amounts. */
  readonly meanAmount: number;
  /** The length of the window in years. */
  readonly years: number;
  /** The start of the window, as a date. */
  readonly from: number;
  /** The end of the window, as a date. */
  readonly to: number;
  /** How many claims fell outside it. */
  readonly outside: number;
  /** What the dates were rounded to. */
  readonly rounding?: "day" | "hour" | "minute";
  /** The step of that rounding in years, or one second if the dates are not rounded. @internal */
  readonly resolution: number;
  /** How many claims were given a time at random. */
  readonly spread: number;
  /** Whether the end of the window was stated. If not, the window ends on a claim. */
  readonly endStated: boolean;
  /** Whether the claims follow a pattern by weekday or hour, which `times` have been freed of. */
  readonly workingTime: boolean;
}

/**
 * Claims that share a time make the likelihood unbounded, so each is placed at random within the day, hour or minute
 * that its date stands for. The seed is fixed and the claims are sorted first, so the order of the rows is immaterial.
 */
export function historyOf(
  dates: readonly number[],
  calendar: Calendar,
  amounts?: readonly number[],
  from?: number,
  to?: number,
): ClaimHistory {
  if (from !== undefined && to !== undefined && to < from)
    throw badInput(`It is before from (${from}). Give the first date of the window, then the last.`, "to");
  const onGrid = (step: number) => (date: number) => Math.abs(date - Math.round(date / step) * step) < GRID_TOLERANCE;
  const rounding = (["day", "hour", "minute"] as const).find((name) => dates.every(onGrid(STEPS[name])));
  const step = rounding ? STEPS[rounding] : 0;
  // Among timed claims, far more at midnight than chance allows are claims with no time.
  const untimed = dates.filter(Number.isInteger).length > farMoreThan(step * dates.length);
  const widthAt = (date: number): number => (untimed && Number.isInteger(date) ? 1 : step);

  const start = rounding === "day" && from !== undefined ? Math.floor(from) : from;
  const kept = Array.from(dates.keys())
    .filter((i) => dates[i] >= (start ?? -Infinity) && dates[i] <= (to ?? Infinity))
    .sort((i, j) => dates[i] - dates[j] || (amounts ? amounts[i] - amounts[j] : 0));
  if (kept.length < FEWEST_CLAIMS) {
    throw badInput(
      `A fit needs at least ${FEWEST_CLAIMS} claims, and the window holds ${kept.length} of ${dates.length}. ` +
        (kept.length < dates.length ? "Widen it with from and to." : "Select the whole listing."),
      kept.length === dates.length ? "dates" : from === undefined ? "to" : "from",
    );
  }
  const [first, last] = [dates[kept[0]], dates[kept[kept.length - 1]]];
  if (first === last) throw badInput("Every claim has the same date. Select the dates of the losses.", "dates");

  const random = seededRandom(DEFAULT_SEED);
  const origin = start ?? first;
  let end = to === undefined ? last : rounding === "day" ? Math.floor(to) : to;
  const window = { from: origin, to: end };
  let spread = 0;
  const days = kept.map((i, place) => {
    const width = widthAt(dates[i]) || (dates[i] === dates[kept[place - 1]] ? SECOND : 0);
    end = Math.max(end, dates[i] + width, rounding === "day" ? window.to + 1 : 0);
    if (width > 0) spread++;
    return dates[i] - origin + width * random();
  });
  const clock = operationalClock(
    days.map((day) => origin + day),
    origin,
    end,
    calendar,
  );
  const elapsed = clock ? days.map((day) => clock(origin + day)) : days;
  const order = Array.from(days.keys()).sort((i, j) => days[i] - days[j]);
  const sizes = amounts && Float64Array.from(order, (place) => amounts[kept[place]]);
  const meanAmount = sizes ? sizes.reduce((mean, size) => mean + size / sizes.length, 0) : 1;
  const varied = sizes?.some((size) => Math.abs(size / meanAmount - 1) > SAME_AMOUNT);
  return {
    ...window,
    times: Float64Array.from(order, (place) => elapsed[place] / DAYS_A_YEAR),
    marks: varied ? sizes?.map((size) => size / meanAmount) : undefined,
    meanAmount,
    years: (end - origin) / DAYS_A_YEAR,
    outside: dates.length - kept.length,
    rounding,
    resolution: (step || SECOND) / DAYS_A_YEAR,
    spread,
    endStated: to !== undefined,
    workingTime: clock !== undefined,
  };
}

/** A count that chance does not reach when this many are expected: twice as many, and five standard deviations more. */
function farMoreThan(expected: number): number {
  return 2 * expected + 5 * Math.sqrt(expected) + 1;
}
