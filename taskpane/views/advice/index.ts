// The product's main flow: from a listing to a recommendation.
import type { View } from "../view";
import { ALTERNATIVES } from "./alternatives";
import { chooseCover } from "./cover";
import { EVIDENCE, showEvidence } from "./evidence";
import { FIELDS } from "./fields";
import { fitListing } from "./listing";
import { OTHER_MARKETS } from "./markets";
import { showForecast } from "./next-year";
import { fitPrices, LAYERS_BESIDE_CURVE, PRICES, showCurve } from "./prices";
import { isTower } from "./rules";
import { askForLayers, designTower, TOWER } from "./tower";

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
    sections: [TOWER, LAYERS_BESIDE_CURVE, OTHER_MARKETS, ALTERNATIVES, EVIDENCE],
  },

  async calculate(body, inputs) {
    const fitted = await fitListing(body, inputs);
    const priced = await fitPrices(body, inputs, fitted);
    if (!isTower(inputs.values)) return chooseCover(body, inputs, fitted, priced);

    if (!priced) throw askForLayers(inputs);
    await designTower(body, inputs, fitted, priced);
    if (fitted.forecast) await showForecast(body, fitted.forecast);
    await body.optional(PRICES, (section) => showCurve(section, priced));
    await showEvidence(body, fitted);
  },
};
