// Reads the table of years that goes with a loss run: each year's exposure, price index and reporting threshold.
import { readTable, type Row } from "../../cells/headed-table";
import { moneyReader } from "../../cells/numbers";
import { optional, type Parameter } from "../../cells/parameter";
import { checkLevels } from "../../cells/price-index";
import { isEmpty, maybeEmpty, show, type Range } from "../../cells/range";
import { isUnfilled, keyOfRange, numberIn, wholeTable } from "../../cells/table-cells";
import type { Columns } from "../../cells/table-columns";
import { timeReader } from "../../cells/years";
import { NON_NEGATIVE, POSITIVE } from "../../core/domains";
import type { BookYear } from "../../core/fitting/next-year/years";
import { badInputAt } from "../../core/refusal";
import { YEAR_SPELLINGS } from "../rating/years";

type Column = "year" | "exposure" | "premium" | "index" | "threshold";

const COLUMNS: Columns<Column> = {
  required: ["year"],
  optional: ["exposure", "premium", "index", "threshold"],
  spellings: {
    ...YEAR_SPELLINGS,
    exposure: [
      "exposures",
      "policies",
      "number of policies",
      "vehicles",
      "vehicle years",
      "risks",
      "sum insured",
      "payroll",
      "turnover",
    ],
    premium: [...YEAR_SPELLINGS.premium, "on level premium"],
    index: ["price index", "claims index", "claim index", "inflation index", "wage index", "cpi"],
  },
  money: ["exposure", "premium", "threshold"],
  summed: ["exposure", "premium"],
  unused: /^((number of |no of )?claims|claim count|loss ratio)$/,
  refused: [
    [
      /^(claims? )?(inflation|trend|rate change)\b/,
      "but the table takes no yearly rates. Give a column index with levels such as 100, 103, 107, or set one rate as inflation or trend in basis.",
    ],
  ],
  others: "text",
};

export interface BookYears {
  readonly rows: readonly BookYear[];
  readonly notes: readonly string[];
  /** The same for tables with the same cells. */
  readonly key: string;
}

export const YEARS: Parameter<BookYears | undefined> = optional(
  wholeTable(
    "years",
    "A table of year and any of exposure (or premium), index and threshold. It may end with the year to come.",
    read,
  ),
);

/** An exposure that changes by this factor in a year is a slip of the unit. */
const STEEPEST_CHANGE = 100;

function read(range: Range, name: string): BookYears {
  const table = readTable(range, name, COLUMNS);
  if (!COLUMNS.optional.some((column) => table.column(column)))
    throw badInputAt(name, "has only its years. Add a column exposure, premium, index or threshold, or leave it out.");
  const size = table.column("exposure") ? "exposure" : "premium";
  const money = moneyReader(range);
  const readTime = timeReader(range);
  const positiveIn = (row: Row<Column>, column: Column): number | undefined =>
    isUnfilled(row.cell(column)) ? undefined : numberIn(row, column, POSITIVE, money);
  const rows = table.rows(1).map((row): BookYear => {
    if (maybeEmpty(row.cell("year")))
      throw badInputAt(row.where("year"), "is empty. Give the year, or leave the row out.");
    const threshold = row.cell("threshold");
    return {
      year: Math.floor(readTime(row.cell("year"), () => row.where("year"))),
      exposure: positiveIn(row, size),
      index: positiveIn(row, "index"),
      threshold: isEmpty(threshold)
        ? undefined
        : isUnfilled(threshold)
          ? 0
          : numberIn(row, "threshold", NON_NEGATIVE, money),
      where: (column) => row.where(column === "exposure" ? size : column),
    };
  });
  if (rows.length === 0) throw badInputAt(name, "has no rows. Give one for each year, or leave it out.");
  const index = new Map(
    rows.flatMap(({ year, index: level }) => (level === undefined ? [] : [[year, level] as const])),
  );
  if (index.size > 0) checkLevels(index, table.column("index")?.text ?? "", `${name} (the column index)`);
  rows.forEach(({ exposure = NaN, where }, i) => {
    const before = rows[i - 1]?.exposure ?? NaN;
    if (where && Math.abs(Math.log(exposure / before)) > Math.log(STEEPEST_CHANGE))
      throw badInputAt(
        where("exposure"),
        `is ${show(exposure)}, after ${show(before)} in the row above. Give every year in one unit.`,
      );
  });

  const notes = table.notes.map((note) => `In the table of years: ${note[0].toLowerCase()}${note.slice(1)}`);
  if (table.column("premium")) {
    notes.push(
      size === "exposure"
        ? "The column of premiums is not used, since there is one of exposures."
        : "The premiums are taken to be at one rate level and in one year's money, so that they measure the size of the book.",
    );
  }
  return { rows, notes, key: keyOfRange(range) };
}
