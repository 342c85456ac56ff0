// The price curve that fits a market's quotes: the margin and power with the least squared error in the logarithms of the
// premiums, at a given loading. At any one power a premium is a straight line in the margin, so the best margin needs no
// further integrals. The power is then scanned from 0 to 1, and narrowed by golden sections.
import { limitOf } from "../../contracts/bounds";
import { priceOnCurve } from "../../contracts/curve-price";
import { CURVE_MARGIN, PRICE_LEVEL, type PriceCurve } from "../../contracts/price-curve";
import { check } from "../../domains";
import { sum } from "../../numerics/elementary";
import { DEFAULT_SEED } from "../../numerics/random";
import { scanMinimum, type Minimum } from "../../numerics/scan-minimum";
import { badInputAt, caught, noAnswerAt, Refusal } from "../../refusal";
import { placeOfTerm, type Treaty } from "../../treaties/treaty";
import type { Book } from "../../year/book";
import type { Programme } from "../../year/renewal";
import { curveDoubts, type CurveDoubt } from "./doubts";
import { evidenceOf, type Evidence, type LeftOutQuote } from "./quotes";

/** The quotes from which a price curve is to be found. */
export interface CurveProblem {
  /** The lines that the quotes cover. */
  readonly book: Book;
  /** The quoted treaties, each beneath those that inure to it. Rival quotes may overlap. */
  readonly programmes: readonly Programme[];
  /** The curve's loading, which is not fitted. */
  readonly loading: number;
  /** The amount below which the models leave claims out. A quote that attaches lower is not used. */
  readonly threshold?: number;
  /** The seed of any simulated years. */
  readonly seed?: number;
}

/** A quote beside the fitted curve. Amounts are for 100% of the treaty. */
export interface QuoteOnCurve {
  /** The treaty, as given. */
  readonly treaty: Treaty;
  /** The quoted premium. */
  readonly premium: number;
  /** The expected recoveries, after the annual terms. */
  readonly expectedLoss: number;
  /** The limit in money, which may be infinite. */
  readonly limit: number;
  /** The expected loss before the annual terms, over the limit. It is 0 if there is no limit. */
  readonly lossOnLine: number;
  /** The premium and the expected reinstatement premiums, over the expected recoveries. */
  readonly multiple: number;
  /** The premium that the curve gives it. */
  readonly premiumOnCurve: number;
}

/** A price curve, with the quotes behind it. */
export interface CurveFit {
  /** The fitted curve. */
  readonly curve: PriceCurve;
  /** The quotes that it was fitted to, programme by programme. */
  readonly quotes: readonly QuoteOnCurve[];
  /** The treaties that were not used. */
  readonly leftOut: readonly LeftOutQuote[];
  /** False where the quotes say nothing of the power, which is then 0.5. */
  readonly isPowerFitted: boolean;
  /** @internal */
  readonly doubts: readonly CurveDoubt[];
}

/** The power where the quotes do not settle it. */
const USUAL_POWER = 0.5;
const POWERS = Array.from({ length: 11 }, (_, i) => i / 10);
/** A minimum is flat, so further decimals would be round-off. */
const POWER_DECIMALS = 6;
const MARGINS_TRIED = 24;
/** Covers whose multiples on any curve agree to this share are equally remote. */
const SAME_MULTIPLE = 1e-6;

/** A refused integral rules its power out. */
function integralOf({ slices }: Evidence, power: number): number {
  const integral = caught(() => slices.integral(power));
  return integral instanceof Refusal ? Infinity : integral;
}

/** The best margin at one power. It lies among the margins that would each fit one quote exactly. */
function bestMargin(quotes: readonly Evidence[], loading: number, power: number): Minimum {
  const lines = quotes.map((quote) => ({
    price: quote.premium / quote.scale,
    loaded: (1 + loading) * quote.slices.expectedLoss,
    integral: integralOf(quote, power),
  }));
  if (lines.some(({ integral }) => integral === Infinity)) return { at: NaN, value: Infinity };
  const error = (margin: number): number =>
    sum(lines.map(({ price, loaded, integral }) => Math.log((loaded + margin * integral) / price) ** 2));
  const exact = lines.map(({ price, loaded, integral }) => (price - loaded) / integral);
  const positive = exact.filter((margin) => margin > 0 && margin < Infinity);
  if (positive.length === 0) return { at: 0, value: error(0) };
  const least = Math.min(...positive);
  const ratio = Math.max(...positive) / least;
  const tried = Array.from({ length: MARGINS_TRIED + 1 }, (_, i) => least * ratio ** (i / MARGINS_TRIED));
  return scanMinimum(error, [0, ...new Set(tried)], 2);
}

