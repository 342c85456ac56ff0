// The product's main flow: from a listing to a recommendation.
import { sentence } from "../../calculation/answer";
import { roomFor } from "../../calculation/block";
import { addToAnswer, conclude } from "../../calculation/conclude";
import { call, valueOf, type Cell, type Expression } from "../../calculation/expression";
import { addFigures } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import { GREY } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addReport } from "../../calculation/tables";
import type { View } from "../view";
import { assumptionsOf } from "./assumptions";
import { showEvidence, showYears } from "./evidence";
import { FIELDS } from "./fields";
import { fitListing, type Fitted } from "./listing";
import { OTHER_MARKETS, PRICES_ARE_ASSUMED, showOtherMarkets } from "./markets";
import { NEXT_YEAR, showBridge, showRecord } from "./next-year";
import { optimalContract, PAPERS } from "./papers";
import { besideCurve, fitPrices, LAYERS_BESIDE_CURVE, PRICES, showCurve, type Priced } from "./prices";

const ALTERNATIVES = "The alternatives";
const EVIDENCE = "The evidence";
/** The advice, no cover and four neighbouring layers. */
const OPTION_ROWS = 6;
/** Enough to keep a quote whole, and two neighbouring layers in their order. */
const PREMIUM_DIGITS = 10;

export const ADVICE: View = {
  id: "advice",
  title: "From listing to advice",
  sheetName: "Advice",
  summary: "Fits a listing of claims, and says which cover to buy.",
  fields: FIELDS,
  importsTo({ listing, lastYear, layerRange, pricing, quoteRange }) {
    if (listing !== "" && lastYear === "range" && layerRange === "") return "layerRange";
    return pricing === "range" && quoteRange === "" ? "quoteRange" : "listing";
  },
  report: {
    title: "Reinsurance advice",
    sections: [LAYERS_BESIDE_CURVE, OTHER_MARKETS, ALTERNATIVES, NEXT_YEAR, EVIDENCE],
  },

  async calculate(body, inputs) {
    const { cells } = inputs;
    const fitted = await fitListing(body, inputs);
    const { arrivals, insured_severity: severity, complete_from, largest, warning } = fitted.model;
    const { forecast } = fitted;
    const quotes = cells.quotes ?? cells.quoteRange ?? null;
    const priced = await fitPrices(body, inputs, fitted);
    const adviceAt = (
      field: Expression,
      loading: Expression,
      floor: Expression,
      models: Expression = null,
    ): Expression =>
      call(
        "ADVICE",
        arrivals,
        severity,
        cells.costOfCapital,
        field,
        quotes,
        loading,
        floor,
        cells.level,
        complete_from,
        largest,
        models,
      );
    const advice = (field: Expression, models: Expression = null): Expression =>
      adviceAt(field, priced?.curve ?? cells.loading ?? null, cells.minRateOnLine ?? null, models);
    const isAssumed = !priced && !quotes;
    const ofPrices = priced
      ? besideCurve(priced, !quotes)
      : { details: isAssumed ? [PRICES_ARE_ASSUMED] : [], warnings: [], assumptions: [] };

    const choice = body.workings("Choosing the cover", "The advice in figures", { isFirst: true });
    const advised = await addFigures(
      choice,
      {
        contract: ["Advised cover", "plain"],
        attachment: ["Retention", "money"],
        limit: ["Limit", "money"],
        premium: ["Premium", "money"],
        rate_on_line: ["Rate on line", "percent"],
        implied_loading: ["Loading that this comes to", "percent"],
        break_even: ["Worth buying up to", "money"],
      },
      advice,
      { shown: [] },
    );
    const check = (field: Expression): Expression =>
      call("COVER_CHECK", arrivals, severity, advised.contract, fitted.field("claims"), fitted.yearsOfClaims, field);
    const checked = await addFigures(
      choice,
      {
        model_cost: ["Expected recoveries a year", "money"],
        burning_cost: ["Burning cost a year", "money"],
        sentence: ["Burning cost, in words", "plain"],
        warning: ["Warning on the burning cost", "plain"],
      },
      check,
      { shown: [] },
    );
    await conclude(choice, cells.listing ? advice("sentence") : sentence("An example: {text}", advice("sentence")), {
      details: [advice("reason"), ...(forecast ? [] : [checked.sentence]), ...ofPrices.details],
      warnings: [
        ...(cells.listing ? [] : ["These are simulated claims, not real data. Pick your own listing."]),
        ...[advice("warning"), checked.warning, ...ofPrices.warnings, warning],
      ],
      assumptions: [...assumptionsOf(inputs, fitted), ...ofPrices.assumptions],
    });

    if (forecast) {
      const section = body.section(NEXT_YEAR);
      await section.attempt(() => showBridge(section, forecast, advised.contract, checked.burning_cost));
      await section.attempt(() => showRecord(section, forecast));
    }
    if (priced) await body.optional(PRICES, (section) => showCurve(section, priced));
    if (isAssumed) await body.optional(PRICES, (section) => showOtherMarkets(section, inputs, adviceAt));
    await body.optional(ALTERNATIVES, (section) => showAlternatives(section, advice, inputs, fitted, priced));
    // The papers' contract is priced by a loading, which cover that is free or sold below cost does not have.
    if (Number(valueOf(advised.implied_loading)) > 0)
      await body.optional(PAPERS, (section) => optimalContract(section, fitted, advised, cells.level));
    await body.optional(EVIDENCE, (section) => showEvidence(section, fitted, check("exceedance"), advised.attachment));
    if (fitted.isDated) await body.optional("The years", (section) => showYears(section, fitted));

    body.shared.leaveToBackground("the 90% range");
    const certainty = body.workings("Finding the 90% range", "How sure is it?");
    await certainty.attempt(async () => {
      const range = await addFigures(
        certainty,
        {
          premium_low: ["Premium: 5% point", "money"],
          premium_high: ["Premium: 95% point", "money"],
          retention_low: ["Best retention: 5% point", "money"],
          retention_high: ["Best retention: 95% point", "money"],
          searched: ["Models searched", "count"],
          still_best: ["Models in which the advice is best", "count"],
          range: ["The range in words", "plain"],
          range_warning: ["Warning on the range", "plain"],
        },
        (field) => advice(field, fitted.field("insured_draws")),
        { shown: [] },
      );
      await addToAnswer(certainty, { details: [range.range], warnings: [range.range_warning] });
    });
  },
};

