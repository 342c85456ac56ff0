// A stop loss on a line's year, part-way through it. The line keeps its own arrivals and its attritional loss.
import { sentence } from "../../calculation/answer";
import { addToAnswer, conclude } from "../../calculation/conclude";
import { Failure } from "../../calculation/evaluate";
import {
  across,
  builtIn,
  call,
  max,
  minus,
  over,
  stepsTo,
  times,
  valueOf,
  type Area,
  type Expression,
} from "../../calculation/expression";
import { addFigure, addFigures, addWorking } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { addColumn, addColumns } from "../../calculation/tables";
import type { Values } from "../../form/fields";
import { fromRenewal, LARGEST_CLAIM } from "../papers/fields";
import { isPositive, Line } from "../papers/line";
import { boundedSeverity } from "../papers/terms";
import { choiceField, numberField } from "../shared-fields";
import { addOutlook, inWords, showHedge, USE } from "./outlook";

const statedAs =
  (way: string) =>
  ({ priorityAs }: Values) =>
    priorityAs === way;

const PAID = fromRenewal("linePaid", "Claims so far", "money");
const YEARS = fromRenewal("priorityYears", "Passed one year in", "plain", { when: statedAs("years") });
const PREMIUM = fromRenewal("linePremium", "Gross premium", "money", { when: statedAs("ratio") });
const LOSS_RATIO = fromRenewal("lossRatio", "Loss ratio", "percent", { when: statedAs("ratio") });
const AMOUNT = fromRenewal("linePriority", "Priority", "money", { when: statedAs("amount") });

/** The return period of the priority, unless losses are so rare that a stop loss there would start at nothing. */
const USUAL_YEARS = 10;
/** A line with only an attritional loss has claims that cost nothing, since a rate must be above 0. */
const NO_CLAIMS = [1, "fixed(0)"];

export const LINE_FIELDS = [
  choiceField(
    "priorityAs",
    "Priority as",
    { years: "A return period", ratio: "A loss ratio", amount: "An amount" },
    { shapes: true },
  ),
  YEARS,
  LOSS_RATIO,
  PREMIUM,
  AMOUNT,
  numberField("lineShare", "Share ceded above it", "percent", "", { assumed: 0.9 }),
  numberField("months", "Months gone", "number", "", { assumed: 6 }),
  PAID,
  LARGEST_CLAIM,
];

export async function stopLossOnLine(body: Section, inputs: Inputs): Promise<void> {
  const { months, lineShare: share } = inputs.cells;
  const gone = Number(valueOf(months));
  if (!(gone >= 0 && gone < 12)) throw new Failure({ message: "Give 0 or more, and less than 12.", field: "months" });
  const line = await Line.read(body, inputs, { needsClaims: false });
  const priority = await priorityOf(line);
  const hasClaims = isPositive(line.facts.claims_a_year);
  const claims = hasClaims ? [line.facts.arrivals, await boundedSeverity(line)] : NO_CLAIMS;
  const small = await addWorking(line.section, "Attritional loss", "plain", line.field("attritional"));
  const attritional = valueOf(small) === "none" ? null : small;
  const outlook = (timeLeft: Expression, soFar: Expression, field: Expression, ceded: Expression = share): Expression =>
    call("STOPLOSS_OUTLOOK", ...claims, timeLeft, soFar, priority, ceded, field, attritional);
  const paid = await line.term(PAID, {
    value: over(times(outlook(1, 0, "mean", 0), months), 12),
    hint: "As expected by now.",
    said: (cell) =>
      sentence("The claims so far are taken to be the {money} that is expected by now. Give your own.", cell),
  });

  const section = body.section("The rest of the year");
  const timeLeft = await addWorking(section, "Years left", "number", minus(1, over(months, 12)));
  const now = (field: Expression): Expression => outlook(timeLeft, paid, field);
  const cover = await addOutlook(section, now);
  const where = sentence("on {text} after {number} months", line.name, months);
  line.assumptions.push(
    "The stop loss is on the line’s gross total, and the claims so far tell nothing of those to come.",
  );
  await conclude(section, inWords(cover, { paid, priority, share }, where), line.beside({ details: [USE] }));

  await section.attempt(async () => {
    const start = await addFigures(
      section,
      {
        probability: ["Chance at the start of the year", "percent"],
        recoveries: ["Expected recoveries then", "money"],
      },
      (field) => outlook(1, 0, field),
    );
    const net = await addFigures(
      section,
      {
        mean: ["Final net loss: mean", "money"],
        sd: ["Standard deviation", "money"],
        gross_sd: ["With no stop loss", "money"],
      },
      now,
    );
    const text =
      "At the start of the year that chance was {percent}, with expected recoveries of {money}. The year’s net loss is heading for {money}, with a standard deviation of {money} instead of {money}.";
    await addToAnswer(section, {
      details: [sentence(text, start.probability, start.recoveries, net.mean, net.sd, net.gross_sd)],
    });
  });
  if (hasClaims) await showHedge(body, now);
  else await addToAnswer(body, { details: ["The line has no single claims, so the paper has no hedge for it."] });
  await body.optional("Against claims so far", (chart) =>
    drawByPaid(chart, paid, priority, (soFar, field) => outlook(timeLeft, soFar, field)),
  );
}

