// The texts of RENEWAL that need the renewal's inputs as well as its decision.
import { doubtsOn } from "../../core/buying/decision/doubts";
import { hasAppetite } from "../../core/buying/decision/option";
import { Refusal } from "../../core/refusal";
import { groupsOf } from "../../core/year/sources/groups";
import { oneIn, slipPercent } from "../../wording/amounts";
import { designDetails } from "../../wording/decision/designed";
import { indicatedRows, titleOf, treatyTitle } from "../../wording/decision/names";
import { NO_DRAWS, rangeInWords } from "../../wording/decision/range";
import { smallClaimsAssumption, smallClaimsWarning } from "../../wording/decision/small-claims";
import { decisionWarnings } from "../../wording/decision/warnings";
import { capitalised } from "../../wording/phrases";
import { curveWarnings } from "../../wording/price-curve";
import { leavesNoMargin, warningsOn } from "../book/status";
import type { DecidedRenewal } from "./decided";
import { pricesOf, whyNoPrices } from "./prices";
import { warningsOnTreatyYear } from "./treaty-year";

/** What looks like a slip in a row, in any programme, since one that wrongly loses matters as much as one that wins. */
function slipsIn(decided: DecidedRenewal): string[] {
  const { options, expiring, book } = decided.decision;
  const standing = [...(expiring ? [expiring] : []), ...options.filter(({ kind }) => kind === "quoted")];
  return standing.flatMap((option) =>
    option.prices.flatMap((price, j) => {
      const isFree = option.origins[j].isIndicated && leavesNoMargin(price);
      const atCost = "The price curve leaves the reinsurer no margin on it, which flatters it. Give it a premium.";
      const slips = [...(price.row.share > 0 ? warningsOn(book, price) : []), ...(isFree ? [atCost] : [])];
      return slips.map((slip) => `${treatyTitle(decided, price.row)}, in ${titleOf(option)}: ${slip}`);
    }),
  );
}

function warningsOnCurve({ renewal }: DecidedRenewal): string[] {
  const fit = pricesOf(renewal)?.fit;
  const named = (warning: string): string =>
    warning.includes("price curve") ? warning : `The price curve: ${warning}`;
  return fit ? curveWarnings(fit).map(named) : [];
}

export function warningsOf(decided: DecidedRenewal): string[] {
  const { renewal, decision } = decided;
  const restsOnCurve = decision.options.some((option) => indicatedRows(option).length > 0);
  return [
    ...renewal.warnings,
    ...warningsOnTreatyYear(renewal),
    ...smallClaimsWarning(decided),
    ...slipsIn(decided),
    ...decisionWarnings(decided, doubtsOn(decision)),
    ...(restsOnCurve ? warningsOnCurve(decided) : []),
  ];
}

function dependenceInWords({ renewal: { book } }: DecidedRenewal): string[] {
  const groups = groupsOf(book.lines);
  const sharing =
    groups.length < book.lines.length ? ", except that tables with the same number of years share them" : "";
  if (book.lines.length === 1) return [];
  if (groups.length === 1) return ["The lines share the years of their table."];
  if (book.dependence.kind === "independent") return [`The lines' losses are independent of each other${sharing}.`];
  const { dependence } = book;
  if (dependence.kind === "comonotonic") return [`The lines have their good and bad years wholly together${sharing}.`];
  const measure = dependence.kind === "gaussian" ? "correlation" : "parameter";
  const copula = `a ${capitalised(dependence.kind)} copula with a ${measure} of ${Number(dependence.parameter.toPrecision(4))}`;
  return [`The lines' yearly losses depend on each other, by ${copula}${sharing}.`];
}

function pricesInWords({ renewal }: DecidedRenewal): string[] {
  const { assumptions, book, programmes } = renewal;
  const hasOwnPrices = book.lines.some(({ prices }) => prices);
  const fitted = programmes.length > 0 && "a price curve fitted to the premiums that are given";
  const general = assumptions.prices ? "the price curve that was given" : fitted;
  const curves = [general, hasOwnPrices && `their line's own${general ? "" : " price curve"}`].filter(Boolean);
  if (curves.length === 0) return [];
  return [`The designed programme, and any treaty with no premium, are priced on ${curves.join(", or on ")}.`];
}

export function assumptionsOf(decided: DecidedRenewal): string[] {
  const { renewal, decision } = decided;
  const { costOfCapital, level, options, rules } = decision;
  const rate = `${slipPercent(costOfCapital)} a year`;
  const price = renewal.assumed.includes("cost_of_capital")
    ? `is assumed to cost ${rate}, as no rate was given`
    : `costs ${rate}`;
  return [
    "Net cost is the claims that are kept, plus reinsurance premiums and reinstatement premiums, less commissions.",
    `The ${oneIn(level)} year is the net cost that is exceeded with a chance of ${slipPercent(Number((1 - level).toPrecision(10)))} in a year (the VaR).`,
    `Capital is the average net cost of the years that are that bad or worse (the TVaR), less that of an average year. It ${price}.`,
    `The recommendation has the least average net cost with the cost of capital${hasAppetite(rules) ? ", among the options that keep the risk appetite or else come nearest to it" : ""}.`,
    ...(options.some(({ kind }) => kind === "shares")
      ? [
          "The best shares are the cheapest mix of the quoted treaties. Each is taken to be available on its own, in steps of 5%, at its quoted rate. They are recommended only if they are clearly cheaper than a whole programme.",
        ]
      : []),
    ...dependenceInWords(decided),
    ...smallClaimsAssumption(decided),
    ...pricesInWords(decided),
  ];
}

export function designOf(decided: DecidedRenewal): string[] {
  const why = whyNoPrices(decided.renewal)?.message;
  const noPrices = why
    ? `The premiums give no price curve: ${why}`
    : "Add a treaty with its premium, or give a price curve.";
  const found = decided.decision.designed();
  const isPriced = found !== undefined && !(found instanceof Refusal);
  return [...designDetails(decided, noPrices), ...(isPriced ? warningsOnCurve(decided) : [])];
}

export function rangeOf(decided: DecidedRenewal): string {
  const { lines } = decided.renewal;
  if (decided.decision.options.length === 1)
    return "There is only one option, so no other model could change the choice.";
  const range = decided.range();
  if (!range) return NO_DRAWS;
  if (range instanceof Refusal) return `The recommendation could not be tried under other models: ${range.message}`;
  const fixed = lines.filter(({ hasDraws }) => !hasDraws).map(({ name }) => name);
  return rangeInWords(decided, range, fixed);
}
