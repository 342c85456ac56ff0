// Programmes as a broker draws them, side by side and to scale. Lines with the same cover share a stack of layers on each
// claim. Layers on each event or on the year are amounts of another kind, so they have stacks of their own.
import { shortLayer, slipPercent } from "../../../src/wording/amounts";
import type { Cell } from "../../calculation/expression";
import { textOf } from "../../calculation/formats";
import type { Drawing, Stack } from "../../calculation/parts";
import { drawStacks } from "../../charts/stacks";
import { ticksFor } from "../../charts/ticks";

export interface DrawnTreaty {
  readonly name: string;
  readonly basis: "quota share" | "each claim" | "each event" | "the year";
  readonly lines: readonly string[];
  readonly attachment: number;
  /** For 100%. */
  readonly limit: number;
  /** The share written in its cover, times the share that is placed. */
  readonly share: number;
}

export interface DrawnProgramme {
  readonly name: string;
  readonly colour: number;
  readonly treaties: readonly DrawnTreaty[];
}

/** A stack takes the scale of a taller one that is no more than this many times its height. */
const ALIKE = 3;
/** An unlimited layer is drawn to at least this multiple of the highest amount in its stack. */
const HEADROOM = 1.3;

/**
 * A row of TREATY_PRICE's or RENEWAL's terms.
 * @param lines The book's lines, since a name may itself hold a comma.
 */
export function drawnTreaty(row: Readonly<Record<string, Cell>>, lines: readonly string[]): DrawnTreaty {
  const amount = (cell: Cell): number => (cell === "unlimited" ? Infinity : Number(cell));
  const tidied = (value: number): number => Number(value.toPrecision(12));
  const written = Number(row.cover_share ?? 1);
  const listed = String(row.lines);
  const named = lines.filter((line) => `, ${listed}, `.includes(`, ${line}, `));
  return {
    name: textOf(row.treaty, "plain"),
    basis: row.basis as DrawnTreaty["basis"],
    lines: named.length > 0 ? named : lines,
    attachment: amount(row.attachment),
    limit: tidied(amount(row.limit) / (written || 1)),
    share: tidied(amount(row.share) * written),
  };
}

export function slipOf({ basis, attachment, limit, share }: DrawnTreaty): string {
  return basis === "quota share" ? `${slipPercent(share)} QS` : shortLayer(attachment, limit, share);
}

export function linesInWords(some: readonly string[], all: readonly string[]): string {
  return some.length === all.length && all.length > 2 ? "All lines" : some.join(", ");
}

interface Group {
  readonly lines: string[];
  readonly unit: string;
  /** The treaties of each programme. */
  readonly columns: readonly (readonly DrawnTreaty[])[];
}

function groupsOf(lines: readonly string[], programmes: readonly DrawnProgramme[]): Group[] {
  const columnsOf = (test: (treaty: DrawnTreaty) => boolean): DrawnTreaty[][] =>
    programmes.map(({ treaties }) =>
      treaties.filter((each) => each.share > 0 && each.attachment < Infinity && test(each)),
    );
  const groups = new Map<string, Group>();
  for (const line of lines) {
    const columns = columnsOf(
      (each) => each.lines.includes(line) && ["each claim", "quota share"].includes(each.basis),
    );
    const key = JSON.stringify(columns.map((column) => column.map(slipOf)));
    const group = groups.get(key) ?? { lines: [], unit: "each claim", columns };
    group.lines.push(line);
    groups.set(key, group);
  }
  for (const [basis, unit] of [
    ["each event", "each event"],
    ["the year", "the year’s total"],
  ]) {
    for (const { lines: covered } of columnsOf((each) => each.basis === basis).flat()) {
      const columns = columnsOf((each) => each.basis === basis && each.lines.join() === covered.join());
      groups.set(JSON.stringify([basis, covered]), { lines: [...covered], unit, columns });
    }
  }
  return [...groups.values()].filter(({ columns }) => columns.some((column) => column.length > 0));
}

const isLayer = ({ basis }: DrawnTreaty): boolean => basis !== "quota share";

function heightOf({ columns }: Group): number {
  const layers = columns.flat().filter(isLayer);
  const ends = layers.flatMap(({ attachment, limit }) => [attachment, attachment + limit]);
  const highest = Math.max(0, ...ends.filter(Number.isFinite));
  return ends.includes(Infinity) ? HEADROOM * highest || 1 : highest;
}

function stacksOf(lines: readonly string[], programmes: readonly DrawnProgramme[]): Stack[] {
  const groups = groupsOf(lines, programmes);
  const scales: number[] = [];
  for (const height of groups.map(heightOf).sort((a, b) => b - a))
    if (!scales.some((scale) => scale <= ALIKE * height)) scales.push(height);
  return groups.map((group) => {
    const height = heightOf(group);
    const scale = Math.min(...scales.filter((each) => each >= height));
    return {
      title: `${linesInWords(group.lines, lines)}: ${group.unit}`,
      ticks: height > 0 ? ticksFor([0, scale], false, 5) : [],
      columns: group.columns.map((treaties, i) => ({
        name: programmes[i].name,
        colour: programmes[i].colour,
        boxes: treaties.filter(isLayer).map((layer) => ({
          from: layer.attachment,
          to: layer.attachment + layer.limit,
          share: layer.share,
          label: slipOf(layer),
        })),
        strips: treaties.filter((each) => !isLayer(each)).map(slipOf),
      })),
    };
  });
}

export function towerDrawing(title: string, lines: readonly string[], programmes: readonly DrawnProgramme[]): Drawing {
  const stacks = stacksOf(lines, programmes);
  const amount = (value: number): number | string => (value === Infinity ? "unlimited" : value);
  const hasSeveral = programmes.length > 1;
  const described = programmes.map(
    ({ name, treaties }) => `${name}: ${treaties.map(slipOf).join(", ") || "no cover"}.`,
  );
  return {
    title,
    description: described.join(" "),
    draw: (width) => drawStacks(stacks, width),
    stacks,
    table: {
      columns: [
        { label: "Treaty", format: "plain" },
        { label: "Attachment", format: "money" },
        { label: "Limit", format: "money" },
        { label: "Share", format: "percent" },
      ],
      rows: programmes.flatMap((programme) =>
        programme.treaties.map(({ name, attachment, limit, share }) => [
          hasSeveral ? `${programme.name}: ${name}` : name,
          amount(attachment),
          amount(limit),
          share,
        ]),
      ),
    },
  };
}
