import { check, NON_NEGATIVE, POSITIVE } from "../domains";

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

/** How claims arrive. Rates are a year. */
export type Arrivals = Poisson | Hawkes;

export function poisson(rate: number): Poisson {
  return { kind: "poisson", rate: check("rate", rate, POSITIVE) };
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
