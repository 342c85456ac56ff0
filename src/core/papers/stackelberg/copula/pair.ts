// The systemic cost of two insurers under copulas, by a product of Gauss–Legendre rules. The cost of an event is
//
//     φ(R₁ + R₂) = φ(R₁) + φ(R₂) + t·φ(R₁)·φ(R₂) + e^{εu₁}·e^{εu₂}·(e^{εm·u₁u₂} − 1) / ε,
//
// where t is ε, or m if ε is 0, and the last term is there only with both aversions. The first two terms need only the
// marginal weights. The others vanish unless both covers pay, and no term is negative, so nothing cancels.
import { BoundedCache, lazy } from "../../../memo";
import { sum } from "../../../numerics/elementary";
import { infiniteCost, type Compensator, type Cost, type SystemicIntegral } from "../cost/cost";
import { ceded, retainedSlope, type Cover } from "../cost/cover";
import type { Penalty } from "../cost/penalty";
import { Axis, type PanelNodes, type Resolution } from "./axis";
import { cannotIntegrateCopula, isAtEnd, justInside, logJoint, logSingles, scoresOf } from "./models";
import { MOST_WEIGHTS, ProductRule, type Pair, type StridedWeights } from "./product-rule";

/** Ever finer rules. The first is good to about 1e-8 on ordinary markets, and the last nears the range of doubles. */
const RESOLUTIONS: readonly Resolution[] = [
  { order: 6, cutoff: 28 },
  { order: 9, cutoff: 36 },
  { order: 12, cutoff: 60 },
  { order: 16, cutoff: 120 },
  { order: 18, cutoff: 300 },
  { order: 20, cutoff: 600 },
];

/** A search on one rule is given up once it has summed this many weights, which takes some seconds. */
const MOST_WORK = 10 * MOST_WEIGHTS;

/** A search returns to the covers on its grid, and holds one insurer's cover while it moves the other's. */
const KEPT_COVERS = 64;

/**
 * For a marginal density, the other insurer's axis must go well beyond the rank of the given loss. Its cutoff doubles
 * from `leastCutoff`, up to `mostDoublings` times, until it is `leastCutoff` more than twice that loss's −ln rank.
 */
const DENSITY_AXIS = { order: 20, leastCutoff: 40, mostDoublings: 4 };

/** What one cover pays at each node of a panel. */
interface PanelPayments {
  readonly nodes: PanelNodes;
  /** u */
  readonly disutilities: number[];
  /** φ */
  readonly costs: number[];
  /** φ′ − 1 */
  readonly excessSlopes: number[];
  /** φ′·∂r/∂a */
  readonly savings: number[];
  readonly mostPaid: number;
  /** The logarithm of the factor by which unlimited cover outgrows φ′ on this panel. */
  readonly logGrowth: number;
}

/** One cover's payments on all the panels above its attachment, with its cost and saving if it stood alone. */
interface Payments {
  readonly panels: readonly PanelPayments[];
  readonly cost: number;
  readonly saving: number;
}

/** The cost and the two insurers' savings. */
type Totals = [number, number, number];

export function pairIntegrals(pair: Pair): (penalty: Penalty) => SystemicIntegral {
  const rules = RESOLUTIONS.map((resolution) => lazy(() => new ProductRule(pair, resolution)));
  const integralAt = (level: number, penalty: Penalty): SystemicIntegral => {
    if (level === rules.length) throw cannotIntegrateCopula();
    const rule = rules[level]();
    const { cutoff } = RESOLUTIONS[level];
    return {
      mass: () => rule.mass,
      cost: costFunction(pair, rule, penalty),
      compensator: (covers, insurers) => compensatorOf(pair, penalty, covers, insurers, cutoff),
      largestHazard: cutoff,
      refined: () => integralAt(level + 1, penalty),
    };
  };
  return (penalty) => integralAt(0, penalty);
}

