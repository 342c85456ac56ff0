// The cost of bounded cover may fall away with the size of the loss and then return, in the rare events that exhaust
// the cover. Two rules that both end before those events would agree with each other and be wrong. This sizes such
// events from the asymptotic decay of the copulas' tails, to the order of magnitude.
import type { Loss } from "../../../losses/loss";
import { sum } from "../../../numerics/elementary";
import { Penalty } from "../cost/penalty";
import type { Copula } from "../../../dependence/copulas";
import { weightedModels, type StackelbergGame } from "../market";
import type { Objective, Point } from "./objective";

/** The events that are tried use up these shares of each cover. The last alone has no probability at a largest loss. */
const SHARES_USED = [0.5, 0.9, 1];

/** Below this, a survival probability has lost its digits to underflow. */
const LEAST_SURVIVAL = 1e-300;

/** The cumulative hazard −ln P(X > x), or where that underflows, a figure of the same order from the density. */
function roughHazard(severity: Loss, amount: number): number {
  const survival = severity.survival(amount);
  return survival > LEAST_SURVIVAL || amount >= severity.max
    ? -Math.log(survival)
    : -severity.logDensity(amount) - Math.log(amount);
}

/** The cumulative hazard of the rarest loss in any such event that adds `share` times the systemic cost, or 0 if none does. */
export function hazardOfCostlyEvents(game: StackelbergGame, objective: Objective, point: Point, share: number): number {
  const models = weightedModels(game);
  const penalty = new Penalty(game.ambiguity, game.reinsurerAversion);
  const costPerEvent = (point.systemic.value + point.noise) / (objective.rate * objective.integral.mass());
  let largest = 0;
  for (const used of SHARES_USED) {
    const losses = objective.covers(point.retentions).flatMap((cover, k) => {
      const severities = models.map(({ systemic }) => systemic[k].severity as Loss);
      const width = used * Math.min(cover.limit, ...severities.map(({ max }) => max - cover.attachment));
      if (!(width > 0 && width < Infinity && cover.share > 0)) return [];
      const hazards = severities.map((severity) => roughHazard(severity, cover.attachment + width));
      const hazard = sum(hazards.map((each, j) => models[j].weight * each));
      return hazard < Infinity ? [{ paid: cover.share * width, hazards, hazard }] : [];
    });
    // The costliest events hit the insurers that are paid most for how rare their loss is.
    losses.sort((a, b) => b.paid * a.hazard - a.paid * b.hazard);
    for (let count = 1; count <= losses.length; count++) {
      const group = losses.slice(0, count);
      const decays = models.map(({ dependence, weight }, j) => {
        const hazards = group.map((loss) => loss.hazards[j]);
        // Under tail dependence, it can be likelier that all the losses are as rare as the rarest.
        const equalised = hazards.map(() => Math.max(...hazards));
        return weight * Math.min(...[hazards, equalised].map((dependence as Copula).decay));
      });
      const paid = sum(group.map((loss) => loss.paid));
      const logCost = penalty.logSlope(paid) + Math.log(penalty.costOverSlope(paid) || paid) - sum(decays);
      if (logCost > Math.log(share * costPerEvent))
        largest = Math.max(largest, Number.MIN_VALUE, ...group.map(({ hazard }) => hazard));
    }
  }
  return largest;
}
