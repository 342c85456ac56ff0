import { check, finiteDomain, NON_NEGATIVE, POSITIVE, POSITIVE_FRACTION, wholeNumbers } from "../domains";
import { badInput, brief } from "../refusal";

export interface Poisson {
  readonly kind: "poisson";
  readonly rate: number;
}

/** A claim of size z lifts the intensity by constant + linear·z, and the intensity decays towards `base`. */
export interface Hawkes {
  readonly kind: "hawkes";
  readonly base: number;
  readonly decay: number;
  readonly linear: number;
  readonly constant: number;
  /** The intensity today. */
  readonly start: number;
}

/** A Poisson process whose rate is drawn once from a gamma distribution. `mean` and `variance` are of a year's count. */
export interface NegativeBinomial {
  readonly kind: "negbin";
  readonly mean: number;
  readonly variance: number;
}

/** Each of `trials` risks a year has one claim, with this probability, or none. */
export interface Binomial {
  readonly kind: "binomial";
  readonly trials: number;
  readonly probability: number;
}

/** How claims arrive. Rates are a year. */
export type Arrivals = Poisson | NegativeBinomial | Binomial | Hawkes;

/** This is far above any portfolio, and well within the whole numbers that a double holds. */
const MOST_TRIALS = 1e12;

/** Trials over a horizon such as 1/3 of a year are a whole number if they are this close to one, relatively. */
const WHOLE_TOLERANCE = 1e-9;

export function poisson(rate: number): Poisson {
  return { kind: "poisson", rate: check("rate", rate, POSITIVE) };
}

export function negativeBinomial(mean: number, variance: number): NegativeBinomial {
  check("mean", mean, POSITIVE);
  check(
    "variance",
    variance,
    finiteDomain(`at least the mean (${mean}); binomial has a smaller one`, (x) => x >= mean),
  );
  return { kind: "negbin", mean, variance };
}

export function binomial(trials: number, probability: number): Binomial {
  check("trials", trials, wholeNumbers(1, MOST_TRIALS));
  return { kind: "binomial", trials, probability: check("probability", probability, POSITIVE_FRACTION) };
}

/** The trials over a horizon, which cannot be a fraction. */
export function trialsWithin({ trials }: Binomial, horizon: number): number {
  const total = trials * horizon;
  if (Math.abs(total - Math.round(total)) < WHOLE_TOLERANCE * total) return Math.round(total);
  throw badInput(
    `Over ${horizon} years it has ${brief(total)} trials. Use a horizon that gives a whole number, or poisson.`,
    "arrivals",
  );
}

export function hawkes(base: number, decay: number, linear = 0, constant = 0, start = base): Hawkes {
  return {
    kind: "hawkes",
    base: check("base", base, POSITIVE),
    decay: check("decay", decay, POSITIVE),
    linear: check("linear", linear, NON_NEGATIVE),
    constant: check("constant", constant, NON_NEGATIVE),
    start: check("start", start, POSITIVE),
  };
}
