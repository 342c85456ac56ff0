// A block of assumptions as an argument: two columns, with a name and its value on each row.
import { badInputAt, caught, Refusal, type Place } from "../core/refusal";
import type { Parameter, ValueOf } from "./parameter";
import { isEmpty, maybeEmpty, show, widthOf, type Range } from "./range";
import { asKey } from "./value-parameters";

/** One value of a block, and the cell that holds it. */
export interface Setting<T> {
  readonly value: T;
  readonly place: Place;
}

/** The values given for each name, from the top. */
export type Settings<P> = { readonly [N in keyof P]: Setting<ValueOf<P[N]>>[] };

interface Rules<P> {
  /** The names that may stand on several rows. */
  readonly repeatable?: readonly (keyof P)[];
  /** The names for which 0 is a value. Beside any other, a 0 is an empty cell as some builds of Excel send it. */
  readonly takesZero?: readonly (keyof P)[];
  /** The column of the values, from 0, if it is not the second. */
  readonly valueColumn?: number;
}

const HEADER = /^(name|setting|assumption|item|parameter|rule)s?$/;

/** Reads each value as `parameters` would read an argument. An unknown name is refused, and an empty value is left out. */
export function readSettings<P extends Record<string, Parameter>>(
  range: Range,
  argument: string,
  parameters: P,
  { repeatable = [], takesZero = [], valueColumn = 1 }: Rules<P> = {},
): Settings<P> {
  const names = Object.keys(parameters);
  const settings = Object.fromEntries(names.map((name): [string, Setting<unknown>[]] => [name, []]));
  const rows = [...range.keys()].filter((row) => !range[row].every(maybeEmpty));
  const hasMore = (row: number): boolean =>
    range[row].some((cell, i) => i > 0 && i !== valueColumn && !maybeEmpty(cell));
  if (rows.length > 0 && (widthOf(range) < 2 || rows.some(hasMore)))
    throw badInputAt(argument, "is not two columns. Give a name and its value on each row.");

  const nameIn = (cell: unknown): string => {
    if (typeof cell !== "string") return "";
    const text = cell.replace(/:\s*$/, "");
    // A capital starts a word in maxClaim, but not in VaR.
    const spellings = [text, text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"), text.replace(/(\p{Ll})(\p{Lu})/u, "$1 $2")];
    return spellings.map(asKey).find((key) => names.includes(key)) ?? asKey(text);
  };
  const zeroIsEmpty = range.some(
    ({ 0: name, [valueColumn]: value }) => value === 0 && !takesZero.includes(nameIn(name)),
  );
  for (const row of rows) {
    const { 0: label, [valueColumn]: cell } = range[row];
    const name = nameIn(label);
    const at = (column: number, about: string): Place => ({
      argument,
      row: row + 1,
      column,
      name: `${argument} (row ${row + 1}${about})`,
    });
    if (!names.includes(name)) {
      const isHeading = HEADER.test(name) || (row === rows[0] && maybeEmpty(cell) && typeof label === "string");
      if (isHeading) continue;
      throw badInputAt(at(1, ""), `is ${show(label)}, which is not a setting. Use one of: ${names.join(", ")}.`);
    }
    if (isEmpty(cell) || (cell === 0 && zeroIsEmpty)) continue;
    const place = at(valueColumn + 1, `, ${name}`);
    if (settings[name].length > 0 && !repeatable.includes(name))
      throw badInputAt(place, `is ${show(cell)}, but an earlier row sets ${name} too. Remove one of them.`);
    const value = caught(() => parameters[name].cases([[cell]], place.name).at(0, 0));
    if (value instanceof Refusal) throw new Refusal(value.code, value.message, place);
    settings[name].push({ value, place });
  }
  return settings as Settings<P>;
}

/** One value of each name that is given. */
export type Chosen<P> = { readonly [N in keyof P]?: Setting<ValueOf<P[N]>> };

/** Each name's value at this position from the top, or else its first. */
export function chosen<P>(settings: Settings<P>, position = 0): Chosen<P> {
  const given = Object.entries<Setting<unknown>[]>(settings).filter(([, values]) => values.length > 0);
  return Object.fromEntries(given.map(([name, values]) => [name, values[position] ?? values[0]])) as Chosen<P>;
}

/** The names, as they were typed, whose 0 was taken for an empty cell. */
export function zerosLeftOut<P>(range: Range, settings: Settings<P>, valueColumn = 1): string[] {
  const read = Object.values<Setting<unknown>[]>(settings).flatMap((values) => values.map(({ place }) => place.row));
  return range.flatMap(({ 0: name, [valueColumn]: value }, row) =>
    value === 0 && !read.includes(row + 1) && typeof name === "string" && !isEmpty(name) ? [name.trim()] : [],
  );
}

/** The name of the setting for a solver's option, such as `max_claim` for `maxClaim`. */
export const settingFor = (option: string): string => option.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** The cell that gave a setting, if these settings have it. */
export function placeOfSetting(settings: unknown, name: string): Place | undefined {
  return (settings as Record<string, Partial<Setting<unknown>> | undefined> | undefined)?.[name]?.place;
}
