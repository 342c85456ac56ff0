// The regularised incomplete gamma functions. They are written here because no library that was measured gives both
// tails to full relative precision at every shape: see docs/methods/losses.md. The numbered formulas are from the NIST
// Digital Library of Mathematical Functions, chapter 8.
import gammaln from "@stdlib/math-base-special-gammaln";
import { notConverged } from "../refusal";
import { log1pShortfall } from "./elementary";
import { LOG_ROOT_TWO_PI, normalCdf, normalDensity } from "./normal";

/** From this shape on, two terms of Temme's expansion are precise enough, and the series would need thousands. */
const LARGE_SHAPE = 1e5;

/** Below this shape the upper tail is so small that taking the lower one from 1 would lose digits. */
const SMALL_SHAPE = 0.1;

/** Below this shape, forming 1 + shape would lose digits, and ln Γ(1 + shape) comes from its Taylor series. */
const TINY_SHAPE = 1e-4;
const EULER_GAMMA = 0.5772156649015329;
const THIRD_OF_ZETA_3 = 0.40068563438653143;

/** From this shape on, five terms of Stirling's series reach full precision. */
const STIRLING_SHAPE = 20;

/** The series and the continued fraction need about 9·√shape terms at worst, which is far fewer than this. */
const MOST_TERMS = 20_000;

/** A term below this share of the sum, or a factor this near 1, no longer changes the result. */
const NEGLIGIBLE_TERM = 1e-17;
const NEGLIGIBLE_FACTOR = 4e-16;

/** A small shape's series is used only for x below 1.1, where this many terms reach full precision. */
const SMALL_SHAPE_TERMS = 22;

/** Beyond this many standard deviations the normal density underflows, and so does Temme's correction. */
const LARGEST_DEVIATION = 38;

/** The regularised lower incomplete gamma function P(shape, x). */
export function gammaLower(shape: number, x: number): number {
  if (x <= 0) return 0;
  if (x === Infinity) return 1;
  if (shape >= LARGE_SHAPE) return uniformExpansion(shape, x, -1);
  return x < shape + 1 ? lowerSeries(shape, x) : 1 - upperFraction(shape, x);
}

/** The regularised upper incomplete gamma function Q(shape, x). */
export function gammaUpper(shape: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  if (shape >= LARGE_SHAPE) return uniformExpansion(shape, x, 1);
  if (x >= shape + 1) return upperFraction(shape, x);
  return shape < SMALL_SHAPE ? smallShapeUpper(shape, x) : 1 - lowerSeries(shape, x);
}

/** ln(x^shape·e⁻ˣ / Γ(shape)). At large shapes its three terms nearly cancel, so Stirling's series is used. */
export function logGammaKernel(shape: number, x: number): number {
  if (x === Infinity) return -Infinity;
  if (shape < STIRLING_SHAPE) return shape * Math.log(x) - x - gammaln(shape);
  const w = 1 / (shape * shape);
  const stirling = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / shape;
  return 0.5 * Math.log(shape) - LOG_ROOT_TWO_PI - stirling - shape * deviance(shape, x);
}

/** λ − 1 − ln λ, with λ = x / shape. */
function deviance(shape: number, x: number): number {
  const ratio = x / shape;
  return ratio < 0.5 ? ratio - 1 - Math.log(ratio) : log1pShortfall((x - shape) / shape);
}

/** The lower tail by the series 8.7.1. */
function lowerSeries(shape: number, x: number): number {
  let term = 1;
  let total = 1;
  for (let n = 1; n < MOST_TERMS; n++) {
    term *= x / (shape + n);
    total += term;
    if (term < NEGLIGIBLE_TERM * total) return Math.min(1, (Math.exp(logGammaKernel(shape, x)) / shape) * total);
  }
  throw notConverged("The gamma distribution");
}

/** The upper tail by the even part of the continued fraction 8.9.2, by Lentz's method. */
function upperFraction(shape: number, x: number): number {
  const kernel = Math.exp(logGammaKernel(shape, x));
  if (kernel === 0) return 0;
  let denominator = x + 1 - shape;
  let forward = Infinity;
  let backward = 1 / denominator;
  let value = backward;
  for (let n = 1; n < MOST_TERMS; n++) {
    const numerator = n * (shape - n);
    denominator += 2;
    backward = 1 / (denominator + numerator * backward);
    forward = denominator + numerator / forward;
    value *= forward * backward;
    if (Math.abs(forward * backward - 1) < NEGLIGIBLE_FACTOR) return kernel * value;
  }
  throw notConverged("The gamma distribution");
}

/** The upper tail by the series 8.7.3, arranged so that nothing is subtracted from 1. */
function smallShapeUpper(shape: number, x: number): number {
  const logFactorial =
    shape < TINY_SHAPE
      ? shape * (-EULER_GAMMA + shape * (Math.PI ** 2 / 12 - shape * THIRD_OF_ZETA_3))
      : gammaln(1 + shape);
  const logLead = shape * Math.log(x) - logFactorial;
  let term = 1;
  let total = 0;
  for (let n = 1; n <= SMALL_SHAPE_TERMS; n++) {
    term *= -x / n;
    total += term / (shape + n);
  }
  return -Math.expm1(logLead) - Math.exp(logLead) * shape * total;
}

/** Temme's expansion, 8.12.3 to 8.12.9, for the upper (side 1) or lower (side −1) tail. */
function uniformExpansion(shape: number, x: number, side: 1 | -1): number {
  const eta = Math.sign(x - shape) * Math.sqrt(2 * deviance(shape, x));
  const z = eta * Math.sqrt(shape);
  if (Math.abs(z) > LARGEST_DEVIATION) return normalCdf(-side * z);
  const c0 = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta * (1 / 864 + eta * (1 / 2835 - (eta * 139) / 777600))));
  const c1 = -1 / 540 + eta * (-1 / 288 + eta / 378);
  return normalCdf(-side * z) + (side * normalDensity(z) * (c0 + c1 / shape)) / Math.sqrt(shape);
}
