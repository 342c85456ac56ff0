// How wide columns must be for what they hold. A host cannot be asked, since most results arrive after the sheet is made.
import { LOOKS } from "./looks";
import type { SheetCell } from "./sheet";

/** A cell with what it shows, whether that is typed or calculated. Row and column count from 0. */
export interface ShownCell extends Pick<SheetCell, "role" | "format" | "align"> {
  readonly row: number;
  readonly column: number;
  readonly value?: number | string | boolean;
}

const USUAL_POINTS = 11;
const PIXELS_A_POINT = 4 / 3;
const PADDING = 8;
const BOLDER = 1.14;
/** A host shortens a number with no format to the room that there is. */
const UNFORMATTED = "000000";

/** A character's width in ems in DejaVu Sans. A machine with no Arial falls back on it, and the usual fonts are narrower. */
function emsOf(character: string): number {
  if (/[ijlI'|]/.test(character)) return 0.28;
  if (/[ .,:;/’f]/.test(character)) return 0.33;
  if (/[rt()!-]/.test(character)) return 0.4;
  if (/[csz“”*]/.test(character)) return 0.53;
  if (/[mMW%@]/.test(character)) return 0.96;
  if (/[w=+<>]/.test(character)) return 0.83;
  if (/[A-Z&]/.test(character)) return 0.7;
  if (/[a-z]/.test(character)) return 0.62;
  return character > "\u2e7f" ? 1 : 0.64;
}

/** Text that is as wide as a number in its format. */
function standInFor(value: number, format: string | undefined): string {
  if (!format) return UNFORMATTED;
  const words = (format.match(/"[^"]*"/g) ?? []).join("").replaceAll('"', "");
  const pattern = format.replace(/"[^"]*"/g, "");
  if (/[yE]/.test(pattern)) return words + pattern.replace(/[ymd]/g, "0");
  const places = /\.(0+)/.exec(pattern)?.[1].length ?? 0;
  const sign = pattern.includes("%") ? "%" : "";
  const digits = { minimumFractionDigits: places, maximumFractionDigits: places, useGrouping: pattern.includes(",") };
  return words + (sign ? 100 * value : value).toLocaleString("en", digits) + sign;
}

/** The pixels that a cell's content takes. */
export function pixelsOf({ value = "", format, role }: Omit<ShownCell, "row" | "column">): number {
  const { bold, size = USUAL_POINTS } = role ? LOOKS[role] : {};
  const text = typeof value === "number" ? standInFor(value, format) : String(value);
  const ems = [...text].reduce((sum, character) => sum + emsOf(character), 0);
  return Math.ceil(ems * size * PIXELS_A_POINT * (bold ? BOLDER : 1)) + PADDING;
}

/** The widest that a column is made. What needs more is a model's text or a long status, which the formula bar shows. */
const WIDEST = 460;

/**
 * Widens columns until nothing is cut off. Text may run on over the empty cells to its right, and a number may not.
 * @param least The width that each column starts from, in pixels.
 */
export function fittedWidths(cells: Iterable<ShownCell>, least: readonly number[]): number[] {
  const widths = [...least];
  const filled = [...cells].filter(({ value }) => value !== undefined);
  filled.sort((a, b) => a.row - b.row || a.column - b.column);
  const needs = filled.flatMap((cell, i) => {
    const next = filled[i + 1]?.row === cell.row ? filled[i + 1].column : undefined;
    const end = typeof cell.value === "number" || cell.align ? cell.column + 1 : next;
    return end === undefined || end > widths.length ? [] : [{ column: cell.column, end, pixels: pixelsOf(cell) }];
  });
  for (const { column, end, pixels } of needs.sort((a, b) => a.end - a.column - (b.end - b.column))) {
    const beside = widths.slice(column + 1, end).reduce((sum, width) => sum + width, 0);
    widths[column] = Math.max(widths[column], Math.min(WIDEST, pixels - beside));
  }
  return widths;
}
