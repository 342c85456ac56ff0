// One line's part in a renewal's treaties: the expiring tower on it, what the expiring programme costs it, and its quotes.
import { attachmentOf, topOf } from "../../core/contracts/bounds";
import { perObject } from "../../core/memo";
import { sum } from "../../core/numerics/elementary";
import { evidenceOf } from "../../core/rating/prices/quotes";
import { kindOf, unitOf } from "../../core/treaties/basis";
import { rowsAbove, type Placement } from "../../core/treaties/structure";
import { sharesOfLoss, sharesOfPremium } from "../../core/year/pricing/line-shares";
import type { TreatyPrice } from "../../core/year/pricing/treaty-price";
import type { ReadRenewal } from "./arguments";
import { hasPrice, treatyPricesOf } from "./prices";

const isLayer = ({ treaty }: Placement): boolean => kindOf(treaty) === "excess of loss";

/** The expiring treaties that are placed on a line. */
export function expiringOn(renewal: ReadRenewal, line: number): TreatyPrice[] {
  const all = renewal.expiring ? treatyPricesOf(renewal, renewal.expiring) : [];
  return all.filter(({ row }) => row.share > 0 && row.lines.includes(line));
}

export interface Tower {
  /** The gross claims at which it starts and ends. */
  readonly retention: number;
  readonly top: number;
  /** Whether every slice between them is placed in full. */
  readonly isSolid: boolean;
  readonly isPerEvent: boolean;
  /** Whether other treaties apply before it. */
  readonly isNet: boolean;
}

/** The layers of the first tower of the expiring programme that the line's claims meet. */
export function towerLayersOn(renewal: ReadRenewal, line: number): TreatyPrice[] {
  const all = expiringOn(renewal, line).filter(({ row }) => isLayer(row));
  return all.filter(({ row }) => row.stages[line] === all[0].row.stages[line]);
}

export function towerOn(renewal: ReadRenewal, line: number): Tower | undefined {
  const rows = expiringOn(renewal, line).map(({ row }) => row);
  const layers = towerLayersOn(renewal, line).map(({ row }) => row);
  const spans = layers
    .map(({ parts, stated }) => parts?.find((part) => part.line === line)?.ofClaim ?? stated.cover)
    .map((cover) => ({ from: attachmentOf(cover), to: topOf(cover) }))
    .filter(({ from }) => from < Infinity)
    .sort((a, b) => a.from - b.from);
  if (spans.length === 0) return undefined;
  const hasGap = spans.some(({ from }, i) => i > 0 && spans.slice(0, i).every(({ to }) => to * (1 + 1e-9) < from));
  return {
    retention: spans[0].from,
    top: Math.max(...spans.map(({ to }) => to)),
    isSolid: !hasGap && layers.every(({ share }) => share === 1),
    isPerEvent: unitOf(layers[0].treaty) === "event",
    isNet: rowsAbove(rows, layers[0]).length > 0,
  };
}

/** The line's part of these treaties' premiums, with the mean reinstatement premiums and less the commissions. */
export function premiumOn(renewal: ReadRenewal, line: number, prices: readonly TreatyPrice[]): number | undefined {
  if (prices.length === 0 || !prices.every(hasPrice)) return undefined;
  const paid = (price: TreatyPrice): number =>
    price.expected("premium") + price.expected("reinstatementPremium") - price.expected("commission");
  return sum(prices.map((price) => paid(price) * sharesOfPremium(renewal.book, price.row)[line]));
}

export function recoveriesOn(renewal: ReadRenewal, line: number, prices: readonly TreatyPrice[]): number | undefined {
  const parts = prices.map((price) => price.expected("recoveries") * sharesOfLoss(renewal.book, price.row)[line]);
  return parts.length > 0 ? sum(parts) : undefined;
}

/** The line's part of 100% of a layer. The premium includes the mean reinstatement premiums. */
export interface QuoteOnLine {
  readonly name: string;
  readonly premium: number;
  readonly expectedLoss: number;
}

const evidenceIn = perObject(
  ({ book, programmes, assumptions }: ReadRenewal) => evidenceOf(book, programmes, 0, assumptions.seed).quotes,
);

/** The layers with a premium that the line's model can price, each once. */
export function quotesOn(renewal: ReadRenewal, line: number): QuoteOnLine[] {
  return evidenceIn(renewal).flatMap(({ treaty, row, premium, recoveries, slices, scale }) => {
    const share = isLayer(row) && row.lines.includes(line) ? sharesOfLoss(renewal.book, row)[line] : 0;
    if (share === 0) return [];
    const programme = renewal.programmes.find(({ treaties }) => treaties.includes(treaty))?.name;
    const multiple = premium / scale / slices.expectedLoss;
    const expectedLoss = share * recoveries;
    return { name: `${treaty.name} (${programme})`, premium: multiple * expectedLoss, expectedLoss };
  });
}
