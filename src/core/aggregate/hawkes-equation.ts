// The Hawkes process is affine. With Y a claim's contribution and f its lift, E e^{sS} = exp(a + b·start), where
// b′ = −decay·b + E e^{sY + b·f} − 1 and a′ = decay·base·b, from 0 over the horizon.
import type { Hawkes } from "../arrivals/arrivals";
import { noAnswer } from "../refusal";

const MOST_STEPS = 20_000;

/** Writes E e^{sY + b·f} − 1 to `out`, for a b that may have several components: complex, or a power series. */
export type Response = (b: Float64Array, out: Float64Array) => void;

/**
 * a + b·start at the horizon, by the classical Runge–Kutta method. The steps do not depend on s, so the error is a
 * smooth function of it, which an FFT does not magnify. Rates lie within `decay` of −decay, which bounds the step.
 * @param fineness Divides the steps.
 * @param hopeless Ends the solution early, with the value so far.
 */
export function logTransform(
  { base, decay, start }: Hawkes,
  horizon: number,
  size: number,
  respond: Response,
  fineness = 1,
  hopeless?: (value: number) => boolean,
): Float64Array {
  const [b, a, trial, slope, rise, area] = Array.from({ length: 6 }, () => new Float64Array(size));
  for (let [time, count] = [0, 0]; time < horizon; count++) {
    if (count > MOST_STEPS * fineness) {
      throw noAnswer(
        "The branching ratio is too near 1 for so long a horizon. Shorten the horizon, or lower the lift.",
        "arrivals",
      );
    }
    const step = Math.min(
      Math.min(horizon / 4, Math.min(1.2, 0.2 + 0.2 * decay * time) / decay) / fineness,
      horizon - time,
    );
    rise.fill(0);
    area.fill(0);
    trial.set(b);
    for (let stage = 0; stage < 4; stage++) {
      respond(trial, slope);
      const weight = stage === 0 || stage === 3 ? step / 6 : step / 3;
      for (let i = 0; i < size; i++) {
        slope[i] -= decay * trial[i];
        rise[i] += weight * slope[i];
        area[i] += weight * trial[i];
        trial[i] = b[i] + (stage === 2 ? step : step / 2) * slope[i];
      }
    }
    time = step === horizon - time ? horizon : time + step;
    let settled = true;
    for (let i = 0; i < size; i++) {
      b[i] += rise[i];
      a[i] += decay * base * area[i];
      settled &&= Math.abs(rise[i]) <= 1e-14 * (Math.abs(b[i]) + (hopeless ? Math.abs(b[0]) : 0));
    }
    if (!Number.isFinite(a[0]) || hopeless?.(a[0])) break;
    if (!settled) continue;
    for (let i = 0; i < size; i++) a[i] += decay * base * b[i] * (horizon - time);
    break;
  }
  return a.map((value, i) => value + start * b[i]);
}
