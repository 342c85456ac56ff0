// A market's price of cover, as a rate on line for each loss on line.

/** A thin slice of cover that ℓ claims a year pass through has the rate on line (1 + loading) ℓ + margin × ℓ^power. */
export interface PriceCurve {
  /** The part of the price that is in proportion to the expected loss, such as 0.1 for brokerage and expenses. */
  readonly loading: number;
  /** The rest of the rate on line, for a slice that one claim a year passes through. */
  readonly margin: number;
  /** From 0 to 1. The lower it is, the dearer remote cover is against its expected loss. */
  readonly power: number;
}

/** The rate on line of a thin slice of cover with this loss on line. */
export function rateOnCurve({ loading, margin, power }: PriceCurve, lossOnLine: number): number {
  if (lossOnLine <= 0) return 0;
  return (1 + loading) * lossOnLine + margin * lossOnLine ** power;
}
