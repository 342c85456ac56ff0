// The Hawkes process is affine (Errais, Giesecke and Goldberg 2010). If a claim adds Y to the total S and lifts the
// intensity by f, then E e^{sS} = exp(a + b·start), where a and b start at 0 and over the horizon follow
//
//     b′ = −decay·b + E e^{sY + b·f} − 1        a′ = decay·base·b.
import type { Hawkes } from "../../arrivals/arrivals";
import { noAnswer } from "../../refusal";

/** Writes E e^{sY + b·f} − 1 to `out`. Both have several components: a complex number, or a power series. */
export type Response = (b: Float64Array, out: Float64Array) => void;

/** Steps in units of 1 / decay. They start short, where b changes fastest, and lengthen in proportion to the time. */
const FIRST_STEP = 0.2;
/** The equation's rates lie between 0 and −2 × decay, and the method is stable for rates down to −2.78 / step. */
const LONGEST_STEP = 1.2;
const FEWEST_STEPS = 4;
const MOST_STEPS = 20_000;

/** Once a step changes b by less than this share, b is at rest and a grows along a straight line. */
const AT_REST = 1e-14;

/**
 * Solves the equation by the classical Runge–Kutta method. The steps do not depend on s, so the error is a smooth
 * function of s, which an FFT does not magnify.
 */
export class HawkesEquation {
  private readonly work: Float64Array[];

  /**
   * @param components How many numbers b has.
   * @param fineness Divides the steps.
   */
  constructor(
    private readonly arrivals: Hawkes,
    private readonly horizon: number,
    components: number,
    private readonly fineness: number,
  ) {
    this.work = Array.from({ length: 6 }, () => new Float64Array(components));
  }

  /**
   * a + b·start at the horizon. The next call overwrites it.
   * @param negligible Given only for a complex b. The solution ends early if the real part of a falls below it.
   */
  solve(respond: Response, negligible?: number): Float64Array {
    const { arrivals, horizon, fineness } = this;
    const { base, decay, start } = arrivals;
    const [b, a, trial, slope, rise, area] = this.work;
    const { length } = b;
    for (let i = 0; i < length; i++) a[i] = b[i] = 0;

    for (let time = 0, steps = 0; time < horizon; steps++) {
      if (steps > MOST_STEPS * fineness) {
        throw noAnswer(
          "The branching ratio is too near 1 for so long a horizon. Shorten the horizon, or lower the lift.",
          "arrivals",
        );
      }
      const longest = Math.min(horizon / FEWEST_STEPS, Math.min(LONGEST_STEP, FIRST_STEP * (1 + decay * time)) / decay);
      const step = Math.min(longest / fineness, horizon - time);
      time = step === horizon - time ? horizon : time + step;
      for (let i = 0; i < length; i++) {
        rise[i] = area[i] = 0;
        trial[i] = b[i];
      }
      for (let stage = 0; stage < 4; stage++) {
        respond(trial, slope);
        const weight = stage === 0 || stage === 3 ? step / 6 : step / 3;
        const ahead = stage === 2 ? step : step / 2;
        for (let i = 0; i < length; i++) {
          const change = slope[i] - decay * trial[i];
          rise[i] += weight * change;
          area[i] += weight * trial[i];
          trial[i] = b[i] + ahead * change;
        }
      }

      let isAtRest = true;
      for (let i = 0; i < length; i++) {
        b[i] += rise[i];
        a[i] += decay * base * area[i];
        const size = Math.abs(b[i]) + (negligible === undefined ? 0 : Math.abs(b[0]));
        isAtRest &&= Math.abs(rise[i]) <= AT_REST * size;
      }
      if (!Number.isFinite(a[0]) || (negligible !== undefined && a[0] < negligible)) break;
      if (isAtRest) {
        for (let i = 0; i < length; i++) a[i] += decay * base * b[i] * (horizon - time);
        break;
      }
    }
    for (let i = 0; i < length; i++) a[i] += start * b[i];
    return a;
  }
}

/** Writes e^(re + i·im) − 1 to `out`, without cancellation near 0. */
export function complexExpm1(re: number, im: number, out: Float64Array): void {
  const growth = Math.expm1(re);
  const tangent = Math.tan(im / 2);
  const sine = (2 * tangent) / (1 + tangent * tangent);
  out[0] = growth - (1 + growth) * sine * tangent;
  out[1] = (1 + growth) * sine;
}
