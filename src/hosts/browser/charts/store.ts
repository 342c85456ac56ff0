// A sheet's charts are kept in its custom data, so they are saved, copied and deleted with it.
import { getSheetCommandTarget, type FWorksheet } from "@univerjs/preset-sheets-core";
import {
  CommandType,
  ICommandService,
  IUndoRedoService,
  IUniverInstanceService,
  Rectangle,
  type IMutation,
  type IMutationInfo,
  type Worksheet,
} from "@univerjs/presets";
import { parseAddress, type Area } from "../../../sheet/address";
import type { ChartDescription } from "../../../sheet/sheet";
import { toRange } from "../areas";
import type { Grid } from "../grid";

export type Charts = readonly ChartDescription[];

export const chartsOf = (sheet: Worksheet): Charts => (sheet.getCustomMetadata()?.charts as Charts | undefined) ?? [];

export const SET_CHARTS: IMutation<{ unitId: string; subUnitId: string; charts: Charts }> = {
  id: "cedant.mutation.set-charts",
  type: CommandType.MUTATION,
  handler(services, { charts, ...place }) {
    const sheet = getSheetCommandTarget(services.get(IUniverInstanceService), place)?.worksheet;
    sheet?.setCustomMetadata({ ...sheet.getCustomMetadata(), charts });
    return sheet !== undefined;
  },
};

/** The step that gives a sheet these charts. With no `charts`, it gives back those that the sheet has now. */
export function mutationFor(sheet: Worksheet, charts = chartsOf(sheet)): IMutationInfo {
  return { id: SET_CHARTS.id, params: { unitId: sheet.getUnitId(), subUnitId: sheet.getSheetId(), charts } };
}

/** Changes a sheet's charts, as an edit that can be undone. */
export function setCharts(grid: Grid, sheet: Worksheet, charts: Charts): void {
  const [undo, redo] = [mutationFor(sheet), mutationFor(sheet, charts)];
  grid.services.get(ICommandService).syncExecuteCommand(redo.id, redo.params);
  grid.services
    .get(IUndoRedoService)
    .pushUndoRedo({ unitID: sheet.getUnitId(), undoMutations: [undo], redoMutations: [redo] });
}

/** Adds the charts of a block that was written over `area`, in place of those that lay within it. */
export function replaceCharts(grid: Grid, sheet: FWorksheet, area: Area, added: Charts = []): void {
  const before = chartsOf(sheet.getSheet());
  const kept = before.filter(({ over }) => !Rectangle.contains(toRange(area), toRange(parseAddress(over))));
  if (added.length > 0 || kept.length < before.length) setCharts(grid, sheet.getSheet(), [...kept, ...added]);
}
