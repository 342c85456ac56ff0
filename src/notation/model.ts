import type { Arrivals } from "../core/arrivals/arrivals";
import type { Contract } from "../core/contracts/contracts";
import type { PriceCurve } from "../core/contracts/price-curve";
import type { Loss } from "../core/losses/loss";
import { lazy } from "../core/memo";
import type { Factor, Varying } from "../core/papers/excess-of-loss/factor";
import type { Utility } from "../core/papers/one-period/utility";
import type { Dependence } from "../core/dependence/copulas";
import { badInput } from "../core/refusal";

/** What each kind of model is in the solver core. */
export interface ModelValues {
  /** A distribution of an amount, such as `gamma(2, 1000)`. */
  loss: Loss;
  /** How claims arrive, such as `poisson(20)`. */
  arrivals: Arrivals;
  /** What is ceded of a loss, such as `layer(1000, 4000)`. */
  contract: Contract;
  /** An attitude to risk, such as `cara(0.01)`. */
  utility: Utility;
  /** How losses depend on each other, such as `gumbel(2)`. */
  dependence: Dependence;
  /** A factor that drives the claims, written `factor(…)`. */
  environment: Factor;
  /** A market's price of cover, written `pricecurve(…)`. */
  prices: PriceCurve;
}

/** What a model's text can describe. */
export type ModelKind = keyof ModelValues;

export interface Model<K extends ModelKind = ModelKind> {
  readonly value: ModelValues[K];
  /** The text that reads back to exactly this model. */
  text(): string;
}

/** What the slots whose text may hold t and y are in the solver core. */
export interface VaryingValues {
  varying_number: Varying<number>;
  varying_loss: Varying<Loss>;
}

export interface Expression<K extends keyof VaryingValues = keyof VaryingValues> {
  readonly value: VaryingValues[K];
  /** The text that reads back to exactly this expression. */
  text(): string;
}

/** A `limit` is a number that may also be the word `unlimited`. */
export type SlotKind = "number" | "limit" | ModelKind | keyof VaryingValues;

/** One parameter of a model. */
export interface Slot<K extends SlotKind = SlotKind> {
  readonly kind: K;
  readonly help: string;
  /** The value when it is left out, or the name of the parameter that it then equals. */
  readonly fallback?: number | string;
  /** Whether the model's text leaves it out when it has that value. */
  readonly isQuiet?: boolean;
}

export type SlotValue = number | Model | Expression;

export interface ModelSpec<K extends ModelKind = ModelKind> {
  readonly name: string;
  readonly kind: K;
  readonly summary: string;
  readonly slots: Readonly<Record<string, Slot>>;
  /** The slots come round again for as many parts as there are, and go by position only. */
  readonly repeats: boolean;
  /** Arguments for the worksheet function that writes this model. */
  readonly example: readonly (number | string)[];
  /** Other names that its numbers may be given by, and how they become its own. */
  readonly alternatives?: Alternatives;
  build(values: readonly SlotValue[]): ModelValues[K];
}

export interface Alternatives {
  readonly names: readonly string[];
  resolve(given: ReadonlyMap<string, number>): ReadonlyMap<string, number>;
}

type CoreValues = ModelValues & VaryingValues;
type CoreValue<S> = S extends Slot<infer K> ? (K extends keyof CoreValues ? CoreValues[K] : number) : never;
type Description<K extends ModelKind, S> = Omit<ModelSpec<K>, "slots" | "repeats" | "build"> & { slots: S };

export function slot<K extends SlotKind>(kind: K, help: string, fallback?: number | string): Slot<K> {
  return { kind, help, fallback };
}

export function numberSlot(help: string, fallback?: number | string): Slot<"number"> {
  return slot("number", help, fallback);
}

const coreValue = (value: SlotValue): unknown => (typeof value === "number" ? value : value.value);

/** Declares a model. The core's constructor checks the values, so their domains are stated only there. */
export function defineModel<K extends ModelKind, S extends Record<string, Slot>>(
  description: Description<K, S>,
  build: (values: { [N in keyof S]: CoreValue<S[N]> }) => ModelValues[K],
): ModelSpec<K> {
  const names = Object.keys(description.slots);
  return {
    ...description,
    repeats: false,
    build: (values) => build(Object.fromEntries(names.map((name, i) => [name, coreValue(values[i])])) as never),
  };
}

/** Declares a model of any number of parts. `build` gets a list for each slot. */
export function defineRepeatingModel<K extends ModelKind, S extends Record<string, Slot>>(
  description: Description<K, S>,
  build: (values: { [N in keyof S]: CoreValue<S[N]>[] }) => ModelValues[K],
): ModelSpec<K> {
  const names = Object.keys(description.slots);
  return {
    ...description,
    repeats: true,
    build(values) {
      if (values.length === 0 || values.length % names.length !== 0) {
        throw badInput(`${description.name} takes ${names.join(" then ")} for each part, and at least one part.`);
      }
      const column = (i: number): unknown[] => values.filter((_, at) => at % names.length === i).map(coreValue);
      return build(Object.fromEntries(names.map((name, i) => [name, column(i)])) as never);
    },
  };
}

/** The model with these values in its slots. Those left out take their defaults. */
export function instantiate<K extends ModelKind>(
  spec: ModelSpec<K>,
  given: readonly (SlotValue | undefined)[],
): Model<K> {
  const names = Object.keys(spec.slots);
  const filled = (name: string, index: number): SlotValue => {
    const { fallback } = spec.slots[name];
    const value = given[index] ?? (typeof fallback === "string" ? given[names.indexOf(fallback)] : fallback);
    if (value === undefined) throw badInput(`${name} is missing. Write ${signature(spec)}.`);
    return value;
  };
  const values = spec.repeats ? Array.from(given, (_, i) => filled(names[i % names.length], i)) : names.map(filled);
  const print = (value: SlotValue, i: number): string =>
    (spec.repeats ? "" : `${names[i]}=`) + (typeof value === "number" ? printNumber(value) : value.text());
  const isShown = (i: number): boolean => {
    const { isQuiet, fallback } = spec.slots[names[i % names.length]];
    return !isQuiet || values[i] !== fallback;
  };
  const text = (): string =>
    `${spec.name}(${values.flatMap((value, i) => (isShown(i) ? print(value, i) : [])).join(", ")})`;
  return { value: spec.build(values), text: lazy(text) };
}

/** The shortest digits that read back to the same double. */
export function printNumber(value: number): string {
  return value === Infinity ? "unlimited" : String(value);
}

export function signature(spec: ModelSpec): string {
  const slots = Object.entries(spec.slots).map(([name, { fallback }]) =>
    fallback === undefined ? name : `${name}=${typeof fallback === "number" ? printNumber(fallback) : fallback}`,
  );
  return `${spec.name}(${slots.join(", ")}${spec.repeats ? ", …" : ""})`;
}
