// The one currency that a listing's amounts are in.
import { badInputAt } from "../../core/refusal";
import { parseMoneyText } from "../../notation/money";
import { maybeEmpty, show } from "../range";
import type { Column, ListingSheet } from "./sheet";
import type { Roles } from "./structure";
import { currencyOf, WORDS, wordsOf } from "./vocabulary";

/**
 * The currency of the amounts, if the listing names one, and a refusal if it names several. Where the header of the
 * amounts names a currency beside amounts in the original ones, the column of currencies is about those others.
 */
export function soleCurrency(
  { range, place }: ListingSheet,
  roles: Roles,
  amountColumns: readonly Column[],
  rows: readonly number[],
): string | undefined {
  const currencyIn = ({ words }: Column): string | undefined => words.split(" ").map(currencyOf).find(Boolean);
  const [amount] = amountColumns;
  const [headed, column] = [currencyIn(amount), roles.currency];
  if (!column) {
    const text = amount.sample.find((cell) => typeof cell === "string" && parseMoneyText(cell)?.currency);
    return headed ?? (typeof text === "string" ? currencyOf(parseMoneyText(text)?.currency ?? "") : undefined);
  }
  const isConverted =
    WORDS.original.test(column.words) || roles.amounts.some((other) => currencyIn(other) === undefined);
  if (headed && isConverted) return headed;
  const spellings = new Map<unknown, string>();
  let sole: string | undefined;
  for (const row of rows) {
    const cell = range[row][column.index];
    if (maybeEmpty(cell)) continue;
    if (!spellings.has(cell)) spellings.set(cell, spellingOf(String(cell)));
    sole ??= spellings.get(cell);
    if (spellings.get(cell) !== sole)
      throw badInputAt(
        place(row, column),
        `is ${show(cell)}, but an earlier claim is in ${sole}. Convert the amounts to one currency, or keep one with where in basis.`,
      );
  }
  return sole ?? headed;
}

/** One spelling for each currency, also for one that is not known by its code. */
function spellingOf(text: string): string {
  const words = wordsOf(text.toLowerCase());
  return currencyOf(text) ?? currencyOf(words) ?? words.toUpperCase().slice(0, 20);
}
