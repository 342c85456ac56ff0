// The number of claims of a Hawkes process whose lift is the same for every claim. It does not depend on the claims'
// sizes, and its generating function E zᴺ is the solution of the Hawkes equation with z in place of e^{sY}.
import type { Hawkes } from "../../arrivals/arrivals";
import { lazy } from "../../memo";
import { caught, Refusal } from "../../refusal";
import type { Purpose } from "../accuracy";
import { complexExpm1, HawkesEquation, type Response } from "./hawkes-equation";
import type { CountLaw } from "./total-model";

/** How many of the count's probabilities are computed. The work grows with the square of this. */
const KNOWN_PROBABILITIES: Record<Purpose, number> = { full: 200, integrals: 50, draft: 16 };

/** Divides the steps in time. */
const FINENESS: Record<Purpose, number> = { full: 2, integrals: 2, draft: 0.9 };

/** @param kept The probability that a claim is counted. Every claim lifts the intensity. */
export function hawkesCount(
  arrivals: Hawkes,
  horizon: number,
  kept: number,
  { mean, dispersion }: Pick<CountLaw, "mean" | "dispersion">,
  purpose: Purpose,
): CountLaw {
  const lift = arrivals.constant;
  const equationOf = (components: number): HawkesEquation =>
    new HawkesEquation(arrivals, horizon, components, FINENESS[purpose]);
  const [complex, withSlope, withThree] = [2, 2, 4].map(equationOf);

  // The transform of a claim less 1, at the frequency in hand.
  const claim = new Float64Array(2);
  const respondComplex: Response = (b, out) => {
    complexExpm1(b[0] * lift, b[1] * lift, out);
    const re = out[0];
    const im = out[1];
    out[0] = claim[0] + (1 + claim[0]) * re - claim[1] * im;
    out[1] = claim[1] + (1 + claim[0]) * im + claim[1] * re;
  };

  return {
    mean,
    dispersion,
    most: Infinity,
    logGenerating(u, _, order) {
      const respond: Response = (b, out) => {
        // The derivatives in u of (1 + kept·u)·e^{b·lift} − 1, by the chain rule and the product rule.
        const growth = Math.exp(b[0] * lift);
        const first = lift * b[1];
        out[0] = kept * u + (1 + kept * u) * Math.expm1(b[0] * lift);
        out[1] = growth * ((1 + kept * u) * first + kept);
        if (order <= 1) return;
        const second = lift * b[2] + first * first;
        const third = lift * b[3] + 3 * first * lift * b[2] + first * first * first;
        out[2] = growth * ((1 + kept * u) * second + 2 * kept * first);
        out[3] = growth * ((1 + kept * u) * third + 3 * kept * second);
      };
      const solve = (): number[] => [...(order > 1 ? withThree : withSlope).solve(respond)];
      // Above z = 1 the solution takes ever more steps as z nears the point at which it explodes.
      const values = u > 0 ? caught(solve) : solve();
      return values instanceof Refusal ? [Infinity, Infinity, Infinity, Infinity] : values;
    },
    complexLogGenerating(u, z, im, negligible, out) {
      claim[0] = kept * u;
      claim[1] = kept * im;
      // Within the unit circle, the claims that arrive at the base rate alone bound the transform.
      const shortfall = 1 - Math.sqrt((1 + claim[0]) ** 2 + claim[1] ** 2);
      out[0] = -arrivals.base * shortfall * (horizon - 1 / arrivals.decay);
      if (shortfall > 0 && out[0] < negligible) return;
      // And only there is it certain that a keeps falling.
      const log = complex.solve(respondComplex, z * z + im * im <= 1 ? negligible : -Infinity);
      out[0] = log[0];
      out[1] = log[1];
    },
    logProbabilities: lazy(() => {
      const respond: Response = (b, out) => {
        const lifted = exponentialSeries(b.map((term) => term * lift));
        const growth = Math.exp(b[0] * lift);
        out[0] = Math.expm1(b[0] * lift) - kept * growth;
        for (let n = 1; n < out.length; n++) out[n] = growth * ((1 - kept) * lifted[n] + kept * lifted[n - 1]);
      };
      // The probabilities are the coefficients of the generating function as a power series in z.
      const log = equationOf(KNOWN_PROBABILITIES[purpose]).solve(respond);
      const logs = Array.from(exponentialSeries(log), (ratio) => log[0] + Math.log(ratio));
      const end = logs.findIndex((each) => !Number.isFinite(each));
      return end < 0 ? logs : logs.slice(0, end);
    }),
  };
}

/** The coefficients of exp(f(z) − f(0)), from those of f. It is the recursion of a compound Poisson distribution. */
function exponentialSeries(f: Float64Array): Float64Array {
  const series = new Float64Array(f.length);
  series[0] = 1;
  for (let n = 1; n < f.length; n++) {
    let total = 0;
    for (let j = 1; j <= n; j++) total += j * f[j] * series[n - j];
    series[n] = total / n;
  }
  return series;
}
