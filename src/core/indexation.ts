// Brings amounts to the prices of another time, which actuaries call putting them "as if".
// Times are calendar years with a fraction: 2019 is the start of 1 January 2019, and 2019.5 is the middle of that year.

import { check, finiteDomain, POSITIVE, REAL } from "./domains";
import { badInputAt, type Place } from "./refusal";

/** A rate of inflation a year, or the value of an index in each calendar year. */
export type PriceIndex = number | ReadonlyMap<number, number>;

/** Prices that double in a year are far rarer than a 5 typed for 5%. */
export const INFLATION = finiteDomain(
  "a rate a year above -100% and below 100% (write 5% or 0.05)",
  (rate) => Math.abs(rate) < 1,
);

/** The time that stands for a year when no day is given. */
export function middleOfYear(year: number): number {
  return year + 0.5;
}

/**
 * The function that brings an amount from its own time to the prices of `to`, as a factor on the amount. A rate
 * compounds over the exact time between the two. Under a table, each time takes the value of its calendar year.
 * The function's `where` names the amount's date, in case the table lacks that year.
 */
export function indexFactors(index: PriceIndex, to: number): (time: number, where: () => string | Place) => number {
  if (typeof index === "number") return (time) => (1 + index) ** (to - time);
  const valueAt = (time: number, where: () => string | Place): number => {
    const year = Math.floor(time);
    const value = index.get(year);
    if (value !== undefined) return value;
    const years = [...index.keys()];
    throw badInputAt(
      where(),
      `is in ${year}, for which the index has no value. It runs from ${Math.min(...years)} to ` +
        `${Math.max(...years)}: add ${year} to it.`,
    );
  };
  const target = valueAt(to, () => "to");
  return (time, where) => target / valueAt(time, where);
}

/** An amount at the prices of `to`, from those of `time`. Both are calendar years with a fraction. */
export function asIf(amount: number, time: number, index: PriceIndex, to: number): number {
  for (const value of typeof index === "number" ? [] : index.values()) check("index", value, POSITIVE);
  if (typeof index === "number") check("index", index, INFLATION);
  const factor = indexFactors(index, check("to", to, REAL))(check("time", time, REAL), () => "time");
  return check("amount", amount, REAL) * factor;
}
