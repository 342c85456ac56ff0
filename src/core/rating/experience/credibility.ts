import { check, NON_NEGATIVE, REAL } from "../../domains";
import { sum } from "../../numerics/elementary";
import { noAnswerAt } from "../../refusal";

/** One period of one risk. A weight of 0 marks a period with no experience. */
export interface Observation {
  /** The claims for each unit of weight, such as a loss ratio. */
  readonly ratio: number;
  /** The volume behind the ratio, such as the premium. */
  readonly weight: number;
}

/** One risk's credibility premium. */
export interface CredibleRisk {
  /** The risk's total weight. */
  readonly weight: number;
  /** Its own weighted mean. A risk with no experience has none. */
  readonly mean?: number;
  /** The credibility of that mean, from 0 to 1. */
  readonly z: number;
  /** z × its own mean + (1 − z) × the collective mean, for each unit of weight. */
  readonly premium: number;
}

/** The credibility premiums of Bühlmann and Straub, with the estimates behind them. */
export interface Credibility {
  /** Each risk's figures, in the order given. */
  readonly risks: readonly CredibleRisk[];
  /** The mean of the risks' means, weighted by credibility, so that the premiums add up to the experience. */
  readonly collective: number;
  /** The variance of the true means between risks. A negative estimate is taken as 0. */
  readonly between: number;
  /** The variance within a risk, for a period of weight 1. */
  readonly within: number;
}

/** The credibility premiums of Bühlmann and Straub (1970), with their unbiased estimates of the two variances. */
export function buhlmannStraub(experience: readonly (readonly Observation[])[]): Credibility {
  const own = experience.map(summarise);
  const observed = own.filter(({ weight }) => weight > 0);
  if (observed.length < 2) {
    throw noAnswerAt("ratios", "has experience for fewer than two risks. Give a row for each risk, and at least two.");
  }
  const freedom = sum(observed.map(({ periods }) => periods - 1));
  if (freedom === 0) {
    throw noAnswerAt("ratios", "has only one period for each risk. Give a column for each period, and at least two.");
  }
  const within = sum(observed.map(({ squares }) => squares)) / freedom;

  const total = sum(observed.map(({ weight }) => weight));
  const overall = sum(observed.map(({ weight, mean }) => weight * mean)) / total;
  const spread = sum(observed.map(({ weight, mean }) => weight * (mean - overall) ** 2));
  const divisor = sum(observed.map(({ weight }) => weight * (1 - weight / total)));
  const between = Math.max(0, (spread - (observed.length - 1) * within) / divisor);

  const z = own.map(({ weight }) => (between > 0 && weight > 0 ? weight / (weight + within / between) : 0));
  const collective = between > 0 ? sum(own.map(({ mean }, i) => z[i] * mean)) / sum(z) : overall;
  const risks = own.map(({ weight, mean }, i) => ({
    weight,
    mean: weight > 0 ? mean : undefined,
    z: z[i],
    premium: z[i] * mean + (1 - z[i]) * collective,
  }));
  return { risks, collective, between, within };
}

function summarise(periods: readonly Observation[]) {
  const used = periods.filter(({ weight }) => check("weights", weight, NON_NEGATIVE) > 0);
  const weight = sum(used.map((each) => each.weight));
  const mean = weight && sum(used.map((each) => each.weight * check("ratios", each.ratio, REAL))) / weight;
  const squares = sum(used.map((each) => each.weight * (each.ratio - mean) ** 2));
  return { periods: used.length, weight, mean, squares };
}
