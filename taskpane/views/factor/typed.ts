// Brachetta and Ceci's retention and value, for a factor model that the user types.
import { sentence } from "../../calculation/answer";
import { addToAnswer, conclude } from "../../calculation/conclude";
import { Failure } from "../../calculation/evaluate";
import {
  below,
  builtIn,
  call,
  equals,
  minus,
  plus,
  times,
  when,
  type Area,
  type Expression,
} from "../../calculation/expression";
import { addFigure, addFigures, addWorking } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { hasNoAnswer } from "../papers/no-answer";
import { showPlaceable } from "../papers/placeable";
import { drawByLevel, drawThroughTime, type Report } from "./charts";
import { COST, USE } from "./words";

/** A retention that more than this share of the claims pass is more often a slip of units than advice. */
const NEARLY_ALL = 0.9;
const OUT_OF_SCALE =
  "Check the risk aversion, or give today’s retention in its place: at {number} for each unit of money it keeps only {money} of a claim, which {percent} of these claims pass.";
const ON_CENTRAL_PATH =
  "The factor’s remotest levels make the value infinitely bad, or too bad to find, so it is given for a factor with no volatility. The retention is the same either way. To value the volatility too, cap the claims with min(…).";

export async function typedRetention(body: Section, inputs: Inputs): Promise<void> {
  const { cells } = inputs;
  const { loading, rate, horizon, wealth, y, principle } = cells;
  const now = body.section("Retention and value");
  const addModel = (label: string, vol: Expression): Promise<Area> =>
    addWorking(now, label, "plain", call("FACTOR", cells.drift, vol, cells.intensity, cells.severity, cells.income));
  const model = await addModel("Model", cells.vol);
  await requirePremium(now, model, inputs);
  const aversion = cells.riskAversion ?? (await addFigure(now, "Risk aversion (η)", "number", impliedAversion(inputs)));
  const terms = [aversion, loading, rate, horizon, wealth];
  const reportOn =
    (factor: Area): Report =>
    (level, field, time = null) =>
      call("XOL_VALUE", factor, ...terms, level, field, principle, time);
  const report = reportOn(model);

  const best = await addFigures(
    now,
    { retention: ["Best retention now", "money"], premium: ["Premium a year", "money"], status: ["Status", "plain"] },
    (field) => report(y, field),
  );
  const advice = sentence(
    "Keep {money} of each claim now, and cede the rest for {money} a year.",
    best.retention,
    best.premium,
  );
  if (cells.riskAversion) {
    const passing = report(y, "claims_above");
    // Cover at cost is bought in full, whatever the aversion.
    const isOutOfScale = builtIn("AND", below(NEARLY_ALL, passing), below(0, best.retention));
    await conclude(now, when(isOutOfScale, sentence(OUT_OF_SCALE, aversion, best.retention, passing), advice), {
      details: [USE],
    });
  } else {
    await conclude(now, advice, {
      details: [USE],
      assumptions: ["The risk aversion is the one at which today’s retention is best now."],
    });
  }
  await now.attempt(() => sayHowItMoves(now, inputs, report));

  let valued: Report | undefined;
  await now.attempt(async () => {
    const isUnbounded = await hasNoAnswer(now, report(y, "certainty_equivalent"));
    const found = isUnbounded ? reportOn(await addModel("Model with no volatility", 0)) : report;
    await showValue(now, aversion, (field) => found(y, field), isUnbounded ? ", no volatility" : "");
    if (isUnbounded) await addToAnswer(now, { warnings: [ON_CENTRAL_PATH] });
    valued = found;
  });

  await showPlaceable(body, (field) => report(y, field), { cost: COST });
  await body.optional("Against the factor", (section) => drawByLevel(section, inputs, valued ?? report, !!valued));
  await body.optional("Through time", (section) => drawThroughTime(section, inputs, report, [model, ...terms]));
}

/** v is exp(−η × the certainty equivalent), which is beyond the range of numbers for most real books. */
async function showValue(
  section: Section,
  aversion: Area,
  field: (name: string) => Expression,
  note: string,
): Promise<void> {
  const worth = await addFigure(section, `Certainty equivalent${note}`, "money", field("certainty_equivalent"));
  if (await hasNoAnswer(section, field("value")))
    await addFigure(section, "Logarithm of the value, lower is better", "number", minus(0, times(aversion, worth)));
  else await addFigure(section, "Value (v), lower is better", "number", field("value"));
}

/** Many fitted tails have no variance. That is no fault of the claims, so the view asks for the other principle. */
async function requirePremium(section: Section, model: Expression, { cells, values }: Inputs): Promise<void> {
  const under = (principle: string): Expression =>
    call("XOL_VALUE", model, 1, 1, 0, 1, 0, cells.y, "premium", principle);
  if (values.principle !== "variance" || !(await hasNoAnswer(section, under("variance")))) return;
  if (await hasNoAnswer(section, under("expected"))) return;
  const message =
    "These claims have too heavy a tail for a variance, so the variance principle cannot price them. Choose “Expected”, and give its loading.";
  throw new Failure({ message, field: "principle", isQuestion: true });
}

function impliedAversion({ cells, values }: Inputs): Expression {
  const { todayRetention, loading, rate, horizon, principle, severity } = cells;
  const size = values.principle === "variance" ? severity : null;
  return call("XOL_IMPLIED_AVERSION", todayRetention, loading, rate, horizon, principle, size);
}

/** The retention at the highest level that is drawn, and by the horizon. */
async function sayHowItMoves(
  section: Section,
  { cells: { y, horizon, spread } }: Inputs,
  report: Report,
): Promise<void> {
  const today = report(y, "retention");
  const last = report(y, "retention", horizon);
  const level = plus(y, spread);
  const moved = report(level, "retention");
  const byLevel = sentence("If the factor rose to {number}, the best retention would be {money}.", level, moved);
  const byTime = sentence("If it stays where it is, the best retention is {money} by the horizon.", last);
  const steady = "The factor’s level does not move the best retention here, since the premium moves with the claims.";
  await addToAnswer(section, {
    details: [when(equals(moved, today), steady, byLevel), when(equals(last, today), "none", byTime)],
  });
}
