// What every source of a line's losses gives. Its amounts are in its own money, before the line's scale.
import type { Beside } from "../../calculation/answer";
import { call, type Area, type Expression } from "../../calculation/expression";
import type { Section } from "../../calculation/section";

export interface Source extends Partial<Beside<Expression>> {
  /** Its entries in the book. */
  readonly model: Partial<Record<"arrivals" | "severity" | "simulated_years" | "threshold", Expression>>;
  /** What one of its losses is called. */
  readonly noun: "claim" | "event";
  readonly count: Area;
  /** The mean of a year's total. */
  readonly mean: Area;
  /** A large loss, and the words that lead up to it. */
  readonly largest: readonly [words: string, amount: Area];
  /** The amount from which it holds every claim. It is absent where that cannot be told. */
  readonly completeFrom?: Expression;
  readonly premium?: Area;
  /** The currency that it states. */
  readonly currency?: string;
  /** The unit that it states, unless that is 1. Some readers leave the amounts in it, and others multiply it out. */
  readonly unit?: { readonly size: Area; readonly isApplied: boolean };
  /** Adds what supports the model, once the answer is given. Resolves to the tables that the decision is to read. */
  complete?(body: Section): Promise<Area[]>;
}

export const meanOfYear = (arrivals: Expression, severity: Expression): Expression =>
  call("DESCRIBE", call("COMPOUND", arrivals, severity), "mean");
