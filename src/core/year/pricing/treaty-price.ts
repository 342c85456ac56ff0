// One treaty's premium and expected payments, from the distribution of the year's total to its cover.
import { limitOf } from "../../contracts/bounds";
import { layer } from "../../contracts/contracts";
import { premium as premiumByPrinciple, type PricingTerms } from "../../contracts/premium";
import { lazy } from "../../memo";
import { compose, valueAt, type PiecewiseLinear } from "../../numerics/piecewise-linear";
import { findRoot } from "../../numerics/roots";
import { noAnswerAt, within, type Refusal } from "../../refusal";
import {
  cashFlows,
  isStraight,
  lastSlope,
  lossToTreaty,
  recoveriesOf,
  reinstatementFactor,
  thresholdsOf,
  times,
  type CashFlows,
} from "../../treaties/cash-flows";
import type { Placement } from "../../treaties/structure";
import { annualLimit, placeOfTerm, type Swing, type Treaty } from "../../treaties/treaty";
import type { CoverTotal } from "./cover-total";
import type { Market } from "./on-curve";

/** A figure of the year, from the total to a cover and the total that counts towards its `annualTerms`. @internal */
export type JointFigure = (total: number, counted: number) => number;

/** A treaty's figures, each computed when it is asked for. Amounts are at its share. One that does not exist is refused. */
export class TreatyPrice {
  /** The payments for 100% of the treaty. @internal */
  readonly flows: () => CashFlows;
  private readonly means = new Map<keyof CashFlows, number>();

  /**
   * @param meanOfTotal The mean of the total to the cover, where that is known without its distribution.
   * @param jointMean For a row with `annualTerms`, the mean of an amount of money that depends on both of its totals.
   * @internal
   */
  constructor(
    /** The treaty in its place in the programme. @internal */
    readonly row: Placement,
    /** The distribution of the year's total to its cover. @internal */
    readonly total: () => CoverTotal,
    private readonly meanOfTotal: () => number | undefined,
    private readonly terms: PricingTerms,
    /** The treaty's slices, and the price curve that applies to them. @internal */
    readonly market: Market,
    private readonly jointMean: (figure: JointFigure) => number,
  ) {
    this.flows = lazy(() => cashFlows(row.treaty, row.quote ?? this.technicalPremium()));
  }

  /** The recoveries for 100%. Only a corridor makes them depend on the premium. @internal */
  readonly recoveries = lazy(() =>
    this.row.treaty.corridor ? this.flows().recoveries : lossToTreaty(this.row.treaty),
  );

  /** For a row with `annualTerms`, the reinstatement premiums that `flows` lacks, from the total that counts. @internal */
  readonly reinstatingApart = lazy(() =>
    times(valueAt(this.flows().premium, 0), reinstatementFactor(this.row.annualTerms ?? this.row.treaty)),
  );

  /** The expected reinstatement premiums for each unit of premium. */
  private readonly meanReinstating = lazy(() => {
    const { annualTerms, treaty } = this.row;
    const factor = reinstatementFactor(annualTerms ?? treaty);
    if (!annualTerms || (isStraight(factor) && factor[0].slope === 0)) return this.meanOf(factor);
    return this.meanOfCounted(annualTerms, (counted) => valueAt(factor, counted));
  });

  /** The mean of one payment. */
  expected(flow: Exclude<keyof CashFlows, "cost">): number {
    if (this.row.share === 0) return 0;
    if (flow === "reinstatementPremium" && this.row.annualTerms)
      return this.expected("premium") * this.meanReinstating();
    let mean = this.means.get(flow);
    if (mean === undefined) {
      mean = Math.max(0, this.meanOf(flow === "recoveries" ? this.recoveries() : this.flows()[flow]));
      this.means.set(flow, mean);
    }
    return this.row.share * mean;
  }

  /** The reinsurer's expected profit, which is what the treaty adds to the cedant's mean cost. */
  margin(): number {
    const received = this.expected("premium") + this.expected("reinstatementPremium");
    const paid = this.expected("commission") + this.expected("recoveries");
    // A net premium leaves exactly nothing, not a rounding error.
    return Math.abs(received - paid) < 1e-12 * paid ? 0 : received - paid;
  }

  /** The standard deviation of the year's recoveries. */
  sd(): number {
    return this.row.share && this.row.share * Math.sqrt(this.varianceOf(this.recoveries()));
  }

  /** The standard error of the expected recoveries. */
  error(): number {
    this.expected("recoveries");
    const isExact = this.row.share === 0 || (isStraight(this.recoveries()) && this.meanOfTotal() !== undefined);
    return isExact ? 0 : this.row.share * this.total().error(this.recoveries());
  }

