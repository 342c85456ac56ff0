import { tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { usePlotArea, useXAxisScale, useYAxisScale } from "recharts";
import { colourAt } from "./palette";
import { spread } from "./spread";

/** In pixels. */
const LABEL = { height: 13, leader: 14, character: 7.6 };

export interface End {
  readonly text: string;
  readonly colour: number;
  readonly x: number;
  readonly y: number;
}

export const roomForEnds = (ends: readonly End[]): number =>
  LABEL.leader + LABEL.character * Math.max(...ends.map(({ text }) => text.length));

/** Each line's name at its right-hand end, so that a print in grey needs no legend. */
export function EndLabels({ ends }: { ends: readonly End[] }): ReactElement | null {
  const toX = useXAxisScale();
  const toY = useYAxisScale();
  const plot = usePlotArea();
  if (!toX || !toY || !plot) return null;
  const points = ends.map((end) => ({ ...end, x: toX(end.x) ?? 0, y: Math.max(plot.y, toY(end.y) ?? 0) }));
  points.sort((a, b) => a.y - b.y);
  const places = spread(
    points.map(({ y }) => y),
    points.map(() => LABEL.height),
    plot.y - LABEL.height / 2,
    plot.y + plot.height,
  );
  const right = plot.x + plot.width + LABEL.leader;
  return (
    <g>
      {points.map(({ text, colour, x, y }, i) => (
        <g key={i}>
          <path d={`M${x + 2} ${y}L${right - 3} ${places[i]}`} stroke={colourAt(colour)} strokeWidth={0.5} />
          <text x={right} y={places[i]} dominantBaseline="central" fontSize={11} fill={tokens.colorNeutralForeground1}>
            {text}
          </text>
        </g>
      ))}
    </g>
  );
}
