import { roomFor } from "../../calculation/block";
import { valueOf } from "../../calculation/expression";
import { addFigures } from "../../calculation/figures";
import { showNumber } from "../../calculation/formats";
import { addReport } from "../../calculation/tables";
import type { Field, Values } from "../../form/fields";
import { paperFields } from "../papers/fields";
import { PLACEABLE } from "../papers/placeable";
import { choiceField, numberField } from "../shared-fields";
import type { View } from "../view";
import { concludeMarket, showRoundTerms } from "./answer";
import { coverMarks, drawContours, drawDensities } from "./densities";
import { Market, MOST_DRAWN } from "./market";
import { LINE_FIELDS, priceOnLine } from "./on-line";
import { sweepAmbiguity, sweepLimit, sweepWeight } from "./sweeps";

const SEVERITIES = ["gamma(shape=1.5, scale=1)", "exponential(mean=1)", "truncated(lognormal(mean=1, cv=1), 0, 20)"];
const DEPENDENCES = ["comonotonic", "independent", "gumbel(1.67)", "clayton(1.33)", "gaussian(0.6)"];
/** The limit and the highest loading. They are written out because some Excel builds send an empty cell as 0. */
const NO_CAPS = ["unlimited", "unlimited"];
const isTyped = ({ source }: Values): boolean => source === "typed";

const FIELDS: readonly Field[] = [
  choiceField("source", "Insurers from", { typed: "This pane", range: "A range" }, { shapes: true }),
  choiceField("contract", "Contract", { quota: "Quota share", xol: "Excess of loss" }, { shapes: true }),
  {
    kind: "rows",
    key: "insurers",
    label: "Insurers",
    noun: "insurer",
    when: isTyped,
    columns: [
      { key: "name", label: "Name" },
      { key: "risk_aversion", label: "Risk aversion (γ)", format: "number" },
      { key: "weight", label: "Weight of its model", format: "percent" },
      { key: "systemic_rate", label: "Systemic events a year", format: "number" },
      { key: "systemic_severity", label: "Systemic severity", suggestions: SEVERITIES },
      { key: "own_rate", label: "Own losses a year", format: "number", optional: true },
      { key: "own_severity", label: "Own severity", suggestions: SEVERITIES, optional: true },
      { key: "limit", label: "Excess-of-loss limit", format: "money", optional: true, limit: true },
      { key: "max_loading", label: "Highest loading", format: "percent", optional: true, limit: true },
    ],
    // Table 1 of Kroell, Jaimungal and Pesenti (2024).
    initial: [
      ["Insurer 1", 0.5, 0.5, 2, "gamma(shape=1.5, scale=1)", 1.67, "gamma(shape=1.25, scale=1)", ...NO_CAPS],
      ["Insurer 2", 0.5, 0.5, 2.5, "gamma(shape=2, scale=1.25)", 2, "gamma(shape=1.5, scale=1)", ...NO_CAPS],
    ],
    // With no weight, the new insurer leaves the weights summing to 1.
    added(rows) {
      const [, aversion, , ...losses] = rows.at(-1) ?? this.initial[0];
      let number = rows.length + 1;
      while (rows.some(([name]) => name === `Insurer ${number}`)) number++;
      return [`Insurer ${number}`, aversion ?? "", rows.length > 0 ? 0 : 1, ...losses];
    },
  },
  {
    kind: "text",
    key: "insurerRange",
    grows: true,
    label: "Range of insurers",
    initial: "",
    range: "only",
    hint: "A row for each, under the headers name, risk_aversion, weight, systemic_rate and systemic_severity.",
    when: (values) => !isTyped(values),
  },
  {
    kind: "text",
    key: "dependence",
    label: "Dependence in a systemic event",
    initial: "gumbel(1.67)",
    suggestions: DEPENDENCES,
  },
  numberField("ambiguity", "Ambiguity (ε)", "number", 0.1),
  choiceField(
    "sweep",
    "Sweep over",
    { ambiguity: "Ambiguity", weight: "Weight", limit: "Limit", none: "Nothing" },
    { shapes: true },
  ),
  numberField("weighted", "Insurer whose weight varies, by number", "count", 2, {
    shapes: true,
    wide: true,
    when: ({ sweep }) => sweep === "weight",
  }),
  choiceField(
    "densityOf",
    "Draw the density of",
    { systemic: "A systemic loss", own: "An insurer’s own loss" },
    { shapes: true, more: true, wide: true },
  ),
  numberField("densityInsurer", "Whose loss, by number", "count", 1, { shapes: true, more: true, wide: true }),
  numberField("secondInsurer", "Jointly with whose, by number", "count", "", {
    shapes: true,
    more: true,
    wide: true,
    optional: true,
    hint: "For the contours of a joint density, where there are three insurers or more.",
    when: ({ densityOf }) => densityOf !== "own",
  }),
  numberField("reinsurerAversion", "Reinsurer’s risk aversion (m)", "number", 0, {
    more: true,
    wide: true,
    isConvention: true,
  }),
  {
    kind: "text",
    key: "beliefs",
    grows: true,
    label: "Range of beliefs",
    initial: "",
    range: "only",
    optional: true,
    more: true,
    hint: "What one insurer’s model says of another’s losses, under the headers model and insurer.",
  },
];