/** With both aversions, the penalty is steepest in one insurer's loss where the other's cover is exhausted. */
function steepeningPayment({ densities }: Pair, penalty: Penalty, covers: readonly Cover[], other: number): number {
  const { attachment, limit, share } = covers[other];
  return penalty.hasBothAversions && attachment < Infinity ? share * Math.min(limit, densities[other].max) : 0;
}

function costFunction(pair: Pair, rule: ProductRule, penalty: Penalty): (covers: readonly Cover[]) => Cost {
  const known = new BoundedCache<Payments>(KEPT_COVERS);
  const paymentsFor = (covers: readonly Cover[], k: number): Payments => {
    const otherPaid = steepeningPayment(pair, penalty, covers, 1 - k);
    const key = `${k} ${covers[k].attachment} ${covers[k].share} ${otherPaid}`;
    let payments = known.get(key);
    if (!payments) known.set(key, (payments = paymentsOf(rule, k, covers[k], penalty, otherPaid)));
    return payments;
  };
  const interacts = penalty.ambiguity + penalty.riskAversion > 0;
  let work = 0;

  return (covers) => {
    const [first, second] = [paymentsFor(covers, 0), paymentsFor(covers, 1)];
    const totals: Totals = [first.cost + second.cost, first.saving, second.saving];
    const mostWork = Math.min(MOST_WORK, work + MOST_WEIGHTS);
    for (const row of interacts && totals[0] < Infinity ? first.panels : []) {
      for (const column of second.panels) {
        const logFactor = penalty.logSlope(row.mostPaid + column.mostPaid) + Math.max(row.logGrowth, column.logGrowth);
        const weights = rule.jointWeights(row.nodes, column.nodes, logFactor);
        if (!weights) continue;
        addProductTerm(totals, weights, row, column, penalty.ambiguity || penalty.riskAversion);
        if (penalty.hasBothAversions) addLastTerm(totals, weights, row, column, penalty);
        if ((work += weights.weights.length) > mostWork) throw cannotIntegrateCopula();
      }
    }
    const [value, ...savings] = totals;
    return value + savings[0] + savings[1] < Infinity ? { value, savings } : infiniteCost(2);
  };
}

function paymentsOf(rule: ProductRule, k: number, cover: Cover, penalty: Penalty, otherPaid: number): Payments {
  const axis = rule.axes[k];
  let [totalCost, totalSaving] = [0, 0];
  const panels = axis.panelsFor(cover, penalty, otherPaid, cover.attachment).map((nodes) => {
    const largest = nodes.amounts[rule.order - 1];
    // The copies of the amounts are only arrays of the right size, which the loop below fills.
    const payments: PanelPayments = {
      nodes,
      disutilities: nodes.amounts.slice(),
      costs: nodes.amounts.slice(),
      excessSlopes: nodes.amounts.slice(),
      savings: nodes.amounts.slice(),
      mostPaid: ceded(cover, largest),
      logGrowth: cover.limit < Infinity ? 0 : axis.density.logLinearFactor(largest),
    };
    const weights = rule.marginalWeights(k, nodes);
    for (let i = 0; i < weights.length; i++) {
      const amount = nodes.amounts[i];
      const disutility = penalty.disutility(ceded(cover, amount));
      const cost = penalty.costOf(disutility);
      const byRisk = penalty.riskAversion * disutility;
      const byAmbiguity = penalty.ambiguity * cost;
      const saving = penalty.slopeOf(disutility, cost) * retainedSlope(cover, amount);
      payments.disutilities[i] = disutility;
      payments.costs[i] = cost;
      payments.excessSlopes[i] = byRisk + byAmbiguity + byRisk * byAmbiguity;
      payments.savings[i] = saving;
      totalCost += weights[i] * cost;
      totalSaving += weights[i] * saving;
    }
    return payments;
  });
  return { panels, cost: totalCost, saving: totalSaving };
}

