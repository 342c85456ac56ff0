import { check, POSITIVE } from "../../core/domains";
import { matchMoments, type MatchedFamily } from "../../core/losses/match-moments";
import { badInput } from "../../core/refusal";
import type { Alternatives } from "../model";

/** `mean=` with `cv=` or `sd=`, in place of a family's first two parameters. */
export function byMoments(family: MatchedFamily, [first, second, third]: readonly string[]): Alternatives {
  return {
    names: ["mean", "cv", "sd"],
    resolve(given) {
      const [mean, cv, sd] = [given.get("mean"), given.get("cv"), given.get("sd")];
      if (mean === undefined || (cv ?? sd) === undefined || given.size !== (given.has(third) ? 3 : 2)) {
        throw badInput(`Give either ${first} and ${second}, or mean with one of cv and sd.`);
      }
      const spread = cv ?? check("sd", sd ?? NaN, POSITIVE) / check("mean", mean, POSITIVE);
      const [a, b] = matchMoments(family, mean, spread, given.get(third));
      return new Map([...given, [first, a], [second, b]]);
    },
  };
}

/** `rate=`, the reciprocal of the parameter `scale`, beside any `others`. */
export function byRate(scale: string, others?: Alternatives): Alternatives {
  return {
    names: ["rate", ...(others?.names ?? [])],
    resolve(given) {
      const rate = given.get("rate");
      if (rate === undefined) return others?.resolve(given) ?? given;
      const rival = [scale, ...(others?.names ?? [])].find((name) => given.has(name));
      if (rival) throw badInput(`Give rate or ${rival}, not both.`);
      return new Map([...given, [scale, 1 / check("rate", rate, POSITIVE)]]);
    },
  };
}
