// Reads those of a sheet's charts that the browser workbook can draw: lines, points and columns side by side.
import { addressOf, addressOfArea, formatReference } from "../address";
import { locate } from "../chart";
import type { ChartDescription } from "../sheet";
import type { LeftOut } from "./left-out";
import type { Parts, XmlElement } from "./parts";
import { COLUMN_WIDTH, ROW_HEIGHT } from "./units";

/** Drawings are measured in English Metric Units. */
const UNITS_A_PIXEL = 9525;

const setting = (element: XmlElement | undefined, name: string): string | undefined => element?.at(name)?.get("val");

/** The cells that a chart covers. Its edges move to the nearest edges of cells, as far as usual sizes tell. */
function coveredBy(anchor: XmlElement): string {
  const along = (line: "row" | "col", usual: number, size: "cx" | "cy"): [start: number, count: number] => {
    const unit = usual * UNITS_A_PIXEL;
    const edge = (corner: XmlElement | undefined): number =>
      (Number(corner?.at(line)?.text) || 0) + (Number(corner?.at(`${line}Off`)?.text) > unit / 2 ? 1 : 0);
    const start = Math.max(0, edge(anchor.at("from")));
    const count = anchor.at("to")
      ? edge(anchor.at("to")) - start
      : Math.round((anchor.at("ext")?.number(size) ?? 0) / unit);
    return [start, Math.max(1, count)];
  };
  const [[row, rows], [column, columns]] = [along("row", ROW_HEIGHT, "cy"), along("col", COLUMN_WIDTH, "cx")];
  return addressOf(row, column, rows, columns);
}

/** Typed text, or the last value of the cell that it comes from. */
function textIn(element: XmlElement | undefined): string {
  const paragraphs =
    element?.within("p").map((each) =>
      each
        .within("t")
        .map(({ text }) => text)
        .join(""),
    ) ?? [];
  return (paragraphs.length > 0 ? paragraphs : (element?.within("v").map(({ text }) => text) ?? [])).join(" ");
}

function kindOf(plot: XmlElement): ChartDescription["kind"] | undefined {
  if (/stacked/i.test(setting(plot, "grouping") ?? "")) return undefined;
  if (plot.name === "barChart") return setting(plot, "barDir") === "col" ? "columns" : undefined;
  if (plot.name !== "scatterChart" && plot.name !== "lineChart") return undefined;
  return plot.all("ser").every((series) => series.at("spPr", "ln", "noFill")) ? "points" : "line";
}

/** The chart without its place, or else what keeps it from being drawn. */
function chartOf(chart: XmlElement | undefined, own: string): Omit<ChartDescription, "over"> | string {
  const area = chart?.at("plotArea");
  const plots = area?.children.filter(({ name }) => name.endsWith("Chart")) ?? [];
  const kind = plots.length === 1 ? kindOf(plots[0]) : undefined;
  if (!area || !kind) return "charts other than lines, points or columns side by side";

  const addressIn = (data: XmlElement | undefined): string | undefined => {
    const place = locate(data?.within("f")[0]?.text ?? "", own);
    if (!place || place.sheet.includes("[")) return data ? undefined : "";
    return place.sheet === own ? addressOfArea(place.area) : formatReference(place.sheet, place.area);
  };
  const series = [];
  for (const [i, each] of plots[0].all("ser").entries()) {
    const [x, y] = [addressIn(each.at("xVal") ?? each.at("cat")), addressIn(each.at("yVal") ?? each.at("val"))];
    if (x === undefined || y === undefined) return "charts whose series are not plain ranges of this workbook";
    series.push({ name: textIn(each.at("tx")) || `Series ${i + 1}`, x, y });
  }
  const [x, y] = plots[0]
    .all("axId")
    .map((id) => area.children.find((axis) => axis.name.endsWith("Ax") && setting(axis, "axId") === id.get("val")));
  const [xFormat, yFormat] = [x, y]
    .map((axis) => axis?.at("numFmt")?.get("formatCode"))
    .map((code) => (code === "General" ? undefined : code));
  const [title, xTitle, yTitle] = [chart, x, y].map((each) => textIn(each?.at("title", "tx")));
  const [xLog, yLog] = [x, y].map((axis) => axis?.at("scaling", "logBase") && true);
  return { kind, title, xTitle, yTitle, xFormat, yFormat, xLog, yLog, series };
}

/** The charts of a drawing on the sheet `own`. Whatever else it holds goes to `leftOut`. */
export function readCharts(path: string, own: string, parts: Parts, leftOut: LeftOut): ChartDescription[] {
  const links = parts.relationships(path);
  return parts.read(path).children.flatMap((anchor) => {
    const id = anchor.at("graphicFrame", "graphic", "graphicData", "chart")?.link;
    const part = links.find((link) => link.id === id && link.type === "chart");
    const chart = part
      ? chartOf(parts.read(part.path).at("chart"), own)
      : anchor.at("pic")
        ? "pictures"
        : "shapes and other drawings";
    if (typeof chart !== "string") return [{ ...chart, over: coveredBy(anchor) }];
    leftOut.add(chart, own);
    return [];
  });
}
