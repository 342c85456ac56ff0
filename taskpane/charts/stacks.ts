// Stacks of layers as shapes, each on a linear scale. Where a box is too thin or too narrow for its label, all the boxes
// are drawn slim, with their labels beside them.
import { showTick } from "../calculation/formats";
import { GREY, type Drawing, type Shape, type Stack } from "../calculation/parts";
import { spread } from "./spread";

type Column = Stack["columns"][number];
type Box = Column["boxes"][number];
type Drawn = ReturnType<Drawing["draw"]>;

/** In pixels. */
const SIZE = {
  axis: 42,
  plot: 120,
  line: 13,
  strip: 19,
  gap: 8,
  column: 88,
  slim: 18,
  leader: 9,
  character: 6.2,
  widest: 340,
};
export const SCALES_DIFFER = "The scales differ: read each axis.";

const widthOf = (text: string): number => SIZE.character * text.length;

function fitted(text: string, width: number): string {
  const room = Math.max(2, Math.floor(width / SIZE.character));
  return text.length <= room ? text : `${text.slice(0, room - 1)}…`;
}

/** A label that is too long is broken after its share, and then before its attachment. */
function linesOf(label: string, width: number): string[] {
  if (widthOf(label) <= width) return [label];
  return label.split(/(?<=% of) /).flatMap((part) => (widthOf(part) <= width ? part : part.split(/ (?=xs )/)));
}

const overlap = (first: Box, second: Box): boolean => first.from < second.to && second.from < first.to;

export function haveOneScale(stacks: readonly Stack[]): boolean {
  return new Set(stacks.flatMap(({ ticks }) => ticks.slice(-1))).size <= 1;
}

const labelsIn = (stacks: readonly Stack[]): string[] =>
  stacks.flatMap(({ columns }) => columns.flatMap(({ boxes }) => boxes.map(({ label }) => label)));

export function drawStacks(stacks: readonly Stack[], width: number): Drawn {
  const parts = labelsIn(stacks).flatMap((label) => linesOf(label, 0));
  const column = Math.max(SIZE.column, ...parts.map((part) => widthOf(part) + SIZE.slim + SIZE.leader));
  const needed = SIZE.axis + Math.max(2, stacks[0]?.columns.length ?? 0) * column + SIZE.gap;
  const fitting = Math.max(1, Math.floor(width / needed));
  // The rows are filled evenly, so that four stacks stand two and two.
  const across = Math.ceil(stacks.length / Math.ceil(stacks.length / fitting));
  const each = Math.min(SIZE.widest, width / across);
  const isWide = stacks.every((stack) => holdsLabels(stack, each));
  const slim = isWide ? undefined : slimWidthOf(stacks, each);
  const shapes: Shape[] = [];
  let top = 0;
  for (let first = 0; first < stacks.length; first += across) {
    const row = stacks.slice(first, first + across);
    const plot = Math.max(...row.map((stack) => plotHeightOf(stack, each)));
    const drawn = row.map((stack, i) => drawStack(stack, { left: i * each, top, width: each, plot, slim }));
    shapes.push(...drawn.flatMap((stack) => stack.shapes));
    top += Math.max(...drawn.map(({ height }) => height));
  }
  if (haveOneScale(stacks)) return { height: top, shapes };
  shapes.push({ kind: "text", x: 0, y: top + SIZE.line / 2, text: SCALES_DIFFER });
  return { height: top + SIZE.line + 2, shapes };
}

const columnWidthOf = ({ columns }: Stack, width: number): number => (width - SIZE.axis - SIZE.gap) / columns.length;
const roomBeside = (columnWidth: number): number => columnWidth - SIZE.slim - SIZE.leader;

/** A stack of many layers is made taller, so that all their labels have room. */
function plotHeightOf(stack: Stack, width: number): number {
  if (stack.ticks.length === 0) return 0;
  const room = roomBeside(columnWidthOf(stack, width));
  const counts = stack.columns.map(({ boxes }) => boxes.flatMap(({ label }) => linesOf(label, room)).length);
  return Math.max(SIZE.plot, SIZE.line * Math.max(...counts));
}

const isShared = (box: Box, boxes: readonly Box[]): boolean =>
  boxes.some((other) => other !== box && overlap(box, other));

function holdsLabels(stack: Stack, width: number): boolean {
  const top = stack.ticks.at(-1) ?? 1;
  const whole = columnWidthOf(stack, width) - SIZE.gap;
  return stack.columns.every(({ boxes }) =>
    boxes.every((box) => {
      const room = whole * (isShared(box, boxes) ? box.share : 1) - 4;
      const lines = linesOf(box.label, room);
      const height = (SIZE.plot * (Math.min(top, box.to) - box.from)) / top;
      return lines.every((line) => widthOf(line) <= room) && height >= SIZE.line * lines.length - 1;
    }),
  );
}