export const STACKELBERG: View = {
  id: "stackelberg",
  title: "Stackelberg: the reinsurer’s price",
  sheetName: "Stackelberg",
  summary: "The loadings that a reinsurer should set when it doubts its insurers’ models, and what they then buy.",
  fields: paperFields(LINE_FIELDS, FIELDS),

  async calculate(body, inputs) {
    if (inputs.cells.line) return priceOnLine(body, inputs);
    const market = new Market(inputs);
    const equilibrium = body.section("Equilibrium");
    const treaties = await addReport(
      equilibrium,
      "Treaties",
      market.equilibrium(market),
      {
        name: ["Insurer", "plain"],
        retention: [market.retention.label, market.retention.format],
        loading: ["Loading", "percent"],
        premium: ["Premium", "money"],
        contract: ["Contract", "plain"],
        status: ["Status", "plain"],
        expected_ceded: ["Expected recoveries", "money"],
        own_rate: ["Own losses a year", "number"],
        integration_error: ["Integration error", "number"],
      },
      { shown: ["name", "retention", "loading", "premium"], room: roomFor(market.table) },
    );
    const names = treaties.name.values.map(([name]) => String(name));
    treaties.status.values.forEach(([status], k) => {
      if (status !== "interior optimum") equilibrium.show({ kind: "note", text: `${names[k]}: ${String(status)}.` });
    });
    const error = Number(valueOf(treaties.integration_error));
    if (error > 1e-5)
      equilibrium.show({
        kind: "note",
        text: `The copula is sampled, with a standard error of ${showNumber(error, "percent")}.`,
      });
    await addFigures(
      equilibrium,
      { systemic_rate: ["Systemic events a year, as priced", "number"], gain: ["Reinsurer’s gain a year", "money"] },
      (field) => market.equilibrium(market, field),
    );

    await concludeMarket(equilibrium, market);
    await body.optional(PLACEABLE, (section) => showRoundTerms(section, market));

    await body.optional("Densities", async (section) => {
      if (names.length > MOST_DRAWN)
        section.show({ kind: "note", text: `The charts show the first ${MOST_DRAWN} insurers.` });
      if (inputs.cells.beliefs)
        section.show({
          kind: "note",
          text: `The reinsurer’s lines are for ${names[market.drawnInsurer]}’s loss. The insurers’ lines are those of their own rows, before the beliefs.`,
        });
      const marks = coverMarks(market, treaties.retention);
      const title = market.source === "own" ? "Own severity, as priced" : "Systemic severity";
      await drawDensities(section, market, { title, names, cases: market.levels(), marks });
      const second = market.source === "own" ? undefined : market.secondInsurer;
      if (second === undefined) return;
      const [[jointDensity]] = await section.solve(market.equilibrium(market, "joint_density"));
      if (jointDensity === "yes")
        await section.attempt(() => drawContours(section, market, names, [market.drawnInsurer, second]));
      else
        section.show({
          kind: "note",
          text: "Comonotonic losses have no joint density. Choose another dependence to see its contours.",
        });
    });

    const { sweep, weighted } = inputs.values;
    if (sweep === "none") return;
    await body.optional(`Sweep over ${String(sweep)}`, (section) =>
      sweep === "weight"
        ? sweepWeight(section, market, names, Number(weighted))
        : (sweep === "limit" ? sweepLimit : sweepAmbiguity)(section, market, names),
    );
  },
};
