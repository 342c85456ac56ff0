import type { ReactElement } from "react";
import { Line, LineChart, Scatter, ScatterChart, Tooltip } from "recharts";
import type { Cell } from "../calculation/expression";
import type { Axis, Chart, Series, Table } from "../calculation/parts";
import { textOf } from "../calculation/formats";
import { Axes, CANVAS, Frame, Readout } from "./frame";
import { colourAt, DASHES } from "./palette";
import { ticksFor } from "./ticks";

const drawable = (cell: Cell, axis: Axis): cell is number => typeof cell === "number" && (!axis.log || cell > 1e-300);
const listOf = (series: Series, axis: "x" | "y"): Cell[] => series[axis].values.flat();

/** Lines and points. Series on the same x share a tooltip and a table. */
export function SeriesChart(chart: Chart): ReactElement {
  const { title, x, y, series, marks = [] } = chart;
  const keys = series.map(({ name, colour, stroke }, i) => ({ name, colour: colour ?? i, stroke }));
  const ticks = (axis: "x" | "y"): number[] => {
    const marked = marks.filter((mark) => mark.axis === axis && axis === "y").map(({ at }) => at);
    const cells = [...series.flatMap((each) => listOf(each, axis)), ...marked];
    return ticksFor(
      cells.filter((cell) => drawable(cell, chart[axis])),
      chart[axis].log,
    );
  };
  const axes = { x, y, marks, xTicks: ticks("x"), yTicks: ticks("y") };
  const canvas = { ...CANVAS, "aria-label": `${title}: ${y.label} against ${x.label}` };
  const line = (i: number) => ({
    stroke: colourAt(keys[i].colour),
    strokeWidth: 2,
    strokeDasharray: DASHES[keys[i].stroke ?? "solid"],
  });

  if (series.every((each) => each.x === series[0].x && !each.names)) {
    const table = sharedTable(chart);
    const data = table.rows.flatMap((row) => (drawable(row[0], x) ? [{ x: row[0], row }] : []));
    return (
      <Frame keys={keys} marks={marks} table={table}>
        <LineChart {...canvas} data={data}>
          <Axes {...axes} />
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
              {...(stroke === "points" && { strokeWidth: 0 })}
              dataKey={({ row }: { row: Cell[] }) => (drawable(row[i + 1], y) ? row[i + 1] : null)}
              dot={stroke === "points" && { r: 2, fill: colourAt(colour) }}
              isAnimationActive={false}
            />
          ))}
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
            shape={({ cx, cy }) => <circle cx={cx} cy={cy} r={stroke === "points" ? 4.5 : 3} fill={colourAt(colour)} />}
            isAnimationActive={false}
          />
        ))}
      </ScatterChart>
    </Frame>
  );
}

function sharedTable({ title, x, y, series }: Chart): Table {
  const lists = series.map((each) => listOf(each, "y"));
  return {
    title,
    columns: [x, ...series.map(({ name }) => ({ label: name, format: y.format }))],
    rows: listOf(series[0], "x").map((at, row) => [at, ...lists.map((list) => list[row])]),
  };
}
