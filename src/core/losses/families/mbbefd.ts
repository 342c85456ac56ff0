import { check, finiteDomain } from "../../domains";
import { expm1Ratio } from "../../numerics/elementary";
import { assemble } from "../composite";
import { ContinuousLoss, wholePiece } from "../continuous";
import { collectAtoms, fixed } from "../discrete";
import { THIN_TAIL, type Loss } from "../loss";

const B = finiteDomain("0, or from 1e-300 to 1e300", (b) => b === 0 || (b >= 1e-300 && b <= 1e300));
const G = finiteDomain("1 or more: a total loss has probability 1/g", (g) => g >= 1);
const C = finiteDomain("from 0 to 50 (the usual curves are 1.5, 2, 3, 4 and 5)", (c) => c >= 0 && c <= 50);

/** The damage ratio of Bernegger (1997), on [0, 1], with an atom of 1/g at the total loss. */
export function mbbefd(b: number, g: number): Loss {
  check("b", b, B);
  check("g", g, G);
  if (b === 0 || g === 1) return fixed(1);
  const piece = { ...wholePiece(partialDamage(Math.log(b), g)), weight: (g - 1) / g };
  return assemble({ atoms: collectAtoms([1], [1 / g]), pieces: [piece] });
}

/** Bernegger's one-parameter fit to the Swiss Re exposure curves. */
export function swissRe(c: number): Loss {
  check("c", c, C);
  return mbbefd(Math.exp(3.1 - 0.15 * c * (1 + c)), Math.exp(c * (0.78 + 0.12 * c)));
}

/**
 * The damage ratio given that it is below 1. Bernegger's survival function is 1 / (1 + (g − 1)·h(x)) with
 * h(x) = (b⁻ˣ − 1) / (b⁻¹ − 1), a form that needs no special case at b = 1 or bg = 1. Moments beyond the first would
 * need polylogarithms, so all moments are left to be integrated.
 */
function partialDamage(logB: number, g: number): Loss {
  /** (e^(rate·x) − 1) / (e^rate − 1), which rises from 0 to 1. At the rate −ln b it is h. */
  const ramp = (x: number, rate: number): number => (x * expm1Ratio(rate * x)) / expm1Ratio(rate);
  const denominator = (x: number): number => 1 + (g - 1) * ramp(x, -logB);
  return new ContinuousLoss({
    min: 0,
    max: 1,
    tail: THIN_TAIL,
    centre: 0,
    logDensity: (x) => Math.log(g) - x * logB - Math.log(expm1Ratio(-logB)) - 2 * Math.log(denominator(x)),
    quantile(p, complement) {
      const divisor = 1 + (g - 1) * complement;
      const h = p / divisor;
      if (logB === 0) return h;
      const rise = h * Math.expm1(-logB);
      // Where 1 + rise would cancel, it is written as a sum of two positive terms.
      const log = rise > -0.5 ? Math.log1p(rise) : Math.log((g * complement) / divisor + h * Math.exp(-logB));
      return Math.min(1, -log / logB);
    },
    below: (k, x) => (k === 0 ? (g * ramp(x, -logB)) / denominator(x) : NaN),
    above: (k, x) => (k === 0 ? ramp(1 - x, logB) / denominator(x) : NaN),
  });
}
