// Claims that take several rows, of which only the first gives the claim's number and date, as merged cells leave them.
// The rows may be valuations, claimants, or the measures Paid, Outstanding and Incurred.
import { maybeEmpty } from "../range";
import { isTotalLabel } from "../totals";
import type { Candidates } from "./columns";
import { NEARLY_ALL } from "./repeats";
import { keyOf, type Column, type ListingSheet } from "./sheet";
import { says, wordsOf } from "./vocabulary";

export type Measure = "incurred" | "paid" | "outstanding" | "other";

/** What the label of a row says that its amounts are. It is undefined for a text that is no such label. */
export function measureOf(cell: unknown): Measure | undefined {
  if (typeof cell !== "string") return undefined;
  const label = { words: wordsOf(cell) };
  const letter = ({ p: "paid", o: "outstanding", r: "outstanding", i: "incurred" } as const)[label.words];
  if (letter || label.words.split(" ").length > 4) return letter;
  if (says(label, "expense") || (says(label, "part", "earlier") && !says(label, "movement"))) return "other";
  if (says(label, "incurred") || (says(label, "paid") && says(label, "outstanding"))) return "incurred";
  if (says(label, "paid", "outstanding")) return says(label, "paid") ? "paid" : "outstanding";
  return /^(total|gesamt|summe)$/.test(label.words) ? "incurred" : undefined;
}

/** Whether a column is mostly such labels, of two kinds or more. */
export function holdsMeasures({ sample }: Column): boolean {
  const measures = new Map([...new Set(sample)].slice(0, 30).map((cell) => [cell, measureOf(cell)]));
  const kinds = new Set([...measures.values()].filter((measure) => measure && measure !== "other"));
  // Beside a row of incurred amounts the others are not read, so a few labels may be unknown.
  const leastKnown = kinds.has("incurred") && measures.size <= 6 ? 0.45 : 0.9;
  return kinds.size > 1 && sample.filter((cell) => measures.get(cell)).length >= leastKnown * sample.length;
}

/** More than this share of the numbered rows must have a sequel, or else those are claims that lack a number and a date. */
const FEWEST_WITH_SEQUELS = 0.2;

/** The column that labels the rows which follow a claim's first, with an amount but with no number and no date. */
export function labelOfSequels(
  { range, first }: ListingSheet,
  claim: Column | undefined,
  date: Column | undefined,
  { others, amounts, roles }: Candidates,
): Column | undefined {
  if (!claim || !date || roles.valuation) return undefined;
  const has = (row: number, { index }: Column): boolean => !maybeEmpty(range[row]?.[index]);
  let numbered = 0;
  const sequels: number[] = [];
  for (let row = first; row < range.length; row++) {
    if (!has(row, claim) || !has(row, date)) continue;
    numbered++;
    const next = row + 1;
    if (!has(next, claim) && !has(next, date) && amounts.some((column) => has(next, column))) sequels.push(next);
  }
  if (sequels.length < 3 || sequels.length <= FEWEST_WITH_SEQUELS * numbered) return undefined;
  const differs = (row: number, column: Column): boolean =>
    has(row, column) &&
    !isTotalLabel(range[row][column.index]) &&
    range[row][column.index] !== range[row - 1][column.index];
  return others.find((column) => sequels.every((row) => differs(row, column)));
}

export interface BlockColumns {
  readonly claim?: Column;
  readonly time?: Column;
  /** The columns that tell the rows of one claim apart. */
  readonly marks: readonly Column[];
  readonly measure?: Column;
  readonly part?: Column;
  /** The columns whose cells hold for the whole claim. */
  readonly carried: readonly Column[];
}

export interface Blocks {
  /** The listing with each claim's cells on all its rows. */
  readonly sheet: ListingSheet;
  /** For each row that goes on from the one above, the first row of its claim. */
  readonly heads: ReadonlyMap<number, number>;
}

/** Whether most rows lie in blocks that start with one label, which a column of statuses does not do by chance. */
export function areRegular({ sheet: { range, first }, heads }: Blocks, labels: Column): boolean {
  const starts = [...new Set(heads.values())].map((row) => keyOf(range[row][labels.index]));
  const alike = starts.filter((label) => label === starts[0]);
  return heads.size >= 0.45 * (range.length - first) && alike.length >= NEARLY_ALL * starts.length;
}

export function fillBlocks(sheet: ListingSheet, { claim, time, marks, measure, part, carried }: BlockColumns): Blocks {
  const heads = new Map<number, number>();
  if (marks.length === 0 || !(claim ?? time ?? measure)) return { sheet, heads };
  const range = [...sheet.range];
  const markOf = (row: number): string => marks.map(({ index }) => keyOf(range[row][index])).join("\n");
  const isTotal = (row: number): boolean => carried.some(({ index }) => isTotalLabel(range[row][index]));
  let head: number | undefined;
  let seen: Set<string> | undefined;
  for (let row = sheet.first; row < range.length; row++) {
    const cells = range[row];
    if (marks.every(({ index }) => maybeEmpty(cells[index]))) {
      head = undefined;
      continue;
    }
    const above = head === undefined ? undefined : range[head];
    const when = time && cells[time.index];
    // Two claimants of one day may have claims of their own.
    const isSameParty = !part || maybeEmpty(cells[part.index]) || cells[part.index] === above?.[part.index];
    const isSameTime = maybeEmpty(when) || (measure !== undefined && isSameParty && when === above?.[time?.index ?? 0]);
    const goesOn = above && isSameTime && (!claim || maybeEmpty(cells[claim.index])) && !isTotal(row);
    if (goesOn) seen ??= new Set([markOf(head as number)]);
    if (!goesOn || seen?.has(markOf(row))) {
      head = row;
      seen = undefined;
      continue;
    }
    seen?.add(markOf(row));
    heads.set(row, head as number);
    const filled = [...cells];
    for (const { index } of carried) if (maybeEmpty(filled[index])) filled[index] = above[index];
    range[row] = filled;
  }
  return { sheet: { ...sheet, range }, heads };
}
