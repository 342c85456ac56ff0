// Where a stop loss stands, in figures and in words.
import { sentence } from "../../calculation/answer";
import { addToAnswer } from "../../calculation/conclude";
import { below, when, type Area, type Expression } from "../../calculation/expression";
import { addFigures } from "../../calculation/figures";
import type { Section } from "../../calculation/section";
import { hasNoAnswer } from "../papers/no-answer";
import { showPlaceable } from "../papers/placeable";

export const USE =
  "Use this during the year, to reserve for a stop loss, or to value one that is to be bought or commuted.";

/** A hedge ratio up to this is 1 as a sentence rounds it. */
const NOTICEABLE = 1.005;

/** A field of STOPLOSS_OUTLOOK. */
type Report = (field: Expression) => Expression;

const FIGURES = {
  probability: ["Chance that the stop loss pays", "percent"],
  recoveries: ["Its expected recoveries", "money"],
} as const;

type Outlook = Readonly<Record<keyof typeof FIGURES, Area>>;

export const addOutlook = (section: Section, report: Report): Promise<Outlook> => addFigures(section, FIGURES, report);

/** @param where Words that follow the amount paid, such as the line's name. */
export function inWords(
  { probability, recoveries }: Outlook,
  { paid, priority, share }: Readonly<Record<"paid" | "priority" | "share", Expression>>,
  where: Expression = "so far",
): Expression {
  const text =
    "With claims of {money} {text}, a stop loss of {percent} above {money} has a chance of {percent} of paying, and expected recoveries of {money}.";
  return sentence(text, paid, where, share, priority, probability, recoveries);
}

/** The paper's best hedge, beside the stop loss that can be bought. A cover that cannot be reached has neither. */
export async function showHedge(body: Section, report: Report): Promise<void> {
  if (await hasNoAnswer(body, report("hedge"))) return;
  const text =
    "The best hedge against the next claims is {number} times a full and unlimited stop loss, which is more than any market writes.";
  const hedge = report("hedge");
  const whole = "The best hedge against the next claims is a full and unlimited stop loss.";
  await addToAnswer(body, { details: [when(below(NOTICEABLE, hedge), sentence(text, hedge), whole)] });
  await showPlaceable(body, report, {
    isAtCost: true,
    cost: "It leaves {money} more standard deviation than the best hedge, at a yearly rate.",
  });
}
