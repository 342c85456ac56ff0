import { defineFunction, defineReport, FIELD } from "../../cells/declaration";
import { readDatedClaims } from "../../cells/dated-claims";
import { isDateLike } from "../../cells/dates";
import { isHeading } from "../../cells/headings";
import { claims, listingColumn } from "../../cells/listing-parameters";
import { eachCell, type Parameter } from "../../cells/parameter";
import { priceIndex } from "../../cells/price-index";
import { maybeEmpty, show } from "../../cells/range";
import { wholeTable } from "../../cells/table-cells";
import { isTotalLabel } from "../../cells/totals";
import { oneTreaty, type OneTreaty } from "../../cells/treaties";
import { amountsInPlace, number } from "../../cells/value-parameters";
import { dateOrYear, timeReader } from "../../cells/years";
import { wholeNumbers } from "../../core/domains";
import { MOST_CLAIMS } from "../../core/fitting/sample";
import { indexFactors } from "../../core/indexation";
import { perObject } from "../../core/memo";
import { sum } from "../../core/numerics/elementary";
import { burningCost, type BurningCost } from "../../core/rating/experience/burning-cost";
import { hillEstimator } from "../../core/rating/experience/hill";
import { badInputAt, caught, Refusal, type Place } from "../../core/refusal";
import { statusFrom } from "../shared";
import { readYears, sizeOfClaims } from "./years";

/** One cell of a column of dates. A title, a header, a total's label and an empty cell have no time. */
interface DatedRow {
  readonly time?: number;
  readonly isTotal?: boolean;
  readonly cell: unknown;
  readonly where: () => Place;
}

function datesInPlace(help: string): Parameter<DatedRow> {
  return {
    kind: "dates",
    help,
    cases(range, name) {
      const readTime = timeReader(range);
      const cells = range.length === 1 ? range[0] : range.map(([cell]) => cell);
      const isTitle = (cell: unknown): boolean => isHeading(cell) && !isDateLike(cell);
      const first = cells.findIndex((cell) => !maybeEmpty(cell) && !isTitle(cell));
      const headings = new Set(cells.slice(0, Math.max(0, first)));
      const read = (cell: unknown, where: () => Place): DatedRow =>
        maybeEmpty(cell) || headings.has(cell) || isTotalLabel(cell)
          ? { cell, where, isTotal: isTotalLabel(cell) }
          : { cell, where, time: readTime(cell, where) };
      return eachCell(range, name, { help, read, isBlank: () => false });
    },
  };
}

export const AS_IF = defineFunction({
  name: "AS_IF",
  summary: "Amounts at the prices of another date, row for row. Headings, totals and empty rows stay blank.",
  parameters: {
    dates: datesInPlace("The date or the year of each amount."),
    amounts: amountsInPlace("The amounts, such as claims, premiums or thresholds."),
    index: priceIndex("A rate of inflation a year, or a table of years and index values."),
    to: dateOrYear("The date or year whose prices are wanted. Under a rate, a year stands for its middle."),
  },
  solve({ dates: { time, isTotal, cell, where }, amounts, index, to }) {
    if (amounts === undefined || isTotal) return "";
    if (time !== undefined) return amounts * indexFactors(index, to)(time, where);
    if (amounts === 0) return "";
    throw badInputAt(where(), `is ${show(cell)}, beside an amount of ${amounts}. Give its date, or leave the row out.`);
  },
  example: [[[2019], [2021]], [[100], [200]], 0.05, 2025],
});

/** A range that starts with a cover, and not with a header, holds a cover in each cell. */
function treatyOrGrid(help: string): Parameter<OneTreaty> {
  const one = oneTreaty(help);
  return {
    ...one,
    cases(range, name) {
      const read = (cell: unknown): OneTreaty => one.cases([[cell]], name).at(0, 0);
      const isGrid = !(caught(() => read(range[0][0])) instanceof Refusal);
      return isGrid ? eachCell(range, name, { help, read, isBlank: maybeEmpty }) : one.cases(range, name);
    },
  };
}

/** Fewer claims than this in the cover give a rate that chance alone may halve or double. */
const FEWEST_CLAIMS = 5;

function doubtsOn({ years }: BurningCost): string[] {
  const count = sum(years.map((year) => year.count));
  if (count === 0)
    return ["No claim reached the cover, so the rate of 0 is no price. Check the units, or rate it by exposure."];
  const known = new Set(years.map(({ year }) => year));
  const missing = years.map(({ year }) => year + 1).find((year) => !known.has(year) && year < Math.max(...known));
  if (missing)
    return [`${missing} is not among the years. If it had no claims, add it: leaving it out raises the rate.`];
  if (count >= FEWEST_CLAIMS) return [];
  return [`Only ${count === 1 ? "1 claim" : `${count} claims`} reached the cover, so the rate is mostly chance.`];
}

