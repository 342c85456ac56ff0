import type { YearOfPast } from "../core/buying/as-if";

/** A year of the past as a table or a sentence names it: 2021, "2021/22" or "2025 (6 months)". */
export function labelOfYear({ year, straddles, length }: YearOfPast): number | string {
  if (straddles) return `${year}/${String(year + 1).slice(-2)}`;
  const months = Math.max(0.1, Number((12 * length).toFixed(1)));
  return months >= 12 ? year : `${year} (${months} ${months === 1 ? "month" : "months"})`;
}
