// Charts as Excel's own (DrawingML), each with a copy of the values that it draws.
import { contains, formatReference, heightOf, parseAddress, widthOf } from "../address";
import type { Book } from "../book";
import { locate, SERIES_COLOURS } from "../chart";
import type { ChartDescription, Dash } from "../sheet";
import { element, escape, NAMESPACES, SCHEMAS } from "./xml";

const CHART = `${SCHEMAS}/drawingml/2006/chart`;
const PREFIXES = { "xmlns:c": CHART, "xmlns:a": NAMESPACES.drawing, "xmlns:r": NAMESPACES.relationships };

/** Widths of lines, in the format's unit of 1/12,700 of a point. */
const [SERIES_LINE, GRID_LINE] = [22_225, 9525];
/** Sizes of text, in hundredths of a point. */
const [TITLE_SIZE, AXIS_TITLE_SIZE] = [1200, 1000];
const [X_AXIS, Y_AXIS] = [1, 2];

/** Elements that each hold one setting, in the order given, which the format fixes. */
const settings = (values: Record<string, string | number>): string[] =>
  Object.entries(values).map(([name, val]) => element(`c:${name}`, { val }));

const solid = (colour: string): string =>
  `<a:solidFill><a:srgbClr val="${colour.slice(1).toUpperCase()}"/></a:solidFill>`;
const line = (colour: string, w: number, dash?: Dash): string =>
  element("c:spPr", {}, element("a:ln", { w }, solid(colour), dash ? element("a:prstDash", { val: dash }) : ""));
const NO_LINE = "<a:ln><a:noFill/></a:ln>";

const title = (text: string, size: number): string =>
  text &&
  `<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:rPr lang="en-GB" sz="${size}" b="0"/><a:t>${escape(text)}</a:t></a:r></a:p></c:rich></c:tx><c:overlay val="0"/></c:title>`;

function axisXml({ kind, xTitle, yTitle, xFormat, yFormat, xLog, yLog }: ChartDescription, id: number): string {
  const [isX, hasColumns] = [id === X_AXIS, kind === "columns"];
  return element(
    isX && hasColumns ? "c:catAx" : "c:valAx",
    {},
    settings({ axId: id }),
    element(
      "c:scaling",
      {},
      (isX ? xLog && !hasColumns : yLog) && settings({ logBase: 10 }),
      settings({ orientation: "minMax" }),
    ),
    settings({ delete: 0, axPos: isX ? "b" : "l" }),
    !isX && element("c:majorGridlines", {}, line("#e0e0e0", GRID_LINE)),
    title(isX ? xTitle : yTitle, AXIS_TITLE_SIZE),
    element("c:numFmt", { formatCode: (isX ? xFormat : yFormat) ?? "General", sourceLinked: 0 }),
    settings({ majorTickMark: "out", minorTickMark: "none", tickLblPos: "low" }),
    settings({ crossAx: isX ? Y_AXIS : X_AXIS, crosses: hasColumns ? "autoZero" : "min" }),
    !(isX && hasColumns) && settings({ crossBetween: hasColumns ? "between" : "midCat" }),
  );
}

/** A series' cells with their values, under the element `name`. Only categories may be text. */
function dataXml(name: string, reference: string, book: Book, own: string): string {
  const place = locate(reference, own);
  const sheet = book.sheets.find((each) => each.name.toLowerCase() === place?.sheet.toLowerCase());
  if (!place || !sheet) return "";
  const { area } = place;
  const cells = sheet.cells.filter(({ row, column }) => contains(area, row, column));
  const isText = name === "c:cat" && cells.some(({ value }) => typeof value === "string");
  const points = cells
    .filter(({ value }) => typeof value === "number" || (isText && typeof value === "string"))
    .map(({ row, column, value }) => ({
      idx: (row - area.row) * widthOf(area) + column - area.column,
      value: String(value),
    }))
    .sort((a, b) => a.idx - b.idx)
    .map(({ idx, value }) => element("c:pt", { idx }, element("c:v", {}, escape(value))));
  const type = isText ? "str" : "num";
  const cache = element(`c:${type}Cache`, {}, settings({ ptCount: heightOf(area) * widthOf(area) }), points);
  return element(
    name,
    {},
    element(`c:${type}Ref`, {}, element("c:f", {}, escape(formatReference(sheet.name, area))), cache),
  );
}

