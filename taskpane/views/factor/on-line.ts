// Brachetta and Ceci's retention on a line whose frequency swings. Where the premium follows the frequency, the best
// retention does not depend on it. It moves in a bad year only so far as the price stays behind.
import { sentence } from "../../calculation/answer";
import { addToAnswer, conclude } from "../../calculation/conclude";
import {
  below,
  builtIn,
  call,
  cellsOf,
  equals,
  max,
  minus,
  over,
  plus,
  times,
  valueOf,
  when,
  type Area,
  type Expression,
} from "../../calculation/expression";
import { addFigure, addWorking } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { addColumn } from "../../calculation/tables";
import { LOADING, RETENTION, TOP } from "../papers/fields";
import { isPositive, Line } from "../papers/line";
import { hasNoAnswer } from "../papers/no-answer";
import { showPlaceable } from "../papers/placeable";
import { aversionOf, loadingOf, retentionOf, topOf, unlikeTower, upTo } from "../papers/terms";
import { numberField } from "../shared-fields";
import { COST, USE } from "./words";

export const LINE_FIELDS = [
  RETENTION,
  LOADING,
  numberField("swing", "Claims above normal in a bad year", "percent", "", { assumed: 0.3, wide: true }),
  numberField("swingYears", "That is one year in", "number", "", { assumed: 10 }),
  numberField("halfLife", "Years to fade by half", "number", "", { assumed: 2 }),
  TOP,
];

/** The frequencies that are drawn, as multiples of the stated swing. */
const SWINGS = [-0.5, -0.25, 0, 0.25, 0.5, 0.75, 1, 1.25];

/** Where a bad year adds more than this many risk tolerances, the value is that of the bound on the frequency. */
const MOST_TOLERANCES = 12;

interface Insurer {
  readonly model: Area;
  readonly aversion: Area;
  readonly loading: Area;
}

/** A field of XOL_VALUE for one year with no interest, when claims come `frequency` times as often as normal. */
const valueAt = ({ model, aversion, loading }: Insurer, frequency: Expression, field: Expression): Expression =>
  call("XOL_VALUE", model, aversion, loading, 0, 1, 0, builtIn("LN", frequency), field);

/** The loading that is left in today's price when claims come `frequency` times as often. */
const loadingLeft = (loading: Expression, frequency: Expression): Expression =>
  max(0, minus(over(plus(1, loading), frequency), 1));

export async function retentionOnLine(body: Section, inputs: Inputs): Promise<void> {
  const { swing, swingYears, halfLife } = inputs.cells;
  const line = await Line.read(body, inputs);
  const { claims_a_year: rate } = line.facts;
  const retention = await retentionOf(line);
  const loading = await loadingOf(line);
  const top = await topOf(line, retention);
  const aversion = await aversionOf(line, retention, loading);
  const severity = await addWorking(
    line.section,
    "Size of a claim, as counted",
    "plain",
    upTo(line.facts.severity, top),
  );
  const factor = call("XOL_FACTOR", rate, severity, swing, swingYears, halfLife);
  const insurer = { model: await addWorking(line.section, "Model", "plain", factor), aversion, loading };

  const section = body.section("In a bad year");
  const frequency = await addWorking(section, "Claims as a multiple of normal", "number", plus(1, swing));
  const normal = await addFigure(section, "Premium in a normal year", "money", valueAt(insurer, 1, "premium"));
  const repriced = await addFigure(
    section,
    "Best retention if repriced",
    "money",
    valueAt(insurer, frequency, "retention"),
  );
  const premium = await addFigure(section, "Premium if repriced", "money", valueAt(insurer, frequency, "premium"));
  const left = await addFigure(section, "Loading left in today’s price", "percent", loadingLeft(loading, frequency));
  const unpriced = { ...insurer, loading: left };
  const lower = await addFigure(
    section,
    "Best retention at today’s price",
    "money",
    valueAt(unpriced, frequency, "retention"),
  );

  const start = "When claims on {text} run {percent} above normal, keep {money} of each if cover is repriced, but";
  const answer = when(
    equals(left, 0),
    sentence(
      `${start} buy all that is on offer at today’s price, which would then be below cost.`,
      line.name,
      swing,
      repriced,
    ),
    sentence(`${start} only {money} if it can still be had at today’s price.`, line.name, swing, repriced, lower),
  );
  const dearer =
    "Repriced, the cover up to {money} costs {money} a year instead of {money}. Frequency alone then never moves the best retention.";
  const thinner =
    "Today’s price would leave the reinsurer a loading of {percent} instead of {percent}, which is why more is worth buying.";
  const stated =
    "Claims run {percent} above normal one year in {number}, and a swing fades by half in {number} years. That swing takes the place of any clustering in the line’s own model.";
  await conclude(
    section,
    answer,
    line.beside({
      details: [
        USE,
        sentence(dearer, top, premium, normal),
        when(equals(left, 0), "none", sentence(thinner, left, loading)),
      ],
      warnings: [...line.belowThreshold(when(equals(left, 0), repriced, lower)), ...unlikeTower(line)],
      assumptions: [
        sentence(stated, swing, swingYears, halfLife),
        "Every layer has the same loading, and unlimited free reinstatements. Interest and attritional losses are left out.",
      ],
    }),
  );

  const opening = `The nearest cover that a market would write ${isPositive(left) ? "at today’s price" : "when repriced"}`;
  await showPlaceable(body, (field) => valueAt(isPositive(left) ? unpriced : insurer, frequency, field), {
    opening,
    cost: COST,
  });
  await body.optional("Against the frequency", (chart) => drawByFrequency(chart, insurer, swing));
  await body.optional("What the swings cost", async (costs) => {
    const steady = await addWorking(costs, "Model with no swings", "plain", call("FACTOR", 0, 0, rate, severity, 0));
    await showCostOfSwings(costs, insurer, steady, swing);
  });
}

