// What the masthead's buttons do.
import { EXAMPLES } from "../../../examples";
import { EXTENSION, readWorkbook, type SavedWorkbook } from "./file-format";
import { download, pickFile } from "./files";
import type { Grid } from "./grid";
import type { Keeper } from "./keeper";
import type { OpenWorkbook } from "./open-workbook";
import { ask, messageOf, type Notice } from "./prompts";
import { toSnapshot, toWorksheet } from "./snapshot";
import { addWorksheet } from "./workbook";

const LISTINGS = ".csv,.tsv,.txt,.xlsx,.xlsm";

export class Commands {
  constructor(
    private readonly grid: Grid,
    private readonly book: OpenWorkbook,
    private readonly keeper: Keeper,
    private readonly notice: Notice,
  ) {}

  async startAnew(): Promise<void> {
    await this.replaceWith({ workbook: toSnapshot([{ name: "Sheet1", cells: {}, columnWidths: [] }]) });
  }

  async open(): Promise<void> {
    const file = await pickFile(EXTENSION);
    if (!file) return;
    const hint = /\.(csv|tsv|txt|xls.?)$/i.test(file.name) ? " For a listing, choose Import listing." : "";
    try {
      const saved = readWorkbook(await file.text());
      await this.replaceWith({ ...saved, workbook: { ...saved.workbook, name: stemOf(file) } });
    } catch (error) {
      this.notice.report(`${file.name} could not be opened. ${messageOf(error)}${hint}`, true);
    }
  }

  async save(): Promise<void> {
    await this.finishEditing();
    download(this.book.name + EXTENSION, this.book.text());
  }

  async importListing(): Promise<void> {
    const file = await pickFile(LISTINGS);
    if (!file) return;
    try {
      this.notice.report(`Reading ${file.name}…`);
      const { importListing } = await import(/* webpackChunkName: "listing" */ "./listing/import");
      await this.finishEditing();
      const summary = await importListing(file, stemOf(file), (sheet) => addWorksheet(this.grid, sheet));
      if (summary) this.notice.report(summary);
      else this.notice.hide();
    } catch (error) {
      this.notice.report(`${file.name} could not be imported. ${messageOf(error)}`, true);
    }
  }

  async addExample(): Promise<void> {
    const choices = EXAMPLES.map(({ title, summary, sheet }) => ({ label: title, detail: summary, value: sheet }));
    const sheet = await ask("Add an example", "It goes on a new sheet, with live formulas.", choices);
    if (!sheet) return;
    await this.finishEditing();
    addWorksheet(this.grid, toWorksheet(sheet));
  }

  private async replaceWith(saved: SavedWorkbook): Promise<void> {
    await this.finishEditing();
    // A download can be cancelled unseen, so saving does not take the place of an answer.
    while (this.book.hasWork) {
      const answer = await ask(
        "Discard this workbook?",
        "This browser keeps one workbook. Unless you have saved this one to a file, it will be lost.",
        [
          { label: "Save to file first", value: "save" },
          { label: "Discard it", value: "discard" },
        ],
      );
      if (!answer) return;
      if (answer === "discard") break;
      await this.save();
    }
    this.book.replace(saved);
    this.keeper.schedule();
    this.notice.hide();
  }

  private async finishEditing(): Promise<void> {
    if (this.grid.book.isCellEditing()) await this.grid.book.endEditingAsync(true);
  }
}

const stemOf = (file: File): string => file.name.replace(/\.[^.]*$/, "");
