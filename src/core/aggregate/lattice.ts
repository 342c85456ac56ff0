// The lattice on which a total is computed by the fast Fourier transform (FFT).
//
// The FFT treats the lattice as a circle, so probability beyond its end wraps round onto small amounts. Multiplying
// each probability by e^(tilt × amount) beforehand, and dividing afterwards, controls that (Grübel and Hermesmeier
// 1999). A negative tilt damps what wraps round, and a positive one lifts a far tail above the FFT's round-off.
import { emptySpectrum, fourier, inverseFourier, type Spectrum } from "../numerics/fourier";

/** The amounts 0, step, 2 × step and so on, which are called nodes. The size is a power of 2. */
export interface Lattice {
  readonly size: number;
  readonly step: number;
  readonly tilt: number;
}

/** A tilted transform, divided by e^logScale to keep it within the range of a double. */
export interface ScaledSpectrum extends Spectrum {
  readonly logScale: number;
}

/** An amount this close to a node, relative to itself, is off it only by round-off. */
const ON_A_NODE = 1e-12;

/** The exponential of anything larger is close to overflow. */
export const LARGEST_EXPONENT = 700;

/** The tilt's factor is carried from node to node by multiplication for this many, before its round-off adds up. */
const RUN = 8;

/** The nodes from 0 up to `top`, and then `top` itself. */
export function edgesUpTo({ step }: Lattice, top: number): Float64Array {
  const edges = new Float64Array(Math.ceil(top / step) + 1);
  for (let i = 0; i < edges.length; i++) edges[i] = Math.min(i * step, top);
  return edges;
}

/**
 * Shares a weighted amount among the four nodes around it, with the weights of Lagrange's cubic interpolation. That
 * keeps its first three moments, as in Gerber's (1982) local moment matching. The two outer weights are negative, and
 * the node below 0 is the lattice's last.
 */
export function addAmount({ size, step }: Lattice, nodes: Float64Array, amount: number, weight: number): void {
  const position = Math.max(0, amount / step);
  const nearest = Math.round(position);
  if (Math.abs(position - nearest) <= ON_A_NODE * position) {
    nodes[nearest] += weight;
    return;
  }
  const node = Math.floor(position);
  const u = position - node;
  const outer = (weight * u * (u - 1)) / 6;
  const inner = (weight * (u + 1) * (u - 2)) / 2;
  nodes[node === 0 ? size - 1 : node - 1] -= outer * (u - 2);
  nodes[node] += inner * (u - 1);
  nodes[node + 1] -= inner * u;
  nodes[node + 2] += outer * (u + 1);
}

/** The transform of the tilted nodes, which are overwritten. */
export function tiltedSpectrum({ size, step, tilt }: Lattice, nodes: Float64Array): Spectrum {
  let isEmpty = true;
  for (let i = 0; i < size; i++) {
    if (nodes[i] === 0) continue;
    isEmpty = false;
    const exponent = tilt * step * (i === size - 1 ? -1 : i);
    nodes[i] =
      exponent < LARGEST_EXPONENT
        ? nodes[i] * Math.exp(exponent)
        : Math.sign(nodes[i]) * Math.exp(exponent + Math.log(Math.abs(nodes[i])));
  }
  return isEmpty ? emptySpectrum(size) : fourier(nodes);
}

/** The probability at each node from `first`, which may be negative, up to but not including `end`. */
export function nodeProbabilities(
  lattice: Lattice,
  spectrum: ScaledSpectrum,
  first: number,
  end: number,
): Float64Array {
  const { size, step, tilt } = lattice;
  const tilted = inverseFourier(spectrum);
  const nodes = new Float64Array(end - first);
  const ratio = Math.exp(-tilt * step);
  for (let i = first, factor = 0; i < end; i++) {
    factor = (i - first) % RUN === 0 ? Math.exp(spectrum.logScale - tilt * step * i) : factor * ratio;
    nodes[i - first] = tilted[i < 0 ? i + size : i] * factor;
  }
  return nodes;
}