async function priorityOf(line: Line): Promise<Area> {
  const { values } = line.inputs;
  if (values.priorityAs === "amount")
    return line.term(AMOUNT, undefined, "Above what total for the year does the stop loss pay?");
  if (values.priorityAs === "ratio") {
    const ratio = await line.term(LOSS_RATIO, undefined, "Above what loss ratio does the stop loss pay?");
    const gross = await addWorking(line.section, "The line’s premium", "money", line.field("premium"));
    const source = { value: gross, hint: "The line’s own.", said: () => "none" };
    const question = "What is the line’s gross premium? A loss ratio needs it, and the renewal does not have it.";
    const premium = await line.term(PREMIUM, isPositive(gross) ? source : undefined, question);
    const priority = await addFigure(line.section, "Priority", "money", times(ratio, premium));
    line.assumptions.push(
      sentence("The priority of {money} is {percent} of the gross premium of {money}.", priority, ratio, premium),
    );
    return priority;
  }
  const total = await addWorking(line.section, "The year’s total", "plain", line.field("annual_loss"));
  const years = await line.term(YEARS, {
    value: max(USUAL_YEARS, builtIn("ROUND", over(2, call("SURVIVAL", total, 0)), 0)),
    hint: "Assumed.",
    said: () => "none",
  });
  if (!(Number(valueOf(years)) > 1)) throw new Failure({ message: "Give more than 1 year.", field: YEARS.key });
  const quantile = call("QUANTILE", total, minus(1, over(1, years)));
  const priority = await addFigure(line.section, "Priority", "money", quantile);
  line.assumptions.push(sentence("The priority of {money} is about the line’s 1-in-{number} year.", priority, years));
  return priority;
}

async function drawByPaid(
  section: Section,
  paid: Area,
  priority: Area,
  report: (soFar: Expression, field: Expression) => Expression,
): Promise<void> {
  const table = section.block("By claims so far");
  const axis = { label: "Claims so far", format: "money" } as const;
  const x = await addColumn(section, table, axis.label, axis.format, stepsTo(times(max(priority, paid), 1.2), 24));
  const heads = [
    { label: "Chance that it pays", format: "percent" },
    { label: "Expected recoveries", format: "money" },
  ] as const;
  const columns = await addColumns(section, table, heads, report(x, across(["probability", "recoveries"])));
  heads.forEach((head, i) =>
    section.show({
      kind: "chart",
      title: `${head.label}, by claims so far`,
      x: axis,
      y: head,
      series: [{ name: head.label, x, y: columns[i] }],
      marks: [
        { name: "So far", axis: "x", at: valueOf(paid), colour: 2 },
        { name: "Priority", axis: "x", at: valueOf(priority) },
      ],
    }),
  );
}
