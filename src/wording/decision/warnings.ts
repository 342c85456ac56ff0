// What should make a reader doubt a recommendation, and what it assumes, in words.
import type { DecisionDoubt } from "../../core/buying/decision/doubts";
import { largestClaim } from "../../core/buying/decision/kept";
import { breachesOf, type Option } from "../../core/buying/decision/option";
import { Refusal } from "../../core/refusal";
import { oneIn, shortPercent } from "../amounts";
import { howOften } from "../design";
import { capitalised, listed } from "../phrases";
import { badYear, indicatedRows, inQuotes, money, titleOf, treatyTitle, type Decided } from "./names";
import { unmetInWords, warningsOnDesign } from "./designed";

function doubtInWords(decided: Decided, doubt: DecisionDoubt): string {
  const nameOf = (line: number): string => decided.decision.book.lines[line].name;
  switch (doubt.kind) {
    case "open above":
      return (
        `On ${nameOf(doubt.line)}, a claim passes the top of the recommended layers, ${money(decided, doubt.top, 4)}, ` +
        `${howOften(doubt.frequency)}. The rest of such a claim is kept, and the figures allow for that.`
      );
    case "runs out":
      return (
        `The year's cover under ${treatyTitle(decided, doubt.row)} runs out in ${shortPercent(doubt.probability)} of years, ` +
        "and later claims to that layer are kept. The figures allow for that, but consider more reinstatements."
      );
    case "below cost":
      return (
        `${capitalised(treatyTitle(decided, doubt.row))} is expected to pay ${money(decided, doubt.gain)} a year more than it costs. ` +
        "Reinsurers seldom quote so, and the recommendation leans on it: check the quote, and whether the model overstates the claims."
      );
    case "rough var":
      return (
        `The net cost of ${badYear(decided)} is known only to about ${money(decided, doubt.error, 2)}, ` +
        "as that year may fall on a jump between two amounts. The cost of capital does not rest on it."
      );
    case "mixed":
      return (
        `The recommendation takes treaties from the programmes ${listed(doubt.programmes.map(inQuotes))}. ` +
        "Check that each price holds without the rest of its programme."
      );
  }
}

function onIndications(decided: Decided, options: readonly Option[]): string[] {
  const parts = options.flatMap((option) => {
    const rows = indicatedRows(option);
    if (rows.length === 0) return [];
    if (rows.length === option.structure.rows.length) return titleOf(option);
    return `${listed(rows.map((row) => treatyTitle(decided, row)))} in ${titleOf(option)}`;
  });
  if (parts.length === 0) return [];
  return [
    `No premium is given for ${listed(parts)}. The price shown is from the price curve, and is an indication and no quote.`,
  ];
}

/** A limit on one claim cannot be kept by limited layers on a line whose model has no largest claim. */
function onUnlimitedClaims(decided: Decided): string[] {
  const { recommended, rules, book, level } = decided.decision;
  if (!breachesOf(recommended, rules).some(({ figure }) => figure === Infinity)) return [];
  const names = book.lines.filter((line) => largestClaim(line) === Infinity).map(({ name }) => name);
  return [
    `The claims of ${listed(names)} have no largest size, so only unlimited cover can keep the limit on one claim. ` +
      `Up to each line's ${oneIn(level)} claim, the recommendation retains at most ${money(decided, recommended.nearRetention)}. ` +
      "Give each line its largest possible claim.",
  ];
}

function onDesign(decided: Decided): string[] {
  const { recommended, designed, hasQuotes } = decided.decision;
  const found = hasQuotes ? undefined : designed();
  if (!found) return [];
  if (found instanceof Refusal) return [`No programme could be designed: ${found.message}`];
  return [
    ...unmetInWords(decided, found),
    ...(found.option === recommended ? warningsOnDesign(decided, found.design) : []),
  ];
}

export function decisionWarnings(decided: Decided, doubts: readonly DecisionDoubt[]): string[] {
  const { options, expiring, recommended, unpriced, sharesRefused } = decided.decision;
  const standing = [...options.filter(({ kind }) => kind === "quoted"), ...(expiring ? [expiring] : [])];
  // A design has its own words for the same doubts.
  const own = recommended.kind === "designed" ? [] : doubts;
  return [
    ...unpriced.map((each) => `${capitalised(titleOf(each))} was left out of the comparison: ${each.reason.message}`),
    ...onIndications(decided, standing),
    ...(sharesRefused ? [`The best shares of the quotes were not sought: ${sharesRefused.message}`] : []),
    ...onUnlimitedClaims(decided),
    ...own.map((doubt) => doubtInWords(decided, doubt)),
    ...onDesign(decided),
  ];
}
