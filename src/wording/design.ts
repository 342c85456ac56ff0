// A design, the rules that bind it and the doubts about it, in words.
import type { Design, RuleCost } from "../core/buying/design/design";
import { limitBetween } from "../core/buying/design/cuts";
import type { DesignDoubt } from "../core/buying/design/doubts";
import type { DesignLayer } from "../core/buying/design/placed";
import type { DesignRival } from "../core/buying/design/rivals";
import type { DesignBound, DesignRules } from "../core/buying/design/rules";
import { sum } from "../core/numerics/elementary";
import type { Reinstatement } from "../core/treaties/treaty";
import type { Line } from "../core/year/book";
import { costOfPosition } from "../core/year/capital";
import { counted, oneIn, shortAmount, shortLayer, shortPercent, slipPercent, toldApart } from "./amounts";

/** A design, with what it was asked for. */
export interface Designed {
  readonly design: Design;
  readonly lines: readonly Line[];
  readonly rules: DesignRules;
  readonly costOfCapital: number;
  readonly level: number;
}

/** The sentence names the towers of up to this many lines. */
const MOST_LINES_NAMED = 4;

function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items[0];
}

export function spanInWords(attachment: number, top: number): string {
  return shortLayer(attachment, limitBetween(attachment, top));
}

const layersInWords = (layers: readonly DesignLayer[]): string =>
  listed(layers.map(({ attachment, top }) => spanInWords(attachment, top)));

/** As the column `reinstatements` of a treaties table takes them. */
export function reinstatementsText(reinstatements: readonly Reinstatement[]): string {
  const parts = reinstatements.map(({ count, rate }) => {
    if (count === Infinity) return rate > 0 ? `unlimited@${slipPercent(rate)}` : "unlimited";
    return `${count}@${rate > 0 ? slipPercent(rate) : "free"}`;
  });
  return parts.join(", ") || "none";
}

function towersInWords({ design, lines }: Designed): string {
  const towers = lines.map((_, line) => design.layers.filter((layer) => layer.line === line));
  if (lines.length === 1) return layersInWords(towers[0]);
  const covered = towers.flatMap((tower, line) => (tower.length > 0 ? `${layersInWords(tower)} on ${lines[line].name}` : []));
  if (covered.length > MOST_LINES_NAMED)
    return `${design.layers.length} layers on ${covered.length < lines.length ? `${covered.length} of the` : "all"} ${lines.length} lines`;
  const bare = lines.filter((_, line) => towers[line].length === 0).map(({ name }) => name);
  const rest = bare.length > MOST_LINES_NAMED ? `the other ${bare.length} lines` : listed(bare);
  return `${covered.join("; ")}${bare.length > 0 ? `; and nothing on ${rest}` : ""},`;
}

export function expectedReinstatementPremium({ layers }: Design): number {
  return sum(layers.map(({ price }) => price.expected("reinstatementPremium")));
}

function purchase(designed: Designed): string {
  const { design, costOfCapital, level } = designed;
  const { net, gross } = design;
  const year = `the ${oneIn(level)} year`;
  if (design.layers.length === 0) {
    const why = design.ruleCosts().some(({ binds }) => binds) ? "no tower within the rules" : "no tower";
    return `Buy nothing: ${why} is worth its price when capital costs ${shortPercent(costOfCapital)}. With no cover ${year} costs ${shortAmount(gross.valueAtRisk().value)}.`;
  }
  const reinstating = expectedReinstatementPremium(design);
  const more = reinstating > 0 ? `, and ${shortAmount(reinstating)} of reinstatement premiums in an average year` : "";
  const before = gross.valueAtRisk().value;
  const after = net.valueAtRisk().value;
  const [from, to] = toldApart(before, after);
  const saving = costOfPosition(gross, costOfCapital) - costOfPosition(net, costOfCapital);
  const worth = saving > 0 ? `saves ${shortAmount(saving)} a year against` : `costs ${shortAmount(-saving)} a year more than`;
  return (
    `Ask for ${towersInWords(designed)} for about ${shortAmount(net.premium())}${more}. ` +
    `It ${after > before ? "raises" : "lowers"} ${year} from ${from} to ${to}, and after the cost of capital it ${worth} no cover.`
  );
}

