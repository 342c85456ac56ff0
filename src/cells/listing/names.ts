// Finds the column that a user names by its header or its number, and names columns in sentences.
import { badInput, badInputAt, type Place, type Refusal } from "../../core/refusal";
import { quoted } from "../../notation/nearest";
import type { Column, ListingSheet } from "./sheet";
import { wordsOf } from "./vocabulary";

/** A name that is a setting of `basis`, with its cell, or else FIT_LISTING's argument `amount`. */
export interface Named {
  readonly value: string;
  readonly place?: Place;
}

export const nameKey = (text: string): string => wordsOf(text).replaceAll(" ", "");

export function refuseName({ value, place }: Named, sentences: string): Refusal {
  return place ? badInputAt(place, `is ${quoted(value)}: ${sentences}`) : badInput(sentences, "amount");
}

/** @param text The header or the number, if it is only a part of what was typed. */
export function findColumn({ columns }: ListingSheet, named: Named, text = named.value): Column | undefined {
  const exact = columns.filter(({ name }) => name === text.trim());
  const matches = exact.length > 0 ? exact : columns.filter(({ name }) => nameKey(name) === nameKey(text));
  if (matches.length < 2)
    return matches[0] ?? columns.find(({ index }) => [`${index + 1}`, `column${index + 1}`].includes(nameKey(text)));
  const numbers = matches.map(({ index }) => index + 1).join(" or ");
  throw refuseName(named, `Several columns have this header. Give the number of one: ${numbers}.`);
}

export function requireColumn(sheet: ListingSheet, named: Named, text = named.value): Column {
  const column = findColumn(sheet, named, text);
  if (column) return column;
  throw refuseName(named, `The listing has no such column. Name one of: ${listOf(sheet.columns)}.`);
}

const MOST_LISTED = 20;

export function listOf(items: readonly { readonly name: string }[], most = MOST_LISTED): string {
  const names = items.slice(0, most).map(({ name }) => name.slice(0, 60));
  return names.join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

export function notUsed(columns: readonly Column[]): string | false {
  const subject = columns.length === 1 ? "This column is" : "These columns are";
  return columns.length > 0 && `${subject} not used: ${listOf(columns)}.`;
}

export function sentences(...candidates: (string | false | undefined)[]): string[] {
  return candidates.filter((sentence) => typeof sentence === "string");
}
