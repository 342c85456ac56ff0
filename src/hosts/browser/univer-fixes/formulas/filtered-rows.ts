// Univer's SUBTOTAL goes on leaving rows out after their filter has been removed, and counts those that an opened file's filter
// hid, since the file's conditions are lost and the rows merely hidden. Here it is told of both.
import { ISheetRowFilteredService, SetTriggerFormulaCalculationStartMutation } from "@univerjs/preset-sheets-core";
import { ICommandService, IUniverInstanceService, type Injector, type Workbook } from "@univerjs/presets";

/** The custom data of a row that a file's filter hid. Once such a row is shown again, it counts. */
export const FILTERED_OUT = { isFilteredOut: true };

const REMOVE_FILTER = "sheet.mutation.remove-filter";

export function leaveFilteredRowsOut(services: Injector): void {
  const sheetAt = (unitId: string, sheetId: string) =>
    services.get(IUniverInstanceService).getUnit<Workbook>(unitId)?.getSheetBySheetId(sheetId);
  services.get(ISheetRowFilteredService).register((unitId, sheetId, index) => {
    const row = sheetAt(unitId, sheetId)?.getRowManager().getRow(index);
    return Boolean(row?.hd && row.custom?.isFilteredOut);
  });

  const commands = services.get(ICommandService);
  commands.onCommandExecuted(({ id, params }) => {
    if (id !== REMOVE_FILTER) return;
    const { unitId, subUnitId: sheetId } = params as { unitId: string; subUnitId: string };
    const sheet = sheetAt(unitId, sheetId);
    if (!sheet) return;
    const range = {
      startRow: 0,
      startColumn: 0,
      endRow: sheet.getRowCount() - 1,
      endColumn: sheet.getColumnCount() - 1,
    };
    const dirtyRanges = [{ unitId, sheetId, range }];
    void commands.executeCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
  });
}
