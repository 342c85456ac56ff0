import { expm1Ratio } from "../../../numerics/elementary";

/**
 * What paying R for one event costs the reinsurer under its worst-case model:
 *
 *     φ(R) = (e^{εu} − 1) / ε,   where u = (e^{mR} − 1) / m,
 *
 * with the limits at ε = 0 and m = 0. It is what is left of the reinsurer's objective once the worst model has been
 * substituted (Kroell et al., the proof of Proposition 4.3, and section 6 for m > 0).
 */
export class Penalty {
  /**
   * @param ambiguity ε
   * @param riskAversion m
   */
  constructor(
    readonly ambiguity: number,
    readonly riskAversion: number,
  ) {}

  /** With both aversions φ is a double exponential. With one, it is (e^{tR} − 1) / t for that aversion t. */
  get hasBothAversions(): boolean {
    return this.ambiguity > 0 && this.riskAversion > 0;
  }

  /** u */
  disutility(paid: number): number {
    return this.riskAversion === 0 ? paid : paid * expm1Ratio(this.riskAversion * paid);
  }

  /** φ, from u. */
  costOf(disutility: number): number {
    return disutility * expm1Ratio(this.ambiguity * disutility);
  }

  /** φ′, from u and φ. */
  slopeOf(disutility: number, cost: number): number {
    return (1 + this.riskAversion * disutility) * (1 + this.ambiguity * cost);
  }

  /** εu, the logarithm of the factor by which the reinsurer's model raises the rate of such an event. */
  logDistortion(paid: number): number {
    return this.ambiguity && this.ambiguity * paid * expm1Ratio(this.riskAversion * paid);
  }

  /** ln φ′ */
  logSlope(paid: number): number {
    return this.logDistortion(paid) + (this.riskAversion && this.riskAversion * paid);
  }

  /** φ / φ′, which cannot overflow. With `logSlope` it gives φ times a weight where φ alone would overflow. */
  costOverSlope(paid: number): number {
    return paid * expm1Ratio(-this.riskAversion * paid) * expm1Ratio(-this.logDistortion(paid));
  }
}
