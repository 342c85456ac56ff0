// Cuts a tower at every attachment and exhaustion point into adjoining slices, each with an expected loss. Some
// distribution gives the layers' prices exactly if the slices can be priced with a loss on line that never rises.

import { firstIndex } from "../../numerics/sorted";
import { badInputAt, brief, noAnswerAt, type Place } from "../../refusal";
import { shareOverlaps } from "./overlaps";
import { impliedIndex, lossOnLine, paretoExtrapolate, topOf, type LayerTerms, type PricedLayer } from "./pareto-layers";

/** One layer of a tower that is to be matched. */
export interface TowerLayer extends PricedLayer {
  /** Names the layer in a refusal. @internal */
  readonly place?: Place;
}

/** Losses on line that agree to this relative precision are equal. It is well inside the tolerance of the match. */
export const TIE = 1e-7;

/** Amounts that agree to this relative precision are one point, as 0.1 + 0.2 and 0.3 must be. */
const SAME_AMOUNT = 1e-12;

function describe({ attachment, limit, place }: TowerLayer): string {
  return `${brief(limit)} xs ${brief(attachment)}${place?.row ? ` in row ${place.row}` : ""}`;
}

/** The slices from the lowest attachment to the top of the tower, in order. */
export function sliceTower(layers: readonly TowerLayer[]): PricedLayer[] {
  const edges = layers
    .flatMap((layer) => [layer.attachment, topOf(layer)])
    .sort((a, b) => (a === b ? 0 : a - b))
    .filter((edge, i, all) => i === 0 || edge * (1 - SAME_AMOUNT) > all[i - 1]);
  const edgeAt = (amount: number): number => firstIndex(edges.length, (i) => edges[i] > amount) - 1;
  const spans = layers
    .map((layer) => ({ ...layer, first: edgeAt(layer.attachment), end: edgeAt(topOf(layer)) }))
    .sort((a, b) => a.first - b.first || a.end - b.end);
  const thin = spans.find(({ first, end }) => first === end);
  if (thin) throw badInputAt(thin.place ?? "layers", `is ${describe(thin)}, too thin to price. Check its units.`);
  if (edges[0] === 0 && edges[1] === Infinity) {
    throw noAnswerAt("layers", "gives only the whole loss, which says nothing of claim sizes. Add a layer.");
  }
  for (const lower of spans) {
    for (const upper of spans) if (lower !== upper) checkPair(lower, upper);
  }

  const slices = edges.slice(1).map((end, i): LayerTerms => ({ attachment: edges[i], limit: end - edges[i] }));
  if (spans.some(({ first }, i) => i > 0 && first < spans[i - 1].end)) {
    const shared = shareOverlaps(slices, spans);
    if ("losses" in shared) return slices.map((slice, i) => ({ ...slice, expectedLoss: shared.losses[i] }));
    throw badInputAt(
      shared.conflicting[0].place ?? "layers",
      `is in conflict with the layers that overlap it: no distribution gives all of ` +
        `${shared.conflicting.map(describe).join(", ")} their expected losses. Correct one, or leave it out.`,
    );
  }
  return slices.map((slice, i) => {
    const next = spans.findIndex(({ first }) => first >= i);
    const loss = spans[next].first === i ? spans[next].expectedLoss : lossInGap(spans[next - 1], slice, spans[next]);
    return { ...slice, expectedLoss: loss };
  });
}

type Span = TowerLayer & { readonly first: number; readonly end: number };

/** Refuses the two conflicts that show between two layers alone. */
function checkPair(lower: Span, upper: Span): void {
  if (lower.first > upper.first) return;
  const where = upper.place ?? "layers";
  if (lower.end <= upper.end && lossOnLine(upper) > (1 + TIE) * lossOnLine(lower)) {
    throw badInputAt(
      where,
      `is in conflict with a lower layer: ${describe(upper)} has a rate on line of ${brief(lossOnLine(upper))}, and ` +
        `${describe(lower)} only ${brief(lossOnLine(lower))}. A higher layer cannot cost more for each unit of limit. ` +
        "Correct one of them.",
    );
  }
  if (lower.end >= upper.end && upper.expectedLoss > (1 + TIE) * lower.expectedLoss) {
    throw badInputAt(
      where,
      `is in conflict with a layer that contains it: ${describe(upper)} costs ${brief(upper.expectedLoss)}, and ` +
        `${describe(lower)} only ${brief(lower.expectedLoss)}. Correct one of them.`,
    );
  }
}

/** A gap is priced by the Pareto through the layers on either side, which puts its loss on line between theirs. */
function lossInGap(below: PricedLayer, gap: LayerTerms, above: PricedLayer): number {
  const alpha = below.attachment > 0 ? impliedIndex(below, above) : undefined;
  if (alpha) return paretoExtrapolate(below, alpha, gap);
  const upperFrequency = lossOnLine(above) || Math.min(lossOnLine(below) / 2, above.expectedLoss / above.attachment);
  return gap.limit * Math.sqrt(lossOnLine(below) * upperFrequency);
}
