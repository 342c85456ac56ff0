// What the top of a picked table tells at a glance: its kind, and a currency in its title.
import { readTable } from "../../../src/cells/headed-table";
import { readTitle } from "../../../src/cells/header-text";
import { findTable, type ListingSheet } from "../../../src/cells/listing/sheet";
import { currencyOf, says } from "../../../src/cells/listing/vocabulary";
import { findYearColumns, type YearColumns } from "../../../src/cells/losses/year-columns";
import type { Columns } from "../../../src/cells/table-columns";
import { caught, Refusal } from "../../../src/core/refusal";
import { EVENT_COLUMNS } from "../../../src/functions/rating/event-columns";
import { PROFILE_COLUMNS, SIZE_COLUMNS } from "../../../src/functions/rating/profile-columns";
import type { Cells } from "../../calculation/expression";
import type { SourceKind } from "./fields";

const ROWS_TO_TELL = 300;

function topOf(rows: Cells): ListingSheet | undefined {
  const sheet = caught(() => findTable(rows.slice(0, ROWS_TO_TELL), "table"));
  return sheet instanceof Refusal ? undefined : sheet;
}

/** Whether the table has the columns that such a table requires, and one of `wanted`. */
function isHeadedAs<C extends string>({ range }: ListingSheet, columns: Columns<C>, wanted: readonly C[]): boolean {
  const table = caught(() => readTable(range, "table", columns));
  return !(table instanceof Refusal) && wanted.some((column) => table.column(column));
}

/** Whether years such as 72 to 92 may be those of a listing, written short. */
function mayBeCalendar(rows: Cells, { year, weight, sample, event }: YearColumns): boolean {
  return !(weight ?? sample ?? event) && rows.every((cells) => !(Number(cells[year.index]) >= 100));
}

/** It is undefined where the headers leave it open. */
export function kindOfTable(rows: Cells): SourceKind | undefined {
  const sheet = topOf(rows);
  if (!sheet) return undefined;
  const has = (...words: Parameters<typeof says>[1][]): boolean => sheet.columns.some((each) => says(each, ...words));
  if (!has("date") && isHeadedAs(sheet, EVENT_COLUMNS, ["rate"])) return "events";
  const years = caught(() => findYearColumns(sheet));
  if (!(years instanceof Refusal) && years?.isModel) return mayBeCalendar(rows, years.columns) ? undefined : "years";
  if (has("date", "year")) return "listing";
  if (isHeadedAs(sheet, PROFILE_COLUMNS, SIZE_COLUMNS)) return "profile";
  return has("incurred", "paid") ? "listing" : undefined;
}

/** The one currency that the lines above the headers name, as "Large claims, in DKK millions" does. */
export function currencyInTitle(rows: Cells): string | undefined {
  const named = topOf(rows)
    ?.titles.flat()
    .flatMap((cell) => currencyOf(readTitle(cell).unit.currency ?? "") ?? []);
  return new Set(named).size === 1 ? named?.[0] : undefined;
}
