import { Caption1 } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Scatter, ScatterChart, Tooltip, useXAxisScale, useYAxisScale } from "recharts";
import type { Cell } from "../calculation/expression";
import { showNumber, textOf } from "../calculation/formats";
import type { Contours, Table } from "../calculation/parts";
import { contourLevels, contourLines, type Point } from "./contour-lines";
import { Axes, useCanvas, Frame, Readout } from "./frame";
import { colourAt } from "./palette";
import { ticksFor } from "./ticks";

/** One grid line in this many has tooltips and a place in the table. */
const THINNING = 3;

/** Several surfaces, each in its own colour, cut at the same heights. */
export function ContourChart({ title, x, y, xs, ys, surfaces, marks }: Contours): ReactElement {
  const heights = surfaces.map(({ values }) =>
    values.map((row) => row.map((cell) => (typeof cell === "number" ? cell : NaN))),
  );
  const levels = contourLevels(heights[0].flat().filter(Number.isFinite));
  const thinned = (axis: readonly number[]): number[] => axis.flatMap((_, i) => (i % THINNING === 1 ? [i] : []));
  const table: Table = {
    title,
    columns: [x, y, ...surfaces.map(({ name }) => ({ label: name, format: "number" as const }))],
    rows: thinned(xs).flatMap((r) =>
      thinned(ys).map((c) => [xs[r], ys[c], ...surfaces.map(({ values }) => values[r][c])]),
    ),
  };
  return (
    <Frame keys={surfaces.map(({ name }, colour) => ({ name, colour }))} marks={marks} table={table}>
      <ScatterChart {...useCanvas()} height={280} aria-label={`${title}: contours over ${x.label} and ${y.label}`}>
        <Axes x={x} y={y} xTicks={ticksFor([0, ...xs])} yTicks={ticksFor([0, ...ys])} marks={marks} yKey="y" />
        {heights.map((values, i) => (
          <Lines key={i} colour={i} lines={levels.flatMap((level) => contourLines(xs, ys, values, level))} />
        ))}
        <Tooltip
          isAnimationActive={false}
          content={({ payload }) => {
            const row = payload[0]?.payload.row as Cell[] | undefined;
            return row ? (
              <Readout lines={table.columns.map(({ label, format }, c) => [label, textOf(row[c], format)])} />
            ) : null;
          }}
        />
        <Scatter
          data={table.rows.map((row) => ({ x: row[0], y: row[1], row }))}
          shape={({ cx, cy }) => <circle cx={cx} cy={cy} r={14} fill="transparent" />}
          isAnimationActive={false}
        />
      </ScatterChart>
      <Caption1>
        From the inside out, the contours are at densities of{" "}
        {levels.map((level) => showNumber(level, "plain")).join("; ")}.
      </Caption1>
    </Frame>
  );
}

function Lines({ lines, colour }: { lines: readonly Point[][]; colour: number }): ReactElement | null {
  const [toX, toY] = [useXAxisScale(), useYAxisScale()];
  if (!toX || !toY) return null;
  const path = lines.map((line) => `M${line.map(([x, y]) => `${toX(x)},${toY(y)}`).join("L")}`).join("");
  return (
    <path
      className="contours"
      d={path}
      fill="none"
      stroke={colourAt(colour)}
      strokeWidth={1.5}
      strokeLinejoin="round"
    />
  );
}
