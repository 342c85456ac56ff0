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
import { capitalised, listed } from "./phrases";

/** A design, with what it was asked for. */
export interface Designed {
  readonly design: Design;
  readonly lines: readonly Line[];
  readonly rules: DesignRules;
  readonly costOfCapital: number;
  readonly level: number;
  /** That of the book's amounts, such as 1000. The words give them in the currency. */
  readonly unit: number;
}

/** The sentence names the towers of up to this many lines. */
const MOST_LINES_NAMED = 4;
/** The standard error of a rule's cost is stated if it is above this share of it. */
const NOTABLE_ERROR = 0.2;

const inCurrency = (amount: number, unit: number): number => Number((amount * unit).toPrecision(15));

export function spanInWords(attachment: number, top: number, unit: number): string {
  return shortLayer(inCurrency(attachment, unit), inCurrency(limitBetween(attachment, top), unit));
}

const layersInWords = (layers: readonly DesignLayer[], unit: number): string =>
  listed(layers.map(({ attachment, top }) => spanInWords(attachment, top, unit)));

/** As the column `reinstatements` of a treaties table takes them. */
export function reinstatementsText(reinstatements: readonly Reinstatement[]): string {
  const parts = reinstatements.map(({ count, rate }) => {
    if (count === Infinity) return rate > 0 ? `unlimited@${slipPercent(rate)}` : "unlimited";
    return `${count}@${rate > 0 ? slipPercent(rate) : "free"}`;
  });
  return parts.join(", ") || "none";
}

export function towersInWords({ design, lines, unit }: Designed): string {
  const towers = lines.map((_, line) => design.layers.filter((layer) => layer.line === line));
  if (lines.length === 1) return layersInWords(towers[0], unit);
  const covered = towers.flatMap((tower, line) =>
    tower.length > 0 ? `${layersInWords(tower, unit)} on ${lines[line].name}` : [],
  );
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
  const { design, costOfCapital, level, unit } = designed;
  const { net, gross } = design;
  const year = `the ${oneIn(level)} year`;
  if (design.layers.length === 0) {
    const why = design.ruleCosts().some(({ binds }) => binds) ? "no tower within the rules" : "no tower";
    return `Buy nothing: ${why} is worth its price when capital costs ${shortPercent(costOfCapital)}. With no cover ${year} costs ${shortAmount(unit * gross.valueAtRisk().value)}.`;
  }
  const reinstating = expectedReinstatementPremium(design);
  const more =
    reinstating > 0 ? `, and ${shortAmount(unit * reinstating)} of reinstatement premiums in an average year` : "";
  const before = gross.valueAtRisk().value;
  const after = net.valueAtRisk().value;
  const [from, to] = toldApart(unit * before, unit * after);
  const saving = costOfPosition(gross, costOfCapital) - costOfPosition(net, costOfCapital);
  const worth =
    saving > 0
      ? `saves ${shortAmount(unit * saving)} a year against`
      : `costs ${shortAmount(-unit * saving)} a year more than`;
  return (
    `Ask for ${towersInWords(designed)} for about ${shortAmount(unit * net.premium())}${more}. ` +
    `It ${after > before ? "raises" : "lowers"} ${year} from ${from} to ${to}, and after the cost of capital it ${worth} no cover.`
  );
}

const RULE_WORDS: Record<DesignBound, (limit: string) => string> = {
  maxVar: (limit) => `the VaR limit of ${limit}`,
  budget: (limit) => `the budget of ${limit}`,
  maxRetention: (limit) => `the retention limit of ${limit}`,
  minAttachment: (limit) => `the lowest attachment of ${limit}`,
};

function bindingInWords({ design, rules, costOfCapital, unit }: Designed): string[] {
  const all = design.ruleCosts();
  const binding = all.filter(({ binds }) => binds);
  // The lowest attachment states where the model is complete, and is worth a word only where it binds.
  if (binding.length === 0) return all.some(({ rule }) => rule !== "minAttachment") ? ["No rule binds."] : [];
  const named = ({ rule }: RuleCost): string => RULE_WORDS[rule](shortAmount(unit * (rules[rule] as number), 4));
  // A rule's cost is the difference of two costs, whose errors are much alike.
  const error = Math.SQRT2 * costOfCapital * design.net.tailValueAtRisk().error;
  const yearly = (cost: number): string => {
    if (cost === 0) return "too little to measure";
    const doubt = error > NOTABLE_ERROR * cost ? `, give or take ${shortAmount(unit * error, 1)}` : "";
    return `${shortAmount(unit * cost)} a year${doubt}`;
  };
  if (binding.length > 1 && binding.every(({ cost }) => cost === 0))
    return [`${capitalised(listed(binding.map(named)))} bind together, and cost ${yearly(design.costOfRules())}.`];
  return binding.map((each) => `${capitalised(named(each))} binds, and costs ${yearly(each.cost)}.`);
}

export function designSentence(designed: Designed): string {
  return [purchase(designed), ...bindingInWords(designed)].join(" ");
}

