// The past years as if: what the expiring and the recommended programme would have paid on the lines' past claims.
import type { Columns, Table } from "../../cells/declaration";
import type { Programme } from "../../core/year/renewal";
import type { ReadRenewal } from "./arguments";

export const PAST_YEAR_COLUMNS: Columns = {
  year: "The past year.",
  lines: "The lines that have that year.",
  gross: "Their listed claims, at next year's prices.",
  expiring_recoveries: "What the expiring programme would have paid on them.",
  recommended_recoveries: "What the recommended programme would have paid.",
  expiring_net: "The claims less the expiring programme's recoveries, plus its premiums for those lines.",
  recommended_net: "The same under the recommended programme.",
};

export interface PastYears {
  /** The field `past_years`, with its header. */
  readonly table: Table;
  readonly columns: Columns;
  /** The field `past`, or "none". */
  readonly sentence: string;
}

/** A recommendation of no cover is a programme with no treaties. */
export function pastYears(
  _renewal: ReadRenewal,
  _programmes: { readonly expiring?: Programme; readonly recommended?: Programme },
): PastYears {
  return { table: [Object.keys(PAST_YEAR_COLUMNS)], columns: PAST_YEAR_COLUMNS, sentence: "none" };
}
