// Finds the programme that keeps a set of rules. The search sees only the sampled years, so what it finds is measured
// again by `Renewal`, and it is those figures that must keep the rules. Where the two differ, the search's limits are
// moved by the difference, and it looks again.
import { BoundedCache, lazy } from "../../memo";
import { sum } from "../../numerics/elementary";
import { brief, noAnswerAt } from "../../refusal";
import { costOfPosition, isCheaper } from "../../year/capital";
import { grossMean } from "../../year/sources/source";
import { roundedUp } from "../advice/round-layers";
import { Menu, NO_TOWER, type Tower } from "./menu";
import { placing, withNoCover, type Placed, type Setting } from "./placed";
import { BOUNDS, boundsIn, keeps, keepsAll, placeOfRule, without, type DesignRules } from "./rules";
import { sampleOf, type Sample } from "./sample";
import { breach, Search, type Aim } from "./search";
import { Trials, type Trial } from "./trials";

/** A layer is placed only if it saves this share of the yearly charge for the gross capital. */
const LEAST_SAVING = 1e-4;
/** The most programmes that are measured for one set of rules. */
const MOST_MEASURED = 6;
/** A limit on the retention below this share of the lowest useful attachment is taken for a slip of units. */
const LEAST_RETENTION = 1e-2;
const REMEMBERED = 32;
/** A refusal rounds the nearest figure up to this many digits, so that it can be given back as the limit. */
const DIGITS = 4;

/** A programme as it was found and as it was measured. */
export interface Found {
  readonly trial: Trial;
  readonly placed: Placed;
  /** The programmes that differ from it on one line, on the sample. */
  readonly neighbours: readonly Trial[];
}

interface Offer {
  readonly menus: readonly Menu[];
  readonly place: (towers: readonly Tower[]) => Placed;
}

export class Designer {
  private readonly tail: number;
  private readonly sample: () => Sample;
  private readonly offers = new BoundedCache<Offer>(2);
  private readonly found = new BoundedCache<Found>(REMEMBERED);

  constructor(readonly setting: Setting) {
    this.tail = 1 - setting.level;
    this.sample = lazy(() => sampleOf(setting.book, setting.lines, this.tail, setting.seed));
  }

  /** It refuses rules that no programme keeps. */
  cheapest(costOfCapital: number, rules: DesignRules): Found {
    return this.remembered("cost", costOfCapital, rules, () => {
      const free = boundsIn(rules).length > 0 ? this.cheapest(costOfCapital, without(rules, ...BOUNDS)) : undefined;
      if (free && keepsAll(free.placed.figures, rules)) return free;
      this.checkRetention(rules);
      const leanest = this.leanest(costOfCapital, rules);
      const found = this.measuredBest("cost", costOfCapital, rules);
      if (found && !this.isNoBetterThanNothing(found, costOfCapital, rules)) return found;
      return keeps(leanest.placed.figures, rules, "maxVar") ? leanest : this.safest(costOfCapital, rules, leanest);
    });
  }

  /** A saving that the sample showed may be too small to survive being measured. */
  private isNoBetterThanNothing({ placed }: Found, costOfCapital: number, rules: DesignRules): boolean {
    const bare = withNoCover(placed, this.setting);
    if (placed.layers.length === 0 || !keepsAll(bare.figures, rules)) return false;
    return !isCheaper(costOfPosition(placed.net(), costOfCapital), costOfPosition(bare.net(), costOfCapital));
  }

  private remembered(least: Aim["least"], costOfCapital: number, rules: DesignRules, find: () => Found): Found {
    const key = String([least, costOfCapital, BOUNDS.map((bound) => rules[bound]), keyOfTerms(rules)]);
    const found = this.found.get(key) ?? find();
    this.found.set(key, found);
    return found;
  }

  private offerUnder(rules: DesignRules): Offer {
    const { reinstatements } = rules;
    const key = String([rules.maxRetention, rules.minAttachment, keyOfTerms(rules)]);
    const { probabilities, lines } = this.sample();
    const offer = this.offers.get(key) ?? {
      menus: this.setting.lines.map(
        (claims, line) =>
          new Menu({ claims, sample: lines[line], probabilities, tail: this.tail, reinstatements }, rules),
      ),
      place: placing(this.setting, reinstatements !== undefined),
    };
    this.offers.set(key, offer);
    return offer;
  }

  private searchOf(costOfCapital: number, menus: readonly Menu[]): Search {
    const mean = sum(this.setting.book.lines.map(grossMean));
    const trials = new Trials(this.sample(), this.tail, mean, costOfCapital);
    const gross = trials.of(menus.map(() => NO_TOWER));
    return new Search(menus, trials, LEAST_SAVING * Math.abs(gross.cost));
  }

  /** The best programme whose measured figures keep the rules, if one is found. */
  private measuredBest(least: Aim["least"], costOfCapital: number, rules: DesignRules): Found | undefined {
    const { maxVar = Infinity, budget = Infinity } = rules;
    const { menus, place } = this.offerUnder(rules);
    const search = this.searchOf(costOfCapital, menus);
    const barred = new Set<string>();
    let aim: Aim = { least, maxVar, budget, barred };
    let trial = search.best(aim);
    let best: Omit<Found, "neighbours"> | undefined;
    for (let failures = 0; barred.size < MOST_MEASURED;) {
      const placed = place(trial.towers);
      const { figures } = placed;
      const isAffordable = keeps(figures, rules, "budget");
      aim = { ...aim, budget: budget - (figures.budget() - trial.premium) };
      if (isAffordable && keeps(figures, rules, "maxVar")) best = { trial, placed };
      else if (isAffordable) failures++;
      if (isAffordable && maxVar < Infinity) {
        const { value, error } = placed.net().valueAtRisk();
        // The next measurement has an error of its own, so each failure adds a margin, and room within it is not pursued.
        const margin = (best ? 1 : failures / 2) * error;
        aim = { ...aim, maxVar: maxVar - (value - trial.valueAtRisk) - margin };
      }
      if (best?.trial === trial && maxVar === Infinity && budget === Infinity) break;
      barred.add(trial.key);
      trial = search.improve(trial, aim);
      if (barred.has(trial.key) || breach(trial, aim) > 0) break;
      if (best && search.worth(trial, aim) >= search.worth(best.trial, aim)) break;
    }
    return best && { ...best, neighbours: search.neighbours(best.trial) };
  }

