import type { CountTrend } from "../core/fitting/count-trend";
import { shortPercent } from "./amounts";

/** A trend in the number of claims, as the start of a warning. */
export function trendInWords({ growth }: CountTrend): string {
  const pace = Math.abs(growth) < 1 ? `by about ${shortPercent(Math.abs(growth))} a year` : "steeply";
  return `The number of claims shows a trend: it ${growth > 0 ? "rises" : "falls"} ${pace}`;
}
