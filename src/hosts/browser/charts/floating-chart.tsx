// One chart over the grid. It is moved and sized by whole cells, with the pointer or the keyboard.
import { useState, type KeyboardEvent, type PointerEvent, type ReactElement } from "react";
import { heightOf, parseAddress, widthOf, type Area } from "../../../sheet/address";
import type { ChartDescription } from "../../../sheet/sheet";
import type { Geometry } from "./geometry";
import { ChartPicture } from "./picture";
import type { SeriesValues } from "./values";

interface Props {
  readonly chart: ChartDescription;
  readonly values: readonly SeriesValues[];
  readonly geometry: Geometry;
  onPlace(area: Area): void;
  onRemove(): void;
}

interface Drag {
  readonly x: number;
  readonly y: number;
  readonly isSizing: boolean;
  readonly area: Area;
}

const STEPS: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** A chart keeps enough rows to be seen and taken hold of. */
const FEWEST_ROWS = 4;

const movedTo = (area: Area, row: number, column: number): Area => ({
  row,
  column,
  lastRow: row + heightOf(area) - 1,
  lastColumn: column + widthOf(area) - 1,
});

const sizedTo = (area: Area, lastRow: number, lastColumn: number): Area => ({
  ...area,
  lastRow: Math.max(area.row + FEWEST_ROWS - 1, lastRow),
  lastColumn: Math.max(area.column, lastColumn),
});

export function FloatingChart({ chart, values, geometry, onPlace, onRemove }: Props): ReactElement | null {
  const [drag, setDrag] = useState<Drag>();
  const area = parseAddress(chart.over);
  const { hidden, ...box } = geometry.boxOf(drag?.area ?? area);
  const { frame, zoom } = geometry;
  const isInView =
    hidden.left < box.width &&
    hidden.top < box.height &&
    box.left * zoom < frame.width &&
    box.top * zoom < frame.height;

  function startDrag(event: PointerEvent<HTMLElement>): void {
    const target = event.target as Element;
    if (event.button !== 0 || target.closest("button")) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ x: event.clientX, y: event.clientY, isSizing: target.matches(".corner"), area });
  }

  function continueDrag({ clientX, clientY }: PointerEvent): void {
    if (!drag) return;
    const [row, column] = drag.isSizing ? [area.lastRow + 1, area.lastColumn + 1] : [area.row, area.column];
    const to = geometry.shifted(row, column, clientY - drag.y, clientX - drag.x);
    setDrag({
      ...drag,
      area: drag.isSizing ? sizedTo(area, to.row - 1, to.column - 1) : movedTo(area, to.row, to.column),
    });
  }

  function endDrag(): void {
    if (drag) onPlace(drag.area);
    setDrag(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [rows, columns] = STEPS[event.key] ?? [];
    if (event.key === "Delete" || event.key === "Backspace") onRemove();
    else if (rows === undefined) return;
    else if (event.shiftKey) onPlace(sizedTo(area, area.lastRow + rows, area.lastColumn + columns));
    else onPlace(movedTo(area, Math.max(0, area.row + rows), Math.max(0, area.column + columns)));
    event.preventDefault();
  }

  if (!isInView && !drag) return null;
  return (
    <figure
      className="sheet-chart"
      tabIndex={0}
      aria-label={`Chart: ${chart.title}`}
      aria-description="The arrow keys move it, with Shift they size it, and Delete removes it."
      style={{ ...box, clipPath: `inset(${hidden.top}px 0 0 ${hidden.left}px)` }}
      onPointerDown={startDrag}
      onPointerMove={continueDrag}
      onPointerUp={endDrag}
      onPointerCancel={() => setDrag(undefined)}
      onKeyDown={onKeyDown}
    >
      <ChartPicture chart={chart} values={values} width={box.width} height={box.height} />
      <button type="button" aria-label={`Remove the chart ${chart.title}`} title="Remove this chart" onClick={onRemove}>
        ×
      </button>
      <span className="corner" />
    </figure>
  );
}
