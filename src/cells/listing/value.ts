// Values a claim from its rows: each of its parts at its latest valuation, added up.
import type { Valuation } from "../../core/fitting/next-year/loss-run";
import { lazy } from "../../core/memo";
import { show } from "../range";
import type { Basis } from "./basis";
import type { Entries, Entry, Strand } from "./entries";
import { groupBy } from "./groups";
import { sumOfValuations } from "./histories";
import type { Layout } from "./layout";
import { Question } from "./question";
import { keyOf } from "./sheet";
import type { Structure } from "./structure";
import { datesOf } from "./times";

export interface Value {
  readonly amount: number;
  /** All the claim's rows. */
  readonly rows: readonly number[];
  /** The rows that hold the claim's latest amounts. */
  readonly counted: readonly number[];
  /** The time of its latest valuation, if it has one. */
  readonly at?: number;
  /** Whether an earlier valuation was above 0. */
  readonly wasPositive: boolean;
}

/** A claim's amount at one time, and a row that gives it. */
export interface RowValuation extends Valuation {
  readonly row: number;
}

export interface Valuer {
  /** The time of the listing's latest valuation that is not after `as_at`. */
  readonly latest?: number;
  /** Whether nil amounts at the end of a claim's ages are taken for the future. */
  readonly zerosAreFuture: boolean;
  /** It is undefined if the claim had no valuation by `as_at`, or if `keeps` leaves none of its parts. */
  valueOf(rows: readonly number[]): Value | undefined;
  /** The claim's amount at each of its valuations up to `as_at`. It is empty if they have no times. */
  valuationsOf(rows: readonly number[]): RowValuation[];
}

export interface Valuing {
  readonly structure: Structure;
  readonly entries: Entries;
  readonly layout: Layout;
  readonly basis: Basis;
  /** Whether a part is kept, by the row of its latest valuation. */
  keeps(row: number): boolean;
}

/** Two times closer than this, in years, are the same. */
export const SAME_TIME = 1e-6;

/** If fewer of the claims than this have an amount on the last diagonal, the ages do not end on one date. */
const FULL_DIAGONAL = 0.8;

