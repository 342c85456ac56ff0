import { sentence } from "../../calculation/answer";
import { roomFor } from "../../calculation/block";
import { builtIn, call, minus, type Area, type Expression } from "../../calculation/expression";
import { addFigures } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { addReport } from "../../calculation/tables";

export const SHARES_HEADING = "The best shares of the quotes";

export interface BestShares {
  readonly sentence: Expression;
  readonly warning: Area;
  readonly mean: Area;
  readonly tvar: Area;
}

/** Shows how much of each quote to buy. The sentence starts with `opening`. */
export async function showShares(section: Section, { cells }: Inputs, opening: string): Promise<BestShares> {
  const { treaties, costOfCapital, budget = null, level, dependence } = cells;
  const book = cells.lines ?? cells.lineRange;
  const best = (field: Expression): Expression =>
    call(
      "OPTIMAL_SHARES",
      book,
      treaties,
      costOfCapital,
      field,
      null,
      budget,
      level,
      dependence,
      null,
      cells.losses ?? null,
    );

  await addReport(
    section,
    "Each quote at its best share",
    best("quotes"),
    {
      treaty: ["Quote", "plain"],
      share: ["Share", "percent"],
      premium: ["Premium", "money"],
      expected_loss: ["Expected loss", "money"],
    },
    { shown: ["treaty", "share", "premium"], unlessZero: "share", room: roomFor(treaties) },
  );
  const found = await addFigures(
    section,
    {
      placement: ["Buy", "plain"],
      premium: ["Premium at these shares", "money"],
      mean: ["Mean net cost", "money"],
      tvar: ["TVaR of the net cost", "money"],
      cost: ["Cost with capital", "money"],
      gross_cost: ["The same with no cover", "money"],
      status: ["Status", "plain"],
      warning: ["Warning", "plain"],
    },
    best,
    { shown: ["premium", "cost", "status"] },
  );
  const buying = sentence(
    `${opening} {text}, for {money}. That saves {money} a year against no cover, after the cost of capital.`,
    found.placement,
    found.premium,
    minus(found.gross_cost, found.cost),
  );
  const nothing = "No share of any quote saves as much in the cost of capital as it charges.";
  return { ...found, sentence: builtIn("IF", found.premium, buying, nothing) };
}
