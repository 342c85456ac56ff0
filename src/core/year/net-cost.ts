// The distribution of each programme's net cost for the year: the claims, less recoveries, plus premiums and
// reinstatement premiums, less commissions. It is computed exactly where it is one total plus a constant, and otherwise
// simulated, with the same years for all programmes.
import { check } from "../domains";
import type { Loss } from "../losses/loss";
import { tailValueAtRisk } from "../losses/measures";
import { lazy } from "../memo";
import { straightLine, valueAt } from "../numerics/piecewise-linear";
import { brief, caught, noAnswerAt, Refusal } from "../refusal";
import { isStraight } from "../treaties/cash-flows";
import { inuring, type Structure } from "../treaties/structure";
import { placeOfLine } from "./book";
import { LEVEL, type Estimate, type NetPosition } from "./capital";
import { exactTotal, exactVariance, type ExactTotal } from "./exact/exact-total";
import { tabledYears } from "./exact/tabled-years";
import type { Pricing } from "./pricing/pricing";
import { sampleNetCosts, type Accuracy, type SampledCost } from "./sampled-cost";
import { grossMean, sourceOf } from "./sources/source";
import { tabledCost } from "./tabled-cost";

const ITSELF = straightLine(0, 1);

/** A programme's net cost. Each figure is computed when it is asked for, and refused if it does not exist. */
export interface NetCost extends NetPosition {
  /** The expected premiums, before commission and without reinstatement premiums. */
  premium(): number;
  /** The standard deviation of the net cost. */
  sd(): number;
  /** The cost that is exceeded with this probability. If it is simulated, it is within 2%. */
  exceeded(probability: number): number;
  /** The probability that the net cost exceeds this amount. */
  survival(amount: number): number;
}

/** The gross position, and then each of the priced programmes. */
export function netCosts(pricing: Pricing, level: number, accuracy: Accuracy = "var and tvar"): NetCost[] {
  const { book } = pricing;
  const tail = 1 - check("level", level, LEVEL);
  const structures = [inuring(book, []), ...pricing.structures];
  const years = tabledYears(book);
  if (years) return structures.map((structure) => tabledCost(pricing, structure, years, level));
  const programmes = structures.map((structure) => new Programme(pricing, structure, level, () => sampleOf(structure)));

  const samples = lazy(() => {
    const open = programmes
      .filter((each) => caught(() => each.needsSimulation()) === true)
      .map((each) => each.structure);
    return caught(() => sampleNetCosts(pricing, open, tail, accuracy));
  });
  const sampleOf = (structure: Structure): SampledCost => {
    const all = samples();
    if (all instanceof Refusal) throw all;
    return all.get(structure) as SampledCost;
  };
  return programmes;
}

class Programme implements NetCost {
  constructor(
    private readonly pricing: Pricing,
    readonly structure: Structure,
    private readonly level: number,
    private readonly simulated: () => SampledCost,
  ) {}

  /** Where no payment but the recoveries varies, the net cost is the total of what is kept plus a fixed outlay. */
  private readonly plain = lazy((): { kept: ExactTotal; outlay: number } | undefined => {
    const { retained, rows } = this.structure;
    const placed = rows.filter(({ share }) => share > 0).map((row) => ({ ...row, ...this.pricing.of(row).flows() }));
    if (!retained || !placed.every(({ cost }) => isStraight(cost) && cost[0].slope === -1)) return undefined;
    const outlay = placed.reduce((total, { share, cost }) => total + share * valueAt(cost, 0), 0);
    return { kept: exactTotal(this.pricing.book, retained), outlay };
  });

  private readonly exact = lazy((): { loss: Loss; shift: number } | undefined => {
    const plain = this.plain();
    if (!plain || plain.kept.terms.length > 1) return undefined;
    const [loss] = plain.kept.terms;
    return caught(() => loss.quantile(this.level)) instanceof Refusal
      ? undefined
      : { loss, shift: plain.kept.constant + plain.outlay };
  });

  /** It refuses if one of the programme's premiums does not exist. */
  needsSimulation(): boolean {
    return this.exact() === undefined;
  }

  premium(): number {
    return this.structure.rows.reduce((total, row) => total + this.pricing.of(row).expected("premium"), 0);
  }

  mean(): number {
    const { book } = this.pricing;
    const gross = book.lines.reduce((total, line) => total + grossMean(line), 0);
    if (gross < Infinity)
      return this.structure.rows.reduce((total, row) => total + this.pricing.of(row).margin(), gross);
    // Unlimited cover may leave a finite mean of claims that have none.
    this.requireMoment(1);
    const plain = this.plain();
    return plain ? plain.kept.mean() + plain.outlay : this.simulated().tally().mean(ITSELF).value;
  }

  sd(): number {
    this.requireMoment(2);
    const plain = this.plain();
    return Math.sqrt(plain?.kept.isIndependent ? exactVariance(plain.kept) : this.simulated().tally().variance(ITSELF));
  }

  valueAtRisk(): Estimate {
    const exact = this.exact();
    if (exact) return { value: exact.shift + exact.loss.quantile(this.level), error: 0 };
    return this.simulated().valueAtRisk();
  }

  tailValueAtRisk(): Estimate {
    this.requireMoment(1);
    const exact = this.exact();
    if (exact) return { value: exact.shift + tailValueAtRisk(exact.loss, this.level), error: 0 };
    return this.simulated().tailValueAtRisk();
  }

  exceeded(probability: number): number {
    const exact = this.exact();
    return exact ? exact.shift + exact.loss.quantile(1 - probability) : this.simulated().exceeded(probability);
  }

  survival(amount: number): number {
    const exact = this.exact();
    return exact
      ? Math.max(0, exact.loss.probability(amount - exact.shift, Infinity))
      : this.simulated().tally().survival(amount);
  }

  private requireMoment(order: 1 | 2): void {
    const { lines } = this.pricing.book;
    const indices = lines.map((line) => sourceOf(line).tailIndex());
    const plain = this.plain();
    if (indices.every((index) => index > order)) return;
    const index = plain ? Math.min(...plain.kept.terms.map(({ tail }) => tail.index)) : this.simulated().tailIndex;
    if (index > order) return;
    throw noAnswerAt(
      placeOfLine(lines[Math.max(0, indices.indexOf(index))]),
      `has losses whose ${order === 1 ? "mean" : "variance"} is infinite (tail index ${brief(index)}), and so is that ` +
        "of what is kept. Cap them with truncated(…), or buy unlimited cover.",
    );
  }
}
