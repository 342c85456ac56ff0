// The units of a headed table: "EUR '000" over amounts, "%" over rates, and the one currency.
//
// Money may be in any unit that is the same throughout a calculation, which is here called the working unit. Where a
// table goes with loss models or claims, they set it, and the table's amounts are brought to it. Where the table stands
// alone, its own unit is the working unit.
import { sum } from "../core/numerics/elementary";
import { badInputAt, type Place } from "../core/refusal";
import { parseMoneyText } from "../notation/money";
import { nameOfScale, oneCurrency, readHeader, readTitle, type Unit } from "./header-text";
import { show } from "./range";
import type { Columns, Common, SheetColumn } from "./table-columns";

/** A scale, and the header or title that gives it. */
export interface StatedUnit {
  readonly scale: number;
  readonly source: unknown;
  /** The header of the column that it is for. */
  readonly place: Place;
}

export interface TableUnits<C extends string> {
  /** For each column of amounts whose header, or a title, gives one. A currency alone gives the scale 1. */
  readonly stated: ReadonlyMap<C, StatedUnit>;
  /** The columns of amounts that have none. */
  readonly unstated: readonly C[];
  readonly currency?: string;
  /** What the plain numbers in each other column are multiplied by, as 0.01 for percentage points. */
  readonly factors: ReadonlyMap<C, number>;
}

/** Whether a cell is an amount such as 1.2m, to which no header's unit applies. */
export function hasOwnUnit(cell: unknown): boolean {
  return typeof cell === "string" && parseMoneyText(cell)?.suffix !== undefined;
}

/** A text with k, m or bn, or with millions written out, is in whole units whatever a header says. */
export function hasAmountInFull(text: unknown): boolean {
  return /\d ?(k|m|bn)\b|(?<![\d.])\d{7}|\d[,.' ]\d{3}[,.' ]\d{3}|\de\+?0?[6-9]/i.test(String(text));
}

/** A cell's number as it is typed, near enough to judge its size. It is undefined if the cell has its own unit. */
export function plainNumber(cell: unknown): number | undefined {
  if (typeof cell === "number") return cell;
  const text = typeof cell === "string" && !cell.includes("%") ? parseMoneyText(cell) : undefined;
  return text && !text.suffix ? (text.readings["."] ?? text.readings[","]) : undefined;
}

/** @param titles The cells above the headers and in footnotes. */
export function unitsOf<C extends string>(
  used: ReadonlyMap<C | Common, SheetColumn<C>>,
  titles: readonly unknown[],
  { money = [], ratios }: Columns<C>,
  placeOf: (column: SheetColumn<C>) => Place,
): TableUnits<C> {
  const stated = new Map<C, StatedUnit>();
  const factors = new Map<C, number>();
  const currencies = new Map<string, unknown>();
  const noteCurrency = (currency: string, cell: unknown): void => {
    const same = [...currencies.keys()].find((known) => oneCurrency(known, currency) !== undefined);
    if (same !== undefined) currencies.delete(same);
    currencies.set(oneCurrency(same ?? currency, currency) ?? currency, cell);
  };
  for (const [key, each] of used) {
    const column = key as C;
    const refuse = (reason: string): never => {
      throw badInputAt(placeOf(each), `is ${show(each.header)}, ${reason}`);
    };
    const most = ratios?.[column];
    if (key === "currency") {
      for (const cell of each.filled()) noteCurrency(readHeader(cell).unit.currency ?? String(cell).trim(), cell);
    } else if (money.includes(column)) {
      if (each.unit.per) refuse(`but ${column} is an amount of money, not a rate. Give the amounts.`);
      const unit = statedUnit(each, column, titles, money);
      if (unit) stated.set(column, { ...unit, place: placeOf(each) });
      if (each.unit.currency) noteCurrency(each.unit.currency, each.header);
    } else if (most !== undefined) factors.set(column, factorOf(each, most));
    if (currencies.size > 1) {
      const [first, second] = [...currencies.values()].map(show);
      refuse(`and the table has two currencies: ${first} and ${second}. Convert the amounts to one.`);
    }
  }
  const unstated = money.filter((column) => used.has(column) && !stated.has(column));
  return { stated, unstated, factors, currency: [...currencies.keys()][0] };
}

/** A title speaks for every amount, unless it names one column, as "Premiums in €m" does. */
function statedUnit<C extends string>(
  { unit, header }: SheetColumn<C>,
  column: C,
  titles: readonly unknown[],
  money: readonly C[],
): Omit<StatedUnit, "place"> | undefined {
  if (unit.scale) return { scale: unit.scale, source: header };
  for (const source of titles) {
    const title = readTitle(source);
    const named = money.find((each) => title.words.join("_").replace(/s?(_are)?$/, "") === each);
    if (title.unit.scale && (named ?? column) === column) return { scale: title.unit.scale, source };
  }
  return unit.currency ? { scale: 1, source: header } : undefined;
}

/** A cell that shows 12% holds 0.12, so a column under "%" is in points only if some number is too large for a fraction. */
function factorOf<C extends string>({ unit, filled }: SheetColumn<C>, mostAsFraction: number): number {
  const { per, scale = 1 }: Unit = unit;
  if (!per) return unit.currency ? 1 : scale;
  const isInPoints = per !== 100 || filled().some((cell) => (plainNumber(cell) ?? 0) > mostAsFraction);
  return isInPoints ? 1 / per : 1;
}

