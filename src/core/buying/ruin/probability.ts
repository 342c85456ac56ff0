// The probability of ruin in Cramér and Lundberg's model, for any tail.
//
// By the Pollaczek–Khinchine formula it solves the renewal equation ψ(u) = ρ·P(H > u) + ρ·E[ψ(u − H); H ≤ u], where ρ is
// the expected claims over the income, and the ladder height H has the density P(Y > y) / E Y. On a lattice up to the
// capital, ψ is taken as quadratic in each cell and integrated exactly against H. That keeps two moments of H however
// coarse the lattice is beside a claim. The convolution is solved by a tilted FFT, and the step is halved until it settles.
import type { Loss } from "../../losses/loss";
import { stopLoss } from "../../losses/measures";
import { emptySpectrum, fourier, inverseFourier } from "../../numerics/fourier";
import { solveIncreasing } from "../../numerics/roots";
import { notConverged } from "../../refusal";

const [FEWEST_CELLS, MOST_CELLS] = [256, 2 ** 17];

/** Two lattices must agree on ln ψ to this. It is relaxed for a ψ so small that only its order of magnitude matters. */
const tolerance = (logProbability: number): number => 1e-5 * (1 + (logProbability / 10) ** 2);

/** The FFT is this many times as long as the lattice, and damps by e to this power over the lattice's length. */
const [PADDING, DAMPING] = [4, 6];

/** e to more than this power overflows. */
export const LARGEST_EXPONENT = 700;

/** @param lossRatio ρ, which is below 1. */
export function solveRenewalEquation(claim: Loss, lossRatio: number, capital: number): number {
  let earlier = NaN;
  for (let cells = FEWEST_CELLS; cells <= MOST_CELLS; cells *= 2) {
    const logProbability = logProbabilityOn(claim, lossRatio, capital, cells);
    if (Math.abs(logProbability - earlier) <= tolerance(logProbability))
      return Math.min(lossRatio, Math.exp(logProbability));
    earlier = logProbability;
  }
  throw notConverged("The probability of ruin");
}

/** With t the place of the ladder height within a cell, from 0 to 1: each cell's E 1, E t and E t(t − 1)/2. */
interface LadderCells {
  readonly mass: Float64Array;
  readonly rise: Float64Array;
  readonly bend: Float64Array;
  /** The probability that the ladder height lies in this cell or a later one. */
  readonly from: Float64Array;
}

function ladderCells(claim: Loss, step: number, cells: number): LadderCells {
  const [mass, rise, bend, from] = Array.from({ length: 4 }, () => new Float64Array(cells + 1));
  let survival = claim.probability((cells + 1) * step, Infinity);
  let later = stopLoss(claim, (cells + 1) * step) / claim.mean;
  const scale = step / claim.mean;
  for (let k = cells; k >= 0; k--) {
    if (k * step >= claim.max) continue;
    // The integral of tⁿ·P(Y > y) over the cell, by parts.
    const [inside, first, second, third] = claim.moments(k * step, (k + 1) * step, k * step, 3);
    mass[k] = scale * (first / step + survival);
    rise[k] = (scale * (second / step ** 2 + survival)) / 2;
    bend[k] = ((scale * (third / step ** 3 + survival)) / 3 - rise[k]) / 2;
    from[k] = later += mass[k];
    survival += inside;
  }
  return { mass, rise, bend, from };
}

/** ln ψ(capital) from the equations ψⱼ = forcingⱼ + Σ kernelₖ·ψⱼ₋ₖ. It is NaN where the lattice is too coarse. */
function logProbabilityOn(claim: Loss, ratio: number, capital: number, cells: number): number {
  const { mass, rise, bend, from } = ladderCells(claim, capital / cells, cells);
  const atFirstNode = (ratio * (from[1] + rise[0] * ratio)) / (1 - ratio * (mass[0] - rise[0]));
  const [kernel, forcing] = [new Float64Array(PADDING * cells), new Float64Array(PADDING * cells)];
  for (let j = 0; j <= cells; j++) {
    const [riseBefore, bendBefore] = j > 0 ? [rise[j - 1], bend[j - 1]] : [0, 0];
    const ownShare = mass[j] - rise[j] + bend[j];
    kernel[j] = ratio * (ownShare + riseBefore - 2 * bendBefore + (j > 1 ? bend[j - 2] : 0));
    // The convolution takes in cell j, and bends ψ in cell j − 1 through a capital below 0. Both are taken out again.
    forcing[j] = ratio * (from[j] - ownShare * ratio - bendBefore * (atFirstNode - 2 * ratio));
  }

  const tilt = levellingTilt(kernel.subarray(0, cells + 1)) - DAMPING / cells;
  for (let j = 0; j <= cells; j++) {
    const factor = Math.exp(tilt * j);
    kernel[j] *= factor;
    forcing[j] *= factor;
  }
  const [k, f, solved] = [fourier(kernel), fourier(forcing), emptySpectrum(kernel.length)];
  for (let i = 0; i < solved.re.length; i++) {
    const [re, im] = [1 - k.re[i], -k.im[i]];
    const square = re * re + im * im;
    solved.re[i] = (f.re[i] * re + f.im[i] * im) / square;
    solved.im[i] = (f.im[i] * re - f.re[i] * im) / square;
  }
  return Math.log(inverseFourier(solved)[cells]) - tilt * cells;
}

/** The adjustment coefficient of the lattice, for one cell. Tilted by it, ψ is level, so a tiny value keeps its digits. */
function levellingTilt(kernel: Float64Array): number {
  const cells = kernel.length - 1;
  const excess = (tilt: number): number => {
    const growth = Math.exp(tilt);
    return kernel.reduceRight((total, weight) => total * growth + weight, 0) - 1;
  };
  return solveIncreasing(excess, { from: 0, step: 1 / cells, least: 0, most: LARGEST_EXPONENT / cells }, 1e-6);
}