  private checkRetention(rules: DesignRules): void {
    const { maxRetention = Infinity } = rules;
    const { book, lines } = this.setting;
    const place = placeOfRule(rules, "maxRetention");
    const lowest = LEAST_RETENTION * Math.max(...lines.map(({ ends }) => ends[0] ?? 0));
    if (maxRetention < lowest) {
      throw noAnswerAt(
        place,
        `is ${brief(maxRetention)}, which is far below the claims. Check that it is in their unit. ` +
          `The least that a tower is designed for is ${brief(roundedUp(lowest, DIGITS))}.`,
      );
    }
    const unmodelled = lines.findIndex(({ threshold, largest }) => maxRetention < Math.min(threshold, largest));
    if (unmodelled >= 0) {
      const { name, threshold = 0 } = book.lines[unmodelled];
      throw noAnswerAt(
        place,
        `is ${brief(maxRetention)}, but the model of ${name} lacks the claims below its threshold, ${brief(threshold)}, so ` +
          "no tower can be priced from there. Keep at least that much, or model the line from a lower threshold.",
      );
    }
    const open = this.offerUnder(rules).menus.findIndex((menu) => !menu.leanest());
    if (open < 0) return;
    throw noAnswerAt(
      place,
      `is ${brief(maxRetention)}, but ${book.lines[open].name} has no largest claim, and unlimited cover has an infinite ` +
        "price on this curve. So what is kept of a claim is unlimited under every programme. Give the line its largest " +
        "possible claim, as in retained(severity, layer(largest)), or leave this rule out.",
    );
  }

  /** The programme with the least premium. It refuses a budget that is below that. */
  private leanest(costOfCapital: number, rules: DesignRules): Found {
    const { menus, place } = this.offerUnder(rules);
    const towers = menus.map((menu) => menu.leanest() as Tower);
    const placed = place(towers);
    const trial = this.searchOf(costOfCapital, menus).trials.of(towers);
    if (keeps(placed.figures, rules, "budget")) return { trial, placed, neighbours: [] };
    throw noAnswerAt(
      placeOfRule(rules, "budget"),
      `is ${brief(rules.budget as number)}, but the least premium for keeping at most ` +
        `${brief(rules.maxRetention as number)} of a claim is ${brief(roundedUp(placed.figures.budget(), DIGITS))}. ` +
        "Raise the budget to that, or keep more.",
    );
  }

  /** Whether a tower starts at its line's lowest round amount, below which only a limit on the retention leads. */
  private startsAtLowest({ layers }: Placed, { minAttachment = 0 }: DesignRules): boolean {
    return layers.some(
      ({ line, attachment }) => attachment === this.setting.lines[line].ends[0] && attachment > minAttachment,
    );
  }

  /** The least that a limit can be while the other rules stand. */
  leastLimit(bound: "maxVar" | "budget", costOfCapital: number, rules: DesignRules): number {
    const others = without(rules, bound);
    const leanest = this.leanest(costOfCapital, others);
    return (bound === "budget" ? leanest : this.leastVar(costOfCapital, others, leanest)).placed.figures[bound]();
  }

  private leastVar(costOfCapital: number, others: DesignRules, leanest: Found): Found {
    return this.remembered("valueAtRisk", costOfCapital, others, () => {
      const found = this.measuredBest("valueAtRisk", costOfCapital, others) ?? leanest;
      return found.placed.figures.maxVar() < leanest.placed.figures.maxVar() ? found : leanest;
    });
  }

  /** The programme with the least VaR under the other rules. It refuses a limit that is below that. */
  private safest(costOfCapital: number, rules: DesignRules, leanest: Found): Found {
    const others = without(rules, "maxVar");
    const safest = this.leastVar(costOfCapital, others, leanest);
    if (keeps(safest.placed.figures, rules, "maxVar")) return safest;
    const { figures } = safest.placed;
    const isHeld = boundsIn(others).length > 0;
    const remedies = [
      "Raise it to that",
      ...(this.startsAtLowest(safest.placed, rules)
        ? ["set a low max_retention, so that lower attachments are tried"]
        : []),
      ...(isHeld ? ["loosen the other rules"] : []),
      ...(rules.reinstatements ? [] : ["try unlimited reinstatements, which add no premium in a bad year"]),
    ];
    throw noAnswerAt(
      placeOfRule(rules, "maxVar"),
      `is ${brief(rules.maxVar as number)}, but the least VaR that can be had${isHeld ? " under the other rules" : ""} is ` +
        `${brief(roundedUp(figures.maxVar(), DIGITS))}, for a premium of ${brief(roundedUp(figures.budget(), DIGITS))}. ` +
        `${remedies.join(", or ")}.`,
    );
  }
}

function keyOfTerms({ reinstatements }: DesignRules): string {
  return reinstatements?.map(({ count, rate }) => `${count}@${rate}`).join() ?? "default";
}
