// Shares a programme's net cost out to its lines and treaties. An item's part of the TVaR is its mean in the years that
// make the net TVaR (the Euler allocation; Tasche 1999), so the parts add up to the whole.
import { lazy, perObject } from "../memo";
import { sum } from "../numerics/elementary";
import { caught, noAnswerAt, Refusal, type Place } from "../refusal";
import { addTo, sumOfColumns } from "../treaties/columns";
import type { Structure } from "../treaties/structure";
import { placeOfTerm } from "../treaties/treaty";
import type { Years } from "../treaties/years";
import { placeOfLine } from "./book";
import { requireWithinTable, tabledYears } from "./exact/tabled-years";
import type { NetCost } from "./net-cost";
import type { Pricing } from "./pricing/pricing";
import { netCostGoal } from "./sampled-cost";
import { simulate } from "./simulation/simulate";
import { probeYears, responsesOf } from "./simulation/tail-control/probes";
import { binOf } from "./simulation/tally";
import { YearSampler } from "./simulation/year-sampler";
import { grossMean } from "./sources/source";
import { exceededAmong } from "./tabled-cost";

/** The parts scatter more than their sum, so they get at least this many years. */
const LEAST_YEARS = 2 ** 16;
/** A large book gets fewer, so that no more than about this many numbers are drawn for that reason. */
const MOST_EXTRA_WORK = 1e7;

/** A line's gross losses, or what a treaty adds to the cost, which is negative when it pays more than it costs. */
export interface Allocated {
  /** The name of the line or the treaty. */
  readonly name: string;
  /** Whether it is a line or a treaty. */
  readonly kind: "line" | "treaty";
  /** Its part of the mean net cost. */
  mean(): number;
  /** Its part of the TVaR: its mean in the years that make the net TVaR. The parts add up to the whole. */
  tvar(): number;
}

/** The lines, and then the treaties of one programme. */
export function allocate(pricing: Pricing, structure: Structure, net: NetCost, level: number): Allocated[] {
  const finite = (value: number, place: Place): number => {
    if (Number.isFinite(value)) return value;
    throw noAnswerAt(place, "has losses whose mean is infinite. Cap the severity with truncated(…).");
  };
  const items = [
    ...pricing.book.lines.map((line) => {
      const place = placeOfLine(line);
      return { name: line.name, kind: "line" as const, place, mean: () => finite(grossMean(line), place) };
    }),
    ...structure.rows.map((row) => {
      const place = placeOfTerm(row.treaty, "cover");
      return { name: row.treaty.name, kind: "treaty" as const, place, mean: () => pricing.of(row).margin() };
    }),
  ];
  const tvars = lazy(() => {
    const years = tabledYears(pricing.book);
    if (years) return inWorstOfTable(itemsOf(pricing, structure, years), 1 - level);
    const found = inWorstYears(pricing, structure, 1 - level);
    const means = found.map(({ mean }) => mean);
    const whole = caught(() => net.tailValueAtRisk().value);
    if (whole instanceof Refusal || !means.every(Number.isFinite)) return means;
    // The parts come from their own years. Their small gap from the programme's TVaR is shared by how much each varies.
    const [gap, spread] = [whole - sum(means), sum(found.map(({ sd }) => sd))];
    return found.map(({ mean, sd }) => mean + gap * (spread > 0 ? sd / spread : 1 / found.length));
  });
  return items.map(({ place, ...item }, i) => ({ ...item, tvar: () => finite(tvars()[i], place) }));
}

/** In each year, every line's gross loss and then what each treaty adds to the cost. */
function itemsOf(pricing: Pricing, structure: Structure, years: Years): Float64Array[] {
  const { addCost } = pricing.settle(structure, years);
  const costs = structure.rows.map((row, i) => {
    const column = new Float64Array(years.count);
    return row.share > 0 ? addCost(column, i, row.share) : column;
  });
  return [...years.lines.map(({ gross }) => gross), ...costs];
}

/** Net costs this close, as a share of the largest item, are the same but for rounding. */
const SAME_COST = 1e-13;

/** Each item's mean over the worst of all the years. Those that cost just the VaR, as under a stop loss, count alike. */
function inWorstOfTable(items: readonly Float64Array[], tail: number): number[] {
  const net = sumOfColumns(items);
  requireWithinTable(net.length, tail, "level");
  const quantile = exceededAmong(net.slice(), tail);
  const slack = SAME_COST * Math.max(...items.map((item) => item.reduce((most, each) => Math.max(most, each), 0)));
  const above = net.map((cost) => Number(cost > quantile + slack));
  const tied = net.map((cost) => Number(Math.abs(cost - quantile) <= slack));
  const wanted = tail * net.length;
  const weights = addTo(above, tied, (wanted - sum(above)) / sum(tied));
  return items.map((item) => sum(item.map((amount, year) => amount * weights[year])) / wanted);
}

/** Each item's mean and sample sd over the worst years for the net cost. A mean that does not exist is not finite. */
function inWorstYears(pricing: Pricing, structure: Structure, tail: number): { mean: number; sd: number }[] {
  const { book, seed } = pricing;
  const itemsIn = perObject((years: Years) => itemsOf(pricing, structure, years));

  const sampler = new YearSampler(book, [structure], tail);
  const goal = netCostGoal(tail, [], "tvar");
  /** For each item, its weighted sum and sum of squares in each bin of the net cost. */
  const [sums, squares]: Float64Array[][] = [[], []];
  let yearCount = 0;
  const [tally] = simulate({
    sampler,
    figures: (years) => [sumOfColumns(itemsIn(years))],
    goals: [
      {
        ...goal,
        errorRatio: (each) =>
          Math.max(goal.errorRatio(each), Math.min(LEAST_YEARS, MOST_EXTRA_WORK / sampler.work) / yearCount),
      },
    ],
    treatyCount: 2 * structure.rows.length,
    seed,
    observe({ years, weights }, [net], [{ edges }]) {
      const bins = Int32Array.from(net, (value) => binOf(edges, value));
      yearCount += years.count;
      itemsIn(years).forEach((column, item) => {
        const own = (sums[item] ??= new Float64Array(edges.length + 1));
        const ownSquares = (squares[item] ??= new Float64Array(edges.length + 1));
        for (let year = 0; year < years.count; year++) {
          own[bins[year]] += weights[year] * column[year];
          ownSquares[bins[year]] += weights[year] * column[year] * column[year];
        }
      });
    },
  });

  const [boundary, share] = tally.boundary(tail);
  const quantile = tally.exceeded(tail);
  // The control counts an item's part of a very large amount by the chance that the year is then among the worst.
  const chances = tally.responses.map(({ changes }) => changes.map((change) => tally.survival(quantile - change)));
  return itemsIn(probeYears(book, sampler.controls)).map((probes, item) => {
    const values = responsesOf(sampler.controls, probes).map(({ control, changes, slope }, index) =>
      changes.map((change, knot) =>
        slope !== 0 && control.loss.tail.index < Infinity ? change * chances[index][knot] : 0,
      ),
    );
    const [mean, square] = [sums[item], squares[item]].map(
      (bins) => (sum(bins.subarray(boundary + 1)) + share * bins[boundary]) / yearCount / tail,
    );
    const missing = sum(tally.runs.map((run) => run.shortfall(values, 1))) / tally.runs.length;
    return { mean: mean + missing / tail, sd: Math.sqrt(Math.max(0, square - mean * mean)) };
  });
}