async function showAlternatives(
  section: Section,
  advice: (field: Expression) => Expression,
  inputs: Inputs,
  { model }: Fitted,
  priced: Priced | undefined,
): Promise<void> {
  const quotes = inputs.cells.quotes ?? inputs.cells.quoteRange;
  await addReport(
    section,
    "The year’s net cost under each cover",
    advice("options"),
    {
      cover: ["Cover", "plain"],
      premium: ["Premium", "money"],
      rate_on_line: ["On line", "percent"],
      recoveries: ["Recoveries", "money"],
      mean: ["Mean", "money"],
      var: ["VaR", "money"],
      tvar: ["TVaR", "money"],
      cost: ["With capital", "money"],
      extra_cost: ["Dearer by", "money"],
      break_even: ["Worth up to", "money"],
      contract: ["As model text", "plain"],
    },
    {
      shown: ["cover", "premium", "var", "extra_cost"],
      printed: ["cover", "premium", "rate_on_line", "recoveries", "mean", "var", "tvar", "cost", "extra_cost"],
      room: quotes ? roomFor(quotes) + 2 : OPTION_ROWS,
    },
  );
  section.show({
    kind: "note",
    text: "Net cost is the claims kept plus the premium. Covers are ranked by its mean plus the cost of its capital, which is TVaR less the mean. “Dearer by” is how much more that comes to a year than under the advice.",
  });

  const title = "The year’s cost by return period";
  const curve = await addReport(section, title, advice("curve"), {
    return_period: ["Return period", "count"],
    gross: ["No cover", "money"],
    net: ["Advised", "money"],
  });
  section.show({
    kind: "chart",
    title,
    x: { label: "Return period in years", format: "count", log: true },
    y: { label: "Claims kept plus premium", format: "money" },
    series: [
      { name: "With the advice", x: curve.return_period, y: curve.net },
      { name: "No cover", x: curve.return_period, y: curve.gross, stroke: "dashed", colour: GREY },
    ],
  });

  await section.attempt(() => linkToQuoteSheet(section, advice("treaties"), inputs, model, priced));
}

/** Offers to carry the model, the advice and its rivals to the view of quote sheets. */
async function linkToQuoteSheet(
  section: Section,
  table: Expression,
  { cells, values }: Inputs,
  model: Fitted["model"],
  priced: Priced | undefined,
): Promise<void> {
  const treaties = await section.solve(table);
  if (treaties.length === 1) return;
  const typed = (cell: Cell): string =>
    String(typeof cell === "number" ? Number(cell.toPrecision(PREMIUM_DIGITS)) : cell);
  const name = cells.listing ? "Listing" : "Simulated claims";
  section.show({
    kind: "link",
    label: "Add treaty terms",
    view: "book",
    values: {
      treaties: treaties.map((row) => row.map(typed).join(" | ")).join("\n"),
      question: "programmes",
      lineSource: "typed",
      lines: [[name, String(valueOf(model.arrivals)), String(valueOf(model.insured_severity)), "", ""]],
      dependence: "independent",
      ...(priced ? { principle: "curve", curve: String(valueOf(priced.curve)) } : { principle: "expected" }),
      budget: "",
      // A price that was assumed here stays empty, and so is assumed there.
      costOfCapital: values.costOfCapital,
      loading: values.loading,
      level: values.level,
    },
    examples: cells.listing ? [] : ["lines", ...(values.pricing === "level" ? ["treaties"] : [])],
  });
}
