import { tokens } from "@fluentui/react-components";
import { useEffect, useRef, useState, type ReactElement } from "react";
import { GREY, type Drawing, type Shape } from "../calculation/parts";
import { Frame, usePrintedWidth } from "./frame";
import { colourAt, DASHES } from "./palette";

/** A box is pale, so that text in the theme's own colour can be read on it. */
const BOX_OPACITY = 0.25;

/** A view's own picture, drawn afresh for the width that it is given. */
export function DrawingChart({ title, description, draw, table }: Drawing): ReactElement {
  const room = useRef<HTMLDivElement>(null);
  const [measured, setMeasured] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setMeasured(Math.floor(contentRect.width)));
    observer.observe(room.current as HTMLDivElement);
    return () => observer.disconnect();
  }, []);
  const width = usePrintedWidth() ?? measured;
  const drawn = width > 0 ? draw(width) : undefined;
  return (
    <Frame keys={[]} table={{ title, ...table }}>
      <div ref={room}>
        {drawn && (
          <svg role="img" aria-label={description} width={width} height={drawn.height} style={{ display: "block" }}>
            {drawn.shapes.map((shape, i) => (
              <Drawn key={i} shape={shape} />
            ))}
          </svg>
        )}
      </div>
    </Frame>
  );
}

function Drawn({ shape }: { shape: Shape }): ReactElement {
  if (shape.kind === "text") {
    const { x, y, text, anchor = "start", isBold } = shape;
    const font = { fontSize: 11, fontWeight: isBold ? 600 : 400, fill: tokens.colorNeutralForeground1 };
    return (
      <text x={x} y={y} textAnchor={anchor} dominantBaseline="central" {...font}>
        {text}
      </text>
    );
  }
  const colour = colourAt(shape.colour ?? GREY);
  const outline = { stroke: colour, strokeDasharray: DASHES[shape.stroke ?? "solid"] };
  if (shape.kind === "line") return <line x1={shape.x1} y1={shape.y1} x2={shape.x2} y2={shape.y2} {...outline} />;
  const { x, y, width, height, isHollow, tooltip } = shape;
  return (
    <rect {...{ x, y, width, height }} {...outline} fill={colour} fillOpacity={isHollow ? 0 : BOX_OPACITY}>
      {tooltip && <title>{tooltip}</title>}
    </rect>
  );
}
