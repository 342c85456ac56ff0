// The reinsurer's objective as a function of the retentions: the premiums, less the cost of every source of loss.
// It is the expression that Kroell et al. differentiate in the proof of Proposition 4.3, less its value with no cover.
import { lazy } from "../../../memo";
import type { Cost, SystemicIntegral } from "../cost/cost";
import type { Cover } from "../cost/cover";
import type { Account, Margin } from "./account";

/** The error of a value, as a share of the premiums and costs that make it up. The integrals' panels are chosen for it. */
const RELATIVE_NOISE = 1e-11;

export interface Value {
  readonly value: number;
  /** Values nearer than this cannot be told apart. */
  readonly noise: number;
}

/** The objective at one set of retentions. */
export interface Point extends Value {
  readonly retentions: readonly number[];
  readonly margins: readonly Margin[];
  readonly systemic: Cost;
  /** The sum of all the premiums and costs. */
  readonly turnover: number;
}

/** The objective where one insurer's retention has been changed. */
export interface Trial extends Value {
  /** The derivative in that retention. */
  readonly slope: number;
  readonly systemicCost: number;
  /** The whole point, which may need another evaluation. */
  point(): Point;
}

/** The objective's derivative in insurer k's retention. */
export const slopeAt = ({ margins, systemic }: Point, k: number): number => margins[k].slope + systemic.savings[k];

function valueOf(margins: readonly Margin[], systemicCost: number): Value & { turnover: number } {
  const value = margins.reduce((total, margin) => total + margin.value, -systemicCost);
  const turnover = margins.reduce((total, { premium, ownCost }) => total + premium + ownCost, systemicCost);
  return { value, noise: RELATIVE_NOISE * turnover, turnover };
}

export class Objective {
  /** The work done so far. */
  evaluations = 0;

  /** @param rate The pooled rate of systemic events. */
  constructor(
    readonly accounts: readonly Account[],
    readonly integral: SystemicIntegral,
    readonly rate: number,
  ) {}

  /** The systemic cost is a sum over a sample, so its slope moves in small steps. */
  get isSampled(): boolean {
    return this.integral.batches !== undefined;
  }

  covers(retentions: readonly number[]): Cover[] {
    return this.accounts.map((account, k) => account.cover(retentions[k]));
  }

  /** @param near A point that shares most of the retentions. */
  at(retentions: readonly number[], near?: Point): Point {
    this.evaluations++;
    const margins = this.accounts.map((account, k) =>
      near?.retentions[k] === retentions[k] ? near.margins[k] : account.margin(retentions[k]),
    );
    const cost = this.integral.cost(this.covers(retentions));
    const systemic = { value: this.rate * cost.value, savings: margins.map((_, k) => this.rate * cost.savings[k]) };
    const { value, noise, turnover } = valueOf(margins, systemic.value);
    return { retentions, margins, systemic, value, noise, turnover };
  }

  moved(from: Point, k: number, retention: number): Point {
    return from.retentions[k] === retention ? from : this.at(from.retentions.with(k, retention), from);
  }

  /** The objective as a function of insurer k's retention, with the others held as they are at `from`. */
  along(from: Point, k: number): (retention: number) => Trial {
    const { accounts, integral, rate } = this;
    const shortCut = integral.costAlong?.(this.covers(from.retentions), k);
    return (retention) => {
      const point = lazy(() => this.moved(from, k, retention));
      if (!shortCut || retention === from.retentions[k]) {
        const { value, noise, systemic } = point();
        return { value, noise, slope: slopeAt(point(), k), systemicCost: systemic.value, point };
      }
      this.evaluations++;
      const [margin, cost] = [accounts[k].margin(retention), shortCut(accounts[k].cover(retention))];
      const systemicCost = rate * cost.value;
      const { value, noise } = valueOf(from.margins.with(k, margin), systemicCost);
      return { value, noise, slope: margin.slope + rate * cost.saving, systemicCost, point };
    };
  }
}
