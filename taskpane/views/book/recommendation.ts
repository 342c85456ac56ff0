import { sentence } from "../../calculation/answer";
import { conclude } from "../../calculation/conclude";
import {
  builtIn,
  equals,
  inUsedRows,
  max,
  minus,
  plus,
  times,
  when,
  wholeColumn,
  type Area,
  type Expression,
} from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import type { Column } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addColumn } from "../../calculation/tables";
import { assumedPrices } from "../advice/assumptions";
import { programmeInWords, STANDINGS, type Standings } from "./columns";

/** The row of PROGRAMME's table that stands for no cover, under the header. */
export const GROSS_ROW = 2;

/** A change of less than this share of the mean cost is not stated, as for a cover that is priced at cost. */
const SLIGHT_CHANGE = 1e-6;
/** Two programmes are close if their costs differ by less than this share of the larger premium, or by sampling error. */
const CLOSE = 0.01;

const placeOf = (column: keyof Standings): number => Object.keys(STANDINGS).indexOf(column) + 1;
/** It is 0, which IF takes for false, unless `first` is the larger. */
const exceeds = (first: Expression, second: Expression): Expression => max(0, minus(first, second));
const orInfinite = (figure: Expression): Expression => builtIn("IFERROR", figure, "infinite");

const rowOfLeast = (costs: Expression): Expression =>
  builtIn("IFERROR", builtIn("MATCH", builtIn("MIN", costs), costs, 0), 0);

/** Names a programme on the sheet. Its row in `table`, by which the formulas find its figures, is hidden beside the name. */
async function addChoice(section: Section, label: string, table: Expression, row: Expression): Promise<Area> {
  const block = section.blockOfFigures();
  const top = block.height;
  const number = block.formula(top, 2, row, await section.solve(row), { down: ["row"] });
  const name = builtIn("INDEX", table, number, placeOf("programme"));
  const worded = when(number, when(equals(number, GROSS_ROW), "No cover", name), "None");
  block.label(top, 0, label);
  block.formula(top, 1, worded, await section.solve(worded), { down: ["plain"] });
  return number;
}

function withCapital({ cells }: Inputs, mean: Expression, tvar: Expression): Expression {
  return plus(mean, times(cells.costOfCapital, minus(tvar, mean)));
}

export async function showRanking(section: Section, inputs: Inputs, standings: Standings): Promise<void> {
  const { programme, premium, mean, tvar } = standings;
  const table = section.block("Programmes by their cost with capital");
  table.room = programme.room;
  const sources = {
    Programme: programme,
    "With capital": withCapital(inputs, mean, tvar),
    Premium: premium,
    Mean: mean,
    VaR: standings.var,
    TVaR: tvar,
  };
  const heads = Object.keys(sources).map((label, i): Column => ({ label, format: i === 0 ? "plain" : "money" }));
  const columns: Area[] = [];
  for (const [i, source] of Object.values(sources).entries()) {
    const shown = inUsedRows(programme, i === 0 ? source : orInfinite(source));
    columns.push(await addColumn(section, table, heads[i].label, heads[i].format, shown));
  }
  section.show({
    kind: "note",
    text: "Net cost is the claims kept plus all premiums, less commissions. Capital is its TVaR less its mean. “gross” is no cover.",
    only: "pane",
  });
  const rows = programme.values.map((_, row) => columns.map((column) => column.values[row][0]));
  const printed = {
    columns: heads,
    rows: rows.map(([name, ...figures]) => [programmeInWords(String(name)), ...figures]),
  };
  section.show({ kind: "table", title: table.title, columns: heads, rows, printed });
}

/**
 * Gives the answer: the row of PROGRAMME's `table` with the least mean plus cost of capital. It returns that row's
 * number, or 0 if there is none. The formulas read the function and not its cells, so they rank any number of rows.
 * @param terms A field of TREATY_PRICE.
 */
