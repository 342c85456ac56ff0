import { guarded, oneOf, TEXT } from "../core/library/boundary";
import { BoundedCache } from "../core/memo";
import { badInput, within } from "../core/refusal";
import { compile } from "./arithmetic";
import { dependenceOf, formulaOf, printTerm, steadyLoss, steadyNumber, varies } from "./expression";
import {
  instantiate,
  printNumber,
  signature,
  type Expression,
  type Model,
  type ModelKind,
  type ModelSpec,
  type ModelValues,
  type SlotKind,
  type SlotValue,
} from "./model";
import { MODELS, modelNamed, POISSON } from "./models";
import { nearest, quoted } from "./nearest";
import { expandSlips } from "./slip";
import { parseTerm, type Argument, type Term } from "./syntax";

const WANTED: Record<ModelKind, string> = {
  loss: "a loss such as lognormal(mean=1000, cv=2)",
  arrivals: "arrivals such as poisson(20)",
  contract: "a contract such as layer(1000, 4000) or 5m xs 5m",
  utility: "a utility such as cara(0.01)",
  dependence: "a dependence such as comonotonic or gumbel(2)",
  environment: "a model of the form factor(drift, vol, intensity, severity, income)",
  prices: "a price curve such as pricecurve(0.1, 0.12, 0.35)",
};

/** Thousands of cells often hold the same text. The size is in characters. */
const known = new BoundedCache<Model>(200_000);

/** The model that `text` describes, which must be of this kind. */
export function readModel<K extends ModelKind>(text: string, kind: K): Model<K> {
  const key = `${kind} ${text}`;
  let model = known.get(key);
  if (!model) known.set(key, (model = modelOf(parseTerm(expandSlips(text)), kind)), 200 + key.length);
  return model as Model<K>;
}

/** The solver core's object for a model's text. `kind` says what the text must describe, such as "loss". */
export function parseModel<K extends ModelKind>(text: string, kind: K): ModelValues[K] {
  TEXT("text", text);
  oneOf(Object.keys(WANTED))("kind", kind);
  return guarded(readModel(text, kind).value);
}

/** Arithmetic in t and y. */
export function readVaryingNumber(text: string): Expression<"varying_number"> {
  return varyingNumberOf(parseTerm(text));
}

/** A loss whose parameters may be arithmetic in t and y. */
export function readVaryingLoss(text: string): Expression<"varying_loss"> {
  return varyingLossOf(parseTerm(expandSlips(text)));
}

/** The values of t and y, within a model that may depend on them. */
type Place = readonly [number, number] | undefined;

function modelOf<K extends ModelKind>(term: Term, kind: K, place?: Place): Model<K> {
  const name = term.type === "call" || term.type === "name" ? term.name : undefined;
  if (name === undefined) {
    if (kind === "arrivals") return instantiate(POISSON, [numberOf(term, "number", place)]) as Model<K>;
    throw badInput(`A number is not enough here. Give ${WANTED[kind]}.`);
  }
  const spec = specFor(name, kind);
  const given = new Map<string, SlotValue>();
  for (const arg of argumentsOf(spec, term)) given.set(arg.label, valueOf(arg, place));
  if (spec.repeats) return instantiate(spec, [...given.values()]);
  const own = Object.keys(spec.slots);
  const usesOthers = [...given.keys()].some((label) => !own.includes(label));
  const resolved = usesOthers && spec.alternatives ? spec.alternatives.resolve(given as Map<string, number>) : given;
  return instantiate(
    spec,
    own.map((label) => resolved.get(label)),
  );
}

export function specFor<K extends ModelKind>(name: string, kind: K): ModelSpec<K> {
  const spec = modelNamed(name);
  if (spec?.kind === kind) return spec as ModelSpec<K>;
  if (spec) throw badInput(`${name} is a model of ${spec.kind}. Give ${WANTED[kind]}.`);
  if (name === "pareto") {
    throw badInput(
      "Two families go by the name pareto. Write lomax(shape, scale), which starts at 0, or pareto1(shape, min).",
    );
  }
  const names = MODELS.filter((each) => each.kind === kind).map((each) => each.name);
  throw badInput(`There is no model ${quoted(name)}. Did you mean ${signature(specFor(nearest(name, names), kind))}?`);
}

/** A model's argument, matched to its slot. */
interface SlotArgument {
  readonly label: string;
  readonly kind: SlotKind;
  readonly term: Term;
}

/** The parts of a varying model that hold neither t nor y are built once. */
const steadyValues = new WeakMap<Term, SlotValue>();

