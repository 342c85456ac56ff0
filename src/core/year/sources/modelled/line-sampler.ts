// Draws the years of a modelled line. Its claims take the first scores, and its attritional loss, if it is random, the last.
import { badInputAt, brief, noAnswerAt } from "../../../refusal";
import { ClaimList, closeYear, emptyLineYears } from "../../../treaties/years";
import { placeOfLine, type Line } from "../../book";
import { depthOf } from "../../simulation/scores";
import type { Coordinate, Detail, LineSampler } from "../source";
import { plannedCount } from "./claim-bands";
import type { ClaimSampler } from "./claim-sampler";
import { countedClaims } from "./counted-claims";
import { excitingClaims } from "./exciting-claims";
import { quantileTable } from "./quantile-table";

/** The most claims a year that one line may need drawn one by one. */
const MOST_SINGLE_CLAIMS = 5000;
/** The most Hawkes claims a year for which the distribution of their number is tabulated. */
const MOST_HAWKES_CLAIMS = 100_000;

const ATTRITIONAL: Coordinate = { rank: 0, drives: "attritional loss" };

export function lineSampler(line: Line, detail: Detail): LineSampler {
  const { attritional } = line;
  const sampler = claimSampler(line, detail);
  const varies = !!attritional && attritional.min < attritional.max;
  const coordinates = [...(sampler?.coordinates ?? []), ...(varies ? [ATTRITIONAL] : [])];
  const last = coordinates.length - 1;
  /** The room that the list of claims needed in the last batch. */
  let entriesAYear = 1;
  return {
    coordinates,
    threshold: sampler?.threshold ?? 0,
    work: sampler?.work ?? 0,
    draw({ values, count, offset, stride }, ceiling, random) {
      const table = varies ? quantileTable(attritional) : undefined;
      const years = emptyLineYears(count, new ClaimList(entriesAYear * count));
      const { claims } = years;
      for (let year = 0; year < count; year++) {
        const start = offset + year * stride;
        const first = claims.length;
        sampler?.draw(values, start, random, claims);
        for (let i = first; i < claims.length; i++)
          if (claims.amounts[i] > ceiling.amount) claims.amounts[i] = ceiling.claim;
        const small = table ? table.at(depthOf(values[start + last])) : (attritional?.min ?? 0);
        closeYear(years, year, small > ceiling.amount ? ceiling.attritional : small);
      }
      entriesAYear = (1.1 * claims.length) / count;
      return years;
    },
  };
}

function claimSampler(line: Line, detail: Detail): ClaimSampler | undefined {
  if (!line.claims) return undefined;
  const { arrivals, severity } = line.claims;
  const excites = arrivals.kind === "hawkes" && arrivals.linear > 0;
  if (excites && severity.tail.index <= 2) {
    throw noAnswerAt(
      placeOfLine(line),
      "has claims of infinite variance that lift the intensity by their size, so a simulation of its year has no " +
        "standard error. Cap the severity with truncated(…), or set linear to 0.",
    );
  }
  if (arrivals.kind === "hawkes" && plannedCount(line.claims) > MOST_HAWKES_CLAIMS) {
    throw badInputAt(
      placeOfLine(line),
      `has more than ${MOST_HAWKES_CLAIMS} Hawkes claims a year. Use negbin, or give the small claims as attritional.`,
    );
  }
  const timed = detail.timedAbove < Number.MAX_VALUE ? severity.survival(detail.timedAbove) : 0;
  const singles = plannedCount(line.claims) * (excites ? 1 : timed);
  if (singles > MOST_SINGLE_CLAIMS) {
    const why = excites ? "their sizes lift the intensity" : "they reach a layer, and their order in the year matters";
    throw badInputAt(
      placeOfLine(line),
      `has about ${brief(Math.round(singles))} claims a year that must be simulated one by one, since ${why}. ` +
        `The most is ${MOST_SINGLE_CLAIMS}. Model the larger claims only, and give the rest as attritional.`,
    );
  }
  return excites ? excitingClaims(arrivals, severity, detail) : countedClaims(line.claims, detail);
}
