// The reasons to doubt a fitted price curve.
import type { PriceCurve } from "../../contracts/price-curve";
import { unitOf } from "../../treaties/basis";
import type { Treaty } from "../../treaties/treaty";
import type { Book } from "../../year/book";
import { sourceOf } from "../../year/sources/source";
import { grossAttachment, type Evidence } from "./quotes";

/** A premium that is more than this factor from the curve's is not explained by it. */
const FAR_FROM_CURVE = 1.25;
/** Losses on line within this factor of each other leave the power to the noise in the quotes. */
const NARROW_SPAN = 2;
/** A cover that pays less than this share of its premium is more often in another unit than dear. */
const SUSPECT_MULTIPLE = 1000;
/** A power this near 0 or 1 is held there by its bounds. */
const AT_BOUND = 1e-4;

/** @internal */
export type CurveDoubt = Readonly<
  | { kind: "below expected loss" | "far from curve" | "hardly reached"; quotes: readonly number[] }
  | { kind: "below smallest claim"; treaty: Treaty; smallest: number }
  | { kind: "no margin" | "power assumed" | "narrow span" | "power of 0" | "power of 1" }
>;

interface Fitted {
  readonly curve: PriceCurve;
  readonly isPowerFitted: boolean;
  readonly quotes: readonly Record<"premium" | "premiumOnCurve" | "multiple" | "lossOnLine", number>[];
}

/** A doubt about some quotes gives their positions in the fit. */
export function curveDoubts(fit: Fitted, book: Book, evidence: readonly Evidence[]): CurveDoubt[] {
  const positions = (isSo: (quote: Fitted["quotes"][number]) => boolean): number[] =>
    fit.quotes.flatMap((quote, i) => (isSo(quote) ? [i] : []));
  const isFar = (ratio: number): boolean => ratio > FAR_FROM_CURVE || ratio < 1 / FAR_FROM_CURVE;
  const aboutQuotes = [
    { kind: "below expected loss", quotes: positions(({ multiple }) => multiple < 1 - 1e-6) },
    { kind: "hardly reached", quotes: positions(({ multiple }) => multiple > SUSPECT_MULTIPLE) },
    {
      kind: "far from curve",
      quotes: positions((quote) => quote.multiple >= 1 && isFar(quote.premium / quote.premiumOnCurve)),
    },
  ] as const;
  return [
    ...aboutQuotes.filter(({ quotes }) => quotes.length > 0),
    ...evidence.flatMap((quote) => aboutSmallClaims(book, quote)),
    ...aboutShape(fit),
  ];
}

/** A model whose claims all exceed an attachment is usually one of large claims only, and misses some that the cover pays. */
function aboutSmallClaims(book: Book, { treaty, row }: Evidence): CurveDoubt[] {
  if (unitOf(treaty) === "year") return [];
  const streams = row.lines.flatMap((line) => sourceOf(book.lines[line]).streams());
  const smallest = Math.min(...streams.filter(({ isAttritional }) => !isAttritional).map(({ loss }) => loss.min));
  return grossAttachment(row) < smallest ? [{ kind: "below smallest claim", treaty, smallest }] : [];
}

function aboutShape({ curve, quotes, isPowerFitted }: Fitted): CurveDoubt[] {
  if (curve.margin === 0) return [{ kind: "no margin" }];
  if (!isPowerFitted) return [{ kind: "power assumed" }];
  const lossesOnLine = quotes.map(({ lossOnLine }) => lossOnLine);
  if (Math.max(...lossesOnLine) < NARROW_SPAN * Math.min(...lossesOnLine)) return [{ kind: "narrow span" }];
  if (curve.power < AT_BOUND) return [{ kind: "power of 0" }];
  return curve.power > 1 - AT_BOUND ? [{ kind: "power of 1" }] : [];
}
