import {
  CalculationMode,
  FormulaDataModel,
  IFunctionService,
  SetTriggerFormulaCalculationStartMutation,
  UniverSheetsCorePreset,
  type FWorkbook,
  type FWorksheet,
} from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsFilterPreset } from "@univerjs/preset-sheets-filter";
import filterEnglish from "@univerjs/preset-sheets-filter/locales/en-US";
import { UniverSheetsFindReplacePreset } from "@univerjs/preset-sheets-find-replace";
import findEnglish from "@univerjs/preset-sheets-find-replace/locales/en-US";
import { UniverSheetsSortPreset } from "@univerjs/preset-sheets-sort";
import {
  CommandType,
  createUniver,
  LocaleType,
  mergeLocales,
  type FUniver,
  type Injector,
  type IWorkbookData,
} from "@univerjs/presets";
import "@univerjs/preset-sheets-core/lib/index.css";
import "@univerjs/preset-sheets-filter/lib/index.css";
import "@univerjs/preset-sheets-find-replace/lib/index.css";
import "@univerjs/preset-sheets-sort/lib/index.css";
import "./univer-fixes/styles.css";
import type { Anchor } from "../../../taskpane/workbook";
import { FUNCTION_LIST } from "../../solver/function-list";
import type { ResultTable } from "../../solver/protocol";
import { isSlowCall } from "../../solver/slow-calls";
import { LateResults } from "./late-results";
import { widenForFormattedNumbers, widenForReports } from "./univer-fixes/column-widths";
import { copySpilledValues } from "./univer-fixes/copy-spills";
import { keepDoubledQuotes } from "./univer-fixes/doubled-quotes";
import { showReasonsInTooltips } from "./univer-fixes/error-tooltips";
import { mendFormulas } from "./univer-fixes/formulas";
import { roundToFitColumns } from "./univer-fixes/general-format";
import { readEntriesLocally } from "./univer-fixes/local-entries";
import { readPastesLocally } from "./univer-fixes/local-pastes";
import { startWithoutDelay } from "./univer-fixes/prompt-start";
import { SHEET_SIZE, type CellMatrix } from "./snapshot";
import { searchOnlyUsedCells } from "./univer-fixes/searching";
import { keepHeadersOnTop, SORT_MENU, SORT_TEXTS } from "./univer-fixes/sorting";
import { followSpillChains } from "./univer-fixes/spill-chains";
import { ignoreStaleSuggestions } from "./univer-fixes/suggestion-keys";
import { suggestInsideNames } from "./univer-fixes/suggestions";
import { putDataToolsFirst } from "./univer-fixes/toolbar";
import { storeFormulasAsTyped } from "./univer-fixes/typed-formulas";
import { keepUnionsWhole } from "./univer-fixes/union-commas";
import { toUniverHelp, UniverFunction } from "./univer-functions";

const UNIT = "cedant";

/** @param late Marks a call that no formula waits for, and tells when it is no longer wanted. */
export type Calculate = (name: string, args: readonly unknown[], late?: AbortSignal) => Promise<ResultTable>;

roundToFitColumns();
storeFormulasAsTyped();
keepDoubledQuotes();
keepUnionsWhole();
readPastesLocally();

/** Univer, with Cedant's functions, showing one workbook at a time. */
export class Grid {
  readonly api: FUniver;
  readonly services: Injector;
  /** Each is told the address of a listing that has just been imported. */
  readonly importListeners = new Set<(address: string) => void>();
  readonly late: LateResults;
  private readonly functions: UniverFunction[];
  private hasStarted = false;

  constructor(container: HTMLElement, calculate: Calculate) {
    const { univer, univerAPI } = createUniver({
      locale: LocaleType.EN_US,
      locales: { [LocaleType.EN_US]: mergeLocales(english, SORT_TEXTS, filterEnglish, findEnglish) },
      presets: [
        UniverSheetsCorePreset({
          container,
          ribbonType: "simple",
          menu: SORT_MENU,
          footer: {
            addSheetButtonConfig: { defaultRowCount: SHEET_SIZE.rowCount, defaultColumnCount: SHEET_SIZE.columnCount },
          },
          formula: { description: FUNCTION_LIST.map(toUniverHelp), initialFormulaComputing: CalculationMode.FORCED },
        }),
        UniverSheetsSortPreset(),
        UniverSheetsFilterPreset(),
        UniverSheetsFindReplacePreset(),
      ],
    });
    this.api = univerAPI;
    this.services = univer.__getInjector();
    startWithoutDelay(this.services);
    this.late = new LateResults(calculate, (caller, isWholeSheet) => this.recalculate(caller, isWholeSheet));
    const solve = async (name: string, args: readonly unknown[], caller: Anchor): Promise<ResultTable> =>
      isSlowCall(FUNCTION_LIST, name, args) ? this.late.ask(name, args, caller) : calculate(name, args);
    this.functions = FUNCTION_LIST.map(({ name }) => new UniverFunction(name, solve));
  }

  /** Replaces the workbook, and calculates the new one. */
  show(snapshot: Partial<IWorkbookData>): void {
    this.late.clear();
    this.api.disposeUnit(UNIT);
    this.api.createWorkbook({ ...snapshot, id: UNIT });
    // Univer starts its formula engine with the first workbook.
    this.services.get(IFunctionService).registerExecutors(...this.functions);
    if (!this.hasStarted) this.extend();
    this.hasStarted = true;
  }

  /** What Cedant changes in Univer's services, which exist only once there is a workbook. */
  private extend(): void {
    mendFormulas(this.services);
    followSpillChains(this.api, this.services.get(FormulaDataModel), UNIT);
    this.api.getFormula().calculationEnd(() => this.late.endRound());
    this.onMutation((isEdit) => isEdit && this.late.noteEdit());
    suggestInsideNames(this.services);
    ignoreStaleSuggestions(this.services);
    readEntriesLocally(this.services);
    putDataToolsFirst(this.services);
    keepHeadersOnTop(this);
    searchOnlyUsedCells(this);
    copySpilledValues(this);
    showReasonsInTooltips(this);
    widenForReports(this);
    widenForFormattedNumbers(this);
  }

  private recalculate({ sheet: sheetId, row, column }: Anchor, isWholeSheet: boolean): void {
    const sheet = this.book.getSheetBySheetId(sheetId);
    if (!sheet) return;
    const range = isWholeSheet
      ? sheet.getRange(0, 0, sheet.getMaxRows(), sheet.getMaxColumns()).getRange()
      : { startRow: row, endRow: row, startColumn: column, endColumn: column };
    const dirtyRanges = [{ unitId: UNIT, sheetId, range }];
    void this.api.executeCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
  }

  get book(): FWorkbook {
    return this.api.getActiveWorkbook() as FWorkbook;
  }

  sheetNamed(name: string): FWorksheet | undefined {
    return this.book.getSheets().find((sheet) => sheet.getSheetName().toLowerCase() === name.toLowerCase());
  }

  /** The results that have spilled on a sheet. Univer keeps them apart from its cells. */
  spills(sheet: FWorksheet): CellMatrix {
    return (this.services.get(FormulaDataModel).getArrayFormulaCellData()[UNIT]?.[sheet.getSheetId()] ??
      {}) as CellMatrix;
  }

  /** Calls `listener` on each change to the workbook's data, which is either an edit or the work of a calculation. */
  onMutation(listener: (isEdit: boolean) => void): void {
    this.api.addEvent(this.api.Event.CommandExecuted, ({ id, type, options }) => {
      if (type === CommandType.MUTATION && !id.startsWith("doc.")) listener(!options?.onlyLocal);
    });
  }
}
