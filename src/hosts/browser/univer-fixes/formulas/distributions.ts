// Univer adds up its distributions of counts from factorials, which overflow beyond 170 claims, and loses the far tail of the
// normal. These versions use the special functions of Cedant's own solvers.
import type { IFunctionService } from "@univerjs/preset-sheets-core";
import { gammaLower, gammaUpper, logGammaKernel } from "../../../../core/numerics/incomplete-gamma";
import { normalCdf, normalDensity, normalQuantile } from "../../../../core/numerics/normal";
import { mendNumbers, type OfNumbers } from "./numbers";

const isInside = (probability: number): boolean => probability > 0 && probability < 1;

/** A binomial's tail has about the square root of this many terms that count. Beyond it the result is #NUM!. */
const MOST_TRIALS = 1e10;

const logPoissonTerm = (k: number, mean: number): number => logGammaKernel(k + 1, mean) - Math.log(mean);

/** The chance of k successes in n trials: that two Poisson counts are k and n − k, given that they add up to n. */
function binomialTerm(k: number, n: number, p: number): number {
  if (n === 0) return 1;
  return Math.exp(logPoissonTerm(k, n * p) + logPoissonTerm(n - k, n * (1 - p)) - logPoissonTerm(n, n));
}

/**
 * Adds the terms of the tail that falls away from k. The solvers' incomplete beta function cannot be used here, since its
 * package tries `eval` when it loads, which the page's security policy reports.
 */
function binomialCdf(k: number, n: number, p: number): number {
  if (n > MOST_TRIALS) return NaN;
  if (k < 0 || k >= n) return Number(k >= n);
  const tail = (last: number, chance: number): number => {
    let sum = 0;
    let term = binomialTerm(last, n, chance);
    for (let i = last; term > 1e-17 * sum; i--) {
      sum += term;
      term *= (i * (1 - chance)) / ((n - i + 1) * chance);
    }
    return sum;
  };
  return k <= n * p ? tail(k, p) : 1 - tail(n - k - 1, 1 - p);
}

const poisson: OfNumbers = (count, mean, isCumulative) => {
  if (count < 0 || mean <= 0) return undefined;
  const k = Math.trunc(count);
  return isCumulative ? gammaUpper(k + 1, mean) : Math.exp(logPoissonTerm(k, mean));
};

const binomial: OfNumbers = (successes, trials, p, isCumulative) => {
  const [k, n] = [successes, trials].map(Math.trunc);
  if (successes < 0 || k > n || !isInside(p)) return undefined;
  return (isCumulative ? binomialCdf : binomialTerm)(k, n, p);
};

const binomialRange: OfNumbers = (trials, p, fewest, most = fewest) => {
  const [n, from, to] = [trials, fewest, most].map(Math.trunc);
  if (fewest < 0 || from > to || to > n || !isInside(p)) return undefined;
  // Above the mean, failures are counted instead, so that two chances near 1 are not subtracted.
  if (from > n * p) return binomialCdf(n - from, n, 1 - p) - binomialCdf(n - to - 1, n, 1 - p);
  return binomialCdf(to, n, p) - binomialCdf(from - 1, n, p);
};

const binomialQuantile: OfNumbers = (trials, p, level) => {
  const n = Math.trunc(trials);
  if (trials < 0 || !isInside(p) || !isInside(level)) return undefined;
  if (n > MOST_TRIALS) return NaN;
  let below = -1;
  let reaching = n;
  while (reaching - below > 1) {
    const middle = below + Math.floor((reaching - below) / 2);
    // A level that a count reaches exactly must not be missed by rounding.
    if (binomialCdf(middle, n, p) >= level * (1 - 1e-14)) reaching = middle;
    else below = middle;
  }
  return reaching;
};

const negativeBinomial: OfNumbers = (failures, successes, p, isCumulative = 0) => {
  const [k, r] = [failures, successes].map(Math.trunc);
  if (failures < 0 || r < 1 || !isInside(p)) return undefined;
  return isCumulative ? binomialCdf(k, k + r, 1 - p) : p * binomialTerm(r - 1, k + r - 1, p);
};

const gamma: OfNumbers = (x, shape, scale, isCumulative) => {
  if (x <= 0 || shape <= 0 || scale <= 0) return undefined;
  return isCumulative ? gammaLower(shape, x / scale) : Math.exp(logGammaKernel(shape, x / scale)) / x;
};

const normal: OfNumbers = (x, mean, sd, isCumulative) => {
  if (sd <= 0) return undefined;
  return isCumulative ? normalCdf((x - mean) / sd) : normalDensity((x - mean) / sd) / sd;
};

const lognormal: OfNumbers = (x, mean, sd, isCumulative = 1) => {
  const value = x > 0 ? normal(Math.log(x), mean, sd, isCumulative) : undefined;
  return value === undefined || isCumulative ? value : value / x;
};

const normalInverse: OfNumbers = (p, mean = 0, sd = 1) =>
  isInside(p) && sd > 0 ? mean + sd * normalQuantile(p) : undefined;

const lognormalInverse: OfNumbers = (p, mean, sd) =>
  isInside(p) && sd > 0 ? Math.exp(mean + sd * normalQuantile(p)) : undefined;

export function calculateDistributionsInFull(functions: IFunctionService): void {
  mendNumbers(functions, ["POISSON.DIST", "POISSON"], poisson, 2);
  mendNumbers(functions, ["BINOM.DIST", "BINOMDIST"], binomial, 3);
  mendNumbers(functions, ["BINOM.DIST.RANGE"], binomialRange);
  mendNumbers(functions, ["BINOM.INV", "CRITBINOM"], binomialQuantile);
  mendNumbers(functions, ["NEGBINOM.DIST", "NEGBINOMDIST"], negativeBinomial, 3);
  mendNumbers(functions, ["GAMMA.DIST", "GAMMADIST"], gamma, 3);
  mendNumbers(functions, ["NORM.DIST", "NORMDIST"], normal, 3);
  mendNumbers(functions, ["NORM.S.DIST", "NORMSDIST"], (z, isCumulative = 1) => normal(z, 0, 1, isCumulative), 1);
  mendNumbers(functions, ["NORM.INV", "NORMINV", "NORM.S.INV", "NORMSINV"], normalInverse);
  mendNumbers(functions, ["LOGNORM.DIST", "LOGNORMDIST"], lognormal, 3);
  mendNumbers(functions, ["LOGNORM.INV", "LOGINV"], lognormalInverse);
}
