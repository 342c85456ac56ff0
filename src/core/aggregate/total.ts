import type { Loss, Tail } from "../losses/loss";

/** What is known exactly about a total of claims, and how to compute the rest. */
export interface Total {
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly variance: number;
  /** The third central moment. */
  skew(): number;
  /** ln E e^{tS} and its derivative, for t above 0; infinite where they do not exist. */
  cumulant(t: number): [number, number];
  /** @param tail The total's own tail. */
  distribution(tail: Tail, draft: boolean): { loss: Loss; reach: number };
  /** What one claim adds. */
  readonly claim: Loss;
}
