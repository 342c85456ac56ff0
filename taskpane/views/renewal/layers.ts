// The recommended layers beside the expiring ones, as a table and as a tower.
import { textOf } from "../../calculation/formats";
import { GREY, type Described, type Part } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { drawnTreaty, linesInWords, slipOf, towerDrawing, type DrawnTreaty } from "../book/tower";
import { HEADINGS } from "./headings";
import type { Particulars } from "./particulars";
import { isBlank, readRows, stacked, tableOf, type Decision, type Row } from "./rows";

const ROLES = {
  recommended: { name: "Recommended", colour: 0 },
  expiring: { name: "Expiring", colour: GREY },
  designed: { name: "Designed", colour: 2 },
};
type Role = keyof typeof ROLES;

const UNITS = {
  "each claim": "",
  "quota share": "",
  "each event": " on each event",
  "the year": " on the year’s total",
};

interface Layer {
  readonly row: Row;
  readonly treaty: DrawnTreaty;
}

const namesOf = ({ lines }: Particulars): string[] => lines.map(({ line }) => String(line));

async function readLayers(section: Section, table: ReturnType<Decision>, lines: readonly string[]): Promise<Layer[]> {
  return (await readRows(section, table)).map((row) => ({ row, treaty: drawnTreaty(row, lines) }));
}

const coverInWords = ({ treaty }: Layer): string => slipOf(treaty) + UNITS[treaty.basis];

/** Its cover as on a slip, after its name if that says something else, and its terms under that. */
function inWords(layer: Layer): string {
  const { row, treaty } = layer;
  const saysNoMore = / xs |% QS/.test(treaty.name) || treaty.name === row.lines;
  return stacked(`${saysNoMore ? "" : `${treaty.name}: `}${coverInWords(layer)}`, row.terms);
}

function priceInWords({ row }: Layer): string {
  const rate = isBlank(row.rate_on_line) ? "" : ` (${textOf(row.rate_on_line, "percent")} on line)`;
  return `Premium ${textOf(row.premium, "money")}${rate}`;
}

/** Takes the next layer of each side, but keeps one back for a later layer of the other side that attaches where it does. */
function inRows(sides: readonly Layer[][]): (Layer | undefined)[][] {
  const rows: (Layer | undefined)[][] = [];
  const isMet = ({ treaty }: Layer, other: readonly Layer[]): boolean =>
    other.findIndex((each) => each.treaty.attachment === treaty.attachment) > 0;
  while (sides.some(({ length }) => length > 0)) {
    const isWaiting = sides.map(([next]) => next && sides.some((other) => isMet(next, other)));
    rows.push(sides.map((side, i) => (isWaiting[i] ? undefined : side.shift())));
  }
  return rows;
}

/** The layers in rows: those on the same lines and of the same kind stand side by side, from the lowest up. */
function sideBySide(
  layers: readonly Layer[],
  roles: readonly Role[],
  lines: readonly string[],
): (Layer | undefined)[][] {
  const firstLine = ({ treaty }: Layer): number => lines.indexOf(treaty.lines[0]);
  const keyOf = ({ treaty }: Layer): string => JSON.stringify([treaty.lines, treaty.basis]);
  const sorted = layers.toSorted((a, b) => firstLine(a) - firstLine(b) || a.treaty.attachment - b.treaty.attachment);
  return [...new Set(sorted.map(keyOf))].flatMap((key) => {
    const sides = roles.map((role) => sorted.filter((layer) => layer.row.role === role && keyOf(layer) === key));
    return inRows(sides);
  });
}

function layersTable(title: string, layers: readonly Layer[], roles: readonly Role[], lines: readonly string[]): Part {
  const rows = sideBySide(layers, roles, lines).map((sides): Row => {
    const { treaty } = sides.find(Boolean) as Layer;
    const covered = lines.length > 1 ? linesInWords(treaty.lines, lines) : "";
    const cells = sides.flatMap((layer, i) => [
      [`words ${i}`, layer ? inWords(layer) : "–"],
      [`all ${i}`, layer ? stacked(covered, coverInWords(layer), layer.row.terms, priceInWords(layer)) : "–"],
      [`premium ${i}`, layer?.row.premium ?? ""],
      [`rate ${i}`, layer?.row.rate_on_line ?? ""],
    ]);
    return { lines: covered, ...Object.fromEntries(cells) };
  });
  const described = (columnsOf: (name: string, i: number) => Described<string>): Described<string> =>
    Object.assign({}, ...roles.map((role, i) => columnsOf(ROLES[role].name, i)));
  const inPane = described((name, i) => ({ [`all ${i}`]: [name, "plain"] }));
  const onPaper = described((name, i) => ({
    [`words ${i}`]: [name, "plain"],
    [`premium ${i}`]: ["Premium", "money"],
    [`rate ${i}`]: ["Rate on line", "percent"],
  }));
  return {
    kind: "table",
    title,
    ...tableOf(rows, inPane),
    printed: tableOf(rows, { lines: ["Line", "plain"], ...onPaper }),
  };
}

export async function showLayers(section: Section, decision: Decision, particulars: Particulars): Promise<void> {
  const lines = namesOf(particulars);
  const layers = await readLayers(section, decision("layers"), lines);
  if (layers.length === 0) return;
  const inRole = (role: Role): Layer[] => layers.filter(({ row }) => row.role === role);
  const roles: Role[] = particulars.hasExpiring ? ["recommended", "expiring"] : ["recommended"];
  const bought = roles.filter((role) => inRole(role).length > 0);
  section.show(layersTable(HEADINGS.layers, layers, bought, lines));

  const programmes = roles.map((role) => ({ ...ROLES[role], treaties: inRole(role).map(({ treaty }) => treaty) }));
  const figures = layers.map(({ row, treaty }) => ({
    ...row,
    treaty: stacked(`${ROLES[row.role as Role].name}, ${linesInWords(treaty.lines, lines)}`, slipOf(treaty)),
  }));
  section.show({
    kind: "drawing",
    ...towerDrawing("The tower, to scale", lines, programmes),
    table: tableOf(figures, {
      treaty: ["Treaty", "plain"],
      expected_loss: ["Expected loss", "money"],
      attach_probability: ["Chance of a recovery", "percent"],
    }),
  });
}

/** The designed layers, unless they are the recommended ones and so are shown already. A report has them among the options. */
export async function showDesignedLayers(
  section: Section,
  decision: Decision,
  particulars: Particulars,
): Promise<void> {
  if (particulars.options[0].kind === "designed") return;
  const lines = namesOf(particulars);
  const layers = await readLayers(section, decision("design_layers"), lines);
  if (layers.length > 0) section.show({ ...layersTable(HEADINGS.design, layers, ["designed"], lines), only: "pane" });
}
