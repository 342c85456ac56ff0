// The second half of the flow: the best round layer or the best of the quotes, and how sure that is.
import { sentence } from "../../calculation/answer";
import { addToAnswer, conclude } from "../../calculation/conclude";
import { call, valueOf, type Expression } from "../../calculation/expression";
import { addFigures } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { ALTERNATIVES, showAlternatives } from "./alternatives";
import { assumptionsOf } from "./assumptions";
import { checkOf, showEvidence } from "./evidence";
import { SIMULATED, type Fitted } from "./listing";
import { PRICES_ARE_ASSUMED, showOtherMarkets } from "./markets";
import { showForecast } from "./next-year";
import { optimalContract, PAPERS } from "./papers";
import { besideCurve, PRICES, showCurve, type Priced } from "./prices";

const FREELY_REINSTATED = "Cover is for each claim, with unlimited free reinstatements.";
const SEE_TOWERS = "For layers and reinstatements to take to the market, choose among “Towers to place”.";

export async function chooseCover(body: Section, inputs: Inputs, fitted: Fitted, priced?: Priced): Promise<void> {
  const { cells } = inputs;
  const { forecast } = fitted;
  const { arrivals, insured_severity: severity, complete_from, largest, warning } = fitted.model;
  const quotes = cells.quotes ?? cells.quoteRange ?? null;
  const adviceAt = (field: Expression, loading: Expression, floor: Expression, models: Expression = null): Expression =>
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
    ? besideCurve(priced, quotes ? "quotes" : "layer")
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
  const checked = await addFigures(
    choice,
    {
      model_cost: ["Expected recoveries a year", "money"],
      burning_cost: [forecast ? "Burning cost, as for next year" : "Burning cost a year", "money"],
      sentence: [forecast ? "That cost, in words" : "Burning cost, in words", "plain"],
      warning: ["Warning on the burning cost", "plain"],
    },
    (field) => checkOf(fitted, advised.contract, field),
    { shown: [] },
  );
  await conclude(choice, cells.listing ? advice("sentence") : sentence("An example: {text}", advice("sentence")), {
    details: [
      advice("reason"),
      ...(forecast ? [] : [checked.sentence]),
      ...ofPrices.details,
      ...(priced && !quotes ? [SEE_TOWERS] : []),
    ],
    warnings: [
      ...(cells.listing ? [] : [SIMULATED]),
      ...[advice("warning"), checked.warning, ...ofPrices.warnings, warning],
    ],
    assumptions: [...assumptionsOf(inputs, fitted, FREELY_REINSTATED), ...ofPrices.assumptions],
  });

  if (forecast) await showForecast(body, forecast, { contract: advised.contract, burningCost: checked.burning_cost });
  if (priced) await body.optional(PRICES, (section) => showCurve(section, priced));
  if (isAssumed) await body.optional(PRICES, (section) => showOtherMarkets(section, inputs, adviceAt));
  await body.optional(ALTERNATIVES, (section) => showAlternatives(section, advice, inputs, fitted, priced));
  // The papers' contract is priced by a loading, which cover that is free or sold below cost does not have.
  if (Number(valueOf(advised.implied_loading)) > 0)
    await body.optional(PAPERS, (section) => optimalContract(section, fitted, advised, cells.level));
  await showEvidence(body, fitted, advised.attachment);
  await showRange(body, (field) => advice(field, fitted.field("insured_draws")));
}

/** @param ranged A field of the advice under the plausible models. */
async function showRange(body: Section, ranged: (field: Expression) => Expression): Promise<void> {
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
      ranged,
      { shown: [] },
    );
    await addToAnswer(certainty, { details: [range.range], warnings: [range.range_warning] });
  });
}
