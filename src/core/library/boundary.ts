// Where a program's values enter the core. The solvers check the range of each number; this checks what the compiler
// would have, since a caller in JavaScript has none, and checks the arguments of a loss's methods, which the solvers
// call too often to check each time.
import { PRINCIPLES } from "../contracts/premium";
import { CURVE_MARGIN, PRICE_LEVEL } from "../contracts/price-curve";
import { check, FRACTION, LIMIT, NON_NEGATIVE, wholeNumbers } from "../domains";
import { Loss } from "../losses/loss";
import { badInputAt } from "../refusal";

/** Refuses a value that is not of the right type. */
export type TypeCheck = (name: string, value: unknown) => void;

function describe(value: unknown): string {
  if (value === undefined || value === null) return "missing";
  if (typeof value === "string") return `the text "${value.slice(0, 40)}"`;
  if (typeof value === "number") return Number.isNaN(value) ? "not a number" : String(value);
  return Array.isArray(value) ? "an array" : `of the type ${typeof value}`;
}

/** @param wording Completes "must be". */
export function typeCheck(wording: string, accepts: (value: unknown) => boolean): TypeCheck {
  return (name, value) => {
    if (!accepts(value)) throw badInputAt(name, `is ${describe(value)}, but must be ${wording}.`);
  };
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

export const NUMBER = typeCheck("a number", (value) => typeof value === "number" && !Number.isNaN(value));
export const TEXT = typeCheck("a text", (value) => typeof value === "string");

export const LOSS = typeCheck(
  'a loss, such as core.gamma(2, 1000) or parseModel(text, "loss")',
  (value) => isObject(value) && typeof value.quantile === "function",
);

export const CONTRACT = typeCheck(
  'a contract, such as core.layer(1000, 4000) or parseModel(text, "contract")',
  (value) =>
    Array.isArray(value) && value.length > 0 && value.every((segment) => isObject(segment) && "slope" in segment),
);

export const ARRIVALS = ofKind("arrivals, such as core.poisson(20)", ["poisson", "negbin", "binomial", "hawkes"]);

export function oneOf(words: readonly string[]): TypeCheck {
  return typeCheck(`one of: ${words.join(", ")}`, (value) => words.includes(value as string));
}

export function ofKind(wording: string, kinds: readonly string[]): TypeCheck {
  return typeCheck(wording, (value) => isObject(value) && kinds.includes(value.kind as string));
}

/** An object that another function of the library makes, known by one of its fields. */
export function resultOf(maker: string, field: string): TypeCheck {
  return typeCheck(`what core.${maker} returns`, (value) => isObject(value) && field in value);
}

export function optional(inner: TypeCheck): TypeCheck {
  return (name, value) => {
    if (value !== undefined && value !== null) inner(name, value);
  };
}

export function listOf(inner: TypeCheck): TypeCheck {
  const isList = typeCheck("an array", (value) => Array.isArray(value) || ArrayBuffer.isView(value));
  return (name, value) => {
    isList(name, value);
    const list = value as ArrayLike<unknown>;
    for (let i = 0; i < list.length; i++)
      if (inner !== NUMBER || typeof list[i] !== "number" || Number.isNaN(list[i])) inner(`${name}[${i}]`, list[i]);
  };
}

export function record(fields: Readonly<Record<string, TypeCheck>>): TypeCheck {
  const isRecord = typeCheck(`an object with the fields ${Object.keys(fields).join(", ")}`, isObject);
  return (name, value) => {
    isRecord(name, value);
    for (const [field, inner] of Object.entries(fields))
      inner(`${name}.${field}`, (value as Record<string, unknown>)[field]);
  };
}

/** `solver` as the library offers it. `checks` names its parameters in order. */
export function checked<A extends unknown[], R>(
  solver: (...args: A) => R,
  checks: Record<string, TypeCheck>,
): (...args: A) => R {
  const entries = Object.entries(checks);
  return (...args) => {
    entries.forEach(([name, inner], i) => inner(name, args[i]));
    return guarded(solver(...(args.map((arg) => unguarded(arg ?? undefined)) as A)));
  };
}

export const numberIn =
  (domain: Parameters<typeof check>[2]): TypeCheck =>
  (name, value) => {
    NUMBER(name, value);
    check(name, value as number, domain);
  };

export const PRICE_CURVE = record({
  loading: numberIn(PRICE_LEVEL),
  margin: numberIn(CURVE_MARGIN),
  power: numberIn(FRACTION),
  lowest: optional(numberIn(NON_NEGATIVE)),
  highest: optional(numberIn(LIMIT)),
});

/** A price curve, or else a value that passes `other`. */
export function curveOr(other: TypeCheck): TypeCheck {
  return (name, value) => (isObject(value) && !Array.isArray(value) ? PRICE_CURVE : other)(name, value);
}

export const PRINCIPLE_OR_CURVE = curveOr(oneOf(PRINCIPLES));

/** The highest partial moment that every family computes accurately. */
const HIGHEST_ORDER = 8;

const FUNCTION = typeCheck("a function", (value) => typeof value === "function");

const METHOD_CHECKS = new Map<string | symbol, Record<string, TypeCheck>>([
  ["cdf", { x: NUMBER }],
  ["survival", { x: NUMBER }],
  ["logDensity", { x: NUMBER }],
  ["quantile", { p: numberIn(FRACTION), complement: optional(numberIn(FRACTION)) }],
  ["probability", { lo: NUMBER, hi: NUMBER }],
  ["moments", { lo: NUMBER, hi: NUMBER, origin: NUMBER, order: numberIn(wholeNumbers(0, HIGHEST_ORDER)) }],
  ["centralMoment", { order: numberIn(wholeNumbers(0, HIGHEST_ORDER)) }],
  ["expect", { g: FUNCTION, lo: NUMBER, hi: NUMBER }],
  ["cumulant", { t: NUMBER }],
]);

const [guards, originals] = [new WeakMap<object, Loss>(), new WeakMap<object, Loss>()];

/** A loss whose methods check their arguments. Any other value is returned as it is. */
export function guarded<T>(value: T): T {
  if (!(value instanceof Loss) || originals.has(value)) return value;
  let guard = guards.get(value);
  if (!guard) {
    guard = new Proxy(value, {
      get(loss, key) {
        const member: unknown = Reflect.get(loss, key);
        if (typeof member !== "function" || key === "constructor") return guarded(member);
        return checked(member.bind(loss), METHOD_CHECKS.get(key) ?? {});
      },
    });
    guards.set(value, guard);
    originals.set(guard, value);
  }
  return guard as T;
}

/** The solvers get each loss without its guard, also where it lies in an array or a plain object. */
function unguarded(value: unknown): unknown {
  if (!isObject(value)) return value;
  const original = originals.get(value);
  if (original) return original;
  const isArray = Array.isArray(value);
  if (isArray ? !isObject(value[0]) : Object.getPrototypeOf(value)?.constructor?.name !== "Object") return value;
  const entries = Object.entries(value).map(([key, each]) => [key, unguarded(each)] as const);
  // An unchanged object keeps its identity, by which the solvers remember their work.
  if (entries.every(([key, each]) => each === value[key])) return value;
  return isArray ? entries.map(([, each]) => each) : Object.fromEntries(entries);
}
