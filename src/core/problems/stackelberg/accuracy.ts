import type { Loss } from "../../losses/loss";
import { sum } from "../../numerics/elementary";
import { noAnswer } from "../../refusal";
import { climb } from "./climb";
import { tooFarOut } from "./copula-axis";
import type { Copula } from "./dependence";
import { Penalty, type Exposure } from "./exposure";
import { trusted, type Game } from "./market";
import { Objective, type Point } from "./objective";
import { settle } from "./search";

/** What the adaptive rules in one dimension are good for. */
const ADAPTIVE_ERROR = 1e-10;

/** What a sample's tables of ranks are good for. */
const TABLE_ERROR = 1e-4;

/** Two rules must agree this closely, and a sample's standard error must be below the other figure. */
const MOST_RULE_ERROR = 1e-8;
const MOST_SAMPLE_ERROR = 0.05;

/** Cover is not followed to its end where the survival probability there is below e to minus this. */
const FURTHEST_REACH = 110;

/** A cost that a rule has missed shows as an event that costs this many times the whole. */
const MISSED = 1e4;

/** Solves by ever finer rules, until the next one would change nothing that matters. */
export function refine(
  game: Game,
  first: Objective,
  solve: (objective: Objective) => Point,
): { objective: Objective; point: Point; error: number } {
  const { accounts, rate } = first;
  let [objective, point, error] = [first, solve(first), 0];
  while (objective.exposure.finer) {
    if (!objective.isRough && depthOfCost(game, objective, point, MISSED) > FURTHEST_REACH) throw tooFarOut();
    const finer = new Objective(accounts, objective.exposure.finer(objective.covers(point.retentions)), rate);
    error = discrepancy(objective, point, finer.exposure);
    const reaches = (): boolean =>
      depthOfCost(game, objective, point, MOST_RULE_ERROR) + 10 < (finer.exposure.reach ?? 0);
    if (error <= MOST_RULE_ERROR && !finer.isRough && reaches()) break;
    objective = finer;
    const isNear = error < (finer.isRough ? 0.5 : 0.01);
    point = isNear ? (finer.isRough ? settle : climb)(finer, finer.at(point.retentions)) : solve(finer);
  }
  if (objective.isRough) {
    error = Math.max(TABLE_ERROR, standardError(objective, point));
    if (depthOfCost(game, objective, point, MISSED) > 0) throw tooFarOut();
  }
  return { objective, point, error: Math.max(error, ADAPTIVE_ERROR) };
}

/**
 * The cost of bounded cover may fall away and then return, where rare losses exhaust it, and two rules that both end
 * sooner would agree. This sizes such events from the copulas' tails, and gives −ln of the survival probability in
 * the rarest that costs `share` times the systemic cost, or 0 if none does.
 */
function depthOfCost(game: Game, objective: Objective, point: Point, share: number): number {
  const models = trusted(game);
  const penalty = new Penalty(game.ambiguity, game.reinsurerAversion);
  const least = Math.log((share * (point.systemic.value + point.noise)) / (objective.rate * objective.exposure.mass()));
  let deepest = 0;
  for (const part of [0.5, 0.9, 1]) {
    const losses = objective.covers(point.retentions).flatMap((cover, k) => {
      const severities = models.map(({ systemic }) => systemic[k].severity as Loss);
      const width = part * Math.min(cover.limit, ...severities.map(({ max }) => max - cover.attachment));
      if (!(width > 0 && width < Infinity && cover.share > 0)) return [];
      const depths = severities.map((severity) => roughDepth(severity, cover.attachment + width));
      const depth = sum(depths.map((each, j) => models[j].weight * each));
      return depth < Infinity ? [{ paid: cover.share * width, depths, depth }] : [];
    });
    losses.sort((a, b) => b.paid * a.depth - a.paid * b.depth);
    for (let count = 1; count <= losses.length; count++) {
      const group = losses.slice(0, count);
      const decays = models.map(({ dependence, weight }, j) => {
        const depths = group.map((loss) => loss.depths[j]);
        const level = depths.map(() => Math.max(...depths));
        return weight * Math.min(...[depths, level].map((dependence as Copula).decay));
      });
      const paid = sum(group.map((loss) => loss.paid));
      const logCost = penalty.logSlope(paid) + Math.log(penalty.ratio(paid) || paid) - sum(decays);
      if (logCost > least) deepest = Math.max(deepest, Number.MIN_VALUE, ...group.map(({ depth }) => depth));
    }
  }
  return deepest;
}

/** −ln of the survival probability, or where that underflows, a figure of the same order from the density. */
function roughDepth(severity: Loss, amount: number): number {
  const survival = severity.survival(amount);
  return survival > 1e-300 || amount >= severity.max
    ? -Math.log(survival)
    : -severity.logDensity(amount) - Math.log(amount);
}

/** The largest relative difference that another rule makes to the systemic rate, the cost, or a first-order condition. */
function discrepancy(objective: Objective, point: Point, other: Pick<Exposure, "mass" | "cost">): number {
  return Math.max(...deviations(objective, point, other).map(Math.abs));
}

function deviations(objective: Objective, point: Point, other: Pick<Exposure, "mass" | "cost">): number[] {
  const { exposure, rate, accounts } = objective;
  const { retentions, margins, systemic } = point;
  const cost = other.cost(objective.covers(retentions));
  if (cost.value === Infinity) return [Infinity];
  const relative = (value: number, known: number, size: number): number =>
    value === known ? 0 : (value - known) / size;
  return [
    relative(other.mass(), exposure.mass(), exposure.mass()),
    relative(rate * cost.value, systemic.value, Math.max(systemic.value, 1e8 * point.noise)),
    ...accounts.map(({ top }, k) => {
      const size = Math.max(systemic.savings[k], Math.abs(margins[k].slope), margins[k].premium / top);
      return retentions[k] < top ? relative(rate * cost.savings[k], systemic.savings[k], size) : 0;
    }),
  ];
}

/** The largest standard error among the same quantities, from the spread of a sample's batches. */
function standardError(objective: Objective, point: Point): number {
  const batches = (objective.exposure.batches?.() ?? []).map((batch) => deviations(objective, point, batch));
  const variances = batches[0].map((_, i) => sum(batches.map((each) => each[i] ** 2)) / (batches.length - 1));
  const error = Math.sqrt(Math.max(...variances) / batches.length);
  if (error <= MOST_SAMPLE_ERROR) return error;
  throw noAnswer(
    `The cost lies so far in the copula's tail that its integral has an error of ${Math.ceil(100 * Math.min(error || 1, 1))}% or so. ` +
      "Lower the ambiguity, set limits, or use comonotonic or independent.",
    "dependence",
  );
}
