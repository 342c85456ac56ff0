import { claimMoments } from "../../arrivals/claim-moments";
import { DiscreteLoss, collectAtoms } from "../../losses/discrete";
import type { Loss } from "../../losses/loss";
import { emitSummary } from "../../losses/points";
import { clamp } from "../../numerics/elementary";
import { distinctAscending } from "../../numerics/sorted";
import type { Portfolio } from "./portfolio";

const MARKS = 18;

/** Amounts by a coordinate from 0 to `last`, in which equal steps matter about equally. `last` is no limit at all. */
export interface AmountScale {
  readonly last: number;
  amountAt(coordinate: number): number;
}

/**
 * Marks run from 0 to a claim a thousand times rarer than the level: half of them at falling probabilities, and
 * half at rising amounts, so that neither a heavy tail nor a gap in a table is crossed in one step.
 */
export function amountScale({ arrivals, severity, level }: Portfolio): AmountScale {
  const rarest = Math.min(0.01, (1 - level) / claimMoments(arrivals, severity, 1).count / 1000);
  const top = severity.quantile(1 - rarest, rarest);
  const bottom = Math.min(
    top / 4,
    Math.max(top * 1e-9, severity.quantile(severity.cdf(0) + 0.2 * severity.survival(0))),
  );
  const half = Array.from({ length: MARKS / 2 }, (_, i) => (i + 1) / (MARKS / 2));
  const all = distinctAscending([
    bottom / 2,
    bottom,
    ...half.flatMap((t) => [bottom * (top / bottom) ** t, severity.quantile(1 - rarest ** (t * t), rarest ** (t * t))]),
  ]);
  const marks = [0];
  for (const amount of all) if (amount > 1.02 * marks[marks.length - 1]) marks.push(amount);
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
  if (pieces.length > 0 || length <= 600) return severity;
  const edges = [];
  for (let beyond = 0; beyond < length; beyond += Math.ceil(Math.min(length / 64, (beyond + 1) / 24)))
    edges.push(atoms.amounts[length - 1 - beyond]);
  const [amounts, weights]: number[][] = [[], []];
  emitSummary(severity, [-Infinity, ...edges.reverse()], (amount, weight) => {
    amounts.push(Math.max(0, amount));
    weights.push(weight);
  });
  const summary = collectAtoms(amounts, weights);
  return new DiscreteLoss(summary.amounts, summary.probabilities);
}
