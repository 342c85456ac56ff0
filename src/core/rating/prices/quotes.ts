// Quotes as evidence of a market's prices: which of them tell anything, and what each would cost on any curve.
import { attachmentOf, limitOf } from "../../contracts/bounds";
import type { Slices } from "../../contracts/curve-price";
import { caught, Refusal } from "../../refusal";
import { isQuotaShare, unitOf } from "../../treaties/basis";
import { inuring, type Placement, type Structure } from "../../treaties/structure";
import type { Treaty } from "../../treaties/treaty";
import type { Book } from "../../year/book";
import { Pricing } from "../../year/pricing/pricing";
import type { TreatyPrice } from "../../year/pricing/treaty-price";
import type { Programme } from "../../year/renewal";

/** A treaty that says nothing of the price curve. */
export interface LeftOutQuote {
  /** The treaty, as given. */
  readonly treaty: Treaty;
  /** Why. One that is `repeated` stands in an earlier programme too, and counts once. */
  readonly reason:
    "quota share" | "swing" | "no quote" | "unlimited stop loss" | "below threshold" | "out of reach" | "repeated";
}

/** A fixed premium for a cover, with every amount for 100% of it. */
export interface Evidence {
  readonly treaty: Treaty;
  readonly row: Placement;
  readonly premium: number;
  /** The expected recoveries, after the annual terms. */
  readonly recoveries: number;
  readonly slices: Slices;
  /** The premium under its annual terms, for each unit of the price with unlimited free reinstatements. */
  readonly scale: number;
}

interface Placed {
  readonly treaty: Treaty;
  readonly structure: Structure;
  readonly row: Placement;
}

/**
 * Each treaty beneath the rows above it. Rival quotes overlap, and could not be bought together, so one that does not fit
 * under the earlier rows stands beside them, beneath the last quota share. So does one that was not taken up.
 */
function placedIn(book: Book, treaties: readonly Treaty[]): Placed[] {
  const bought: Treaty[] = [];
  const places = treaties.map((treaty) => {
    const isTaken = treaty.share !== 0;
    const whole = { ...treaty, share: isTaken ? treaty.share : 1 };
    const beneath = caught(() => inuring(book, [...bought, whole]));
    if (!(beneath instanceof Refusal)) return isTaken ? bought.push(treaty) - 1 : beneath;
    return inuring(book, [...bought.slice(0, bought.findLastIndex(isQuotaShare) + 1), whole]);
  });
  const together = inuring(book, bought);
  return places.map((place, i) => {
    const treaty = treaties[i];
    if (typeof place === "number") return { treaty, structure: together, row: together.rows[place] };
    return { treaty, structure: place, row: place.rows[place.rows.length - 1] };
  });
}

/** A treaty on its lines. Without `parts` it is taken to see their gross claims. */
export type Covering = Pick<Placement, "treaty" | "lines" | "parts">;

/** The smallest gross claim on which a per-claim cover pays, on one line or on any. */
export function grossAttachment({ treaty, parts }: Covering, line?: number): number {
  const seen = parts?.filter((part) => line === undefined || part.line === line);
  return seen ? Math.min(...seen.map(({ ofClaim }) => attachmentOf(ofClaim))) : attachmentOf(treaty.cover);
}

/** An attachment beneath a quota share comes from a division, and may fall short of a threshold by this share of it. */
const ROUNDING = 1e-9;

/** The first line on which a per-claim or per-event cover pays on claims below the line's threshold, or below `least`. */
export function lineBelowThreshold({ lines }: Pick<Book, "lines">, row: Covering, least = 0): number | undefined {
  if (isQuotaShare(row.treaty) || unitOf(row.treaty) === "year") return undefined;
  return row.lines.find(
    (line) => grossAttachment(row, line) < (1 - ROUNDING) * Math.max(least, lines[line].threshold ?? 0),
  );
}

function reasonAgainst(
  book: Book,
  row: Placement,
  price: TreatyPrice,
  threshold: number,
): LeftOutQuote["reason"] | undefined {
  const { treaty, quote } = row;
  if (isQuotaShare(treaty)) return "quota share";
  if (quote === undefined) return "no quote";
  if (typeof quote === "object") return "swing";
  if (unitOf(treaty) === "year" && limitOf(row.stated.cover) === Infinity) return "unlimited stop loss";
  if (lineBelowThreshold(book, row, threshold) !== undefined) return "below threshold";
  return price.expected("recoveries") > 0 && price.market.slices().expectedLoss > 0 ? undefined : "out of reach";
}

function evidenceIn(treaty: Treaty, price: TreatyPrice): Evidence {
  const { row } = price;
  const premium = Number(row.quote);
  const recoveries = price.expected("recoveries") / row.share;
  const reinstating = 1 + price.expected("reinstatementPremium") / price.expected("premium");
  const slices = price.market.slices();
  return { treaty, row, premium, recoveries, slices, scale: recoveries / slices.expectedLoss / reinstating };
}

/** @param threshold The amount below which the book's models leave claims out. */
export function evidenceOf(
  book: Book,
  programmes: readonly Programme[],
  threshold: number,
  seed: number,
): { quotes: Evidence[]; leftOut: LeftOutQuote[] } {
  const quotes: Evidence[] = [];
  const leftOut: LeftOutQuote[] = [];
  const placed = programmes.map(({ treaties }) => placedIn(book, treaties));
  const pricing = new Pricing(book, [...new Set(placed.flat().map(({ structure }) => structure))], "net", 0, seed);
  const firstProgrammes = new Map<string, number>();
  placed.forEach((rows, programme) => {
    for (const { treaty, structure, row } of rows) {
      const seen = row.parts ?? structure.rows.slice(0, structure.rows.indexOf(row));
      const key = JSON.stringify([{ ...row.stated, name: "", share: 1 }, row.lines, seen]);
      if (!firstProgrammes.has(key)) firstProgrammes.set(key, programme);
      const price = pricing.of(row);
      const reason = firstProgrammes.get(key) === programme ? reasonAgainst(book, row, price, threshold) : "repeated";
      if (reason) leftOut.push({ treaty, reason });
      else quotes.push(evidenceIn(treaty, price));
    }
  });
  return { quotes, leftOut };
}
