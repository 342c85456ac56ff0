// Exceedance probability curves: the amount that the year's largest claim (occurrence), or its total (aggregate),
// exceeds with probability 1 / the return period, and the mean of the amounts from there on.

import { compound, logChanceOfNoPayment } from "../../aggregate/compound";
import type { Arrivals, Hawkes } from "../../arrivals/arrivals";
import { claimMoments } from "../../arrivals/claim-moments";
import { countOf, logGenerating } from "../../arrivals/count";
import { layer, quota, retention, type Contract } from "../../contracts/contracts";
import { check, finiteDomain } from "../../domains";
import { forIntegrals } from "../../losses/composite";
import type { Loss } from "../../losses/loss";
import { requireMoment, stopLoss } from "../../losses/measures";
import { rangeOf } from "../../losses/piece";
import { lazy } from "../../memo";
import { compose, type PiecewiseLinear } from "../../numerics/piecewise-linear";
import { integrate } from "../../numerics/quadrature";
import { findRoot } from "../../numerics/roots";
import { countAtMost, distinctAscending } from "../../numerics/sorted";

export const RETURN_PERIOD = finiteDomain(
  "a number of years above 1 and at most 1,000,000,000: write 200 for a probability of 0.5%",
  (years) => years > 1 && years <= 1e9,
);

/** Each gives an amount for a return period in years. */
export interface ExceedanceCurves {
  /** The amount that the year's largest claim exceeds with probability 1 / `returnPeriod` (the OEP curve). */
  occurrence(returnPeriod: number): number;
  /** The amount that the year's total exceeds with probability 1 / `returnPeriod` (the AEP curve). */
  aggregate(returnPeriod: number): number;
  /** The tail value at risk of the year's largest claim. */
  occurrenceTvar(returnPeriod: number): number;
  /** The tail value at risk of the year's total. */
  aggregateTvar(returnPeriod: number): number;
}

/** The year's largest claim, described through the probability `share` that any one claim exceeds an amount. */
interface LargestClaim {
  /** The probability that the largest claim exceeds that amount. */
  exceeds(share: number): number;
  /** The amount that it exceeds with this probability. */
  amountAt(probability: number): number;
}

/** Once claims are this many halvings rarer, two in a year no longer count, and the tail is the severity's own. */
const HALVINGS = 30;

/**
 * The total of a table of this many amounts is slow to pin down, and such a table is itself only a sample or a summary.
 * So up to this return period its total is computed on a coarser lattice, to about 0.03% in amount.
 */
const [LONG_TABLE, LONGEST_COARSE] = [100, 10_000];

/** The curves of what is left of each claim after `contract`. The total is computed once for all return periods. */
export function exceedanceCurves(arrivals: Arrivals, severity: Loss, contract?: Contract): ExceedanceCurves {
  const kept = contract && retention(contract);
  const total = compound(arrivals, severity, 1, { part: kept });
  const { claim } = total;
  const largest = lazy(() =>
    arrivals.kind === "hawkes"
      ? clusteredLargest(arrivals, severity, kept ?? quota(1), claim)
      : independentLargest(arrivals, claim),
  );
  const probabilityOf = (returnPeriod: number): number => 1 / check("returnPeriod", returnPeriod, RETURN_PERIOD);
  const occurrence = (returnPeriod: number): number => largest().amountAt(probabilityOf(returnPeriod));
  const coarseTotal = lazy(() => forIntegrals(total));
  const totalFor = (returnPeriod: number): Loss =>
    severity.parts().atoms.amounts.length >= LONG_TABLE && returnPeriod <= LONGEST_COARSE ? coarseTotal() : total;
  const aggregate = (returnPeriod: number): number => {
    const probability = probabilityOf(returnPeriod);
    const amount = totalFor(returnPeriod).quantile(1 - probability, probability);
    // The total is never below the largest claim, though its numerical error alone could put it there.
    return arrivals.kind === "hawkes" ? amount : Math.max(amount, occurrence(returnPeriod));
  };
  const tvar =
    (quantile: (returnPeriod: number) => number, excessOver: (amount: number, returnPeriod: number) => number) =>
    (returnPeriod: number): number => {
      requireMoment(claim, 1, "severity", "a TVaR is too");
      const amount = quantile(returnPeriod);
      return amount + returnPeriod * excessOver(amount, returnPeriod);
    };
  return {
    occurrence,
    aggregate,
    occurrenceTvar: tvar(occurrence, (amount) => excessOfLargest(largest(), claim, amount)),
    aggregateTvar: tvar(aggregate, (amount, years) => (amount > 0 ? stopLoss(totalFor(years), amount) : total.mean)),
  };
}

