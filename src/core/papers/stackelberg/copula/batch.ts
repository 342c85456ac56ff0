// One weighted sample of systemic events, and the reinsurer's cost as a sum over it. A search spends nearly all its
// time in these sums, so each insurer's losses are kept in one typed array, and the loops over them are written out.
import { clamp, sum } from "../../../numerics/elementary";
import type { Random } from "../../../numerics/random";
import type { Cost } from "../cost/cost";
import type { Cover } from "../cost/cover";
import type { Penalty } from "../cost/penalty";
import { drawEvents, type Sampling } from "./draw";

/** A follower's mean hazard is raised no further than this, since its hazards are truncated not far above. */
const LARGEST_FOLLOWER_MEAN = 10;

export class Batch {
  /** The sum of the weights. */
  readonly mass: number;
  /** For each insurer, its loss in each event. */
  private readonly losses: Float64Array[];
  /** For each insurer, its conditional hazard in each event. It is single precision, as it only guides a redraw. */
  private readonly hazards: Float32Array[];
  private readonly logWeights: Float64Array;
  private readonly weights: Float64Array;
  /** Room for a figure for each event, which every evaluation reuses. */
  private readonly scratch: { paid: Float64Array; costs: Float64Array; slopes: Float64Array };

  constructor(sampling: Sampling, count: number, random: Random) {
    const { tables, models } = sampling;
    // The count is rounded to a power of 2 in each stratum, so it may be exceeded by a factor of √2.
    const room = Math.ceil(Math.SQRT2 * count);
    const losses = tables.map(() => new Float64Array(room));
    const hazards = tables.map(() => new Float32Array(room));
    const logWeights = new Float64Array(room);
    let size = 0;
    drawEvents(sampling, count, random, (event) => {
      let { logWeight } = event;
      for (let j = 0; j < models.length; j++)
        logWeight += models[j].weight * models[j].copula.joint(event.totals[j], tables.length);
      for (let k = 0; k < tables.length; k++) {
        losses[k][size] = event.amounts[k];
        hazards[k][size] = event.hazards[k];
      }
      logWeights[size++] = logWeight;
    });
    this.losses = losses.map((each) => each.subarray(0, size));
    this.hazards = hazards;
    this.logWeights = logWeights.subarray(0, size);
    this.weights = this.logWeights.map(Math.exp);
    this.mass = sum(this.weights);
    this.scratch = { paid: new Float64Array(size), costs: new Float64Array(size), slopes: new Float64Array(size) };
  }

  cost(covers: readonly Cover[], penalty: Penalty): Cost {
    const { paid, costs, slopes } = this.scratch;
    this.pay(covers, paid);
    const value = this.weigh(paid, penalty, costs, slopes);
    return { value, savings: covers.map((cover, k) => savingOf(cover, this.losses[k], slopes)) };
  }

  /** The cost and insurer k's saving as its cover varies. Only the events in which that cover pays are weighed again. */
  costAlong(covers: readonly Cover[], k: number, penalty: Penalty): (cover: Cover) => [value: number, saving: number] {
    const losses = this.losses[k];
    const [paidToOthers, costOfOthers] = [new Float64Array(losses.length), new Float64Array(losses.length)];
    const { costs, slopes } = this.scratch;
    this.pay(covers.with(k, { ...covers[k], attachment: Infinity }), paidToOthers);
    this.weigh(paidToOthers, penalty, costOfOthers, slopes);
    return ({ attachment, limit, share, proportional }) => {
      let value = 0;
      let saving = 0;
      for (let i = 0; i < losses.length; i++) {
        const excess = losses[i] - attachment;
        if (excess > 0) {
          this.weighEvent(i, paidToOthers[i] + share * (excess < limit ? excess : limit), penalty, costs, slopes);
          value += costs[i];
          if (excess < limit) saving += proportional ? slopes[i] * excess : slopes[i];
        } else value += costOfOthers[i];
      }
      return [value, saving];
    };
  }

  /**
   * The mean of each follower's hazard, weighted by the cost of the events. Drawing hazards with these means puts the
   * events where the cost is (one step of the cross-entropy method; Rubinstein and Kroese, 2004).
   */
  followerMeansFor(covers: readonly Cover[], penalty: Penalty): number[] {
    const { paid, costs, slopes } = this.scratch;
    this.pay(covers, paid);
    this.weigh(paid, penalty, costs, slopes);
    return this.hazards.map((hazards) => {
      const mean = sum(costs.map((cost, i) => cost * hazards[i])) / sum(costs.filter((_, i) => hazards[i] > 0));
      return clamp(mean || 1, 1, LARGEST_FOLLOWER_MEAN);
    });
  }

  /** Writes what the covers pay together in each event. */
  private pay(covers: readonly Cover[], paid: Float64Array): void {
    paid.fill(0);
    covers.forEach((cover, k) => cover.attachment < Infinity && addCeded(paid, cover, this.losses[k]));
  }

  /** Writes each event's weight times φ and times φ′, and returns the total cost. */
  private weigh(paid: Float64Array, penalty: Penalty, costs: Float64Array, slopes: Float64Array): number {
    let total = 0;
    costs.fill(0);
    slopes.set(this.weights);
    for (let i = 0; i < paid.length; i++) {
      if (paid[i] === 0) continue;
      this.weighEvent(i, paid[i], penalty, costs, slopes);
      total += costs[i];
    }
    return total;
  }

  private weighEvent(i: number, paid: number, penalty: Penalty, costs: Float64Array, slopes: Float64Array): void {
    const disutility = penalty.disutility(paid);
    const cost = penalty.costOf(disutility);
    costs[i] = this.weights[i] * cost;
    slopes[i] = this.weights[i] * penalty.slopeOf(disutility, cost);
    if (slopes[i] < Infinity) return;
    // φ alone has overflowed, but its product with a tiny weight may not.
    slopes[i] = Math.exp(this.logWeights[i] + penalty.logSlope(paid));
    costs[i] = slopes[i] * penalty.costOverSlope(paid);
  }
}

function addCeded(paid: Float64Array, { attachment, limit, share }: Cover, losses: Float64Array): void {
  for (let i = 0; i < paid.length; i++) {
    const excess = losses[i] - attachment;
    // This is max(excess, 0) without a branch, which the processor could not predict.
    const above = (excess + Math.abs(excess)) / 2;
    paid[i] += share * (above < limit ? above : limit);
  }
}

/** The sum of the weighted slopes times ∂r/∂a. */
function savingOf({ attachment, limit, proportional }: Cover, losses: Float64Array, slopes: Float64Array): number {
  let saving = 0;
  if (proportional) for (let i = 0; i < slopes.length; i++) saving += slopes[i] * losses[i];
  else if (attachment < Infinity) {
    for (let i = 0; i < slopes.length; i++) {
      const excess = losses[i] - attachment;
      saving += slopes[i] * (Number(excess > 0) & Number(excess < limit));
    }
  }
  return saving;
}
