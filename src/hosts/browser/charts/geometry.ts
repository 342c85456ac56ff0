// Where cells are on the screen. The grid is a canvas, so this comes from Univer's own layout.
import { IRenderManagerService, SHEET_VIEWPORT_KEY } from "@univerjs/preset-sheets-core";
import type { Area } from "../../../sheet/address";
import type { Grid } from "../grid";

/** In pixels. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Geometry {
  readonly canvas: HTMLElement;
  /** The canvas in the window, without its scroll bars. */
  readonly frame: Box;
  readonly zoom: number;
  /** Some cells, within the frame and before zooming. `hidden` is how much of them is under the headers or frozen cells. */
  boxOf(area: Area): Box & { hidden: { left: number; top: number } };
  /** The row and column that start nearest to where these do, when moved by so many pixels of the window. */
  shifted(row: number, column: number, down: number, across: number): { row: number; column: number };
}

const SCROLL_BAR = 12;

/** The index of the line that starts nearest to `position`, given where each line ends. */
function nearestStart(ends: readonly number[], position: number): number {
  const index = ends.findIndex((end, i) => position < (end + (ends[i - 1] ?? 0)) / 2);
  return index < 0 ? ends.length : index;
}

/** There is none until the active sheet has been laid out. */
export function geometryOf(grid: Grid): Geometry | undefined {
  const book = grid.api.getActiveWorkbook();
  const render = book && grid.services.get(IRenderManagerService).getRenderUnitById(book.getId());
  const viewport = render?.scene.getViewport(SHEET_VIEWPORT_KEY.VIEW_MAIN);
  const skeleton = viewport && book?.getActiveSheet().getSkeleton();
  if (!book || !render || !viewport || !skeleton) return undefined;
  const canvas = render.engine.getCanvasElement();
  const { left, top, width: drawnWidth, height } = canvas.getBoundingClientRect();
  // In a narrow window the pane leaves the grid less room than the canvas takes.
  const width = Math.min(drawnWidth, canvas.closest("#sheet")?.clientWidth ?? Infinity);
  const [zoom, freeze] = [render.scene.scaleX, book.getActiveSheet().getFreeze()];
  const [rows, columns] = [skeleton.rowHeightAccumulation, skeleton.columnWidthAccumulation];
  const startOf = (ends: readonly number[], index: number): number => ends[Math.min(index, ends.length) - 1] ?? 0;

  /** Along one direction. The lines before `firstFree` are frozen, or were scrolled away before the freezing. */
  const span = (
    ends: number[],
    first: number,
    last: number,
    header: number,
    scroll: number,
    frozen: number,
    firstFree: number,
  ) => {
    const [start, free] = [startOf(ends, first), frozen > 0 ? startOf(ends, firstFree) : 0];
    const skipped = frozen > 0 ? startOf(ends, firstFree - frozen) : 0;
    const isFrozen = start < free;
    const at = header + start - (isFrozen ? skipped : scroll);
    return {
      at,
      size: startOf(ends, last + 1) - start,
      hidden: Math.max(0, header + (isFrozen ? 0 : free - skipped) - at),
    };
  };
  return {
    canvas,
    frame: { left, top, width: Math.max(0, width - SCROLL_BAR), height: Math.max(0, height - SCROLL_BAR) },
    zoom,
    boxOf({ row, column, lastRow, lastColumn }) {
      const x = span(
        columns,
        column,
        lastColumn,
        skeleton.rowHeaderWidthAndMarginLeft,
        viewport.viewportScrollX,
        freeze.xSplit,
        freeze.startColumn,
      );
      const y = span(
        rows,
        row,
        lastRow,
        skeleton.columnHeaderHeightAndMarginTop,
        viewport.viewportScrollY,
        freeze.ySplit,
        freeze.startRow,
      );
      return { left: x.at, top: y.at, width: x.size, height: y.size, hidden: { left: x.hidden, top: y.hidden } };
    },
    shifted: (row, column, down, across) => ({
      row: nearestStart(rows, startOf(rows, row) + down / zoom),
      column: nearestStart(columns, startOf(columns, column) + across / zoom),
    }),
  };
}
