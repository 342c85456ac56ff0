import type { ReactElement } from "react";
import { Line, LineChart, Scatter, ScatterChart, Tooltip, useXAxisScale, useYAxisScale } from "recharts";
import type { Cell } from "../calculation/expression";
import type { Axis, Chart, Series, Table } from "../calculation/parts";
import { textOf } from "../calculation/formats";
import { EndLabels, roomForEnds, type End } from "./end-labels";
import { Axes, BAR_OPACITY, Frame, Readout, useCanvas, usePrintedWidth } from "./frame";
import { colourAt, lineLook } from "./palette";
import { ticksFor } from "./ticks";

/** The share of each step along x that its bars take up. */
const BARS_FILL = 0.8;
const MOST_BAR_LABELS = 6;
/** A line that may run off the plot widens the range of the others to no more than this multiple. */
const MOST_STRETCH = 1.6;
/** A longer name would take too much of the plot's width, so it stays in a legend. */
const LONGEST_END_LABEL = 30;

const drawable = (cell: Cell, axis: Axis): cell is number => typeof cell === "number" && (!axis.log || cell > 1e-300);
const listOf = (series: Series, axis: "x" | "y"): Cell[] => series[axis].values.flat();

/** The values of y that the plot must hold. */
function valuesInView({ series, y }: Chart): number[] {
  const valuesOf = (some: readonly Series[]): number[] =>
    some.flatMap((each) => listOf(each, "y")).filter((cell) => drawable(cell, y));
  const held = valuesOf(series.filter(({ mayRunOff }) => !mayRunOff));
  const all = valuesOf(series);
  if (held.length === 0 || held.length === all.length) return all;
  const low = Math.min(...all);
  const ceiling = low + MOST_STRETCH * (Math.max(...held) - low);
  return ceiling > low ? all.map((value) => Math.min(value, ceiling)) : all;
}

/** Where each line ends, if the chart is of lines that can all be named there. */
function endsOf({ series, x, y }: Chart, top: number): End[] {
  const ends = series.flatMap((each, i): End[] => {
    const ys = listOf(each, "y");
    const last = ys.findLastIndex((cell) => drawable(cell, y));
    const at = listOf(each, "x")[last];
    if (each.stroke === "points" || each.stroke === "bars" || !drawable(at, x)) return [];
    const height = ys[last] as number;
    const text = height > top ? `${each.name} ↑ ${textOf(height, y.format)}` : each.name;
    return text.length > LONGEST_END_LABEL ? [] : [{ text, colour: each.colour ?? i, x: at, y: Math.min(top, height) }];
  });
  return ends.length === series.length && ends.length > 1 ? ends : [];
}

