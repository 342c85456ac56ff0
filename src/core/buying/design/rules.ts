// What a programme must keep to, and the figures by which that is judged.
import { check, LIMIT, NON_NEGATIVE } from "../../domains";
import { badInputAt, brief, type Place } from "../../refusal";
import type { Reinstatement } from "../../treaties/treaty";

/** The rules that bound a figure of the programme. */
export const BOUNDS = ["maxVar", "budget", "maxRetention", "minAttachment"] as const;
/** The name of a rule that bounds a figure of the programme. */
export type DesignBound = "maxVar" | "budget" | "maxRetention" | "minAttachment";

/** A risk appetite, a budget and the terms to ask for. A rule that is left out does not apply. */
export interface DesignRules {
  /** The most that the VaR of the year's net cost may be, premiums included. */
  readonly maxVar?: number;
  /** The most premium, before reinstatement premiums. */
  readonly budget?: number;
  /** The most that the cedant may keep of any one claim, above the tower as well as below it. */
  readonly maxRetention?: number;
  /** The lowest amount at which a tower may start. */
  readonly minAttachment?: number;
  /** Those of every layer with a limit. By default each has the fewest at 100% that last through the level's year. */
  readonly reinstatements?: readonly Reinstatement[];
  /** Where the user gave each rule, for a refusal. @internal */
  readonly places?: Partial<Record<DesignBound, Place>>;
}

/** For each rule, the figure that it bounds. */
export type Bounded = Readonly<Record<DesignBound, () => number>>;

/** A difference of round amounts may pass a rule by this share of it through rounding alone. */
export const ROUNDING = 1e-12;

export function placeOfRule({ places }: DesignRules, bound: DesignBound): Place {
  return places?.[bound] ?? { argument: "rules", name: `rules.${bound}` };
}

/** The bounds that rule anything out. */
export function boundsIn(rules: DesignRules): DesignBound[] {
  return BOUNDS.filter((bound) => (rules[bound] ?? noBound(bound)) !== noBound(bound));
}

function noBound(bound: DesignBound): number {
  return bound === "minAttachment" ? 0 : Infinity;
}

export function without(rules: DesignRules, ...bounds: readonly DesignBound[]): DesignRules {
  return bounds.reduce((left, bound) => ({ ...left, [bound]: undefined }), rules);
}

export function keeps(figures: Bounded, rules: DesignRules, bound: DesignBound): boolean {
  const limit = rules[bound] ?? noBound(bound);
  if (limit === noBound(bound)) return true;
  if (bound === "minAttachment") return figures[bound]() >= limit;
  return figures[bound]() <= (bound === "maxRetention" ? limit * (1 + ROUNDING) : limit);
}

/** The VaR is asked for last, since it alone may need a simulation. */
export function keepsAll(figures: Bounded, rules: DesignRules): boolean {
  return BOUNDS.toReversed().every((bound) => keeps(figures, rules, bound));
}

export function checkRules(rules: DesignRules): void {
  for (const bound of boundsIn(rules)) {
    const domain = bound === "budget" || bound === "minAttachment" ? NON_NEGATIVE : LIMIT;
    check(placeOfRule(rules, bound), rules[bound] as number, domain);
  }
  const { maxRetention = Infinity, minAttachment = 0 } = rules;
  if (minAttachment <= maxRetention) return;
  throw badInputAt(
    placeOfRule(rules, "minAttachment"),
    `is ${brief(minAttachment)}, but at most ${brief(maxRetention)} of a claim may be kept. Lower it to that, or keep more.`,
  );
}
