// Losses that are stated and not modelled: tables of years, their exceedance curves, and what a programme pays on them.
import { POSITIVE } from "../domains";
import { yearCurves as uncheckedYearCurves } from "../rating/catastrophe/year-curves";
import { makeLossTable, type LossColumns } from "../treaties/make-loss-table";
import type { LossTable } from "../treaties/loss-table";
import { settle as uncheckedSettle } from "../treaties/settlement";
import { checked, CONTRACT, listOf, NUMBER, numberIn, optional, record, TEXT, typeCheck } from "./boundary";
import { checkedTables, LOSS_TABLE } from "./table-boundary";
import { PAYMENTS, TREATY } from "./treaty-boundary";

export type { YearCurves } from "../rating/catastrophe/year-curves";
export type { LossTable } from "../treaties/loss-table";
export type { LossColumns } from "../treaties/make-loss-table";
export type { ClaimPayments, SettledTreaty, Settlement } from "../treaties/settlement";
export type { SubjectLine } from "../treaties/subject";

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

/** A table's average annual loss and exceedance curves as the vendors count them, gross or net of a contract on each event. */
export const yearCurves = checked(uncheckedYearCurves, { losses: LOSS_TABLE, contract: optional(CONTRACT) });

/**
 * What a programme pays on a table's losses, by year and by claim. The treaties inure from the first to the last. `lines` gives
 * the lines to which they refer, with any premium and payments. By default those are the table's.
 */
export const settle = checked(uncheckedSettle, {
  losses: LOSS_TABLE,
  treaties: listOf(TREATY),
  lines: optional(listOf(record({ name: TEXT, premium: optional(numberIn(POSITIVE)), payments: optional(PAYMENTS) }))),
});
