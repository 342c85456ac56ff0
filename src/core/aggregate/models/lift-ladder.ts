// With a linear lift the Hawkes equation needs E e^{sY + b·linear·Z} at every frequency and step. The factor
// e^{b·linear·z} is interpolated by cubics between a few gross sizes z, the rungs of a ladder, so that the expectation
// becomes a short sum. The gaps between rungs only ever double, so each factor follows from the last by multiplication.
import type { Hawkes } from "../../arrivals/arrivals";
import { clamp } from "../../numerics/elementary";
import { countAtMost } from "../../numerics/sorted";
import { complexExpm1 } from "./hawkes-equation";

/**
 * The factor is the generating function of a claim's Poisson number of direct offspring. So the widest gap allowed is
 * measured in expected offspring, and follows that number's standard deviation.
 */
const LEAST_GAP = 0.1;
const GAP_PER_SD = 0.5;

/** Far up the ladder a gap may be this share of the size instead, or the larger share where claims are rare. */
const RELATIVE_GAP = 0.08;
const RARE_RELATIVE_GAP = 0.4;

/** A factor whose modulus is below this is 0, and so are those of all higher rungs. */
const VANISHED = 1e-15;

export class LiftLadder {
  /** The gross sizes, ascending from 0. */
  readonly sizes: number[] = [0];
  /** Entry i is how many times the gap doubles before the step from rung i. */
  private readonly doublings: number[] = [];
  private readonly firstGap: number;
  private readonly scratch = new Float64Array(2);

  /**
   * @param rare The size from which claims are rare.
   * @param top The largest size.
   * @param spacing Multiplies the gaps.
   */
  constructor(
    private readonly arrivals: Hawkes,
    horizon: number,
    rare: number,
    top: number,
    spacing: number,
  ) {
    const { linear, decay } = arrivals;
    const offspringPerUnit = (-Math.expm1(-decay * horizon) * linear) / decay;
    const widestGap = (size: number): number => {
      const bySpread = (LEAST_GAP + GAP_PER_SD * Math.sqrt(size * offspringPerUnit)) / offspringPerUnit;
      const bySize = size * (size < rare ? RELATIVE_GAP : RARE_RELATIVE_GAP);
      // A cubic needs four rungs.
      return Math.min(top / 3, spacing * Math.max(bySpread, bySize));
    };
    this.firstGap = widestGap(0);
    for (let [size, gap] = [0, this.firstGap]; size < top; this.sizes.push((size += gap))) {
      let doublings = 0;
      for (; 2 * gap <= widestGap(size); gap *= 2) doublings++;
      this.doublings.push(doublings);
    }
  }

  /** Shares the weight of a gross claim among the four rungs around it, by Lagrange's interpolation. */
  share(size: number, weight: number, add: (rung: number, weight: number) => void): void {
    const { sizes } = this;
    const first = clamp(countAtMost(sizes, size) - 2, 0, sizes.length - 4);
    for (let i = first; i < first + 4; i++) {
      let factor = weight;
      for (let j = first; j < first + 4; j++) if (j !== i) factor *= (size - sizes[j]) / (sizes[i] - sizes[j]);
      add(i, factor);
    }
  }

  /** Writes Σ weightᵢ·(e^{b·liftᵢ} − 1) over the rungs to `out`, for a complex b and complex weights. */
  sumLifted(b: Float64Array, re: Float64Array, im: Float64Array, out: Float64Array): void {
    const { arrivals, doublings, firstGap, scratch } = this;
    // The real part is never positive, but a stage of a step may overshoot, which the highest rungs would blow up.
    const real = Math.min(0, b[0]);
    complexExpm1(real * arrivals.linear * firstGap, b[1] * arrivals.linear * firstGap, scratch);
    let gapRe = scratch[0];
    let gapIm = scratch[1];
    if (arrivals.constant > 0) complexExpm1(real * arrivals.constant, b[1] * arrivals.constant, scratch);
    // Each factor is held less 1, which keeps its digits when b is tiny.
    let x = arrivals.constant > 0 ? scratch[0] : 0;
    let y = arrivals.constant > 0 ? scratch[1] : 0;
    let sumRe = re[0] * x - im[0] * y;
    let sumIm = re[0] * y + im[0] * x;
    let rung = 1;
    for (; rung < re.length && (1 + x) * (1 + x) + y * y > VANISHED * VANISHED; rung++) {
      for (let left = doublings[rung - 1]; left > 0; left--) {
        const squared = gapRe * (2 + gapRe) - gapIm * gapIm;
        gapIm *= 2 + 2 * gapRe;
        gapRe = squared;
      }
      const next = x + gapRe + (x * gapRe - y * gapIm);
      y += gapIm + (x * gapIm + y * gapRe);
      x = next;
      sumRe += re[rung] * x - im[rung] * y;
      sumIm += re[rung] * y + im[rung] * x;
    }
    for (; rung < re.length; rung++) {
      sumRe -= re[rung];
      sumIm -= im[rung];
    }
    out[0] = sumRe;
    out[1] = sumIm;
  }
}
