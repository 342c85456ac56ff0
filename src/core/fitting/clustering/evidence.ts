// Two tests of a Hawkes fit: the likelihood ratio against the Poisson (Davies 1987), and the time-rescaling test of the
// fitted intensity (Ogata 1988).
import type { Hawkes } from "../../arrivals/arrivals";
import { normalCdf, normalDensity } from "../../numerics/normal";
import { meanOf } from "../sample";
import type { ClaimHistory } from "./history";

/**
 * The chance that Poisson claims give a likelihood ratio this high at some decay in a range `logRange` wide.
 *
 * Under Poisson the lifts are on their boundary and the decay has no meaning, so the ratio is not χ². Its root is the
 * maximum of a Gaussian field, whose correlation is sech(Δ / 2) between decays Δ apart in the logarithm, and
 * E Z / √(E Z²) between the constant and the linear lift. The field therefore lies on a rectangle, and the chance is
 * the expected Euler characteristic of the part above the root. Without amounts that is Davies's upper bound.
 */
export function clusteringPValue({ marks }: ClaimHistory, likelihoodRatio: number, logRange: number): number {
  const length = logRange / 2;
  const angle = marks ? Math.atan(Math.sqrt(meanOf(marks, (mark) => (mark - 1) ** 2))) : 0;
  const tail = (z: number): number =>
    normalCdf(-z) +
    normalDensity(z) * ((length + angle) / Math.sqrt(2 * Math.PI) + (length * angle * z) / (2 * Math.PI));
  // The formula is for the tail. Below a root of 1 it need not even fall.
  return likelihoodRatio < 1 ? 1 : Math.min(1, tail(Math.sqrt(likelihoodRatio)));
}

/** The parameters of a Hawkes intensity, without its level today. */
export type Intensity = Omit<Hawkes, "kind" | "start">;

/** A test of the fit. On the clock of the true intensity, the waits between claims are unit exponentials. */
export interface Rescaling {
  /** Kolmogorov and Smirnov's distance between the rescaled waits and the unit exponential. */
  readonly ks: number;
  /** The p-value of that distance. A small one speaks against the fit. */
  readonly pValue: number;
  /** The fitted intensity at the end of the window, in claims a year. */
  readonly finalIntensity: number;
}

/** Under the right model, the integrals of the intensity between claims are independent unit exponentials. */
export function rescale({ times, marks, meanAmount, years }: ClaimHistory, intensity: Intensity): Rescaling {
  const { base, decay, constant, linear } = intensity;
  let [lift, now] = [0, 0];
  const waits = times.map((time, i) => {
    const lost = -Math.expm1(-decay * (time - now));
    const wait = base * (time - now) + (lift * lost) / decay;
    lift = lift * (1 - lost) + constant + (marks ? linear * meanAmount * marks[i] : 0);
    now = time;
    return -Math.expm1(-wait);
  });
  // A window that opens on a claim has no first wait.
  const sorted = waits.subarray(times[0] === 0 ? 1 : 0).sort();
  const n = sorted.length;
  const ks = sorted.reduce((most, u, i) => Math.max(most, u - i / n, (i + 1) / n - u), 0);
  return { ks, pValue: kolmogorovTail(ks, n), finalIntensity: base + lift * Math.exp(-decay * (years - now)) };
}

/** Below this scaled distance the p-value is 1 to twelve digits, and from it on the series needs no more terms than these. */
const [CERTAIN_DISTANCE, KOLMOGOROV_TERMS] = [0.2, 30];

/** Kolmogorov's series, with Stephens's (1970) correction for the size of the sample. */
function kolmogorovTail(distance: number, n: number): number {
  const x = distance * (Math.sqrt(n) + 0.12 + 0.11 / Math.sqrt(n));
  if (x < CERTAIN_DISTANCE) return 1;
  let total = 0;
  for (let k = KOLMOGOROV_TERMS; k >= 1; k--) total = 2 * Math.exp(-2 * k * k * x * x) - total;
  return Math.min(1, total);
}
