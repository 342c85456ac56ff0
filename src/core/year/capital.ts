/** Capital is one of these less the mean. */
export const CAPITAL_MEASURES = ["var", "tvar"] as const;
export type CapitalMeasure = (typeof CAPITAL_MEASURES)[number];