const RULE_WORDS: Record<DesignBound, (limit: string) => string> = {
  maxVar: (limit) => `the VaR limit of ${limit}`,
  budget: (limit) => `the budget of ${limit}`,
  maxRetention: (limit) => `the retention limit of ${limit}`,
  minAttachment: (limit) => `the lowest attachment of ${limit}`,
};

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function bindingInWords({ design, rules }: Designed): string[] {
  const all = design.ruleCosts();
  const binding = all.filter(({ binds }) => binds);
  if (binding.length === 0) return all.length > 0 ? ["No rule binds."] : [];
  const named = ({ rule }: RuleCost): string => RULE_WORDS[rule](shortAmount(rules[rule] as number, 4));
  const yearly = (cost: number): string => (cost > 0 ? `${shortAmount(cost, 2)} a year` : "too little to measure");
  if (binding.length > 1 && binding.every(({ cost }) => cost === 0))
    return [`${capitalised(listed(binding.map(named)))} bind together, and cost ${yearly(design.costOfRules())}.`];
  return binding.map((each) => `${capitalised(named(each))} binds, and costs ${yearly(each.cost)}.`);
}

export function designSentence(designed: Designed): string {
  return [purchase(designed), ...bindingInWords(designed)].join(" ");
}

/** How often something happens that comes this many times a year. */
function howOften(frequency: number): string {
  if (frequency > 1) return `${shortAmount(frequency, 2)} times a year`;
  const years = Number((1 / frequency).toPrecision(2));
  return years === 1 ? "once a year" : `once in ${counted(years, "year", "years")}`;
}

type Kind = DesignDoubt["kind"];

/** For each kind, what it says of some layers, and what it means or what to do. The second is said once for all lines. */
const DOUBT_WORDS: Record<Kind, readonly [(doubt: DesignDoubt) => string, string]> = {
  "below the quotes": [
    ({ layers, figure }) =>
      `${layersInWords(layers)} ${layers.length > 1 ? "reach" : "reaches"} below the quotes behind the curve, whose busiest part is hit ${howOften(figure)}`,
    "The price there is an extrapolation, so get a quote for it.",
  ],
  "above the quotes": [
    ({ layers, figure }) =>
      `${layersInWords(layers)} ${layers.length > 1 ? "reach" : "reaches"} above the quotes behind the curve, whose most remote part is hit ${howOften(figure)}`,
    "The price there is an extrapolation, and a market may have a minimum rate on line, so get a quote for it.",
  ],
  "below the claims": [
    ({ layers, figure }) => `${layersInWords(layers)} starts below the model's smallest claim, ${shortAmount(figure)}`,
    "If the model leaves out smaller claims, the real price is higher: set min_attachment to its threshold.",
  ],
  "lowest attachment": [
    ({ figure }) => `the tower starts at ${shortAmount(figure)}, the lowest amount that was tried`,
    "Such cover mostly swaps money with the reinsurer, so check that the curve's loading is what a market would charge for it.",
  ],
  "runs out": [
    ({ layers, figure }) =>
      `${layersInWords(layers)} ${layers.length > 1 ? "run out, at worst" : "runs out"} ${howOften(figure)}`,
    "After that the whole of the layer is kept, whatever the limit on the retention. The figures allow for it, but consider more reinstatements.",
  ],
  "open above": [
    ({ layers, figure }) => `a claim passes the top of the tower, ${shortAmount(layers[0].top)}, ${howOften(figure)}`,
    "The rest of such a claim is kept. Set max_retention to cover it.",
  ],
  "listed claims": [
    ({ figure }) => `the tower ends at the largest listed claim, ${shortAmount(figure)}`,
    "A list of claims allows none larger, so fit a tail to see whether more cover is needed.",
  ],
  "at cost": [
    () => "the curve leaves the reinsurer no margin",
    "That flatters any cover: fit the curve to quotes with PRICE_CURVE.",
  ],
};

export function designWarnings({ design, lines }: Designed): string[] {
  return Object.entries(DOUBT_WORDS).flatMap(([kind, [stated, remedy]]) => {
    const doubts = design.doubts().filter((doubt) => doubt.kind === kind);
    if (doubts.length === 0) return [];
    const nameOf = ({ layers }: DesignDoubt): string => lines[layers[0].line].name;
    const said = doubts.length > MOST_LINES_NAMED ? doubts.slice(0, 1) : doubts;
    const sentences = said.map((doubt) =>
      lines.length > 1 ? `On ${nameOf(doubt)}, ${stated(doubt)}.` : `${capitalised(stated(doubt))}.`,
    );
    const others = doubts.slice(said.length).map(nameOf);
    return [...sentences, ...(others.length > 0 ? [`The like holds on ${listed(others)}.`] : []), remedy].join(" ");
  });
}

/** How a rival differs from the design. */
export function rivalInWords({ changes }: DesignRival, lines: readonly Line[]): string {
  const towers = changes.map(({ line, cuts }) => {
    const cover = cuts.length > 0 ? listed(cuts.slice(1).map((top, i) => spanInWords(cuts[i], top))) : "nothing";
    return lines.length > 1 ? `${cover} on ${lines[line].name}` : cover;
  });
  return towers.join("; ");
}
