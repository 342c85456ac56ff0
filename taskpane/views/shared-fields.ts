import type { Expression } from "../calculation/expression";
import type { Format } from "../calculation/formats";
import type { Inputs } from "../calculation/inputs";
import type { ChoiceField, Entry, Field, NumberField, TextField, Values } from "../form/fields";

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

/** Cedant's own prices, which stand in for those that the user has not given. */
export const ASSUMED = { loading: 0.4, minRateOnLine: 0.02, costOfCapital: 0.1 };

export const levelField = (label: string, rest?: Partial<NumberField>): NumberField =>
  numberField("level", label, "percent", 0.995, { isConvention: true, ...rest });

const PRINCIPLES = {
  expected: "Expected value",
  sd: "Standard deviation",
  variance: "Variance",
  wang: "Wang",
  ph: "Proportional hazard",
  exponential: "Exponential",
  esscher: "Esscher",
  net: "Net",
  curve: "A price curve",
};

/** The fields `principle` and `curve`. A curve's text takes the place of the principle's name, and of its cell. */
export function principleFields(rest: Pick<Partial<ChoiceField>, "label" | "more" | "when"> = {}): Field[] {
  const { label = "Premium principle", more, when = () => true } = rest;
  const under = (isCurve: boolean) => (values: Values) => when(values) && (values.principle === "curve") === isCurve;
  return [
    ...[false, true].map((isCurve) =>
      choiceField("principle", label, PRINCIPLES, { wide: true, more, shapes: isCurve, when: under(isCurve) }),
    ),
    {
      kind: "text",
      key: "curve",
      label: "Price curve",
      initial: "",
      hint: "pricecurve(loading, margin, power), such as RE.PRICE_CURVE fits to quotes.",
      suggestions: ["pricecurve(0.1, 0.12, 0.35)"],
      range: "allowed",
      more,
      when: under(true),
    },
  ];
}

/** The arguments `principle` and `loading`, from those fields and the loading's. */
export function pricingIn({ curve, principle, loading }: Inputs["cells"]): [Expression, Expression] {
  return curve ? [curve, null] : [principle, loading];
}

/** The principles whose parameter is not a loading in percent, with what it is. */
const PARAMETERS: Readonly<Record<string, readonly [label: string, hint: string]>> = {
  variance: ["Price of variance", "Per unit of money."],
  exponential: ["Reinsurer’s risk aversion", "Per unit of money."],
  esscher: ["Esscher parameter", "Per unit of money."],
  wang: ["Wang’s shift", "In standard deviations."],
  ph: ["Exponent", "Of the survival function."],
};

/**
 * The field `loading`. A loading is typed in percent in every view, and saved as a fraction. Where the field
 * `principle` names one whose parameter is something else, the field takes a plain number under that parameter's name.
 */
export function loadingFields(initial: number, rest: Partial<NumberField> = {}): NumberField[] {
  const under = (applies: (principle: string) => boolean): Partial<NumberField> => ({
    when: (values) => applies(String(values.principle)) && (rest.when?.(values) ?? true),
  });
  return [
    numberField("loading", "Loading", "percent", initial, {
      assumed: ASSUMED.loading,
      ...rest,
      ...under((name) => !(name in PARAMETERS) && name !== "curve"),
    }),
    ...Object.entries(PARAMETERS).map(([principle, [label, hint]]) =>
      numberField("loading", label, "number", initial, { ...rest, hint, ...under((name) => name === principle) }),
    ),
  ];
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
  return { kind: "text", key, label, initial, hint, range: "allowed", picks: "column", suggestions: SEVERITIES };
}
