import { emptySpectrum, fourier, inverseFourier, type Spectrum } from "../numerics/fourier";

/** Evenly spaced amounts that wrap round, whose probabilities are multiplied by e^(tilt × amount) for the FFT. */
export interface Lattice {
  readonly size: number;
  readonly step: number;
  readonly tilt: number;
  /**
   * Whether a claim is shared among four nodes, which keeps its first three moments, or between two, which keeps only
   * its mean but needs no negative weight. Four are far more accurate where the total has a smooth density.
   */
  readonly smooth: boolean;
}

/** The nodes just below 0, to which four-node sharing sends a little weight, are this share of the lattice's end. */
export const NEGATIVE_SHARE = 1 / 16;

export function edgesUpTo({ step }: Lattice, top: number): Float64Array {
  const edges = new Float64Array(Math.ceil(top / step) + 1);
  for (let i = 0; i < edges.length; i++) edges[i] = Math.min(i * step, top);
  return edges;
}

/** Adds a weighted amount to the nodes around it, by Lagrange's interpolation. */
export function share(lattice: Lattice, nodes: Float64Array, amount: number, weight: number): void {
  const position = Math.max(0, amount / lattice.step);
  const node = Math.floor(position);
  const u = position - node;
  if (!lattice.smooth) {
    nodes[node] += weight * (1 - u);
    nodes[node + 1] += weight * u;
    return;
  }
  const [outer, inner] = [(weight * u * (u - 1)) / 6, (weight * (u + 1) * (u - 2)) / 2];
  nodes[node === 0 ? lattice.size - 1 : node - 1] -= outer * (u - 2);
  nodes[node] += inner * (u - 1);
  nodes[node + 1] -= inner * u;
  nodes[node + 2] += outer * (u + 1);
}

/** The transform of the tilted nodes, which are overwritten. */
export function tiltedSpectrum({ size, step, tilt }: Lattice, nodes: Float64Array): Spectrum {
  let any = false;
  for (let i = 0; i < size; i++) {
    if (nodes[i] === 0) continue;
    any = true;
    const exponent = tilt * step * (i === size - 1 ? -1 : i);
    nodes[i] =
      exponent < 700
        ? nodes[i] * Math.exp(exponent)
        : Math.sign(nodes[i]) * Math.exp(exponent + Math.log(Math.abs(nodes[i])));
  }
  return any ? fourier(nodes) : emptySpectrum(size);
}

/**
 * The probability at each node from `first` up to, but not including, `end`.
 * @param logScale The logarithm of the factor by which the spectrum was divided to keep it within range.
 */
export function untilted(
  { size, step, tilt }: Lattice,
  spectrum: Spectrum,
  logScale: number,
  first: number,
  end: number,
): Float64Array {
  const tilted = inverseFourier(spectrum);
  const nodes = new Float64Array(Math.max(0, end - first));
  for (let i = first; i < end; i++) nodes[i - first] = tilted[(i + size) % size] * Math.exp(logScale - tilt * step * i);
  return nodes;
}
