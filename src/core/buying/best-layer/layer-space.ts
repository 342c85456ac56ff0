import { claimMoments } from "../../arrivals/claim-moments";
import { DiscreteLoss, collectAtoms } from "../../losses/discrete";
import type { Loss } from "../../losses/loss";
import { emitSummary } from "../../losses/points";
import { clamp } from "../../numerics/elementary";
import { distinctAscending } from "../../numerics/sorted";
import type { Portfolio } from "../../year/portfolio";

/** Half of the marks are at falling probabilities, and half at rising amounts. */
const MARKS = 18;
/** The last mark is a claim this many times rarer than the level, and at least as rare as the share. */
const RARER_THAN_LEVEL = 1000;
const COMMONEST_TOP = 0.01;
/** The first mark above 0 is half this quantile of the claims, which is kept within these shares of the last mark. */
const LOW_QUANTILE = 0.2;
const [LEAST_BOTTOM, MOST_BOTTOM] = [1e-9, 0.25];
/** Marks closer together than this ratio are one. */
const DISTINCT_RATIO = 1.02;

/** A list of more amounts than this is cut down for a search. */
const LONG_LIST = 600;
/** A run of claims that becomes two points holds at most these shares of the list, and of the claims above it. */
const RUN_OF_LIST = 1 / 64;
const RUN_OF_LARGER = 1 / 24;

/** Amounts by a coordinate from 0 to `last`, in which equal steps matter about equally. At `last` it is infinite. */
export interface AmountScale {
  readonly last: number;
  amountAt(coordinate: number): number;
}

/**
 * The whole coordinates are marks, from 0 to a very rare claim. They are spaced both by probability and by amount, so
 * that neither a heavy tail nor a gap in a table is crossed in one step.
 */
export function amountScale({ arrivals, severity, level }: Portfolio): AmountScale {
  const rarest = Math.min(COMMONEST_TOP, (1 - level) / claimMoments(arrivals, severity, 1).count / RARER_THAN_LEVEL);
  const top = severity.quantile(1 - rarest, rarest);
  const low = severity.quantile(severity.cdf(0) + LOW_QUANTILE * severity.survival(0));
  const bottom = clamp(low, LEAST_BOTTOM * top, MOST_BOTTOM * top);
  const half = Array.from({ length: MARKS / 2 }, (_, i) => (i + 1) / (MARKS / 2));
  const all = distinctAscending([
    bottom / 2,
    bottom,
    ...half.flatMap((t) => [bottom * (top / bottom) ** t, severity.quantile(1 - rarest ** (t * t), rarest ** (t * t))]),
  ]);
  const marks = [0];
  for (const amount of all) if (amount > DISTINCT_RATIO * marks[marks.length - 1]) marks.push(amount);
  marks[marks.length - 1] = top;
  const last = marks.length;
  return {
    last,
    amountAt(coordinate) {
      const position = clamp(coordinate, 0, last);
      const index = Math.floor(position);
      if (index >= last - 1) return top / (last - position);
      return marks[index] + (position - index) * (marks[index + 1] - marks[index]);
    },
  };
}

/** A long claims list, cut down for a search: its largest claims as they are, and two points for each run of the rest. */
export function abridged(severity: Loss): Loss {
  const { atoms, pieces } = severity.parts();
  const { length } = atoms.amounts;
  if (pieces.length > 0 || length <= LONG_LIST) return severity;
  const edges = [];
  for (
    let beyond = 0;
    beyond < length;
    beyond += Math.ceil(Math.min(RUN_OF_LIST * length, RUN_OF_LARGER * (beyond + 1)))
  )
    edges.push(atoms.amounts[length - 1 - beyond]);
  const [amounts, weights]: number[][] = [[], []];
  emitSummary(severity, [-Infinity, ...edges.reverse()], (amount, weight) => {
    amounts.push(Math.max(0, amount));
    weights.push(weight);
  });
  const summary = collectAtoms(amounts, weights);
  return new DiscreteLoss(summary.amounts, summary.probabilities);
}
