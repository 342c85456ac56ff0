// The calculation of a new line. Its blocks are the line's own sheet, and one of them is its row of the book.
import { ALL_LINES } from "../../../src/cells/line-headers";
import { counted } from "../../../src/wording/amounts";
import { sentence } from "../../calculation/answer";
import { addToAnswer, conclude } from "../../calculation/conclude";
import { ask, evaluate, Failure } from "../../calculation/evaluate";
import {
  below,
  builtIn,
  call,
  equals,
  isRefused,
  over,
  times,
  when,
  type Area,
  type Expression,
} from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import type { Entry } from "../../form/fields";
import { readEntry } from "../../form/typed-numbers";
import type { View } from "../../views/view";
import type { BookColumn } from "../columns";
import { keptLineNames } from "../edit";
import { MOST_LINES } from "../sheets/inputs";
import { isSameName } from "../table";
import { carry, type Advice, type Carried } from "./carried";
import { Entries } from "./entries";
import { FIELDS, TABLE, type SourceKind } from "./fields";
import { fromListing } from "./from-listing";
import { fromEvents, fromProfile, fromTyped, fromYears } from "./from-models";
import { ofTreaties } from "./held";
import { settleMoney, type Money } from "./money";
import type { Source } from "./source";

/** All that adding a line writes, apart from its sheet. */
export interface NewLine extends Carried {
  readonly name: string;
  /** The cells of its sheet that its row of the book refers to. */
  readonly row: Partial<Record<BookColumn, Area>>;
  /** The tables that the decision is to read. */
  readonly tables: readonly Area[];
}

const READERS: Record<SourceKind, (body: Section, inputs: Inputs) => Promise<Source>> = {
  listing: fromListing,
  events: fromEvents,
  years: fromYears,
  profile: fromProfile,
  typed: fromTyped,
};

const COUNTED_TWICE =
  "The model holds claims of every size, so the attritional loss counts the small ones twice. Clear it, unless it is for claims that the data lack.";
const UNCHECKED = "One of the checks on its sheet could not be calculated.";

/**
 * @param onReady Is given the line once nothing is left to ask.
 * @param advice The quick advice that the line comes from, if it does.
 */
export function lineView(onReady: (line: NewLine) => void, advice?: Advice): View {
  return {
    id: "line",
    title: "Add a line",
    summary: "",
    sheetName: "",
    fields: FIELDS,
    async calculate(body, inputs) {
      if (inputs.renewal && keptLineNames(inputs.renewal).length >= MOST_LINES)
        throw new Failure({ message: `A renewal may have ${MOST_LINES} lines. Remove one, or join two small ones.` });
      const kind = inputs.values.source as SourceKind;
      if (kind !== "typed" && !inputs.cells[TABLE])
        throw ask(TABLE, "Where are the line’s data? Select any cell of its table, then press the button below.");
      const source = await READERS[kind](body, inputs);
      const section = body.workings("Describing the line", "");
      const money = await settleMoney(section, source, inputs);
      const business = await addBusiness(section, source, money, inputs);
      await describe(section, source, money, business);
      const warnings = body.workings("Describing the line", "");
      const tables = (await source.complete?.(body)) ?? [];
      const row = { ...business, ...(await addRow(warnings, source, money)) };

      const name = checkedName(inputs);
      const carried = await carry(section, inputs, { name, source, money }, advice);
      const remarks = [...money.remarks, ...remarksOnTreaties(inputs), ...carried.remarks];
      const assumptions = { ...carried.assumptions, ...(money.newCurrency && { currency: money.newCurrency }) };
      onReady({ ...carried, name, row, tables, assumptions, remarks });
    },
  };
}

type Business = Record<"premium" | "attritional", Area>;

/** The premium and the attritional loss, which are in the renewal's money and so are not scaled. */
async function addBusiness(section: Section, source: Source, { scale }: Money, { values }: Inputs): Promise<Business> {
  const entries = new Entries(section, "In the renewal’s money");
  if (Number(values.premium) <= 0 && values.premium !== "")
    throw new Failure({ field: "premium", message: "Gross premium must be above 0. Correct it, or leave it empty." });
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
  if (typeof given === "number" && given < 0)
    throw new Failure({ field: field.key, message: `${field.label} is below 0. Correct it, or leave it empty.` });
  if (typeof given === "string" && given !== "") {
    const [[mean]] = await evaluate(call("DESCRIBE", { ...attritional, input: field }, "mean"), section.shared.engine);
    if (isRefused(mean)) throw new Failure({ ...mean, field: field.key });
  }
  return { premium, attritional };
}

async function describe(section: Section, source: Source, money: Money, business: Business): Promise<void> {
  const { noun, count, mean, largest, completeFrom } = source;
  const { premium, attritional } = business;
  const scaled = (amount: Expression): Expression => times(amount, money.scale);
  const isEmpty = (cell: Area): Expression => equals(cell, "");

  const headline = sentence(
    `The line has {number} ${noun}s a year, with a mean loss of {money} a year. ${largest[0]} {money}.`,
    count,
    scaled(mean),
    scaled(largest[1]),
  );
  const ofPremium = sentence("That mean is {percent} of its premium.", over(scaled(mean), premium));
  const lacks = (from: Expression): Expression =>
    when(
      isEmpty(attritional),
      sentence("It has no claim below {money}, and no attritional loss stands for those.", scaled(from)),
      sentence("Its attritional loss stands for the claims below {money}.", scaled(from)),
    );
  await conclude(section, headline, {
    details: [
      when(isEmpty(premium), "", ofPremium),
      ...(completeFrom === undefined ? [] : [when(below(0, completeFrom), lacks(completeFrom), "")]),
      ...money.details,
    ],
    warnings: source.warnings,
    assumptions: source.assumptions,
  });
  if (completeFrom === undefined) return;
  const isTwice = when(isEmpty(attritional), "", when(equals(completeFrom, 0), COUNTED_TWICE, ""));
  await addToAnswer(section, { warnings: [isTwice] });
}

/** The cells that the line's row refers to. Every warning of the answer goes into one of them. */
async function addRow(section: Section, { model }: Source, { scale }: Money): Promise<NewLine["row"]> {
  const entries = new Entries(section, "What the renewal takes from this sheet");
  const row: NewLine["row"] = { scale };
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

function checkedName({ values, renewal }: Inputs): string {
  const name = String(values.name).replace(/\s+/g, " ").trim();
  if (name === "") throw ask("name", "What is the line called?");
  const taken = renewal && keptLineNames(renewal).find((line) => isSameName(line, name));
  if (taken)
    throw new Failure({
      field: "name",
      message: `The renewal already has a line “${taken}”. Give this one another name.`,
    });
  return name;
}

function remarksOnTreaties({ renewal }: Inputs): string[] {
  const count = ofTreaties(renewal, "lines").filter((lines) => lines === "" || ALL_LINES.test(lines)).length;
  return count > 0
    ? [
        `${counted(count, "treaty on Quotes is", "treaties on Quotes are")} for all lines, and so will cover this one too. If that is wrong, name the lines there.`,
      ]
    : [];
}
