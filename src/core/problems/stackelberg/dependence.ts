import { check, finiteDomain } from "../../domains";
import { softplus, sum } from "../../numerics/elementary";
import { LOG_ROOT_TWO_PI, normalCdf, normalQuantile } from "../../numerics/normal";

/** How the insurers' losses in one systemic event hang together. */
export type Dependence = { readonly kind: "comonotonic" } | Copula;

/**
 * An exchangeable copula, in logarithms. Each loss has a score, the scores combine into one total, and the
 * logarithm of the density is Σ single(score) + joint(total, count).
 */
export interface Copula {
  readonly kind: "independent" | "gumbel" | "clayton" | "gaussian";
  readonly parameter: number;
  /** From the logarithms of the distribution function and of the survival function. */
  score(logBelow: number, logAbove: number): number;
  /** The inverse of `score`. */
  logTails(score: number): [logBelow: number, logAbove: number];
  combine(total: number, score: number): number;
  single(score: number): number;
  joint(total: number, count: number): number;
  /** The quantile `p` of one more score, given the total of `count` others. */
  next(total: number, count: number, p: number): number;
  /** A coordinate in which the density's ridge is about 1 wide. */
  ridge(score: number): number;
  /** How fast the density falls far out, where the losses have survival probabilities e^−depth. */
  decay(depths: readonly number[]): number;
}

export const COMONOTONIC: Dependence = { kind: "comonotonic" };

const logAdd = (a: number, b: number): number => (a > b ? a + softplus(b - a) : b + softplus(a - b));

/** ln(1 − e^−y) */
const logRest = (y: number): number => Math.log(-Math.expm1(-y));

/** ln(−ln u), which is ln(1 − u) where u rounds to 1. */
const logLog = (logBelow: number, logAbove: number): number => (logAbove < -40 ? logAbove : Math.log(-logBelow));

const tailsOf = (minusLog: number): [number, number] => [-minusLog, logRest(minusLog)];

function normalScore(logBelow: number, logAbove: number): number {
  if (logAbove > -690) return normalQuantile(Math.exp(logBelow), Math.exp(logAbove));
  let x = Math.sqrt(-2 * logAbove);
  for (let i = 0; i < 5; i++) x = Math.sqrt(-2 * (logAbove + LOG_ROOT_TWO_PI + Math.log(x + 1 / x - 2 / x ** 3)));
  return x;
}

/** Every pair has the correlation `rho`. */
export function gaussian(rho: number): Copula {
  check(
    "rho",
    rho,
    finiteDomain("above -1 and below 1 (for 1, write comonotonic)", (x) => Math.abs(x) < 1),
  );
  const spread = (count: number): number => 1 + (count - 1) * rho;
  return {
    kind: rho === 0 ? "independent" : "gaussian",
    parameter: rho,
    score: normalScore,
    logTails: (score) => [Math.log(normalCdf(score)), Math.log(normalCdf(-score))],
    combine: (total, score) => total + score,
    single: (score) => (-0.5 * rho * score * score) / (1 - rho) - 0.5 * Math.log1p(-rho),
    joint: (total, count) =>
      0.5 * ((rho * total * total) / ((1 - rho) * spread(count)) + Math.log((1 - rho) / spread(count))),
    next: (total, count, p) =>
      (rho * total) / spread(count) + Math.sqrt(1 - (count * rho * rho) / spread(count)) * normalQuantile(p),
    ridge: (score) => score / Math.sqrt(1 - rho * rho),
    decay: (depths) => (sum(depths) - (rho * sum(depths.map(Math.sqrt)) ** 2) / spread(depths.length)) / (1 - rho),
  };
}

export const INDEPENDENT = gaussian(0);

/** Dependent in the upper tail. The score is ln (−ln u)^θ. */
export function gumbel(theta: number): Copula {
  check(
    "theta",
    theta,
    finiteDomain("a finite number, 1 or more (1 is independent)", (x) => x >= 1),
  );
  if (theta === 1) return INDEPENDENT;
  const alpha = 1 / theta;
  // The generator exp(−t^α) has the derivatives ±exp(−y)·t^−d·y·P_d(y), with y = t^α and no negative coefficient.
  const rows = [[], [alpha]];
  const polynomial = (d: number, y: number): number => {
    for (let n = rows.length - 1; n < d; n++) {
      const row = rows[n];
      rows.push([...row, 0].map((same, k) => alpha * (row[k - 1] ?? 0) + (n - alpha * (k + 1)) * same));
    }
    let value = 0;
    for (let k = d - 1; k >= 0; k--) value = value * y + rows[d][k];
    return value;
  };
  const joint = (total: number, count: number): number => {
    const y = Math.exp(alpha * total);
    return (alpha - count) * total - y + Math.log(polynomial(count, y));
  };
  return {
    kind: "gumbel",
    parameter: theta,
    score: (logBelow, logAbove) => theta * logLog(logBelow, logAbove),
    logTails: (score) => tailsOf(Math.exp(alpha * score)),
    combine: logAdd,
    single: (score) => Math.log(theta) + (1 - alpha) * score + Math.exp(alpha * score),
    joint,
    next(total, count, p) {
      const target = joint(total, count) + Math.log(p);
      const most = theta * Math.log(Math.exp(alpha * total) - Math.log(p));
      let x = total;
      for (let i = 0, gap = -Math.log(p); i < 100; i++, gap = joint(x, count) - target) {
        const y = Math.exp(alpha * x);
        x = Math.min(most, x + (gap * polynomial(count, y)) / polynomial(count + 1, y));
        if (Math.abs(gap) < 1e-5) break;
      }
      return x + logRest(Math.max(x - total, 1e-300));
    },
    ridge: (score) => score,
    decay: (depths) => theta * sum(depths) - (theta * depths.length - 1) * Math.min(...depths),
  };
}

/** Dependent in the lower tail. The score is ln(u^−θ − 1). */
export function clayton(theta: number): Copula {
  check(
    "theta",
    theta,
    finiteDomain("a finite number, 0 or more (0 is independent)", (x) => x >= 0),
  );
  if (theta === 0) return INDEPENDENT;
  const logExpm1 = (y: number): number => y + logRest(y);
  const constants = [0];
  return {
    kind: "clayton",
    parameter: theta,
    score: (logBelow, logAbove) => Math.max(-700, logExpm1(theta * Math.exp(logLog(logBelow, logAbove)))),
    logTails: (score) => tailsOf(softplus(score) / theta),
    combine: logAdd,
    single: (score) => (1 + 1 / theta) * softplus(score),
    joint(total, count) {
      for (let n = constants.length - 1; n < count; n++) constants.push(constants[n] + Math.log1p(n * theta));
      return constants[count] - (count + 1 / theta) * softplus(total);
    },
    next: (total, count, p) => softplus(total) + logExpm1(-Math.log(p) / (count + 1 / theta)),
    ridge: softplus,
    decay: sum,
  };
}
