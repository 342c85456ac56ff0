// The flow's other ending: the tower to ask the market for, within the user's risk appetite and budget.
import { shortAmount } from "../../../src/wording/amounts";
import { sentence } from "../../calculation/answer";
import { conclude } from "../../calculation/conclude";
import { Failure } from "../../calculation/evaluate";
import { builtIn, call, equals, valueOf, type Area, type Expression } from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { addSettings } from "../../calculation/settings";
import { addReport } from "../../calculation/tables";
import { assumptionsOf } from "./assumptions";
import { SIMULATED, type Fitted } from "./listing";
import { besideCurve, type Priced } from "./prices";
import { linkToQuoteSheet } from "./quote-sheet";

export const TOWER = "The tower to ask for";
/** The rows that the sheet leaves for the layers, the rules and the rivals. */
const ROOM = { layers: 8, rules: 4, options: 14 };

export const askForLayers = ({ values }: Inputs): Failure =>
  new Failure({
    field: { typed: "layers", range: "layerRange" }[String(values.lastYear)] ?? "lastYear",
    isQuestion: true,
    message: "What were last year’s layers and premiums? A tower is designed on the prices that they show.",
  });

/** The model lacks some of the claims below its threshold, so it would underprice a layer there. */
function checkRetention({ cells }: Inputs, threshold: Area): void {
  const least = Number(valueOf(threshold));
  if (!cells.maxRetention || Number(valueOf(cells.maxRetention)) >= least) return;
  throw new Failure({
    field: "maxRetention",
    message: `Most on one claim is below ${shortAmount(least, 4)}, under which the listing lacks claims, so no layer there can be priced. Raise it above that, or use a listing with a lower threshold.`,
  });
}

const aboveThreshold = (threshold: Area): Expression =>
  builtIn(
    "IF",
    equals(threshold, 0),
    "",
    sentence(
      "No layer starts below {money}, since the listing lacks smaller claims. So the figures of a rival that does, and the cost of the rule min_attachment, are only a rough guide.",
      threshold,
    ),
  );

export async function designTower(body: Section, inputs: Inputs, fitted: Fitted, priced: Priced): Promise<void> {
  const { cells } = inputs;
  const threshold = fitted.model.complete_from;
  checkRetention(inputs, threshold);
  const rules = await addSettings(body, body.block("Rules: what the tower must keep to").area(0, 0, []), {
    max_var: { input: cells.maxVar, note: "The most that the net VaR may be" },
    max_retention: { input: cells.maxRetention, note: "The most that is kept of one claim" },
    budget: { input: cells.budget, note: "The most premium" },
    reinstatements: { input: cells.reinstatements, note: "For every layer, such as 2@100%" },
    min_attachment: { formula: threshold, note: "The listing’s threshold, at next year’s prices" },
  });
  const design = (field: Expression): Expression =>
    call("DESIGN", priced.book, priced.curve, cells.costOfCapital, field, rules, cells.level);

  const section = body.section(TOWER);
  const ofPrices = besideCurve(priced, "tower");
  await conclude(section, design("sentence"), {
    details: ofPrices.details,
    warnings: [...(cells.listing ? [] : [SIMULATED]), design("warning"), ...ofPrices.warnings, fitted.model.warning],
    assumptions: [
      ...assumptionsOf(inputs, fitted, "Cover is for each claim."),
      aboveThreshold(threshold),
      ...ofPrices.assumptions,
    ],
  });
  await section.attempt(() => showLayers(section, design));
  if (cells.maxVar ?? cells.maxRetention ?? cells.budget) await section.attempt(() => showRules(section, design));
  await section.attempt(() => showRivals(section, design));
  await section.attempt(() => linkToQuoteSheet(section, design("treaties"), inputs, fitted, priced));
}

async function showLayers(section: Section, design: (field: string) => Expression): Promise<void> {
  await addReport(
    section,
    "Its layers",
    design("layers"),
    {
      line: ["Line", "plain"],
      attachment: ["Attachment", "money"],
      limit: ["Limit", "money"],
      reinstatements: ["Reinstated", "plain"],
      premium: ["Premium", "money"],
      rate_on_line: ["On line", "percent"],
      expected_loss: ["Expected loss", "money"],
      reinstatement_premium: ["Reinstatement premium", "money"],
      attach_probability: ["Chance of a recovery", "percent"],
      exhaust_probability: ["Chance of running out", "percent"],
    },
    {
      shown: ["limit", "attachment", "reinstatements", "premium"],
      printed: ["limit", "attachment", "reinstatements", "premium", "rate_on_line", "expected_loss"],
      room: ROOM.layers,
    },
  );
}

async function showRules(section: Section, design: (field: string) => Expression): Promise<void> {
  await addReport(
    section,
    "What each rule costs",
    design("rule_costs"),
    {
      rule: ["Rule", "plain"],
      limit: ["Limit", "money"],
      figure: ["Design", "money"],
      binds: ["Binds", "plain"],
      cost: ["A year", "money"],
    },
    { shown: ["rule", "limit", "figure", "binds", "cost"], room: ROOM.rules },
  );
}

async function showRivals(section: Section, design: (field: string) => Expression): Promise<void> {
  await addReport(
    section,
    "The design beside its rivals",
    design("options"),
    {
      option: ["Tower", "plain"],
      premium: ["Premium", "money"],
      var: ["VaR", "money"],
      cost: ["With capital", "money"],
      extra_cost: ["Dearer by", "money"],
      breaks: ["Breaks", "plain"],
    },
    {
      shown: ["option", "premium", "var", "extra_cost"],
      printed: ["option", "premium", "var", "extra_cost", "breaks"],
      room: ROOM.options,
    },
  );
  section.show({
    kind: "note",
    text: "Towers are ranked by the mean net cost plus the cost of its capital, which is TVaR less the mean. One that is cheaper than the design breaks one of the rules.",
  });
}