/** Whether some quotes are more remote than others, without which every power fits as well. */
function differInRemoteness(quotes: readonly Evidence[]): boolean {
  return [0.5, 0.9].some((power) => {
    const ratios = quotes.map((quote) => integralOf(quote, power) / quote.slices.expectedLoss);
    return Math.max(...ratios) > (1 + SAME_MULTIPLE) * Math.min(...ratios);
  });
}

function curveThrough(quotes: readonly Evidence[], loading: number): Pick<CurveFit, "curve" | "isPowerFitted"> {
  const isPowerFitted = differInRemoteness(quotes);
  const power = isPowerFitted
    ? Number(scanMinimum((each) => bestMargin(quotes, loading, each).value, POWERS, 2, 1e-7).at.toFixed(POWER_DECIMALS))
    : USUAL_POWER;
  const endless = quotes.find((quote) => integralOf(quote, power) === Infinity);
  if (endless) {
    throw noAnswerAt(
      placeOfTerm(endless.row.treaty, "cover"),
      `reaches so far that its price on a curve of power ${power} is infinite. Give it a lower limit, or add a quote for another layer.`,
    );
  }
  const margin = bestMargin(quotes, loading, power).at;
  if (!CURVE_MARGIN.contains(margin)) {
    throw noAnswerAt(
      "treaties",
      "has premiums out of all proportion to the expected losses. Check the units of the premiums and the covers.",
    );
  }
  if (margin === 0) return { curve: { loading, margin, power: USUAL_POWER }, isPowerFitted: false };
  return { curve: { loading, margin, power }, isPowerFitted };
}

/** The losses on line between which the quotes' slices lie, widened to three digits. */
function spanOf(quotes: readonly Evidence[]): Pick<PriceCurve, "lowest" | "highest"> {
  const spans = quotes.map(({ slices }) => slices.span());
  const rounded = (value: number, round: (digits: number) => number): number => {
    const unit = 10 ** (Math.floor(Math.log10(value)) - 2);
    return unit > 0 ? Number((round(Number((value / unit).toFixed(4))) * unit).toPrecision(3)) : 0;
  };
  return {
    lowest: rounded(Math.min(...spans.map(({ lowest }) => lowest)), Math.floor),
    highest: rounded(Math.max(...spans.map(({ highest }) => highest)), Math.ceil),
  };
}

const WHY: Record<LeftOutQuote["reason"], string> = {
  "quota share": "is a quota share",
  swing: "is swing rated",
  "no quote": "has no premium",
  "unlimited stop loss": "is a stop loss with no limit",
  "below threshold": "starts below the threshold, where the model leaves claims out",
  "out of reach": "is beyond the reach of any loss",
  repeated: "repeats an earlier row",
};

/** Why a treaty was left out, after its name. */
export const whyLeftOut = ({ treaty, reason }: LeftOutQuote): string => `${treaty.name} ${WHY[reason]}`;

export function fitPriceCurve(problem: CurveProblem): CurveFit {
  const { book, programmes, loading, threshold = 0, seed = DEFAULT_SEED } = problem;
  check("loading", loading, PRICE_LEVEL);
  const { quotes: evidence, leftOut } = evidenceOf(book, programmes, threshold, seed);
  if (evidence.length === 0) {
    const reasons = leftOut.slice(0, 2).map(whyLeftOut).join(", and ");
    throw badInputAt(
      "treaties",
      `has no quote that tells the price of cover${reasons ? `: ${reasons}` : ""}. Give a layer with its premium.`,
    );
  }
  const { curve: through, isPowerFitted } = curveThrough(evidence, loading);
  const curve = { ...through, ...spanOf(evidence) };
  const quotes = evidence.map(({ treaty, row, premium, recoveries, slices, scale }): QuoteOnCurve => {
    const limit = limitOf(row.stated.cover);
    return {
      treaty,
      premium,
      expectedLoss: recoveries,
      limit,
      lossOnLine: slices.expectedLoss / limit,
      multiple: premium / scale / slices.expectedLoss,
      premiumOnCurve: scale * priceOnCurve(curve, slices),
    };
  });
  const fit = { curve, quotes, leftOut, isPowerFitted };
  return { ...fit, doubts: curveDoubts(fit, book, evidence) };
}
