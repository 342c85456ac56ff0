// The one recommendation, in words.
import type { Design } from "../../core/buying/design/design";
import type { Option } from "../../core/buying/decision/option";
import { termsOf } from "../../core/buying/decision/pools";
import { Refusal } from "../../core/refusal";
import type { Placement } from "../../core/treaties/structure";
import { counted, shortPercent, slipPercent } from "../amounts";
import { towersInWords, type Designed } from "../design";
import { listed } from "../phrases";
import { appetiteOf, breachesInWords } from "./appetite";
import { badYear, indicatedRows, inQuotes, money, moneyApart, titleOf, treatyTitle, type Decided } from "./names";

/** The sentence names up to this many treaties. The table of layers has them all. */
const MOST_NAMED = 4;

export function asDesigned({ decision, unit }: Decided, design: Design): Designed {
  return { ...decision, design, lines: decision.book.lines, unit };
}

/** A design's towers, such as "5m xs 5m on Fire; and nothing on Motor". */
export const designInWords = (decided: Decided, design: Design): string =>
  towersInWords(asDesigned(decided, design)).replace(/,$/, "");

const atShare = (decided: Decided, row: Placement): string =>
  `${row.share < 1 ? `${slipPercent(row.share)} of ` : ""}${treatyTitle(decided, row)}`;

/** Shares that are all from one programme, as that programme with a few changes. */
function asChanges(decided: Decided, bought: readonly Placement[], source: Option): string | undefined {
  const left = [...bought];
  const dropped: string[] = [];
  const cut: string[] = [];
  for (const row of source.structure.rows.filter(({ share }) => share > 0)) {
    const at = left.findIndex((each) => termsOf(each) === termsOf(row));
    const [own] = at < 0 ? [] : left.splice(at, 1);
    if (!own) dropped.push(treatyTitle(decided, row));
    else if (own.share < row.share) cut.push(atShare(decided, own));
  }
  const count = dropped.length + cut.length;
  if (count === 0 || count > MOST_NAMED || dropped.length > bought.length) return undefined;
  const changes = [
    ...(dropped.length > 0 ? [`without ${listed(dropped)}`] : []),
    ...(cut.length > 0 ? [`with only ${listed(cut)}`] : []),
  ];
  return `${titleOf(source)} ${changes.join(", and ")}`;
}

export function sharesInWords(decided: Decided, { structure, origins }: Option): string {
  const bought = structure.rows.filter(({ share }) => share > 0);
  const sourceOf = (row: Placement): string => origins[structure.rows.indexOf(row)].programme;
  const sources = [...new Set(bought.map(sourceOf))];
  const source = decided.decision.options.find(({ kind, name }) => kind === "quoted" && name === sources[0]);
  const changes = source && sources.length === 1 ? asChanges(decided, bought, source) : undefined;
  if (changes) return changes;
  if (bought.length > MOST_NAMED) {
    const programmes = `${sources.length > 1 ? "programmes" : "programme"} ${listed(sources.map(inQuotes))}`;
    const inPart = bought.filter(({ share }) => share < 1).length;
    const parts = inPart > 0 ? `, ${inPart} of them in part` : "";
    return `the best mix of the quotes, which is ${counted(bought.length, "treaty", "treaties")} from the ${programmes}${parts}`;
  }
  const groups = sources.map((name) => {
    const own = bought.filter((row) => sourceOf(row) === name);
    return `${listed(own.map((row) => atShare(decided, row)))} from the programme ${inQuotes(name)}`;
  });
  return groups.join(", and ");
}

function purchase(decided: Decided): string {
  const { recommended, designed, hasQuotes } = decided.decision;
  const premium = money(decided, recommended.premium);
  const design = recommended.kind === "designed" ? designed() : undefined;
  if (design && !(design instanceof Refusal))
    return `Nothing is quoted yet. Ask the market for ${designInWords(decided, design.design)}, at an indicated premium of ${premium}.`;
  if (!hasQuotes)
    return `Nothing is quoted yet. Ask the market for ${titleOf(recommended)}, at an indicated premium of ${premium}.`;
  const what = recommended.kind === "shares" ? `${sharesInWords(decided, recommended)},` : titleOf(recommended);
  const count = indicatedRows(recommended).length;
  if (count === 0) return `Buy ${what} for a premium of ${premium}.`;
  const isWhole = count === recommended.structure.rows.filter(({ share }) => share > 0).length;
  return isWhole
    ? `Ask for a quote on ${what} and buy it at about ${premium}, which is an indication and no quote.`
    : `Buy ${what} for a premium of about ${premium}, part of which is an indication and no quote.`;
}

/** What an option does to the level's year. */
export function effectInWords(decided: Decided, option: Option): string {
  const before = decided.decision.noCover.valueAtRisk.value;
  const after = option.valueAtRisk.value;
  const [from, to] = moneyApart(decided, before, after);
  if (from === to) return `It leaves the net cost of ${badYear(decided)} at ${from}.`;
  return `It ${after < before ? "lowers" : "raises"} the net cost of ${badYear(decided)} from ${from} with no cover to ${to}.`;
}

/** Whether there is nothing to choose from, as no cover has a price. */
export function isUndecided({ decision: { options, designed } }: Decided): boolean {
  return options.length === 1 && (designed() === undefined || designed() instanceof Refusal);
}

function bare(decided: Decided): string {
  const { noCover, costOfCapital, hasQuotes, options, designed, rules } = decided.decision;
  const position =
    `With no cover the claims cost ${money(decided, noCover.mean)} in an average year, ` +
    `and ${money(decided, noCover.valueAtRisk.value)} in ${badYear(decided)}.`;
  if (isUndecided(decided)) {
    const remedy =
      designed() instanceof Refusal
        ? "Add a quote with its premium, since no programme could be designed."
        : "Add a quote or the expiring programme with its premiums, or give a price curve.";
    return `There is nothing to recommend yet, as no cover on offer has a price. ${position} ${remedy}`;
  }
  const isHeld = options.some(({ cost }) => cost < noCover.cost) || (!hasQuotes && rules.budget !== undefined);
  const why = isHeld
    ? ""
    : `: when capital costs ${shortPercent(costOfCapital)} a year, no ${hasQuotes ? "quote" : "layer at the market's prices"} is worth its premium`;
  return `Buy no cover${why}. ${position}`;
}

function brokenInWords(decided: Decided): string[] {
  const { recommended, hasQuotes } = decided.decision;
  if (appetiteOf(decided, recommended) !== "broken") return [];
  const breaches = breachesInWords(decided, recommended);
  if (!hasQuotes) return [`That breaks the risk appetite: ${breaches}.`];
  return [`Nothing on offer keeps the risk appetite. This comes nearest, but ${breaches}.`];
}

export function decisionSentence(decided: Decided): string {
  const { recommended } = decided.decision;
  const advice =
    recommended.kind === "no cover" ? [bare(decided)] : [purchase(decided), effectInWords(decided, recommended)];
  return [...advice, ...brokenInWords(decided)].join(" ");
}
