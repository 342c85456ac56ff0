import { check, finiteDomain, POSITIVE, REAL } from "../../domains";

/** The utilities of Schicht (2003), section 2.2. `crra` is his logarithmic one at 1, and his power one at 1 − α. */
export type Utility =
  | { readonly kind: "cara" | "crra"; readonly aversion: number }
  | { readonly kind: "quadratic"; readonly bliss: number };

export function cara(aversion: number): Utility {
  return { kind: "cara", aversion: check("aversion", aversion, POSITIVE) };
}

export function crra(aversion: number): Utility {
  return { kind: "crra", aversion: check("aversion", aversion, POSITIVE) };
}

export function quadratic(bliss: number): Utility {
  return { kind: "quadratic", bliss: check("bliss", bliss, POSITIVE) };
}

/** Refuses a wealth at which the utility is not defined, or no longer rises. */
export function checkWealth(utility: Utility, wealth: number): number {
  if (utility.kind === "crra") return check("wealth", wealth, POSITIVE);
  if (utility.kind !== "quadratic") return check("wealth", wealth, REAL);
  return check(
    "wealth",
    wealth,
    finiteDomain(`below the bliss point (${utility.bliss}), where the utility stops rising`, (x) => x < utility.bliss),
  );
}

/** u′(wealth − loss) / u′(wealth) − 1: how much more money is worth after a loss. Its slope in the loss is beside it. */
export function marginalGain(
  utility: Utility,
  wealth: number,
): { at(loss: number): number; slope(loss: number): number; inverse(gain: number): number } {
  if (utility.kind === "quadratic") {
    const room = utility.bliss - wealth;
    return { at: (loss) => loss / room, slope: () => 1 / room, inverse: (gain) => gain * room };
  }
  const { aversion } = utility;
  if (utility.kind === "cara") {
    return {
      at: (loss) => Math.expm1(aversion * loss),
      slope: (loss) => aversion * Math.exp(aversion * loss),
      inverse: (gain) => Math.log1p(gain) / aversion,
    };
  }
  const log = (loss: number): number => -aversion * Math.log1p(-Math.min(1, loss / wealth));
  return {
    at: (loss) => Math.expm1(log(loss)),
    slope: (loss) => (aversion * Math.exp(log(loss))) / (wealth - loss),
    inverse: (gain) => -wealth * Math.expm1(-Math.log1p(gain) / aversion),
  };
}

/**
 * The sure loss that is as bad as a random one.
 * @param expect The expectation of a function of the random loss.
 */
export function sureLoss(utility: Utility, wealth: number, expect: (g: (loss: number) => number) => number): number {
  if (utility.kind === "quadratic") {
    const room = utility.bliss - wealth;
    const rise = expect((loss) => loss * (2 * room + loss));
    return rise / (room + Math.sqrt(room * room + rise));
  }
  const { aversion } = utility;
  if (utility.kind === "cara") return Math.log1p(expect((loss) => Math.expm1(aversion * loss))) / aversion;
  const power = 1 - aversion;
  const logLeft = (loss: number): number => Math.log1p(-loss / wealth);
  const log = power === 0 ? expect(logLeft) : Math.log1p(expect((loss) => Math.expm1(power * logLeft(loss)))) / power;
  return -wealth * Math.expm1(log);
}
