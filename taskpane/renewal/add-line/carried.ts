// What comes into a renewal with the listing of the quick advice: its layers and quotes, and its assumptions.
import { scaled } from "../../../src/cells/listing/units";
import { ask, Failure } from "../../calculation/evaluate";
import { valueOf } from "../../calculation/expression";
import { textOf } from "../../calculation/formats";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { choicesIn, STATED_UNIT, valuesOf } from "../../form/basis/choices";
import { visible, withDefaults, type Entry, type Ranges, type Values } from "../../form/fields";
import { BASIS, FIELDS as ADVICE_FIELDS } from "../../views/advice/fields";
import { ASSUMPTIONS, type Assumption, type Term } from "../columns";
import type { Treaty } from "../edit";
import { assumptionOf } from "../table";
import { carryTreaties } from "./carried-treaties";
import { FIELDS } from "./fields";
import { ownLines } from "./held";
import type { Money } from "./money";
import type { Source } from "./source";

/** The quick advice's inputs, with its tables of layers and quotes as they were read. */
export interface Advice {
  readonly values: Values;
  readonly ranges: Ranges;
}

export interface Carried {
  readonly treaties: readonly Treaty[];
  readonly assumptions: Partial<Record<Assumption, Entry>>;
  /** What the user should know before adding the line. They are not kept. */
  readonly remarks: readonly string[];
}

export interface Line {
  readonly name: string;
  readonly source: Source;
  readonly money: Money;
}

/** The assumption that each field of the advice gives. */
const ASSUMPTION_OF: Readonly<Record<string, Assumption>> = {
  costOfCapital: "cost_of_capital",
  level: "level",
  maxVar: "max_var",
  maxRetention: "max_retention",
  budget: "budget",
  reinstatements: "reinstatements",
  curveLoading: "loading",
};

/** The form of a line, as the advice has filled it in. */
export const formFrom = (advice: Values): Values =>
  withDefaults(FIELDS, { ...advice, source: "listing", [BASIS.key]: choicesIn(BASIS, advice) });

const listed = (items: readonly string[]): string => new Intl.ListFormat("en-GB").format(items);

export async function carry(section: Section, inputs: Inputs, line: Line, advice?: Advice): Promise<Carried> {
  if (!advice) return { treaties: [], assumptions: {}, remarks: [] };
  const { treaties, remarks } = await carryTreaties(inputs, line, advice);
  const assumptions = carryAssumptions(section, inputs, line, advice);
  if (treaties.length > 0 || ASSUMPTIONS.some(({ key, format }) => format === "money" && key in assumptions))
    requireSameUnit(inputs.values, advice.values);
  const named = ASSUMPTIONS.filter(({ key }) => key in assumptions).map((term) =>
    said(term, assumptions[term.key as Assumption]),
  );
  const hasOwnPrices = visible(ADVICE_FIELDS, advice.values).some(
    ({ key }) => ["loading", "minRateOnLine"].includes(key) && advice.values[key] !== "",
  );
  return {
    treaties,
    assumptions,
    remarks: [
      ...remarks,
      ...(named.length > 0 ? [`The renewal takes these from the advice: ${named.join("; ")}.`] : []),
      ...(hasOwnPrices
        ? [
            "The advice’s loading and least rate on line are left behind, since a renewal takes its prices from its quotes.",
          ]
        : []),
    ],
  };
}

/** The advice's covers and limits are in the unit in which it read the listing. */
function requireSameUnit(values: Values, advice: Values): void {
  const [now, before] = [values, advice].map((each) => valuesOf(choicesIn(BASIS, each), "unit")[0] ?? 1);
  if (now === before || [now, before].every((unit) => unit === 1 || unit === STATED_UNIT)) return;
  throw new Failure({
    field: BASIS.key,
    message:
      "The advice’s covers and limits are in the unit that its listing had. Cancel, and change all of them there.",
  });
}

const said = ({ label, format }: Term, value: unknown): string =>
  `${label} ${textOf(value as Entry, format ?? "plain")}`;

/** One that the renewal has otherwise is replaced only if the user says so. */
function carryAssumptions(
  section: Section,
  { values, renewal }: Inputs,
  line: Line,
  advice: Advice,
): Carried["assumptions"] {
  const scale = Number(valueOf(line.money.scale));
  const given = visible(ADVICE_FIELDS, advice.values).flatMap(({ key, initial }) => {
    const term = ASSUMPTIONS.find((each) => each.key === ASSUMPTION_OF[key]);
    const value = advice.values[key] as Entry;
    if (!term || value === initial) return [];
    const converted = term.format === "money" ? scaled(Number(value), scale) : value;
    return [{ term, value: converted, held: assumptionOf(renewal, term.key as Assumption) }];
  });
  // An empty assumption is a choice too, once the renewal has lines that are decided on it.
  const isInUse = ownLines(renewal).length > 0;
  const differing = given.filter(({ value, held }) => (held === undefined ? isInUse : held !== value));
  if (differing.length > 0) section.shared.found({ differing: {} });
  if (differing.length > 0 && values.differing === "") {
    const pairs = differing.map(
      ({ term, value, held }) =>
        `${said(term, value)}, where the renewal has ${held === undefined ? "none" : textOf(held, term.format ?? "plain")}`,
    );
    section.shared.found({ differing: { hint: `The advice has ${pairs.join("; ")}.` } });
    throw ask(
      "differing",
      `Which should the renewal have for ${listed(differing.map(({ term }) => `“${term.label}”`))}?`,
    );
  }
  const taken = given.filter(
    (each) => each.held !== each.value && (values.differing === "replace" || !differing.includes(each)),
  );
  return Object.fromEntries(taken.map(({ term, value }) => [term.key, value]));
}