function valueOf(arg: SlotArgument, place?: Place): SlotValue {
  const { label, kind, term } = arg;
  if (place && !varies(term)) {
    if (!steadyValues.has(term)) steadyValues.set(term, valueOf(arg));
    return steadyValues.get(term) as SlotValue;
  }
  return within(
    () => label,
    (): SlotValue => {
      if (kind === "varying_number") return varyingNumberOf(term);
      if (kind === "varying_loss") return varyingLossOf(term);
      return kind === "number" || kind === "limit" ? numberOf(term, kind, place) : modelOf(term, kind, place);
    },
  );
}

function numberOf(term: Term, kind: "number" | "limit", place?: Place): number {
  if (term.type === "name" && term.name === "unlimited") {
    if (kind === "limit") return Infinity;
    throw badInput("It cannot be unlimited. Give a number.");
  }
  const value = place ? formulaOf(term)(place) : compile(term)([]);
  if (Number.isFinite(value)) return value;
  throw badInput("The arithmetic does not give a finite number. Look for a division by 0 or an overflow.");
}

function varyingNumberOf(term: Term): Expression<"varying_number"> {
  const formula = formulaOf(term);
  if (!varies(term)) return steadyNumber(numberOf(term, "number"));
  const place = new Float64Array(2);
  const at = (t: number, y: number): number => {
    place[0] = t;
    place[1] = y;
    return formula(place);
  };
  return { value: { ...dependenceOf(term), at }, text: () => printTerm(term) };
}

function varyingLossOf(term: Term): Expression<"varying_loss"> {
  if (!varies(term)) return steadyLoss(modelOf(term, "loss"));
  const text = varyingText(term, "loss");
  return { value: { ...dependenceOf(term), at: (t, y) => modelOf(term, "loss", [t, y]).value }, text: () => text };
}

/** The text of a model that holds t or y. This checks all that does not depend on their values. */
function varyingText(term: Term, kind: SlotKind): string {
  const isModel = term.type === "call" && modelNamed(term.name);
  if (kind === "number" || kind === "limit" || (kind === "arrivals" && !isModel)) {
    formulaOf(term);
    return printTerm(term);
  }
  if (term.type !== "call") throw badInput(`Arithmetic is not enough here. Give ${WANTED[kind as ModelKind]}.`);
  const spec = specFor(term.name, kind as ModelKind);
  const args = argumentsOf(spec, term);
  const labels = args.map(({ label }) => label);
  if (!spec.repeats && labels.every((label) => label in spec.slots)) {
    const absent = Object.keys(spec.slots).find(
      (name) => spec.slots[name].fallback === undefined && !labels.includes(name),
    );
    if (absent) throw badInput(`${absent} is missing. Write ${signature(spec)}.`);
  }
  const print = (arg: SlotArgument): string => {
    if (varies(arg.term))
      return within(
        () => arg.label,
        () => varyingText(arg.term, arg.kind),
      );
    const value = valueOf(arg);
    return typeof value === "number" ? printNumber(value) : value.text();
  };
  return `${spec.name}(${args.map((arg) => (spec.repeats ? "" : `${arg.label}=`) + print(arg)).join(", ")})`;
}

function argumentsOf(spec: ModelSpec, term: Term): SlotArgument[] {
  const args = term.type === "call" ? term.args : [];
  return spec.repeats ? repeatedArguments(spec, args) : namedArguments(spec, args);
}

function repeatedArguments(spec: ModelSpec, args: readonly Argument[]): SlotArgument[] {
  const slots = Object.entries(spec.slots);
  return args.map(({ name, term }, i) => {
    const [expected, { kind }] = slots[i % slots.length];
    if (name && name !== expected) throw badInput(`Parameter ${i + 1} must be ${expected}. Write ${signature(spec)}.`);
    return { label: `${expected} ${Math.floor(i / slots.length) + 1}`, kind, term };
  });
}

function namedArguments(spec: ModelSpec, args: readonly Argument[]): SlotArgument[] {
  const own = Object.keys(spec.slots);
  const allowed = [...new Set([...own, ...(spec.alternatives?.names ?? [])])];
  const given = new Set<string>();
  return args.map((arg, i) => {
    const name: string | undefined = arg.name ?? own[i];
    if (name === undefined) {
      throw badInput(
        `It has ${args.length} parameters, too many for ${signature(spec)}. Check the commas and decimal points.`,
      );
    }
    if (!allowed.includes(name)) {
      throw badInput(
        `${spec.name} has no parameter ${quoted(name)}. Did you mean ${nearest(name, allowed)}? It takes ${allowed.join(", ")}.`,
      );
    }
    if (given.has(name)) throw badInput(`${name} is given twice. Write ${signature(spec)}.`);
    given.add(name);
    return { label: name, kind: own.includes(name) ? spec.slots[name].kind : "number", term: arg.term };
  });
}
