// Whether the game has an equilibrium, decided from the tails alone.
import type { Loss } from "../../losses/loss";
import { sum } from "../../numerics/elementary";
import { brief, noAnswer } from "../../refusal";
import type { Cover } from "./exposure";
import { ownView, pooledRate, sharesOf, trusted, type Game, type Origin } from "./market";

/** A rate and an aversion that are equal on paper may differ by rounding. */
const ALMOST = 1 - 1e-12;

/** Refuses an insurer whose premium is infinite, or can be raised without end. */
export function checkPremium(game: Game, k: number): void {
  const { name, riskAversion, limit, maxLoading } = game.insurers[k];
  const tails = ownView(game, k).map(({ severity }) => severity.tail);
  if ((game.form === "quota" || limit === Infinity) && tails.some(({ index }) => index <= 1)) {
    throw noAnswer(
      `No equilibrium: the losses of ${name} have an infinite mean, so cover without a limit has no premium. ` +
        "Use xol with a limit and a max_loading, or a truncated severity.",
      "insurers",
    );
  }
  const rate = Math.min(...tails.map((tail) => tail.rate));
  if (maxLoading < Infinity || riskAversion < ALMOST * rate) return;
  const tail = rate > 0 ? "no lighter than" : "heavier than";
  throw noAnswer(
    `No equilibrium: the losses of ${name} have a tail ${tail} exp(−risk_aversion × loss), so it keeps buying ` +
      `however high the loading, and no loading is best. Give it a max_loading` +
      `${rate > 0 ? `, a risk_aversion below ${brief(rate)},` : ""} or a truncated severity.`,
    "insurers",
  );
}

/** The tail of the geometric mean of the models of insurer k's losses. */
function pooledTail(game: Game, origin: Origin, k: number): { rate: number; index: number; isBounded: boolean } {
  const shares = sharesOf(game, origin, k);
  const mean = (of: (severity: Loss) => number): number =>
    shares.reduce((total, { severity, weight }) => total + weight * of(severity), 0);
  return {
    rate: mean(({ tail }) => tail.rate),
    index: mean(({ tail }) => tail.index),
    isBounded: shares.some(({ severity }) => severity.max < Infinity),
  };
}

/**
 * Refuses a game in which the reinsurer's cost is infinite at every finite loading.
 * @param covers The least cover that each insurer can be brought to buy.
 */
export function checkCost(game: Game, covers: readonly Cover[]): void {
  const { ambiguity, reinsurerAversion, insurers } = game;
  const tilt = ambiguity + reinsurerAversion;
  const argument = ambiguity > 0 ? "ambiguity" : "reinsurerAversion";
  const cap = `${game.form === "quota" ? "Use xol with" : "Set"} a limit or a truncated severity`;
  const tooAverse = (whose: string, most: number): never => {
    const lower = most > 0 ? `, or keep ${argument} below ${brief(most)}` : `, or set ${argument} to 0`;
    throw noAnswer(
      `No equilibrium: the tail of ${whose} is too heavy for it, so the reinsurer's cost of cover without a limit ` +
        `is infinite. ${cap}${lower}.`,
      argument,
    );
  };

  /** Each systemic loss with open cover: the tail's rate, and the share of it that a tilt of 1 uses up. */
  const open: { k: number; rate: number; load: number }[] = [];
  for (const origin of ["systemic", "own"] as const) {
    insurers.forEach(({ name }, k) => {
      if (covers[k].limit < Infinity || pooledRate(game, origin, k) === 0) return;
      const { rate, index, isBounded } = pooledTail(game, origin, k);
      const whose = `the ${origin} losses of ${name}`;
      if (isBounded) return;
      if (index <= 1) {
        throw noAnswer(`No equilibrium: in the reinsurer's model ${whose} have an infinite mean. ${cap}.`, "insurers");
      }
      if (ambiguity > 0 && reinsurerAversion > 0) {
        throw noAnswer(
          `No equilibrium: a reinsurer averse to both ambiguity and risk can price only bounded cover, and that of ` +
            `${name} has no limit. ${cap}, or set ambiguity or reinsurerAversion to 0.`,
          "reinsurerAversion",
        );
      }
      if (tilt === 0 || rate === Infinity) return;
      if (rate === 0) tooAverse(whose, 0);
      open.push({ k, rate, load: covers[k].share / rate });
    });
    // Own losses come one at a time. Systemic ones come together, so every group of the most exposed is tried.
    const exposed = open.splice(0).sort((a, b) => b.load - a.load);
    const groups = exposed.slice(0, origin === "own" ? 1 : undefined).map((_, last) => exposed.slice(0, last + 1));
    const limits = groups.map(
      (group) => (group.length > 1 ? jointDecay(game, group) : 1) / sum(group.map(({ load }) => load)),
    );
    const most = Math.min(...limits);
    if (tilt < ALMOST * most) continue;
    const names = groups[limits.indexOf(most)]
      .map(({ k }) => k)
      .sort((a, b) => a - b)
      .map((k) => insurers[k].name);
    const listed = names.length > 3 ? `${names[0]} and ${names.length - 1} others` : names.join(" and ");
    tooAverse(`the ${origin} losses of ${listed}${names.length > 1 ? " together" : ""}`, most);
  }
}

/** How fast the geometric mean falls where each of these systemic losses grows by 1/rate. */
function jointDecay(game: Game, group: readonly { k: number; rate: number }[]): number {
  return sum(
    trusted(game).map(({ dependence, systemic, weight }) => {
      const depths = group.map(({ k, rate }) => (systemic[k].severity as Loss).tail.rate / rate);
      return weight * (dependence.kind === "comonotonic" ? Math.max(...depths) : dependence.decay(depths));
    }),
  );
}
