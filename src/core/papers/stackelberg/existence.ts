// Whether the game has an equilibrium, which the paper assumes. It is decided from the tails alone, so that the answer
// does not depend on where an integral happens to overflow. A tail's rate is the t up to which E e^{tX} is finite, and
// its index is the power up to which the moments are.
import type { Loss } from "../../losses/loss";
import { sum } from "../../numerics/elementary";
import { brief, noAnswer } from "../../refusal";
import type { Cover } from "./cost/cover";
import {
  expectedProcesses,
  inputNamesOf,
  pooledRate,
  weightedModels,
  weightedSeverities,
  type StackelbergGame,
  type StackelbergMarket,
  type Source,
} from "./market";

/** A rate and an aversion that are equal on paper may differ by rounding, so the aversion must be below this share. */
const CLEARLY_BELOW = 1 - 1e-12;

/** A refusal names up to this many insurers, and counts the rest. */
const MOST_NAMED = 3;

/** Refuses an insurer whose premium is infinite, or can be raised without end. */
export function checkPremium(market: StackelbergMarket, k: number): void {
  const { name, riskAversion, limit, maxLoading } = market.insurers[k];
  const inputs = inputNamesOf(market);
  const tails = expectedProcesses(market, k).map(({ severity }) => severity.tail);
  if ((market.form === "quota" || limit === Infinity) && tails.some(({ index }) => index <= 1)) {
    throw noAnswer(
      `No equilibrium: the losses of ${name} have an infinite mean, so cover without a limit has no premium. ` +
        `Use xol with a limit and a ${inputs.maxLoading}, or a truncated severity.`,
      "insurers",
    );
  }
  const rate = Math.min(...tails.map((tail) => tail.rate));
  if (maxLoading < Infinity || riskAversion < CLEARLY_BELOW * rate) return;
  const tail = rate > 0 ? "no lighter than" : "heavier than";
  throw noAnswer(
    `No equilibrium: the losses of ${name} have a tail ${tail} exp(−${inputs.riskAversion} × loss), so it keeps buying ` +
      `however high the loading, and no loading is best. Give it a ${inputs.maxLoading}` +
      `${rate > 0 ? `, a ${inputs.riskAversion} below ${brief(rate)},` : ""} or a truncated severity.`,
    "insurers",
  );
}

/** The tail of the geometric mean of the models of insurer k's losses. */
function pooledTail(
  game: StackelbergGame,
  source: Source,
  k: number,
): { rate: number; index: number; isBounded: boolean } {
  const models = weightedSeverities(game, source, k);
  const mean = (of: (severity: Loss) => number): number =>
    models.reduce((total, { severity, weight }) => total + weight * of(severity), 0);
  return {
    rate: mean(({ tail }) => tail.rate),
    index: mean(({ tail }) => tail.index),
    isBounded: models.some(({ severity }) => severity.max < Infinity),
  };
}

/**
 * Refuses a game in which the reinsurer's cost is infinite at every finite loading.
 * @param covers The least cover that each insurer can be brought to buy.
 */
export function checkCost(game: StackelbergGame, covers: readonly Cover[]): void {
  const { ambiguity, reinsurerAversion, insurers } = game;
  const tilt = ambiguity + reinsurerAversion;
  const argument = ambiguity > 0 ? "ambiguity" : "reinsurerAversion";
  const remedy = `${game.form === "quota" ? "Use xol with" : "Set"} a limit or a truncated severity`;
  const tooAverse = (whose: string, most: number): never => {
    const lower = most > 0 ? `, or keep ${argument} below ${brief(most)}` : `, or set ${argument} to 0`;
    throw noAnswer(
      `No equilibrium: the tail of ${whose} is too heavy for it, so the reinsurer's cost of cover without a limit ` +
        `is infinite. ${remedy}${lower}.`,
      argument,
    );
  };

  /** Each loss with unlimited cover: its tail's rate, and what the cover pays for each unit of cumulative hazard. */
  const unlimited: { k: number; rate: number; paidPerHazard: number }[] = [];
  for (const source of ["systemic", "own"] as const) {
    insurers.forEach(({ name }, k) => {
      if (covers[k].limit < Infinity || pooledRate(game, source, k) === 0) return;
      const { rate, index, isBounded } = pooledTail(game, source, k);
      const whose = `the ${source} losses of ${name}`;
      if (isBounded) return;
      if (index <= 1) {
        throw noAnswer(
          `No equilibrium: in the reinsurer's model ${whose} have an infinite mean. ${remedy}.`,
          "insurers",
        );
      }
      if (ambiguity > 0 && reinsurerAversion > 0) {
        throw noAnswer(
          `No equilibrium: a reinsurer averse to both ambiguity and risk can price only bounded cover, and that of ` +
            `${name} has no limit. ${remedy}, or set ambiguity or reinsurerAversion to 0.`,
          "reinsurerAversion",
        );
      }
      if (tilt === 0 || rate === Infinity) return;
      if (rate === 0) tooAverse(whose, 0);
      unlimited.push({ k, rate, paidPerHazard: covers[k].share / rate });
    });
    // Own losses come one at a time. Systemic ones come together, so every group of the most exposed is tried.
    const exposed = unlimited.splice(0).sort((a, b) => b.paidPerHazard - a.paidPerHazard);
    const groups = exposed.slice(0, source === "own" ? 1 : undefined).map((_, last) => exposed.slice(0, last + 1));
    const largestTilts = groups.map(
      (group) =>
        (group.length > 1 ? jointDecay(game, group) : 1) / sum(group.map(({ paidPerHazard }) => paidPerHazard)),
    );
    const most = Math.min(...largestTilts);
    if (tilt < CLEARLY_BELOW * most) continue;
    const names = groups[largestTilts.indexOf(most)]
      .map(({ k }) => k)
      .sort((a, b) => a - b)
      .map((k) => insurers[k].name);
    const listed = names.length > MOST_NAMED ? `${names[0]} and ${names.length - 1} others` : names.join(" and ");
    tooAverse(`the ${source} losses of ${listed}${names.length > 1 ? " together" : ""}`, most);
  }
}

/** How fast the geometric mean falls where each of these systemic losses grows by 1/rate. */
function jointDecay(game: StackelbergGame, group: readonly { k: number; rate: number }[]): number {
  return sum(
    weightedModels(game).map(({ dependence, systemic, weight }) => {
      const hazards = group.map(({ k, rate }) => (systemic[k].severity as Loss).tail.rate / rate);
      return weight * (dependence.kind === "comonotonic" ? Math.max(...hazards) : dependence.decay(hazards));
    }),
  );
}
