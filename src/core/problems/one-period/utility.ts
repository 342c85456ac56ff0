import { check, POSITIVE } from "../../domains";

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
