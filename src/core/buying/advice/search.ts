// Finds the option of least cost by branch and bound, without computing the year's distribution under every option.
//
// An option's cost is the gross mean, plus its margin (premium less expected recoveries), plus the cost of the capital
// that its retained claims need. The margin is cheap to compute. The capital is not, but more cover never needs more
// of it, because a year's totals of rising functions of the same claims rise and fall together. So the capital under
// one option is a lower bound for every option that it contains, and most options are ruled out by that bound.
import { expectedRecoveries } from "../../arrivals/claims-model";
import { capitalOf, costWithCapital } from "../../year/capital";
import { fallsNoticeably, premiumOf, retainedUnder, type Decision, type Menu } from "./decision";

export class Search {
  private readonly margins = new Map<number, number>();
  private readonly capitals = new Map<number, number>();
  private readonly tvars = new Map<number, number>();

  /** @param isBarred Whether an option may not be chosen. It then counts as infinitely dear. */
  constructor(
    private readonly decision: Decision,
    private readonly menu: Menu,
    private readonly isBarred: (option: number) => boolean = () => false,
  ) {}

  /** A draft of the option's cost, less the gross mean, which all options share. */
  cost(option: number): number {
    if (!this.capitals.has(option)) {
      const retained = retainedUnder(this.decision, this.menu.options[option], true);
      this.capitals.set(option, capitalOf(retained.tvar(), retained.mean()));
      this.tvars.set(option, retained.tvar());
    }
    return costWithCapital(this.margin(option), this.capitals.get(option) as number, this.decision.costOfCapital);
  }

  /** Whether the option, premium included, lowers the draft of the TVaR noticeably. */
  isNoticeable(option: number): boolean {
    const [gross, net] = [0, option].map((each) => {
      this.cost(each);
      return (this.tvars.get(each) as number) + premiumOf(this.decision, this.menu.options[each]);
    });
    return fallsNoticeably(gross, net);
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
    const allowed = this.menu.options.flatMap((_, option) => (this.margin(option) < Infinity ? [option] : []));
    const dearestFirst = allowed.toSorted((a, b) => this.margin(b) - this.margin(a));
    for (const option of dearestFirst) if (this.leastCost(option) < least) least = Math.min(least, this.cost(option));
    return allowed.filter((option) => this.capitals.has(option)).sort((a, b) => this.cost(a) - this.cost(b));
  }

  private leastCost(option: number): number {
    let capital = 0;
    for (const [known, itsCapital] of this.capitals)
      if (itsCapital > capital && this.menu.contains(known, option)) capital = itsCapital;
    return costWithCapital(this.margin(option), capital, this.decision.costOfCapital);
  }

  private margin(option: number): number {
    if (!this.margins.has(option)) {
      const chosen = this.menu.options[option];
      const premium = this.isBarred(option) ? Infinity : premiumOf(this.decision, chosen);
      this.margins.set(option, premium - expectedRecoveries(this.decision, chosen.contract));
    }
    return this.margins.get(option) as number;
  }
}
