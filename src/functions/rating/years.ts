// Reads the table of years for a burning cost.
import { readHeader } from "../../cells/header-text";
import { readTable, type Row } from "../../cells/headed-table";
import { countHeadingLines } from "../../cells/headings";
import { moneyReader, numberReader, type NumberReader } from "../../cells/numbers";
import { maybeEmpty, show, type Range } from "../../cells/range";
import { isUnfilled, numberIn } from "../../cells/table-cells";
import type { Columns } from "../../cells/table-columns";
import { isScaled, plainNumber, unitNotes, unitOfLosses, type Clue } from "../../cells/table-units";
import type { LossSize } from "../../cells/treaty-cover";
import { timeReader } from "../../cells/years";
import { finiteDomain, NON_NEGATIVE, POSITIVE } from "../../core/domains";
import type { ExperienceYear } from "../../core/rating/experience/burning-cost";
import { badInputAt } from "../../core/refusal";

type Column = "year" | "premium" | "development" | "threshold" | "name";

/** Other headers for the columns that every table of years may have. */
export const YEAR_SPELLINGS = {
  year: ["accident year", "underwriting year", "treaty year", "loss year", "ay", "uy", "uw year", "uwy"],
  premium: ["premiums", "subject premium", "earned premium", "written premium", "gnpi", "gwp", "epi"],
  threshold: ["reporting threshold"],
};

const COLUMNS: Columns<Column> = {
  required: ["year", "premium"],
  optional: ["development", "threshold", "name"],
  spellings: {
    ...YEAR_SPELLINGS,
    premium: [...YEAR_SPELLINGS.premium, "exposure"],
    development: ["development factor", "ldf", "cdf", "factor to ultimate"],
  },
  money: ["premium", "threshold"],
  ratios: { development: 20 },
  summed: ["premium"],
  unused: /^((number of |no of )?(claims|risks|policies)|claim count|loss ratio)$/,
  refused: [
    [
      /^(price |claims? |premium )?(index|inflation|trend|rate change|on level)\b/,
      "but amounts must already be at one year's prices. Index the claims and the premiums with RE.AS_IF, and remove it.",
    ],
  ],
  others: "text",
};

/** A factor above this is far rarer than a 120 typed for 120%. */
const DEVELOPMENT = finiteDomain("a factor above 0 and below 100, such as 1.2", (x) => x > 0 && x < 100);

/** A premium is about so many times a year's listed claims, and a threshold this share of the largest. */
const USUAL_MULTIPLE = 20;
const USUAL_THRESHOLD = 0.1;

/** The years, in the unit of the claims. */
export type Years = (size: LossSize) => { rows: ExperienceYear[]; notes: string[] };

export function readYears(range: Range, name: string): Years {
  const table = readTable(range, name, COLUMNS);
  const money = moneyReader(range);
  const plain = numberReader(range);
  const readTime = timeReader(range);
  const yearIn = (row: Row<Column>): ExperienceYear => {
    if (maybeEmpty(row.cell("year")))
      throw badInputAt(row.where("year"), "is empty. Give the year, or leave the row out.");
    return {
      year: Math.floor(readTime(row.cell("year"), () => row.where("year"))),
      premium: numberIn(row, "premium", POSITIVE, money),
      development: developmentIn(row, plain),
      threshold: isUnfilled(row.cell("threshold")) ? 0 : numberIn(row, "threshold", NON_NEGATIVE, money),
      where: row.where,
    };
  };
  const typed = table.rows().map(yearIn);
  if (!isScaled(table.units)) return () => ({ rows: typed, notes: [...table.notes] });
  return ({ year = NaN, claim = NaN, unit: stated }) => {
    const clues = table.rows().flatMap((row): Clue<Column>[] => [
      ["premium", plainNumber(row.cell("premium")), USUAL_MULTIPLE * year],
      ["threshold", plainNumber(row.cell("threshold")), USUAL_THRESHOLD * claim],
    ]);
    const unit = stated ?? unitOfLosses(table.units, clues, claim) ?? 1;
    return {
      rows: table.rows(unit).map(yearIn),
      notes: [...table.notes, ...unitNotes(table.units, unit, "the claims")],
    };
  };
}

function developmentIn(row: Row<Column>, read: NumberReader): number {
  if (isUnfilled(row.cell("development"))) return 1;
  const factor = numberIn(row, "development", DEVELOPMENT, read);
  if (factor >= 1 || row.factor("development") === 1) return factor;
  throw badInputAt(
    row.where("development"),
    `is ${show(row.cell("development"))}, which may be the share that has developed. Give the factor to ultimate, such as 1.25.`,
  );
}

/** How large the listed claims are, and their unit if their header gives one such as thousands. */
export function sizeOfClaims(column: Range, claims: readonly { year: number; amount: number }[]): LossSize {
  const cells = column.length === 1 ? column[0] : column.map(([cell]) => cell);
  const header = cells[countHeadingLines(cells.length, (i) => [cells[i]]) - 1];
  const total = claims.reduce((sum, { amount }) => sum + amount, 0);
  return {
    claim: claims.reduce((most, { amount }) => Math.max(most, amount), 0),
    year: total / new Set(claims.map(({ year }) => year)).size,
    unit: readHeader(header).unit.scale,
  };
}
