// What a reader of a treaty's price should know, in words.
import { attachmentOf, limitOf } from "../../core/contracts/bounds";
import { lineBelowThreshold, type Covering } from "../../core/rating/prices/quotes";
import type { Book } from "../../core/year/book";
import { unitOf } from "../../core/treaties/basis";
import type { Renewal } from "../../core/year/renewal";
import { rowsAbove } from "../../core/treaties/structure";
import { quotedPremium, type Treaty } from "../../core/treaties/treaty";
import type { TreatyPrice } from "../../core/year/pricing/treaty-price";
import { brief, caught, Refusal } from "../../core/refusal";
import { shortAmount, shortLayer } from "../../wording/amounts";
import { atCostWarning } from "../../wording/at-cost";
import { basisWarning, clausesInWords } from "../../wording/clauses";

/** Premiums below this share of the expected loss are more often in another unit than a bargain. */
export const SUSPECT_PREMIUM = 0.1;
/** So are covers that are hit less than once in this many years. */
const SUSPECT_RETURN_PERIOD = 1e6;

/** For a layer that pays on claims which its line's model lacks. */
function thresholdWarning(book: Pick<Book, "lines">, row: Covering): string[] {
  const line = lineBelowThreshold(book, row);
  if (line === undefined) return [];
  const { name } = book.lines[line];
  return [
    `It starts below the threshold of ${name}, whose model lacks smaller claims, so it would recover more than is shown.`,
  ];
}

/** The same for several treaties, each after its name. One that is not placed pays nothing. */
export function thresholdWarnings(
  book: Pick<Book, "lines">,
  rows: readonly (Covering & { share?: number })[],
): string[] {
  return rows.flatMap((row) =>
    row.share === 0 ? [] : thresholdWarning(book, row).map((each) => `${row.treaty.name}: ${each}`),
  );
}

/** What looks like a slip in the inputs. */
export function warningsOn(book: Book, price: TreatyPrice): string[] {
  const warnings = caught((): string[] => {
    if (price.row.share === 0) return ["Its share is 0, so it neither pays nor costs anything."];
    const loss = price.expected("recoveries");
    const limit = Math.min(limitOf(price.row.stated.cover), attachmentOf(price.row.stated.cover));
    if (loss === 0) return ["No loss can reach this cover. Check that it is in the same unit as the claims."];
    if (loss * SUSPECT_RETURN_PERIOD < limit && price.attachProbability() * SUSPECT_RETURN_PERIOD < 1)
      return ["Almost no loss can reach this cover. Check that it is in the same unit as the claims."];
    if (price.expected("premium") + price.expected("reinstatementPremium") < SUSPECT_PREMIUM * loss)
      return ["Its premium is under a tenth of its expected loss. Check the units of the premium and the cover."];
    return [];
  });
  const low = price.row.share > 0 ? thresholdWarning(book, price.row) : [];
  return [...(Array.isArray(warnings) ? warnings : []), ...low, ...basisWarning(book, price.row)];
}

/** A margin below this share of the expected loss is rounding. */
const NO_MARGIN = 1e-6;

/** Whether a treaty with no quote is priced so that the reinsurer gains nothing, as it is without a loading. */
const isAtCost = (price: TreatyPrice): boolean => price.row.quote === undefined && leavesNoMargin(price);

export function leavesNoMargin(price: TreatyPrice): boolean {
  return (
    caught(() => price.expected("recoveries") > 0 && price.margin() <= NO_MARGIN * price.expected("recoveries")) ===
    true
  );
}

/** What makes a programme of these treaties look better than it is, or "none". */
export function warningOnProgramme(prices: readonly TreatyPrice[]): string {
  const atCost = prices.filter(isAtCost).map(({ row }) => row.treaty.name);
  return atCost.length > 0 ? atCostWarning(atCost) : "none";
}

function howPriced({ market }: TreatyPrice): string {
  const curve = caught(market.curve);
  if (curve === undefined) return "Priced by the principle.";
  if (curve instanceof Refusal) return "It has no quote, and its lines have different prices.";
  const priced = `Priced on pricecurve(${[curve.loading, curve.margin, curve.power].map(brief).join(", ")}).`;
  return market.isEstimated ? `${priced} Its loss on line is estimated, since it lies beneath annual terms.` : priced;
}

/** A warning, which may be "none", with those on the inputs. */
export function withWarnings(warning: string, others: readonly string[]): string {
  return [...(warning === "none" ? [] : [warning]), ...others].join(" ") || "none";
}

/** A layer with no word on reinstatements has as many as it needs, which is easily overlooked. */
export function freeCoverRemark(treaty: Treaty): string[] {
  const { cover, reinstatements, aggregateLimit = Infinity } = treaty;
  const isFree =
    unitOf(treaty) !== "year" && limitOf(cover) < Infinity && !reinstatements && aggregateLimit === Infinity;
  return isFree ? ["Reinstatements are unlimited and free."] : [];
}

/** How the treaty was read and priced. */
export function remarksOn({ book, pricing, programmes }: Renewal, programme: number, price: TreatyPrice): string[] {
  const { row } = price;
  const { rows } = pricing.structures[programme];
  const { stated: treaty, quote } = row;
  const above = rowsAbove(rows, row).map((each) => each.treaty.name);
  const given = programmes[programme].treaties[rows.indexOf(row)];
  const isInLossRatios = given.basis === "loss-ratio";
  const rate = quotedPremium(given) === undefined ? given.rate : undefined;
  const quoted = rate
    ? `Quoted at ${brief(100 * rate)}% of a subject premium of ${shortAmount(Number(quote) / rate)}.`
    : "Quoted.";
  const slip = (): string => shortLayer(attachmentOf(treaty.cover), limitOf(treaty.cover));
  return [
    quote === undefined ? howPriced(price) : quotedPremium(treaty) ? quoted : "It takes its share of the premium.",
    ...(isAtCost(price) ? ["That is at cost, with no margin for the reinsurer."] : []),
    ...freeCoverRemark(treaty),
    ...(isInLossRatios ? [`In money it is ${slip()}.`] : []),
    ...clausesInWords(book, row),
    ...(above.length > 0 ? [`It applies net of ${above.join(" and ")}.`] : []),
  ];
}
