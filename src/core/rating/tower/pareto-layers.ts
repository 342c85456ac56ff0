// Expected losses of layers under a Pareto severity, and the two uses that underwriters make of them: the index that
// two priced layers imply, and the price of one layer from another's. Only ratios matter, so the claim frequency and
// the Pareto's starting point drop out.

import { check, LIMIT, POSITIVE } from "../../domains";
import { expm1Ratio } from "../../numerics/elementary";
import { integrate } from "../../numerics/quadrature";
import { solveIncreasing } from "../../numerics/roots";
import { badInput, brief, noAnswer } from "../../refusal";

/** The cover of `limit` in excess of `attachment`. The limit may be infinite. */
export interface LayerTerms {
  /** The amount of a claim above which the layer pays. */
  readonly attachment: number;
  /** The most that the layer pays on one claim. */
  readonly limit: number;
}

/** A layer with its expected loss a year. */
export interface PricedLayer extends LayerTerms {
  /** The layer's expected loss a year. */
  readonly expectedLoss: number;
}

export const topOf = ({ attachment, limit }: LayerTerms): number => attachment + limit;

/** The expected loss for each unit of limit, which is the mean over the layer of the frequency of larger claims. */
export const lossOnLine = ({ expectedLoss, limit }: PricedLayer): number => expectedLoss / limit;

/** A difference below this share of its terms has lost too many digits, and is integrated instead. */
const CANCELLED = 1e-3;

/** An unlimited layer needs an index above 1. This is the least that is tried. */
const JUST_ABOVE_ONE = 1 + 1e-12;

/** The logarithm of the ratio of two expected losses may be out by this much through rounding alone. */
const ROUNDING = 1e-12;

/** The integral of (x / start)^−alpha from start to start·e^width, in units of start. */
export function paretoArea(alpha: number, width: number): number {
  if (width === Infinity) return alpha > 1 ? 1 / (alpha - 1) : Infinity;
  return width * expm1Ratio((1 - alpha) * width);
}

/**
 * The logarithm of a layer's expected loss, less a term that is the same for every layer. The survival function is
 * proportional to x^−alpha, or with a largest claim to (x^−alpha − max^−alpha) / alpha.
 */
function logLayerLoss({ attachment, limit }: LayerTerms, alpha: number, max: number): number {
  const logScale = (1 - alpha) * Math.log(attachment);
  const width = Math.log1p(Math.min(limit, max - attachment) / attachment);
  const area = paretoArea(alpha, width);
  if (max === Infinity) return logScale + Math.log(area);
  const room = Math.log1p((max - attachment) / attachment);
  const difference = area - Math.exp(-alpha * room) * Math.expm1(width);
  if (difference > CANCELLED * area) return logScale + Math.log(difference / alpha);
  const integrand = (v: number): number => Math.exp((1 - alpha) * v) * (room - v) * expm1Ratio(-alpha * (room - v));
  return logScale + Math.log(integrate(integrand, [0, width]));
}

/**
 * The index at which a Pareto gives both expected losses, or nothing if no single index does. `upper` must not attach
 * below `lower`. Their ratio falls as the index rises, so the root is unique. Where `upper` lies inside `lower` the
 * ratio rises first, and the root is unique only below its starting value.
 */
export function impliedIndex(lower: PricedLayer, upper: PricedLayer, max = Infinity): number | undefined {
  const target = Math.log(upper.expectedLoss) - Math.log(lower.expectedLoss);
  const excess = (alpha: number): number => target - logLayerLoss(upper, alpha, max) + logLayerLoss(lower, alpha, max);
  const isUnlimited = max === Infinity && Math.max(lower.limit, upper.limit) === Infinity;
  const least = isUnlimited ? JUST_ABOVE_ONE : 0;
  const atLeast = excess(least);
  if (atLeast > ROUNDING) return undefined;
  if (atLeast > -ROUNDING) return least;
  // Layers with one attachment tend to the same loss as the index grows, and never cross.
  if (upper.attachment === lower.attachment && target <= 0) return undefined;
  return solveIncreasing(excess, { from: least, step: 1, least });
}

function checkLayer(
  { attachment, limit }: LayerTerms,
  max: number,
  [attachmentName, limitName]: readonly string[],
): void {
  check(attachmentName, attachment, POSITIVE);
  check(limitName, limit, LIMIT);
  if (attachment >= max) {
    throw badInput(`No claim reaches this layer, since max is ${brief(max)}. Raise max.`, attachmentName);
  }
}

/** The Pareto index that two layers' expected losses imply. `max` conditions the Pareto on lying below it. */
export function paretoAlpha(first: PricedLayer, second: PricedLayer, max = Infinity): number {
  check("max", max, LIMIT);
  [first, second].forEach((layer, i) => {
    checkLayer(layer, max, [`attachment${i + 1}`, `limit${i + 1}`]);
    check(`loss${i + 1}`, layer.expectedLoss, POSITIVE);
  });
  const top = (layer: LayerTerms): number => Math.min(topOf(layer), max);
  const order = first.attachment - second.attachment || top(first) - top(second);
  if (!order)
    throw noAnswer("The two layers cover the same amounts, so they imply no index. Give two different layers.");
  const [lower, upper] = order < 0 ? [first, second] : [second, first];
  const alpha = impliedIndex(lower, upper, max);
  if (alpha !== undefined) return alpha;
  const upperLoss = order < 0 ? "loss2" : "loss1";
  if (top(upper) < top(lower)) {
    throw noAnswer(
      "This layer lies inside the other, and their losses fit two indices or none. Give layers of which one is higher.",
      upperLoss,
    );
  }
  if (upper.attachment === lower.attachment && upper.expectedLoss <= lower.expectedLoss) {
    throw noAnswer("This layer contains the other, so its loss must be the greater. Check both losses.", upperLoss);
  }
  throw noAnswer(
    "No Pareto gives the higher layer so great a loss beside the lower one: its rate on line must be lower" +
      `${max < Infinity ? ", the more so near max" : ""}. Check both losses and both limits.`,
    upperLoss,
  );
}

/** The expected loss of the layer `to`, from that of another under a Pareto of index `alpha` that lies below `max`. */
export function paretoExtrapolate(from: PricedLayer, alpha: number, to: LayerTerms, max = Infinity): number {
  check("loss", from.expectedLoss, POSITIVE);
  check("alpha", alpha, POSITIVE);
  checkLayer(from, check("max", max, LIMIT), ["attachment", "limit"]);
  checkLayer(to, Infinity, ["toAttachment", "toLimit"]);
  if (to.attachment >= max) return 0;
  if (alpha <= 1 && Math.min(max, Math.max(from.limit, to.limit)) === Infinity) {
    throw noAnswer("At an index of 1 or less an unlimited layer has an infinite loss. Give a limit, or max.", "alpha");
  }
  return from.expectedLoss * Math.exp(logLayerLoss(to, alpha, max) - logLayerLoss(from, alpha, max));
}
