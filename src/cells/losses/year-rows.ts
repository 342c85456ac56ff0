// Which rows of a year table are losses to be added up. A vendor's file may hold the same losses several times over: as
// samples and as their statistics, by two methods, or from two perspectives.
import { badInputAt } from "../../core/refusal";
import { counted } from "../../wording/amounts";
import { isFigure } from "../listing/header";
import { sentences } from "../listing/names";
import { keyOf, type Column, type ListingSheet } from "../listing/sheet";
import { numberReader } from "../numbers";
import { maybeEmpty, show } from "../range";
import { isTotalLabel } from "../totals";
import type { YearColumns } from "./year-columns";

export interface YearRows {
  /** From 0. They include rows with no loss. */
  readonly rows: Int32Array;
  /** The numbers of the samples in ascending order, and for each row its position among them. */
  readonly samples: readonly number[];
  readonly set?: Int32Array;
  /** Whether the rows are the means over all samples. */
  readonly areMeans: boolean;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Oasis's number for the sample that holds each event's mean, and its type for the mean of the samples. */
const MEAN_SAMPLE = -1;
const SAMPLED_TYPE = "2";
/** Verisk's code for the simulated years, as against historical events and scenarios. */
const STOCHASTIC = /^(STC|STOCHASTIC)$/;
const NOT_SIMULATED = /^(HIST|RDS|EDS)/;

export function yearRows(sheet: ListingSheet, columns: YearColumns): YearRows {
  const { sample, sampleType, catalogue, summary, perspective, quantile, currency } = columns;
  const notes: string[] = [];
  const warnings: string[] = [];
  let rows = bodyRows(sheet, columns, notes);
  const keepOne = (column: Column, isWanted: (key: string) => boolean, why: string): void => {
    const keys = [...firstRows(sheet, column, rows)];
    if (keys.length < 2) return;
    const [wanted] = keys.find(([key]) => isWanted(key)) ?? [];
    if (wanted === undefined) requireOne(sheet, column, rows, "Keep the rows of one of them.");
    const other = keys.find(([key]) => key !== wanted)?.[1] ?? 0;
    rows = rows.filter((row) => keyOf(sheet.range[row][column.index]) === wanted);
    warnings.push(
      `Row ${other + 1} has another ${column.name} than ${wanted}, ${why}. Only the rows with ${wanted} are used.`,
    );
  };
  if (catalogue) keepOne(catalogue, (key) => STOCHASTIC.test(key), "which marks the simulated years");
  if (sampleType) keepOne(sampleType, (key) => key === SAMPLED_TYPE, "which marks the mean of the samples");
  if (summary && !columns.line) {
    const remedy = "Keep the rows of one summary. If they are separate parts of the business, head the column line.";
    requireOne(sheet, summary, rows, remedy);
  }
  if (perspective) requireOnePerspective(sheet, perspective, rows);
  if (quantile) requireOne(sheet, quantile, rows, "Keep the rows of one quantile, or give the table of samples.");
  if (currency) requireOne(sheet, currency, rows, "Convert the amounts to one currency.");
  warnings.push(...doubtsOn(sheet, columns, rows));
  if (!sample) return { rows, samples: [], areMeans: false, notes, warnings };
  const sampled = bySample(sheet, sample, rows);
  return { ...sampled, notes: [...notes, ...sampled.notes], warnings: [...warnings, ...sampled.warnings] };
}

/** Rows that can be added up, but may not be the simulated losses of one run. */
function doubtsOn(sheet: ListingSheet, { catalogue, quantile, analysis }: YearColumns, rows: Int32Array): string[] {
  if (rows.length === 0) return [];
  const cellOn = (column: Column, row = rows[0]): unknown => sheet.range[row][column.index];
  const shown = (column: Column, row?: number): string => `${column.name} ${show(cellOn(column, row))}`;
  const [, other] = analysis ? firstRows(sheet, analysis, rows).values() : [];
  return sentences(
    catalogue &&
      NOT_SIMULATED.test(keyOf(cellOn(catalogue))) &&
      `Every row has the ${shown(catalogue)}, so they are past events or scenarios, and not simulated years. Use the rows with STC.`,
    quantile &&
      `The amounts are each event's loss at the ${shown(quantile)}, so they give neither the model's average nor its curves. Use sampled losses if you have them.`,
    analysis &&
      other !== undefined &&
      `Row ${other + 1} has the ${shown(analysis, other)}, and is added to the ${shown(analysis)}. If they are two runs on the same business and peril, keep one.`,
  );
}

/** The rows under the header, less the empty ones, repeated headers, notes and labelled totals. */
function bodyRows({ range, first, header }: ListingSheet, { year, amount }: YearColumns, notes: string[]): Int32Array {
  const rows = new Int32Array(range.length);
  const totals: number[] = [];
  let count = 0;
  for (let row = first; row < range.length; row++) {
    const cells = range[row];
    const cell = cells[year.index];
    if (typeof cell !== "number" || cell === 0) {
      if (cells.every(maybeEmpty) || cell === header?.[year.index] || !cells.some(isFigure)) continue;
      if (maybeEmpty(cells[amount.index]) && !isFigure(cell)) continue;
      if (cells.some(isTotalLabel)) {
        totals.push(row);
        continue;
      }
    } else if (isTotal(cells)) {
      totals.push(row);
      continue;
    }
    rows[count++] = row;
  }
  if (totals.length > 0)
    notes.push(`${counted(totals.length, "total is", "totals are")} left out, the first in row ${totals[0] + 1}.`);
  return rows.subarray(0, count);
}

/** Whether a row that has a year is that year's total. */
function isTotal(cells: readonly unknown[]): boolean {
  for (const cell of cells) if (typeof cell === "string" && /^\s*(sub ?|grand )?total:?\s*$/i.test(cell)) return true;
  return false;
}

/** Each different value of a column, with the first row that has it. */
export function firstRows({ range }: ListingSheet, { index }: Column, rows: Int32Array): Map<string, number> {
  const found = new Map<string, number>();
  let last: unknown = NaN;
  for (const row of rows) {
    const cell = range[row][index];
    if (cell === last) continue;
    last = cell;
    if (!found.has(keyOf(cell))) found.set(keyOf(cell), row);
  }
  return found;
}

export function requireOnePerspective(sheet: ListingSheet, column: Column, rows: Int32Array): void {
  requireOne(sheet, column, rows, "Keep the rows of one perspective, since they must not be added.");
}

function requireOne(sheet: ListingSheet, column: Column, rows: Int32Array, remedy: string): void {
  const [first, second] = firstRows(sheet, column, rows).values();
  if (second === undefined) return;
  const shown = (row: number): string => show(sheet.range[row][column.index]);
  throw badInputAt(
    sheet.place(second, column),
    `is ${shown(second)}, but in row ${first + 1} it is ${shown(first)}. ${remedy}`,
  );
}

function bySample(sheet: ListingSheet, column: Column, all: Int32Array): YearRows {
  const read = numberReader([]);
  const ids = all.map((row) => {
    const cell = sheet.range[row][column.index];
    const id = typeof cell === "number" ? cell : read(cell, () => sheet.place(row, column));
    if (id === (id | 0)) return id;
    throw badInputAt(sheet.place(row, column), `is ${show(cell)}. Give the sample's number.`);
  });
  const distinct = [...new Set(ids)].sort((a, b) => a - b);
  const samples = distinct.filter((id) => id >= 0);
  if (samples.length === 0) {
    if (!distinct.includes(MEAN_SAMPLE))
      throw badInputAt(
        sheet.place(all[0], column),
        `is ${ids[0]}, which marks a statistic and no loss. Give the rows of the samples, or those of the mean, which have -1.`,
      );
    const rows = all.filter((_, i) => ids[i] === MEAN_SAMPLE);
    return { rows, samples, areMeans: true, notes: [`Only the rows with ${column.name} -1 are used.`], warnings: [] };
  }
  const positions = new Map(samples.map((id, position) => [id, position]));
  const rows = all.filter((_, i) => ids[i] >= 0);
  const set = ids.filter((id) => id >= 0).map((id) => positions.get(id) ?? 0);
  const statistics = all.length - rows.length;
  const last = samples[samples.length - 1];
  const hasGaps = samples.length > 1 && last > samples.length;
  return {
    rows,
    samples,
    set: samples.length > 1 ? set : undefined,
    areMeans: false,
    notes: [
      ...(samples.length > 1 ? [`Each of the ${samples.length} samples in ${column.name} is a set of years.`] : []),
      ...(statistics > 0
        ? [
            `${counted(statistics, "row has", "rows have")} a negative ${column.name}. Such rows are statistics, and are not used.`,
          ]
        : []),
    ],
    warnings: hasGaps
      ? [
          `${column.name} runs up to ${last}, but only ${samples.length} samples have rows, and only those are counted. If the others had no loss, give each a row with a loss of 0.`,
        ]
      : [],
  };
}
