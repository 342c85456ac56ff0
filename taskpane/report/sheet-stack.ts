// A stack of layers as shaded cells. A row runs from one layer's edge to the next, and its height keeps the scale.
import { addressOf } from "../../src/sheet/address";
import { showNumber } from "../calculation/formats";
import type { Stack } from "../calculation/parts";
import type { SheetWriter } from "./sheet-writer";

type Column = Stack["columns"][number];

/** In pixels: the height of the scale, and of the thinnest row that can hold text. */
const [PLOT, LEGIBLE] = [200, 17];
/** The sheet's columns that each of the stack's takes, with the gap after it. */
const SPAN = 4;

export function writeStack(writer: SheetWriter, { title, ticks, columns }: Stack): void {
  const leftOf = (i: number): number => 1 + i * SPAN;
  writer.gap();
  writer.text(title);
  const top = ticks.at(-1) ?? 0;
  const ends = columns.flatMap(({ boxes }) => boxes.flatMap(({ from, to }) => [from, Math.min(to, top)]));
  const edges = [...new Set([0, ...ends])].sort((a, b) => b - a);
  const pixelOf = (amount: number): number => Math.round((PLOT * amount) / top);
  const first = writer.row;
  const slices = edges.slice(1).map((from, r) => ({
    row: first + r,
    from,
    height: Math.max(1, pixelOf(edges[r]) - pixelOf(from)),
  }));
  for (const [r, { row, from, height }] of slices.entries()) {
    writer.addRows(1, height);
    const value = `${showNumber(from, "money")} to ${showNumber(edges[r], "money")}`;
    if (height >= LEGIBLE) writer.cells[addressOf(row, 0)] = { value, role: "note", align: "right" };
  }

  const unlabelled = columns.flatMap(({ name, boxes }, i) =>
    slicesOf(boxes).flatMap(({ from, to, label }, n) => {
      const rows = slices.filter((slice) => slice.from >= from && slice.from < to);
      const free = rows.filter(({ row }) => !writer.cells[addressOf(row, leftOf(i), 1, SPAN - 1)]?.value);
      const [tallest] = free.filter(({ height }) => height >= LEGIBLE).sort((a, b) => b.height - a.height);
      for (const { row } of free) {
        const value = row === tallest?.row ? label : undefined;
        writer.cells[addressOf(row, leftOf(i), 1, SPAN - 1)] = { value, role: n % 2 ? "shade" : "tint" };
      }
      return tallest ? [] : [columns.length > 1 ? `${label} (${name})` : label];
    }),
  );
  const under = (textOf: (column: Column) => string, role?: "header"): void =>
    writer.line([{ span: 1, role }, ...columns.map((column) => ({ value: textOf(column), role, span: SPAN }))]);
  const remarkOn = ({ boxes, strips }: Column): string => strips.join("\n") || (boxes.length > 0 ? "" : "No cover");
  if (columns.some(remarkOn)) under(remarkOn);
  under(({ name }) => name, "header");
  if (unlabelled.length > 0) writer.text(`Too thin for a label: ${unlabelled.join("; ")}.`, "note");
}

/** The boxes from the lowest up, with the shares of one slice as one. */
function slicesOf(boxes: Column["boxes"]): { from: number; to: number; label: string }[] {
  const slices = new Map<string, { from: number; to: number; label: string }>();
  for (const { from, to, label } of boxes.toSorted((a, b) => a.from - b.from)) {
    const earlier = slices.get(`${from} ${to}`);
    slices.set(`${from} ${to}`, { from, to, label: earlier ? `${earlier.label} and ${label}` : label });
  }
  return [...slices.values()];
}
