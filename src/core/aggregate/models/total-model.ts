import type { Loss } from "../../losses/loss";
import type { Accuracy, Purpose } from "../accuracy";
import type { Lattice, ScaledSpectrum } from "../lattice";

/** What formulas give exactly about a total of claims, and the transform from which the rest is computed. */
export interface TotalModel {
  /** What one claim adds, which may be 0. */
  readonly claim: Loss;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly variance: number;
  /** The order from which the total's moments are infinite. */
  readonly tailIndex: number;
  /** Whether the number of claims alone can make an exponential moment infinite. */
  readonly isOverdispersed: boolean;
  thirdCentralMoment(): number;
  /** ln E e^{tS} and its derivative, for t above 0; infinite where they do not exist. */
  cumulant(t: number): [number, number];
  transform(purpose: Purpose): Transform;
}

/** The years in which the total is above 0. Here a claim is one that adds something. */
interface CommonTransform {
  readonly purpose: Purpose;
  readonly accuracy: Accuracy;
  /** What one claim adds. */
  readonly claim: Loss;
  readonly expectedClaims: number;
  /** The variance of the number of claims over its mean, less 1. */
  readonly dispersion: number;
  /** ln P(S = 0) */
  readonly logChanceOfNone: number;
  /** E[Sᵏ; S > 0] for k from 0 to 3. They share the transform's own error, so that they can be subtracted from it. */
  moments(): number[];
  /** The tilted transform of the years that have claims, none of them above `cutoff`. */
  spectrum(lattice: Lattice, cutoff: number): ScaledSpectrum;
}

/** The number of claims does not depend on their sizes. Only then can a far tail be resolved. */
export interface IndependentTransform extends CommonTransform {
  readonly count: CountLaw;
}

/** Large claims bring further claims, so there is no count to compound. */
export interface DependentTransform extends CommonTransform {
  readonly count?: undefined;
  /** Entry n is the probability that the year has exactly n claims, and that each adds `amount`. */
  chancesOfOnly(amount: number): Float64Array;
}

export type Transform = IndependentTransform | DependentTransform;

/**
 * A number of claims N, by its probability generating function E zᴺ. Near z = 1 a double holds u = z − 1 more exactly,
 * and near z = 0 it holds z more exactly, so both are passed.
 */
export interface CountLaw {
  readonly mean: number;
  /** variance / mean − 1 */
  readonly dispersion: number;
  /** The most claims that there can be. */
  readonly most: number;
  /** ln E zᴺ and its derivatives up to `order`, which is at most 3. It is not finite where it does not exist. */
  logGenerating(u: number, z: number, order: number): number[];
  /**
   * Writes the real and imaginary parts of ln E (z + i·im)ᴺ to `out`.
   * @param negligible Any real part below this is as good as another.
   */
  complexLogGenerating(u: number, z: number, im: number, negligible: number, out: Float64Array): void;
  /** ln P(N = n) from n = 0, for as far as it is known. */
  logProbabilities(): Iterable<number>;
}
