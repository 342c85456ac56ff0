// The error of the systemic integrals at the maximum. A product rule is compared with a finer one, and replaced by it
// until the two agree. A sample's error is the standard error of its batches. What is compared is the systemic rate,
// the systemic cost and each insurer's first-order condition.
import { sum } from "../../../numerics/elementary";
import { noAnswer } from "../../../refusal";
import { cannotIntegrateCopula } from "../copula/models";
import { TABLE_ERROR } from "../copula/rank-table";
import type { Estimate } from "../cost/cost";
import type { StackelbergGame } from "../market";
import { hazardOfCostlyEvents } from "./far-tail";
import { coordinateMaximum } from "./global-maximum";
import { localMaximum } from "./local-maximum";
import { Objective, type Point } from "./objective";

/** The accuracy for which the adaptive rules in one dimension choose their panels. No smaller error is claimed. */
const ADAPTIVE_ERROR = 1e-10;

/** Two product rules must agree this closely, which leaves the retentions good to about seven digits. */
const MOST_RULE_ERROR = 1e-8;

/** A sample's standard error must be below this. A larger one is itself unreliable, since a few events make it up. */
const MOST_SAMPLE_ERROR = 0.05;

/** If a finer rule differs by less than this, the search goes on from the maximum found. Otherwise it starts afresh. */
const SAME_LANDSCAPE = { productRule: 0.01, sample: 0.5 };

/** A far event that would add this many times the whole systemic cost has certainly been missed by the rule. */
const MISSED_COST = 1e4;

/** A missed event with a loss of a larger cumulative hazard than this would take the finer rules too long to follow. */
const LARGEST_FOLLOWED_HAZARD = 110;

/** The finer rule must go this much further, in cumulative hazard, than the rarest loss that matters. */
const HAZARD_MARGIN = 10;

/** The error of a systemic cost that is less than this share of all the premiums and costs is measured against that. */
const LEAST_COST_SHARE = 1e-3;

/** Maximises under ever finer rules, until the next one would change nothing that matters. */
export function maximiseAccurately(
  game: StackelbergGame,
  first: Objective,
  maximise: (objective: Objective) => Point,
): { objective: Objective; point: Point; error: number } {
  const { accounts, rate } = first;
  let [objective, point, error] = [first, maximise(first), 0];
  const hazardOfCost = (share: number): number => hazardOfCostlyEvents(game, objective, point, share);
  while (objective.integral.refined) {
    if (!objective.isSampled && hazardOfCost(MISSED_COST) > LARGEST_FOLLOWED_HAZARD) throw cannotIntegrateCopula();
    const finer = new Objective(accounts, objective.integral.refined(objective.covers(point.retentions)), rate);
    error = Math.max(...deviations(objective, point, finer.integral).map(Math.abs));
    const { largestHazard = 0 } = finer.integral;
    if (error <= MOST_RULE_ERROR && hazardOfCost(MOST_RULE_ERROR) + HAZARD_MARGIN < largestHazard) break;
    objective = finer;
    if (!(error < SAME_LANDSCAPE[finer.isSampled ? "sample" : "productRule"])) point = maximise(finer);
    else point = (finer.isSampled ? coordinateMaximum : localMaximum)(finer, finer.at(point.retentions));
  }
  const { batches } = objective.integral;
  if (batches) {
    error = Math.max(TABLE_ERROR, standardError(objective, point, batches));
    if (hazardOfCost(MISSED_COST) > 0) throw cannotIntegrateCopula();
  }
  return { objective, point, error: Math.max(error, ADAPTIVE_ERROR) };
}

/** The relative differences that another estimate makes to the rate, the cost and each first-order condition. */
function deviations(objective: Objective, point: Point, other: Estimate): number[] {
  const { integral, rate, accounts } = objective;
  const { retentions, margins, systemic, turnover } = point;
  const cost = other.cost(objective.covers(retentions));
  if (cost.value === Infinity) return [Infinity];
  const relative = (value: number, known: number, size: number): number =>
    value === known ? 0 : (value - known) / size;
  return [
    relative(other.mass(), integral.mass(), integral.mass()),
    relative(rate * cost.value, systemic.value, Math.max(systemic.value, LEAST_COST_SHARE * turnover)),
    ...accounts.map(({ highestRetention }, k) => {
      const size = Math.max(systemic.savings[k], Math.abs(margins[k].slope), margins[k].premium / highestRetention);
      return retentions[k] < highestRetention ? relative(rate * cost.savings[k], systemic.savings[k], size) : 0;
    }),
  ];
}

/** The largest standard error among those quantities. It refuses one that is too large. */
function standardError(objective: Objective, point: Point, batches: readonly Estimate[]): number {
  const byBatch = batches.map((batch) => deviations(objective, point, batch));
  const variances = byBatch[0].map((_, i) => sum(byBatch.map((each) => each[i] ** 2)) / (batches.length - 1));
  const error = Math.sqrt(Math.max(...variances) / batches.length);
  if (error <= MOST_SAMPLE_ERROR) return error;
  const percent = Math.ceil(100 * Math.min(error || 1, 1));
  throw noAnswer(
    `The cost lies so far in the copula's tail that its integral has an error of ${percent}% or so. ` +
      "Lower the ambiguity, set limits, or use comonotonic or independent.",
    "dependence",
  );
}
