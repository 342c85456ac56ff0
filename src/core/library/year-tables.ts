// Losses that are stated and not modelled: tables of years, and their exceedance curves.
import { yearCurves as uncheckedYearCurves } from "../rating/catastrophe/year-curves";
import { makeLossTable, type LossColumns } from "../treaties/make-loss-table";
import type { LossTable } from "../treaties/loss-table";
import { checked, listOf, NUMBER, optional, record, TEXT, typeCheck } from "./boundary";
import { checkedTables, LOSS_TABLE } from "./table-boundary";

export type { YearCurves } from "../rating/catastrophe/year-curves";
export type { LossTable } from "../treaties/loss-table";
export type { LossColumns } from "../treaties/make-loss-table";

/** Its entries are checked as they are copied. */
const COLUMN = typeCheck("an array or a typed array", (value) => Array.isArray(value) || ArrayBuffer.isView(value));

/** A year-event loss table from its columns, which may be typed arrays and in any order of years. They are copied. */
export const lossTable = checked(
  (columns: LossColumns): LossTable => {
    const table = makeLossTable(columns);
    checkedTables.add(table);
    return table;
  },
  {
    columns: record({
      years: NUMBER,
      year: COLUMN,
      amount: COLUMN,
      line: optional(COLUMN),
      lines: optional(listOf(TEXT)),
      event: optional(COLUMN),
      expense: optional(COLUMN),
    }),
  },
);

/** A table's average annual loss, and its occurrence and aggregate exceedance curves as the vendors count them. */
export const yearCurves = checked(uncheckedYearCurves, { losses: LOSS_TABLE });
