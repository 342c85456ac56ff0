// Independent systemic losses. The mean of e^{t·ΣR} is then a product of one integral for each insurer, so the penalty
// is written as a sum of such exponentials. With one aversion it is a single term. With both, expanding the outer
// exponential makes it a Poisson mixture, with mean ε/m, of the tilts m, 2m, 3m and so on.
import { expm1Ratio, sum } from "../../../numerics/elementary";
import { logGammaKernel } from "../../../numerics/incomplete-gamma";
import type { PooledDensity } from "../pooling/pooled-density";
import { infiniteCost, type SystemicIntegral } from "./cost";
import { ceded, kinksOf, retainedSlope, type Cover } from "./cover";
import type { Penalty } from "./penalty";

/** More terms than this are needed only where the cost is beyond the range of numbers. */
const MOST_TERMS = 2048;

/** The Poisson sum runs this many standard deviations each way, and a few terms more, which leaves out under 1e-18. */
const POISSON_RANGE = { deviations: 9, extraTerms: 12 };

/** Where ε is more than this multiple of m, the risk aversion makes no difference within the precision of a double. */
const LARGEST_POISSON_MEAN = 1e20;

/** One rule serves every tilt only if the steepest raises the integrand by at most e to this power over its range. */
const MOST_RISE_PER_RULE = 20;

/** Where E e^{tR} exceeds 1 by less than this, its logarithm over t is the mean of R. */
const NEGLIGIBLE_TILT = 1e-17;

/** One term of φ(R), which is weight × (e^{tilt·R} − 1) / tilt. */
interface Term {
  readonly tilt: number;
  readonly logWeight: number;
}

/** One insurer's integrals under each term's tilt. */
interface TiltedMeans {
  /** ln E e^{tilt·R} / tilt, which is the exponential premium of its cover. */
  readonly premiums: Float64Array;
  /** The mean of ∂r/∂a under the Esscher transform with that tilt. */
  readonly retainedSlopes: Float64Array;
}

/** The terms of φ for payments up to `mostPaid`. Their count is a power of 2, so that it seldom changes in a search. */
function termsOf({ ambiguity, riskAversion }: Penalty, mostPaid: number): Term[] | undefined {
  const mean = ambiguity / riskAversion;
  if (!(mean > 0 && mean < LARGEST_POISSON_MEAN)) return [{ tilt: ambiguity + riskAversion, logWeight: 0 }];
  const { deviations, extraTerms } = POISSON_RANGE;
  const tiltedMean = mean * Math.exp(riskAversion * mostPaid);
  // A wide Poisson distribution is so smooth that two terms to a standard deviation give its sum to full precision.
  const stride = Math.max(1, Math.floor(Math.sqrt(mean) / 2));
  const first = Math.max(0, Math.floor(mean - deviations * Math.sqrt(mean)));
  const needed = (tiltedMean + deviations * Math.sqrt(tiltedMean) + extraTerms - first) / stride;
  if (!(needed <= MOST_TERMS)) return undefined;
  return Array.from({ length: 2 ** Math.ceil(Math.log2(needed)) }, (_, i) => {
    const count = first + i * stride;
    return { tilt: (count + 1) * riskAversion, logWeight: logGammaKernel(count + 1, mean) + Math.log(stride / mean) };
  });
}

type Node = readonly [amount: number, logProbability: number];

/** A rule for the losses on which the cover pays, under any of the tilts. It is nothing if an integral is infinite. */
function nodesOf(density: PooledDensity, cover: Cover, terms: readonly Term[]): Node[] | undefined {
  const steepest = terms[terms.length - 1].tilt;
  const [start, end] = kinksOf(cover);
  const logMass = Math.log(density.mass());
  const nodes: Node[] = [];
  const keep = (amount: number, logWeight: number): number => nodes.push([amount, logWeight - logMass]);
  // Several terms arise only with bounded cover, whose integrals exist however large they are.
  const rise = terms.length > 1 ? steepest * ceded(cover, density.max) : 0;
  const parts = Math.max(1, Math.ceil(rise / MOST_RISE_PER_RULE));
  const edge = (i: number): number => (i === 0 ? start : start + ((Math.min(end, density.max) - start) * i) / parts);
  for (let i = 0; i < parts && start < density.max; i++) {
    const atEdge = parts > 1 ? steepest * ceded(cover, edge(i)) : 0;
    const logFactor = (amount: number): number =>
      steepest * ceded(cover, amount) + density.logLinearFactor(amount) - atEdge;
    if (!density.integrate(edge(i), edge(i + 1), logFactor, keep)) return undefined;
  }
  let exhausting = 0;
  density.integrate(end, Infinity, undefined, (_, logWeight) => (exhausting += Math.exp(logWeight)));
  if (exhausting > 0) nodes.push([Infinity, Math.log(exhausting / density.mass())]);
  return nodes;
}

