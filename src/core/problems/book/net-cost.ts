// The distribution of each programme's net cost for the year: the claims, less recoveries, plus premiums and
// reinstatement premiums, less commissions. It is computed exactly where it is one total plus a constant, and otherwise
// simulated, with the same years for all programmes.
import { check } from "../../domains";
import type { Loss } from "../../losses/loss";
import { tailValueAtRisk } from "../../losses/measures";
import { lazy } from "../../memo";
import { straightLine, valueAt } from "../../numerics/piecewise-linear";
import { brief, caught, noAnswer, noAnswerAt, Refusal } from "../../refusal";
import { LEVEL } from "../programme/portfolio";
import { grossMean, placeOfLine, premiumOf } from "./book";
import { isStraight } from "./cash-flows";
import { addValues } from "./columns";
import { exactTotal, exactVariance, type ExactTotal } from "./exact-total";
import type { Pricing } from "./pricing";
import { grossTotals } from "./settle";
import { simulate, type Goal } from "./simulation/simulate";
import type { Estimate, Tally } from "./simulation/tally";
import { YearSampler } from "./simulation/year-sampler";
import { inuring, type Structure } from "./structure";
import type { Years } from "./years";

/** The standard error aimed for in VaR and TVaR. It is below the 0.2% promised, because it is itself an estimate. */
const TARGET_ERROR = 0.0016;
/** A figure whose standard error is still above this when the simulation's work runs out is refused. */
const USABLE_ERROR = 0.01;

const ITSELF = straightLine(0, 1);

/** A programme's net cost. Each figure is computed when it is asked for, and refused if it does not exist. */
export interface NetCost {
  /** The expected premiums, before commission and without reinstatement premiums. */
  premium(): number;
  mean(): number;
  sd(): number;
  valueAtRisk(): Estimate;
  tailValueAtRisk(): Estimate;
  /** The cost that is exceeded with this probability. Away from the chosen level its error is not controlled. */
  exceeded(probability: number): number;
  survival(amount: number): number;
}

/** The figures that the simulation runs until it has made accurate. A TVaR alone needs far fewer years. */
type Accuracy = "var and tvar" | "tvar";

/** A programme's net cost in each year of a batch. */
export function netCostsIn(pricing: Pricing, structure: Structure, years: Years): Float64Array {
  const totals = pricing.totalsIn(structure, years);
  return structure.rows.reduce<Float64Array>(
    (net, row, i) => (row.share > 0 ? addValues(net, pricing.of(row).flows().cost, totals[i], row.share) : net),
    grossTotals(years).slice(),
  );
}

export function netCostGoal(tail: number, marks: readonly number[], accuracy: Accuracy): Goal {
  const ratio = ({ value, error }: Estimate): number => error && error / (TARGET_ERROR * Math.abs(value));
  return {
    focus: { tail },
    marks,
    errorRatio: (tally) =>
      Math.max(
        accuracy === "tvar" ? 0 : ratio(tally.valueAtRisk(tail)),
        tally.tailIndex > 1 ? ratio(tally.tailValueAtRisk(tail)) : 0,
      ),
  };
}

/** The gross position, and then each of the priced programmes. */
export function netCosts(pricing: Pricing, level: number, accuracy: Accuracy = "var and tvar"): NetCost[] {
  const { book } = pricing;
  const tail = 1 - check("level", level, LEVEL);
  const structures = [inuring(book, []), ...pricing.structures];
  const programmes = structures.map((structure) => new Programme(pricing, structure, level, () => tallyOf(structure)));

  const simulation = lazy(() =>
    caught(() => {
      const open = programmes
        .filter((each) => caught(() => each.needsSimulation()) === true)
        .map((each) => each.structure);
      const premium = premiumOf(book.lines);
      const tallies = simulate({
        sampler: new YearSampler(book, open, tail),
        figures: (years) => open.map((structure) => netCostsIn(pricing, structure, years)),
        goals: open.map(() => netCostGoal(tail, premium === undefined ? [] : [premium], accuracy)),
        treatyCount: open.reduce((count, { rows }) => count + rows.length + 2, 0),
        seed: pricing.seed,
      });
      return new Map(open.map((structure, i) => [structure, tallies[i]]));
    }),
  );
  const tallyOf = (structure: Structure): Tally => {
    const tallies = simulation();
    if (tallies instanceof Refusal) throw tallies;
    return tallies.get(structure) as Tally;
  };
  return programmes;
}

class Programme implements NetCost {
  constructor(
    private readonly pricing: Pricing,
    readonly structure: Structure,
    private readonly level: number,
    private readonly simulated: () => Tally,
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
    return plain ? plain.kept.mean() + plain.outlay : this.simulated().mean(ITSELF).value;
  }

  sd(): number {
    this.requireMoment(2);
    const plain = this.plain();
    return Math.sqrt(plain?.kept.isIndependent ? exactVariance(plain.kept) : this.simulated().variance(ITSELF));
  }

  valueAtRisk(): Estimate {
    const exact = this.exact();
    if (exact) return { value: exact.shift + exact.loss.quantile(this.level), error: 0 };
    return usable(this.simulated().valueAtRisk(1 - this.level), "VaR");
  }

  tailValueAtRisk(): Estimate {
    this.requireMoment(1);
    const exact = this.exact();
    if (exact) return { value: exact.shift + tailValueAtRisk(exact.loss, this.level), error: 0 };
    return usable(this.simulated().tailValueAtRisk(1 - this.level), "TVaR");
  }

  exceeded(probability: number): number {
    const exact = this.exact();
    return exact ? exact.shift + exact.loss.quantile(1 - probability) : this.simulated().exceeded(probability);
  }

  survival(amount: number): number {
    const exact = this.exact();
    return exact
      ? Math.max(0, exact.loss.probability(amount - exact.shift, Infinity))
      : this.simulated().survival(amount);
  }

  private requireMoment(order: 1 | 2): void {
    const { lines } = this.pricing.book;
    const indices = lines.map(({ claims, attritional }) =>
      Math.min(claims?.severity.tail.index ?? Infinity, attritional?.tail.index ?? Infinity),
    );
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

function usable(estimate: Estimate, name: string): Estimate {
  if (estimate.error <= USABLE_ERROR * Math.abs(estimate.value)) return estimate;
  throw noAnswer(
    `The ${name} is about ${brief(estimate.value)}, but its standard error of ${brief(estimate.error)} could not be ` +
      "reduced. The level may fall on a jump between two amounts: try one slightly higher or lower.",
    "level",
  );
}
