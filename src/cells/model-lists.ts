// A column of models that is used whole, where a range of models would otherwise make a grid.
import type { ClaimsModel } from "../core/arrivals/claims-model";
import { badInputAt } from "../core/refusal";
import type { Model } from "../notation/model";
import { isHeading } from "./headings";
import { model } from "./model-parameters";
import { singleCase, type Parameter } from "./parameter";
import { maybeEmpty, widthOf, type Range } from "./range";
import { asKey } from "./value-parameters";

/** Five times the draws of a fit. Each model takes a few milliseconds for each contract. */
const MOST_MODELS = 1000;

/** The values of `parameter` down a column or along a row, without a heading before them or empty cells after them. */
export function modelList<T>(parameter: Parameter<T>): Parameter<T[]> {
  return {
    kind: parameter.kind,
    help: parameter.help,
    cases(range, name) {
      const { rows, columns, at } = parameter.cases(range, name);
      if (rows * columns === 1) return singleCase([at(0, 0)], name);
      if (rows > 1 && columns > 1) throw badInputAt(name, `has ${columns} columns. Give one column of models.`);
      const [first, end] = usedCells(range);
      if (end <= first) throw badInputAt(name, "holds no model. Give a column of models, such as a fit's draws.");
      if (end - first > MOST_MODELS)
        throw badInputAt(name, `holds ${end - first} models, and the most is ${MOST_MODELS}. Use fewer.`);
      const values = Array.from({ length: end - first }, (_, i) => (rows > 1 ? at(first + i, 0) : at(0, first + i)));
      return singleCase(values, `${name} (the models)`);
    },
  };
}

export const headsModels = ([first, second]: readonly unknown[]): boolean =>
  asKey(String(first)) === "arrivals" && asKey(String(second)) === "severity";

/** Rows of arrivals and severity, as a fit's draws give them. They may stand under those two headers. */
export function readModelRows(range: Range, name: string): { arrivals: Model<"arrivals">; severity: Model<"loss"> }[] {
  const rows = range.flatMap((row, i) => (row.every(maybeEmpty) || headsModels(row) ? [] : [i]));
  const isWider = range.some((row) => !row.slice(2).every(maybeEmpty));
  if (widthOf(range) < 2 || isWider || rows.length > MOST_MODELS)
    throw badInputAt(name, `must have two columns, arrivals and then severity, and at most ${MOST_MODELS} rows.`);
  const counts = model("arrivals", "How claims arrive: a Poisson rate a year, or model text.").cases(range, name);
  const sizes = model("loss", "The size of a claim, as model text.").cases(range, name);
  return rows.map((row) => ({ arrivals: counts.at(row, 0), severity: sizes.at(row, 1) }));
}

export function plausibleModels(help: string): Parameter<ClaimsModel[]> {
  return {
    kind: "data",
    help,
    cases(range, name) {
      const models = readModelRows(range, name).map(({ arrivals, severity }) => ({
        arrivals: arrivals.value,
        severity: severity.value,
      }));
      return singleCase(models, `${name} (the range)`);
    },
  };
}

/** A heading has no bracket, so a mistyped first model does not pass for one. */
function usedCells(range: Range): [first: number, end: number] {
  const cells = widthOf(range) === 1 ? range.map(([cell]) => cell) : range[0];
  const first = isHeading(cells[0]) && !String(cells[0]).includes("(") ? 1 : 0;
  return [first, cells.findLastIndex((cell) => !maybeEmpty(cell)) + 1];
}
