// The browser workbook's formula engine, with Cedant's mends, and without a page.
import {
  CalculationMode,
  FormulaDataModel,
  ICalculateFormulaService,
  IFunctionService,
  SetTriggerFormulaCalculationStartMutation,
  UniverFormulaEnginePlugin,
  UniverSheetsFormulaPlugin,
  UniverSheetsPlugin,
} from "@univerjs/preset-sheets-core";
import { ICommandService, LocaleType, Univer, UniverInstanceType } from "@univerjs/presets";
import { mendFormulas } from "../../src/hosts/browser/univer-fixes/formulas";

/** Opens a snapshot and calculates it. Resolves to as much of a `Grid` as reading its cells needs. */
export async function calculateSnapshot(snapshot, functions = []) {
  const univer = new Univer({ locale: LocaleType.EN_US, locales: { [LocaleType.EN_US]: {} } });
  univer.registerPlugin(UniverFormulaEnginePlugin);
  univer.registerPlugin(UniverSheetsPlugin);
  univer.registerPlugin(UniverSheetsFormulaPlugin, { initialFormulaComputing: CalculationMode.NO_CALCULATION });
  const book = univer.createUnit(UniverInstanceType.UNIVER_SHEET, { ...snapshot, id: "book" });
  const services = univer.__getInjector();
  services.get(IFunctionService).registerExecutors(...functions);
  mendFormulas(services);
  await new Promise((resolve) => {
    services.get(ICalculateFormulaService).executionCompleteListener$.subscribe(() => setTimeout(resolve));
    void services
      .get(ICommandService)
      .executeCommand(SetTriggerFormulaCalculationStartMutation.id, { forceCalculation: true }, { onlyLocal: true });
  });
  return {
    services,
    sheetNamed: (name) => ({ getSheet: () => book.getSheetBySheetName(name), getSheetName: () => name }),
    spills: (sheet) =>
      services.get(FormulaDataModel).getArrayFormulaCellData().book?.[sheet.getSheet().getSheetId()] ?? {},
    close: () => univer.dispose(),
  };
}
