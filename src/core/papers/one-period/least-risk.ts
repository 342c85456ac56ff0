// Contracts of least risk under the harm functions of Schicht (2003), section 4.5, after Gajek and Zagrodny (2002).
import { changeLoss, layer, retention, type Contract } from "../../contracts/contracts";
import { meanOf, varianceOf } from "../../contracts/moments";
import { along } from "../../numerics/piecewise-linear";
import { check, NON_NEGATIVE, POSITIVE } from "../../domains";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { findRoot, solveIncreasing } from "../../numerics/roots";
import { scanMinimum } from "../../numerics/scan-minimum";
import { distinctAscending } from "../../numerics/sorted";
import { optimalChangeLoss, splitAt } from "./change-loss";

export const RISKS = ["variance", "semivariance", "absolute", "upside"] as const;
export type Risk = (typeof RISKS)[number];

/** `share` of `limit` in excess of `attachment`: a change loss if it is unlimited, and otherwise a whole layer. */
export interface LeastRisk {
  /** The amount above which the contract pays. */
  readonly attachment: number;
  /** The width of the layer, or Infinity. */
  readonly limit: number;
  /** The share of the layer that is ceded. */
  readonly share: number;
  /** The premium of the contract. */
  readonly premium: number;
  /** The chosen measure of risk, of the retained loss. */
  readonly risk: number;
  /** The mean of the retained loss. */
  readonly retainedMean: number;
  /** What kind of optimum it is, in words. */
  readonly status: string;
}

/** The attachments scanned are this many equal steps in amount, and twice as many in probability. */
const SCAN_STEPS = 16;

/** Where unlimited cover has no finite price, the scan stops at this quantile. */
const HIGHEST_QUANTILE = 0.9999;

type Terms = Pick<LeastRisk, "attachment" | "limit" | "share">;

/** The contract that leaves the least `risk` for a premium of E R + beta·sd R within the budget. */
export function leastRiskContract(loss: Loss, budget: number, beta: number, risk: Risk): LeastRisk {
  check("budget", budget, POSITIVE);
  check("beta", beta, NON_NEGATIVE);
  const quadratic = risk === "variance" || risk === "semivariance";
  requireMoment(loss, quadratic ? 2 : 1, "loss", "no affordable contract leaves a finite risk");
  const contractOf = ({ attachment, limit, share }: Terms): Contract =>
    limit === Infinity ? changeLoss(attachment, share) : layer(attachment, limit);
  const price = (contract: Contract): number => {
    const mean = meanOf(loss, contract);
    return mean + (beta > 0 ? beta * Math.sqrt(varianceOf(loss, contract, mean)) : 0);
  };
  const outcome = (terms: Terms, status: string): LeastRisk => {
    const contract = contractOf(terms);
    return {
      ...terms,
      premium: price(contract),
      risk: harm(loss, contract, risk),
      retainedMean: meanOf(loss, retention(contract)),
      status,
    };
  };

  if (risk === "variance") {
    const { point, cededShare, status } = optimalChangeLoss(loss, budget, beta);
    return outcome({ attachment: point, limit: Infinity, share: cededShare }, status);
  }
  if (price(layer(0)) <= budget)
    return outcome({ attachment: 0, limit: Infinity, share: 1 }, "the budget buys full cover");

  // With the budget spent, the attachment decides the rest. Above `highest`, even unlimited cover would not spend it.
  const scale = Math.abs(loss.mean) || budget;
  const unlimitedPrice = (attachment: number): number => {
    if (loss.tail.index <= 2) return price(layer(attachment));
    const { excess, excessSd } = splitAt(loss, attachment);
    return excess + beta * excessSd;
  };
  const highest =
    unlimitedPrice(scale) === Infinity
      ? loss.quantile(HIGHEST_QUANTILE)
      : solveIncreasing((x) => budget - unlimitedPrice(x), { from: 0, step: scale, least: 0 });
  if (highest <= loss.min)
    return outcome({ attachment: highest, limit: Infinity, share: 1 }, "the budget removes all the risk");
  const termsAt = (attachment: number): Terms => {
    const whole = unlimitedPrice(attachment);
    if (quadratic || whole <= budget * (1 + 1e-12))
      return { attachment, limit: Infinity, share: Math.min(1, budget / whole) };
    const over = (limit: number): number => (limit > 0 ? price(layer(attachment, limit)) : 0) - budget;
    return {
      attachment,
      limit: solveIncreasing(over, { from: budget, step: budget, least: 0, most: 1e100 * scale }),
      share: 1,
    };
  };

  const top = loss.cdf(highest);
  const quantiles = Array.from({ length: 2 * SCAN_STEPS - 1 }, (_, i) =>
    loss.quantile((top * (i + 1)) / (2 * SCAN_STEPS)),
  );
  const even = Array.from({ length: SCAN_STEPS + 1 }, (_, i) => (highest * i) / SCAN_STEPS);
  const scan = distinctAscending([...even, ...quantiles.filter((x) => x > 0 && x < highest)]);
  // The absolute deviation has a kink where the attachment equals the retained mean, and the Kuhn–Tucker conditions
  // put the optimum there. On a list of claims it is a narrow trough among level stretches, which a scan can miss.
  const aboveMean = (attachment: number): number =>
    attachment - meanOf(loss, retention(contractOf(termsAt(attachment))));
  const grid = distinctAscending([...scan, ...(quadratic ? [] : rootsBetween(aboveMean, scan))]);
  const { at } = scanMinimum((attachment) => harm(loss, contractOf(termsAt(attachment)), risk), grid);
  return outcome(
    termsAt(at),
    at === 0 ? "the cover starts at 0" : at === highest ? "an unlimited excess of loss is best" : "interior optimum",
  );
}

/** A root of `f` between each two neighbours of the ascending `grid` at which its signs differ. */
function rootsBetween(f: (x: number) => number, grid: ArrayLike<number>): number[] {
  const values = Array.from(grid, f);
  return values.flatMap((value, i) =>
    i > 0 && value > 0 !== values[i - 1] > 0 ? [findRoot(f, grid[i - 1], grid[i], values[i - 1], value)] : [],
  );
}

/** E φ(retained − its mean). The absolute deviation is twice the upside one. */
function harm(loss: Loss, contract: Contract, risk: Risk): number {
  const kept = retention(contract);
  const mean = meanOf(loss, kept);
  if (risk === "variance") return varianceOf(loss, kept, mean);
  const order = risk === "semivariance" ? 2 : 1;
  let total = 0;
  for (const segment of kept) {
    const { hi, anchor, value, slope } = segment;
    const lo = slope > 0 ? Math.max(segment.lo, anchor + (mean - value) / slope) : segment.lo;
    if (!(lo < hi)) continue;
    const gap = Math.max(0, along(segment, lo) - mean);
    const [mass, first = 0, second = 0] = loss.moments(lo, hi, lo, slope > 0 ? order : 0);
    total += order === 1 ? gap * mass + slope * first : gap * gap * mass + slope * (2 * gap * first + slope * second);
  }
  return risk === "absolute" ? 2 * total : total;
}
