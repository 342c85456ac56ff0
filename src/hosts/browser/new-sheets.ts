import { InsertSheetCommand, InsertSheetMutation, type IInsertSheetMutationParams } from "@univerjs/preset-sheets-core";
import { ICommandService, type Injector } from "@univerjs/presets";
import { SHEET_SIZE } from "./snapshot";

/** Univer gives a sheet made with + only 1,000 rows, too few for a listing or a long result. This makes it full size. */
export function makeNewSheetsFullSize(services: Injector): void {
  let isBlank = false;
  services.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
    if (id === InsertSheetCommand.id) isBlank = !(params && "sheet" in params && params.sheet);
    if (id !== InsertSheetMutation.id || !isBlank) return;
    Object.assign((params as IInsertSheetMutationParams).sheet, SHEET_SIZE);
    isBlank = false;
  });
}
