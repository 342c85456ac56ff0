// The severity that is chosen for its tail. The claims are cut into bands, each of which holds half of those that are
// left. The tail starts at the lowest cut above which a Pareto or a generalised Pareto fits every band. Below it, the
// body is a piecewise Pareto through the product-limit estimate at the cuts.
// So the body keeps the listing's own share of claims in every band, and cannot distort the tail.
import { gpd } from "../../losses/families";
import { clamp } from "../../numerics/elementary";
import { firstIndex } from "../../numerics/sorted";
import { brief, noAnswer } from "../../refusal";
import { SIGNIFICANCE } from "../significance";
import type { Claim, Experience } from "./experience";
import { lowestGap } from "./floor";
import { productLimitOf } from "./product-limit";
import type { SeverityEstimate, SeverityFitWithDraws } from "./severity-shape";
import { fitTailFrom, type TailShape } from "./tail-fit";

/** The shares of the claims that lie above the cuts in the lower half. Above the median each cut halves the share. */
const LOWER_CUTS = [0.9, 0.7];

/** The fewest claims in a band of the body or of the test. */
const FEWEST_IN_BAND = 3;

/** The fewest claims of known size in the tail, where the listing allows a choice. A shorter one would follow chance. */
const fewestInTail = (count: number): number => clamp(count / 5, 7, 30);

/**
 * The most claims in the tail. The test cannot see a slow drift in the index, so the tail's share must shrink as the
 * listing grows, as extreme value theory requires. It is 100 of 1,000 claims and 310 of 10,000.
 */
const mostInTail = (count: number): number => Math.max(100, 1.25 * count ** 0.6);

/** A listing of up to this many claims above a floor is itself a tail, and is first tried as a whole. */
const MOST_AS_A_WHOLE = 500;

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

/** The share of the draws whose tail starts one cut higher, since the choice of the start is uncertain too. */
const SHARE_STARTING_HIGHER = 0.4;

export function fitSpliced({ claims }: Experience): SeverityFitWithDraws {
  const known = claims.filter(({ censored }) => !censored).map(({ amount }) => amount);
  if (known[known.length - 1] < LEAST_SPREAD * known[0])
    throw noAnswer(`The claims are all ${brief(known[0])}, so they have no tail to fit. Use fixed.`, "listing");
  const { start, isFloor } = startOf(claims);
  const cuts = cutsOf(claims, known, start);
  const candidates = tailStarts(cuts, isFloor).map((at) => {
    const tail = fitTailFrom(claims.slice(cuts[at].above), cuts[at].amount, at === 0);
    return { at, tail, pValue: tail.pValue(cuts.slice(at + 1).map(({ amount }) => amount)) };
  });
  const chosen =
    candidates.find(({ pValue }) => pValue >= SIGNIFICANCE) ??
    candidates.reduce((best, each) => (each.pValue > best.pValue ? each : best));
  const higher = candidates[candidates.indexOf(chosen) + 1] ?? chosen;
  const productLimit = productLimitOf(claims);

  const joined = (at: number, tail: TailShape, weights: Float64Array): SeverityEstimate => {
    const { above } = cuts[at];
    const survivals = productLimit(weights, above);
    const bounds = withSpikes(claims, cuts.slice(0, at + 1));
    const body = bounds.slice(1).map((end, i) => ({
      from: bounds[i].amount,
      alpha: rounded(
        Math.log(survivals[bounds[i].above] / survivals[end.above]) / Math.log(end.amount / bounds[i].amount),
      ),
    }));
    const { xi, scale, from } = tail;
    const beyond = gpd(xi, scale, from);
    return {
      shape: {
        kind: "spliced",
        body,
        tail: { ...tail, xi: rounded(xi), scale: rounded(scale) },
        tailProbability: rounded(survivals[above]),
      },
      tailFrom: from,
      tailCount: claims.length - above,
      reaches: (x) =>
        x > from ? survivals[above] * beyond.survival(x) : survivals[firstIndex(above, (i) => claims[i].amount >= x)],
    };
  };
  return {
    ...joined(chosen.at, chosen.tail.shape, new Float64Array(claims.length).fill(1)),
    draw(random, weights) {
      const { at, tail } = random() < SHARE_STARTING_HIGHER ? higher : chosen;
      return joined(at, tail.draw(random), weights);
    },
  };
}

/** The places of the cuts at which the tail may start: the median and above, or the start itself if that is a floor. */
function tailStarts(cuts: readonly Cut[], isFloor: boolean): number[] {
  const count = cuts[0].known;
  const isHighEnough = (i: number): boolean =>
    i === 0 ? isFloor && count <= MOST_AS_A_WHOLE : cuts[i].known <= Math.min(mostInTail(count), (count + 1) / 2);
  const leavingEnough = [...cuts.keys()].filter((i) => cuts[i].known >= fewestInTail(count));
  const starts = leavingEnough.filter(isHighEnough);
  // With very few claims, or very many equal ones, the last cut that leaves enough for a tail has to serve.
  return starts.length > 0 ? starts : [leavingEnough.at(-1) ?? 0];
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

/** The claims at a cut are a spike if there are at least three, and they are this share of all that reach it. */
const SPIKE_SHARE = 0.05;

/** A spike is spread over amounts that differ by this factor. */
const SPIKE_WIDTH = 1.001;

/** The cuts, with one more beside each spike of equal claims. A standard settlement would otherwise be spread over its band. */
function withSpikes(claims: readonly Claim[], cuts: readonly Cut[]): Pick<Cut, "amount" | "above">[] {
  const cutAt = (amount: number) => ({ amount, above: firstIndex(claims.length, (i) => claims[i].amount > amount) });
  return cuts.flatMap((cut, i) => {
    // Claims at the start lie above its cut, and claims at any other cut lie below it.
    const beside = cutAt(rounded(i === 0 ? cut.amount * SPIKE_WIDTH : cut.amount / SPIKE_WIDTH));
    const first = firstIndex(claims.length, (k) => claims[k].amount >= cut.amount);
    const isSpike = cutAt(cut.amount).above - first >= Math.max(FEWEST_IN_BAND, SPIKE_SHARE * (claims.length - first));
    const neighbour = cuts[i === 0 ? 1 : i - 1];
    const hasRoom = neighbour && Math.abs(Math.log(neighbour.amount / cut.amount)) > 3 * Math.log(SPIKE_WIDTH);
    return !isSpike || !hasRoom ? [cut] : i === 0 ? [cut, beside] : [beside, cut];
  });
}
