const { loadSource } = require("../load-source");
const { parseAddress } = loadSource("src/sheet/address.ts");
const { valuesIn } = loadSource("src/sheet/calculate.ts");
const { element, escape, NAMESPACES, SCHEMAS } = require("./xml");

const CHART = `${SCHEMAS}/drawingml/2006/chart`;
const PREFIXES = { "xmlns:c": CHART, "xmlns:a": NAMESPACES.drawing, "xmlns:r": NAMESPACES.relationships };
const COLOURS = ["0F6CBD", "CA5010", "107C41", "8764B8"];

/** Elements that each hold one setting, in the order given, which the format fixes. */
const settings = (values) => Object.entries(values).map(([name, val]) => element(`c:${name}`, { val }));

const line = (colour, width) =>
  `<c:spPr><a:ln w="${width}"><a:solidFill><a:srgbClr val="${colour}"/></a:solidFill></a:ln></c:spPr>`;

const title = (text, size) =>
  `<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:rPr lang="en-GB" sz="${size}" b="0"/><a:t>${escape(text)}</a:t></a:r></a:p></c:rich></c:tx><c:overlay val="0"/></c:title>`;

function axisXml(id, side, text, format = "General") {
  return element(
    "c:valAx",
    {},
    settings({ axId: id }),
    element("c:scaling", {}, settings({ orientation: "minMax" })),
    settings({ delete: 0, axPos: side }),
    side === "l" && element("c:majorGridlines", {}, line("E0E0E0", 9525)),
    title(text, 1000),
    element("c:numFmt", { formatCode: format, sourceLinked: 0 }),
    settings({ majorTickMark: "out", minorTickMark: "none", tickLblPos: "low" }),
    settings({ crossAx: 3 - id, crosses: "min", crossBetween: "midCat" }),
  );
}

/** A chart of lines through points, with the values that its ranges hold in `cells`. */
function chartXml(chart, sheetName, cells) {
  const reference = (address) => {
    const values = valuesIn(cells, address).flat();
    const points = values.map((value, idx) => element("c:pt", { idx }, `<c:v>${escape(value)}</c:v>`));
    return element(
      "c:numRef",
      {},
      element("c:f", {}, escape(`'${sheetName}'!${address.replace(/[A-Z]+|\d+/g, "$$$&")}`)),
      element("c:numCache", {}, settings({ ptCount: values.length }), points),
    );
  };
  const series = chart.series.map(({ name, x, y }, i) =>
    element(
      "c:ser",
      {},
      settings({ idx: i, order: i }),
      `<c:tx><c:v>${escape(name)}</c:v></c:tx>`,
      line(COLOURS[i % COLOURS.length], 22225),
      element("c:marker", {}, settings({ symbol: "none" })),
      element("c:xVal", {}, reference(x)),
      element("c:yVal", {}, reference(y)),
      settings({ smooth: 0 }),
    ),
  );
  const plot = element(
    "c:plotArea",
    {},
    element(
      "c:scatterChart",
      {},
      settings({ scatterStyle: "lineMarker", varyColors: 0 }),
      series,
      settings({ axId: 1 }),
      settings({ axId: 2 }),
    ),
    axisXml(1, "b", chart.xTitle, chart.xFormat),
    axisXml(2, "l", chart.yTitle, chart.yFormat),
  );
  const legend = element("c:legend", {}, settings({ legendPos: "b", overlay: 0 }));
  return element(
    "c:chartSpace",
    PREFIXES,
    settings({ roundedCorners: 0 }),
    element("c:chart", {}, title(chart.title, 1200), settings({ autoTitleDeleted: 0 }), plot, legend),
  );
}

/** Places each chart over its cells. The nth is the drawing's nth relationship. */
function drawingXml(charts) {
  const corner = (name, row, column) =>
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

module.exports = { chartXml, drawingXml };
