// A programme as a broker draws it: a column for each line, and each layer as a box between its amounts. The amounts are
// evenly spaced, not to scale, so that a working layer is as legible as the top one. Layers on each event stand above
// those on each claim, with amounts of their own.
import { showNumber } from "../../calculation/formats";
import { GREY, type Drawing, type Shape } from "../../calculation/parts";

export interface DrawnTreaty {
  readonly name: string;
  readonly basis: "quota share" | "each claim" | "each event" | "the year";
  /** The positions of its lines. */
  readonly lines: readonly number[];
  readonly attachment: number;
  readonly limit: number;
  readonly share: number;
}

const AXIS_WIDTH = 48;
const STEP_HEIGHT = 38;
const STRIP_HEIGHT = 26;
const GAP = 8;
const LABEL_HEIGHT = 18;
const CHARACTER_WIDTH = 6.8;
const COLOURS = { "each claim": 0, "quota share": 2, "the year": 1, "each event": 3 };
const KEYS = {
  "each claim": "Layer on each claim",
  "each event": "Layer on each event",
  "quota share": "Quota share",
  "the year": "Stop loss on the year",
};

const fitted = (text: string, width: number): string => {
  const room = Math.floor((width - 6) / CHARACTER_WIDTH);
  return text.length <= room ? text : room < 3 ? "" : `${text.slice(0, room - 1)}…`;
};

/** Runs of neighbouring lines, as their first and their number. */
function runsOf(lines: readonly number[]): [first: number, count: number][] {
  const runs: [number, number][] = [];
  for (const line of lines) {
    const last = runs.at(-1);
    if (last && last[0] + last[1] === line) last[1]++;
    else runs.push([line, 1]);
  }
  return runs;
}

function shapesOf(
  lines: readonly string[],
  treaties: readonly DrawnTreaty[],
  width: number,
): ReturnType<Drawing["draw"]> {
  const ofBasis = (basis: DrawnTreaty["basis"]): DrawnTreaty[] => treaties.filter((each) => each.basis === basis);
  const stacks = [ofBasis("each event"), ofBasis("each claim")]
    .map((layers) => layers.filter(({ attachment }) => attachment < Infinity))
    .filter((layers) => layers.length > 0);
  const columnWidth = (Math.min(width, 560) - AXIS_WIDTH - 2) / lines.length;
  const shapes: Shape[] = [];

  /** @param before The share of its width that earlier treaties on the same slice have taken. */
  const box = (treaty: DrawnTreaty, y: number, height: number, before = 0): void => {
    const label = treaty.share === 1 ? treaty.name : `${Number((100 * treaty.share).toFixed(1))}% of ${treaty.name}`;
    for (const [first, count] of runsOf(treaty.lines)) {
      const [left, whole] = [AXIS_WIDTH + first * columnWidth + 2, count * columnWidth - 4];
      const x = left + whole * Math.min(before, 1 - treaty.share);
      const placed = whole * treaty.share;
      shapes.push({
        kind: "box",
        x,
        y: y + 1,
        width: placed,
        height: height - 2,
        colour: COLOURS[treaty.basis],
        tooltip: label,
      });
      const isShared = before > 0 || stacks.flat().some((other) => other !== treaty && clashes(treaty, other));
      const room = isShared ? placed : whole;
      shapes.push({ kind: "text", x: x + 5, y: y + height / 2, text: fitted(label, room), isBold: true });
    }
  };

  let y = GAP;
  for (const treaty of ofBasis("the year").reverse()) box(treaty, (y += STRIP_HEIGHT) - STRIP_HEIGHT, STRIP_HEIGHT);
  for (const layers of stacks) {
    const ends = layers.flatMap(({ attachment, limit }) => [attachment, attachment + limit]);
    const edges = [...new Set([0, ...ends])].sort((a, b) => a - b);
    const top = layers !== stacks[0] ? y + LABEL_HEIGHT : y > GAP ? y + GAP : y;
    const heightOf = (amount: number): number => top + (edges.length - 1 - edges.indexOf(amount)) * STEP_HEIGHT;
    for (const edge of edges) {
      const [at, text] = [heightOf(edge), edge === Infinity ? "No limit" : showNumber(edge, "money")];
      shapes.push({
        kind: "line",
        x1: AXIS_WIDTH,
        y1: at,
        x2: AXIS_WIDTH + lines.length * columnWidth,
        y2: at,
        colour: GREY,
        stroke: "dotted",
      });
      shapes.push({ kind: "text", x: AXIS_WIDTH - 4, y: at, text, anchor: "end" });
    }
    layers.forEach((layer, i) => {
      const before = layers.slice(0, i).reduce((sum, other) => sum + (clashes(layer, other) ? other.share : 0), 0);
      const upper = heightOf(layer.attachment + layer.limit);
      box(layer, upper, heightOf(layer.attachment) - upper, before);
    });
    y = heightOf(0) + GAP;
  }
  for (const treaty of ofBasis("quota share")) box(treaty, (y += STRIP_HEIGHT) - STRIP_HEIGHT, STRIP_HEIGHT);
  lines.forEach((name, line) => {
    const x = AXIS_WIDTH + (line + 0.5) * columnWidth;
    shapes.push({ kind: "text", x, y: y + LABEL_HEIGHT / 2, text: fitted(name, columnWidth), anchor: "middle" });
  });
  return { height: y + LABEL_HEIGHT + 2, shapes };
}

function clashes(first: DrawnTreaty, second: DrawnTreaty): boolean {
  return (
    first.basis === second.basis &&
    first.lines.some((line) => second.lines.includes(line)) &&
    first.attachment < second.attachment + second.limit &&
    second.attachment < first.attachment + first.limit
  );
}

export function towerDrawing(programme: string, lines: readonly string[], treaties: readonly DrawnTreaty[]): Drawing {
  const bases = [...new Set(treaties.map(({ basis }) => basis))];
  const amount = (value: number): number | string => (value === Infinity ? "unlimited" : value);
  return {
    title: `The tower of ${programme}`,
    description: `${treaties.map(({ name }) => name).join(", ")}, on ${lines.join(" and ")}. The amounts are not to scale.`,
    draw: (width) => shapesOf(lines, treaties, width),
    keys:
      bases.length > 1 || bases.includes("each event")
        ? bases.map((basis) => ({ name: KEYS[basis], colour: COLOURS[basis] }))
        : undefined,
    table: {
      columns: [
        { label: "Treaty", format: "plain" },
        { label: "Attachment", format: "money" },
        { label: "Limit", format: "money" },
        { label: "Share", format: "percent" },
      ],
      rows: treaties.map(({ name, attachment, limit, share }) => [name, amount(attachment), amount(limit), share]),
    },
  };
}
