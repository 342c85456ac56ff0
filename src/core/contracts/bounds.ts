// Where a contract starts and stops paying, and how much it can pay, read from its straight pieces.
import { valueAt } from "../numerics/piecewise-linear";
import type { Contract } from "./contracts";

/** The amount above which a contract pays, which is infinite if it never does. */
export function attachmentOf(contract: Contract): number {
  return Math.max(0, contract.find(({ value, slope }) => value !== 0 || slope !== 0)?.lo ?? Infinity);
}

/** The amount above which a contract pays no more, which is infinite if it has no limit. */
export function topOf(contract: Contract): number {
  const last = contract[contract.length - 1];
  return last.slope > 0 ? Infinity : Math.max(0, last.lo);
}

/**
 * The most that a contract pays on one amount. Each piece is read at its start, where a layer's limit is held as it was
 * stated. At the end of the piece before, 0.2 xs 0.1 would have a limit of 0.20000000000000004.
 */
export function limitOf(contract: Contract): number {
  return Math.max(0, valueAt(contract, Infinity), ...contract.map(({ value }) => value));
}

/** The share that a contract takes of the smallest amounts, which is the share of any quota share in it. */
export function proportionalShare(contract: Contract): number {
  return contract[0].slope;
}

/** The share that a contract takes, on average, of the amounts from its attachment to its top. */
export function shareBetweenBounds(contract: Contract): number {
  const width = topOf(contract) - attachmentOf(contract);
  if (width === Infinity) return contract[contract.length - 1].slope;
  return width > 0 ? Number((limitOf(contract) / width).toPrecision(12)) : 1;
}
