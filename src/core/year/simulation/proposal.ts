// Importance sampling of bad years. The scores are drawn from a mixture of shifted normal distributions, one for each way
// in which a year can be bad, and each year is weighted back to its true probability. The mixture is fitted to a pilot
// sample by the EM steps of Cappé, Douc, Guillin, Marin and Robert (2008).
import type { Coordinate } from "../sources/source";

export interface Component {
  readonly share: number;
  readonly shift: Float64Array;
}

/** The shares add up to 1, and the first component is not shifted. */
export type Proposal = readonly Component[];

/** The share of ordinary years, which bounds every weight by its reciprocal (Hesterberg 1995). */
const ORDINARY_SHARE = 0.15;
/** A component that explains less than this of the bad years is dropped, and any other keeps at least `LEAST_SHARE`. */
const NEGLIGIBLE = 2e-4;
const LEAST_SHARE = 0.01;
const EM_STEPS = 3;
/** A fitted shift within this many standard errors of 0 is set to 0, since its noise would only scatter the weights. */
const SIGNIFICANT = 2.5;
/** A component keeps its old shift unless it explains at least this many years' worth of the pilot. */
const LEAST_EFFECTIVE_YEARS = 15;

function withOrdinaryYears(components: readonly Component[], dimensions: number): Proposal {
  const total = components.reduce((sum, { share }) => sum + share, 0);
  return [
    { share: total > 0 ? ORDINARY_SHARE : 1, shift: new Float64Array(dimensions) },
    ...components.map(({ share, shift }) => ({ share: ((1 - ORDINARY_SHARE) * share) / total, shift })),
  ];
}

/**
 * For each line a large claim, a high attritional loss and a busy year, and then a bad year for all lines at once.
 * @param distance How many standard deviations out each lies.
 */
export function firstProposal(lines: readonly (readonly Coordinate[])[], distance: number): Proposal {
  const all = lines.flatMap((coordinates, line) => coordinates.map((coordinate) => ({ ...coordinate, line })));
  const directions = [
    ...all.flatMap(({ drives }, i) => (drives ? [all.map((_, j) => Number(i === j))] : [])),
    ...lines.map((_, busy) => all.map(({ line, inBusyYear = 0 }) => (line === busy ? inBusyYear : 0))),
    all.map(({ drives, inBusyYear = 0 }) => (drives === "attritional loss" ? 1.5 : inBusyYear)),
  ].filter((direction) => direction.some((part) => part > 0));
  const components = directions.map((direction) => ({
    share: 1,
    shift: Float64Array.from(direction, (part) => (distance * part) / Math.hypot(...direction)),
  }));
  return withOrdinaryYears(components, all.length);
}

/** A component's share times its density over the unshifted one, on some of the coordinates. */
class Tilt {
  private readonly places: Int32Array;
  private readonly shifts: Float64Array;
  private readonly scale: number;

  constructor({ share, shift }: Component, from: number, to: number) {
    this.places = Int32Array.from(shift.keys()).filter((j) => j >= from && j < to && shift[j] !== 0);
    this.shifts = Float64Array.from(this.places, (j) => shift[j]);
    this.scale = share * Math.exp(-this.shifts.reduce((sum, each) => sum + each * each, 0) / 2);
  }

  at(scores: Float64Array, offset: number): number {
    const { places, shifts } = this;
    if (places.length === 0) return this.scale;
    let exponent = 0;
    for (let i = 0; i < places.length; i++) exponent += shifts[i] * scores[offset + places[i]];
    return this.scale * Math.exp(exponent);
  }
}

/** The weight of each of `count` years, judged by its coordinates from `from` up to `to` alone. */
export function weightsOf(
  proposal: Proposal,
  scores: Float64Array,
  count: number,
  from: number,
  to: number,
): Float64Array {
  const dimensions = proposal[0].shift.length;
  const weights = new Float64Array(count);
  for (const component of proposal) {
    const tilt = new Tilt(component, from, to);
    for (let year = 0; year < count; year++) weights[year] += tilt.at(scores, year * dimensions);
  }
  for (let year = 0; year < count; year++) weights[year] = 1 / weights[year];
  return weights;
}

/** The mixture that best covers the pilot's years, each counted by its mass: its weight times how much it matters. */
export function fitProposal(proposal: Proposal, scores: Float64Array, masses: Float64Array): Proposal {
  const dimensions = proposal[0].shift.length;
  if (!masses.some((mass) => mass > 0)) return proposal;
  let components = proposal.slice(1);
  for (let step = 0; step < EM_STEPS; step++) components = improved(components, scores, masses, dimensions);
  const floored = components.map(({ share, shift }) => ({ share: Math.max(share, LEAST_SHARE), shift }));
  return withOrdinaryYears(floored, dimensions);
}

function improved(components: Proposal, scores: Float64Array, masses: Float64Array, dimensions: number): Component[] {
  const tilts = components.map((component) => new Tilt(component, 0, dimensions));
  const [parts, totals, squares] = [0, 1, 2].map(() => new Float64Array(components.length));
  const sums = components.map(() => new Float64Array(dimensions));
  for (let year = 0; year < masses.length; year++) {
    if (!(masses[year] > 0)) continue;
    const offset = year * dimensions;
    let density = 0;
    for (let k = 0; k < tilts.length; k++) density += parts[k] = tilts[k].at(scores, offset);
    for (let k = 0; k < tilts.length; k++) {
      if (parts[k] < 1e-3 * density) continue;
      const mass = (masses[year] * parts[k]) / density;
      const sum = sums[k];
      totals[k] += mass;
      squares[k] += mass * mass;
      for (let j = 0; j < dimensions; j++) sum[j] += mass * scores[offset + j];
    }
  }
  const whole = totals.reduce((sum, total) => sum + total, 0);
  return components.flatMap(({ shift }, k) => {
    const [share, effective] = [totals[k] / whole, totals[k] ** 2 / squares[k]];
    if (!(share > NEGLIGIBLE)) return [];
    const noise = SIGNIFICANT / Math.sqrt(effective);
    const fitted = sums[k].map((sum) => (Math.abs(sum / totals[k]) > noise ? sum / totals[k] : 0));
    return [{ share, shift: effective < LEAST_EFFECTIVE_YEARS ? shift : fitted }];
  });
}
