// A Poisson frequency and a piecewise Pareto severity that give every layer of a tower its expected loss, after
// Riegel (2018), "Matching tower information with piecewise Pareto".
//
// Write f(x) for the yearly frequency of claims above x. A layer's expected loss is the area under f across the layer.
// The tower is first cut into adjoining slices. The Pareto through each two neighbours then fixes f where they meet.
// Within each slice, two Pareto pieces join those two values and enclose the right area.

import { layer } from "../../contracts/contracts";
import { meanOf } from "../../contracts/moments";
import { check, LIMIT, NON_NEGATIVE, POSITIVE } from "../../domains";
import { piecewisePareto } from "../../losses/families";
import type { Loss } from "../../losses/loss";
import { clamp } from "../../numerics/elementary";
import { findRoot } from "../../numerics/roots";
import { badInputAt, brief, noAnswerAt } from "../../refusal";
import { impliedIndex, lossOnLine, paretoArea, topOf, type PricedLayer } from "./pareto-layers";
import { sliceTower, TIE, type TowerLayer } from "./slices";

/** Each layer may add two slices and each slice two pieces, and the severity's text must fit a cell. */
const MOST_LAYERS = 100;

/** The relative error allowed when the model reprices a layer. */
const TOLERANCE = 1e-6;

/** The index assumed where the prices imply none, or only one with an infinite mean. It is usual for property claims. */
const USUAL_INDEX = 2;

/** The steepest piece takes this share of its slice, and so stands in for claims of one exact amount. */
const NARROWEST = 1e-9;

/** Indices that agree to this relative precision are one piece. */
const SAME_INDEX = 1e-9;

/** A rate and a piecewise Pareto severity that reproduce the expected losses of a tower of layers. */
export interface MatchedTower {
  /** Claims a year above `from[0]`. */
  readonly rate: number;
  /** The size of each of those claims. */
  readonly severity: Loss;
  /** The amounts at which the severity's pieces start. */
  readonly from: readonly number[];
  /** The Pareto indices: `alpha[i]` holds from the amount `from[i]` to the next. */
  readonly alpha: readonly number[];
  /** Whether the last index is an assumption, and not one that the prices imply. */
  readonly tailIsAssumed: boolean;
  /** The model's expected loss for each layer, in the order given. */
  readonly repriced: readonly number[];
}

type ParetoPiece = readonly [from: number, alpha: number];

/**
 * The collective model that reprices every layer to one part in a million. The layers may come in any order, leave gaps
 * and overlap. Prices that no distribution can give are refused, with the layers that conflict.
 */
export function matchTower(layers: readonly TowerLayer[]): MatchedTower {
  if (layers.length === 0 || layers.length > MOST_LAYERS) {
    throw badInputAt("layers", `has ${layers.length} layers. Give from 1 to ${MOST_LAYERS}.`);
  }
  for (const { attachment, limit, expectedLoss } of layers) {
    check("attachment", attachment, NON_NEGATIVE);
    check("limit", limit, LIMIT);
    check("expectedLoss", expectedLoss, POSITIVE);
  }
  const slices = sliceTower(layers);
  const frequencies = boundaryFrequencies(slices);
  const pieces = slices.flatMap((slice, i) => piecesOf(slice, frequencies[i], frequencies[i + 1]));

  const top = slices[slices.length - 1];
  const tailIsAssumed =
    slices.length === 1 || (top.limit < Infinity && !(pieces[pieces.length - 1][1] > 1 + TOLERANCE));
  if (tailIsAssumed && top.limit < Infinity) pieces.push([topOf(top), USUAL_INDEX]);

  const distinct = pieces.filter(([, index], i) => i === 0 || Math.abs(index - pieces[i - 1][1]) > SAME_INDEX * index);
  const [from, alpha] = [distinct.map(([start]) => start), distinct.map(([, index]) => index)];
  const [rate] = frequencies;
  if (![rate, ...from, ...alpha].every(Number.isFinite)) {
    throw noAnswerAt("layers", "has prices too far apart to be matched. Check them for mixed units.");
  }
  const severity = piecewisePareto(from, alpha);
  return { rate, severity, from, alpha, tailIsAssumed, repriced: layers.map((each) => reprice(each, rate, severity)) };
}

function reprice(given: TowerLayer, rate: number, severity: Loss): number {
  const found = rate * meanOf(severity, layer(given.attachment, given.limit));
  if (Math.abs(found - given.expectedLoss) <= TOLERANCE * given.expectedLoss) return found;
  throw noAnswerAt(
    given.place ?? "layers",
    `could not be matched: the model gives ${brief(found)} for ${brief(given.expectedLoss)}. Check for mixed units.`,
  );
}