/** Adds one block's part of the term t·φ(R₁)·φ(R₂). */
function addProductTerm(
  totals: Totals,
  { weights, first, second }: StridedWeights,
  row: PanelPayments,
  { costs, excessSlopes, savings }: PanelPayments,
  tilt: number,
): void {
  for (let i = 0; i < costs.length; i++) {
    let cost = 0;
    let excessSlope = 0;
    let saving = 0;
    for (let j = 0; j < costs.length; j++) {
      const weight = weights[i * first + j * second];
      cost += weight * costs[j];
      excessSlope += weight * excessSlopes[j];
      saving += weight * savings[j];
    }
    totals[0] += tilt * row.costs[i] * cost;
    totals[1] += row.savings[i] * excessSlope;
    totals[2] += row.excessSlopes[i] * saving;
  }
}

/** Adds one block's part of the last term, using φ′(R₁ + R₂) = φ′(R₁)·φ′(R₂)·e^{εm·u₁u₂}. */
function addLastTerm(
  totals: Totals,
  { weights, first, second }: StridedWeights,
  row: PanelPayments,
  column: PanelPayments,
  { ambiguity, riskAversion }: Penalty,
): void {
  for (let i = 0; i < row.costs.length; i++) {
    for (let j = 0; j < column.costs.length; j++) {
      const weight = weights[i * first + j * second];
      if (weight === 0) continue;
      const extra = weight * Math.expm1(ambiguity * row.disutilities[i] * (riskAversion * column.disutilities[j]));
      totals[0] += (extra / ambiguity) * (1 + ambiguity * row.costs[i]) * (1 + ambiguity * column.costs[j]);
      totals[1] += extra * row.savings[i] * (1 + column.excessSlopes[j]);
      totals[2] += extra * column.savings[j] * (1 + row.excessSlopes[i]);
    }
  }
}

/** The compensator of both losses, or of insurer k's alone by an integral over the other's. */
function compensatorOf(
  pair: Pair,
  penalty: Penalty,
  covers: readonly Cover[],
  [k]: readonly number[],
  cutoff: number,
): Compensator {
  const { densities, models, hasLimit } = pair;
  const other = 1 - k;
  const byDoublings: PanelNodes[][] = [];
  const panelsBeside = (x: number): PanelNodes[] => {
    const { order, leastCutoff, mostDoublings } = DENSITY_AXIS;
    const rank = Math.min(...models.flatMap(({ marginals }) => [marginals[k].cdf(x), marginals[k].survival(x)]));
    const doublings = Math.min(mostDoublings, Math.ceil(Math.log2(1 - (2 * Math.log(rank)) / leastCutoff)));
    if (!byDoublings[doublings]) {
      const resolution = { order, cutoff: Math.max(cutoff, leastCutoff * 2 ** doublings) };
      const axis = new Axis(densities[other], models, other, hasLimit[other], resolution);
      byDoublings[doublings] = axis.panelsFor(covers[other], penalty, steepeningPayment(pair, penalty, covers, k), 0);
    }
    return byDoublings[doublings];
  };

  return ([x, y]) => {
    if (y !== undefined && (isAtEnd(models, k, x) || isAtEnd(models, other, y))) return 0;
    const inner = y === undefined ? justInside(models, k, x) : x;
    const scores = scoresOf(models, k, inner);
    const logGiven = densities[k].logDensity(x) + logSingles(models, scores);
    const term = (amount: number, otherScores: readonly number[], logWeight: number): number => {
      const paid = ceded(covers[k], x) + ceded(covers[other], amount);
      return Math.exp(logGiven + logWeight + logJoint(models, scores, otherScores, 2) + penalty.logDistortion(paid));
    };
    if (y !== undefined) {
      const otherScores = scoresOf(models, other, y);
      return term(y, otherScores, densities[other].logDensity(y) + logSingles(models, otherScores));
    }
    return sum(
      panelsBeside(inner).flatMap((nodes) =>
        nodes.amounts.map((amount, i) => term(amount, nodes.scores[i], nodes.logWeights[i])),
      ),
    );
  };
}
