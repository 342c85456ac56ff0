import { check, checkAbove, FRACTION, LIMIT, NON_NEGATIVE, POSITIVE_FRACTION } from "../domains";
import { badInput, brief } from "../refusal";
import {
  add,
  along,
  compose,
  remainder,
  straightLine,
  throughKnots,
  type PiecewiseLinear,
} from "../numerics/piecewise-linear";

/** The amount ceded as a function of the gross loss. Only a quota share cedes anything of a negative amount. */
export type Contract = PiecewiseLinear;

/** Far above any real programme; chained contracts can double their segments at every link. */
const MOST_SEGMENTS = 1000;

export function quota(share: number): Contract {
  return straightLine(0, check("share", share, FRACTION));
}

/** `share` of `limit` in excess of `attachment`. A share of 0 is refused, since it may be an empty cell. */
export function layer(attachment: number, limit = Infinity, share = 1): Contract {
  check("attachment", attachment, NON_NEGATIVE);
  check("limit", limit, LIMIT);
  check("share", share, POSITIVE_FRACTION);
  return throughKnots([
    [attachment, 0, share],
    [attachment + limit, share * limit, 0],
  ]);
}

/** share·(x − point)₊ (Schicht 2003, Definition 17, with share = 1 − r). */
export function changeLoss(point: number, share: number): Contract {
  return throughKnots([[check("point", point, NON_NEGATIVE), 0, check("share", share, FRACTION)]]);
}

/** Nothing up to `attachment`, the whole claim from `fullCover`, and a straight line between (Bernis et al., Corollary 3). */
export function threePiece(attachment: number, fullCover: number): Contract {
  checkAbove("full_cover", fullCover, "attachment", check("attachment", attachment, NON_NEGATIVE));
  return throughKnots([
    [attachment, 0, fullCover === Infinity ? 1 : fullCover / (fullCover - attachment)],
    [fullCover, fullCover, 1],
  ]);
}

/** The whole of a claim that exceeds `threshold`. */
export function franchise(threshold: number): Contract {
  return throughKnots([[check("threshold", threshold, NON_NEGATIVE), threshold, 1]]);
}

/** Each contract applies to the gross loss. Together they may not pay more than it. */
export function tower(contracts: readonly Contract[]): Contract {
  const total = sumOf(contracts);
  const overpaid = overpaymentOf(total);
  if (!overpaid) return total;
  const where = `${overpaid.isLowerBound ? "large claims above" : "a claim of"} ${brief(overpaid.claim)}`;
  throw badInput(`The tower pays more than the loss on ${where}. Remove the overlap, or use chain(…).`);
}

/** Whether the contracts can form a tower, which never pays more than the loss. */
export function canStack(contracts: readonly Contract[]): boolean {
  return overpaymentOf(sumOf(contracts)) === undefined;
}

function sumOf(contracts: readonly Contract[]): Contract {
  return contracts.reduce((sum, contract) => bounded(add(sum, contract)), quota(0));
}

/** A claim on which a contract pays more than the loss, or an amount above which it does so on large claims. */
function overpaymentOf(contract: Contract): { claim: number; isLowerBound: boolean } | undefined {
  for (const segment of contract) {
    const { lo, hi, anchor, slope } = segment;
    const claim = [lo, hi].find((x) => x > 0 && x < Infinity && along(segment, x) > x * (1 + 1e-12));
    if (claim !== undefined) return { claim, isLowerBound: false };
    if (hi === Infinity && slope > 1) return { claim: anchor, isLowerBound: true };
  }
  return undefined;
}

/** Each contract applies to what the ones before it leave. */
export function chain(contracts: readonly Contract[]): Contract {
  return contracts.reduce((sum, contract) => bounded(add(sum, compose(contract, retention(sum)))), quota(0));
}

/** The amount retained as a function of the gross loss. */
export const retention: (contract: Contract) => PiecewiseLinear = remainder;

function bounded(contract: Contract): Contract {
  if (contract.length <= MOST_SEGMENTS) return contract;
  throw badInput(`The contract has more than ${MOST_SEGMENTS} straight pieces. Simplify it.`);
}

/** The same contract with every amount in it multiplied by `factor`. */
export function stretched(contract: Contract, factor: number): Contract {
  return contract.map(({ lo, hi, anchor, value, slope }) => ({
    lo: lo * factor,
    hi: hi * factor,
    anchor: anchor * factor,
    value: value * factor,
    slope,
  }));
}