/** The frequency at the attachment of a layer under a Pareto of this index. */
function frequencyAtStart({ attachment, limit, expectedLoss }: PricedLayer, alpha: number): number {
  return expectedLoss / (attachment * paretoArea(alpha, logWidth({ attachment, limit })));
}

function logWidth({ attachment, limit }: Pick<PricedLayer, "attachment" | "limit">): number {
  return Math.log1p(limit / attachment);
}

/** The frequency of claims above the start of each slice, and above the end of the last. */
function boundaryFrequencies(slices: readonly PricedLayer[]): number[] {
  const [first, last] = [slices[0], slices[slices.length - 1]];
  const indices = slices.slice(1).map((upper, i) => {
    if (slices[i].attachment === 0) return undefined;
    return lossOnLine(upper) >= (1 - TIE) * lossOnLine(slices[i]) ? 0 : impliedIndex(slices[i], upper);
  });
  const inner = indices.map((alpha, i) => {
    const [below, above] = [lossOnLine(slices[i]), lossOnLine(slices[i + 1])];
    if (alpha !== undefined) return clamp(frequencyAtStart(slices[i + 1], alpha), above, Math.max(below, above));
    // No Pareto starts at 0, so above a slice from the ground up any value between the two neighbours' will do.
    return above > 0 ? Math.sqrt(below * above) : Math.min(below / 2, frequencyAtStart(slices[i + 1], USUAL_INDEX));
  });

  const [lowest, highest] = [indices[0] ?? USUAL_INDEX, indices.at(-1) ?? USUAL_INDEX];
  const end =
    last.attachment === 0
      ? lossOnLine(last) / 2
      : frequencyAtStart(last, highest) * Math.exp(-highest * logWidth(last));
  const start = first.attachment === 0 ? 2 * lossOnLine(first) - (inner[0] ?? end) : frequencyAtStart(first, lowest);
  return [start, ...inner, end];
}

/** Pareto pieces that fall from the frequency `start` to `end` across a slice, and enclose its expected loss. */
function piecesOf(slice: PricedLayer, start: number, end: number): ParetoPiece[] {
  const { attachment, limit, expectedLoss } = slice;
  if (limit === Infinity) return [[attachment, 1 + (start * attachment) / expectedLoss]];
  const drop = Math.max(0, Math.log(start / end));
  if (attachment === 0) return [pieceFromGround(slice, start, drop)];
  const width = logWidth(slice);
  if (drop <= TIE) return [[attachment, drop <= NARROWEST ? 0 : drop / width]];

  // On logarithmic scales, the first piece takes a share of the width and the rest of the drop. As that share goes
  // from 0 to 1 the area rises from end × limit to start × limit, so exactly one share fits. At ½ the two are one.
  const indicesAt = (share: number): number[] =>
    [(1 - share) / share, share / (1 - share)].map((x) => (x * drop) / width);
  const excess = (share: number): number => {
    const [first, second] = indicesAt(share);
    const growth = Math.exp(share * width - (1 - share) * drop);
    const area = paretoArea(first, share * width) + growth * paretoArea(second, (1 - share) * width);
    return (start * attachment * area) / expectedLoss - 1;
  };
  if (Math.abs(excess(0.5)) <= SAME_INDEX) return [[attachment, drop / width]];
  const share =
    excess(NARROWEST) >= 0
      ? NARROWEST
      : excess(1 - NARROWEST) <= 0
        ? 1 - NARROWEST
        : findRoot(excess, NARROWEST, 1 - NARROWEST);

  // The indices are taken from the rounded break, so that even a very narrow piece falls by just what it should.
  const margin = 4 * Number.EPSILON * topOf(slice);
  const at = clamp(attachment * Math.exp(share * width), attachment + margin, topOf(slice) - margin);
  return [
    [attachment, ((1 - share) * drop) / Math.log1p((at - attachment) / attachment)],
    [at, (share * drop) / Math.log1p((topOf(slice) - at) / at)],
  ];
}

/** A slice from the ground up has no claims below some amount, and one Pareto piece from there. */
function pieceFromGround({ limit, expectedLoss }: PricedLayer, start: number, drop: number): ParetoPiece {
  if (drop <= TIE) return [limit / 2, 0];
  const excess = (width: number): number =>
    (start * limit * Math.exp(-width) * (1 + paretoArea(drop / width, width))) / expectedLoss - 1;
  // The frequency at 0 was chosen so that the root lies at a moderate width, far inside these bounds.
  const width = findRoot(excess, NARROWEST, 100);
  return [limit * Math.exp(-width), drop / width];
}
