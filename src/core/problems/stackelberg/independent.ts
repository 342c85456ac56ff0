import { expm1Ratio, sum } from "../../numerics/elementary";
import { logGammaKernel } from "../../numerics/incomplete-gamma";
import { ceded, infiniteCost, kinksOf, relief, type Cover, type Exposure, type Penalty } from "./exposure";
import type { PooledDensity } from "./pooled";

/** So many terms are needed only where the cost is beyond the range of numbers. */
const MOST_TERMS = 2048;

/** φ(R) as a sum of terms weight × (e^{tilt·R} − 1)/tilt. */
interface Term {
  readonly tilt: number;
  readonly logWeight: number;
}

/** For each term, one insurer's ln E e^{tilt·R} / tilt, and its relief under that tilt. */
interface Factor {
  readonly growths: Float64Array;
  readonly reliefs: Float64Array;
}

/** With both aversions, φ is a Poisson mixture of the tilts m, 2m, 3m and so on. Otherwise it is one term. */
function termsOf({ ambiguity, aversion }: Penalty, mostPaid: number): Term[] | undefined {
  const mean = ambiguity / aversion;
  if (!(mean > 0 && mean < 1e20)) return [{ tilt: ambiguity + aversion, logWeight: 0 }];
  const tiltedMean = mean * Math.exp(aversion * mostPaid);
  // A wide Poisson distribution is so smooth that every stride-th term gives its sum to full precision.
  const stride = Math.max(1, Math.floor(Math.sqrt(mean) / 2));
  const first = Math.max(0, Math.floor(mean - 9 * Math.sqrt(mean)));
  const needed = (tiltedMean + 9 * Math.sqrt(tiltedMean) + 12 - first) / stride;
  if (!(needed <= MOST_TERMS)) return undefined;
  return Array.from({ length: 2 ** Math.ceil(Math.log2(needed)) }, (_, i) => {
    const count = first + i * stride;
    return { tilt: (count + 1) * aversion, logWeight: logGammaKernel(count + 1, mean) + Math.log(stride / mean) };
  });
}

function factorOf(density: PooledDensity, cover: Cover, terms: readonly Term[]): Factor | undefined {
  const [growths, reliefs] = [new Float64Array(terms.length), new Float64Array(terms.length)];
  const steepest = terms[terms.length - 1].tilt;
  const [start, end] = kinksOf(cover);
  const nodes: [amount: number, logWeight: number][] = [];
  const keep = (amount: number, logWeight: number): number =>
    nodes.push([amount, logWeight - Math.log(density.mass())]);
  // Several terms mean bounded cover, whose integrals exist however large they are.
  const offset = terms.length > 1 ? steepest * ceded(cover, density.max) : 0;
  const guide = (amount: number): number => steepest * ceded(cover, amount) + density.growth(amount);
  const pieces = Math.max(1, Math.ceil(offset / 20));
  for (let i = 0; i < pieces && start < density.max; i++) {
    const edge = (j: number): number => (j === 0 ? start : start + ((Math.min(end, density.max) - start) * j) / pieces);
    const base = pieces > 1 ? steepest * ceded(cover, edge(i)) : 0;
    if (!density.integrate(edge(i), edge(i + 1), (amount) => guide(amount) - base, keep)) return undefined;
  }
  let exhausted = 0;
  density.integrate(end, Infinity, undefined, (_, logWeight) => (exhausted += Math.exp(logWeight)));
  if (exhausted > 0) nodes.push([Infinity, Math.log(exhausted / density.mass())]);

  terms.forEach(({ tilt }, t) => {
    const shift = nodes.reduce(
      (most, [amount, logWeight]) => Math.max(most, logWeight + tilt * ceded(cover, amount)),
      0,
    );
    let [excess, relieved] = [0, 0];
    for (const [amount, logWeight] of nodes) {
      const paid = ceded(cover, amount);
      const weight = Math.exp(logWeight + tilt * paid - shift);
      excess += weight * paid * expm1Ratio(-tilt * paid);
      relieved += weight * relief(cover, amount);
    }
    const logMoment = shift + Math.log1p(Math.expm1(-shift) + tilt * excess);
    growths[t] = tilt * excess < 1e-17 && shift === 0 ? excess : logMoment / tilt;
    reliefs[t] = relieved * Math.exp(shift - logMoment);
  });
  return { growths, reliefs };
}

/** Independent losses: the mean of e^{tilt·ΣR} is a product of one integral for each insurer. */
export function independentExposure(densities: readonly PooledDensity[], penalty: Penalty): Exposure {
  const massFrom = (first: number): number => densities.slice(first).reduce((all, each) => all * each.mass(), 1);
  /** A search moves one insurer at a time, so each one's last two factors are kept. */
  const recent = densities.map((): { cover: Cover; count: number; factor?: Factor }[] => []);

  const expand = (covers: readonly Cover[]): { terms: Term[]; factors: Factor[] } | undefined => {
    const mostPaid = covers.map((cover, k) => (cover.attachment < Infinity ? ceded(cover, densities[k].max) : 0));
    const terms = termsOf(penalty, sum(mostPaid));
    if (!terms) return undefined;
    const factors = covers.map((cover, k) => {
      const entry = recent[k].find(
        (each) =>
          each.cover.attachment === cover.attachment && each.cover.share === cover.share && each.count === terms.length,
      ) ?? { cover, count: terms.length, factor: factorOf(densities[k], cover, terms) };
      if (entry !== recent[k][0]) recent[k] = [entry, ...recent[k].slice(0, 1)];
      return entry.factor;
    });
    return factors.every((factor) => factor !== undefined) ? { terms, factors } : undefined;
  };
  const growthFrom = (factors: readonly Factor[], first: number, t: number): number => {
    let total = 0;
    for (let k = first; k < factors.length; k++) total += factors[k].growths[t];
    return total;
  };

  return {
    mass: () => massFrom(0),
    cost(covers) {
      const expansion = expand(covers);
      if (!expansion) return infiniteCost(covers.length);
      const { terms, factors } = expansion;
      const logMass = Math.log(massFrom(0));
      const savings = new Float64Array(covers.length);
      let value = 0;
      terms.forEach(({ tilt, logWeight }, t) => {
        const growth = growthFrom(factors, 0, t);
        const weight = Math.exp(logMass + logWeight + tilt * growth);
        value += weight * growth * expm1Ratio(-tilt * growth);
        for (let k = 0; k < factors.length; k++) savings[k] += weight * factors[k].reliefs[t];
      });
      return value < Infinity ? { value, savings } : infiniteCost(covers.length);
    },
    compensator(covers) {
      const { terms, factors } = expand(covers) ?? { terms: [], factors: [] };
      // The distortion is 1 + εφ.
      return (amounts) => {
        const logPlain = sum(amounts.map((amount, k) => densities[k].logDensity(amount)));
        const paid = sum(amounts.map((amount, k) => ceded(covers[k], amount)));
        const raised = (penalty.ambiguity > 0 ? terms : []).map(({ tilt, logWeight }, t) => {
          const growth = paid + growthFrom(factors, amounts.length, t);
          return Math.exp(logPlain + logWeight + tilt * growth) * growth * expm1Ratio(-tilt * growth);
        });
        return massFrom(amounts.length) * (Math.exp(logPlain) + penalty.ambiguity * sum(raised));
      };
    },
  };
}