function seriesLook(kind: ChartDescription["kind"], colour: string, dash?: Dash): string[] {
  const filled = element("c:spPr", {}, solid(colour), NO_LINE);
  if (kind === "columns") return [filled, ...settings({ invertIfNegative: 0 })];
  if (kind === "line") return [line(colour, SERIES_LINE, dash), element("c:marker", {}, settings({ symbol: "none" }))];
  return [element("c:spPr", {}, NO_LINE), element("c:marker", {}, settings({ symbol: "circle", size: 5 }), filled)];
}

/** @param own The name of the sheet that the chart is on. */
export function chartXml(chart: ChartDescription, book: Book, own: string): string {
  const hasColumns = chart.kind === "columns";
  const series = chart.series.map(({ name, x, y, dash }, i) =>
    element(
      "c:ser",
      {},
      settings({ idx: i, order: i }),
      element("c:tx", {}, element("c:v", {}, escape(name))),
      seriesLook(chart.kind, SERIES_COLOURS[i % SERIES_COLOURS.length], dash),
      dataXml(hasColumns ? "c:cat" : "c:xVal", x, book, own),
      dataXml(hasColumns ? "c:val" : "c:yVal", y, book, own),
      !hasColumns && settings({ smooth: 0 }),
    ),
  );
  const axes = [X_AXIS, Y_AXIS].flatMap((axId) => settings({ axId }));
  const plot = hasColumns
    ? element("c:barChart", {}, settings({ barDir: "col", grouping: "clustered", varyColors: 0 }), series, axes)
    : element("c:scatterChart", {}, settings({ scatterStyle: "lineMarker", varyColors: 0 }), series, axes);
  return element(
    "c:chartSpace",
    PREFIXES,
    settings({ roundedCorners: 0 }),
    element(
      "c:chart",
      {},
      title(chart.title, TITLE_SIZE),
      settings({ autoTitleDeleted: chart.title ? 0 : 1 }),
      element("c:plotArea", {}, plot, axisXml(chart, X_AXIS), axisXml(chart, Y_AXIS)),
      series.length > 1 && element("c:legend", {}, settings({ legendPos: "b", overlay: 0 })),
      settings({ dispBlanksAs: "gap" }),
    ),
  );
}

/** Places each chart over its cells. The nth is the drawing's nth relationship. */
export function drawingXml(charts: readonly ChartDescription[]): string {
  const corner = (name: string, row: number, column: number): string =>
    `<xdr:${name}><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${name}>`;
  const anchors = charts.map(({ over, title }, i) => {
    const { row, column, lastRow, lastColumn } = parseAddress(over);
    const names = element("xdr:cNvPr", { id: i + 2, name: `Chart ${i + 1}`, descr: title });
    const frame = element(
      "xdr:graphicFrame",
      {},
      element("xdr:nvGraphicFramePr", {}, names, "<xdr:cNvGraphicFramePr/>"),
      '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>',
      element("a:graphic", {}, element("a:graphicData", { uri: CHART }, element("c:chart", { "r:id": `rId${i + 1}` }))),
    );
    return element(
      "xdr:twoCellAnchor",
      {},
      corner("from", row, column),
      corner("to", lastRow + 1, lastColumn + 1),
      frame,
      "<xdr:clientData/>",
    );
  });
  return element("xdr:wsDr", { "xmlns:xdr": `${SCHEMAS}/drawingml/2006/spreadsheetDrawing`, ...PREFIXES }, anchors);
}
