import { sentence, type Beside } from "../../calculation/answer";
import { conclude } from "../../calculation/conclude";
import { call, minus, type Area, type Expression } from "../../calculation/expression";
import { addFigures } from "../../calculation/figures";
import type { Section } from "../../calculation/section";
import { paperFields } from "../papers/fields";
import { Line } from "../papers/line";
import { showMarketPrice } from "../papers/market-price";
import { showPlaceable } from "../papers/placeable";
import { unlikeTower } from "../papers/terms";
import { choiceField, lossField, numberField } from "../shared-fields";
import type { View } from "../view";
import { LINE_FIELDS, termsOnLine, type Terms } from "./on-line";
import { compareWithQuota } from "./quota-share";

const USE = "Use this when a steady result matters most, to see what a stop loss on the total would do for a budget.";

export const CHANGE_LOSS: View = {
  id: "change-loss",
  title: "Change loss against quota share",
  sheetName: "Change loss",
  summary: "The cover that leaves the least variance for a budget, beside the quota share of the same price.",
  fields: paperFields(LINE_FIELDS, [
    lossField("loss", "Loss for the period", "lognormal(mean=2000000, cv=1)"),
    choiceField(
      "zeros",
      "A 0 in the range is",
      { refuse: "A mistake", keep: "A period with no loss", drop: "An empty cell" },
      { shapes: true, wide: true, when: ({ loss }) => String(loss).trim().startsWith("=") },
    ),
    numberField("budget", "Budget", "money", 400_000),
    numberField("beta", "Loading on the sd", "percent", 0.3),
  ]),

  async calculate(body, inputs) {
    const { cells, values } = inputs;
    if (cells.line) {
      const line = await Line.read(body, inputs, { needsClaims: false });
      return solve(body, await termsOnLine(line), line);
    }
    const hasZeros = values.zeros !== "refuse" && typeof cells.loss.place === "string";
    const loss = hasZeros ? call("EMPIRICAL", cells.loss, String(values.zeros)) : cells.loss;
    return solve(body, { loss, budget: cells.budget, beta: cells.beta });
  },
};

async function solve(body: Section, { loss, budget, beta }: Terms, line?: Line): Promise<void> {
  const report = (spent: Expression, field: Expression): Expression =>
    call("CHANGELOSS_CONTRACT", loss, spent, beta, field);
  const section = body.section("Best change loss");
  const best = await addFigures(
    section,
    {
      point: ["Cover starts at (M)", "money"],
      retained_share: ["Share kept above it (r)", "percent"],
      premium: ["Premium", "money"],
      retained_mean: ["Mean kept", "money"],
      retained_sd: ["Standard deviation kept", "money"],
      status: ["Status", "plain"],
      contract: ["Contract", "plain"],
    },
    (field) => report(budget, field),
  );

  const subject = line ? sentence("the year’s total on {text}", line.name) : "the period’s loss";
  const span = line
    ? sentence("between {money} and {money}", best.point, call("QUANTILE", loss, 1))
    : sentence("above {money}", best.point);
  const answer = sentence(
    "For {money}, the steadiest result comes from ceding {percent} of {text} {text}, which lowers its standard deviation from {money} to {money}.",
    best.premium,
    minus(1, best.retained_share),
    subject,
    span,
    call("DESCRIBE", loss, "sd"),
    best.retained_sd,
  );
  const beside: Partial<Beside<Expression>> = { details: [USE] };
  await conclude(section, answer, line?.beside({ ...beside, warnings: unlikeTower(line) }) ?? beside);

  const onCurve = (placed: Section, contract: Area): Promise<void> | undefined =>
    line && showMarketPrice(placed, line, (curve) => call("PREMIUM", loss, curve, null, contract));
  await showPlaceable(
    body,
    (field) => report(budget, field),
    { cost: "The best contract would leave the same variance for {money} less." },
    async (placed, contract) => onCurve(placed, contract),
  );
  await body.optional("Against a quota share", (quota) => compareWithQuota(quota, { loss, budget, report }, best));
}
