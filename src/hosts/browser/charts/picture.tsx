// Draws a sheet's chart, on the screen and on paper.
import { numfmt } from "@univerjs/presets";
import { memo, type ReactElement } from "react";
import { Bar, BarChart, CartesianGrid, ComposedChart, Line, XAxis, YAxis } from "recharts";
import { ticksFor } from "../../../../taskpane/charts/ticks";
import { SERIES_COLOURS } from "../../../sheet/chart";
import type { ChartDescription } from "../../../sheet/sheet";
import { isTooLarge, MOST_POINTS, type SeriesValues } from "./values";

export interface PictureProps {
  readonly chart: ChartDescription;
  readonly values: readonly SeriesValues[];
  /** In pixels. */
  readonly width: number;
  readonly height: number;
}

/** In pixels: the height of a line of text, the usual width of a character, and the room for an axis's title. */
const [LINE, CHARACTER, TITLE] = [18, 6.5, 22];
const TOO_LARGE = `A series has more than ${MOST_POINTS.toLocaleString("en")} points. Export the workbook to see it in Excel.`;
const TICK = { fontSize: 11, fill: "var(--quiet)" };
const LABEL = { fontSize: 12, fill: "var(--ink)", textAnchor: "middle" } as const;

/** The style sheet lightens each colour on a dark ground. */
const colourOf = (series: number): string =>
  `color-mix(in oklab, ${SERIES_COLOURS[series % SERIES_COLOURS.length]}, white var(--lighten))`;
const DASHES = { dash: "7 4", dot: "2 3", dashDot: "9 3 2 3" };
function dashesOf({ series }: ChartDescription, index: number): string | undefined {
  const dash = series[index]?.dash;
  return dash && DASHES[dash];
}
const isNumber = (value: unknown): value is number => typeof value === "number";

/** The ticks in the axis's own format, unless that would show two of them alike. */
function labeller(format: string | undefined, ticks: readonly number[]): (value: number) => string {
  const formatted = (value: number): string => numfmt.format(format ?? "General", value, { throws: false });
  // Smaller numbers may be years.
  const useGrouping = ticks.some((tick) => Math.abs(tick) >= 10_000);
  if (!format || new Set(ticks.map(formatted)).size < ticks.length)
    return (value) => value.toLocaleString("en", { maximumSignificantDigits: 12, useGrouping });
  return formatted;
}

