import { INFLATION, LOSS_RATIO, PROFILE, THRESHOLD } from "../../../examples/invented-portfolio";
import { sentence } from "../../calculation/answer";
import { addToAnswer, conclude } from "../../calculation/conclude";
import { Failure } from "../../calculation/evaluate";
import { builtIn, call, copy, max, over, valueOf, type Area, type Expression } from "../../calculation/expression";
import type { Column, Part } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addColumn } from "../../calculation/tables";
import type { Values } from "../../form/fields";
import { basisField, LISTING_ROOM, readListing, RETIRED_AMOUNT } from "../listing/read-listing";
import { numberField } from "../shared-fields";
import type { View } from "../view";
import { inventedBook } from "./invented";
import {
  byExperience,
  byExposure,
  byModel,
  fitListing,
  modelRange,
  type Cells,
  type Fitted,
  type Price,
} from "./methods";
import { profileFields } from "./profile-fields";
import { isGiven, rangeField } from "./shared";

const [hasListing, hasProfile, hasPremiums] = ["listing", "profile", "premiums"].map(isGiven);
const isInvented = (values: Values): boolean => !hasListing(values) && !hasProfile(values);
const usesListing = (values: Values): boolean => hasListing(values) || isInvented(values);
const usesProfile = (values: Values): boolean => hasProfile(values) || isInvented(values);

const BASIS = basisField({ formerly: { amount: RETIRED_AMOUNT } });

const SIDE_BY_SIDE = "Side by side";
const BY_YEAR = "Cost to the layer by year";

export const RATE_A_LAYER: View = {
  id: "rating",
  title: "Rate a layer",
  sheetName: "Layer rating",
  summary: "One layer’s expected loss by experience, by a fitted model and by exposure.",
  report: { title: "Rating of a layer", sections: [SIDE_BY_SIDE, "The listing", "By experience", "By exposure"] },
  fields: [
    numberField("limit", "Limit", "money", 4_000_000, { limit: true }),
    numberField("attachment", "In excess of", "money", 1_000_000),
    rangeField("listing", "Listing", "Claims with their dates or years, headers included.", {
      placeholder: "None",
      grows: true,
      room: LISTING_ROOM,
      resets: ["amount"],
    }),
    RETIRED_AMOUNT,
    BASIS,
    rangeField("profile", "Risk profile", "Sums insured and premiums, headers included.", {
      placeholder: "None",
      grows: true,
    }),
    rangeField("premiums", "Premiums by year", "Year and premium at next year’s rates; if wanted, development.", {
      placeholder: "The same every year",
      grows: true,
      when: hasListing,
    }),
    numberField("premium", "Next year’s premium", "money", "", {
      wide: true,
      when: (values) => hasListing(values) && hasPremiums(values),
    }),
    numberField("inflation", "Claims inflation", "percent", INFLATION, { assumed: 0, when: usesListing }),
    numberField("maxClaim", "Largest possible claim", "money", "", { optional: true, when: hasListing }),
    ...profileFields({ lossRatio: LOSS_RATIO, curve: "swissre(3)" }).map((field) => ({
      ...field,
      when: field.key === "lossRatio" ? usesProfile : hasProfile,
    })),
    numberField("threshold", "Reporting threshold", "money", "", { optional: true, more: true, when: hasListing }),
    numberField("from", "First year", "year", "", { optional: true, more: true, when: hasListing }),
    numberField("to", "Last year", "year", "", { optional: true, more: true, when: hasListing }),
    numberField("years", "Years covered", "number", "", {
      optional: true,
      more: true,
      when: hasListing,
      hint: "If it has no dates.",
    }),
  ],

  async calculate(body, inputs) {
    const cells = { ...(isInvented(inputs.values) ? withInventedBook(body, inputs.cells) : inputs.cells) };
    // The comparison needs the three prices, but is shown before them.
    const comparison = body.section(SIDE_BY_SIDE);
    const prices: Price[] = [];
    let fitted: Fitted | undefined;
    let history: { years?: Area; costs?: Area } = {};

    if (cells.listing) {
      await body.optional("The listing", async (section) => {
        if (inputs.cells.listing) cells.basis = await readListing(section, cells.listing, BASIS, inputs.values);
        fitted = await fitListing(section, cells);
      });
    }
    const model = fitted;
    if (model) {
      await body.optional("By experience", async (section) => {
        const price = await byExperience(section, cells, model);
        history = price;
        prices.push(price);
      });
      await body.optional(
        "By the fitted model",
        async (section) => void prices.push(await byModel(section, cells, model)),
      );
    }
    if (cells.profile)
      await body.optional("By exposure", async (section) => void prices.push(await byExposure(section, cells)));
    const problems = body.parts.flatMap((part) => (part.kind === "problem" ? [part.problem] : []));
    if (prices.length === 0) throw new Failure(problems[0]);

    const losses = await compare(comparison, cells, prices);
    if (history.years && history.costs) chartYears(comparison, history.years, history.costs, prices);

    const clauses = prices.map(({ method }) => `{money} by ${method}`);
    const listed = clauses.length > 1 ? `${clauses.slice(0, -1).join(", ")} and ${clauses.at(-1)}` : clauses[0];
    await conclude(
      comparison,
      sentence(
        `The expected loss a year to {text} is ${listed}.`,
        call("LAYER", cells.attachment, cells.limit),
        ...prices.map((price) => price.expectedLoss),
      ),
      {
        details: [...onLine(cells, losses), ...prices.flatMap(({ details = [] }) => details)],
        warnings: [
          ...(isInvented(inputs.values)
            ? ["These are invented data. Pick your own listing, risk profile or both."]
            : []),
          ...problems.map(({ message }) => `A method is left out. ${message}`),
          ...prices.flatMap(({ warnings }) => warnings),
        ],
        assumptions: [
          ...(model ? [inflationTaken(cells)] : []),
          "The layer has unlimited free reinstatements and no annual terms, and the prices carry no loading.",
          ...prices.flatMap(({ assumptions }) => assumptions),
        ],
      },
    );
    if (!model) return;
    await body.optional("How sure is the model’s price?", async (section) =>
      addToAnswer(section, { details: [await modelRange(section, cells, model)] }),
    );
  },
};