function tiltedMeans(density: PooledDensity, cover: Cover, terms: readonly Term[]): TiltedMeans | undefined {
  const nodes = nodesOf(density, cover, terms);
  if (!nodes) return undefined;
  const [premiums, retainedSlopes] = [new Float64Array(terms.length), new Float64Array(terms.length)];
  terms.forEach(({ tilt }, t) => {
    // The sums are scaled by e^−shift, so that they cannot overflow. `excess` is E[e^{tR} − 1] / t.
    const shift = nodes.reduce((most, [amount, logP]) => Math.max(most, logP + tilt * ceded(cover, amount)), 0);
    let [excess, slope] = [0, 0];
    for (const [amount, logProbability] of nodes) {
      const paid = ceded(cover, amount);
      const weight = Math.exp(logProbability + tilt * paid - shift);
      excess += weight * paid * expm1Ratio(-tilt * paid);
      slope += weight * retainedSlope(cover, amount);
    }
    const logMoment = shift + Math.log1p(Math.expm1(-shift) + tilt * excess);
    premiums[t] = tilt * excess < NEGLIGIBLE_TILT && shift === 0 ? excess : logMoment / tilt;
    retainedSlopes[t] = slope * Math.exp(shift - logMoment);
  });
  return { premiums, retainedSlopes };
}

/** The exponential premium of several independent covers together, under term t. */
function totalPremium(means: readonly TiltedMeans[], t: number): number {
  let total = 0;
  for (const { premiums } of means) total += premiums[t];
  return total;
}

const massOf = (densities: readonly PooledDensity[]): number => densities.reduce((all, each) => all * each.mass(), 1);

export function independentIntegral(densities: readonly PooledDensity[], penalty: Penalty): SystemicIntegral {
  const mass = massOf(densities);
  /** A search moves one insurer at a time, so each one's last two results are kept. */
  const recent = densities.map((): { cover: Cover; count: number; means?: TiltedMeans }[] => []);

  const expand = (covers: readonly Cover[]): { terms: Term[]; means: TiltedMeans[] } | undefined => {
    const mostPaid = covers.map((cover, k) => (cover.attachment < Infinity ? ceded(cover, densities[k].max) : 0));
    const terms = termsOf(penalty, sum(mostPaid));
    if (!terms) return undefined;
    const means = covers.map((cover, k) => {
      const entry = recent[k].find(
        (each) =>
          each.cover.attachment === cover.attachment && each.cover.share === cover.share && each.count === terms.length,
      ) ?? { cover, count: terms.length, means: tiltedMeans(densities[k], cover, terms) };
      if (entry !== recent[k][0]) recent[k] = [entry, ...recent[k].slice(0, 1)];
      return entry.means;
    });
    return means.every((each) => each !== undefined) ? { terms, means } : undefined;
  };

  return {
    mass: () => mass,
    cost(covers) {
      const expansion = expand(covers);
      if (!expansion) return infiniteCost(covers.length);
      const { terms, means } = expansion;
      const savings = new Float64Array(covers.length);
      let value = 0;
      terms.forEach(({ tilt, logWeight }, t) => {
        const premium = totalPremium(means, t);
        const weight = Math.exp(Math.log(mass) + logWeight + tilt * premium);
        value += weight * premium * expm1Ratio(-tilt * premium);
        for (let k = 0; k < means.length; k++) savings[k] += weight * means[k].retainedSlopes[t];
      });
      return value < Infinity ? { value, savings } : infiniteCost(covers.length);
    },
    compensator(covers, insurers) {
      const { terms, means } = expand(covers) ?? { terms: [], means: [] };
      const isOther = (_: unknown, k: number): boolean => !insurers.includes(k);
      const [otherMeans, otherMass] = [means.filter(isOther), massOf(densities.filter(isOther))];
      // The distortion is 1 + εφ, and φ is averaged over the other insurers' losses.
      return (amounts) => {
        const logPooled = sum(insurers.map((k, i) => densities[k].logDensity(amounts[i])));
        const paid = sum(insurers.map((k, i) => ceded(covers[k], amounts[i])));
        const costs = (penalty.ambiguity > 0 ? terms : []).map(({ tilt, logWeight }, t) => {
          const premium = paid + totalPremium(otherMeans, t);
          return Math.exp(logPooled + logWeight + tilt * premium) * premium * expm1Ratio(-tilt * premium);
        });
        return otherMass * (Math.exp(logPooled) + penalty.ambiguity * sum(costs));
      };
    },
  };
}
