// The tables of DESIGN's report.
import { bound, type Table } from "../../cells/declaration";
import { RULE_NAMES } from "../../cells/design-rules";
import { limitBetween } from "../../core/buying/design/cuts";
import type { DesignLayer } from "../../core/buying/design/placed";
import { caught, Refusal } from "../../core/refusal";
import { costOfPosition } from "../../core/year/capital";
import { sourceOf } from "../../core/year/sources/source";
import { printNumber } from "../../notation/model";
import { readCover } from "../../notation/treaty-terms";
import { statedAmount } from "../../wording/amounts";
import { reinstatementsText, rivalInWords, spanInWords, type Designed } from "../../wording/design";

/** A layer as on a slip, unless that would not read back as exactly this layer. A suffix would mean the currency's own unit. */
function coverText({ attachment, top, treaty }: DesignLayer, unit: number): string {
  const limit = limitBetween(attachment, top);
  const written = `${limit < Infinity ? statedAmount(limit) : "unlimited"} xs ${statedAmount(attachment)}`;
  const slip = unit === 1 ? spanInWords(attachment, top, 1) : written;
  const read = caught(() => readCover(slip).cover);
  const isExact = !(read instanceof Refusal) && JSON.stringify(read) === JSON.stringify(treaty.cover);
  return isExact ? slip : `layer(${printNumber(attachment)}, ${printNumber(limit)})`;
}

function termsOf(layer: DesignLayer, { lines, unit }: Designed): Table[number] {
  const { reinstatements, premium } = layer.treaty;
  const terms = reinstatements ? reinstatementsText(reinstatements) : "";
  return [lines[layer.line].name, coverText(layer, unit), terms, premium as number];
}

export const TREATY_COLUMNS = {
  lines: "The line that the layer covers.",
  cover: "The layer, on each claim. Where nothing is bought, the one row is a quota share of 0%.",
  reinstatements: "Their number and their price.",
  premium: "The premium on the price curve, before reinstatement premiums.",
  alae: 'Only where a table of losses has allocated expenses: "excluded".',
};

export function treatiesOf(result: Designed): Table {
  const { design, lines } = result;
  const rows = design.layers.map((layer) => [...termsOf(layer, result), layer.treaty.alae ?? ""]);
  const table = [Object.keys(TREATY_COLUMNS), ...(rows.length > 0 ? rows : [["all", "0% QS", "", "", "excluded"]])];
  return lines.some((line) => sourceOf(line).table?.claims.expenses) ? table : table.map((row) => row.slice(0, -1));
}

export const LAYER_COLUMNS = {
  line: "The line that the layer covers.",
  attachment: "The amount of a claim at which it starts.",
  limit: "Its width.",
  reinstatements: "Their number and their price.",
  premium: "Its premium, before reinstatement premiums.",
  rate_on_line: "That premium over the limit.",
  expected_loss: "Its mean recoveries.",
  reinstatement_premium: "The mean of its reinstatement premiums.",
  attach_probability: "The probability that it pays anything in the year.",
  exhaust_probability: "The probability that the year's cover is used up.",
};

export function layersOf(result: Designed): Table {
  const rows = result.design.layers.map((layer) => {
    const { attachment, top, price } = layer;
    const [line, , reinstatements, premium] = termsOf(layer, result);
    return [
      ...[line, attachment, bound(limitBetween(attachment, top)), reinstatements, premium],
      price.rateOnLine() ?? "",
      price.expected("recoveries"),
      price.expected("reinstatementPremium"),
      price.attachProbability(),
      price.exhaustProbability(),
    ];
  });
  return [Object.keys(LAYER_COLUMNS), ...rows];
}

export const OPTION_COLUMNS = {
  option: 'The design, then each rival by the towers in which it differs, and last "no cover".',
  premium: "Its premiums, before reinstatement premiums.",
  var: "The VaR of its net cost.",
  cost: "Its mean + costOfCapital × (TVaR − mean).",
  extra_cost: "That cost less the design's.",
  breaks: "The rules that it breaks, if any.",
};

export function optionsOf(result: Designed): Table {
  const { design, costOfCapital } = result;
  const cost = costOfPosition(design.net, costOfCapital);
  const own = ["design", design.net.premium(), design.net.valueAtRisk().value, cost, 0, ""];
  const rivals = design
    .rivals()
    .map((rival) => [
      rival.buysNothing ? "no cover" : rivalInWords(rival, result),
      ...[rival.premium, rival.valueAtRisk, rival.cost, rival.cost - cost],
      rival.breaks.map((rule) => RULE_NAMES[rule]).join(", "),
    ]);
  return [Object.keys(OPTION_COLUMNS), own, ...rivals];
}

export const RULE_COLUMNS = {
  rule: "Each rule that bounds a figure.",
  limit: "Its value.",
  figure: "The design's own figure. The attachment is blank where nothing is bought.",
  binds: '"yes" if the design would break the rule without it.',
  cost: "What the rule adds to the yearly cost, while the others stand.",
};

export function ruleCostsOf({ design, rules }: Designed): Table {
  const rows = design
    .ruleCosts()
    .map(({ rule, figure, binds, cost }) => [
      RULE_NAMES[rule],
      rules[rule] as number,
      figure < Infinity ? figure : "",
      binds ? "yes" : "no",
      cost,
    ]);
  return [Object.keys(RULE_COLUMNS), ...rows];
}
