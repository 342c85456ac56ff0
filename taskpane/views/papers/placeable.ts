import { sentence } from "../../calculation/answer";
import { addToAnswer } from "../../calculation/conclude";
import { equals, valueOf, when, type Area, type Expression } from "../../calculation/expression";
import { addFigures } from "../../calculation/figures";
import type { Section } from "../../calculation/section";

export const PLACEABLE = "The nearest cover that can be placed";

const NO_LIMIT =
  "It has no limit, since in this paper’s objective any limit would cost too much on claims that have no largest amount. Cap the claims to price one.";

interface Wording {
  /** What starts the sentence, if not the usual. */
  readonly opening?: string;
  /** Whether the paper has no loading, so that its price is only the expected recoveries. */
  readonly isAtCost?: boolean;
  /** What the cost of the difference is, with a blank for it. */
  readonly cost: string;
}

/**
 * Sets the nearest placeable layer beside the answer, from the fields that each paper's function has for it.
 * @param andThen Further steps on that layer, in the same section.
 */
export function showPlaceable(
  parent: Section,
  report: (field: Expression) => Expression,
  { opening = "The nearest cover that a market would write", isAtCost = false, cost }: Wording,
  andThen?: (section: Section, contract: Area) => Promise<unknown>,
): Promise<void> {
  return parent.optional(PLACEABLE, async (section) => {
    const placed = await addFigures(
      section,
      {
        placeable: ["Placeable cover", "plain"],
        placeable_premium: [isAtCost ? "Its recoveries, with no loading" : "Its price in this model", "money"],
        placeable_cost: ["Cost of the difference, a year", "money"],
      },
      report,
    );
    const { placeable: contract, placeable_premium: premium, placeable_cost: difference } = placed;
    const start = `${opening} is {text}, ${isAtCost ? "with expected recoveries of" : "for"} {money}`;
    const said = when(
      equals(difference, 0),
      sentence(`${start}, and nothing is lost by it.`, contract, premium),
      sentence(`${start}. ${cost}`, contract, premium, difference),
    );
    await addToAnswer(section, { details: [when(equals(premium, 0), "none", said)] });
    if (String(valueOf(contract)).includes("unlimited")) section.show({ kind: "note", text: NO_LIMIT });
    if (andThen && Number(valueOf(premium)) > 0) await section.attempt(() => andThen(section, contract));
  });
}
