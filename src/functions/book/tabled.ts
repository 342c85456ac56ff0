// What a reader should know of a book with tabled lines.
import type { Dependence } from "../../core/dependence/copulas";
import { brief } from "../../core/refusal";
import { makeBook, type Line } from "../../core/year/book";
import { isWithinTable, tabledYears } from "../../core/year/exact/tabled-years";
import { groupsOf } from "../../core/year/sources/groups";
import { counted } from "../../wording/amounts";

const yearsOf = (count = 0): string => counted(count, "year", "years");

const hasCopula = (dependence?: Dependence): boolean => dependence !== undefined && dependence.kind !== "independent";

/** How the tables were used. */
export function notesOnTables(lines: readonly Line[], dependence?: Dependence): string[] {
  const all = groupsOf(lines);
  const groups = all.filter(([line]) => lines[line].losses);
  if (groups.length === 0) return [];
  const consequence = hasCopula(dependence) && all.length > 1 ? ", so the copula applies to their sum" : "";
  const sharing = groups
    .filter((group) => group.length > 1)
    .map((group) => {
      const names = group.map((line) => lines[line].name).join(" and ");
      return `${names} share their ${yearsOf(lines[group[0]].losses?.years)}${consequence}.`;
    });
  const count = tabledYears(makeBook(lines, dependence))?.count;
  if (count === undefined) return sharing;
  const years =
    groups.length > 1
      ? `${count.toLocaleString("en")} combinations of the tables' years`
      : `${yearsOf(count)} of the table`;
  return [`The figures are exact, since the treaties are settled on all ${years}.`, ...sharing];
}

/** @param level That of the VaR and TVaR, if the function has them. */
export function warningsOnTables(lines: readonly Line[], dependence?: Dependence, level?: number): string[] {
  if (!lines.some(({ losses }) => losses)) return [];
  const short = lines.flatMap(({ name, losses }) =>
    losses && level !== undefined && !isWithinTable(losses.years, 1 - level)
      ? [
          `${name} has only ${yearsOf(losses.years)}, so its table cannot show the loss of one year in ${brief(1 / (1 - level))}.`,
        ]
      : [],
  );
  const isUnused = hasCopula(dependence) && groupsOf(lines).length === 1;
  return [
    ...short,
    ...(isUnused ? ["The copula is not used, since all the losses come from the same years of one table."] : []),
  ];
}
