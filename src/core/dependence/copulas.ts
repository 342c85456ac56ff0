// The dependence between the losses in one systemic event. The copulas' densities are written in logarithms, so that
// they hold far into both tails. The Archimedean ones follow Hofert, Mächler and McNeil, "Likelihood inference for
// Archimedean copulas in high dimensions under known margins" (2012).
import { check, finiteDomain } from "../domains";
import { logSumExp, softplus, sum } from "../numerics/elementary";
import { newtonRoot, type Tangent } from "../numerics/newton-root";
import { LOG_ROOT_TWO_PI, normalCdf, normalQuantile } from "../numerics/normal";
import { notConverged } from "../refusal";

/** How losses depend on each other: a book's lines, or the insurers' losses in one systemic event. */
export type Dependence = { readonly kind: "comonotonic" } | Copula;

/**
 * An exchangeable copula. The rank of each loss is transformed to a score: its normal quantile for a Gaussian copula,
 * and the logarithm of its inverse generator for an Archimedean one. The scores combine into one total, and the
 * logarithm of the copula's density is Σ single(score) + joint(total, count).
 */
export interface Copula {
  /** The family of the copula. */
  readonly kind: "independent" | "gumbel" | "clayton" | "gaussian";
  /** The θ of a Gumbel or Clayton copula, or the correlation ρ of a Gaussian one. */
  readonly parameter: number;
  /** A loss's score, from the logarithms of its distribution function and of its survival function. @internal */
  score(logBelow: number, logAbove: number): number;
  /** The inverse of `score`. @internal */
  logTails(score: number): [logBelow: number, logAbove: number];
  /** The total with one more score, or with another total. @internal */
  combine(total: number, score: number): number;
  /** The total of one or more scores. @internal */
  total(scores: ArrayLike<number>): number;
  /** The part of the log-density that depends on one score alone. @internal */
  single(score: number): number;
  /** The part of the log-density that depends on the total of `count` scores. @internal */
  joint(total: number, count: number): number;
  /**
   * `joint` for two scores. A product rule spends most of its time here, so each copula has it written out.
   * @internal
   */
  jointOfPair(first: number, second: number): number;
  /** The score of one more loss whose conditional rank is `p`, given the total of `count` others. @internal */
  next(total: number, count: number, p: number): number;
  /** A coordinate in which the ridge that the density has along its diagonal is about 1 wide. @internal */
  ridge(score: number): number;
  /** About −ln of the density of losses with these large cumulative hazards, −ln P(X > x). @internal */
  decay(hazards: readonly number[]): number;
}

export const COMONOTONIC: Dependence = { kind: "comonotonic" };

/** Below e to this power, 1 − u and −ln u are equal in double precision. */
const LOG_ROUNDING = -40;

/** Probabilities below e to this power are near underflow. */
const LOG_UNDERFLOW = -690;

/** Each pass of the fixed-point iteration for a remote normal quantile gains three digits. */
const REMOTE_QUANTILE_PASSES = 5;

/** Newton's method squares an error of this size in the logarithm of a conditional rank, which leaves 1e-10. */
const LAST_RANK_ERROR = 1e-5;

/** Floors that keep a score finite where a rank rounds to 1. */
const LEAST_INCREMENT = 1e-300;
const LEAST_SCORE = -700;

/** ln(eᵃ + eᵇ) */
const logAdd = (a: number, b: number): number => (a > b ? a + softplus(b - a) : b + softplus(a - b));

/** ln(1 − e^−y) */
const log1mExp = (y: number): number => Math.log(-Math.expm1(-y));

/** ln(−ln u), from the logarithms of u and of 1 − u. */
const logMinusLog = (logBelow: number, logAbove: number): number =>
  logAbove < LOG_ROUNDING ? logAbove : Math.log(-logBelow);

/** The logarithms of u and of 1 − u, from −ln u. */
const tailsOf = (minusLog: number): [number, number] => [-minusLog, log1mExp(minusLog)];

/** Φ⁻¹(u). Where 1 − u underflows, it is solved from the asymptotic series of Mills's ratio. */
function normalScore(logBelow: number, logAbove: number): number {
  if (logAbove > LOG_UNDERFLOW) return normalQuantile(Math.exp(logBelow), Math.exp(logAbove));
  let x = Math.sqrt(-2 * logAbove);
  for (let i = 0; i < REMOTE_QUANTILE_PASSES; i++)
    x = Math.sqrt(-2 * (logAbove + LOG_ROOT_TWO_PI + Math.log(x + 1 / x - 2 / x ** 3)));
  return x;
}

/** The Gaussian copula in which every pair has the correlation `rho`. */
export function gaussian(rho: number): Copula {
  check(
    "rho",
    rho,
    finiteDomain("above -1 and below 1 (for 1, write comonotonic)", (x) => Math.abs(x) < 1),
  );
  const spread = (count: number): number => 1 + (count - 1) * rho;
  const [pairSquare, pairConstant] = [(0.5 * rho) / (1 - rho * rho), 0.5 * Math.log((1 - rho) / (1 + rho))];
  return {
    kind: rho === 0 ? "independent" : "gaussian",
    parameter: rho,
    score: normalScore,
    logTails: (score) => [Math.log(normalCdf(score)), Math.log(normalCdf(-score))],
    combine: (total, score) => total + score,
    total: sum,
    single: (score) => (-0.5 * rho * score * score) / (1 - rho) - 0.5 * Math.log1p(-rho),
    joint: (total, count) =>
      0.5 * ((rho * total * total) / ((1 - rho) * spread(count)) + Math.log((1 - rho) / spread(count))),
    jointOfPair: (first, second) => pairSquare * (first + second) ** 2 + pairConstant,
    next: (total, count, p) =>
      (rho * total) / spread(count) + Math.sqrt(1 - (count * rho * rho) / spread(count)) * normalQuantile(p),
    ridge: (score) => score / Math.sqrt(1 - rho * rho),
    decay: (hazards) => (sum(hazards) - (rho * sum(hazards.map(Math.sqrt)) ** 2) / spread(hazards.length)) / (1 - rho),
  };
}

