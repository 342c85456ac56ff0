import { conclude } from "../../calculation/conclude";
import type { View } from "../view";
import { FIELDS } from "./fields";
import { compareProgrammes, PROGRAMMES_HEADING } from "./programmes";
import { assumptionsOf } from "./recommendation";
import { SHARES_HEADING, showShares } from "./shares";

export const BOOK: View = {
  id: "book",
  title: "Price a quote sheet",
  sheetName: "Renewal",
  summary: "Which of a broker’s programmes to buy for a book of several lines, and how much of each quote.",
  fields: FIELDS,
  report: { title: "Reinsurance renewal", sections: [PROGRAMMES_HEADING, SHARES_HEADING] },

  async calculate(body, inputs) {
    if (inputs.values.question === "programmes") return compareProgrammes(body, inputs);
    const section = body.section(SHARES_HEADING);
    const shares = await showShares(section, inputs, "Buy");
    await conclude(section, shares.sentence, { warnings: [shares.warning], assumptions: assumptionsOf(inputs) });
  },
};
