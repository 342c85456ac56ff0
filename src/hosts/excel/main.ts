// The script of the shared runtime. It registers the functions first, so that formulas need not wait for the pane to load.
import { FUNCTION_LIST } from "../../solver/function-list";
import { startSolver } from "../../solver/start";
import { Reasons } from "./reasons";
import { registerWithExcel } from "./register";

async function start(): Promise<void> {
  const solver = startSolver();
  const reasons = new Reasons();
  // Without a network Office.js is missing, and the pane still calculates.
  if (typeof CustomFunctions !== "undefined") registerWithExcel(FUNCTION_LIST, solver, reasons);
  const isInExcel = typeof Office !== "undefined" && (await Office.onReady()).host === Office.HostType.Excel;
  const { showPane } = await import(/* webpackChunkName: "pane" */ "./pane");
  showPane(solver, reasons, isInExcel);
}

void start();
