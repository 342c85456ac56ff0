// Better shares of a programme whose rows inure to each other. A row's share then changes what the rows beneath it pay, so
// the cost is not convex. Each step makes every year's cost linear in the shares around the present ones, finds the
// global minimum of that, and moves towards it as far as lowers the true cost. The result is a local minimum.
import { sum } from "../../numerics/elementary";
import type { Random } from "../../numerics/random";
import { addTo, addValues } from "../../treaties/columns";
import { grossTotals } from "../../treaties/settle";
import { atShares, inuring, type Structure } from "../../treaties/structure";
import type { Treaty } from "../../treaties/treaty";
import type { Book } from "../../year/book";
import { capitalOf, costWithCapital } from "../../year/capital";
import { Pricing } from "../../year/pricing/pricing";
import type { TreatyPrice } from "../../year/pricing/treaty-price";
import { netCostsIn } from "../../year/sampled-cost";
import { YearSampler } from "../../year/simulation/year-sampler";
import { cheapestShares, within, type Aim } from "./cheapest-shares";
import { tailCost } from "./scenarios";
import { columnsIn, searchYears, type SearchYears } from "./search-years";

const YEARS = 2 ** 14;
/** Every programme takes one step, and this many of the cheapest then go on. */
const FINALISTS = 3;
const MOST_STEPS = 8;
/** The parts of a step that are tried. */
const STRIDES = [1, 1 / 2, 1 / 4, 1 / 8];
/** A share is moved by this much of its offer to find its effect. */
const NUDGE = 0.02;
/** A step must save this share of the cost. Less is within the sample's error. */
const LEAST_SAVING = 5e-5;
const TOLERANCE = 1e-5;
/** The premiums of swing rates and stacked quota shares are not linear in the shares, so the budget is met in steps. */
const MOST_TRIMS = 6;

/** A programme at the shares on offer. */
export interface Start {
  readonly treaties: readonly Treaty[];
  readonly structure: Structure;
  readonly prices: readonly TreatyPrice[];
}

/** Some shares, as the sample sees them. */
interface Point {
  readonly shares: readonly number[];
  readonly net: Float64Array;
  /** For each row, its premium at its share. */
  readonly premiums: readonly number[];
  /** What the programme adds to the mean cost. */
  readonly margin: number;
  /** The cost with capital, less a constant. */
  readonly cost: number;
}

/** The cheapest shares found within the budget, and the position of their programme, if there is any. */
export function inuredShares(
  book: Book,
  starts: readonly Start[],
  aim: Aim,
  seed: number,
  random: Random,
): { start: number; structure: Structure } | undefined {
  if (starts.length === 0) return undefined;
  const structures = starts.map(({ structure }) => structure);
  const pricing = new Pricing(book, structures, "net", 0, seed);
  const sample = searchYears(
    new YearSampler(book, structures, aim.tail),
    (years) => structures.map((structure) => netCostsIn(pricing, structure, years)),
    structures.length,
    YEARS,
    random,
  );
  const byCost = (first: Descent, second: Descent): number => first.point.cost - second.point.cost;
  const descents = starts.map((start) => new Descent(book, start, sample, aim, seed));
  const finalists = descents
    .map((each) => each.advance(1))
    .sort(byCost)
    .slice(0, FINALISTS);
  const [best] = finalists.map((each) => each.advance(MOST_STEPS)).sort(byCost);
  const structure = best.withinBudget();
  return structure && { start: descents.indexOf(best), structure };
}

class Descent {
  point: Point;
  private isSettled = false;
  private readonly offers: readonly number[];
  /** For 100% of each row, its true margin less the sample's, at the shares on offer. */
  private readonly corrections: number[] = [];

  constructor(
    private readonly book: Book,
    private readonly start: Start,
    private readonly sample: SearchYears,
    private readonly aim: Aim,
    private readonly seed: number,
  ) {
    this.offers = start.structure.rows.map(({ share }) => share);
    this.point = this.affordable(this.at(this.offers));
  }

  advance(steps: number): this {
    for (let step = 0; step < steps && !this.isSettled; step++) {
      const { shares, cost, net } = this.point;
      const target = this.target();
      const wanted = cost - LEAST_SAVING * Math.abs(this.meanOf(net));
      this.isSettled = !STRIDES.some((stride) => {
        const trial = this.affordable(
          this.at(target.map((to, j) => (stride === 1 ? to : shares[j] + stride * (to - shares[j])))),
        );
        if (trial.cost < wanted) this.point = trial;
        return trial.cost < wanted;
      });
    }
    return this;
  }

