// The reinsurer's compensator of one or two insurers' losses among three or more, with the other losses integrated
// out by sampling them given those.
import { lazy } from "../../../memo";
import { sum } from "../../../numerics/elementary";
import { DEFAULT_SEED, seededRandom } from "../../../numerics/random";
import type { Compensator } from "../cost/cost";
import { ceded, type Cover } from "../cost/cover";
import type { Penalty } from "../cost/penalty";
import { drawEvents, type SampledEvent, type Sampling } from "./draw";
import { isAtEnd, justInside, logJoint, logSingles, scoresOf } from "./models";

/** The events behind each value of a density, which make it good to about 1%. */
const EVENTS = 2 ** 12;

/**
 * A joint density is wanted on a whole grid, so it is read from one unconditional sample of the other losses wherever
 * Kish's effective size of that sample is at least this.
 */
const LEAST_EFFECTIVE_SIZE = 300;

/** The other insurers' part of an event. */
interface Others {
  readonly totals: readonly number[];
  readonly logWeight: number;
  readonly paid: number;
}

export function sampledCompensator(
  sampling: Sampling,
  penalty: Penalty,
  covers: readonly Cover[],
  insurers: readonly number[],
): Compensator {
  const { tables, models, followerMeans } = sampling;
  const isOther = (_: unknown, k: number): boolean => !insurers.includes(k);
  const otherSampling = { ...sampling, tables: tables.filter(isOther), followerMeans: followerMeans?.filter(isOther) };
  const otherCovers = covers.filter(isOther);
  const drawOthers = (givenLogOdds?: readonly number[]): Others[] => {
    const events: Others[] = [];
    const keep = ({ amounts, totals, logWeight }: SampledEvent): void => {
      const paid = amounts.reduce((all, amount, i) => all + ceded(otherCovers[i], amount), 0);
      events.push({ totals: [...totals], logWeight, paid });
    };
    drawEvents(otherSampling, EVENTS, seededRandom(DEFAULT_SEED), keep, givenLogOdds);
    return events;
  };
  const unconditional = lazy(drawOthers);
  const isJoint = insurers.length > 1;

  return (amounts) => {
    if (isJoint && insurers.some((k, i) => isAtEnd(models, k, amounts[i]))) return 0;
    const inner = insurers.map((k, i) => (isJoint ? amounts[i] : justInside(models, k, amounts[i])));
    const scores = insurers.map((k, i) => scoresOf(models, k, inner[i]));
    const givenTotals = models.map(({ copula }, j) => copula.total(scores.map((each) => each[j])));
    const logGiven = sum(
      insurers.map((k, i) => tables[k].density.logDensity(amounts[i]) + logSingles(models, scores[i])),
    );
    const paidOnGiven = sum(insurers.map((k, i) => ceded(covers[k], amounts[i])));
    const termsOf = (events: readonly Others[]): number[] =>
      events.map(({ totals, logWeight, paid }) => {
        const joint = logJoint(models, givenTotals, totals, tables.length);
        return Math.exp(logGiven + logWeight + joint + penalty.logDistortion(paidOnGiven + paid));
      });
    const terms = isJoint ? termsOf(unconditional()) : [];
    if (sum(terms) ** 2 > LEAST_EFFECTIVE_SIZE * sum(terms.map((term) => term * term))) return sum(terms);
    return sum(termsOf(drawOthers(insurers.map((k, i) => tables[k].logOddsOf(inner[i])))));
  };
}
