import type { Loss } from "../../losses/loss";
import { noAnswer, type Refusal } from "../../refusal";
import type { Utility } from "./utility";

/** The contract that gives the greatest expected utility. */
export interface UtilityContract {
  /** The premium of the contract. */
  readonly premium: number;
  /** The sure wealth that is as good as the wealth with the contract. */
  certaintyEquivalent(): number;
  /** What the contract pays on a loss of this size. */
  cover(loss: number): number;
  /** Its deductible or its share, where the contract is one of those usual ones. */
  readonly shape?: { readonly deductible: number } | { readonly share: number };
  /** What kind of optimum it is, in words. */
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
