import { clamp } from "../../../numerics/elementary";
import { countAtMost } from "../../../numerics/sorted";
import { coverOf, type Cover } from "../cost/cover";
import { costOfOneLoss } from "../cost/one-loss";
import type { Penalty } from "../cost/penalty";
import type { Demand } from "../demand/demand";
import type { StackelbergMarket } from "../market";
import type { PooledDensity } from "../pooling/pooled-density";

/** The part of the objective that depends on one retention alone: the premium less the cost of own losses. */
export interface Margin {
  readonly value: number;
  /** The value's derivative in the retention. */
  readonly slope: number;
  readonly premium: number;
  readonly ownCost: number;
}

/** What is known of an insurer whatever the reinsurer's aversions. */
export interface AccountTerms {
  readonly demand: Demand;
  /** The geometric mean of the models of its own losses, if it has any. */
  readonly own?: { readonly rate: number; readonly density: PooledDensity };
}

/** The reinsurer's business with insurer k, apart from the systemic losses that it shares with the others. */
export class Account implements AccountTerms {
  readonly demand: Demand;
  readonly own: AccountTerms["own"];
  /** The highest retention that is searched. */
  readonly highestRetention: number;
  /** A search returns again and again to the same retentions. */
  private readonly margins = new Map<number, Margin>();

  constructor(
    readonly market: StackelbergMarket,
    readonly k: number,
    { demand, own }: AccountTerms,
    private readonly penalty: Penalty,
  ) {
    this.demand = demand;
    this.own = own;
    this.highestRetention = demand.grid[demand.grid.length - 1];
  }

  cover(retention: number): Cover {
    return coverOf(this.market, this.k, retention);
  }

  /** The width of the grid's interval at this retention: the distance over which the objective may change its shape. */
  spacing(retention: number): number {
    const { grid } = this.demand;
    const i = clamp(countAtMost(grid, retention), 1, grid.length - 1);
    return grid[i] - grid[i - 1];
  }

  margin(retention: number): Margin {
    let margin = this.margins.get(retention);
    if (margin) return margin;
    const { premium, slope } = this.demand.quote(retention);
    const cost = this.own && costOfOneLoss(this.own.density, [this.cover(retention)], this.penalty);
    const [ownCost, saving] = this.own && cost ? [this.own.rate * cost.value, this.own.rate * cost.savings[0]] : [0, 0];
    margin = { value: premium - ownCost, slope: slope + saving, premium, ownCost };
    this.margins.set(retention, margin);
    return margin;
  }
}
