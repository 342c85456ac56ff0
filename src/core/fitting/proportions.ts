import { checkSumsToOne } from "../losses/discrete";
import { badInput } from "../refusal";
import { MOST_CLAIMS } from "./sample";

/** A number of claims counts as whole if it is this close, which allows for the rounding of the probabilities. */
const WHOLE_TOLERANCE = 1e-7;

/** The shortest list of claims in which each amount has its probability. Its fit is that of the weighted likelihood. */
export function listWithProportions(amounts: Float64Array, probabilities: readonly number[]): Float64Array {
  const total = checkSumsToOne("probabilities", probabilities);
  const least = probabilities.reduce((low, each) => (each > 0 && each < low ? each : low), 1);
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < WHOLE_TOLERANCE;
  const distinct = [...new Set(probabilities)];
  for (let rarest = 1; (rarest * total) / least < MOST_CLAIMS + 0.5; rarest++) {
    const times = (probability: number): number => (rarest * probability) / least;
    if (distinct.every((probability) => isWhole(times(probability))))
      return Float64Array.from(
        probabilities.flatMap((each, i) => new Array<number>(Math.round(times(each))).fill(amounts[i])),
      );
  }
  throw badInput(
    `No list of up to ${MOST_CLAIMS} claims has these probabilities. Round them to six places, or give the claims.`,
  );
}
