// A treaty's place in the market: the price curve that applies to it, and the multiple of its expected recoveries that the
// curve charges. The multiple is that of the bare cover, so annual terms scale the price as they scale the recoveries.
import { priceOnCurve, type Slices } from "../../contracts/curve-price";
import { isSameCurve, type PriceCurve } from "../../contracts/price-curve";
import { lazy } from "../../memo";
import { badInputAt, noAnswerAt } from "../../refusal";
import { isQuotaShare } from "../../treaties/basis";
import { placeOfTerm } from "../../treaties/treaty";
import { isEstimated, linesThatReach, slicesOfRow, type RowInBook } from "./treaty-slices";

/** @internal */
export interface Market {
  /** The curve of its lines, or else the one given for the book. It refuses lines whose prices differ. */
  curve(): PriceCurve | undefined;
  slices(): Slices;
  /** Its price over its expected recoveries, if a curve applies. Ask only where it has some. */
  multiple(): number | undefined;
  /** Whether the loss on line of its slices is an estimate. */
  readonly isEstimated: boolean;
}

/** @param general The curve for lines with none of their own. */
export function marketOf(placed: RowInBook, general: PriceCurve | undefined): Market {
  const { treaty } = placed.row;
  const curve = lazy(() => curveOf(placed, general));
  const slices = lazy(() => slicesOfRow(placed));
  const multiple = lazy(() => {
    const prices = curve();
    if (!prices) return undefined;
    if (prices.margin === 0 || prices.power === 1) return 1 + prices.loading + prices.margin;
    const price = priceOnCurve(prices, slices());
    if (price === 0 && isEstimated(placed)) {
      throw noAnswerAt(
        placeOfTerm(treaty, "cover"),
        "is reached only through the annual terms above it, so its loss on line cannot be found. Give it a premium.",
      );
    }
    // A cover whose expected recoveries are only the round-off of a lattice has no slice to charge for.
    if (price < Infinity) return price > 0 ? price / slices().expectedLoss : 1 + prices.loading;
    throw noAnswerAt(
      placeOfTerm(treaty, "cover"),
      "has no limit, so on this price curve its price is infinite, or rests on losses too rare to compute. " +
        (isQuotaShare(treaty)
          ? "Give it a premium, or limit the claims with retained(…)."
          : "Give it a limit, or a premium."),
    );
  });
  return { curve, slices, multiple, isEstimated: isEstimated(placed) };
}

function curveOf(placed: RowInBook, general: PriceCurve | undefined): PriceCurve | undefined {
  const { book, row } = placed;
  const curveOn = (line: number): PriceCurve | undefined => book.lines[line].prices ?? general;
  const differing = (lines: readonly number[]): number | undefined =>
    lines.find((line) => !isSameCurve(curveOn(line), curveOn(lines[0])));
  if (differing(row.lines) === undefined) return curveOn(row.lines[0]);
  const reaching = linesThatReach(placed);
  const other = differing(reaching);
  if (other === undefined) return curveOn(reaching[0] ?? row.lines[0]);
  throw badInputAt(
    placeOfTerm(row.treaty, "cover"),
    `has no quote, and covers ${book.lines[reaching[0]].name} and ${book.lines[other].name}, whose prices differ. ` +
      "Give it a premium, give each line its own treaty, or give those lines the same price curve.",
  );
}
