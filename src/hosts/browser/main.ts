import {
  CalculationMode,
  FormulaDataModel,
  IFunctionService,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, LocaleType } from "@univerjs/presets";
import "@univerjs/preset-sheets-core/lib/index.css";
import { FIRST_LOOK } from "../../../examples/first-look";
import { FUNCTION_LIST } from "../functions";
import { startSolver } from "../worker/start";
import { toSnapshot } from "./snapshot";
import { cancellable, showCellMessages } from "./status-bar";
import { toUniverHelp, UniverFunction } from "./univer-functions";
import "./workbook.css";

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

const { univer, univerAPI } = createUniver({
  locale: LocaleType.EN_US,
  locales: { [LocaleType.EN_US]: english },
  presets: [
    UniverSheetsCorePreset({
      container: "sheet",
      ribbonType: "simple",
      formula: { description: FUNCTION_LIST.map(toUniverHelp), initialFormulaComputing: CalculationMode.FORCED },
    }),
  ],
});

const calculate = cancellable(startSolver(), element("cancel"));
univerAPI.createWorkbook(toSnapshot([FIRST_LOOK]));
const services = univer.__getInjector();
services
  .get(IFunctionService)
  .registerExecutors(...FUNCTION_LIST.map(({ name }) => new UniverFunction(name, calculate)));
showCellMessages(univerAPI, services.get(FormulaDataModel), element("message"));

// The grid is a canvas, so this is how scripts and tests reach its cells.
Object.assign(window, { univerAPI });
