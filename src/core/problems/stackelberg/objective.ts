import { BoundedCache } from "../../memo";
import { clamp } from "../../numerics/elementary";
import { countAtMost } from "../../numerics/sorted";
import type { Demand } from "./demand";
import { coverOf, type Cost, type Cover, type Exposure, type Penalty } from "./exposure";
import type { Game } from "./market";
import { costOfOneLoss } from "./one-loss";
import type { PooledDensity } from "./pooled";

/** The part of the objective that depends on one retention alone: the premium less the cost of own losses. */
export interface Margin {
  readonly value: number;
  readonly slope: number;
  readonly premium: number;
  readonly ownCost: number;
}

/** One insurer as the reinsurer sees it. */
export class Account {
  private readonly known = new BoundedCache<Margin>(300);

  /** @param own The geometric mean of the models of its own losses, if it has any. */
  constructor(
    readonly game: Game,
    readonly k: number,
    readonly demand: Demand,
    private readonly penalty: Penalty,
    readonly own?: { readonly rate: number; readonly density: PooledDensity },
  ) {}

  get top(): number {
    return this.demand.grid[this.demand.grid.length - 1];
  }

  cover(retention: number): Cover {
    return coverOf(this.game, this.k, retention);
  }

  /** The distance over which the objective may change its shape near this retention. */
  spacing(retention: number): number {
    const { grid } = this.demand;
    const i = clamp(countAtMost(grid, retention), 1, grid.length - 1);
    return grid[i] - grid[i - 1];
  }

  margin(retention: number): Margin {
    let margin = this.known.get(String(retention));
    if (margin) return margin;
    const { premium, slope } = this.demand.quote(retention);
    const cost = this.own && costOfOneLoss(this.own.density, [this.cover(retention)], this.penalty);
    const [ownCost, saving] = this.own && cost ? [this.own.rate * cost.value, this.own.rate * cost.savings[0]] : [0, 0];
    margin = { value: premium - ownCost, slope: slope + saving, premium, ownCost };
    this.known.set(String(retention), margin);
    return margin;
  }
}

/** The reinsurer's objective at one set of retentions. */
export interface Point {
  readonly retentions: readonly number[];
  readonly margins: readonly Margin[];
  readonly systemic: Cost;
  readonly value: number;
  /** Values nearer than this cannot be told apart. */
  readonly noise: number;
}

export const slopeAt = ({ margins, systemic }: Point, k: number): number => margins[k].slope + systemic.savings[k];

/** Premiums less the cost of every source of loss, as a function of the retentions. */
export class Objective {
  /** The work done so far, in evaluations. */
  evaluations = 0;

  constructor(
    readonly accounts: readonly Account[],
    readonly exposure: Exposure,
    readonly rate: number,
  ) {}

  /** The cost is a sum over a sample, so its slope moves in small steps. */
  get isRough(): boolean {
    return this.exposure.batches !== undefined;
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
    const cost = this.exposure.cost(this.covers(retentions));
    const systemic = { value: this.rate * cost.value, savings: margins.map((_, k) => this.rate * cost.savings[k]) };
    const value = margins.reduce((total, margin) => total + margin.value, -systemic.value);
    const size = margins.reduce((total, { premium, ownCost }) => total + premium + ownCost, systemic.value);
    return { retentions, margins, systemic, value, noise: 1e-11 * size };
  }

  moved(from: Point, k: number, retention: number): Point {
    return from.retentions[k] === retention ? from : this.at(from.retentions.with(k, retention), from);
  }
}
