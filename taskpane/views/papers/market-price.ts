import { sentence } from "../../calculation/answer";
import { addToAnswer } from "../../calculation/conclude";
import type { Expression } from "../../calculation/expression";
import { addFigure } from "../../calculation/figures";
import type { Section } from "../../calculation/section";
import type { Line } from "./line";

/** A paper has one loading for every layer, where the market charges more for remote ones. So its price is checked. */
export async function showMarketPrice(
  section: Section,
  line: Line,
  priceOn: (curve: Expression) => Expression,
): Promise<void> {
  const curve = line.field("prices");
  const [[text]] = await section.solve(curve);
  if (text === "none") return;
  const price = await addFigure(section, "Its price on the renewal’s curve", "money", priceOn(curve));
  await addToAnswer(section, { details: [sentence("On the renewal’s price curve it would cost {money}.", price)] });
}
