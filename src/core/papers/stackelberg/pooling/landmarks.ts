// The amounts at which a severity's density changes. A mixture or a spliced severity is made of several pieces.
import type { Loss } from "../../../losses/loss";
import { amountOf, rangeOf } from "../../../losses/piece";

/** For each piece of the severity, the amounts that have these shares of the piece above them. */
export function pieceQuantiles(loss: Loss, survivals: readonly number[]): number[] {
  return loss.parts().pieces.flatMap((piece) => {
    const { base, lo, hi } = piece;
    const [below, mass, above] = [base.cdf(lo), base.probability(lo, hi), base.survival(hi)];
    return survivals.map((share) => amountOf(piece, base.quantile(below + mass * (1 - share), above + mass * share)));
  });
}

/** The ends of the severity's pieces, where its density may jump. */
export const breakpointsOf = (loss: Loss): number[] => loss.parts().pieces.flatMap(rangeOf);
