import { AMOUNTS, DATES } from "../../../examples/simulated-listing";
import type { Area } from "../../calculation/expression";
import type { Section } from "../../calculation/section";

/** The claims that a view opens on until a listing is picked. On the sheet they can be typed over. */
export function simulatedListing(section: Section): Area {
  const block = section.block("Simulated claims, not real data", true);
  const rows = DATES.map((date, i) => [date, AMOUNTS[i]]);
  return block.inputTable(["Date", "Amount"], rows, ["date", "money"]);
}
