// The amounts on a row, each with the time at which it was valued. Every layout of valuations comes to these.
import { perValue } from "../../core/memo";
import { badInputAt } from "../../core/refusal";
import type { NumberReader } from "../numbers";
import { isEmpty, maybeEmpty, show } from "../range";
import { measureOf, type Measure } from "./blocks";
import { isNil, isNotAvailable, type Column } from "./sheet";
import type { Source } from "./sources";
import { stampsOfCells, yearsAtAge } from "./stamps";
import type { Structure } from "./structure";
import { roughYear } from "./times";
import { scaled } from "./units";
import { says, wordsOf } from "./vocabulary";

/** One of the amounts that add up to a claim, such as what has been paid, followed from one valuation to the next. */
export interface Strand {
  readonly name: string;
  readonly words: string;
  readonly isPaid: boolean;
}

export interface Entry {
  readonly row: number;
  readonly strand: Strand;
  /** A calendar year with a fraction, or an age in years if the claim's year is not known. It is absent with no valuation. */
  readonly at?: number;
  readonly value: number;
}

export interface Entries {
  /** Whether the amounts have valuations, and whether those are ages. */
  readonly areValued: boolean;
  readonly areAges: boolean;
  /** An empty cell gives no entry. */
  on(row: number): Entry[];
  /** The row's last amounts that are not nil, by which a total can be told from a claim. */
  roughAmount(row: number): number;
  hasAmount(row: number): boolean;
  measureOn(row: number): Measure | undefined;
  /** Refuses a row whose valuation cannot be read. */
  requireValuation(row: number): void;
}

/** @param factorOf Brings a column's figures to the unit of the first. */
export function entriesOf(
  { sheet, roles }: Structure,
  sources: readonly Source[],
  read: NumberReader,
  factorOf: (column: Column) => number,
): Entries {
  const { range } = sheet;
  const factors = sources.map(({ columns }) => columns.map(factorOf));
  const valueAt = (row: number, source: number, k: number): number => {
    const column = sources[source].columns[k];
    const cell = range[row][column.index];
    return isNil(cell)
      ? 0
      : scaled(
          read(cell, () => sheet.place(row, column)),
          factors[source][k],
        );
  };

  const time = roles.date ?? roles.year;
  const yearOf = perValue((cell) => roughYear(cell) ?? 0);
  const startOf = (row: number): number => (time ? yearOf(range[row][time.index]) : 0);
  const valued = roles.valuation && valuationsIn(range.slice(sheet.first), roles.valuation);
  const valuationOn = (row: number): number | undefined => {
    const at = valued?.times.get(range[row][roles.valuation?.index ?? 0]);
    return at !== undefined && valued?.areAges ? startOf(row) + at : at;
  };

  const labelOn = (row: number): unknown => roles.measure && range[row][roles.measure.index];
  const measureOfLabel = perValue(measureOf);
  const strandsOf = perValue((label): Strand[] =>
    sources.map((source) => {
      const words = label === undefined ? source.words : wordsOf(String(label));
      const isPaid = label === undefined ? says(source, "paid") : measureOfLabel(label) === "paid";
      const name = label === undefined ? source.name : String(label);
      return { name, words, isPaid: isPaid && !says({ words }, "incurred", "outstanding") };
    }),
  );

  return {
    areValued: valued !== undefined || sources.some(({ valuations }) => valuations),
    areAges: !!valued?.areAges || sources.some(({ valuations }) => valuations?.areAges),
    on(row) {
      const entries: Entry[] = [];
      const strands = strandsOf(labelOn(row) ?? undefined);
      sources.forEach(({ columns, valuations }, source) => {
        const start = valuations?.areAges ? startOf(row) : 0;
        for (let k = 0; k < columns.length; k++) {
          const cell = range[row][columns[k].index];
          if (isEmpty(cell) || (valuations && isNotAvailable(cell))) continue;
          const at = valuations ? start + valuations.times[k] : valuationOn(row);
          entries.push({ row, strand: strands[source], at, value: valueAt(row, source, k) });
        }
      });
      return entries;
    },
    roughAmount(row) {
      let total = 0;
      sources.forEach(({ columns, valuations }, source) => {
        const isGiven = (cell: unknown): boolean => !isNil(cell) && !(valuations && isNotAvailable(cell));
        const k = columns.findLastIndex(({ index }) => isGiven(range[row][index]));
        if (k >= 0) total += valueAt(row, source, k);
      });
      return total;
    },
    hasAmount: (row) => sources.some(({ columns }) => columns.some(({ index }) => !isEmpty(range[row][index]))),
    measureOn: (row) => measureOfLabel(labelOn(row)),
    requireValuation(row) {
      if (!roles.valuation || valuationOn(row) !== undefined) return;
      throw badInputAt(
        sheet.place(row, roles.valuation),
        `is ${show(range[row][roles.valuation.index])}, so it is not known which of this claim's rows is the latest. Give the date, year or age of its valuation.`,
      );
    },
  };
}

/** The time that each cell of a column of valuations stands for. */
function valuationsIn(rows: readonly (readonly unknown[])[], { index, words }: Column) {
  const cells = [...new Set(rows.map((row) => row[index]))].filter((cell) => !isEmpty(cell));
  const stamps = stampsOfCells(cells);
  const ages = stamps.filter((stamp, i) => stamp?.isAge && !maybeEmpty(cells[i])).length;
  const areAges = 2 * ages > stamps.filter(Boolean).length - Number(cells.includes(0));
  const read = stamps.flatMap((stamp, i) => (stamp?.isAge === areAges ? [{ cell: cells[i], ...stamp }] : []));
  const stated = read.map(({ at }) => at);
  const years = areAges ? yearsAtAge(stated, `${words} ${read[0]?.rest ?? ""}`) : Number;
  return { areAges, times: new Map(read.map(({ cell, at }) => [cell, years(at)])) };
}
