import type { Format } from "../calculation/formats";
import type { ChoiceField, Entry, NumberField, TextField } from "../form/fields";

export function numberField(
  key: string,
  label: string,
  format: Format,
  initial: Entry,
  rest?: Partial<NumberField>,
): NumberField {
  return { kind: "number", key, label, format, initial, ...rest };
}

/** The first option is the default. */
export function choiceField(
  key: string,
  label: string,
  options: Readonly<Record<string, string>>,
  rest?: Partial<ChoiceField>,
): ChoiceField {
  return { kind: "choice", key, label, options: Object.entries(options), initial: Object.keys(options)[0], ...rest };
}

const SEVERITIES = [
  "lognormal(mean=100000, cv=2)",
  "gamma(mean=100000, cv=1)",
  "exponential(mean=100000)",
  "weibull(shape=0.7, scale=80000)",
  "lomax(shape=3, scale=200000)",
  "pareto1(shape=2.5, min=60000)",
];

export function lossField(key: string, label: string, initial: string): TextField {
  const hint = "A model, or a range of amounts.";
  return { kind: "text", key, label, initial, hint, range: "allowed", suggestions: SEVERITIES };
}
