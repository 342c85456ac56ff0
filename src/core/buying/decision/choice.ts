// The rule that chooses among measured options, and the test of a close call.
import { sum } from "../../numerics/elementary";
import type { DesignRules } from "../design/rules";
import { breachesOf, type Figures, type Option } from "./option";

/** Two options are close if their costs differ by less than this share of the larger outlay, or by sampling error. */
export const CLOSE = 0.01;
/** A difference within this many standard errors may be the simulation's. */
const ERRORS = 2;
/** Options are equally near the appetite if their excesses over it differ by less than this. */
const AS_NEAR = 0.005;

export function samplingDoubt(first: Figures, second: Figures): number {
  return ERRORS * (first.costError + second.costError);
}

/** The difference in cost below which two options are close. */
export function closeMargin(first: Figures, second: Figures): number {
  return Math.max(CLOSE * Math.max(first.outlay, second.outlay), samplingDoubt(first, second));
}

/** The excesses over the appetite's limits, each as a share of its own figure, so that none can swamp the others. */
function distanceOf(option: Figures, rules: DesignRules): number {
  const excesses = breachesOf(option, rules).map(({ figure, bound }) => {
    const finite = figure < Infinity ? figure : option.nearRetention;
    return finite > bound ? 1 - bound / finite : 0;
  });
  return sum(excesses);
}

/** The options that keep the appetite, or if none does, those nearest to it. They are in order of cost. */
export function eligible<T extends Figures>(options: readonly T[], rules: DesignRules): T[] {
  const keeping = options.filter((option) => breachesOf(option, rules).length === 0);
  const least = Math.min(...options.map((option) => distanceOf(option, rules)));
  const near = keeping.length > 0 ? keeping : options.filter((each) => distanceOf(each, rules) <= least + AS_NEAR);
  const fewest = Math.min(...near.map((option) => breachesOf(option, rules).length));
  return near.filter((option) => breachesOf(option, rules).length === fewest).sort((a, b) => a.cost - b.cost);
}

/** The cheapest eligible option, unless that is shares and a programme as it stands, or no cover, is close to them. */
export function chosen(options: readonly Option[], rules: DesignRules): Option {
  const ranked = eligible(options, rules);
  const [cheapest] = ranked;
  if (cheapest.kind !== "shares") return cheapest;
  const isAsGood = (other: Option): boolean =>
    other.kind !== "shares" && other.cost - cheapest.cost < closeMargin(other, cheapest);
  return ranked.find(isAsGood) ?? cheapest;
}

/** An option that could as well have been recommended. */
export interface CloseCall {
  readonly rival: Option;
  /**
   * - `cost`: the two cost much the same.
   * - `own var`: the recommendation keeps the limit on the VaR by less than the sampling error, and the rival is next.
   * - `rival's var`: the rival is cheaper, and breaks that limit by less than the sampling error.
   */
  readonly kind: "cost" | "own var" | "rival's var";
}

export function closeCallOf(best: Option, options: readonly Option[], rules: DesignRules): CloseCall | undefined {
  // Shares that differ only by how near they come to the appetite are one answer, and not two.
  const rivals = options.filter((other) => other !== best && (other.kind !== "shares" || best.kind !== "shares"));
  const ranked = eligible(options, rules).filter((other) => rivals.includes(other));
  // Shares are recommended only once they clear the margin, so the error in that must be cleared too.
  const reach = (other: Option): number =>
    closeMargin(best, other) + (best.kind === "shares" ? samplingDoubt(best, other) : 0);
  const close = ranked.filter((other) => other.cost - best.cost < reach(other));
  if (close.length > 0) return { rival: close.find(({ kind }) => kind !== "shares") ?? close[0], kind: "cost" };

  const isOnLimit = ({ valueAtRisk: { value, error } }: Option): boolean =>
    Math.abs(value - (rules.maxVar ?? Infinity)) < ERRORS * error;
  const barred = rivals
    .filter((other) => other.cost < best.cost && isOnLimit(other))
    .find((other) => String(breachesOf(other, rules).map(({ limit }) => limit)) === "maxVar");
  if (barred) return { rival: barred, kind: "rival's var" };
  const isQuotedOnLimit = best.kind !== "shares" && best.kind !== "designed" && isOnLimit(best);
  return ranked.length > 0 && isQuotedOnLimit ? { rival: ranked[0], kind: "own var" } : undefined;
}
