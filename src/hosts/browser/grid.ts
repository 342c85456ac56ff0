import {
  CalculationMode,
  FormulaDataModel,
  IFunctionService,
  UniverSheetsCorePreset,
  type FWorkbook,
  type FWorksheet,
} from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { CommandType, createUniver, LocaleType, type FUniver, type IWorkbookData } from "@univerjs/presets";
import "@univerjs/preset-sheets-core/lib/index.css";
import { FUNCTION_LIST } from "../functions";
import type { CellMatrix } from "./snapshot";
import { toUniverHelp, UniverFunction, type Calculate } from "./univer-functions";

/** Univer, with Cedant's functions, showing one workbook at a time. */
export class Grid {
  readonly api: FUniver;
  private readonly formulas: FormulaDataModel;

  constructor(container: HTMLElement, calculate: Calculate, snapshot: Partial<IWorkbookData>) {
    const { univer, univerAPI } = createUniver({
      locale: LocaleType.EN_US,
      locales: { [LocaleType.EN_US]: english },
      presets: [
        UniverSheetsCorePreset({
          container,
          ribbonType: "simple",
          formula: { description: FUNCTION_LIST.map(toUniverHelp), initialFormulaComputing: CalculationMode.FORCED },
        }),
      ],
    });
    this.api = univerAPI;
    univerAPI.createWorkbook({ ...snapshot, id: "cedant" });
    const services = univer.__getInjector();
    services
      .get(IFunctionService)
      .registerExecutors(...FUNCTION_LIST.map(({ name }) => new UniverFunction(name, calculate)));
    this.formulas = services.get(FormulaDataModel);
  }

  get book(): FWorkbook {
    return this.api.getActiveWorkbook() as FWorkbook;
  }

  /** The results that have spilled on a sheet. Univer keeps them apart from its cells. */
  spills(sheet: FWorksheet): CellMatrix {
    return (this.formulas.getArrayFormulaCellData()[this.book.getId()]?.[sheet.getSheetId()] ?? {}) as CellMatrix;
  }

  /** Calls `listener` on each change to the workbook's data, results included. */
  onMutation(listener: (id: string) => void): void {
    this.api.addEvent(this.api.Event.CommandExecuted, ({ id, type }) => {
      if (type === CommandType.MUTATION && !id.startsWith("doc.")) listener(id);
    });
  }
}
