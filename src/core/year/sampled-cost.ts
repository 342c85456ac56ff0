// The simulated net costs of several programmes, on the same years. Each figure gets only as many years as it needs.
import { lazy } from "../memo";
import { brief, noAnswer } from "../refusal";
import { grossTotals } from "../treaties/settle";
import type { Structure } from "../treaties/structure";
import { premiumOf } from "../treaties/subject";
import type { Years } from "../treaties/years";
import type { Estimate } from "./capital";
import type { Pricing } from "./pricing/pricing";
import { beginSimulation, type Goal, type Progress } from "./simulation/simulate";
import { SURE_WIDTH, type Tally } from "./simulation/tally";
import { YearSampler } from "./simulation/year-sampler";

/** The standard error aimed for in VaR and TVaR. It is below the 0.2% promised, because it is itself an estimate. */
const TARGET_ERROR = 0.0016;
/** A figure whose standard error is still above this when the simulation's work runs out is refused. */
export const USABLE_ERROR = 0.01;
/**
 * From this many years on, a TVaR that is accurate does not wait for the VaR. Where claims are tabled amounts, the VaR
 * can need millions of years to choose between two neighbouring totals.
 */
const MOST_YEARS_TO_WAIT = 2 ** 18;
/** The most by which the cost at any other probability may be out, as a share of itself. */
const CURVE_ERROR = 0.02;
/** A cost below this share of the VaR is judged as if it were that large. */
const LEAST_SHARE_OF_VAR = 1e-3;

/**
 * The figures that the simulation runs until it has made accurate. A TVaR alone needs far fewer years. With `prompt var`
 * no quantile gets more years than a TVaR would wait for, and the VaR comes with whatever error it then has.
 */
export type Accuracy = "var and tvar" | "tvar" | "prompt var";

export interface SampledCost {
  /** The cost has moments of the orders below this. */
  readonly tailIndex: number;
  tally(): Tally;
  valueAtRisk(): Estimate;
  tailValueAtRisk(): Estimate;
  exceeded(probability: number): number;
}

/** A programme's net cost in each year of a batch. */
export function netCostsIn(pricing: Pricing, structure: Structure, years: Years): Float64Array {
  const { addCost } = pricing.settle(structure, years);
  return structure.rows.reduce<Float64Array>(
    (net, row, i) => (row.share > 0 ? addCost(net, i, row.share) : net),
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

/** @param floor The least amount that the error is measured against. */
function quantileGoal(tail: number, floor: number): Goal {
  return {
    focus: { tail },
    marks: [],
    errorRatio(tally) {
      const value = tally.exceeded(tail);
      const ratios = tally
        .rangeOfExceeded(tail)
        .map((end) => Math.abs(value - end) / (CURVE_ERROR * Math.max(Math.abs(end), floor)) || 0);
      return Math.max(...ratios);
    },
  };
}

function begin(pricing: Pricing, structures: readonly Structure[], goals: readonly Goal[], tail: number): Progress {
  return beginSimulation({
    sampler: new YearSampler(pricing.book, structures, tail),
    figures: (years) => structures.map((structure) => netCostsIn(pricing, structure, years)),
    goals,
    treatyCount: structures.reduce((count, { rows }) => count + rows.length + 2, 0),
    seed: pricing.seed,
  });
}

export function sampleNetCosts(
  pricing: Pricing,
  structures: readonly Structure[],
  tail: number,
  accuracy: Accuracy,
): Map<Structure, SampledCost> {
  const premium = premiumOf(pricing.book.lines);
  const goal = netCostGoal(tail, premium === undefined ? [] : [premium], accuracy);
  const progress = begin(
    pricing,
    structures,
    structures.map(() => goal),
    tail,
  );
  const forTvar = netCostGoal(tail, [], "tvar");
  progress.advance(
    (years) => years >= MOST_YEARS_TO_WAIT && progress.tallies.every((each) => forTvar.errorRatio(each) <= 1),
  );
  // They are read at once, so that they do not depend on which figures were asked for first.
  const tvars = progress.tallies.map((tally) => tally.tailValueAtRisk(tail));
  const isPrompt = accuracy === "prompt var";
  const finished = (run: Progress): readonly Tally[] => {
    run.advance((years) => isPrompt && years >= MOST_YEARS_TO_WAIT);
    return run.tallies;
  };
  const tallies = lazy(() => finished(progress));

  const goalAt = (probability: number, i: number): Goal =>
    quantileGoal(probability, LEAST_SHARE_OF_VAR * Math.abs(tallies()[i].exceeded(tail)));
  /** Each programme's cost at a probability. Those that the first years leave in doubt get years of their own. */
  const quantilesAt = (probability: number): (number | undefined)[] => {
    const isSure = (tally: Tally, i: number): boolean => goalAt(probability, i).errorRatio(tally) <= 1;
    const doubtful = [...structures.keys()].filter((i) => !isSure(tallies()[i], i));
    const further = lazy(() =>
      finished(
        begin(
          pricing,
          doubtful.map((i) => structures[i]),
          doubtful.map((i) => goalAt(probability, i)),
          probability,
        ),
      ),
    );
    return tallies().map((first, i) => {
      const tally = doubtful.includes(i) ? further()[doubtful.indexOf(i)] : first;
      // On a jump no number of years can choose between its two ends, and either has the right return period.
      const hasRightPeriod = SURE_WIDTH * tally.errorOfProbability(probability) <= CURVE_ERROR * probability;
      return hasRightPeriod || isSure(tally, i) ? tally.exceeded(probability) : undefined;
    });
  };
  const quantiles = new Map<number, (number | undefined)[]>();

  const costOf = (i: number): SampledCost => ({
    tailIndex: progress.tallies[i].tailIndex,
    tally: () => tallies()[i],
    valueAtRisk() {
      const estimate = tallies()[i].valueAtRisk(tail);
      return isPrompt ? estimate : usable(estimate, "VaR");
    },
    tailValueAtRisk: () => usable(tvars[i], "TVaR"),
    exceeded(probability) {
      if (!quantiles.has(probability)) quantiles.set(probability, quantilesAt(probability));
      const value = quantiles.get(probability)?.[i];
      if (value !== undefined) return value;
      throw noAnswer(
        `The cost that is exceeded once in ${brief(1 / probability)} years could not be found to 2%. ` +
          "Compare fewer programmes at a time.",
      );
    },
  });
  return new Map(structures.map((structure, i) => [structure, costOf(i)]));
}

function usable(estimate: Estimate, name: string): Estimate {
  if (estimate.error <= USABLE_ERROR * Math.abs(estimate.value)) return estimate;
  throw noAnswer(
    `The ${name} is about ${brief(estimate.value)}, but its standard error of ${brief(estimate.error)} could not be ` +
      "reduced. The level may fall on a jump between two amounts: try one slightly higher or lower.",
    "level",
  );
}
