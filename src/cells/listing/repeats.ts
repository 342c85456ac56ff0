// What a sample of a listing shows of the rows that share a value in one column, such as a claim number.
import { codeOf, keyOf, type Column, type ListingSheet } from "./sheet";

/** A pattern must hold for this share of the claims. */
export const NEARLY_ALL = 0.9;

export class Repeats {
  /** The rows of each sampled value that has several. */
  readonly groups: number[][];
  /** The share of the sampled values that have. */
  readonly share: number;

  constructor(
    private readonly sheet: ListingSheet,
    readonly column: Column,
  ) {
    const rowsOf = new Map<unknown, number[]>(column.sample.filter(codeOf).map((cell) => [cell, []]));
    for (let row = sheet.first; row < sheet.range.length; row++) rowsOf.get(sheet.range[row][column.index])?.push(row);
    this.groups = [...rowsOf.values()].filter((rows) => rows.length > 1);
    this.share = this.groups.length / Math.max(1, rowsOf.size);
  }

  /** The share of the groups in which a column has more than one value. */
  varies(column: Column): number {
    return this.shareOf((rows) => this.distinct(rows, [column]) > 1);
  }

  /** The share of the groups in which these columns together tell every row from the others. */
  separatedBy(...columns: (Column | undefined)[]): number {
    const given = columns.filter((column) => column !== undefined);
    return this.shareOf((rows) => this.distinct(rows, given) === rows.length);
  }

  /** The share of the groups in which adding `second` to `first` tells more rows apart. */
  refinedBy(second: Column, first?: Column): number {
    const before = first ? [first] : [];
    return this.shareOf((rows) => this.distinct(rows, [...before, second]) > this.distinct(rows, before));
  }

  private distinct(rows: readonly number[], columns: readonly Column[]): number {
    const { range } = this.sheet;
    return new Set(rows.map((row) => columns.map(({ index }) => keyOf(range[row][index])).join("\n"))).size;
  }

  private shareOf(test: (rows: readonly number[]) => boolean): number {
    return this.groups.filter(test).length / Math.max(1, this.groups.length);
  }
}