  /** The programme at the present shares, trimmed until its true premiums meet the budget. */
  withinBudget(): Structure | undefined {
    let { shares } = this.point;
    for (let trims = 0; trims < MOST_TRIMS; trims++) {
      const pricing = this.priced(shares);
      const [structure] = pricing.structures;
      const premiums = structure.rows.map((row) => pricing.of(row).expected("premium"));
      if (sum(premiums) <= this.aim.budget) return structure;
      shares = this.trimmed(shares, premiums, trims);
    }
    return undefined;
  }

  /** The best shares if every year's cost were linear in them. */
  private target(): number[] {
    const { point, offers, aim } = this;
    const nudged = point.shares.map((share, j) => {
      const step = (share > offers[j] / 2 ? -NUDGE : NUDGE) * offers[j];
      return { near: this.at(point.shares.with(j, share + step)), perShare: step && 1 / step };
    });
    const costs = nudged.map(({ near, perShare }) => near.net.map((net, year) => (net - point.net[year]) * perShare));
    const margins = nudged.map(({ near, perShare }) => (near.margin - point.margin) * perShare);
    const rates = nudged.map(({ near, perShare }) => (sum(near.premiums) - sum(point.premiums)) * perShare);
    const gross = costs.reduce<Float64Array>((rest, cost, j) => addTo(rest, cost, -point.shares[j]), point.net.slice());
    const room = aim.budget - sum(point.premiums) + sum(rates.map((rate, j) => rate * point.shares[j]));
    const conditions =
      aim.budget < Infinity
        ? [{ coefficients: rates.map((rate) => rate / aim.budget), bound: Math.max(0, room / aim.budget) }]
        : [];
    const scenarios = { probabilities: this.sample.probabilities, gross, costs };
    return cheapestShares({ scenarios, margins, offers, conditions }, aim, TOLERANCE);
  }

  private affordable(point: Point, trims = 0): Point {
    if (sum(point.premiums) <= this.aim.budget * (1 + 1e-9)) return point;
    if (trims === MOST_TRIMS) return { ...point, cost: Infinity };
    return this.affordable(this.at(this.trimmed(point.shares, point.premiums, trims)), trims + 1);
  }

  /** Each further trim aims lower, since a premium may fall more slowly than the shares. */
  private trimmed(shares: readonly number[], premiums: readonly number[], trims: number): number[] {
    const excess = sum(premiums) / this.aim.budget - 1;
    const coefficients = premiums.map((premium, j) => shares[j] && premium / shares[j] / this.aim.budget);
    return within([{ coefficients, bound: Math.max(0.5, 1 - trims * excess) }], shares);
  }

  private priced(shares: readonly number[]): Pricing {
    return new Pricing(this.book, [inuring(this.book, atShares(this.start.treaties, shares))], "net", 0, this.seed);
  }

  private at(shares: readonly number[]): Point {
    const { sample, aim, corrections } = this;
    const pricing = this.priced(shares);
    const [structure] = pricing.structures;
    // A copy of the batch lets go of the totals that are remembered for these shares.
    const [net, ...columns] = columnsIn(sample, (years) => {
      const { totals, addCost } = pricing.settle(structure, { ...years });
      const costs = structure.rows.map((row, j) => addCost(new Float64Array(years.count), j, row.share));
      return [grossTotals(years), ...costs, ...totals];
    });
    const totals = columns.slice(structure.rows.length);
    let margin = 0;
    const premiums = structure.rows.map((row, j) => {
      const { premium } = pricing.of(row).flows();
      const costs = columns[j];
      addTo(net, costs);
      const sampled = this.meanOf(costs);
      corrections[j] ??= row.share && (this.start.prices[j].margin() - sampled) / row.share;
      margin += sampled + row.share * corrections[j];
      if (typeof row.quote === "number") return row.share * row.quote;
      return this.meanOf(addValues(costs.fill(0), premium, totals[j], row.share));
    });
    const tvar = tailCost({ probabilities: sample.probabilities, gross: net, costs: [] }, aim.tail)([]).value;
    return { shares, net, premiums, margin, cost: costWithCapital(margin, capitalOf(tvar, margin), aim.costOfCapital) };
  }

  private meanOf(column: Float64Array): number {
    const { probabilities } = this.sample;
    let total = 0;
    let mass = 0;
    for (let year = 0; year < column.length; year++) {
      total += probabilities[year] * column[year];
      mass += probabilities[year];
    }
    return total / mass;
  }
}
