// How much of each quote to buy. The quotes stand side by side on the gross loss, so the net cost is linear in the shares
// and its TVaR is convex (Rockafellar and Uryasev 2000). The shares are chosen on one sample of years, and their cost is
// then measured on another, so that it is not flattered by the choice.
import { check, FRACTION, LIMIT } from "../../domains";
import { minimiseConvex, type Inequality } from "../../numerics/cutting-planes";
import { DEFAULT_SEED, seededRandom, type Random } from "../../numerics/random";
import { badInputAt, noAnswerAt } from "../../refusal";
import { LEVEL } from "../programme/portfolio";
import { grossMean, placeOfLine, type Book } from "./book";
import { addTo, addValues } from "./columns";
import { netCosts, type NetCost } from "./net-cost";
import { Pricing } from "./pricing";
import { tailCost, type Scenarios } from "./scenarios";
import { grossTotals } from "./settle";
import { adapt } from "./simulation/pilot";
import { batchSize } from "./simulation/simulate";
import { YearSampler } from "./simulation/year-sampler";
import { sliceConditions } from "./slices";
import { sideBySide, type Structure } from "./structure";
import { placeOfTerm, type Treaty } from "./treaty";
import type { Years } from "./years";

/** A rough search shows which years are the worst for the best shares, and the fine one samples those. */
const SEARCHES = [
  { years: 2 ** 13, tolerance: 1e-4 },
  { years: 2 ** 16, tolerance: 1e-7 },
];
/** The fine search is held to about this many numbers drawn, by taking fewer years. */
const MOST_WORK = 3e7;
/** Of two sets of shares that cost the same, this tiny charge on each share picks the one that buys less. */
const TIE_BREAK = 1e-6;
/** A share this near a bound is on it. */
const SNAP = 1e-4;

export interface SharesProblem {
  readonly book: Book;
  /** Each must have a quote. Its `share`, if it has one, is the most that is on offer. */
  readonly quotes: readonly Treaty[];
  readonly costOfCapital: number;
  /** The most that may be spent on premiums, before commission and reinstatement premiums. */
  readonly budget?: number;
  readonly level: number;
  readonly seed?: number;
}

export interface BestShares {
  readonly shares: readonly number[];
  /** Each quote's premium and expected recoveries at its share. */
  readonly premiums: readonly number[];
  readonly expectedLosses: readonly number[];
  readonly net: NetCost;
  readonly gross: NetCost;
  readonly isBudgetSpent: boolean;
}

/** The mean, plus the cost of holding capital up to the TVaR. */
export function costWithCapital(net: NetCost, costOfCapital: number): number {
  return net.mean() + costOfCapital * (net.tailValueAtRisk().value - net.mean());
}

/** The shares of the quotes that give the least mean + costOfCapital × (TVaR − mean) of the year's net cost. */
export function optimalShares(problem: SharesProblem): BestShares {
  const { book, quotes, costOfCapital, budget = Infinity, level, seed = DEFAULT_SEED } = problem;
  check("costOfCapital", costOfCapital, FRACTION);
  check("budget", budget, LIMIT);
  const tail = 1 - check("level", level, LEVEL);
  const priced = (shares: readonly number[]): Pricing =>
    new Pricing(
      book,
      [
        sideBySide(
          book,
          quotes.map((quote, j) => ({ ...quote, share: shares[j] })),
        ),
      ],
      "net",
      0,
      seed,
    );
  const whole = priced(quotes.map(() => 1));
  const [structure] = whole.structures;
  checkQuotes(book, structure);
  const [premiums, losses] = (["premium", "recoveries"] as const).map((flow) =>
    structure.rows.map((row) => whole.of(row).expected(flow)),
  );
  const margins = structure.rows.map((row) => whole.of(row).margin());
  const upper = quotes.map(({ share = 1 }) => share);
  const conditions: Inequality[] = sliceConditions(book, structure.rows).map(({ uses }) => ({
    coefficients: uses,
    bound: 1,
  }));
  if (budget < Infinity) conditions.push({ coefficients: premiums.map((each) => each / budget), bound: 1 });

  const sampler = new YearSampler(book, [structure], tail);
  // The measurement of the cost uses the seed itself, so the search takes a stream of its own.
  const random = seededRandom(Math.floor(seededRandom(seed)() * 2 ** 32));
  let shares = within(conditions, upper);
  for (const { years, tolerance } of SEARCHES) {
    const risk = tailCost(scenariosFor(whole, sampler, shares, years, random), tail);
    const scale = Math.abs(risk(upper.map(() => 0)).value) * Math.max(costOfCapital, 0.01) || 1;
    const objective: Parameters<typeof minimiseConvex>[0] = (point) => {
      const { value, slopes } = risk(point);
      const linear = margins.map((margin) => ((1 - costOfCapital) * margin) / scale + TIE_BREAK);
      return {
        value: linear.reduce((sum, each, j) => sum + each * point[j], (costOfCapital * value) / scale),
        slopes: slopes.map((slope, j) => linear[j] + (costOfCapital * slope) / scale),
      };
    };
    const found = minimiseConvex(objective, upper, conditions, tolerance);
    const snapped = found.map((share, j) => (share < SNAP ? 0 : share > upper[j] - SNAP ? upper[j] : share));
    shares = within(conditions, snapped);
  }

  const [gross, net] = netCosts(priced(shares), level, "tvar");
  const isWorthIt =
    shares.some((share) => share > 0) && costWithCapital(net, costOfCapital) < costWithCapital(gross, costOfCapital);
  const bought = isWorthIt ? shares : shares.map(() => 0);
  const spent = bought.map((share, j) => share * premiums[j]);
  return {
    shares: bought,
    premiums: spent,
    expectedLosses: bought.map((share, j) => share * losses[j]),
    net: isWorthIt ? net : gross,
    gross,
    isBudgetSpent: spent.reduce((sum, each) => sum + each, 0) >= budget * (1 - 1e-3),
  };
}

