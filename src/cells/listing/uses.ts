// What each column of a listing was taken for.
import { caught, Refusal } from "../../core/refusal";
import type { Basis } from "./basis";
import { findColumn } from "./names";
import type { Column } from "./sheet";
import type { Source } from "./sources";
import type { Structure } from "./structure";

/** The roles that a column may have. The first nine are the settings of `basis` that name a column. */
export type Use =
  | "amount"
  | "date"
  | "claim"
  | "valuation"
  | "reported"
  | "event"
  | "deductible"
  | "limit"
  | "alae"
  | "year"
  | "part of the date"
  | "measure"
  | "part"
  | "order"
  | "censored"
  | "currency"
  | "where"
  | "not used";

export interface ColumnUse {
  readonly column: Column;
  readonly use: Use;
  /** Whether it bears on the claims' amounts, times or number. Expenses, for one, are only shown. */
  readonly isUsed: boolean;
}

/** @param sources The columns of the amount, or none if that is not settled. */
export function usesOf({ sheet, roles }: Structure, basis: Basis, sources: readonly Source[]): ColumnUse[] {
  const filtered = (basis.where ?? []).map((setting) => {
    const column = caught(() => findColumn(sheet, setting, setting.value.split("=")[0]));
    return column instanceof Refusal ? undefined : column;
  });
  const holders: [Use, readonly (Column | undefined)[], boolean?][] = [
    ["amount", sources.flatMap(({ columns }) => columns)],
    ["date", [roles.date ?? roles.year]],
    ["claim", [roles.claim]],
    ["valuation", [roles.valuation]],
    ["deductible", [roles.deductible]],
    ["limit", [roles.limit]],
    ["where", filtered],
    ["reported", [roles.reported], basis.as_at !== undefined],
    ["event", [roles.event]],
    ["alae", [roles.alae], false],
    ["year", [roles.year]],
    ["part of the date", [roles.month, roles.day]],
    ["measure", [roles.measure]],
    ["part", [roles.part]],
    ["order", [roles.sequence]],
    ["censored", [roles.censored]],
    ["currency", [roles.currency]],
  ];
  return sheet.columns.map((column) => {
    const [use, , isUsed = true] = holders.find(([, columns]) => columns.includes(column)) ?? ["not used", [], false];
    return { column, use, isUsed };
  });
}
