import { splitReference } from "../../sheet/formula/tokens";
import type { ChartDescription } from "../../sheet/sheet";

const TYPES = { line: "XYScatterLinesNoMarkers", points: "XYScatter", columns: "ColumnClustered" } as const;
const LINE_STYLES = { dash: "Dash", dot: "Dot", dashDot: "DashDot" } as const;

/** Excel takes a name or title that starts like a formula for one, and a space before it prevents that. */
const asText = (text: string): string => text.replace(/^(?=[=+-])/, " ");

export async function addChart(sheet: Excel.Worksheet, description: ChartDescription): Promise<void> {
  const { kind, title, series, over } = description;
  if (series.length === 0) return;
  const cellsAt = (reference: string): Excel.Range => {
    const { sheet: name, address } = splitReference(reference);
    return (name === undefined ? sheet : sheet.context.workbook.worksheets.getItem(name)).getRange(address);
  };
  const chart = sheet.charts.add(TYPES[kind], cellsAt(series[0].y), "Columns");
  chart.series.load("count");
  await sheet.context.sync();

  // Excel has guessed at series from cells that may still be calculating. Ours replace them.
  const guessed = chart.series.count;
  for (const { name, x, y, dash } of series) {
    const added = chart.series.add(asText(name));
    added.setValues(cellsAt(y));
    added.setXAxisValues(cellsAt(x));
    if (dash && kind === "line") added.format.line.lineStyle = LINE_STYLES[dash];
  }
  for (let index = guessed - 1; index >= 0; index--) chart.series.getItemAt(index).delete();

  chart.title.text = asText(title);
  chart.legend.visible = series.length > 1;
  if (series.length > 1) chart.legend.position = "Bottom";
  labelAxis(chart.axes.categoryAxis, description.xTitle, description.xFormat);
  labelAxis(chart.axes.valueAxis, description.yTitle, description.yFormat);
  // The categories of a column chart have no scale.
  if (description.xLog && kind !== "columns") chart.axes.categoryAxis.scaleType = "Logarithmic";
  if (description.yLog) chart.axes.valueAxis.scaleType = "Logarithmic";
  const [first, last = first] = over.split(":");
  chart.setPosition(first, last);
  await sheet.context.sync();
}

function labelAxis(axis: Excel.ChartAxis, title: string, format: string | undefined): void {
  if (title) axis.title.text = asText(title);
  if (format) axis.numberFormat = format;
}