function Plot({ chart, values, width, height }: PictureProps): ReactElement {
  const hasColumns = chart.kind === "columns";
  // A line over labels, such as Excel's line chart of months, has no numbers to be placed by.
  const hasCategories = hasColumns || !values.some(({ x }) => x.some(isNumber));
  const xTicks = ticksFor(
    values.flatMap(({ x, y }) => x.filter((at, i): at is number => isNumber(at) && isNumber(y[i]))),
    chart.xLog,
  );
  const yTicks = ticksFor(
    [...values.flatMap(({ y }) => y.filter(isNumber)), ...(hasColumns && !chart.yLog ? [0] : [])],
    chart.yLog,
  );
  const [xText, yText] = [labeller(chart.xFormat, hasCategories ? [] : xTicks), labeller(chart.yFormat, yTicks)];
  const widest = (ticks: number[], text: typeof xText): number =>
    CHARACTER * Math.max(...ticks.map((tick) => text(tick).length));
  const scale = (ticks: number[], isLog?: boolean) => ({
    type: "number" as const,
    scale: isLog ? ("log" as const) : ("linear" as const),
    ticks,
    domain: [ticks[0], ticks[ticks.length - 1]],
  });

  const count = Math.max(...values.map(({ y }) => y.length));
  const categories = Array.from({ length: hasCategories ? count : 0 }, (_, i) => {
    const label = values[0].x.length > 0 ? (values[0].x[i] ?? "") : i + 1;
    return { i, label: isNumber(label) && chart.xFormat ? xText(label) : String(label) };
  });
  const Chart = hasColumns ? BarChart : ComposedChart;
  return (
    <Chart
      width={width}
      height={height}
      data={hasCategories ? categories : undefined}
      accessibilityLayer={false}
      margin={{ top: 8, right: Math.max(12, widest(xTicks, xText) / 2 + 4), bottom: 2, left: 4 }}
    >
      <CartesianGrid stroke="var(--line)" vertical={false} />
      <XAxis
        {...(hasCategories
          ? { dataKey: "i", tickFormatter: (i: number) => categories[i]?.label ?? "" }
          : { ...scale(xTicks, chart.xLog), dataKey: "x", tickFormatter: xText })}
        tick={TICK}
        stroke="var(--quiet)"
        height={TITLE + (chart.xTitle ? LINE : 0)}
        label={{ ...LABEL, value: chart.xTitle, position: "insideBottom", offset: 2 }}
      />
      <YAxis
        {...scale(yTicks, chart.yLog)}
        tickFormatter={yText}
        tick={TICK}
        stroke="var(--quiet)"
        width={widest(yTicks, yText) + 12 + (chart.yTitle ? TITLE : 0)}
        label={{ ...LABEL, value: chart.yTitle, position: "insideLeft", angle: -90, offset: 8 }}
      />
      {values.map(({ x, y }, series) => {
        const [colour, hasLine] = [colourOf(series), chart.kind === "line"];
        const byCategory = ({ i }: { i: number }): number | null => y[i] ?? null;
        if (hasColumns) return <Bar key={series} dataKey={byCategory} fill={colour} isAnimationActive={false} />;
        const points = y.flatMap((value, i) => (isNumber(x[i]) ? [{ x: x[i], y: value }] : []));
        return (
          <Line
            key={series}
            {...(hasCategories ? { dataKey: byCategory } : { data: points, dataKey: "y" })}
            stroke={colour}
            strokeWidth={hasLine ? 2 : 0}
            strokeDasharray={dashesOf(chart, series)}
            dot={(!hasLine || y.filter(isNumber).length === 1) && { r: 2.5, fill: colour }}
            activeDot={false}
            isAnimationActive={false}
          />
        );
      })}
    </Chart>
  );
}

function Picture({ chart, values, width, height }: PictureProps): ReactElement {
  const keys = values.length > 1 ? values : [];
  const keyLines = Math.ceil(
    keys.reduce((length, { name }) => length + CHARACTER * name.length + 2 * LINE, 0) / (0.9 * width),
  );
  const room = height - (chart.title ? 1.5 : 0.5) * LINE - (keyLines + 0.3) * LINE;
  const hasValues = values.some(({ y }) => y.some(isNumber));
  return (
    <div
      className="picture"
      role="img"
      aria-label={`${chart.title}: ${chart.yTitle} against ${chart.xTitle}`}
      style={{ width, height }}
    >
      {chart.title && <h2>{chart.title}</h2>}
      {hasValues ? (
        <Plot chart={chart} values={values} width={width} height={Math.max(1, room)} />
      ) : (
        <p>{isTooLarge(chart) ? TOO_LARGE : "Its cells hold no numbers."}</p>
      )}
      <ul>
        {keys.map(({ name }, series) => (
          <li key={series}>
            {dashesOf(chart, series) ? (
              <svg width={23} height={9} aria-hidden>
                <path d="M0 5H18" stroke={colourOf(series)} strokeWidth={2} strokeDasharray={dashesOf(chart, series)} />
              </svg>
            ) : (
              <span className={chart.kind} style={{ background: colourOf(series) }} />
            )}
            {name}
          </li>
        ))}
      </ul>
    </div>
  );
}

/** It is drawn again only when what it shows has changed, and so not while the sheet scrolls. */
export const ChartPicture = memo(Picture, (before, after) => JSON.stringify(before) === JSON.stringify(after));
