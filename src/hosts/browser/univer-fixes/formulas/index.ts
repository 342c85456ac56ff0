// Makes Univer's formula engine calculate as Excel does. Each file here opens by saying which fault it mends.
import { IFunctionService, Interpreter } from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";
import { readPastArrayConstants } from "./array-constants";
import { chooseWholeRanges } from "./branches";
import { chooseAsExcel } from "./choices";
import { keepErrorsOfAverages, meetCriteriaAsExcel } from "./criteria";
import { countDaysAsExcel } from "./day-counts";
import { calculateDistributionsInFull } from "./distributions";
import { turnExceptionsIntoErrors } from "./exceptions";
import { leaveFilteredRowsOut } from "./filtered-rows";
import { waitInsideLambdas } from "./lambdas";
import { restartWhenCellsMove } from "./moved-cells";
import { readNumbersInTexts } from "./numbers";
import { compareTextsAsWritten, lookUpAsExcel, sortAsExcel } from "./order";
import { joinUnions, keepReferencesApart, referToWholeSpills } from "./references";
import { storeOnlyCellValues } from "./results";
import { respellForParser } from "./spelling";
import type { Runner } from "./tree";
import { repeatOverArrays, takeArraysWhole } from "./whole-arrays";
import { cutWholeColumns } from "./whole-columns";

/** Call it once, after the first workbook has started the engine and before that is calculated. */
export function mendFormulas(services: Injector): void {
  const functions = services.get(IFunctionService);
  const runner = services.get(Interpreter) as unknown as Runner;
  readPastArrayConstants();
  respellForParser(services);
  takeArraysWhole(functions);
  repeatOverArrays(functions);
  chooseWholeRanges(runner);
  chooseAsExcel(functions);
  waitInsideLambdas(functions, runner);
  keepReferencesApart(functions);
  referToWholeSpills(functions);
  meetCriteriaAsExcel(functions);
  keepErrorsOfAverages(functions);
  cutWholeColumns(functions);
  leaveFilteredRowsOut(services);
  lookUpAsExcel(functions);
  sortAsExcel(functions);
  compareTextsAsWritten(functions);
  readNumbersInTexts(functions);
  calculateDistributionsInFull(functions);
  countDaysAsExcel(functions);
  storeOnlyCellValues(services);
  restartWhenCellsMove(services);
  // These two come last, so that they stand outside the others.
  joinUnions(functions);
  turnExceptionsIntoErrors(services, runner);
}