/** How often something happens that comes this many times a year. */
export function howOften(frequency: number): string {
  if (frequency > 1) return `${shortAmount(frequency, 2)} times a year`;
  const years = Number((1 / frequency).toPrecision(2));
  return years === 1 ? "once a year" : `once in ${counted(years, "year", "years")}`;
}

type Kind = DesignDoubt["kind"];

/** For each kind, what it says of some layers, and what it means or what to do. The second is said once for all lines. */
const DOUBT_WORDS: Record<Kind, readonly [(doubt: DesignDoubt, unit: number) => string, string]> = {
  "below the quotes": [
    ({ layers, figure }, unit) =>
      `${layersInWords(layers, unit)} ${layers.length > 1 ? "reach" : "reaches"} below the quotes behind the curve, whose busiest part is hit ${howOften(figure)}`,
    "The price there is an extrapolation, so get a quote for it.",
  ],
  "above the quotes": [
    ({ layers, figure }, unit) =>
      `${layersInWords(layers, unit)} ${layers.length > 1 ? "reach" : "reaches"} above the quotes behind the curve, whose most remote part is hit ${howOften(figure)}`,
    "The price there is an extrapolation, and a market may have a minimum rate on line, so get a quote for it.",
  ],
  "below the claims": [
    ({ layers, figure }, unit) =>
      `${layersInWords(layers, unit)} starts below the model's smallest claim, ${shortAmount(unit * figure)}`,
    "If the model leaves out smaller claims, the real price is higher: set min_attachment to its threshold.",
  ],
  "lowest attachment": [
    ({ figure }, unit) => `the tower starts at ${shortAmount(unit * figure)}, the lowest amount that was tried`,
    "On this curve a lower start may cost less still. Check that the market would write it, and set max_retention to try one.",
  ],
  "highest top": [
    ({ figure }, unit) => `the tower ends at ${shortAmount(unit * figure)}, the highest amount that was tried`,
    "On this curve still more cover may pay. Give the line its largest possible claim, and check that the market would write so high.",
  ],
  "runs out": [
    ({ layers, figure }, unit) =>
      `${layersInWords(layers, unit)} ${layers.length > 1 ? "run out in up to" : "runs out in"} ${shortPercent(figure)} of years`,
    "After that the whole of the layer is kept, whatever the limit on the retention. The figures allow for it, but consider more reinstatements.",
  ],
  "swaps money": [
    ({ layers, figure }, unit) =>
      `the reinstatement premiums of ${layersInWords(layers, unit)} hand back ${layers.length > 1 ? "up to " : ""}${shortPercent(figure)} of the recoveries`,
    "A market would more often write so busy a layer with free reinstatements: try the rule reinstatements.",
  ],
  "open above": [
    ({ layers, figure }, unit) =>
      `a claim passes the top of the tower, ${shortAmount(unit * layers[0].top)}, ${howOften(figure)}`,
    "The rest of such a claim is kept. Set max_retention to cover it.",
  ],
  "listed claims": [
    ({ figure }, unit) => `the tower ends at the largest listed loss, ${shortAmount(unit * figure)}`,
    "A list or a table of losses allows none larger, so check whether a larger one could happen.",
  ],
  "no margin": [
    ({ figure }) =>
      `the curve has no margin, so even the most remote cover costs only ${shortPercent(figure)} more than its expected loss`,
    "That flatters high layers. If the curve was fitted to quotes, see the warning of PRICE_CURVE.",
  ],
};

/** @param remedies They stand in for those that name the arguments of DESIGN. */
export function designWarnings(
  { design, lines, unit }: Designed,
  remedies: Partial<Record<Kind, string>> = {},
): string[] {
  return Object.entries(DOUBT_WORDS).flatMap(([kind, [stated, remedy]]) => {
    const doubts = design.doubts().filter((doubt) => doubt.kind === kind);
    if (doubts.length === 0) return [];
    const nameOf = ({ layers }: DesignDoubt): string => lines[layers[0].line].name;
    const said = doubts.length > MOST_LINES_NAMED ? doubts.slice(0, 1) : doubts;
    const sentences = said.map((doubt) =>
      lines.length > 1 ? `On ${nameOf(doubt)}, ${stated(doubt, unit)}.` : `${capitalised(stated(doubt, unit))}.`,
    );
    const others = doubts.slice(said.length).map(nameOf);
    return [
      ...sentences,
      ...(others.length > 0 ? [`The like holds on ${listed(others)}.`] : []),
      remedies[kind as Kind] ?? remedy,
    ].join(" ");
  });
}

/** How a rival differs from the design. */
export function rivalInWords({ changes }: DesignRival, { lines, unit }: Designed): string {
  const towers = changes.map(({ line, cuts }) => {
    const cover = cuts.length > 0 ? listed(cuts.slice(1).map((top, i) => spanInWords(cuts[i], top, unit))) : "nothing";
    return lines.length > 1 ? `${cover} on ${lines[line].name}` : cover;
  });
  return towers.join("; ");
}
