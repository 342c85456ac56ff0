import { BoundedCache } from "../core/memo";
import { badInput, within } from "../core/refusal";
import { compile } from "./arithmetic";
import {
  instantiate,
  signature,
  type Model,
  type ModelKind,
  type ModelSpec,
  type ModelValues,
  type SlotKind,
  type SlotValue,
} from "./model";
import { MODELS, modelNamed, POISSON } from "./models";
import { nearest, quoted } from "./nearest";
import { parseTerm, type Argument, type Term } from "./syntax";

const WANTED: Record<ModelKind, string> = {
  loss: "a loss such as lognormal(mean=1000, cv=2)",
  arrivals: "arrivals such as poisson(20)",
  contract: "a contract such as layer(1000, 4000)",
  utility: "a utility such as cara(0.01)",
  dependence: "a dependence such as comonotonic or gumbel(2)",
  environment: "a model of the form factor(drift, vol, intensity, severity, income)",
};

/** Thousands of cells often hold the same text. The size is in characters. */
const known = new BoundedCache<Model>(200_000);

/** The model that `text` describes, which must be of this kind. */
export function readModel<K extends ModelKind>(text: string, kind: K): Model<K> {
  const key = `${kind} ${text}`;
  let model = known.get(key);
  if (!model) known.set(key, (model = modelOf(parseTerm(text), kind)), 200 + key.length);
  return model as Model<K>;
}

/** The solver core's object for a model's text. */
export function parseModel<K extends ModelKind>(text: string, kind: K): ModelValues[K] {
  return readModel(text, kind).value;
}

function modelOf<K extends ModelKind>(term: Term, kind: K): Model<K> {
  const name = term.type === "call" || term.type === "name" ? term.name : undefined;
  if (name === undefined) {
    if (kind === "arrivals") return instantiate(POISSON, [numberOf(term, "number")]) as Model<K>;
    throw badInput(`A number is not enough here. Give ${WANTED[kind]}.`);
  }
  const spec = specFor(name, kind);
  const args = term.type === "call" ? term.args : [];
  return instantiate(spec, spec.repeats ? repeatedValues(spec, args) : slotValues(spec, args));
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

function valueOf(term: Term, kind: SlotKind, label: string): SlotValue {
  return within(
    () => label,
    () => (kind === "number" || kind === "limit" ? numberOf(term, kind) : modelOf(term, kind)),
  );
}

function numberOf(term: Term, kind: "number" | "limit"): number {
  if (term.type === "name" && term.name === "unlimited") {
    if (kind === "limit") return Infinity;
    throw badInput("It cannot be unlimited. Give a number.");
  }
  const value = compile(term)([]);
  if (Number.isFinite(value)) return value;
  throw badInput("The arithmetic does not give a finite number. Look for a division by 0 or an overflow.");
}

function repeatedValues(spec: ModelSpec, args: readonly Argument[]): SlotValue[] {
  const slots = Object.entries(spec.slots);
  return args.map(({ name, term }, i) => {
    const [expected, { kind }] = slots[i % slots.length];
    if (name && name !== expected) throw badInput(`Parameter ${i + 1} must be ${expected}. Write ${signature(spec)}.`);
    return valueOf(term, kind, `${expected} ${Math.floor(i / slots.length) + 1}`);
  });
}

function slotValues(spec: ModelSpec, args: readonly Argument[]): (SlotValue | undefined)[] {
  const own = Object.keys(spec.slots);
  const allowed = [...new Set([...own, ...(spec.alternatives?.names ?? [])])];
  const given = new Map<string, SlotValue>();
  args.forEach((arg, i) => {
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
    given.set(name, valueOf(arg.term, own.includes(name) ? spec.slots[name].kind : "number", name));
  });
  const usesOthers = [...given.keys()].some((name) => !own.includes(name));
  const resolved = usesOthers && spec.alternatives ? spec.alternatives.resolve(given as Map<string, number>) : given;
  return own.map((name) => resolved.get(name));
}
