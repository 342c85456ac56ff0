// Cuts a tower into layers as a market would place it. The customary cuts give as few layers as will do, of about equal
// ratios, meeting at the roundest amounts. On a price curve a tower costs the same however it is cut, but its cuts decide
// what its reinstatements cost and when they run out, so the search may move them.

/** No layer ends above this many times its attachment. */
const WIDEST_RATIO = 5 * (1 + 1e-9);
/** A cut is not moved so as to leave a layer that ends below this many times its attachment. */
const NARROWEST_RATIO = 1.25 * (1 - 1e-9);

/** What counts against a cut. Each layer adds 1,000, and the square of the logarithm of its ratio. */
const PER_LAYER = 1000;
const AGAINST_DIGITS = new Map([
  [1, 0],
  [5, 0],
  [2, 0.15],
  [2.5, 0.2],
  [3, 0.3],
]);
const AGAINST_OTHER_DIGITS = 0.5;
const AGAINST_UNEVEN_LIMIT = 0.1;

/** The width of a layer, without the last-place error of the subtraction. */
export function limitBetween(attachment: number, top: number): number {
  return Number((top - attachment).toPrecision(12));
}

function againstLayer(attachment: number, top: number): number {
  const digits = Number(top.toExponential(11).split("e")[0]);
  const limit = limitBetween(attachment, top);
  const isEven = Number(limit.toPrecision(2)) === limit;
  const shape = Math.log(top / attachment) ** 2 + (isEven ? 0 : AGAINST_UNEVEN_LIMIT);
  return PER_LAYER + shape + (AGAINST_DIGITS.get(digits) ?? AGAINST_OTHER_DIGITS);
}

/**
 * For each top, the amounts at which the layers of a tower from `ends[bottom]` start and end. It is a shortest path.
 * @param ends Ascending and finite.
 */
export function cutsFrom(ends: readonly number[], bottom: number): number[][] {
  const cuts: number[][] = [];
  const against: number[] = [];
  cuts[bottom] = [ends[bottom]];
  against[bottom] = 0;
  for (let top = bottom + 1; top < ends.length; top++) {
    against[top] = Infinity;
    for (let from = top - 1; from >= bottom; from--) {
      if (from < top - 1 && ends[top] > WIDEST_RATIO * ends[from]) break;
      const total = against[from] + againstLayer(ends[from], ends[top]);
      if (total >= against[top]) continue;
      against[top] = total;
      cuts[top] = [...cuts[from], ends[top]];
    }
  }
  return cuts;
}

/** The other ways of cutting a tower into as many layers, with one of its cuts moved to another of the ends. */
export function movedCuts(cuts: readonly number[], ends: readonly number[]): number[][] {
  const isLayer = (from: number, to: number): boolean => to >= NARROWEST_RATIO * from && to <= WIDEST_RATIO * from;
  return cuts.slice(1, -1).flatMap((cut, i) => {
    const others = ends.filter((end) => end !== cut && isLayer(cuts[i], end) && isLayer(end, cuts[i + 2]));
    return others.map((end) => cuts.with(i + 1, end));
  });
}
