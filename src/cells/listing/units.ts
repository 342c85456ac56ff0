// The unit that a header or a title states for the amounts, such as "EUR '000" or "in millions".
import { parseMoneyText } from "../../notation/money";
import { maybeEmpty } from "../range";
import { isFigure } from "./header";
import { mostly, type Column, type ListingSheet } from "./sheet";
import { currencyOf } from "./vocabulary";

export interface StatedUnit {
  readonly size: number;
  /** Where it is stated, as the subject of a sentence. */
  readonly source: string;
}

const CURRENCY = String.raw`(?:\p{Sc}|eur|usd|gbp|chf|dkk|nok|sek|aud|cad|nzd|jpy|zar|pln|czk|dm)`;

/** A word is a unit only if no number stands before it: "over 1 million" is a threshold. */
const unitPattern = (words: string, letters: string, digits: string): RegExp =>
  new RegExp(
    [
      String.raw`(?<!\d[ -]?|\p{L})(?:${words})(?!\p{L})`,
      String.raw`(?<![\p{L}\d]|\d )(?:${CURRENCY}[ _'’]?(?:${letters})|(?:${letters})[ _]?${CURRENCY})(?![\p{L}\d])`,
      String.raw`(?:[([]|\bin )(?:${letters})(?:[)\]]|$)`,
      String.raw`(?:(?:\bin|\bx|×) ?(?:${CURRENCY} ?)?|\()1[,.' ]?${digits}s?(?![,.']?\d)`,
      String.raw`(?<!\d[,.'’ ]?)${digits}(?:['’]?s)?(?![,.']?\d)`,
    ].join("|"),
    "iu",
  );

const UNITS = [
  { size: 1e9, pattern: unitPattern("billions?|bn|mrd|milliarden", "bn", "000[,.' ]?000[,.' ]?000") },
  {
    size: 1e6,
    pattern: unitPattern("millions?|millionen|millones|milioni|mio|mill|mln|mn", "m|mm|mn|mio", "000[,.' ]?000"),
  },
  { size: 1e3, pattern: unitPattern("thousands?|tsd|tausend|milliers|migliaia|teur|tchf|t€|tkr", "k", "000") },
];

function unitIn(text: string): number | undefined {
  return UNITS.find(({ pattern }) => pattern.test(text.slice(0, 300)))?.size;
}

/** A column's header, with any unit on the row under it. */
function headingOf({ range, first }: ListingSheet, column: Column): string {
  const under = range[first]?.some(isFigure) ? undefined : range[first]?.[column.index];
  return `${column.name} ${typeof under === "string" ? under : ""}`.trim();
}

/** The unit of a column of amounts, by its header or else by a title or a footnote. */
export function statedUnit(sheet: ListingSheet, column: Column): StatedUnit | undefined {
  // Amounts such as 1.2m carry their own unit.
  if (mostly(column, (cell) => typeof cell === "string" && parseMoneyText(cell)?.suffix !== undefined))
    return undefined;
  const headed = unitIn(headingOf(sheet, column));
  if (headed) return { size: headed, source: `The header ${column.name}` };
  for (const [rows, source] of [
    [sheet.titles, "The title"],
    [sheet.footnotes, "The note under the listing"],
  ] as const) {
    const size = rows.map((cells) => unitIn(cells.filter((cell) => !maybeEmpty(cell)).join(" "))).find(Boolean);
    if (size) return { size, source };
  }
  return undefined;
}

/** The factor that brings another column's figures to the unit of the amounts. Without a unit of its own it shares theirs. */
export function factorTo(sheet: ListingSheet, amounts: Column, column: Column): number {
  const unit = statedUnit(sheet, amounts)?.size ?? 1;
  const headed = unitIn(headingOf(sheet, column));
  const isInCurrency = unitIn(headingOf(sheet, amounts)) && column.words.split(" ").some(currencyOf);
  return headed ? headed / unit : isInCurrency ? 1 / unit : 1;
}

export function unitInWords(size: number): string {
  return { 1e3: "thousands", 1e6: "millions", 1e9: "billions" }[size] ?? `units of ${size.toLocaleString("en")}`;
}

/** An amount times a unit, without the error that makes 520.94 × 1000 a hair over 520,940. */
export const scaled = (amount: number, factor: number): number =>
  factor === 1 ? amount : Number((amount * factor).toPrecision(15));
