// The contract of Bernis, Di Girolami and Scotti, in figures and in words.
import { sentence } from "../../calculation/answer";
import { below, builtIn, equals, when, type Area, type Expression } from "../../calculation/expression";
import { addFigures } from "../../calculation/figures";
import type { Section } from "../../calculation/section";

export const USE =
  "Use this when claims come in clusters, or to check that a layer is the best shape of cover on each claim for its price.";
export const COST = "The difference costs {money} a year, with variance priced at the same risk aversion.";

const FIGURES = {
  premium: ["Premium", "money"],
  attachment: ["Cover starts at (a)", "money"],
  full_cover: ["Whole claim ceded from (b)", "money"],
  xol_retention: ["Best excess of loss: retention", "money"],
  gain_over_xol: ["Gain over it", "money"],
  status: ["Status", "plain"],
  contract: ["Contract", "plain"],
} as const;

export type Best = Readonly<Record<keyof typeof FIGURES, Area>>;

export const addOptimum = (section: Section, report: (field: Expression) => Expression): Promise<Best> =>
  addFigures(section, FIGURES, report);

/** @param whose The claims, as the sentence is to name them. */
export function inWords({ premium, attachment, full_cover: whole }: Best, whose: Expression): Expression {
  const start = "For {money}, the least variance on {text} is left by ceding";
  const shaped = when(
    builtIn("ISNUMBER", whole),
    sentence(
      `${start} a growing part of each claim above {money}, and the whole of any from {money}.`,
      premium,
      whose,
      attachment,
      whole,
    ),
    sentence(`${start} the part of each claim above {money}.`, premium, whose, attachment),
  );
  const full = sentence("For {money}, every claim can be ceded in full.", premium);
  return when(equals(premium, 0), "No cover is worth its price.", when(equals(attachment, 0), full, shaped));
}

/** What the paper's shape adds to a plain excess of loss. */
export function gainInWords({ gain_over_xol: gain, xol_retention: retention, full_cover: whole }: Best): Expression {
  const shaped =
    "Since large claims set off more claims, that shape gains {money} over the best excess of loss, above {money}.";
  const plain =
    "No other shape of cover does better than a plain excess of loss, since a claim’s size sets off no further claims. Where it does, the best cover takes the whole of the largest claims.";
  return when(below(0, gain), sentence(shaped, gain, retention), when(builtIn("ISNUMBER", whole), "none", plain));
}
