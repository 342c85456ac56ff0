// Writes a report on a sheet, one thing under another, in columns of one width that together fill a page's.
import { addressOf } from "../../src/sheet/address";
import type { Role, SheetCell } from "../../src/sheet/sheet";

/** In pixels. The hosts scale the columns to fit a page, which then holds `page` pixels of rows. */
export const GRID = { columns: 9, width: 108, row: 21, page: 1260 };
/** In pixels, for a wide font. A cell's text does not wrap, so it is broken into lines that fit. */
const CHARACTER = 7.6;
const CHARACTER_OF: Partial<Record<Role, number>> = { note: 6.3, heading: 8.5, header: 8.5, title: 10.8 };
const DIGIT = 9;
const INDENT = "   ";
const TITLE_ROW = 28;

/** A cell, and the number of columns across which its text may run. */
export interface Entry extends SheetCell {
  readonly span: number;
  /** Whether its text keeps clear of a number on its left. */
  readonly isIndented?: boolean;
}

export function charactersIn(span: number, role?: Role): number {
  const size = (role && CHARACTER_OF[role]) ?? CHARACTER;
  return Math.floor((span * GRID.width - 6) / size);
}

function linesOf(text: string, length: number): string[] {
  return text.split("\n").flatMap((paragraph) => {
    const lines: string[] = [];
    for (const word of paragraph.match(new RegExp(`\\S{1,${length}}`, "g")) ?? []) {
      const last = lines.length - 1;
      if (last >= 0 && lines[last].length + 1 + word.length <= length) lines[last] += ` ${word}`;
      else lines.push(word);
    }
    return lines;
  });
}

/** In pixels. A number that does not fit its column would show as ####. */
function widthFor({ value, format = "" }: SheetCell): number {
  if (typeof value !== "number") return 0;
  const thousands = /,+(?=")/.exec(format)?.[0].length ?? 0;
  const whole = Math.round(value / (format.includes("%") ? 0.01 : 1000 ** thousands));
  const ending = format.replace(/[,"]/g, "").replace(/^#*0/, "");
  return DIGIT * (1 + ending.length + (format.includes("E") ? 2 : whole.toLocaleString("en").length));
}

export class SheetWriter {
  readonly cells: Record<string, SheetCell> = {};
  readonly columnWidths = Array<number>(GRID.columns).fill(GRID.width);
  readonly rowHeights: number[] = [];
  /** The rows at which a page may start. */
  private readonly starts: number[] = [];

  get row(): number {
    return this.rowHeights.length;
  }

  addRows(count: number, height = GRID.row): void {
    this.rowHeights.push(...Array<number>(count).fill(height));
  }

  allowPageBreak(): void {
    this.starts.push(this.row);
  }

  /** The rows that start a page: each the last at which one may, before the page is full. */
  pageBreaks(): number[] {
    const topOf = (row: number): number => this.rowHeights.slice(0, row).reduce((a, b) => a + b, 0);
    const breaks: number[] = [];
    this.starts.forEach((start, i) => {
      const first = breaks.at(-1) ?? 0;
      if (start > first && topOf(this.starts[i + 1] ?? this.row) - topOf(first) > GRID.page) breaks.push(start);
    });
    return breaks;
  }

  /** Entries side by side, on as many rows as the longest text needs. */
  line(entries: readonly Entry[]): void {
    const stacks = entries.map(({ span, isIndented, ...cell }): SheetCell[] => {
      if (typeof cell.value !== "string") return [cell];
      const lines = linesOf(cell.value, charactersIn(span, cell.role) - (isIndented ? 1 : 0));
      return lines.map((line) => ({ ...cell, value: isIndented ? INDENT + line : line }));
    });
    const height = Math.max(1, ...stacks.map(({ length }) => length));
    let column = 0;
    entries.forEach(({ span, ...cell }, i) => {
      for (let r = 0; r < height; r++) {
        const content = stacks[i][r] ?? (cell.role && { role: cell.role });
        if (content) this.cells[addressOf(this.row + r, column, 1, cell.role ? span : 1)] = content;
      }
      for (let c = column; c < column + span; c++) this.columnWidths[c] ??= GRID.width;
      this.columnWidths[column] = Math.max(this.columnWidths[column], widthFor(cell));
      column += span;
    });
    this.addRows(height, entries.some(({ role }) => role === "title") ? TITLE_ROW : GRID.row);
  }

  text(value: string, role?: Role): void {
    this.line([{ value, role, span: GRID.columns }]);
  }

  gap(): void {
    this.addRows(1, GRID.row / 2 - 0.5);
  }
}
