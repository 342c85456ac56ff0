// The form of any function, from its declaration.
import type { ExampleArgument } from "../../../src/cells/declaration";
import type { FunctionInfo, ParameterInfo } from "../../../src/functions/describe";
import type { Format } from "../../calculation/formats";
import type { Field, TextField, Values } from "../../form/fields";
import { choiceField, numberField } from "../shared-fields";

/** Arguments of these kinds are read whole, so a range of them is no grid. */
const TABLE_KINDS = ["data", "dates", "offers", "parts", "insurers", "beliefs"];

/** Arguments of these kinds may be one cell, such as a model's text or a rate, so a selected cell stands for itself. */
const CELL_KINDS = [
  "arrivals",
  "contract",
  "date",
  "dependence",
  "environment",
  "expression",
  "index",
  "insurer",
  "limit",
  "name",
  "number",
  "parts",
  "prices",
  "text",
  "treaty",
  "utility",
];
/** These take one column of a table, as does `data` under these names. */
const COLUMN_KINDS = ["amounts", "dates", "loss"];
const COLUMN_NAMES = ["amounts", "claims", "counts", "exposure", "exposures", "range"];

function picksOf({ kind, name }: ParameterInfo): TextField["picks"] {
  if (COLUMN_KINDS.includes(kind) || (kind === "data" && COLUMN_NAMES.includes(name))) return "column";
  return CELL_KINDS.includes(kind) ? "cell" : "table";
}

export const isNumeric = ({ kind }: ParameterInfo): boolean => kind === "number" || kind === "limit";

/** A loading is typed in percent, as in every other view. */
const formatOf = ({ name }: ParameterInfo): Format => (name === "loading" ? "percent" : "plain");

/** The names of the arguments that go down and across the grid. */
export function sweptIn(values: Values): string[] {
  const [down, across] = [String(values["sweep.down"] ?? ""), String(values["sweep.across"] ?? "")];
  return down ? (across ? [down, across] : [down]) : [];
}

export function argumentFields({ parameters, example }: FunctionInfo): Field[] {
  const examples = parameters.map(({ repeats }, i) =>
    repeats
      ? example
          .slice(i)
          .flat(2)
          .map((part) => [part ?? ""])
      : (example[i] ?? null),
  ) as ExampleArgument[];
  const sweepable = parameters.filter(({ kind }) => !TABLE_KINDS.includes(kind));
  const options = { "": "Nothing", ...Object.fromEntries(sweepable.map(({ name }) => [name, name])) };
  const sweeps = [
    choiceField("sweep.down", "Sweep down", options, { shapes: true }),
    choiceField("sweep.across", "Sweep across", options, {
      shapes: true,
      when: (values) => sweptIn(values).length > 0,
    }),
    ...sweepable.flatMap((parameter) => sweepFields(parameter, examples[parameters.indexOf(parameter)])),
  ];
  return [
    ...parameters.map((parameter, i) => argumentField(parameter, examples[i])),
    ...(sweepable.length > 0 ? sweeps : []),
  ];
}

function argumentField(parameter: ParameterInfo, example: ExampleArgument): Field {
  const { name, kind, help, optional, choices, fallback } = parameter;
  const common = {
    key: name,
    label: name,
    hint: help,
    placeholder: optional ? fallback || "optional" : undefined,
    optional,
    wide: true,
    when: (values: Values) => !sweptIn(values).includes(name),
  };
  if (choices && kind === "prices") {
    const suggestions = [...choices, "pricecurve(0.1, 0.12, 0.35)"];
    return { ...common, kind: "text", range: "allowed", suggestions, initial: String(example ?? "") };
  }
  if (choices) {
    const blank = optional ? [["", kind === "field" ? "The whole report" : "The default"] as const] : [];
    const options = [...blank, ...choices.map((choice) => [choice, choice] as const)];
    return { ...common, kind: "choice", options, initial: typeof example === "string" ? example : options[0][0] };
  }
  const isTable = typeof example === "object" && example !== null;
  if (isNumeric(parameter) && !isTable)
    return { ...common, kind: "number", format: formatOf(parameter), limit: kind === "limit", initial: example ?? "" };
  const lines = isTable || TABLE_KINDS.includes(kind);
  return {
    ...common,
    kind: "text",
    range: "allowed",
    picks: picksOf(parameter),
    isDate: kind === "date",
    lines,
    hint: lines ? `${help} Type a row on each line with | between cells, or pick a range.` : help,
    initial: isTable ? example.map((row) => row.join(" | ")).join("\n") : String(example ?? ""),
  };
}

function sweepFields(parameter: ParameterInfo, example: ExampleArgument): Field[] {
  const { name, choices, fallback } = parameter;
  const common = { shapes: true, when: (values: Values) => sweptIn(values).includes(name) };
  if (!isNumeric(parameter)) {
    const initial =
      choices?.slice(0, 8).join("\n") ?? (typeof example === "object" ? (fallback ?? "") : String(example));
    return [
      { ...common, kind: "text", key: `${name}.values`, label: `${name}, one on each line`, lines: true, initial },
    ];
  }
  const usual = (typeof example === "number" ? example : Number(fallback)) || 1;
  return [
    numberField(`${name}.from`, `${name} from`, formatOf(parameter), usual / 5, common),
    numberField(`${name}.to`, `${name} to`, formatOf(parameter), usual, common),
    numberField(`${name}.count`, `Values of ${name}`, "count", 5, { ...common, wide: true }),
  ].map((field) => ({ ...field, initial: Number(Number(field.initial).toPrecision(12)) }));
}
