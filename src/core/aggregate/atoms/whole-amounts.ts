// Where every claim is a multiple of one unit, that unit is the lattice's step and nothing is rounded. One FFT gives the
// body of the distribution. Further ones with rising tilts follow the upper tail, and each node keeps the probability
// from the FFT in which its round-off is least.
import { DiscreteLoss } from "../../losses/discrete";
import { sum } from "../../numerics/elementary";
import { powerOfTwoFrom } from "../../numerics/fourier";
import { nodeProbabilities } from "../lattice";
import { Chernoff } from "../models/chernoff";
import { guessQuantile } from "../models/guess";
import type { DependentTransform, IndependentTransform, Transform } from "../models/total-model";
import { commonUnit, tidySum } from "./sums";

export interface WholeAmountTotal {
  readonly loss: DiscreteLoss;
  /** Below this, tail probabilities are round-off. It is 0 if the table holds every amount. */
  readonly smallestTailProbability: number;
}

/** The first FFT may have this many times the nodes of a window's finest lattice. With tilts, all have half as many. */
const NODES_PER_FINEST = 2;

/** The first FFT runs to the amount of this rarity, which is the round-off of a double. */
const RARITY_OF_BODY = 40;
/** Each further tilt aims this much rarer. */
const STRIDE = 14;
/** The last aim of the usual table is beyond any use in money. That of a deep one is where probabilities underflow. */
const LAST_AIM = { usual: 28, deep: 700 };
/** An FFT resolves tail probabilities this much rarer than its aim, to about six digits. */
const RESOLVED_BEYOND_AIM = 21;
/** A tilted FFT runs this much rarer than its aim. An overdispersed count's tilted tail is longer by the factor. */
const TILTED_RANGE = 200;
const OVERDISPERSED_RANGE_FACTOR = 3;
/** What wraps round is smaller than the probabilities sought by e to this power. */
const WRAP_MARGIN = 35;
/** The round-off of an FFT relative to the root mean square of its transform, for up to ten claims. */
const ROUND_OFF = 1e-15;
/** A probability this many times its round-off is resolved. */
const RESOLVED = 1e6;

/** Without Chernoff's bound there is one damped FFT, which must hold all but this share of the years with claims. */
const LOST_SHARE = 1e-10;
const DAMPING = 12;
/** Its probabilities below this share are round-off, and its tail is resolved down to the larger share. */
const DAMPED_ROUND_OFF = 1e-14;
const DAMPED_RESOLUTION = 1e-9;

/** The exact table of the total, or nothing if its claims have no common unit or its range is too many units long. */
export function wholeAmountTotal(transform: Transform, depth: keyof typeof LAST_AIM): WholeAmountTotal | undefined {
  const { atoms, pieces } = transform.claim.parts();
  const mostNodes = NODES_PER_FINEST * transform.accuracy.finestSize;
  const unit = pieces.length === 0 ? commonUnit(atoms.amounts, mostNodes / 4) : undefined;
  if (!unit) return undefined;
  const found = transform.count
    ? byRisingTilts(transform, unit, mostNodes, LAST_AIM[depth])
    : byDamping(transform, unit, mostNodes / 2);
  if (!found) return undefined;

  const { probabilities, smallestTailProbability } = found;
  probabilities[0] = Math.exp(transform.logChanceOfNone);
  const amounts = probabilities.map((probability, node) => (probability > 0 ? tidySum(node * unit) : NaN));
  const loss = new DiscreteLoss(
    amounts.filter((amount) => amount >= 0),
    probabilities.filter((probability) => probability > 0),
  );
  return { loss, smallestTailProbability };
}

interface NodeTable {
  readonly probabilities: Float64Array;
  readonly smallestTailProbability: number;
}

