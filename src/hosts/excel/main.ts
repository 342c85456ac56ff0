// The shared runtime's one script. Formulas are bound at once, and the pane loads after them.
import { FUNCTION_LIST } from "../../solver/function-list";
import { startSolver } from "../../solver/start";
import { registerWithExcel } from "./register";

async function start(): Promise<void> {
  const solver = startSolver();
  // Without a network Office.js is missing, and the pane still calculates.
  if (typeof CustomFunctions !== "undefined") registerWithExcel(FUNCTION_LIST, solver);
  const isInExcel = typeof Office !== "undefined" && (await Office.onReady()).host === Office.HostType.Excel;
  const { showPane } = await import(/* webpackChunkName: "pane" */ "./pane");
  showPane(solver, isInExcel);
}

void start();
