// Bernis, Di Girolami and Scotti (2025), Theorem 2, extended to a lift of constant + linear·z.
import { requireCountVariance } from "../../arrivals/claim-moments";
import { layer, threePiece, type Contract } from "../../contracts/contracts";
import { rawMoments } from "../../contracts/moments";
import { throughKnots } from "../../numerics/piecewise-linear";
import { check, POSITIVE } from "../../domains";
import { meanExcess } from "../../losses/far-tail";
import { solveIncreasing } from "../../numerics/roots";
import { notConverged } from "../../refusal";
import type { Market } from "./market";
import { solveByNewton } from "./newton";

/** The best contract for clustered claims. It cedes nothing of a claim below a, and all of one above b. */
export interface ThreePiece {
  /** a, the size of claim at which cover starts. */
  readonly attachment: number;
  /** b, the size from which a claim is ceded whole. It is infinite where the contract is a plain excess of loss. */
  readonly fullCover: number;
  /** The amount ceded for each further unit of a claim between a and b. */
  readonly slope: number;
  /** The contract itself, for use with the other solvers. */
  readonly contract: Contract;
  /** What kind of optimum it is, in words. */
  readonly status: string;
}

/** loading / 2γ: the best retention for Poisson arrivals, and the scale of it for all others. */
function poissonRetention(market: Market, riskAversion: number): number {
  requireCountVariance(market, market.severity);
  const amount = market.loading / (2 * check("riskAversion", riskAversion, POSITIVE));
  if (amount === Infinity) throw notConverged("The retention");
  return amount;
}

/**
 * The insurer keeps g(z) = min(z, (C − s·z)₊), so a = C / (1 + s) and b = C / s, where
 *
 *     C = loading/2γ − (clustering·E g + feedback·E Zg / 2) / M        s = feedback·E g / 2M.
 *
 * The criterion is concave, so any solution of the two is the global optimum. Where Newton's method does not find it,
 * the first has one root a for each s, and the second is then bracketed.
 */
export function optimalThreePiece(market: Market, riskAversion: number): ThreePiece {
  const { severity, count } = market;
  const ceiling = poissonRetention(market, riskAversion);
  if (ceiling === 0) return threePieceOf(market, 0, 0);
  const [clustering, feedback] = [market.clustering / count, market.feedback / (2 * count)];

  const quick = feedback > 0 ? solveByNewton(severity, ceiling, clustering, feedback) : undefined;
  if (quick) return threePieceOf(market, quick.attachment, quick.fall);

  let attachment = Math.min(ceiling, Math.abs(severity.mean));
  /** Solves the first equation from the last attachment found, and returns E g. */
  const keptMeanAt = (fall: number): number => {
    const keptAt = (a: number): ReturnType<typeof rawMoments> => {
      const b = fall > 0 ? a + a / fall : Infinity;
      return rawMoments(
        severity,
        throughKnots(
          [
            [a, a, -fall],
            [b, 0, 0],
          ],
          1,
        ),
      );
    };
    const excess = (a: number): number => {
      const kept = keptAt(a);
      return a * (1 + fall) + clustering * kept.mean + (feedback > 0 ? feedback * kept.cross : 0) - ceiling;
    };
    attachment = solveIncreasing(excess, { from: attachment, step: (attachment || ceiling) / 4, least: 0 });
    return keptAt(attachment).mean;
  };

  const most = feedback * keptMeanAt(0);
  if (!(most > 0)) return threePieceOf(market, attachment, 0);
  const fall = solveIncreasing((s) => s - feedback * keptMeanAt(s), { from: most, step: most / 2, least: 0 });
  keptMeanAt(fall);
  return threePieceOf(market, attachment, fall);
}

/** The contract whose retained loss rises to `attachment` and then drops by `fall` for each unit of claim. */
export function threePieceOf({ severity }: Market, attachment: number, fall: number): ThreePiece {
  if (attachment === 0) {
    return { attachment, fullCover: 0, slope: 1, contract: layer(0), status: "full cover is best" };
  }
  const fullCover = attachment + attachment / fall;
  const status =
    attachment >= severity.max
      ? "no cover is worth its price: the attachment is above the largest claim"
      : fullCover === Infinity
        ? "interior optimum: a plain excess of loss"
        : "interior optimum";
  return { attachment, fullCover, slope: 1 + fall, contract: threePiece(attachment, fullCover), status };
}

/**
 * The retention d of the best plain excess of loss. The criterion's slope in d, divided by P(Z > d), falls
 * throughout, so it changes sign once, perhaps by a jump at an atom.
 */
export function bestExcessOfLoss(market: Market, riskAversion: number): number {
  const { severity, count, clustering, feedback } = market;
  const ceiling = poissonRetention(market, riskAversion);
  const excess = (d: number): number => {
    const kept = rawMoments(severity, throughKnots([[d, d, 0]], 1));
    const sizeEffect = feedback > 0 ? (feedback * (kept.cross + kept.mean * (d + meanExcess(severity, d)))) / 2 : 0;
    return d + (clustering * kept.mean + sizeEffect) / count - ceiling;
  };
  return ceiling === 0
    ? 0
    : solveIncreasing(excess, { from: 0, step: Math.min(ceiling, Math.abs(severity.mean)) || ceiling, least: 0 });
}
