// Drafts of layers, for the search. A layer's price and expected loss before its annual terms are exact. What its
// reinstatements do to them is estimated from the sampled years, as a ratio, so that most of the sample's error cancels.
import { layer } from "../../contracts/contracts";
import { lazy } from "../../memo";
import { cashFlows, lossToTreaty, reinstatementFactor } from "../../treaties/cash-flows";
import { packed, packedValue } from "../../treaties/columns";
import type { Reinstatement, Treaty } from "../../treaties/treaty";
import { limitBetween } from "./cuts";
import type { LineClaims } from "./line-claims";
import type { LineSample } from "./sample";

export interface DraftLayer {
  readonly attachment: number;
  readonly top: number;
  /** Its cover and its reinstatements. */
  readonly treaty: Treaty;
  readonly premium: number;
  /** What it adds to the mean of the net cost. */
  readonly margin: number;
  /** Whether so many reinstatements run out more rarely than the level's year, unless the sample leaves that in doubt. */
  lasts(reinstatements: number): boolean | undefined;
  /** Adds `sign` × its reinstatement premiums less its recoveries to each year's net cost. */
  addTo(net: Float64Array, sign: number): void;
}

export interface Drafting {
  readonly claims: LineClaims;
  readonly sample: LineSample;
  readonly probabilities: Float64Array;
  readonly tail: number;
  /** Those that the rules state. */
  readonly reinstatements?: readonly Reinstatement[];
}

/** This many reinstatements at 100%. */
export function paidReinstatements(count: number): Reinstatement[] {
  return count > 0 ? [{ count, rate: 1 }] : [];
}

/** A total that is a whole number of limits may fall short of it by rounding. */
const NUDGE = 1e-9;
/** A sampled chance is surely on one side of another at this many standard errors, with a few years' worth added to each. */
const SURE = 5;
const UNSEEN_YEARS = 4;

export function draftLayer(drafting: Drafting, attachment: number, top: number): DraftLayer {
  const { claims, sample } = drafting;
  const limit = limitBetween(attachment, top);
  const used = lazy(() => usage(drafting, sample.totalTo(attachment, top), limit));
  const needed = (): number =>
    Math.max(
      0,
      used().chances.findLastIndex((chance) => chance >= drafting.tail),
    );
  const reinstatements = top === Infinity ? undefined : (drafting.reinstatements ?? paidReinstatements(needed()));
  const treaty: Treaty = { name: "", cover: layer(attachment, limit), reinstatements, ...claims.clauses };

  const { expectedLoss, price } = claims.priced(attachment, top);
  const { recovered, reinstated } = effectOfTerms(drafting, treaty, sample.totalTo(attachment, top));
  const premium = (recovered * price) / (1 + reinstated * expectedLoss);
  return {
    attachment,
    top,
    treaty,
    premium,
    margin: recovered * (price - expectedLoss),
    lasts: (count) => lastsWith(used(), drafting, count),
    addTo: adding(sample, attachment, top, treaty, premium),
  };
}

/** For each unit of loss to the layer, the mean recoveries, and the mean reinstatement premiums over the premium. */
function effectOfTerms(
  { sample: { years }, probabilities }: Drafting,
  treaty: Treaty,
  total: Float64Array,
): { recovered: number; reinstated: number } {
  const recoveries = packed(lossToTreaty(treaty));
  const factor = packed(reinstatementFactor(treaty));
  let loss = 0;
  let recovered = 0;
  let reinstated = 0;
  for (let i = 0; i < total.length; i++) {
    const probability = probabilities[years[i]];
    loss += probability * total[i];
    recovered += probability * packedValue(recoveries, total[i]);
    reinstated += probability * packedValue(factor, total[i]);
  }
  return loss > 0 ? { recovered: recovered / loss, reinstated: reinstated / loss } : { recovered: 1, reinstated: 0 };
}

/** For each whole number of limits, the chance that a year uses at least so many, and the variance of that estimate. */
function usage({ sample, probabilities }: Drafting, total: Float64Array, limit: number): Usage {
  const chances = [0];
  const variances = [0];
  for (let i = 0; i < total.length; i++) {
    const used = Math.floor(total[i] / limit + NUDGE);
    if (used === 0) continue;
    while (chances.length <= used) {
      chances.push(0);
      variances.push(0);
    }
    const probability = probabilities[sample.years[i]];
    chances[used] += probability;
    variances[used] += probability * probability;
  }
  for (let used = chances.length - 2; used > 0; used--) {
    chances[used] += chances[used + 1];
    variances[used] += variances[used + 1];
  }
  return { chances, variances };
}

type Usage = Readonly<Record<"chances" | "variances", readonly number[]>>;

function lastsWith(
  { chances, variances }: Usage,
  { probabilities, tail }: Drafting,
  count: number,
): boolean | undefined {
  const gap = tail - (chances[count + 1] ?? 0);
  const error = Math.sqrt(variances[count + 1] ?? 0) + UNSEEN_YEARS / probabilities.length;
  return Math.abs(gap) > SURE * error ? gap > 0 : undefined;
}

function adding(
  sample: LineSample,
  attachment: number,
  top: number,
  treaty: Treaty,
  premium: number,
): DraftLayer["addTo"] {
  const { years } = sample;
  const below = sample.excessOver(attachment);
  const above = sample.excessOver(top);
  const cost = packed(cashFlows(treaty, Number.isFinite(premium) ? premium : 0).cost);
  const upFront = packedValue(cost, 0);
  return (net, sign) => {
    let i = 0;
    for (; i < above.length; i++) net[years[i]] += sign * (packedValue(cost, below[i] - above[i]) - upFront);
    for (; i < below.length; i++) net[years[i]] += sign * (packedValue(cost, below[i]) - upFront);
  };
}
