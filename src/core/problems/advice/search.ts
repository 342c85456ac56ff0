// Finds the option of least cost by branch and bound, without computing the year's distribution under every option.
//
// An option's cost is the gross mean, plus its margin (premium less expected recoveries), plus the cost of the capital
// that its retained claims need. The margin is cheap to compute. The capital is not, but more cover never needs more
// of it, because a year's totals of rising functions of the same claims rise and fall together. So the capital under
// one option is a lower bound for every option that it contains, and most options are ruled out by that bound.
import { expectedRecoveries, premiumOf, retainedUnder, type Decision, type Menu } from "./decision";

export class Search {
  private readonly margins = new Map<number, number>();
  private readonly capitals = new Map<number, number>();

  constructor(
    private readonly decision: Decision,
    private readonly menu: Menu,
  ) {}

  /** A draft of the option's cost, less the gross mean, which all options share. */
  cost(option: number): number {
    if (!this.capitals.has(option)) {
      const retained = retainedUnder(this.decision, this.menu.options[option], true);
      this.capitals.set(option, retained.tvar() - retained.mean());
    }
    return this.margin(option) + this.decision.costOfCapital * (this.capitals.get(option) as number);
  }

  /** An option that neither its neighbours nor no cover can beat, reached from `start` by steps that lower the cost. */
  bestNear(start: number): number {
    const cost = this.cost(start);
    const steps = [...this.menu.neighbours(start), 0];
    const better = steps.find((next) => this.leastCost(next) < cost && this.cost(next) < cost);
    return better === undefined ? start : this.bestNear(better);
  }

  /** The options whose cost was drafted, best first. The best of the whole menu is among them. */
  ranked(start: number): number[] {
    let least = this.cost(this.bestNear(start));
    const dearestFirst = this.menu.options.map((_, i) => i).sort((a, b) => this.margin(b) - this.margin(a));
    for (const option of dearestFirst) if (this.leastCost(option) < least) least = Math.min(least, this.cost(option));
    return [...this.capitals.keys()].sort((a, b) => this.cost(a) - this.cost(b));
  }

  private leastCost(option: number): number {
    let capital = 0;
    for (const [known, itsCapital] of this.capitals)
      if (itsCapital > capital && this.menu.contains(known, option)) capital = itsCapital;
    return this.margin(option) + this.decision.costOfCapital * capital;
  }

  private margin(option: number): number {
    if (!this.margins.has(option)) {
      const chosen = this.menu.options[option];
      this.margins.set(option, premiumOf(this.decision, chosen) - expectedRecoveries(this.decision, chosen.contract));
    }
    return this.margins.get(option) as number;
  }
}
