import type { Loss } from "../losses/loss";
import { emitAtoms, emitDensity } from "../losses/points";
import { sum } from "../numerics/elementary";
import type { Spectrum } from "../numerics/fourier";
import { complexLogGenerating, logGenerating, logGeneratingOfTrials, needsTrials, type Count } from "../arrivals/count";
import { edgesUpTo, share, tiltedSpectrum, type Lattice } from "./lattice";
import type { ListedAtoms } from "./listed-atoms";

/** The count's generating function at the claims' transform, less the terms of the listed atoms. */
export function transform(
  count: Count,
  severity: Loss,
  listed: ListedAtoms | undefined,
  lattice: Lattice,
  cutoff: number,
): { spectrum: Spectrum; logScale: number } {
  const nodes = new Float64Array(lattice.size);
  const add = (amount: number, weight: number): void => share(lattice, nodes, amount, weight);
  emitAtoms(severity, [0, cutoff], add);
  const logs = listed?.logProbabilities ?? [];
  const atoms = logs.length > 1 ? tiltedSpectrum(lattice, nodes.slice()) : undefined;
  if (severity.min < cutoff) emitDensity(severity, edgesUpTo(lattice, Math.min(cutoff, severity.max)), add);

  // The weight at 0 is left out of the FFT, so that the transform less 1 keeps its digits under a large count.
  const atZero = nodes[0];
  nodes[0] = 0;
  const away = sum(nodes) + severity.survival(cutoff);
  const spectrum = tiltedSpectrum(lattice, nodes);
  const { re, im } = spectrum;
  const log = new Float64Array(2);
  const byTrials = needsTrials(count, re[0] + atZero);
  if (byTrials) logGeneratingOfTrials(count, re[0] + atZero, 0, log);
  const logScale = byTrials ? log[0] : logGenerating(count, Math.max(re[0] - away, -1));
  const none = logs.length > 0 ? Math.exp(logs[0] - logScale) : 0;
  // With few claims, the years with any are the count at the claims' own transform, given that factor, less 1.
  const sparse =
    none > 0.5
      ? { mean: count.mean / (1 + count.dispersion), dispersion: count.dispersion / (1 + count.dispersion) }
      : undefined;
  const { first, terms, radius } = atomTerms(logs, atoms?.re[0] ?? 0, logScale);
  for (let k = 0; k < re.length; k++) {
    if (sparse) complexLogGenerating(sparse, re[k] + atZero, im[k], log);
    else if (byTrials) logGeneratingOfTrials(count, re[k] + atZero, im[k], log);
    else complexLogGenerating(count, re[k] - away, im[k], log);
    const size = sparse ? none * Math.exp(log[0]) : log[0] - logScale > -60 ? Math.exp(log[0] - logScale) : 0;
    re[k] = sparse
      ? none * Math.expm1(log[0]) - 2 * size * Math.sin(log[1] / 2) ** 2
      : (size && size * Math.cos(log[1])) - none;
    im[k] = size && size * Math.sin(log[1]);
    if (!atoms || terms.length === 0) continue;
    const [x, y] = [atoms.re[k] / radius, atoms.im[k] / radius];
    let [sumRe, sumIm] = [0, 0];
    for (let n = first + terms.length - 1; n >= 1; n--) {
      const lead = sumRe + (n >= first ? terms[n - first] : 0);
      sumRe = lead * x - sumIm * y;
      sumIm = lead * y + sumIm * x;
    }
    re[k] -= sumRe;
    im[k] -= sumIm;
  }
  return { spectrum, logScale };
}

/** The coefficients that matter, from `first` on, of the listed atoms' polynomial in (their transform / radius). */
function atomTerms(
  logs: readonly number[],
  radius: number,
  logScale: number,
): { first: number; terms: number[]; radius: number } {
  const all = logs.map((log, n) => (n > 0 && radius > 0 ? Math.exp(log + n * Math.log(radius) - logScale) : 0));
  const least = 1e-18 * Math.min(1, -Math.expm1(logs[0] - logScale) || 1);
  const first = all.findIndex((term) => term > least);
  return { first, terms: first < 0 ? [] : all.slice(first, all.findLastIndex((term) => term > least) + 1), radius };
}