function byRisingTilts(
  transform: IndependentTransform,
  step: number,
  mostNodes: number,
  lastAim: number,
): NodeTable | undefined {
  const { count, claim } = transform;
  const bound = new Chernoff(count, claim, claim.max);
  const claimNodes = Math.round(claim.max / step);
  const lastNode = count.most * claimNodes;
  const nodeOfRarity = (rarity: number): number => Math.min(lastNode, bound.amountOfRarity(rarity) / step);
  const rangeFactor = count.dispersion > 0 ? OVERDISPERSED_RANGE_FACTOR : 1;

  let [probabilities, errors] = [new Float64Array(), new Float64Array()];
  let [smallestTailProbability, spent] = [1, 0];
  for (let aim = 0; aim <= lastAim && smallestTailProbability > 0; aim += STRIDE) {
    const range = nodeOfRarity(aim === 0 ? RARITY_OF_BODY : rangeFactor * aim + TILTED_RANGE);
    const end = Math.max(probabilities.length, Math.min(lastNode, Math.ceil(range) + claimNodes) + 1);
    const size = powerOfTwoFrom(Math.max(end + 2, 16));
    if (!((spent += size) <= (aim === 0 ? mostNodes : mostNodes / 2))) break;

    // What wraps round onto a node is at most Chernoff's bound one lattice further on, times e^(tilt × its length).
    const far = size > lastNode ? { rarity: Infinity, tilt: 0, amount: 0 } : bound.saddlePoint(size * step);
    const rarityOfWrap = (node: number): number => far.rarity + far.tilt * ((size + node) * step - far.amount);
    const target = Math.min(nodeOfRarity(aim), lastNode - 0.5);
    const mostTilt = (rarityOfWrap(target) - aim - WRAP_MARGIN) / (size * step);
    const tilt = aim === 0 ? 0 : Math.min(bound.saddlePoint(target * step).tilt, mostTilt);
    if (aim > 0 && !(tilt > 0)) break;

    const lattice = { size, step, tilt };
    const spectrum = transform.spectrum(lattice, claim.max);
    const { re, im, logScale } = spectrum;
    if (!Number.isFinite(logScale)) break;
    const meanSquare = re.reduce((total, value, k) => total + value * value + im[k] * im[k], 0) / re.length;
    const roundOff = ROUND_OFF * Math.max(1, count.mean / 10) * Math.sqrt(meanSquare);
    [probabilities, errors] = [lengthened(probabilities, end, 0), lengthened(errors, end, Infinity)];
    nodeProbabilities(lattice, spectrum, 0, end).forEach((probability, node) => {
      const error =
        roundOff * Math.exp(logScale - tilt * step * node) + Math.exp(tilt * step * size - rarityOfWrap(node));
      if (!(error < errors[node])) return;
      errors[node] = error;
      probabilities[node] = probability > error ? probability : 0;
    });
    const hasLast = end > lastNode && probabilities[lastNode] > RESOLVED * errors[lastNode];
    smallestTailProbability = hasLast ? 0 : Math.exp(-aim - RESOLVED_BEYOND_AIM);
  }
  return smallestTailProbability < 1 ? { probabilities, smallestTailProbability } : undefined;
}

function lengthened(values: Float64Array, length: number, fill: number): Float64Array<ArrayBuffer> {
  const longer = new Float64Array(length).fill(fill);
  longer.set(values);
  return longer;
}

function byDamping(transform: DependentTransform, step: number, mostNodes: number): NodeTable | undefined {
  const [withClaims] = transform.moments();
  const scale = withClaims * Math.max(1, transform.expectedClaims / 10);
  const farOut = Math.max(transform.claim.max, guessQuantile(transform, 1 - LOST_SHARE, LOST_SHARE));
  // Only the first half of the lattice is read, since the tilt magnifies the round-off of the second.
  for (let size = powerOfTwoFrom((4 * farOut) / step + 64); size <= mostNodes; size *= 2) {
    const lattice = { size, step, tilt: -DAMPING / (size * step) };
    const nodes = nodeProbabilities(lattice, transform.spectrum(lattice, transform.claim.max), 0, size / 2);
    if (withClaims - sum(nodes) > LOST_SHARE * withClaims) continue;
    return {
      probabilities: nodes.map((probability) => (probability > DAMPED_ROUND_OFF * scale ? probability : 0)),
      smallestTailProbability: DAMPED_RESOLUTION * scale,
    };
  }
  return undefined;
}