/** Slim boxes take the width that the longest label leaves. */
function slimWidthOf(stacks: readonly Stack[], width: number): number {
  const room = roomBeside(columnWidthOf(stacks[0], width));
  const longest = Math.max(
    ...labelsIn(stacks)
      .flatMap((label) => linesOf(label, room))
      .map(widthOf),
  );
  return SIZE.slim + Math.max(0, room - longest - SIZE.gap);
}

interface Place {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  /** The height of the scale. */
  readonly plot: number;
  /** The width of a whole box, if the labels stand beside the boxes. */
  readonly slim?: number;
}

function drawStack(stack: Stack, { left, top, width, plot, slim }: Place): Drawn {
  const { title, ticks, columns } = stack;
  const roof = top + SIZE.line + 2 * SIZE.gap;
  const floor = roof + plot;
  const highest = ticks.at(-1) ?? 1;
  const yOf = (amount: number): number => floor - plot * Math.min(1, amount / highest);
  const columnWidth = columnWidthOf(stack, width);
  const start = left + SIZE.axis;
  const whole = columnWidth - SIZE.gap;

  const shapes: Shape[] = [
    { kind: "text", x: left, y: top + SIZE.gap + 2, text: fitted(title, width - SIZE.gap), isBold: true },
  ];
  for (const tick of ticks) {
    const y = yOf(tick);
    const end = tick === 0 ? left + width - SIZE.gap : start - 3;
    shapes.push({ kind: "line", x1: start - 6, y1: y, x2: end, y2: y });
    shapes.push({ kind: "text", x: start - 8, y, text: showTick(tick, "money"), anchor: "end" });
  }
  if (ticks.length > 0) shapes.push({ kind: "line", x1: start - 3, y1: roof, x2: start - 3, y2: floor });

  const strips = Math.max(...columns.map((column) => column.strips.length));
  const foot = floor + strips * SIZE.strip + SIZE.gap + 2;
  columns.forEach((column, i) => {
    const x = start + i * columnWidth + 2;
    shapes.push(...drawBoxes(column, { x, whole, slim, roof, floor, yOf }));
    column.strips.forEach((label, s) => {
      const y = floor + 3 + s * SIZE.strip;
      const height = SIZE.strip - 3;
      shapes.push({ kind: "box", x, y, width: whole, height, colour: column.colour, isHollow: true, tooltip: label });
      shapes.push({ kind: "text", x: x + 3, y: y + height / 2, text: fitted(label, whole - 3) });
    });
    if (column.boxes.length + column.strips.length === 0)
      shapes.push({ kind: "text", x, y: floor - SIZE.line / 2 - 2, text: "No cover" });
    if (columns.length > 1) shapes.push({ kind: "text", x, y: foot, text: fitted(column.name, columnWidth) });
  });
  return { height: foot - top + (columns.length > 1 ? SIZE.line : 0), shapes };
}

interface Frame {
  readonly x: number;
  readonly whole: number;
  readonly slim?: number;
  readonly roof: number;
  readonly floor: number;
  yOf(amount: number): number;
}

/** A box is as wide as its share, and shares of one slice stand side by side. */
function drawBoxes({ boxes, colour }: Column, { x, whole, slim, roof, floor, yOf }: Frame): Shape[] {
  const isWide = slim === undefined;
  const full = slim ?? whole;
  const placed = boxes.map((box, i) => {
    const before = boxes.slice(0, i).reduce((sum, other) => sum + (overlap(box, other) ? other.share : 0), 0);
    const room = isWide ? whole * (isShared(box, boxes) ? box.share : 1) - 4 : roomBeside(whole + SIZE.gap);
    return {
      ...box,
      left: x + full * Math.max(0, Math.min(before, 1 - box.share)),
      middle: (yOf(box.from) + yOf(box.to)) / 2,
      lines: linesOf(box.label, room),
    };
  });
  placed.sort((a, b) => a.middle - b.middle);
  const middles = placed.map(({ middle }) => middle);
  const heights = placed.map(({ lines }) => SIZE.line * lines.length);
  const places = isWide ? middles : spread(middles, heights, roof, floor);
  return placed.flatMap(({ from, to, share, label, left, middle, lines }, i) => {
    const width = full * share;
    const y = yOf(to);
    const textX = isWide ? left + 3 : x + full + SIZE.leader;
    const shapes: Shape[] = [{ kind: "box", x: left, y, width, height: yOf(from) - y, colour, tooltip: label }];
    if (to === Infinity) shapes.push(...arrowUp(left + width / 2, y, colour));
    if (!isWide)
      shapes.push({ kind: "line", x1: left + width, y1: middle, x2: textX - 2, y2: places[i], colour: GREY });
    const first = places[i] - (SIZE.line * (lines.length - 1)) / 2;
    return [...shapes, ...lines.map((text, n): Shape => ({ kind: "text", x: textX, y: first + n * SIZE.line, text }))];
  });
}

/** It marks a layer that goes on beyond the scale. */
function arrowUp(x: number, y: number, colour: number): Shape[] {
  return [-4, 0, 4].map((side) => ({ kind: "line", x1: x, y1: y - 9, x2: x + side, y2: side ? y - 4 : y, colour }));
}
