// The environment of Brachetta and Ceci (2019), section 2: a diffusion Y on which claims and income depend.
import { check, NON_NEGATIVE, REAL, type Domain } from "../../domains";
import type { Loss } from "../../losses/loss";
import { badInput, brief, Refusal } from "../../refusal";

/** Something that may change with the time t, in years from today, and with the factor's level y. */
export interface Varying<T> {
  /** Whether it changes with the time. */
  readonly usesTime: boolean;
  /** Whether it changes with the factor's level. */
  readonly usesLevel: boolean;
  /** Functions of t that change sign at the times when it may have a kink at every level. @internal */
  readonly switches: readonly ((t: number) => number)[];
  /** Its value at the time t and the level y. */
  at(t: number, y: number): T;
}

/** An environment that drives the claims. Its level Y moves by dY = drift·dt + vol·dW (2.1). */
export interface Factor {
  /** The expected change in the level a year. */
  readonly drift: Varying<number>;
  /** The volatility of the level. */
  readonly vol: Varying<number>;
  /** The expected number of claims a year. */
  readonly intensity: Varying<number>;
  /** The size of each claim. */
  readonly severity: Varying<Loss>;
  /** The insurer's premium income a year. */
  readonly income: Varying<number>;
}

type Coefficient = Exclude<keyof Factor, "severity">;

const DOMAINS: Record<Coefficient, Domain> = { drift: REAL, vol: REAL, intensity: NON_NEGATIVE, income: REAL };

export function constant<T>(value: T): Varying<T> {
  return { usesTime: false, usesLevel: false, switches: [], at: () => value };
}

/** Constants are checked here. Expressions are checked wherever the factor can go, which depends on the problem. */
export function factor(parts: Factor): Factor {
  for (const [name, domain] of Object.entries(DOMAINS)) {
    const { usesTime, usesLevel, at } = parts[name as Coefficient];
    if (!usesTime && !usesLevel) check(name, at(0, 0), domain);
  }
  return parts;
}

/** Returns the value that a coefficient took at t and y, or refuses it with that place. */
export function checkedAt(name: Coefficient, value: number, t: number, y: number): number {
  if (Number.isFinite(value) && (value >= 0 || name !== "intensity")) return value;
  const fault = Number.isFinite(value) ? `negative (${brief(value)})` : "not a finite number";
  throw badInput(
    `${name} is ${fault} ${place(t, y)}. It must be ${DOMAINS[name].wording} wherever the factor can go: ` +
      "bound the expression with max(…) or min(…).",
    "factor",
  );
}

export function coefficientAt(model: Factor, name: Coefficient, t: number, y: number): number {
  return checkedAt(name, model[name].at(t, y), t, y);
}

/** Applies `use` to the severity at t and y. A refusal from either gains that place. */
export function withSeverity<T>(model: Factor, t: number, y: number, use: (severity: Loss) => T): T {
  try {
    return use(model.severity.at(t, y));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.code, `severity ${place(t, y)}: ${error.message}`, "factor");
  }
}

function place(t: number, y: number): string {
  return `at t = ${brief(t)}, y = ${brief(y)}`;
}
