// Simulated listings of known truth, which share no code with the fits.
import { RE } from "../../src";

/** 1 January 2016, and the days from there to the end of 2025. */
export const [START, DAYS] = [42_370, 3653];

export const isoOf = (date) => new Date((date - 25_569) * 86_400_000).toISOString().slice(0, 10);
export const yearOf = (date) => Number(isoOf(date).slice(0, 4));

/** Poisson claims over the ten years, in order of date. `size` draws an amount. */
export function simulateClaims(perYear, size, random) {
  const claims = [];
  const wait = () => (-Math.log(random()) * DAYS) / (10 * perYear);
  for (let day = wait(); day < DAYS; day += wait())
    claims.push({ date: START + Math.floor(day), amount: size(random) });
  return claims;
}

export const pareto = (alpha, min) => (random) => min * random() ** (-1 / alpha);

export const tableOf = (claims) => [["Date", "Amount"], ...claims.map(({ date, amount }) => [date, amount])];

/** FIT_LISTING with its optional arguments by name. */
export function fitOf(listing, field, { maxClaim, threshold, from, to, family, amount, years, inflation } = {}) {
  return RE.FIT_LISTING(listing, field, maxClaim, threshold, from, to, family, amount, years, inflation);
}
