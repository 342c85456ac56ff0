import { badInputAt, type Place } from "./refusal";

/** The numbers that an argument may take. */
export interface Domain {
  /** Completes "must be …". */
  readonly wording: string;
  contains(value: number): boolean;
}

export function finiteDomain(wording: string, test: (value: number) => boolean): Domain {
  return { wording, contains: (value) => Number.isFinite(value) && test(value) };
}

export function wholeNumbers(least: number, most: number): Domain {
  return finiteDomain(`a whole number from ${least} to ${most}`, (n) => Number.isInteger(n) && n >= least && n <= most);
}

export const REAL = finiteDomain("a finite number", () => true);
export const POSITIVE = finiteDomain("a finite number greater than 0", (x) => x > 0);
export const NON_NEGATIVE = finiteDomain("a finite number, 0 or more", (x) => x >= 0);
export const FRACTION = finiteDomain("from 0 to 1 (write 25% or 0.25)", (x) => x >= 0 && x <= 1);
export const POSITIVE_FRACTION = finiteDomain("above 0 and at most 1 (write 25% or 0.25)", (x) => x > 0 && x <= 1);
export const OPEN_FRACTION = finiteDomain("above 0 and below 1 (write 25% or 0.25)", (x) => x > 0 && x < 1);

/** Some Excel builds send an empty cell as 0, so a limit of 0 can mean neither no cover nor unlimited cover. */
export const LIMIT: Domain = { wording: 'greater than 0, or the word "unlimited"', contains: (x) => x > 0 };

/** Returns `value`, or refuses it by name. */
export function check(name: string | Place, value: number, domain: Domain): number {
  if (domain.contains(value)) return value;
  throw badInputAt(name, `is ${value === Infinity ? "unlimited" : value}, but must be ${domain.wording}.`);
}

/** Refuses `value` unless it lies above another argument. */
export function checkAbove(name: string, value: number, otherName: string, other: number): number {
  // The wording is slow to make, and a grid checks many values.
  if (value > other) return value;
  return check(name, value, { wording: `greater than ${otherName} (${other})`, contains: () => false });
}