/** Where sizes do not affect the count, no claim exceeds an amount with probability E(1 − share)ᴺ. */
function independentLargest(arrivals: Exclude<Arrivals, Hawkes>, claim: Loss): LargestClaim {
  const count = countOf(arrivals, claim, 1);
  return {
    exceeds: (share) => -Math.expm1(logGenerating(count, -share)),
    amountAt(probability) {
      const { mean, dispersion } = count;
      const poissonShare = -Math.log1p(-probability) / mean;
      const share = dispersion === 0 ? poissonShare : Math.expm1(dispersion * poissonShare) / dispersion;
      return share >= 1 ? 0 : claim.quantile(1 - share, share);
    },
  };
}

/** The shares at which the clustered curve is tabulated fall by a factor of √2 this many times. */
const TABULATED_SHARES = 80;

/** The relative precision to which an amount of the clustered curve is sought. */
const AMOUNT_PRECISION = 1e-9;

/** Under Hawkes arrivals, no claim exceeds an amount just when a layer above that amount pays nothing in the year. */
function clusteredLargest(arrivals: Hawkes, severity: Loss, kept: PiecewiseLinear, claim: Loss): LargestClaim {
  const hazardAbove = (amount: number): number =>
    -logChanceOfNoPayment(arrivals, severity, compose(layer(amount), kept));

  // The hazard over the share is the effective number of claims, which changes slowly and so interpolates well.
  const table = lazy(() => {
    const quantiles = Array.from({ length: TABULATED_SHARES }, (_, i) =>
      claim.quantile(1 - 2 ** (-i / 2), 2 ** (-i / 2)),
    );
    // Just below an amount that has a probability of its own, the share includes it.
    const amounts = distinctAscending([0, ...quantiles.map((amount) => amount * (1 - AMOUNT_PRECISION))]).reverse();
    const shares = amounts.map((amount) => claim.survival(amount));
    return { shares, counts: amounts.map((amount, i) => hazardAbove(amount) / shares[i]) };
  });
  return {
    exceeds(share) {
      const { shares, counts } = table();
      const next = countAtMost(shares, share);
      const [i, j] = [Math.max(next - 1, 0), Math.min(next, shares.length - 1)];
      const along = i === j ? 0 : (share - shares[i]) / (shares[j] - shares[i]);
      return -Math.expm1(-share * (counts[i] + along * (counts[j] - counts[i])));
    },
    amountAt(probability) {
      const excess = (amount: number): number => -Math.log1p(-probability) - hazardAbove(amount);
      const atZero = excess(0);
      if (atZero >= 0) return 0;
      // The chance of any such claim is at most their expected number, which bounds the amount.
      const share = probability / claimMoments(arrivals, severity, 1).count;
      const most = claim.quantile(1 - share, share) * (1 + AMOUNT_PRECISION);
      const root = findRoot(excess, 0, most, atZero, Math.max(0, excess(most)), AMOUNT_PRECISION / 4);
      const { amounts } = claim.parts().atoms;
      const atom = amounts[countAtMost(amounts, root * (1 + AMOUNT_PRECISION)) - 1];
      return atom >= root * (1 - AMOUNT_PRECISION) ? atom : root;
    },
  };
}

/** E(largest claim − amount)₊, which is the integral of its exceedance probability from `amount` on. */
function excessOfLargest(largest: LargestClaim, claim: Loss, amount: number): number {
  const first = claim.survival(amount);
  if (first === 0) return 0;
  const { atoms, pieces } = claim.parts();
  const shares = pieces.length > 0 ? Array.from({ length: HALVINGS }, (_, i) => first / 2 ** (i + 1)) : [];
  const quantiles = shares.map((share) => claim.quantile(1 - share, share));
  const end = quantiles.at(-1) ?? claim.max;
  const all = distinctAscending([amount, ...quantiles, ...atoms.amounts, ...pieces.flatMap(rangeOf)]);
  const edges = Array.from(all.filter((edge) => edge >= amount && edge <= end));
  const exceeds = (x: number): number => largest.exceeds(claim.survival(x));
  if (pieces.length === 0)
    return edges.slice(1).reduce((total, to, i) => total + (to - edges[i]) * exceeds(edges[i]), 0);
  const last = claim.survival(end);
  const beyond = last > 0 ? (largest.exceeds(last) / last) * stopLoss(claim, end) : 0;
  return integrate(exceeds, edges, AMOUNT_PRECISION * exceeds(amount) * (quantiles[0] || end)) + beyond;
}