  /** The premium over the cover's limit, or undefined if it has none. */
  rateOnLine(): number | undefined {
    const limit = limitOf(this.row.stated.cover);
    return limit > 0 && limit < Infinity ? this.meanOf(this.flows().premium) / limit : undefined;
  }

  /** The probability that the treaty pays anything in the year. */
  attachProbability(): number {
    return this.chanceAbove(thresholdsOf(this.row.treaty).attach);
  }

  /** The probability that the year's cover is used up. */
  exhaustProbability(): number {
    const { annualTerms, treaty } = this.row;
    const { exhaust } = thresholdsOf(annualTerms ?? treaty);
    if (!annualTerms || exhaust === Infinity) return this.chanceAbove(exhaust);
    return Math.min(
      1,
      this.meanOfCounted(annualTerms, (counted) => Number(counted > exhaust)),
    );
  }

  /** The reinsurer's expected deficit over the premium, or undefined if there is no premium. */
  expectedDeficit(): number | undefined {
    const { cost, premium } = this.flows();
    const received = this.meanOf(premium);
    if (!(received > 0)) return undefined;
    const deficit =
      this.row.annualTerms && this.meanReinstating() > 0
        ? this.jointMean((total, counted) =>
            Math.max(0, -valueAt(cost, total) - valueAt(this.reinstatingApart(), counted)),
          )
        : this.meanOf(compose(layer(0), times(-1, cost)));
    return Math.max(0, deficit) / received;
  }

  /** The mean of a ratio. A simulation judges its error in money, so it is given that many limits. */
  private meanOfCounted(annualTerms: Treaty, ratio: (counted: number) => number): number {
    const size = Math.min(limitOf(annualTerms.cover), annualLimit(annualTerms)) || 1;
    return (
      Math.max(
        0,
        this.jointMean((_, counted) => size * ratio(counted)),
      ) / size
    );
  }

  private chanceAbove(amount: number): number {
    return amount === Infinity ? 0 : this.total().survival(amount);
  }

  private meanOf(f: PiecewiseLinear): number {
    if (isStraight(f) && f[0].slope === 0) return valueAt(f, 0);
    const known = isStraight(f) ? this.meanOfTotal() : undefined;
    const mean = known === undefined ? this.total().mean(f) : valueAt(f, 0) + f[0].slope * known;
    if (Number.isFinite(mean)) return mean;
    throw this.lacks("mean");
  }

  private varianceOf(f: PiecewiseLinear): number {
    const variance = this.total().variance(f);
    if (Number.isFinite(variance)) return variance;
    throw this.lacks("variance");
  }

  private lacks(moment: string): Refusal {
    return noAnswerAt(
      placeOfTerm(this.row.treaty, "cover"),
      `has no limit, and the ${moment} of the losses that it covers is infinite. ` +
        "Give it a limit or an aal, or cap the severity with truncated(…).",
    );
  }

  /** The premium that, with the expected reinstatement premiums, equals the principle's price for the recoveries. */
  private technicalPremium(): number | Swing {
    const { treaty } = this.row;
    const reinstating = 1 + this.meanReinstating();
    const fair = (premium: number): number => this.priceOf(recoveriesOf(treaty, premium)) / reinstating;
    const most = fair(0);
    // A corridor moves with the premium, and can only lower the price.
    if (!treaty.corridor || most === 0) return most;
    const excess = (premium: number): number => premium - fair(premium);
    const [least, top] = [1e-9 * most, most * (1 + 1e-6)];
    return excess(least) >= 0 ? 0 : findRoot(excess, least, top, undefined, undefined, 1e-10);
  }

  private priceOf(recoveries: PiecewiseLinear): number {
    const { principle, loading } = this.terms;
    const mean = Math.max(0, this.meanOf(recoveries));
    const multiple = mean > 0 ? this.market.multiple() : undefined;
    if (multiple !== undefined) return multiple * mean;
    if (principle === "net" || loading === 0 || mean === 0) return mean;
    if (principle === "expected") return mean * (1 + loading);
    if (principle === "variance") return mean + loading * this.varianceOf(recoveries);
    if (principle === "sd") return mean + loading * Math.sqrt(this.varianceOf(recoveries));
    const place = placeOfTerm(this.row.treaty, "cover");
    if (
      (principle === "exponential" || principle === "esscher") &&
      lastSlope(recoveries) > 0 &&
      !this.total().hasTrueTail
    ) {
      throw noAnswerAt(
        place,
        `has no annual limit, so the ${principle} principle cannot price it across several losses. ` +
          "Give it a premium or an aal, or use another principle.",
      );
    }
    return within(
      () => ({ place, text: `${place.name} has no premium` }),
      () => premiumByPrinciple(this.total().law(recoveries), principle, loading),
    );
  }
}