async function drawByFrequency(section: Section, insurer: Insurer, swing: Area): Promise<void> {
  const { aversion, loading } = insurer;
  const table = section.block("Best retention by frequency");
  const frequencies = SWINGS.map((multiple) => builtIn("POWER", plus(1, swing), multiple));
  const x = await addColumn(section, table, "Claims, as a share of normal", "percent", frequencies);
  const column = async (name: string, at: (frequency: Area) => Expression) => ({
    name,
    x,
    y: await addColumn(section, table, name, "money", cellsOf(x).map(at)),
  });
  const repriced = await column("Repriced", (frequency) => valueAt(insurer, frequency, "retention"));
  const unpriced = await column("At today’s price", (frequency) =>
    call("XOL_RETENTION", aversion, loadingLeft(loading, frequency)),
  );
  section.show({
    kind: "chart",
    title: table.title,
    x: { label: "Claims, as a share of normal", format: "percent" },
    y: { label: "Retention", format: "money" },
    series: [unpriced, { ...repriced, stroke: "dashed" }],
    marks: [{ name: "A bad year", axis: "x", at: 1 + Number(valueOf(swing)) }],
  });
}

/** The sure cost that is as bad as the year's premiums and retained claims, with the swings and without. */
async function showCostOfSwings(section: Section, insurer: Insurer, steady: Area, swing: Area): Promise<void> {
  const worth = (model: Area): Expression => valueAt({ ...insurer, model }, 1, "certainty_equivalent");
  const without = await addFigure(section, "Sure cost of a year, no swings", "money", minus(0, worth(steady)));
  const badYear = await addFigure(section, "Added in a bad year", "money", times(without, swing));
  const tolerances = times(badYear, insurer.aversion);
  const [[isTooAverse]] = await section.solve(below(MOST_TOLERANCES, tolerances));
  if (isTooAverse || (await hasNoAnswer(section, worth(insurer.model)))) {
    const text =
      "A bad year adds {money} to the cost, which is {number} times the risk tolerance. So averse an insurer would fear only the remotest swings, and their cost is not given.";
    return addToAnswer(section, { details: [sentence(text, badYear, tolerances)] });
  }
  const cost = await addFigure(section, "Sure cost with the swings", "money", minus(0, worth(insurer.model)));
  const added = await addFigure(section, "Cost of the swings", "money", minus(cost, without));
  const text =
    "At this risk aversion, the chance of a swing during a year that starts normal is as bad as a sure loss of {money}.";
  const remote =
    "The cost of the swings is more than the bad year itself would add, so it rests on far rarer swings. Today’s retention implies a strong aversion beside the line’s total.";
  await addToAnswer(section, {
    details: [sentence(text, added)],
    warnings: [when(below(badYear, added), remote, "none")],
  });
}
