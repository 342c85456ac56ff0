import { programmesOf } from "../../cells/book";
import { defineReport, FIELD, type Field, type Table } from "../../cells/declaration";
import { optional } from "../../cells/parameter";
import { money, number } from "../../cells/value-parameters";
import { PRICE_LEVEL, rateOnCurve, type PriceCurve } from "../../core/contracts/price-curve";
import { NON_NEGATIVE } from "../../core/domains";
import { fitPriceCurve, type CurveFit, type QuoteOnCurve } from "../../core/rating/prices/fit-curve";
import { placeOfTerm } from "../../core/treaties/treaty";
import { instantiate } from "../../notation/model";
import { PRICECURVE } from "../../notation/models/prices";
import { curveNotes, curveSentence, curveWarnings, excessOf, verdictOn } from "../../wording/price-curve";
import { NOTES, oneToALine, type Noted } from "../shared";
import {
  bookOf,
  EXAMPLE_BOOK,
  inOneUnit,
  keyOf,
  remembering,
  rowTable,
  SAMPLING,
  TABLED,
  TABLES,
  type RowColumns,
} from "./shared";

type Result = CurveFit & Noted & { readonly warnings: readonly string[] };

const onLine = ({ limit }: QuoteOnCurve, rate: number): number | string => (limit < Infinity ? rate : "");

const COLUMNS: RowColumns<QuoteOnCurve> = {
  treaty: ["The quote's name, or else its cover.", ({ treaty }) => treaty.name],
  premium: ["Its quoted premium, for 100%.", ({ premium }) => premium],
  expected_loss: ["Its mean recoveries after its annual terms, for 100%.", ({ expectedLoss }) => expectedLoss],
  loss_on_line: [
    "Its expected loss before any annual terms, over its limit. It is blank if there is no limit.",
    (quote) => onLine(quote, quote.lossOnLine),
  ],
  rate_on_line: ["The premium over the limit.", (quote) => onLine(quote, quote.premium / quote.limit)],
  free_rate_on_line: [
    "The same with unlimited free reinstatements and no annual terms: the multiple times the loss on line.",
    (quote) => onLine(quote, quote.multiple * quote.lossOnLine),
  ],
  multiple: ["The premium and the mean reinstatement premiums, over the expected loss.", ({ multiple }) => multiple],
  curve_premium: ["Its premium on the curve.", ({ premiumOnCurve }) => premiumOnCurve],
  above_curve: ["The quoted premium over that, less 1.", excessOf],
  verdict: ['"dear" or "cheap" if that is beyond 1%, and otherwise "on the curve".', verdictOn],
};

const POINTS_DRAWN = 25;
/** The curve is drawn this factor beyond the quotes, and at least over these losses on line. */
const DRAWN = { beyond: 3, least: 0.01, most: 0.3 };

function pointsOf({ curve, quotes }: CurveFit): Table {
  const quoted = quotes.map(({ lossOnLine }) => lossOnLine).filter((lossOnLine) => lossOnLine > 0);
  const least = Math.min(DRAWN.least, ...quoted.map((lossOnLine) => lossOnLine / DRAWN.beyond));
  const most = Math.max(DRAWN.most, ...quoted.map((lossOnLine) => lossOnLine * DRAWN.beyond));
  const lossesOnLine = Array.from(
    { length: POINTS_DRAWN },
    (_, i) => least * (most / least) ** (i / (POINTS_DRAWN - 1)),
  );
  return [["loss_on_line", "rate_on_line"], ...lossesOnLine.map((each) => [each, rateOnCurve(curve, each)])];
}

function inTableOrder(quotes: readonly QuoteOnCurve[]): QuoteOnCurve[] {
  const rowOf = ({ treaty }: QuoteOnCurve): number => placeOfTerm(treaty, "cover").row ?? 0;
  return quotes.toSorted((first, second) => rowOf(first) - rowOf(second));
}

export const curveText = ({ loading, margin, power, lowest, highest }: PriceCurve): string =>
  instantiate(PRICECURVE, [loading, margin, power, lowest, highest]).text();

/** The loading of a fitted curve, unless another is given. */
export const USUAL_LOADING = 0.1;

const fitted = remembering<CurveFit>();

export const PRICE_CURVE = defineReport({
  name: "PRICE_CURVE",
  summary:
    "The market's price of cover, from an expiring programme or quotes with their annual terms: the pricecurve(…) that fits their premiums best, and which of them are dear or cheap beside it.",
  parameters: {
    ...TABLES,
    field: FIELD,
    loading: optional(
      number(PRICE_LEVEL, "The curve's loading, which is not fitted: brokerage and expenses."),
      USUAL_LOADING,
    ),
    threshold: optional(
      money(
        NON_NEGATIVE,
        "The amount below which the models are incomplete. A quote that starts lower, or below its line's own threshold, is left out.",
      ),
      0,
    ),
    ...SAMPLING,
    ...TABLED,
  },
  solve(given): Result {
    const args = inOneUnit(given);
    const { loading, threshold, seed } = args;
    const fit = fitted([...keyOf(args), loading, threshold], () => {
      const book = bookOf(args);
      return fitPriceCurve({
        book,
        programmes: programmesOf(book.lines, args.treaties.rows),
        loading,
        threshold,
        seed,
      });
    });
    const unused = args.book.rows.some(({ prices }) => prices) ? ["Book: its prices play no part in the fit."] : [];
    return { ...fit, warnings: args.warnings, notes: [...args.notes, ...unused, ...curveNotes(fit)] };
  },
  fields: {
    curve: [
      "The curve with the least squared error in the logarithms of the premiums, as model text. It also holds the range of losses on line that was quoted.",
      ({ curve }) => curveText(curve),
    ],
    margin: ["Its margin.", ({ curve }) => curve.margin],
    power: ["Its power, which is 0.5 if the quotes do not show it, as one alone does not.", ({ curve }) => curve.power],
    count: ["The number of quotes that it was fitted to.", ({ quotes }) => quotes.length],
    sentence: ["What cover costs on the curve, and the dearest and cheapest quotes, in words.", curveSentence],
    warning: [
      'The reasons to doubt the curve, and the treaties left out of it, one on each line, or "none".',
      (fit) => oneToALine([...curveWarnings(fit), ...fit.warnings]),
    ],
    quotes: [
      "Each quote beside the curve.",
      ({ quotes }) => rowTable(COLUMNS, Object.keys(COLUMNS), inTableOrder(quotes)),
      "table",
      Object.fromEntries(Object.entries(COLUMNS).map(([name, [help]]) => [name, help])),
    ],
    points: [
      "Points of the curve for a chart, which span the quotes.",
      pointsOf,
      "table",
      {
        loss_on_line: "The number of claims a year that pass through a thin slice of cover.",
        rate_on_line: "The slice's rate on line, with unlimited free reinstatements.",
      },
    ],
    notes: NOTES as Field<Result>,
  },
  example: [
    EXAMPLE_BOOK,
    [
      ["cover", "reinstatements", "premium"],
      ["5m xs 5m", "2@100%", "1.1m"],
      ["20m xs 10m", "1@100%", "1.3m"],
    ],
  ],
});
