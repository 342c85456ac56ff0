import { FIRST_LOOK } from "../../../examples/first-look";
import { Changes } from "../changes";
import { startSolver } from "../worker/start";
import { dockPane } from "./dock";
import { Grid } from "./grid";
import { toSnapshot } from "./snapshot";
import { cancellable, showCellMessages } from "./status-bar";
import { browserWorkbook } from "./workbook";
import "./workbook.css";

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

async function start(): Promise<void> {
  dockPane(element("pane"), element("divider"), element("toggle-pane"));
  const solver = startSolver();
  const grid = new Grid(element("sheet"), cancellable(solver, element("cancel")), toSnapshot([FIRST_LOOK]));
  showCellMessages(grid, element("message"));

  const changes = new Changes();
  grid.onMutation(() => changes.announce("cells"));
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  grid.api.toggleDarkMode(darkness.matches);
  darkness.addEventListener("change", () => {
    grid.api.toggleDarkMode(darkness.matches);
    changes.announce("theme");
  });

  const workbook = browserWorkbook(grid, changes);
  const { mountPane } = await import(/* webpackChunkName: "workbook-pane" */ "../../../taskpane/mount");
  mountPane(element("pane"), { workbook, solver });
  // The grid is a canvas, so this is how scripts and tests reach its cells.
  Object.assign(window, { univerAPI: grid.api, workbook });
}

void start();
