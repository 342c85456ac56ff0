import { check, finiteDomain, NON_NEGATIVE, POSITIVE, POSITIVE_FRACTION, wholeNumbers } from "../domains";
import { badInput, brief } from "../refusal";

/** Claims that arrive independently of each other, at a steady rate. */
export interface Poisson {
  /** Tells these arrivals from the other kinds. */
  readonly kind: "poisson";
  /** The expected number of claims a year. */
  readonly rate: number;
}

/** A claim of size z lifts the intensity by constant + linear·z, and the intensity decays towards `base`. */
export interface Hawkes {
  /** Tells these arrivals from the other kinds. */
  readonly kind: "hawkes";
  /** The intensity, in claims a year, once every lift has faded. */
  readonly base: number;
  /** The rate a year at which a lift fades. */
  readonly decay: number;
  /** The lift in intensity for each unit of a claim's size. */
  readonly linear: number;
  /** The lift in intensity that every claim gives, whatever its size. */
  readonly constant: number;
  /** The intensity today. */
  readonly start: number;
}

/** A Poisson process whose rate is drawn once from a gamma distribution. */
export interface NegativeBinomial {
  /** Tells these arrivals from the other kinds. */
  readonly kind: "negbin";
  /** The expected number of claims a year. */
  readonly mean: number;
  /** The variance of a year's count. */
  readonly variance: number;
}

/** Risks that each have one claim in a year, or none. */
export interface Binomial {
  /** Tells these arrivals from the other kinds. */
  readonly kind: "binomial";
  /** The number of risks. */
  readonly trials: number;
  /** The probability that a risk has a claim in a year. */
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
