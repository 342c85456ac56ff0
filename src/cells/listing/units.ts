// The unit that a header or a title states for the amounts, such as "EUR '000" or "in millions".
import { parseMoneyText } from "../../notation/money";
import { readHeader, readTitle } from "../header-text";
import { maybeEmpty } from "../range";
import { isFigure } from "./header";
import { mostly, type Column, type ListingSheet } from "./sheet";

export interface StatedUnit {
  readonly size: number;
  /** Where it is stated, as the subject of a sentence. */
  readonly source: string;
}

/** A largest possible claim this many times the largest listed is likelier to be in another unit. */
export const FARTHEST_CAP = 500;

/** A column's header, with any unit on the row under it. */
function headingOf({ range, first }: ListingSheet, column: Column): string {
  const under = range[first]?.some(isFigure) ? undefined : range[first]?.[column.index];
  // "M12" is an age in months, and no unit.
  return `${column.name.replace(/\bM\d+\b/i, "")} ${typeof under === "string" ? under : ""}`.trim();
}

const isOfPremium = (line: string): boolean =>
  /\b(premiums?|sums? insured|exposures?)\b/i.test(line) && !/\b(claims?|loss(es)?|amounts|figures|all)\b/i.test(line);

/** A line that holds nothing but a unit, such as "CHF 1'000", is read as a header would be. */
function scaleOfLine(line: string): number | undefined {
  const { words, aside, unit } = readHeader(line);
  return words.length + aside.length === 0 && unit.currency ? unit.scale : readTitle(line).unit.scale;
}

/** The unit of a column of amounts, by its header or else by a title or a footnote. */
export function statedUnit(sheet: ListingSheet, column: Column): StatedUnit | undefined {
  // Amounts such as 1.2m carry their own unit.
  if (mostly(column, (cell) => typeof cell === "string" && parseMoneyText(cell)?.suffix !== undefined))
    return undefined;
  const headed = readHeader(headingOf(sheet, column)).unit.scale;
  if (headed) return { size: headed, source: `The header ${column.name}` };
  for (const [rows, source] of [
    [sheet.titles, "The title"],
    [sheet.footnotes, "The note under the listing"],
  ] as const) {
    const size = rows
      .map((cells) => cells.filter((cell) => !maybeEmpty(cell)).join(" "))
      .filter((line) => !isOfPremium(line))
      .map(scaleOfLine)
      .find(Boolean);
    if (size) return { size, source };
  }
  return undefined;
}

/** The factor that brings another column's figures to the unit of the amounts. Without a unit of its own it shares theirs. */
export function factorTo(sheet: ListingSheet, amounts: Column, column: Column): number {
  const unit = statedUnit(sheet, amounts)?.size ?? 1;
  const { scale, currency } = readHeader(headingOf(sheet, column)).unit;
  const isInCurrency = currency !== undefined && readHeader(headingOf(sheet, amounts)).unit.scale !== undefined;
  return scale ? scale / unit : isInCurrency ? 1 / unit : 1;
}

/** An amount times a unit, without the error that makes 520.94 × 1000 a hair over 520,940. */
export const scaled = (amount: number, factor: number): number =>
  factor === 1 ? amount : Number((amount * factor).toPrecision(15));
