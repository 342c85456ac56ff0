import { defineReport, FIELD, type Field } from "../../cells/declaration";
import { sentences } from "../../cells/listing/names";
import { exposures, whole } from "../../cells/listing-parameters";
import { optional } from "../../cells/parameter";
import { readTriangle, type ReadTriangle } from "../../cells/triangle";
import { number } from "../../cells/value-parameters";
import { finiteDomain, NON_NEGATIVE } from "../../core/domains";
import {
  chainLadder,
  shareDeveloped,
  type ChainLadder,
  type DevelopedYear,
} from "../../core/rating/development/chain-ladder";
import { sum } from "../../core/numerics/elementary";
import { badInputAt, noAnswer } from "../../core/refusal";
import { counted } from "../../wording/amounts";
import { agesInWords } from "../../wording/forecast-warnings";
import { oneToALine } from "../shared";

interface Solution {
  readonly read: ReadTriangle;
  readonly ladder: ChainLadder;
  readonly exposure?: readonly number[];
  readonly prior?: number;
  readonly tail: number;
}

/** A tail of 0.05 is a 5% typed for 1.05, and one of 105 is in points. */
const TAIL = finiteDomain("a factor from 0.5 to 20, such as 1.05", (factor) => factor >= 0.5 && factor <= 20);

function needed<T>(value: T | undefined, argument: string, what: string): T {
  if (value !== undefined) return value;
  throw badInputAt(argument, `is empty, but this field needs it. Give ${what}.`);
}

const exposureOf = ({ exposure }: Solution): readonly number[] =>
  needed(exposure, "exposure", "each year's exposure or premium");
const capeCodRate = (solution: Solution): number => solution.ladder.capeCodRate(exposureOf(solution));

function withErrors({ ladder }: Solution): ChainLadder {
  if (ladder.factors.length === 0 || ladder.assumedVariances.length < ladder.factors.length) return ladder;
  throw noAnswer(
    "No age has two years to estimate a variance from, so there is no standard error. Use more years.",
    "triangle",
  );
}

function column(
  help: string,
  value: (year: DevelopedYear) => number,
  of = ({ ladder }: Solution) => ladder,
): Field<Solution> {
  return [`${help}, in a column.`, (solution) => of(solution).years.map((year) => [value(year)]), "table"];
}

function warningsOf({ ladder }: Solution): string[] {
  const { factors, years, assumedFactors, assumedVariances, risesFromNil } = ladder;
  const nil = years.filter(({ latest, toUltimate }) => latest === 0 && toUltimate > 1).length;
  const variances = assumedVariances.filter((age) => !assumedFactors.includes(age));
  return sentences(
    factors.length === 0 && "The triangle has only one age, so no development can be estimated, and none is assumed.",
    assumedFactors.length > 0 &&
      `There is nothing to estimate the factor from at ${agesInWords(assumedFactors)}, so it is assumed to be 1.`,
    variances.length > 0 &&
      variances.length < factors.length &&
      `Too few years give the variance at ${agesInWords(variances)}, so it is assumed to be that of the nearest age.`,
    nil > 0 &&
      `${counted(nil, "year is", "years are")} at nil and still developing, and the chain ladder leaves a nil year at nil. Use the Cape Cod reserve.`,
    risesFromNil > 0 &&
      `A year rises from nil ${risesFromNil === 1 ? "once" : `${risesFromNil} times`}. That counts in the factors, but Mack's errors have no place for it, so they are too low.`,
    factors.length > 2 &&
      factors.filter((factor) => factor < 0.9).length > factors.length / 2 &&
      "Most factors are well below 1, so the amounts may be each period's own. If they are, add them up along each row.",
  );
}

function notesOf({ read, tail, exposure, prior }: Solution): string[] {
  return sentences(
    ...read.notes,
    tail === 1
      ? "No development is assumed after the last age."
      : "The tail factor is taken as exact, and scales the errors.",
    prior !== undefined && !exposure && "The prior rate is not used, since there is no exposure.",
  );
}

export const CHAIN_LADDER = defineReport({
  name: "CHAIN_LADDER",
  summary:
    "Develops a cumulative triangle by the chain ladder, with Mack's errors, and by Cape Cod and Bornhuetter–Ferguson.",
  parameters: {
    triangle: whole(
      "data",
      "Cumulative amounts, with a row for each year from the oldest, with or without labels.",
      readTriangle,
    ),
    field: FIELD,
    exposure: optional(exposures("Each year's exposure or premium, in a column.")),
    tail: optional(number(TAIL, "The factor from the last age to the final amount."), 1),
    prior: optional(number(NON_NEGATIVE, "The expected final amount for each unit of exposure, such as a loss ratio.")),
  },
  solve({ triangle, exposure, tail, prior }): Solution {
    const { rows } = triangle;
    if (exposure && exposure.length !== rows.length)
      throw badInputAt(
        "exposure",
        `has ${counted(exposure.length, "value", "values")} for ${counted(rows.length, "year", "years")}. Give one for each.`,
      );
    return { read: triangle, ladder: chainLadder(rows, tail), exposure, prior, tail };
  },
  lacks: ({ exposure, prior }, field) =>
    (field.startsWith("cape_cod") && !exposure) || (field === "bf_reserve" && (!exposure || prior === undefined)),
  fields: {
    reserve: ["The final amounts less the latest.", ({ ladder }) => ladder.reserve],
    reserve_error: ["Mack's standard error of the reserve.", (solution) => withErrors(solution).reserveError],
    undeveloped: ["The total of the latest amounts.", ({ ladder }) => sum(ladder.years.map(({ latest }) => latest))],
    cape_cod_rate: ["The latest amounts, over the sum of each exposure times its year's developed share.", capeCodRate],
    cape_cod_reserve: [
      "That rate on the exposure that has yet to develop.",
      (solution) => solution.ladder.reserveAt(capeCodRate(solution), exposureOf(solution)),
    ],
    bf_reserve: [
      "The prior rate on the exposure that has yet to develop.",
      (solution) =>
        solution.ladder.reserveAt(
          needed(solution.prior, "prior", "the expected rate on exposure"),
          exposureOf(solution),
        ),
    ],
    warning: [
      'What is assumed for want of data, and other reasons for doubt, or "none".',
      (solution) => oneToALine(warningsOf(solution)),
    ],
    notes: ["How the triangle was read, and what became of the tail.", (solution) => oneToALine(notesOf(solution))],
    factors: [
      "The factor from each age to the next, in a column.",
      ({ ladder }) => (ladder.factors.length > 0 ? ladder.factors.map((factor) => [factor]) : "none"),
      "table",
    ],
    latest: column("Each year's latest amount", ({ latest }) => latest),
    ultimate: column("Each year's final amount", ({ ultimate }) => ultimate),
    developed: column("The share of each year's final amount that has developed", shareDeveloped),
    standard_error: column(
      "Mack's standard error of each final amount",
      ({ standardError }) => standardError,
      withErrors,
    ),
  },
  example: [
    [
      ["year", 1, 2, 3, 4],
      [2022, 1000, 1800, 2100, 2200],
      [2023, 1200, 2000, 2450, ""],
      [2024, 900, 1750, "", ""],
      [2025, 1300, "", "", ""],
    ],
  ],
});
