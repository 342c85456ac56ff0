import { compound } from "../../aggregate/compound";
import { retention } from "../../contracts/contracts";
import type { Advice } from "./advise";
import type { Outcome } from "./decision";

const RETURN_PERIODS = [2, 5, 10, 20, 50, 100, 200, 500, 1000];

/** The year's cost that is passed once in each return period, with no cover and with the advised one and its premium. */
export function costByReturnPeriod({
  decision,
  best,
  gross,
}: Advice): { period: number; gross: number; net: number }[] {
  const [withNone, withCover] = [gross, best].map(({ contract, premium }: Outcome) => {
    const total = compound(decision.arrivals, decision.severity, 1, { part: retention(contract) });
    return RETURN_PERIODS.map((period) => premium + total.quantile(1 - 1 / period, 1 / period));
  });
  return RETURN_PERIODS.map((period, i) => ({ period, gross: withNone[i], net: withCover[i] }));
}
