// Claims are often dated by when an office recorded them: on working days, or in working hours. Such dates bunch
// together although the claims are independent. The remedy is operational time, a clock
// that runs at the rate at which claims are recorded. On that clock independent claims are again a steady Poisson process.
import { fisherTail } from "../significance";

/** A weekly or daily pattern is taken out only on strong evidence, so that ordinary dates stay as they were given. */
const PATTERN_SIGNIFICANCE = 0.001;

/** A day with no claim was a holiday if chance alone would empty one such day in fewer than this share of listings. */
const HOLIDAY_SIGNIFICANCE = 0.05;

const [DAYS_A_WEEK, HOURS_A_DAY] = [7, 24];

/** The date, in UTC, of a day in the caller's numbering. It tells which days are the same date in different years. */
export type Calendar = (day: number) => Date;

/**
 * The clock on which the claims at these moments arrive at a steady rate, or nothing if they show no pattern by weekday
 * or hour. It gives the days from `start`, and agrees with the calendar at `start` and at `end`.
 * @param moments Days in the calendar's numbering, each with its time as the fraction.
 */
export function operationalClock(
  moments: readonly number[],
  start: number,
  end: number,
  calendar: Calendar,
): ((moment: number) => number) | undefined {
  const weekdays = cycleWeights(moments, start, end, 1, DAYS_A_WEEK);
  const hours = cycleWeights(moments, start, end, HOURS_A_DAY, HOURS_A_DAY);
  if (!weekdays && !hours) return undefined;

  const firstDay = Math.floor(start);
  const dayWeights = Float64Array.from(
    { length: Math.floor(end) - firstDay + 1 },
    (_, day) => weekdays?.[placeInCycle(firstDay + day, DAYS_A_WEEK)] ?? 1,
  );
  if (weekdays) closeHolidays(dayWeights, moments, firstDay, calendar);
  const throughDays = cumulative(dayWeights);
  const throughHours = hours && cumulative(hours);
  const elapsed = (moment: number): number => {
    const [day, fraction] = [Math.floor(moment) - firstDay, moment - Math.floor(moment)];
    return throughDays(day + (throughHours ? throughHours(fraction * HOURS_A_DAY) / HOURS_A_DAY : fraction));
  };
  const origin = elapsed(start);
  const pace = (end - start) / (elapsed(end) - origin);
  return (moment) => (elapsed(moment) - origin) * pace;
}

const placeInCycle = (slot: number, length: number): number => ((slot % length) + length) % length;

/**
 * The rate of claims in each slot of a cycle, relative to the mean of the slots, if the rates differ significantly.
 * The test is a one-way analysis of variance of the counts in the slots. Its error comes from the counts' own scatter,
 * so one storm on a Tuesday does not pass for a weekly pattern.
 */
function cycleWeights(
  moments: readonly number[],
  start: number,
  end: number,
  slotsADay: number,
  length: number,
): number[] | undefined {
  const first = Math.floor(start * slotsADay);
  const slots = Math.ceil(end * slotsADay) - first;
  if (slots < 2 * length) return undefined;
  const counts = new Map<number, number>();
  const totals = new Array<number>(length).fill(0);
  for (const moment of moments) {
    const slot = Math.floor(moment * slotsADay);
    counts.set(slot, (counts.get(slot) ?? 0) + 1);
    totals[placeInCycle(slot, length)]++;
  }
  const rates = totals.map((total, place) => total / Math.ceil((slots - placeInCycle(place - first, length)) / length));
  const fitted = rates.reduce((sum, rate, place) => sum + rate * totals[place], 0);
  const between = fitted - moments.length ** 2 / slots;
  const within = [...counts.values()].reduce((sum, count) => sum + count * count, 0) - fitted;
  if (fisherTail(between, length - 1, within, slots - length) >= PATTERN_SIGNIFICANCE) return undefined;
  const mean = rates.reduce((sum, rate) => sum + rate, 0) / length;
  return rates.map((rate) => rate / mean);
}

/** Stops the clock on days that are too empty for chance, either alone or on the same date in every year. */
function closeHolidays(weights: Float64Array, moments: readonly number[], firstDay: number, calendar: Calendar): void {
  const claimsPerWeight = moments.length / weights.reduce((sum, weight) => sum + weight, 0);
  const busy = new Set(moments.map((moment) => Math.floor(moment) - firstDay));
  const dateInYear = (day: number): number => {
    const date = calendar(firstDay + day);
    return 31 * date.getUTCMonth() + date.getUTCDate();
  };
  const busyDates = new Set([...busy].map(dateInYear));
  const expectedOnDate = new Float64Array(31 * 12 + 1);
  weights.forEach((weight, day) => (expectedOnDate[dateInYear(day)] += weight * claimsPerWeight));
  const isTooEmpty = (expected: number, chances: number): boolean =>
    chances * Math.exp(-expected) < HOLIDAY_SIGNIFICANCE;
  weights.forEach((weight, day) => {
    if (busy.has(day)) return;
    const date = dateInYear(day);
    const everyYear = !busyDates.has(date) && isTooEmpty(expectedOnDate[date], 365);
    if (everyYear || isTooEmpty(weight * claimsPerWeight, weights.length)) weights[day] = 0;
  });
}

/** The integral from 0 of the step function that has these heights on steps of width 1. */
function cumulative(heights: ArrayLike<number>): (x: number) => number {
  const totals = new Float64Array(heights.length + 1);
  for (let i = 0; i < heights.length; i++) totals[i + 1] = totals[i] + heights[i];
  return (x) => {
    const step = Math.min(Math.floor(x), heights.length - 1);
    return totals[step] + heights[step] * (x - step);
  };
}
