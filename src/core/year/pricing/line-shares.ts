// How a treaty that covers several lines is shared out among them.
import { proportionalShare } from "../../contracts/bounds";
import { sum } from "../../numerics/elementary";
import { isQuotaShare } from "../../treaties/basis";
import { coverOfClaim, type LinePart, type Placement } from "../../treaties/structure";
import { premiumOf } from "../../treaties/subject";
import type { Book } from "../book";
import { exactTotal } from "../exact/exact-total";
import { grossMean } from "../sources/source";

/** Where the rows above or the events of a table leave no simple part, it is what the cover takes of each gross claim. */
function partOf(row: Placement, line: number): LinePart {
  const own = row.parts?.find((part) => part.line === line);
  if (own) return own;
  const ofClaim = coverOfClaim(row, line);
  return { line, ofClaim, ofAttritional: proportionalShare(ofClaim) };
}

/** The weights as shares, if they can be. An infinite weight outweighs all that are not. */
function asShares(weights: readonly number[]): number[] | undefined {
  const finite = weights.includes(Infinity) ? weights.map((weight) => Number(weight === Infinity)) : weights;
  const total = sum(finite);
  return total > 0 ? finite.map((weight) => weight / total) : undefined;
}

/** For each line of the book, its share of the expected loss to a treaty's cover, before the annual terms. */
export function sharesOfLoss(book: Book, row: Placement): number[] {
  const weights = (weigh: (line: number) => number): number[] | undefined =>
    asShares(book.lines.map((_, line) => (row.lines.includes(line) ? weigh(line) : 0)));
  const even = weights(() => 1) as number[];
  if (row.lines.length === 1) return even;
  return (
    weights((line) => exactTotal(book, [partOf(row, line)]).mean()) ??
    weights((line) => grossMean(book.lines[line])) ??
    even
  );
}

/** For each line, its share of a treaty's premium. That of a quota share follows the lines' own premiums, if they have them. */
export function sharesOfPremium(book: Book, row: Placement): number[] {
  const total = isQuotaShare(row.treaty) ? premiumOf(row.lines.map((line) => book.lines[line])) : undefined;
  if (total === undefined) return sharesOfLoss(book, row);
  return book.lines.map(({ premium = 0 }, line) => (row.lines.includes(line) ? premium / total : 0));
}
