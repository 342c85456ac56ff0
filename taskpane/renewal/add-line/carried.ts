// What comes into a renewal with the listing of the quick advice: its layers and quotes, and its assumptions.
import { inUnit } from "../../../src/cells/table-cells";
import { asKey } from "../../../src/cells/value-parameters";
import { counted } from "../../../src/wording/amounts";
import { ask, Failure } from "../../calculation/evaluate";
import { valueOf, type Cells } from "../../calculation/expression";
import { textOf } from "../../calculation/formats";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import {
  visible,
  withDefaults,
  type Entry,
  type Ranges,
  type Rows,
  type RowsField,
  type Values,
} from "../../form/fields";
import { FIELDS as ADVICE_FIELDS } from "../../views/advice/fields";
import { hasLastYear } from "../../views/advice/last-year";
import { ASSUMPTIONS, type Assumption, type Term } from "../columns";
import type { QuoteRow } from "./carried-quotes";
import { FIELDS } from "./fields";
import { assumptionOf, ofTreaties, ownLines } from "./held";
import type { Money } from "./money";
import type { Source } from "./source";

/** The quick advice's inputs, with its tables of layers and quotes as they were read. */
export interface Advice {
  readonly values: Values;
  readonly ranges: Ranges;
}

export interface Carried {
  readonly treaties: readonly QuoteRow[];
  readonly assumptions: Partial<Record<Assumption, Entry>>;
  /** What the user should know before adding the line. They are not kept. */
  readonly remarks: readonly string[];
}

interface Line {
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
export const formFrom = (advice: Values): Values => withDefaults(FIELDS, { ...advice, source: "listing" });

/** The advice's fields that hold its layers and its quotes in ranges. */
export const RANGE_FIELDS = ADVICE_FIELDS.filter(({ key }) => ["layerRange", "quoteRange"].includes(key));

const listed = (items: readonly string[]): string => new Intl.ListFormat("en-GB").format(items);

export async function carry(section: Section, inputs: Inputs, line: Line, advice?: Advice): Promise<Carried> {
  if (!advice) return { treaties: [], assumptions: {}, remarks: [] };
  const { treaties, remarks } = await carryTreaties(inputs, line, advice);
  const assumptions = carryAssumptions(section, inputs, line, advice);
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

const said = ({ label, format }: Term, value: unknown): string =>
  `${label} ${textOf(value as Entry, format ?? "plain")}`;

/** The table in one of the advice's fields, if that is in use and holds anything. */
function tableIn({ values, ranges }: Advice, typedKey: string, rangeKey: string): Cells | undefined {
  const field = visible(ADVICE_FIELDS, values).find(({ key }) => key === typedKey || key === rangeKey);
  if (field?.key === typedKey) {
    const rows = (values[typedKey] as Rows).filter((row) => row.some((entry) => entry !== ""));
    return rows.length > 0 ? [(field as RowsField).columns.map(({ key }) => key), ...rows] : undefined;
  }
  const range = field && ranges[rangeKey];
  if (typeof range === "string") throw new Failure({ message: `${field?.label}: ${range}` });
  return range?.values;
}

async function carryTreaties({ renewal }: Inputs, line: Line, advice: Advice): Promise<Omit<Carried, "assumptions">> {
  // The reader of quote sheets is large, and nothing else in the pane needs it.
  const { quoteRows } = await import("./carried-quotes");
  const { subjectPremium } = advice.values;
  const terms = {
    scale: Number(valueOf(line.money.scale)),
    size: { claim: Number(valueOf(line.source.largest[1])), year: Number(valueOf(line.source.mean)) },
    subjectPremium: typeof subjectPremium === "number" ? subjectPremium : undefined,
  };
  const rowsIn = (table: Cells | undefined, label: string): QuoteRow[] =>
    table ? quoteRows(table, label, terms).map((row) => ({ ...row, lines: line.name })) : [];
  const layers = rowsIn(
    hasLastYear(advice.values) ? tableIn(advice, "layers", "layerRange") : undefined,
    "Last year’s layers",
  );
  const quotes = rowsIn(tableIn(advice, "quotes", "quoteRange"), "Quotes");

  const expiring = String(assumptionOf(renewal, "expiring") ?? "Expiring");
  const held = ofTreaties(renewal, "programme").map(asKey);
  const taken = new Set([asKey(expiring), "gross", ...held]);
  const freeName = (wanted: string): string => {
    let name = wanted;
    for (let number = 2; taken.has(asKey(name)); number++) name = `${wanted} (${number})`;
    taken.add(asKey(name));
    return name;
  };
  const hasOtherLines = ownLines(renewal).length > 0;
  const nameOf = ({ programme, name, cover }: QuoteRow): string =>
    freeName(`${hasOtherLines ? `${line.name}: ` : ""}${programme ?? name ?? textOf(cover ?? "", "plain")}`);
  const verb = held.includes(asKey(expiring)) ? "added to the programme" : "the programme";
  return {
    treaties: [
      ...layers.map((row) => ({ ...row, programme: expiring })),
      ...quotes.map((row) => ({ ...row, programme: nameOf(row) })),
    ],
    remarks: [
      layers.length > 0 &&
        `Last year’s ${layers.length > 1 ? `${layers.length} layers are` : "layer is"} ${verb} “${expiring}”.`,
      quotes.length > 0 &&
        `${counted(quotes.length, "quote becomes a programme", "quotes become a programme each")}, with unlimited free reinstatements.`,
      quotes.length > 0 &&
        hasOtherLines &&
        "A quote covers only this line, so add the other lines’ covers to its programme on Quotes.",
      layers.length + quotes.length > 0 && terms.scale !== 1 && "Their amounts are converted as the line’s are.",
    ].filter((remark) => remark !== false),
  };
}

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
    const converted = term.format === "money" ? inUnit(Number(value), scale) : value;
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
