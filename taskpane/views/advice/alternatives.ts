// The advised cover beside its rivals and beside no cover.
import { roomFor } from "../../calculation/block";
import type { Expression } from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import { GREY } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addReport } from "../../calculation/tables";
import type { Fitted } from "./listing";
import type { Priced } from "./prices";
import { linkToQuoteSheet } from "./quote-sheet";

export const ALTERNATIVES = "The alternatives";
/** The advice, no cover and four neighbouring layers. */
const OPTION_ROWS = 6;

export async function showAlternatives(
  section: Section,
  advice: (field: Expression) => Expression,
  inputs: Inputs,
  fitted: Fitted,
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
    y: { label: "Net cost of the year", format: "money" },
    series: [
      { name: "With the advice", x: curve.return_period, y: curve.net },
      { name: "No cover", x: curve.return_period, y: curve.gross, stroke: "dashed", colour: GREY },
    ],
  });

  await section.attempt(() => linkToQuoteSheet(section, advice("treaties"), inputs, fitted, priced));
}