export async function recommend(
  section: Section,
  inputs: Inputs,
  table: Expression,
  terms: (field: string) => Expression,
): Promise<Area> {
  const { costOfCapital, level } = inputs.cells;
  const costs = orInfinite(
    withCapital(inputs, wholeColumn(table, placeOf("mean")), wholeColumn(table, placeOf("tvar"))),
  );
  const row = await addChoice(section, "Cheapest with capital", table, rowOfLeast(costs));
  const figureOf = (column: keyof Standings, at: Expression): Expression =>
    builtIn("INDEX", table, at, placeOf(column));
  const ofBest = (column: keyof Standings): Expression => figureOf(column, row);
  const rise = (column: keyof Standings): Expression => minus(ofBest(column), figureOf(column, GROSS_ROW));

  const name = ofBest("programme");
  const buy = sentence(
    "Buy {text} for {money}. It takes the {level} year’s net cost from {money} to {money}.",
    when(equals(name, "net"), "this programme", sentence("the programme “{text}”", name)),
    ofBest("premium"),
    level,
    figureOf("var", GROSS_ROW),
    ofBest("var"),
  );
  const keep = sentence(
    "Buy none of these as they stand: at a cost of capital of {percent}, none saves as much as it costs.",
    costOfCapital,
  );
  const change = builtIn("ABS", rise("mean"));
  const saving = sentence(
    "It {text}, and saves {money} a year after the cost of capital.",
    when(
      exceeds(change, times(SLIGHT_CHANGE, figureOf("mean", GROSS_ROW))),
      sentence("{text} the mean cost by {money}", when(exceeds(0, rise("mean")), "lowers", "raises"), change),
      "hardly changes the mean cost",
    ),
    minus(0, withCapital(inputs, rise("mean"), rise("tvar"))),
  );
  const unranked = when(
    builtIn("ISERROR", figureOf("programme", GROSS_ROW)),
    "The programmes cannot be ranked, because an input is refused. The error under “Programmes in full” says which.",
    "The programmes cannot be ranked, because their net cost has no mean. Cap the claims with truncated(…).",
  );
  const others = when(equals(builtIn("SEQUENCE", builtIn("ROWS", table)), row), "best", costs);
  const next = await addChoice(section, "Next cheapest", table, rowOfLeast(others));
  const closeCall = builtIn("IFERROR", when(next, closeCallOf(inputs, figureOf, row, next), ""), "");
  const isCoverBest = exceeds(row, GROSS_ROW);
  await conclude(section, when(row, when(isCoverBest, buy, keep), unranked), {
    details: [when(isCoverBest, builtIn("IFERROR", saving, ""), "")],
    warnings: [closeCall],
    assumptions: assumptionsOf(inputs, terms("quoted")),
  });
  return row;
}

/** A warning if the row `next` costs hardly more than the row `best`, and otherwise an empty text. */
function closeCallOf(
  inputs: Inputs,
  figureOf: (column: keyof Standings, at: Expression) => Expression,
  best: Area,
  next: Area,
): Expression {
  const both = (column: keyof Standings): [Expression, Expression] => [figureOf(column, next), figureOf(column, best)];
  const gap = withCapital(inputs, minus(...both("mean")), minus(...both("tvar")));
  const twoErrors = times(times(2, inputs.cells.costOfCapital), builtIn("IFERROR", plus(...both("tvar_error")), 0));
  const name = figureOf("programme", next);
  const warning = sentence(
    "It is a close call: {text} costs {text}, after the cost of capital.{text}",
    when(
      equals(next, GROSS_ROW),
      "having no cover",
      when(equals(name, "net"), "the programme", sentence("“{text}”", name)),
    ),
    when(gap, sentence("only {money} a year more", gap), "the same"),
    when(exceeds(twoErrors, gap), " That is within the sampling error, so either may be the cheaper.", ""),
  );
  return when(exceeds(max(twoErrors, times(CLOSE, max(...both("premium")))), gap), warning, "");
}

/** Whether TREATY_PRICE's field `quoted` has a treaty with no quote. */
export const lacksQuote = (quoted: Expression): Expression => builtIn("ISNUMBER", builtIn("MATCH", "no", quoted, 0));

export function assumptionsOf(inputs: Inputs, quoted?: Expression): Expression[] {
  const { cells } = inputs;
  const unless = cells.lineRange ? ", unless its lines have prices of their own" : "";
  const priced = cells.curve
    ? sentence(`A treaty with no quote is priced on {text}${unless}.`, cells.curve)
    : sentence(
        `A treaty with no quote is priced by the {text} principle, with a loading of {number}${unless}.`,
        cells.principle,
        cells.loading,
      );
  return [
    ...assumedPrices(inputs, ["costOfCapital"]),
    sentence(
      "Capital is the {level} TVaR less the mean, and costs {percent} a year.",
      cells.level,
      cells.costOfCapital,
    ),
    sentence("If there are several lines, their yearly totals are taken as {text}.", cells.dependence),
    ...(quoted ? [when(lacksQuote(quoted), priced, "")] : []),
    ...(cells.losses
      ? ["The year table’s years are equally likely, and lines with the same number of years share them."]
      : []),
    "The models of the claims are taken as exact.",
  ];
}