/** Whether any amounts are stated in thousands, millions or the like. */
export function isScaled<C extends string>({ stated }: TableUnits<C>): boolean {
  return [...stated.values()].some(({ scale }) => scale > 1);
}

/**
 * The working unit of a table that stands alone, which is that of its leading column. It is the currency if amounts are
 * also written like 5m. Where only other columns state a unit, the leading one shares it unless the clues say not.
 */
export function ownUnit<C extends string>(
  { units, column }: { units: TableUnits<C>; column(column: C): SheetColumn<C> | undefined },
  leading: readonly C[],
  clues: () => readonly Clue<C>[],
): number {
  if (!isScaled(units)) return 1;
  const first = leading.find((each) => column(each));
  const all = [...units.stated.keys(), ...units.unstated];
  if (all.some((each) => column(each)?.filled().some(hasOwnUnit))) return 1;
  const stated = first && units.stated.get(first);
  if (stated) return stated.scale;
  return unitThatFits(units, clues()) ?? [...units.stated.values()].find(({ scale }) => scale > 1)?.scale ?? 1;
}

/** An amount as it is typed in a column, and roughly what it should come to in the working unit. */
export type Clue<C> = readonly [column: C, typed: number | undefined, expected: number | undefined];

/**
 * The working unit of a table that goes with models or claims: the currency, or one of the table's own units, whichever
 * brings its amounts nearest to what is expected of them. Units are a thousandfold apart, so a rough guide is enough.
 * It is undefined if no clue bears on a stated unit.
 */
function unitThatFits<C extends string>(units: TableUnits<C>, clues: readonly Clue<C>[]): number | undefined {
  return fitsOf(units, clues)[0]?.unit;
}

/** Each possible unit, best first, with the mean logarithm of the factors by which the amounts miss what is expected. */
function fitsOf<C extends string>(
  { stated }: TableUnits<C>,
  clues: readonly Clue<C>[],
): { unit: number; misfit: number }[] {
  const logs = clues
    .map(([column, typed = NaN, expected = NaN]) => Math.log(((stated.get(column)?.scale ?? NaN) * typed) / expected))
    .filter(Number.isFinite);
  if (logs.length === 0) return [];
  const units = new Set([1, ...[...stated.values()].map(({ scale }) => scale)]);
  return [...units]
    .map((unit) => ({ unit, misfit: sum(logs.map((log) => Math.abs(log - Math.log(unit)))) / logs.length }))
    .sort((first, second) => first.misfit - second.misfit);
}

/** A large claim, or a middling risk, of this size is more likely in the currency than in thousands. */
export const SIZE_IN_FULL = 1e5;
/** A large claim below this is more likely not. */
const SIZE_IN_THOUSANDS = 3e4;

/**
 * The unit that fits the losses. A table is refused if another unit fits nearly as well, unless the size of the claims
 * themselves speaks for the first.
 * @param claim A large claim, in the unit of the losses.
 * @param lead By what factor the best unit must come nearer than the next.
 */
export function unitOfLosses<C extends string>(
  units: TableUnits<C>,
  clues: readonly Clue<C>[],
  claim = NaN,
  lead = 3,
): number | undefined {
  const [best, next] = fitsOf(units, clues);
  if (!next || next.misfit - best.misfit >= Math.log(lead)) return best?.unit;
  if (best.unit === 1 ? claim >= SIZE_IN_FULL : claim > 0 && claim < SIZE_IN_THOUSANDS) return best.unit;
  const scale = Math.max(best.unit, next.unit);
  const [{ source, place }] = [...units.stated.values()].filter((each) => each.scale === scale);
  throw badInputAt(
    place,
    `is in ${nameOfScale(scale)} by ${show(source)}, but the size of its amounts does not show whether the losses are too. ` +
      "Give the amounts in the unit of the losses, and take the unit out of the header or title.",
  );
}

/**
 * What became of the stated units, in words.
 * @param alike What else must be in the working unit, such as "the claims".
 */
export function unitNotes<C extends string>(units: TableUnits<C>, working: number, alike: string): string[] {
  if (!isScaled(units)) return [];
  const sources = (test: (scale: number) => boolean): string =>
    [...new Set([...units.stated.values()].filter(({ scale }) => test(scale)).map(({ source }) => show(source)))].join(
      ", ",
    );
  const kept = sources((scale) => scale === working);
  const converted = sources((scale) => scale !== working);
  const name = nameOfScale(working);
  const others = [...units.unstated, alike].filter(Boolean).join(", ");
  const rest = others ? ` These are taken to be in the same unit: ${others}.` : "";
  return [
    ...(working > 1
      ? [`The amounts${kept ? ` under ${kept}` : ""} were left in ${name}, and so are the results.${rest}`]
      : []),
    ...(converted ? [`The amounts under ${converted} were converted to ${name}.`] : []),
  ];
}

/** Refuses the first of these arguments whose headers state another currency than an earlier one's. */
export function requireOneCurrency(tables: Readonly<Record<string, { readonly currency?: string } | undefined>>): void {
  const stated = Object.entries(tables).flatMap(([name, table]) =>
    table?.currency ? [{ name, currency: table.currency.toUpperCase() }] : [],
  );
  for (const [i, { name, currency }] of stated.entries()) {
    const earlier = stated.slice(0, i).find((each) => oneCurrency(each.currency, currency) === undefined);
    if (!earlier) continue;
    const first = earlier.name === "book" ? "the book" : earlier.name;
    throw badInputAt(name, `is in ${currency}, but ${first} is in ${earlier.currency}. Convert them to one currency.`);
  }
}