function withInventedBook(section: Section, cells: Cells): Cells {
  const block = section.block("Invented terms", true);
  const input = (label: string, value: number): Area => {
    const row = block.height;
    block.label(row, 0, label);
    return block.inputs(row, 1, [[value]], ["money"]);
  };
  return {
    ...cells,
    premium: input(
      "Next year’s premium",
      PROFILE.reduce((total, [, , premium]) => total + premium, 0),
    ),
    threshold: input("Reporting threshold", THRESHOLD),
    maxClaim: input("Largest possible claim", Math.max(...PROFILE.map(([, to]) => to))),
    ...inventedBook(section),
  };
}

const inflationTaken = ({ inflation }: Cells): Expression =>
  builtIn(
    "IF",
    inflation,
    sentence("The claims are brought to next year’s prices at {percent} a year.", inflation),
    "No claims inflation is applied: the amounts are taken to be at next year’s prices.",
  );

const isLimited = ({ limit }: Cells): boolean => typeof valueOf(limit) === "number";
const named = ({ method }: Price): string =>
  method.replace(/^(the )?(.)/, (_, _article, first: string) => first.toUpperCase());

/** The table of the prices. Resolves to its column of expected losses. */
async function compare(section: Section, cells: Cells, prices: readonly Price[]): Promise<Area> {
  const block = section.block(SIDE_BY_SIDE);
  block.label(0, 0, "Method", "heading");
  prices.forEach((price, row) => block.label(row + 1, 0, named(price)));
  const columns: (Column & { of: (price: Price) => Expression })[] = [
    { label: "Expected loss", format: "money", of: (price) => copy(price.expectedLoss) },
    ...(isLimited(cells)
      ? [{ label: "On line", format: "percent" as const, of: (price: Price) => over(price.expectedLoss, cells.limit) }]
      : []),
    { label: "Claims a year", format: "number", of: (price) => price.frequency },
  ];
  const areas: Area[] = [];
  for (const { label, format, of } of columns)
    areas.push(await addColumn(section, block, label, format, prices.map(of)));
  const table: Part = {
    kind: "table",
    title: "The layer, by each method",
    columns: [{ label: "Method", format: "plain" }, ...columns.map(({ label, format }) => ({ label, format }))],
    rows: prices.map((price, row) => [named(price), ...areas.map(({ values }) => values[row][0])]),
  };
  section.show(table);
  return areas[0];
}

function onLine(cells: Cells, losses: Area): Expression[] {
  if (!isLimited(cells)) return [];
  const [least, most] = [builtIn("MIN", losses), max(losses)].map((loss) => over(loss, cells.limit));
  return [
    losses.values.length > 1
      ? sentence("That is {percent} to {percent} on line.", least, most)
      : sentence("That is {percent} on line.", most),
  ];
}

function chartYears(section: Section, years: Area, costs: Area, prices: readonly Price[]): void {
  section.show({
    kind: "chart",
    title: BY_YEAR,
    x: { label: "Year", format: "year" },
    y: { label: "Cost, as if next year", format: "money" },
    series: [{ name: "Burning cost", x: years, y: costs, stroke: "bars" }],
    marks: prices.map((price, i) => ({
      name: named(price),
      axis: "y",
      at: valueOf(price.expectedLoss),
      colour: i + 1,
    })),
  });
}
