import type { Loss } from "../../losses/loss";
import { noAnswer, type Refusal } from "../../refusal";
import type { Utility } from "./utility";

export interface UtilityContract {
  readonly premium: number;
  /** The sure wealth that is as good as the wealth with the contract. */
  certaintyEquivalent(): number;
  cover(loss: number): number;
  /** Where the contract is one of the usual ones. */
  readonly shape?: { readonly deductible: number } | { readonly share: number };
  readonly status: string;
}

export interface Problem {
  readonly loss: Loss;
  readonly utility: Utility;
  readonly wealth: number;
  readonly loading: number;
}

export function tooPoor(): Refusal {
  return noAnswer(
    "It does not pay for enough cover to keep the wealth above 0, which crra needs. Raise it, or use cara.",
    "wealth",
  );
}
