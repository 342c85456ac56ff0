// The chain ladder on a cumulative triangle, with the standard errors of Mack (1993), and the reserves of the Cape Cod
// and Bornhuetter–Ferguson methods on its pattern. A 0 is a value: a year that starts at nil and then has claims adds to
// the factor. The errors are built up age by age (Mack 1999), which gives his formula and holds for a nil year too.
import { sum } from "../../numerics/elementary";
import { badInputAt, noAnswer } from "../../refusal";

/** Cumulative amounts, with a row for each year from the oldest. A row ends at its latest age. `undefined` is an early age that is not known. */
export type Triangle = readonly (readonly (number | undefined)[])[];

/** One year of a triangle, projected to its final amount. */
export interface DevelopedYear {
  /** Its latest amount. */
  readonly latest: number;
  /** The factor from there to the final amount. */
  readonly toUltimate: number;
  /** The final amount. */
  readonly ultimate: number;
  /** Mack's standard error of the final amount. */
  readonly standardError: number;
}

/** A triangle's development. Ages count from 1. */
export interface ChainLadder {
  /** The factor from each age to the next, weighted by volume. */
  readonly factors: readonly number[];
  /** The years, from the oldest. */
  readonly years: readonly DevelopedYear[];
  /** The final amounts less the latest. */
  readonly reserve: number;
  /** Mack's standard error of the reserve. It has no part for the error of a tail factor. */
  readonly reserveError: number;
  /** The ages whose factor has only zeros to be estimated from, and is taken as 1. */
  readonly assumedFactors: readonly number[];
  /** The ages whose variance has too few years to be estimated from, and no two earlier ages to follow from. */
  readonly assumedVariances: readonly number[];
  /** How many times a year rose from nil. Mack's variance, which is proportional to the amount, has no place for that. */
  readonly risesFromNil: number;
  /** The rate on exposure that the latest amounts show, given the share of each year that has developed. */
  capeCodRate(exposures: readonly number[]): number;
  /** The part of `rate` × exposure that has yet to develop. At the Cape Cod rate it is the Cape Cod reserve. */
  reserveAt(rate: number, exposures: readonly number[]): number;
}

/** @param tail The factor from the last age to the final amount. */
export function chainLadder(triangle: Triangle, tail = 1): ChainLadder {
  const ages = triangle.reduce((most, row) => Math.max(most, row.length), 0);
  const pairs = Array.from({ length: ages - 1 }, (_, age) =>
    triangle.flatMap(({ [age]: from, [age + 1]: to }) => (from === undefined || to === undefined ? [] : { from, to })),
  );
  const volumes = pairs.map((each) => sum(each.map(({ from }) => from)));
  const factors = pairs.map((each, age) => (volumes[age] > 0 ? sum(each.map(({ to }) => to)) / volumes[age] : 1));
  const estimated = pairs.map((each, age) => {
    const telling = each.filter(({ from }) => from > 0);
    const squares = sum(telling.map(({ from, to }) => from * (to / from - factors[age]) ** 2));
    return telling.length > 1 ? squares / (telling.length - 1) : undefined;
  });
  const { variances, assumedVariances } = completed(estimated);

  /** Projects the total of some years, each of which joins at its latest age. */
  const project = (rows: Triangle): { amount: number; error: number } => {
    let amount = 0;
    let variance = 0;
    for (let age = 0; age < ages; age++) {
      for (const row of rows) if (row.length === age + 1) amount += row[age] ?? 0;
      if (age === ages - 1) break;
      const estimation = volumes[age] > 0 ? amount / volumes[age] : 0;
      variance = variance * factors[age] ** 2 + variances[age] * amount * (1 + estimation);
      amount *= factors[age];
    }
    return { amount: amount * tail, error: Math.sqrt(variance) * tail };
  };
  const years = triangle.map((row): DevelopedYear => {
    const { amount, error } = project([row]);
    const toUltimate = factors.slice(row.length - 1).reduce((product, factor) => product * factor, tail);
    return { latest: row.at(-1) ?? 0, toUltimate, ultimate: amount, standardError: error };
  });
  const developedIn = (exposures: readonly number[]): number => {
    if (exposures.length !== years.length)
      throw badInputAt("exposure", `has ${exposures.length} values for ${years.length} years. Give one for each.`);
    return sum(years.map((year, i) => exposures[i] * shareDeveloped(year)));
  };
  return {
    factors,
    years,
    reserve: sum(years.map(({ ultimate, latest }) => ultimate - latest)),
    reserveError: project(triangle).error,
    assumedFactors: volumes.flatMap((volume, age) => (volume > 0 ? [] : age + 1)),
    assumedVariances,
    risesFromNil: pairs.flat().filter(({ from, to }) => from === 0 && to > 0).length,
    capeCodRate: (exposures) => sum(years.map(({ latest }) => latest)) / developedIn(exposures),
    reserveAt: (rate, exposures) => rate * (sum(exposures) - developedIn(exposures)),
  };
}

export function shareDeveloped({ toUltimate }: DevelopedYear): number {
  if (toUltimate > 0) return 1 / toUltimate;
  throw noAnswer(
    "Every year falls to nil at one age, so no share of a year is developed. Leave out the oldest years.",
    "triangle",
  );
}

/** A variance that cannot be estimated follows Mack's rule from the two before it, or else is that of the nearest age. */
function completed(estimated: readonly (number | undefined)[]): { variances: number[]; assumedVariances: number[] } {
  const variances: number[] = [];
  const assumedVariances: number[] = [];
  estimated.forEach((variance, age) => {
    const before = estimated.slice(0, age).filter((each) => each !== undefined);
    if (variance !== undefined) variances.push(variance);
    else if (before.length < 2) {
      variances.push(before[0] ?? estimated.find((each) => each !== undefined) ?? 0);
      assumedVariances.push(age + 1);
    } else {
      const [earlier, last] = variances.slice(-2);
      variances.push(earlier > 0 ? Math.min(last ** 2 / earlier, earlier, last) : 0);
    }
  });
  return { variances, assumedVariances };
}
