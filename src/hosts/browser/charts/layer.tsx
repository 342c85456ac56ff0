// The active sheet's charts, in a layer that lies over the grid's canvas and follows its scrolling and zoom.
import { ILayoutService } from "@univerjs/preset-sheets-core";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { addressOfArea } from "../../../sheet/address";
import type { ChartDescription } from "../../../sheet/sheet";
import type { Grid } from "../grid";
import { FloatingChart } from "./floating-chart";
import { geometryOf } from "./geometry";
import { chartsOf, setCharts } from "./store";
import { valuesOf, type SeriesValues } from "./values";

/** `layer` must lie outside Univer's own element, so that keys pressed on a chart do not reach the cells. */
export function showCharts(grid: Grid, layer: HTMLElement): void {
  const root = createRoot(layer);
  let known = new WeakMap<ChartDescription, SeriesValues[]>();
  let canvas: HTMLElement | undefined;
  let frame = 0;
  const schedule = (): void => void (frame ||= requestAnimationFrame(draw));
  const resizing = new ResizeObserver(schedule);

  function draw(): void {
    frame = 0;
    const sheet = grid.api.getActiveWorkbook()?.getActiveSheet();
    const charts = sheet ? chartsOf(sheet.getSheet()) : [];
    const geometry = charts.length > 0 ? geometryOf(grid) : undefined;
    // A workbook that has just been opened is laid out a moment later.
    if (charts.length > 0 && !geometry) schedule();
    if (!sheet || !geometry) return root.render(null);
    if (canvas !== geometry.canvas) {
      resizing.disconnect();
      canvas = geometry.canvas;
      // The canvas moves with its parent at once, and takes its new size a moment later.
      for (const element of [canvas, canvas.parentElement, canvas.closest("#sheet")])
        if (element) resizing.observe(element);
    }
    for (const [name, pixels] of Object.entries(geometry.frame)) layer.style.setProperty(name, `${pixels}px`);

    const change = (index: number, ...replacement: ChartDescription[]): void => {
      if (sheet.getWorksheetPermission().canEdit())
        setCharts(grid, sheet.getSheet(), charts.toSpliced(index, 1, ...replacement));
      // The next key may come before the next frame, and must find the chart where this one left it.
      draw();
    };
    const floating = charts.map((chart, index) => {
      if (!known.has(chart)) known.set(chart, valuesOf(chart, grid, sheet.getSheetName()));
      return (
        <FloatingChart
          key={`${sheet.getSheetId()} ${index}`}
          chart={chart}
          values={known.get(chart) ?? []}
          geometry={geometry}
          onPlace={(area) =>
            addressOfArea(area) !== chart.over && change(index, { ...chart, over: addressOfArea(area) })
          }
          onRemove={() => (change(index), grid.services.get(ILayoutService).focus())}
        />
      );
    });
    // Drawn within this frame, so that the charts do not trail behind the cells.
    flushSync(() => root.render(<div style={{ transform: `scale(${geometry.zoom})` }}>{floating}</div>));
  }

  grid.onMutation(() => (known = new WeakMap()));
  grid.api.addEvent(grid.api.Event.CommandExecuted, schedule);
  layer.addEventListener(
    "wheel",
    (event) => (event.preventDefault(), canvas?.dispatchEvent(new WheelEvent("wheel", event))),
    { passive: false },
  );
  layer.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    if (key === "Escape") grid.services.get(ILayoutService).focus();
    if ((ctrlKey || metaKey) && (key === "z" || key === "y")) void (key === "z" ? grid.book.undo() : grid.book.redo());
  });
  schedule();
}