export function valuerOf({ structure, entries, layout, basis, keeps }: Valuing, groups: readonly number[][]): Valuer {
  const { sheet, roles } = structure;
  const asAt = (basis.as_at?.value.time ?? Infinity) + SAME_TIME;
  const { horizon, latest, zerosAreFuture } = horizonOf(entries, entries.areValued ? groups : [], asAt);
  const until = Math.min(asAt, horizon + SAME_TIME);
  const cellKey = (index?: number) => (row: number) => (index === undefined ? "" : keyOf(sheet.range[row][index]));
  const sequenceOn = roles.sequence && lazySequence(structure, groups);

  /** Numbers the rows that have the same measure, from 0. */
  const turnsOf = (rows: readonly number[]): Map<number, number> =>
    new Map(
      groupBy(rows, cellKey(roles.measure?.index)).flatMap((same) => same.map((row, turn) => [row, turn] as const)),
    );

  const partsOf = (rows: readonly number[]): (readonly number[])[] => {
    if (layout.rows === "parts" && (basis.rows || !roles.valuation)) {
      const turns = turnsOf(rows);
      return roles.valuation ? rows.map((row) => [row]) : groupBy(rows, (row) => turns.get(row));
    }
    if (!roles.part || (basis.rows && !roles.valuation)) return [rows];
    // A claimant whose name is mended from one valuation to the next is still one part.
    const marks = rows.map((row) => `${cellKey(roles.valuation?.index)(row)}\n${cellKey(roles.measure?.index)(row)}`);
    return new Set(marks).size < rows.length ? groupBy(rows, cellKey(roles.part.index)) : [rows];
  };

  const historyOf = (rows: readonly number[]): Entry[] => {
    if (rows.length > 1) rows.forEach(entries.requireValuation);
    const all = rows.length === 1 ? entries.on(rows[0]) : rows.flatMap(entries.on);
    const end = zerosAreFuture
      ? Math.max(...all.map(({ at = 0, value }) => (value === 0 ? 0 : at))) || Infinity
      : Infinity;
    const known = all.filter(({ at }) => at === undefined || (at <= until && at <= end));
    if (rows.length === 1 || roles.valuation || layout.rows !== "valuations") return known;
    // With no valuation dates, the latest row is the last in time, or else the last listed.
    const inOrder = sequenceOn ? rows.toSorted((a, b) => sequenceOn(a) - sequenceOn(b)) : rows;
    const turns = turnsOf(inOrder.filter((row) => !sequenceOn || sequenceOn(row) <= asAt));
    const last = Math.max(...turns.values());
    return known.filter(({ row }) => turns.get(row) === last);
  };

  const tie = (first: Entry, second: Entry): Entry => {
    const isCopy = sheet.columns.every(({ index }) => sheet.range[first.row][index] === sheet.range[second.row][index]);
    if (isCopy || basis.rows) return second;
    const column = roles.claim ?? sheet.columns[0];
    const number = show(sheet.range[second.row][column.index]);
    throw new Question(
      "rows",
      `Does the last listed row count? Rows ${first.row + 1} and ${second.row + 1} both give ${column.name} ${number} at one valuation. If they are parts of the claim, add a column Claimant that tells them apart.`,
      `is ${number}, which row ${first.row + 1} has at the same valuation. ` +
        "Remove one of the rows, or add a column Claimant if they are parts. To take the last listed, set rows to valuations in basis.",
      sheet.place(second.row, column),
    );
  };

  const valueOfPart = (rows: readonly number[], history: readonly Entry[]): Value => {
    let at: number | undefined;
    for (const entry of history) if (entry.at !== undefined) at = Math.max(at ?? -Infinity, entry.at);
    if (history.length === 1 && rows.length === 1)
      return { rows, amount: history[0].value, counted: rows, at, wasPositive: false };
    const shown = new Map<Strand, Entry>();
    let amount = 0;
    for (const entry of history) {
      const { strand } = entry;
      const known = shown.get(strand);
      if (layout.increments.has(strand) || entry.at === undefined) amount += entry.value;
      // What was paid stays paid, but a reserve that is no longer shown is nil.
      else if (entry.at === at) shown.set(strand, known?.at === at && known ? tie(known, entry) : entry);
      else if (strand.isPaid && entry.at >= (known?.at ?? -Infinity)) shown.set(strand, entry);
    }
    for (const { value } of shown.values()) amount += value;
    const isCounted = (entry: Entry): boolean => entry.at === at || entry.at === undefined;
    const counted = rows.length === 1 ? rows : [...new Set(history.filter(isCounted).map(({ row }) => row))];
    return { rows, amount, counted, at, wasPositive: history.some((entry) => entry.at !== at && entry.value > 0) };
  };

  const isLaterPayment = (row: number): boolean => layout.rows === "parts" && !!sequenceOn && sequenceOn(row) > asAt;
  const valueOf = (rows: readonly number[]): Value | undefined => {
    const values: Value[] = [];
    for (const part of rows.length === 1 ? [rows] : partsOf(rows)) {
      const history = historyOf(part);
      if (history.length === 0 && part.some((row) => entries.on(row).length > 0)) continue;
      const value =
        history.length > 0 ? valueOfPart(part, history) : { rows, amount: 0, counted: part, wasPositive: false };
      if (keeps(value.counted[0]) && !(basis.as_at && isLaterPayment(part[0]))) values.push(value);
    }
    if (values.length === 0 || (values.length === 1 && values[0].rows === rows)) return values[0];
    const times = values.flatMap(({ at }) => at ?? []);
    return {
      rows,
      amount: Number(values.reduce((total, { amount }) => total + amount, 0).toPrecision(15)),
      counted: values.flatMap(({ counted }) => counted),
      at: times.length > 0 ? times.reduce((a, b) => Math.max(a, b)) : undefined,
      wasPositive: values.some(({ wasPositive }) => wasPositive),
    };
  };

  const valuationsOfPart = (part: readonly number[]): RowValuation[] => {
    const history = historyOf(part);
    if (history.length === 0 || !keeps(valueOfPart(part, history).counted[0])) return [];
    const carried = history.filter(({ at }) => at === undefined);
    const timed = history.filter(({ at }) => at !== undefined).sort((a, b) => Number(a.at) - Number(b.at));
    const valuations: RowValuation[] = [];
    for (let start = 0, end = 0; start < timed.length; start = end) {
      const { at = 0, row, value } = timed[start];
      while (end < timed.length && timed[end].at === at) end++;
      const now = timed.slice(start, end);
      const isAlone = carried.length === 0 && now.length === 1;
      valuations.push({ at, row, amount: isAlone ? value : valueOfPart(part, [...carried, ...now]).amount });
      carried.push(...now.filter(({ strand }) => strand.isPaid || layout.increments.has(strand)));
    }
    return valuations;
  };

  const valuationsOf = (rows: readonly number[]): RowValuation[] => {
    if (entries.areValued) return sumOfValuations(partsOf(rows).map(valuationsOfPart));
    if (!sequenceOn) return [];
    // Each row is a payment or a new estimate, on a date of its own.
    const amountOn = (row: number): number => entries.on(row).reduce((total, { value }) => total + value, 0);
    const isDated = (row: number): boolean => sequenceOn(row) > 0 && sequenceOn(row) <= asAt;
    const dated = rows.filter(isDated).sort((a, b) => sequenceOn(a) - sequenceOn(b));
    const strands = layout.rows === "parts" ? dated.map((row) => [row]) : groupBy(dated, cellKey(roles.measure?.index));
    return sumOfValuations(
      strands.map((same) => same.map((row) => ({ row, at: sequenceOn(row), amount: amountOn(row) }))),
    );
  };
  return { latest, zerosAreFuture, valueOf, valuationsOf };
}

/** The last valuation at which any claim has an amount, and the last up to `asAt`. Later ones are the future, filled with zeros. */
function horizonOf(entries: Entries, groups: readonly number[][], asAt: number) {
  let horizon = -Infinity;
  let latest: number | undefined;
  for (const rows of groups) {
    for (const row of rows) {
      for (const { at, value } of entries.on(row)) {
        if (value === 0 || at === undefined) continue;
        horizon = Math.max(horizon, at);
        if (at <= asAt) latest = Math.max(latest ?? at, at);
      }
    }
  }
  if (horizon === -Infinity) return { horizon: Infinity, latest, zerosAreFuture: false };
  if (!entries.areAges) return { horizon, latest, zerosAreFuture: false };
  const onDiagonal = groups
    .map((rows) => rows.flatMap(entries.on).filter(({ at = 0 }) => Math.abs(at - horizon) < SAME_TIME))
    .filter((last) => last.length > 0);
  const valued = onDiagonal.filter((last) => last.some(({ value }) => value !== 0));
  return { horizon, latest, zerosAreFuture: valued.length < FULL_DIAGONAL * onDiagonal.length };
}

function lazySequence({ sheet, roles: { sequence } }: Structure, groups: readonly number[][]): (row: number) => number {
  const dateOn = lazy(() => sequence && datesOf(sheet, sequence, groups.flat()));
  return (row) => dateOn()?.(row)?.time ?? 0;
}