export const BURNING_COST = defineReport({
  name: "BURNING_COST",
  summary: "What a treaty would have paid in past years, as a rate on the cedant's premium.",
  parameters: {
    dates: listingColumn("dates", "The date or the year of each claim."),
    amounts: listingColumn("data", "The claims, at the prices of the year to be rated."),
    years: wholeTable("years", "A table of year and premium, and if wanted development and threshold.", readYears),
    treaty: treatyOrGrid('A contract such as "5m xs 5m" in each cell, or a treaties table with one row.'),
    field: FIELD,
  },
  solve({ dates, amounts, years, treaty }) {
    const listing = readDatedClaims(dates, amounts, timeReader(dates));
    const dated = listing.dates.map((time, i) => ({ year: Math.floor(time), amount: listing.amounts?.[i] ?? 0 }));
    const size = sizeOfClaims(amounts, dated);
    const experience = years(size);
    const cover = treaty(() => size);
    const notes = [...experience.notes, ...cover.notes];
    return { ...burningCost(dated, experience.rows, cover.treaty, listing.whereDate), listing, notes };
  },
  fields: {
    rate: ["All developed recoveries over all premium.", ({ rate }) => rate],
    cape_cod_rate: [
      "All undeveloped recoveries, over the sum of each premium divided by its development factor.",
      ({ capeCodRate }) => capeCodRate,
    ],
    standard_error: ["The standard error of rate, from the scatter between years.", (cost) => cost.standardError()],
    recoveries: ["All developed recoveries.", ({ years }) => sum(years.map(({ developed }) => developed))],
    premium: ["All premium.", ({ years }) => sum(years.map(({ premium }) => premium))],
    count: ["How many claims reached the cover.", ({ years }) => sum(years.map(({ count }) => count))],
    totals_left_out: [
      "How many totals and subtotals in the listing were left out.",
      ({ listing }) => listing.totalsLeftOut,
    ],
    status: [
      '"ok", or why the rate should not be trusted and what in the tables was not used.',
      (cost) => statusFrom([...doubtsOn(cost), ...cost.notes]),
    ],
    years: [
      "A row for each year.",
      ({ years }) => [
        ["year", "premium", "count", "to_cover", "development", "recoveries", "rate"],
        ...years.map(({ year, premium, count, total, development, developed }) => [
          ...[year, premium, count, total, development],
          ...[developed, developed / premium],
        ]),
      ],
      "table",
      {
        year: "The calendar year.",
        premium: "Its premium.",
        count: "How many of its claims reached the cover.",
        to_cover: "Their total to the cover, before development and annual terms.",
        development: "The factor on that total.",
        recoveries: "What the treaty pays on the developed total, at its share.",
        rate: "The recoveries over the premium.",
      },
    ],
  },
  example: [
    [[2021], [2021], [2022], [2024], [2024], [2024]],
    [[900], [1500], [650], [2400], [720], [1100]],
    [
      ["year", "premium", "development"],
      [2021, 10000, 1],
      [2022, 11000, 1],
      [2023, 11500, 1.1],
      [2024, 12000, 1.4],
    ],
    "1000 xs 700",
  ],
});

/** A column of k shares one sort of the claims. */
const estimatorOf = perObject(hillEstimator);

export const HILL = defineReport({
  name: "HILL",
  summary: "Hill's estimate of the Pareto tail index from the largest claims. A column of k gives the Hill plot.",
  parameters: {
    claims: claims(),
    k: number(wholeNumbers(1, MOST_CLAIMS), "How many of the largest claims to use."),
    field: FIELD,
  },
  solve({ claims, k }) {
    if (claims.fromTable) throw badInputAt("claims", "has two columns. Select the amounts of the claims alone.");
    return estimatorOf(claims.amounts)(k);
  },
  fields: {
    xi: ["The mean logarithm of the k largest claims over the next one.", ({ xi }) => xi],
    alpha: ["The tail index, 1 / xi.", ({ alpha }) => alpha],
    alpha_se: ["Its standard error, alpha / √k.", ({ alphaError }) => alphaError],
    threshold: ["The next claim below the k largest.", ({ threshold }) => threshold],
  },
  example: [[[1100, 1250, 1400, 1700, 2100, 2600, 3900, 5200, 9800, 21000]], 6],
});
