// The cells of a line's sheet that its row of the book refers to.
import { Block } from "../../calculation/block";
import { evaluate, Failure } from "../../calculation/evaluate";
import {
  builtIn,
  call,
  equals,
  isRefused,
  times,
  valueOf,
  when,
  type Area,
  type Cells,
} from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import type { Entry } from "../../form/fields";
import { readEntry } from "../../form/typed-numbers";
import type { BookColumn } from "../columns";
import { Entries } from "./entries";
import { ownLines } from "./held";
import type { NewLine } from "./line";
import type { Money } from "./money";
import type { Source } from "./source";

export type Row = Partial<Record<BookColumn, Area>>;

const UNCHECKED = "One of the checks on its sheet could not be calculated.";

export type Business = Record<"premium" | "attritional", Area>;

export function checkBusiness({ values: { premium, attritional } }: Inputs): void {
  const refuse = (field: string, message: string): never => {
    throw new Failure({ field, message });
  };
  if (premium !== "" && Number(premium) <= 0)
    refuse("premium", "Gross premium must be above 0. Correct it, or leave it empty.");
  if (/^[^(]*%/.test(String(attritional)))
    refuse("attritional", "Attritional loss is an amount, and not a loss ratio. Multiply the ratio by the premium.");
  if (Number(readEntry(String(attritional), "money")) < 0)
    refuse("attritional", "Attritional loss is below 0. Correct it, or leave it empty.");
}

/** The premium and the attritional loss, which are in the renewal's money and so are not scaled. */
export async function addBusiness(
  section: Section,
  source: Source,
  { scale }: Money,
  { values }: Inputs,
): Promise<Business> {
  const entries = new Entries(section, "In the renewal’s money");
  if (source.premium) section.shared.found({ premium: { placeholder: "The profile’s" } });
  const premium =
    source.premium && values.premium === ""
      ? await entries.formula("Gross premium", "money", times(source.premium, scale))
      : entries.input("Gross premium", "money", values.premium as Entry, "Next year’s. A quota share needs it.");

  const given = readEntry(String(values.attritional), "money");
  const attritional = entries.input(
    "Attritional loss",
    "money",
    given,
    "The year’s total of the claims that the model lacks",
  );
  const field = { key: "attritional", label: "Attritional loss" };
  if (typeof given === "string" && given !== "") {
    const [[mean]] = await evaluate(call("DESCRIBE", { ...attritional, input: field }, "mean"), section.shared.engine);
    if (isRefused(mean)) throw new Failure({ ...mean, field: field.key });
  }
  return { premium, attritional };
}

/** The cells that the line's row refers to. Every warning of the answer goes into one of them. */
export async function addRow(section: Section, { model }: Source, { scale }: Money): Promise<Row> {
  const entries = new Entries(section, "What the renewal takes from this sheet");
  const row: Row = { scale };
  const labels = {
    arrivals: "Arrivals",
    severity: "Severity",
    simulated_years: "Simulated years",
    threshold: "Threshold",
  };
  for (const column of Object.keys(model) as (keyof Source["model"])[])
    row[column] = await entries.formula(
      labels[column],
      column === "threshold" ? "money" : "plain",
      model[column] ?? null,
    );

  const texts = (section.shared.answer?.warnings ?? []).map(({ formula }) =>
    builtIn("IFERROR", when(equals(formula, "none"), "", formula), UNCHECKED),
  );
  if (texts.length === 0) return row;
  const joined = builtIn("TEXTJOIN", builtIn("CHAR", 10), 1, ...texts);
  return { ...row, warning: await entries.formula("Warnings", "plain", joined) };
}

/** Has the renewal's own reader read the line, beside the other lines' names, so that no line is added that it refuses. */
export async function checkRow(
  section: Section,
  { renewal }: Inputs,
  { name, row, tables }: Pick<NewLine, "name" | "row" | "tables">,
): Promise<void> {
  const area = (values: Cells): Area => new Block("").area(0, 0, values);
  const header = Object.keys(row);
  const others = ownLines(renewal).map((line) => [
    line,
    ...header.map((column) => (column === "attritional" ? 1 : null)),
  ]);
  const book = area([["line", ...header], [name, ...Object.values(row).map(valueOf)], ...others]);
  const line = area([[name]]);
  const treaties = area([["cover", "premium"]]);
  await section.solve(call("RENEWAL_LINE", book, treaties, line, "claims_a_year", null, line, ...tables));
}
