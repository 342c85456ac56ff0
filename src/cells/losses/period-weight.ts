// The number of years that a column of weights gives. Oasis writes a weight with six decimals, so 3,000 years have 0.000333.
import { badInputAt } from "../../core/refusal";
import { counted } from "../../wording/amounts";
import type { Column, ListingSheet } from "../listing/sheet";
import { numberReader } from "../numbers";
import { show } from "../range";
import type { StatedCount } from "./entries";

/** Weights that differ by less than this share are the same, as those of single and double precision are. */
const SAME_WEIGHT = 1e-6;
const FEWEST_DECIMALS = 6;

/** @param least The table has at least this many years. */
export function countByWeight(
  sheet: ListingSheet,
  column: Column,
  rows: Int32Array,
  least: number,
): StatedCount | undefined {
  const weight = soleWeight(sheet, column, rows);
  // Weights of 1 say only that the years are equally likely.
  if (weight >= 1 && (least > 1 || weight > 1)) return undefined;
  const decimals = Math.max(FEWEST_DECIMALS, weight.toFixed(20).replace(/0{6}.*|9{6}.*/, "").length - 2);
  const slack = Math.max(0.5 * 10 ** -decimals, SAME_WEIGHT * weight);
  const allows = (years: number): boolean => Math.abs(1 / years - weight) <= slack;
  const source = `The ${column.name} of ${weight}`;
  const nearest = Math.round(1 / weight);
  if (Math.abs(nearest * weight - 1) < SAME_WEIGHT / 10) return { years: nearest, source, allows };

  const powers = Array.from({ length: 10 }, (_, i) => 10 ** (9 - i));
  const candidates = powers.map((power) => power * Math.round(nearest / power)).filter((years) => years >= least);
  const years = candidates.find(allows) ?? (Math.abs(nearest * weight - 1) < 0.01 ? nearest : undefined);
  if (years === undefined)
    throw badInputAt(
      sheet.place(rows[0], column),
      `is ${weight}, which is not 1 over a whole number of years. Correct it, or remove the column.`,
    );
  const doubt = `${source} is rounded, and is taken for ${counted(years, "year", "years")}. Give the number of years if it is another.`;
  return { years, source, allows: (given) => given === years || allows(given), doubt };
}

function soleWeight({ range, place }: ListingSheet, column: Column, rows: Int32Array): number {
  const read = numberReader([column.sample]);
  const weightOn = (row: number): number => read(range[row][column.index], () => place(row, column));
  const first = range[rows[0]][column.index];
  const weight = weightOn(rows[0]);
  if (!(weight > 0)) throw badInputAt(place(rows[0], column), `is ${show(first)}. Give 1 over the number of years.`);
  for (const row of rows) {
    if (range[row][column.index] === first || Math.abs(weightOn(row) / weight - 1) < SAME_WEIGHT) continue;
    throw badInputAt(
      place(row, column),
      `is ${show(range[row][column.index])}, but in row ${rows[0] + 1} it is ${show(first)}. The years must be equally likely. Run the model without weights, or repeat each year in proportion to its weight, under new numbers, and remove this column.`,
    );
  }
  return weight;
}