export const INDEPENDENT = gaussian(0);

const isLast = (logRankError: number): boolean => Math.abs(logRankError) < LAST_RANK_ERROR;

/** Gumbel's copula, which is dependent in the upper tail. The score is ln (−ln u)^θ. */
export function gumbel(theta: number): Copula {
  check(
    "theta",
    theta,
    finiteDomain("a finite number, 1 or more (1 is independent)", (x) => x >= 1),
  );
  if (theta === 1) return INDEPENDENT;
  const [alpha, logTheta] = [1 / theta, Math.log(theta)];
  // The generator exp(−t^α) has the derivatives ±exp(−y)·t^−d·y·P_d(y), with y = t^α and no negative coefficient.
  const coefficients = [[], [alpha]];
  const addPolynomials = (d: number): number[] => {
    for (let n = coefficients.length - 1; n < d; n++) {
      const row = coefficients[n];
      coefficients.push([...row, 0].map((same, k) => alpha * (row[k - 1] ?? 0) + (n - alpha * (k + 1)) * same));
    }
    return coefficients[d];
  };
  const polynomial = (d: number, y: number): number => {
    const row = d < coefficients.length ? coefficients[d] : addPolynomials(d);
    let value = 0;
    for (let k = d - 1; k >= 0; k--) value = value * y + row[k];
    return value;
  };
  const joint = (total: number, count: number): number => {
    const y = Math.exp(alpha * total);
    return (alpha - count) * total - y + Math.log(polynomial(count, y));
  };
  return {
    kind: "gumbel",
    parameter: theta,
    score: (logBelow, logAbove) => theta * logMinusLog(logBelow, logAbove),
    logTails: (score) => tailsOf(Math.exp(alpha * score)),
    combine: logAdd,
    total: logSumExp,
    single: (score) => logTheta + (1 - alpha) * score + Math.exp(alpha * score),
    joint,
    jointOfPair(first, second) {
      const total = Math.max(first, second) + Math.log(1 + Math.exp(-Math.abs(first - second)));
      const y = Math.exp(alpha * total);
      return (alpha - 2) * total - y + Math.log(alpha * (alpha * y + (1 - alpha)));
    },
    next(total, count, p) {
      // The conditional rank is exp(joint(x) − joint(total)), where x is the total with the new score.
      const logP = Math.log(p);
      const first = Math.exp(alpha * total);
      const atFirst = polynomial(count, first);
      const tangentAt = (x: number): Tangent => {
        const y = x === total ? first : Math.exp(alpha * x);
        const atY = polynomial(count, y);
        const logRank = x === total ? 0 : (alpha - count) * (x - total) - (y - first) + Math.log(atY / atFirst);
        return { value: logP - logRank, slope: polynomial(count + 1, y) / atY };
      };
      const x = newtonRoot(tangentAt, { start: total, lo: total, hi: theta * Math.log(first - logP), isLast });
      if (x === undefined) throw notConverged("A draw from the Gumbel copula");
      return x + log1mExp(Math.max(x - total, LEAST_INCREMENT));
    },
    ridge: (score) => score,
    decay: (hazards) => theta * sum(hazards) - (theta * hazards.length - 1) * Math.min(...hazards),
  };
}

/** Clayton's copula, which is dependent in the lower tail. The score is ln(u^−θ − 1). */
export function clayton(theta: number): Copula {
  check(
    "theta",
    theta,
    finiteDomain("a finite number, 0 or more (0 is independent)", (x) => x >= 0),
  );
  if (theta === 0) return INDEPENDENT;
  const logExpm1 = (y: number): number => y + log1mExp(y);
  const pairConstant = Math.log1p(theta);
  const constants = [0];
  return {
    kind: "clayton",
    parameter: theta,
    score: (logBelow, logAbove) => Math.max(LEAST_SCORE, logExpm1(theta * Math.exp(logMinusLog(logBelow, logAbove)))),
    logTails: (score) => tailsOf(softplus(score) / theta),
    combine: logAdd,
    total: logSumExp,
    single: (score) => (1 + 1 / theta) * softplus(score),
    joint(total, count) {
      for (let n = constants.length - 1; n < count; n++) constants.push(constants[n] + Math.log1p(n * theta));
      return constants[count] - (count + 1 / theta) * softplus(total);
    },
    jointOfPair: (first, second) => pairConstant - (2 + 1 / theta) * softplus(logAdd(first, second)),
    next: (total, count, p) => softplus(total) + logExpm1(-Math.log(p) / (count + 1 / theta)),
    ridge: softplus,
    decay: sum,
  };
}
