// Loss runs whose truth is known, for the study of NEXT_YEAR and for its tests. Nothing here uses the product's models.
import { seededRandom, type Random } from "../src/core/numerics/random";

export type Cells = (number | string)[][];

/** How a book departs from a steady one whose claims are known at once. Changes are rates a year. */
export interface Truth {
  /** Next year's expected number of claims above the threshold, and the number of years listed. */
  readonly rate?: number;
  readonly years?: number;
  /** Final amounts are lognormal if this is set, and otherwise Pareto. */
  readonly lognormal?: boolean;
  /** These two are in the table of years. */
  readonly growth?: number;
  readonly inflation?: number;
  /** These are not: a trend, a factor on the rate from four years ago on, and the scatter of each year's rate. */
  readonly trend?: number;
  readonly shift?: number;
  readonly scatter?: number;
  /** The mean number of claims that each claim sets off within some days. */
  readonly branching?: number;
  /** The mean time to a report, in years. */
  readonly delay?: number;
  /** The years that a claim stays open, and the median share of its final amount at which it is first reserved. */
  readonly settles?: number;
  readonly reserved?: number;
  /** Whether only claims that end above 750,000 start from that share. */
  readonly largeOnly?: boolean;
  /** Whether the threshold doubles five years before the end, and whether the table of years says so. */
  readonly raised?: "told" | "untold";
  /** The part of the last year that has passed at the valuation. */
  readonly lastPart?: number;
}

export const THRESHOLD = 250_000;
const LAST_YEAR = 2025;
const SMALLEST = 60_000;
const CAP = 50e6;
const ALPHA = 1.5;
const SIGMA = 1.4;
const MEDIAN = 150_000;

/** The layer that is scored, which is 1m xs 1m. */
export const LAYER = 1e6;

const normal = (random: Random): number => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
const exponential = (random: Random): number => -Math.log(random());

function integral(f: (x: number) => number, from: number, to: number): number {
  const step = (to - from) / 400;
  return Array.from({ length: 400 }, (_, i) => f(from + (i + 0.5) * step) * step).reduce((a, b) => a + b);
}

function survival({ lognormal }: Truth, amount: number): number {
  if (!lognormal) return (SMALLEST / amount) ** ALPHA;
  const z = Math.log(amount / MEDIAN) / SIGMA;
  return integral((x) => Math.exp((-x * x) / 2), z, z + 8) / Math.sqrt(2 * Math.PI);
}

/** The layer's expected cost next year. */
export function trueCost(truth: Truth): number {
  return ((truth.rate ?? 30) * integral((x) => survival(truth, x), LAYER, 2 * LAYER)) / survival(truth, THRESHOLD);
}

function dayOf(time: number): string {
  const year = Math.floor(time);
  const start = Date.UTC(year, 0);
  return new Date(start + (time - year) * (Date.UTC(year + 1, 0) - start)).toISOString().slice(0, 10);
}

function lossTimes(truth: Truth, first: number, random: Random): number[] {
  const { rate = 30, growth = 0, trend = 0, shift = 1, scatter = 0, branching = 0, lastPart = 1 } = truth;
  const next = (rate * (1 - branching)) / survival(truth, THRESHOLD);
  const times: number[] = [];
  for (let year = first; year <= LAST_YEAR; year++) {
    const level = ((1 + growth) * (1 + trend)) ** (year - LAST_YEAR - 1) / (year > LAST_YEAR - 4 ? 1 : shift);
    const intensity = next * level * Math.exp(scatter * (normal(random) - scatter / 2));
    for (let time = year; (time += exponential(random) / intensity) < year + 1;) times.push(time);
  }
  for (let i = 0; i < times.length && branching > 0; i++) {
    for (let passed = exponential(random); passed < branching; passed += exponential(random))
      times.push(times[i] + exponential(random) / 100);
  }
  return times.filter((time) => time < LAST_YEAR + lastPart);
}

/** A claim is listed at each valuation from the first at which its estimate has reached the threshold. */
export function simulateBook(truth: Truth, seed: number): { listing: Cells; basis: Cells; years: Cells | null } {
  const { years = 14, growth = 0, inflation = 0, delay = 0, settles = 0, reserved = 1, lastPart = 1 } = truth;
  const random = seededRandom(seed);
  const first = LAST_YEAR + 1 - years;
  const asAt = LAST_YEAR + lastPart;
  const lastDay = (time: number): string => dayOf(time - 1e-4);
  const thresholdIn = (year: number): number => (truth.raised && year > LAST_YEAR - 5 ? 2 : 1) * THRESHOLD;
  const rows = lossTimes(truth, first, random).flatMap((time, i): Cells => {
    const year = Math.floor(time);
    const real = truth.lognormal ? MEDIAN * Math.exp(SIGMA * normal(random)) : SMALLEST * random() ** (-1 / ALPHA);
    const final = Math.min(CAP, real) * (1 + inflation) ** (year - LAST_YEAR - 1);
    const reported = time + delay * exponential(random);
    const claim = [`C${i + 1}`, dayOf(time), ...(delay ? [dayOf(reported)] : [])];
    if (reported >= asAt) return [];
    if (!settles) return final >= thresholdIn(year) ? [[...claim, Math.round(final)]] : [];
    const error = (truth.largeOnly && real < 750_000 ? 0 : Math.log(reserved)) + 0.4 * normal(random);
    const life = settles * (0.5 + random());
    const valuations: Cells = [];
    for (let end = Math.floor(reported) + 1; end <= LAST_YEAR + 1; end++) {
      const at = Math.min(end, asAt);
      const estimate = final * Math.exp(error * Math.max(0, 1 - (at - time) / life));
      if (valuations.length > 0 || estimate >= thresholdIn(year))
        valuations.push([...claim, Math.round(estimate), lastDay(at)]);
    }
    return valuations;
  });
  const header = [
    "Claim no",
    "Date of loss",
    ...(delay ? ["Date reported"] : []),
    "Incurred",
    ...(settles ? ["Valuation date"] : []),
  ];
  const table = Array.from({ length: years + 1 }, (_, i) => [
    ...[first + i, 100 * (1 + growth) ** i, 100 * (1 + inflation) ** i],
    truth.raised === "told" ? thresholdIn(first + i) : THRESHOLD,
  ]);
  return {
    listing: [header, ...rows],
    basis: Object.entries({
      max_claim: CAP,
      threshold: THRESHOLD,
      from: first,
      to: lastDay(asAt),
      as_at: lastDay(asAt),
    }),
    years:
      growth || inflation || lastPart < 1 || truth.raised === "told"
        ? [["year", "exposure", "index", "threshold"], ...table]
        : null,
  };
}