/** Lines, points and bars. Series on the same x share a tooltip and a table. */
export function SeriesChart(chart: Chart): ReactElement {
  const { title, x, y, series, marks = [] } = chart;
  const keys = series.map(({ name, colour, stroke }, i) => ({ name, colour: colour ?? i, stroke }));
  const barred = keys.flatMap(({ stroke }, i) => (stroke === "bars" ? [i] : []));
  const ticks = (axis: "x" | "y"): number[] => {
    const marked = marks.filter((mark) => mark.axis === axis && axis === "y").map(({ at }) => at);
    const cells = [...(axis === "y" ? valuesInView(chart) : series.flatMap((each) => listOf(each, axis))), ...marked];
    if (axis === "y" && barred.length > 0) cells.push(0);
    return ticksFor(
      cells.filter((cell) => drawable(cell, chart[axis])),
      chart[axis].log,
    );
  };
  const axes = {
    x,
    y,
    marks,
    xTicks: ticks("x"),
    yTicks: ticks("y"),
    isCut: series.some(({ mayRunOff }) => mayRunOff),
  };
  const isPrinted = usePrintedWidth() !== undefined;
  const canvas = { ...useCanvas(), "aria-label": `${title}: ${y.label} against ${x.label}` };
  const line = (i: number) => lineLook(keys[i].colour, keys[i].stroke);

  if (series.every((each) => each.x === series[0].x && !each.names)) {
    const table = sharedTable(chart);
    const data = table.rows.flatMap((row) => (drawable(row[0], x) ? [{ x: row[0], row }] : []));
    const xs = data.map((point) => point.x).sort((a, b) => a - b);
    const step = xs.length > 1 ? Math.min(...xs.slice(1).map((at, i) => at - xs[i] || Infinity)) : 1;
    const xEnds: [number, number] = [xs[0] - step / 2, xs[xs.length - 1] + step / 2];
    const labelled = xs.filter((_, i) => i % Math.ceil(xs.length / MOST_BAR_LABELS) === 0);
    const ends = isPrinted ? endsOf(chart, axes.yTicks[axes.yTicks.length - 1]) : [];
    const margin = ends.length > 0 ? { ...canvas.margin, right: roomForEnds(ends) } : canvas.margin;
    return (
      <Frame keys={ends.length > 0 ? [] : keys} marks={marks} table={table}>
        <LineChart {...canvas} margin={margin} data={data}>
          <Axes {...axes} {...(barred.length > 0 && xs.length > 0 && { xEnds, xTicks: labelled })} />
          {barred.map((i, place) => {
            const width = (BARS_FILL * step) / barred.length;
            const bars = data.map(({ x, row }) => ({
              from: x + (place - barred.length / 2) * width,
              height: row[i + 1],
            }));
            return <Bars key={i} {...{ bars, width }} colour={keys[i].colour} />;
          })}
          <Tooltip
            isAnimationActive={false}
            content={({ payload }) => {
              const row = payload[0]?.payload.row as Cell[] | undefined;
              return row ? (
                <Readout lines={table.columns.map(({ label, format }, c) => [label, textOf(row[c], format)])} />
              ) : null;
            }}
          />
          {keys.map(({ stroke, colour }, i) => (
            <Line
              key={i}
              {...line(i)}
              {...((stroke === "points" || stroke === "bars") && { strokeWidth: 0 })}
              dataKey={({ row }: { row: Cell[] }) => (drawable(row[i + 1], y) ? row[i + 1] : null)}
              dot={stroke === "points" && { r: 2, fill: colourAt(colour) }}
              isAnimationActive={false}
            />
          ))}
          <EndLabels ends={ends} />
        </LineChart>
      </Frame>
    );
  }

  const points = series.map((each) => {
    const ys = listOf(each, "y");
    return listOf(each, "x").map((at, i) => ({
      name: each.names?.values[i][0] ?? each.name,
      x: at,
      y: ys[i],
    }));
  });
  const table: Table = {
    title,
    columns: [{ label: "Point", format: "plain" }, x, y],
    rows: points.flat().map((point) => [point.name, point.x, point.y]),
  };
  return (
    <Frame keys={keys} marks={marks} table={table}>
      <ScatterChart {...canvas}>
        <Axes {...axes} yKey="y" />
        <Tooltip
          isAnimationActive={false}
          content={({ payload }) => {
            const point = payload[0]?.payload as (typeof points)[0][0] | undefined;
            if (!point) return null;
            return (
              <Readout
                lines={[
                  [textOf(point.name, "plain"), ""],
                  [x.label, textOf(point.x, x.format)],
                  [y.label, textOf(point.y, y.format)],
                ]}
              />
            );
          }}
        />
        {keys.map(({ stroke, colour }, i) => (
          <Scatter
            key={i}
            data={points[i].filter((point) => drawable(point.x, x) && drawable(point.y, y))}
            line={stroke !== "points" && line(i)}
            shape={({ cx, cy }) => (
              <>
                {isPrinted && points[i].length === 1 && (
                  <text x={cx} y={Number(cy) - 8} textAnchor="middle" fontSize={10}>
                    {series[i].name}
                  </text>
                )}
                <circle
                  cx={cx}
                  cy={cy}
                  r={stroke === "points" ? 4.5 : 3}
                  fill={series[i].isSmooth ? "transparent" : colourAt(colour)}
                />
              </>
            )}
            isAnimationActive={false}
          />
        ))}
      </ScatterChart>
    </Frame>
  );
}

interface BarsProps {
  readonly bars: readonly { readonly from: number; readonly height: Cell }[];
  readonly width: number;
  readonly colour: number;
}

function Bars({ bars, width, colour }: BarsProps): ReactElement {
  const [xScale, yScale] = [useXAxisScale(), useYAxisScale()];
  const [x, y] = [xScale, yScale].map((scale) => (value: number) => scale?.(value) ?? 0);
  const outlines = bars.map(({ from, height }) =>
    typeof height === "number" ? `M${x(from)} ${y(0)}V${y(height)}H${x(from + width)}V${y(0)}Z` : "",
  );
  return <path className="bars" d={outlines.join("")} fill={colourAt(colour)} fillOpacity={BAR_OPACITY} />;
}

function sharedTable({ title, x, y, series }: Chart): Table {
  const lists = series.map((each) => listOf(each, "y"));
  return {
    title,
    columns: [x, ...series.map(({ name }) => ({ label: name, format: y.format }))],
    rows: listOf(series[0], "x").map((at, row) => [at, ...lists.map((list) => list[row])]),
  };
}
