import { sentence } from "../../calculation/answer";
import type { Calculation } from "../../calculation/calculation";
import { builtIn, cellsOf, minus, plus, slice, times, type Area, type Expression } from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import type { Column } from "../../calculation/parts";
import type { Standings, Terms } from "./columns";

/** Gives the answer: the row with the least mean plus cost of capital. It returns that row's position, which is 1 for the gross row. */
export async function recommend(sheet: Calculation, inputs: Inputs, standings: Standings, terms: Terms): Promise<Area> {
  const { costOfCapital, level } = inputs.cells;
  const { programme, premium, mean, tvar } = standings;
  const table = sheet.block("Programmes by their cost with capital");
  const withCapital = builtIn("IFERROR", plus(mean, times(costOfCapital, minus(tvar, mean))), "infinite");
  const sources = {
    Programme: programme,
    "Cost with capital": withCapital,
    Premium: premium,
    Mean: mean,
    VaR: standings.var,
    TVaR: tvar,
  };
  const heads = Object.keys(sources).map((label, i): Column => ({ label, format: i === 0 ? "plain" : "money" }));
  const columns: Area[] = [];
  for (const [i, source] of Object.values(sources).entries())
    columns.push(
      await sheet.column(
        table,
        heads[i].label,
        heads[i].format,
        i < 2 ? source : builtIn("IFERROR", source, "infinite"),
      ),
    );
  const cost = columns[1];
  sheet.show({
    kind: "note",
    text: "Net cost is the claims kept plus all premiums, less commissions. Capital is its TVaR less its mean. “gross” is no cover.",
  });
  const rows = cellsOf(cost).map((_, row) => columns.map((column) => column.values[row][0]));
  sheet.show({ kind: "table", title: table.title, columns: heads, rows });

  const least = builtIn("IFERROR", builtIn("MATCH", builtIn("MIN", cost), cost, 0), 0);
  const position = await sheet.working("Row of the least cost", "count", least);
  const ofBest = (column: Area): Expression => builtIn("INDEX", column, position);
  const ofGross = (column: Area): Area => slice(column, 0, 0);
  const isOnly = programme.values.length === 2 && programme.values[1][0] === "net";
  const buy = sentence(
    `Buy ${isOnly ? "this programme" : "the programme “{text}”"} for {money}. It takes the {level} year’s net cost from {money} to {money}.`,
    ...(isOnly ? [] : [ofBest(programme)]),
    ofBest(premium),
    level,
    ofGross(standings.var),
    ofBest(standings.var),
  );
  const keep = sentence(
    "Buy none of these as they stand: at a cost of capital of {percent}, no cover is cheaper.",
    costOfCapital,
  );
  const saving = sentence(
    "It adds {money} to the mean cost, and saves {money} a year after the cost of capital.",
    minus(ofBest(mean), ofGross(mean)),
    minus(ofGross(cost), ofBest(cost)),
  );
  const unranked =
    "The programmes cannot be ranked, because their net cost has no mean. Cap the claims with truncated(…).";
  const isCoverBest = builtIn("MAX", 0, minus(position, 1));
  await sheet.conclude(builtIn("IF", position, builtIn("IF", isCoverBest, buy, keep), unranked), {
    details: [builtIn("IF", isCoverBest, builtIn("IFERROR", saving, ""), "")],
    warnings: [terms.warning],
    assumptions: assumptionsOf(inputs, terms),
  });
  return position;
}

export function assumptionsOf({ cells }: Inputs, terms?: Terms): Expression[] {
  const isPriced = terms?.quoted.values.some(([quoted]) => quoted === "no");
  return [
    sentence(
      "Capital is the {level} TVaR less the mean, and costs {percent} a year.",
      cells.level,
      cells.costOfCapital,
    ),
    ...((cells.lines ?? cells.lineRange).values.length > 2
      ? [sentence("The lines’ yearly totals are taken as {text}.", cells.dependence)]
      : []),
    ...(isPriced
      ? [
          sentence(
            "A treaty with no quote is priced by the {text} principle, with a loading of {number}.",
            cells.principle,
            cells.loading,
          ),
        ]
      : []),
    "The models of the claims are taken as exact.",
  ];
}
