// The shared runtime's one script. Formulas are bound at once, and the pane loads after them.
import { FUNCTION_LIST } from "../functions";
import { startSolver } from "../worker/start";
import { registerWithExcel } from "./register";

const solver = startSolver();

async function showPane(): Promise<void> {
  const { mountPane } = await import(/* webpackChunkName: "pane" */ "../../../taskpane/mount");
  mountPane(document.getElementById("pane") as HTMLElement, { solver });
}

// Without a network Office.js is missing, and the page is still a list of the functions.
if (typeof CustomFunctions !== "undefined") registerWithExcel(FUNCTION_LIST, solver);
void (typeof Office === "undefined" ? showPane() : Office.onReady().then(showPane));
