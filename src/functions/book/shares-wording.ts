// The best shares in words: what to buy, what was proved of it, and what should make a reader doubt it.
import type { BestShares, Consideration } from "../../core/buying/shares/optimal-shares";
import { formTower } from "../../core/treaties/basis";
import { overlaps } from "../../core/treaties/structure";
import type { Treaty } from "../../core/treaties/treaty";
import type { QuoteSheet } from "./quote-sheet";
import { SUSPECT_PREMIUM } from "./status";

export interface SharesOfSheet extends BestShares {
  readonly sheet: QuoteSheet;
  readonly budget: number;
}

function titleOf({ sheet }: SharesOfSheet, programme: number): string {
  const { name } = sheet.programmes[programme];
  if (name) return `the programme “${name}”`;
  return sheet.programmes.length > 1 ? "the unnamed programme" : "the sheet's programme";
}

export function placementOf(result: SharesOfSheet): string {
  const { sheet, shares, programme } = result;
  const order = programme === undefined ? [...shares.keys()] : sheet.programmes[programme].positions;
  const bought = order
    .filter((j) => shares[j] > 0)
    .map((j) => `${Number((100 * shares[j]).toPrecision(shares[j] < 0.1 ? 2 : 3))}% of ${sheet.names[j]}`);
  if (bought.length === 0) return "no cover";
  return bought.join(", ") + (programme === undefined ? "" : ", inuring in that order");
}

/** Whether the later of two quotes would apply net of the earlier. */
function inures(earlier: Treaty, later: Treaty): boolean {
  const shareALine = !earlier.lines || !later.lines || overlaps(earlier.lines, later.lines);
  return earlier.share !== 0 && later.share !== 0 && shareALine && !formTower(earlier, later);
}

/** The quotes that a programme puts above one of its own, so that this one was quoted for less than the gross loss. */
function quotesAbove({ quotes }: QuoteSheet, positions: readonly number[], quote: number): number[] {
  return positions.slice(0, Math.max(0, positions.indexOf(quote))).filter((j) => inures(quotes[j], quotes[quote]));
}

const isAtOffer = ({ sheet, shares }: SharesOfSheet, quote: number): boolean =>
  shares[quote] === (sheet.quotes[quote].share ?? 1);

/** What the answer is, and how far it is proved. */
function findingOf(result: SharesOfSheet): string {
  const { sheet, shares, programme, budget } = result;
  const allowed = `that place no slice of a claim twice${budget < Infinity ? " and keep within the budget" : ""}`;
  if (programme !== undefined) {
    const asItStands = sheet.programmes[programme].positions.every((j) => isAtOffer(result, j));
    return (
      `The best found is ${titleOf(result, programme)} ${asItStands ? "as it stands" : "at these shares"}, with its rows ` +
      `inuring from the top. With every quote on the gross loss, no shares ${allowed} cost less.`
    );
  }
  return shares.some((share) => share > 0)
    ? `Optimal with every quote on the gross loss: no other shares ${allowed} cost less.`
    : "No cover is best: on the gross loss, no quote saves as much in the cost of capital as it charges.";
}

/** How the answer stands to the sheet's own programmes. */
function comparisonsOf(result: SharesOfSheet): string[] {
  const { considered, sheet, programme } = result;
  const those = (kind: Consideration, one: string, several: string): string[] => {
    const found = [...considered.keys()].filter((i) => considered[i] === kind);
    if (found.length === 0) return [];
    const names = found.map((i) => `“${sheet.programmes[i].name || "unnamed"}”`).join(", ");
    const text = found.length === 1 ? `${titleOf(result, found[0])} ${one}.` : `the programmes ${names} ${several}.`;
    return [text[0].toUpperCase() + text.slice(1)];
  };
  const exceptions = [
    ...those("over the budget", "is over the budget as it stands", "are over the budget as they stand"),
    ...(sheet.programmes.length === 1 && considered[0] === "not a programme"
      ? ["The rows cannot all be bought together, so they were not tried as a programme."]
      : those(
          "not a programme",
          "has rows that cannot be bought together",
          "have rows that cannot be bought together",
        )),
    ...those("not computed", "could not be computed", "could not be computed"),
  ];
  const isOnlyOne = considered.length === 1 && programme === 0 && sheet.quotes.every((_, j) => isAtOffer(result, j));
  if (!considered.includes("compared") || isOnlyOne) return exceptions;
  return [...exceptions, `No ${exceptions.length > 0 ? "other " : ""}programme on the sheet costs less as it stands.`];
}

/** What is left open where quotes could apply net of each other. */
function gapOf({ sheet, considered }: SharesOfSheet): string[] {
  const { quotes, programmes } = sheet;
  if (!quotes.some((later, j) => quotes.slice(0, j).some((earlier) => inures(earlier, later)))) return [];
  const wasSearched = programmes.some(
    ({ positions }, i) =>
      (considered[i] === "compared" || considered[i] === "over the budget") &&
      positions.some((j) => quotesAbove(sheet, positions, j).length > 0),
  );
  if (wasSearched)
    return ["Shares that inure to each other were searched within each programme, but are not proved the best."];
  const remedy = considered.includes("not computed") ? "" : " To try that, list just those wanted as one programme.";
  return [`Quotes were not tried net of each other.${remedy}`];
}

export function statusOf(result: SharesOfSheet): string {
  const { sheet, shares, isBudgetSpent, programme } = result;
  const isHeld = shares.some((share, j) => share > 0 && share < 1 && isAtOffer(result, j));
  return [
    ...(isBudgetSpent ? ["The budget binds: it is all spent."] : []),
    findingOf(result),
    ...comparisonsOf(result),
    ...gapOf(result),
    ...(isHeld ? ["A share is held at the most on offer, which the share column gives."] : []),
    ...(sheet.programmes.length > 1 && programme === undefined
      ? ["The quotes of all programmes were taken together."]
      : []),
  ].join(" ");
}

export function warningOf(result: SharesOfSheet): string {
  const { sheet, shares, premiums, expectedLosses, programme, considered } = result;
  const bought = (test: (quote: number) => boolean): string =>
    sheet.names.filter((_, j) => shares[j] > 0 && test(j)).join(" and ");
  const onGross =
    programme === undefined &&
    bought((j) => sheet.programmes.some(({ positions }) => quotesAbove(sheet, positions, j).length > 0));
  const underLess =
    programme !== undefined &&
    bought((j) => quotesAbove(sheet, sheet.programmes[programme].positions, j).some((k) => !isAtOffer(result, k)));
  const cheap = bought((j) => premiums[j] < SUSPECT_PREMIUM * expectedLosses[j]);
  const warnings = [
    onGross &&
      `The best shares take ${onGross} on the gross loss, not net of other treaties as quoted. Check that the price would hold.`,
    underLess &&
      `The best shares put ${underLess} beneath less cover than was quoted, and so nearer the gross loss. Check that the price would hold.`,
    cheap && `The premium of ${cheap} is under a tenth of the expected loss. Check its unit.`,
    considered.includes("not computed") &&
      "A programme on the sheet could not be computed, and may cost less. PROGRAMME gives the reason.",
  ];
  return warnings.filter(Boolean).join("\n") || "none";
}
