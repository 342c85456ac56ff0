import { FIRST_LOOK } from "../../../examples/first-look";
import { Changes } from "../changes";
import { startSolver } from "../../solver/start";
import { Calculations } from "./calculations";
import { followCells } from "./charts/follow";
import { Commands } from "./commands";
import { dockPane } from "./dock";
import { cycleFocusByKey } from "./focus";
import { Grid } from "./grid";
import { Keeper } from "./keeper";
import { OpenWorkbook } from "./open-workbook";
import { PaneSettings } from "./pane-settings";
import { messageOf, Notice } from "./prompts";
import { toSnapshot } from "./snapshot";
import { cancellable, showCellMessages } from "./status-bar";
import { browserWorkbook } from "./workbook";
import "./workbook.css";
import "./sheet.css";

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

async function start(): Promise<void> {
  dockPane(element("pane"), element("divider"), element("toggle-pane"));
  const solver = startSolver();
  const changes = new Changes();
  const grid = new Grid(element("sheet"), cancellable(solver, element("cancel"), changes));
  followSystemTheme(grid, changes);

  const settings = new PaneSettings();
  const book = new OpenWorkbook(grid, settings, changes);
  const keeper = new Keeper(book, element("kept"), new Notice(element("storage-notice")));
  await keeper.start({ workbook: toSnapshot([FIRST_LOOK]) });
  followCells(grid);
  showName(element("name"), book, changes);
  showCellMessages(grid, element("message"));
  const notice = new Notice(element("file-notice"));
  bindCommands(new Commands(grid, book, keeper, notice, new Calculations(grid)), notice);
  cycleFocusByKey(grid, ["pane", "masthead", "storage-notice", "file-notice"].map(element));

  const workbook = browserWorkbook(grid, settings, changes);
  const { mountPane } = await import(/* webpackChunkName: "workbook-pane" */ "../../../taskpane/mount");
  mountPane(element("pane"), { workbook, solver });
  // These draw with the same library as the pane, so they come in the same file.
  const { showCharts } = await import(/* webpackChunkName: "workbook-pane" */ "./charts/layer");
  const { printActiveSheet } = await import(/* webpackChunkName: "workbook-pane" */ "./print/printout");
  showCharts(grid, element("charts"));
  printActiveSheet(grid, element("printout"));
  // The grid is a canvas, so this is how scripts and tests reach its cells.
  Object.assign(window, { univerAPI: grid.api, workbook });
}

function followSystemTheme(grid: Grid, changes: Changes): void {
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  grid.api.toggleDarkMode(darkness.matches);
  darkness.addEventListener("change", () => {
    grid.api.toggleDarkMode(darkness.matches);
    changes.announce("theme");
  });
}

function showName(field: HTMLInputElement, book: OpenWorkbook, changes: Changes): void {
  const show = (): void => void (field.value = book.name);
  field.addEventListener("change", () => (book.rename(field.value), show()));
  changes.subscribe(() => document.activeElement !== field && show());
  show();
}

function bindCommands(commands: Commands, notice: Notice): void {
  const buttons = {
    new: () => commands.startAnew(),
    open: () => commands.open(),
    save: () => commands.save(),
    export: () => commands.exportToExcel(),
    "export-values": () => commands.exportValues(),
    print: () => commands.print(),
    import: () => commands.importListing(),
    examples: () => commands.addExample(),
  };
  for (const [id, command] of Object.entries(buttons))
    element(id).addEventListener("click", () => command().catch((error) => notice.report(messageOf(error), true)));
  const saveByKey = (event: KeyboardEvent): void => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    // A name that is still being typed takes effect first.
    element("name").blur();
    element("save").click();
  };
  addEventListener("keydown", saveByKey, { capture: true });
}

void start();