function checkQuotes(book: Book, { rows }: Structure): void {
  const unquoted = rows.find(({ quote }) => quote === undefined);
  if (unquoted) {
    throw badInputAt(
      placeOfTerm(unquoted.treaty, "premium"),
      "is empty, but shares are chosen among quotes. Give a premium or rol, or remove the row.",
    );
  }
  const unbounded = book.lines.find((line) => grossMean(line) === Infinity);
  if (unbounded) {
    throw noAnswerAt(
      placeOfLine(unbounded),
      "has losses whose mean is infinite, so the cost is too. Cap the severity with truncated(…).",
    );
  }
}

/** The shares, with those in any condition that they break scaled down just enough to meet it. */
function within(conditions: readonly Inequality[], shares: readonly number[]): number[] {
  return conditions.reduce<number[]>(
    (current, { coefficients, bound }) => {
      const used = coefficients.reduce((sum, each, j) => sum + each * current[j], 0);
      if (used <= bound) return current;
      // Rounding is taken off the partial shares, so that a full one stays at exactly 100%.
      const gives = current.map((share, j) => coefficients[j] > 0 && (share < 1 || used > bound * (1 + SNAP)));
      const giving = coefficients.reduce((sum, each, j) => sum + (gives[j] ? each * current[j] : 0), 0);
      const isEnough = giving > used - bound;
      const factor = (isEnough ? 1 - (used - bound) / giving : bound / used) * (1 - 4 * Number.EPSILON);
      return current.map((share, j) => (gives[j] || (!isEnough && coefficients[j] > 0) ? share * factor : share));
    },
    [...shares],
  );
}

/** Years in which those that are worst without cover, and worst with these shares, are both well represented. */
function scenariosFor(
  pricing: Pricing,
  sampler: YearSampler,
  shares: readonly number[],
  wanted: number,
  random: Random,
): Scenarios {
  const [structure] = pricing.structures;
  const costsIn = (years: Years): Float64Array[] =>
    pricing
      .totalsIn(structure, years)
      .map((total, j) =>
        addValues(new Float64Array(years.count), pricing.of(structure.rows[j]).flows().cost, total, 1),
      );
  const netIn = (years: Years): Float64Array =>
    costsIn(years).reduce((net, cost, j) => addTo(net, cost, shares[j]), grossTotals(years).slice());
  const focus = { tail: sampler.tail };
  const { proposal } = adapt(sampler, (years) => [grossTotals(years), netIn(years)], [focus, focus], random);

  const size = batchSize(sampler);
  const count = Math.max(SEARCHES[0].years, Math.min(wanted, 2 ** Math.floor(Math.log2(MOST_WORK / sampler.work))));
  const [probabilities, gross, ...costs] = Array.from({ length: shares.length + 2 }, () => new Float64Array(count));
  const nextBatch = sampler.run(proposal, random);
  for (let done = 0; done < count; done += size) {
    const { years, weights } = nextBatch(size);
    probabilities.set(
      weights.map((weight) => weight / count),
      done,
    );
    gross.set(grossTotals(years), done);
    costsIn(years).forEach((column, j) => costs[j].set(column, done));
  }
  return { probabilities, gross, costs };
}
