import type { Changes } from "../changes";
import { DAMAGED, writeWorkbook, type SavedWorkbook } from "./file-format";
import type { Grid } from "./grid";
import type { PaneSettings } from "./pane-settings";

/** The open workbook as a whole: the grid's sheets and the pane's settings. */
export class OpenWorkbook {
  /** Whether it has been edited since it was started or opened. */
  hasWork = false;
  onEdit?: () => void;
  private isLoading = false;

  constructor(
    private readonly grid: Grid,
    private readonly settings: PaneSettings,
    private readonly changes: Changes,
  ) {
    settings.onWrite = () => this.edited();
    grid.onMutation((isEdit) => {
      changes.announce("cells");
      if (isEdit) this.edited();
    });
  }

  get name(): string {
    return this.grid.book.getName();
  }

  /** The name of its files, without an extension. What a file's name cannot hold is taken out. */
  rename(wanted: string): void {
    const name = wanted
      .replace(/[\\/:*?"<>|\s]+/g, " ")
      .trim()
      .replace(/\.(cedant|xlsx)$/i, "")
      .replace(/^[. ]+|[. ]+$/g, "");
    if (name && name !== this.name) this.grid.book.setName(name);
  }

  get paneSettings(): string | undefined {
    return this.settings.text;
  }

  /** Whether a cell holds typing that has not been entered. */
  get isBeingEdited(): boolean {
    return this.grid.book.isCellEditing();
  }

  text(): string {
    const { book } = this.grid;
    const activeSheet = book.getActiveSheet().getSheetId();
    return writeWorkbook({ workbook: book.save(), activeSheet, paneSettings: this.settings.text });
  }

  /** If the grid cannot show `saved`, this throws and the workbook stays as it was. */
  replace(saved: SavedWorkbook, hasWork = false): void {
    const before = this.grid.api.getActiveWorkbook()?.save();
    this.isLoading = true;
    try {
      this.grid.show(saved.workbook);
      this.grid.book.getSheetBySheetId(saved.activeSheet ?? "")?.activate();
    } catch (cause) {
      if (before) this.grid.show(before);
      throw new Error(DAMAGED, { cause });
    } finally {
      this.isLoading = false;
    }
    this.settings.text = saved.paneSettings;
    this.hasWork = hasWork;
    this.changes.announce("workbook");
  }

  private edited(): void {
    if (this.isLoading) return;
    this.hasWork = true;
    this.onEdit?.();
  }
}
