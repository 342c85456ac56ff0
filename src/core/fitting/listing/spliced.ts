// The severity that is chosen for its tail. The claims are cut into bands, each of which holds half of those that are
// left. The tail starts at the lowest cut above which a Pareto or a generalised Pareto fits every band. Below it, the
// body is a piecewise Pareto through the product-limit estimate (Kaplan and Meier 1958, with late entry) at the cuts.
// So the body keeps the listing's own share of claims in every band, and cannot distort the tail.
import { gpd } from "../../losses/families";
import { firstIndex } from "../../numerics/sorted";
import { brief, noAnswer } from "../../refusal";
import type { Claim, Experience } from "./experience";
import { lowestGap } from "./floor";
import type { SeverityEstimate } from "./severity-shape";
import { fitTailFrom, TUNE, type TailCandidate } from "./tail-fit";

/** The shares of the claims that lie above the cuts in the lower half. Above the median each cut halves the share. */
const LOWER_CUTS = [0.9, 0.7];

/** The fewest claims in a band of the body or of the test. */
const FEWEST_IN_BAND = 3;

/** Claims whose largest is within this factor of their smallest are all one amount. */
const LEAST_SPREAD = 1 + 1e-4;

/** Parameters keep this many digits, which is far more than any listing determines, so that the text stays short. */
const DIGITS = 7;

const rounded = (value: number): number => Number(value.toPrecision(DIGITS));

/** An amount that divides the claims. `above` is the place of the first claim beyond it. */
interface Cut {
  readonly amount: number;
  readonly above: number;
  /** How many claims of known size lie beyond it. */
  readonly known: number;
}

/** Prepares the claims once. The function that it returns fits them, with each counted as often as its weight says. */
export function splicedEstimator({ claims }: Experience): (weights: Float64Array) => SeverityEstimate {
  const known = claims.filter(({ censored }) => !censored).map(({ amount }) => amount);
  if (known[known.length - 1] < LEAST_SPREAD * known[0])
    throw noAnswer(`The claims are all ${brief(known[0])}, so they have no tail to fit. Use fixed.`, "listing");
  const { start, isFloor } = startOf(claims);
  const cuts = cutsOf(claims, known, start);
  const most = Math.max(TUNE.all, TUNE.most * known.length ** TUNE.power);
  const eligible = [...cuts.keys()].filter(
    (i) =>
      cuts[i].known >= TUNE.fewest &&
      cuts[i].known <= most &&
      (2 * cuts[i].known <= known.length + 1 || (i === 0 && isFloor)),
  );
  // With very few claims, or very many equal ones, the last cut that leaves enough for a tail has to serve.
  if (eligible.length === 0)
    eligible.push(
      Math.max(
        0,
        cuts.findLastIndex((cut) => cut.known >= TUNE.fewest),
      ),
    );
  const byEntry = [...claims.keys()].sort((i, j) => claims[i].entry - claims[j].entry);

  return (weights) => {
    let chosen: { at: number; tail: TailCandidate } | undefined;
    for (const at of eligible) {
      const { amount, above } = cuts[at];
      const knots = cuts.slice(at + 1).map((cut) => cut.amount);
      const tail = fitTailFrom(claims.slice(above), weights.subarray(above), amount, knots);
      if (!chosen || tail.pValue > chosen.tail.pValue) chosen = { at, tail };
      if (tail.pValue >= TUNE.fitP) break;
    }
    const { at, tail } = chosen as NonNullable<typeof chosen>;
    const survivals = productLimit(claims, byEntry, weights, cuts[at].above);
    const survivalAt = (i: number): number => survivals[cuts[i].above];
    const body = cuts.slice(0, at).map(({ amount }, i) => ({
      from: amount,
      alpha: rounded(Math.log(survivalAt(i) / survivalAt(i + 1)) / Math.log(cuts[i + 1].amount / amount)),
    }));
    const { xi, scale, from } = tail.shape;
    const beyond = gpd(xi, scale, from);
    return {
      shape: {
        kind: "spliced",
        body,
        tail: { ...tail.shape, xi: rounded(xi), scale: rounded(scale) },
        tailProbability: rounded(survivalAt(at)),
      },
      tailFrom: from,
      tailCount: tail.count,
      reaches: (x) =>
        x > from
          ? survivalAt(at) * beyond.survival(x)
          : survivals[firstIndex(cuts[at].above, (i) => claims[i].amount >= x)],
    };
  };
}

/** The smallest claim lies more than this many mean gaps above a true floor in under 1% of listings. */
const MOST_GAPS = 5;

/** The model starts at the lowest entry if the claims crowd down to it, and otherwise just below the smallest claim. */
function startOf(claims: readonly Claim[]): { start: number; isFloor: boolean } {
  const entry = claims.reduce((least, claim) => Math.min(least, claim.entry), Infinity);
  const amounts = claims.map(({ amount }) => amount);
  const gap = lowestGap(amounts);
  const isFloor = entry > 0 && Math.log(amounts[0] / entry) <= MOST_GAPS * gap;
  return {
    start: isFloor ? entry : Math.max(entry, Math.min(amounts[0], rounded(amounts[0] * Math.exp(-gap)))),
    isFloor,
  };
}

/** The start, and then the amounts of the claims that have about the planned shares above them. */
function cutsOf(claims: readonly Claim[], known: readonly number[], start: number): Cut[] {
  const shares = [...LOWER_CUTS];
  for (let share = 0.5; share * known.length >= FEWEST_IN_BAND; share /= 2) shares.push(share);
  const cuts: Cut[] = [{ amount: start, above: 0, known: known.length }];
  for (const share of shares) {
    const amount = known[known.length - 1 - Math.round(share * known.length)] ?? start;
    const left = known.length - firstIndex(known.length, (i) => known[i] > amount);
    const last = cuts[cuts.length - 1];
    if (amount > last.amount * LEAST_SPREAD && Math.min(left, last.known - left) >= FEWEST_IN_BAND)
      cuts.push({ amount, above: firstIndex(claims.length, (i) => claims[i].amount > amount), known: left });
  }
  return cuts;
}

/** Entry i is the estimated chance of outlasting the first i claims, for i up to `count`. */
function productLimit(claims: readonly Claim[], byEntry: readonly number[], weights: Float64Array, count: number) {
  const survivals = new Float64Array(count + 1).fill(1);
  let [entered, atRisk, weightAtRisk] = [0, 0, 0];
  for (let i = 0; i < count; i++) {
    const { amount, censored } = claims[i];
    for (; entered < claims.length && claims[byEntry[entered]].entry <= amount; entered++, atRisk++)
      weightAtRisk += weights[byEntry[entered]];
    // A claim that is alone at risk would end the estimate at 0, though later entries show larger claims. It halves it.
    const share = censored ? 0 : atRisk > 1 ? weights[i] / weightAtRisk : 0.5;
    survivals[i + 1] = survivals[i] * (1 - share);
    weightAtRisk -= weights[i];
    atRisk--;
  }
  return survivals;
}
