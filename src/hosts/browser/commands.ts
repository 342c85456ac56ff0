// What the masthead's buttons do.
import { EXAMPLES } from "../../../examples";
import type { Calculations } from "./calculations";
import { describeChanges, sheetOfChanges } from "./changes-on-opening";
import { EXTENSION, readWorkbook, type SavedWorkbook } from "./file-format";
import { download, pickFile } from "./files";
import type { Grid } from "./grid";
import type { Keeper } from "./keeper";
import type { OpenWorkbook } from "./open-workbook";
import { ask, messageOf, type Notice } from "./prompts";
import { toSnapshot, toWorksheet } from "./snapshot";
import { addWorksheet } from "./workbook";
import type { ExportedFile, OpenedFile } from "./xlsx";

const LISTINGS = ".csv,.tsv,.txt,.xlsx,.xlsm";
const WORKBOOKS = `${EXTENSION},.xlsx,.xlsm`;

/** A .cedant file has no limit of its own, since it is never packed. */
const MOST_XLSX_MEGABYTES = 50;

const loadXlsx = () => import(/* webpackChunkName: "xlsx" */ "./xlsx");
const listed = (leftOut: readonly string[]): string => (leftOut.length > 0 ? ` Left out: ${leftOut.join("; ")}.` : "");

export class Commands {
  constructor(
    private readonly grid: Grid,
    private readonly book: OpenWorkbook,
    private readonly keeper: Keeper,
    private readonly notice: Notice,
    private readonly calculations: Calculations,
  ) {}

  async startAnew(): Promise<void> {
    await this.replaceWith({ workbook: toSnapshot([{ name: "Sheet1", cells: {}, columnWidths: [] }]) });
  }

  async open(): Promise<void> {
    const file = await pickFile(WORKBOOKS);
    if (!file) return;
    const hint = /\.(csv|tsv|txt)$/i.test(file.name) ? " For a listing, choose Import listing." : "";
    try {
      this.notice.report(`Reading ${file.name}…`);
      const opened = await this.read(file);
      const { saved } = opened;
      this.notice.hide();
      const isOpen = await this.replaceWith({ ...saved, workbook: { ...saved.workbook, name: stemOf(file) } });
      if (isOpen) await this.reportOpening(file.name, opened);
    } catch (error) {
      this.notice.report(`${file.name} could not be opened. ${messageOf(error)}${hint}`, true);
    }
  }

  async save(): Promise<void> {
    await this.finishEditing();
    download(this.book.name + EXTENSION, this.book.text());
  }

  exportToExcel(): Promise<void> {
    return this.export(`${this.book.name}.xlsx`, "To calculate it again, Excel needs the Cedant add-in.", async () =>
      (await loadXlsx()).exportXlsx(this.grid, this.book.paneSettings),
    );
  }

  exportValues(): Promise<void> {
    return this.export(`${this.book.name} (values).xlsx`, "It has no formulas, and opens without Cedant.", async () =>
      (await loadXlsx()).exportValues(this.grid),
    );
  }

  async print(): Promise<void> {
    await this.finishCalculating();
    print();
  }

  async importListing(): Promise<void> {
    const file = await pickFile(LISTINGS);
    if (!file) return;
    try {
      this.notice.report(`Reading ${file.name}…`);
      const { importInto } = await import(/* webpackChunkName: "listing" */ "./listing/import");
      await this.finishEditing();
      const summary = await importInto(this.grid, file, stemOf(file));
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

  private async export(name: string, remark: string, write: () => Promise<ExportedFile>): Promise<void> {
    try {
      await this.finishCalculating();
      const { bytes, leftOut } = await write();
      download(name, bytes);
      this.notice.report(`Exported ${name}. ${remark}${listed(leftOut)}`);
    } catch (error) {
      this.notice.report(`${name} could not be exported. ${messageOf(error)}`, true);
    }
  }

  /** A file is known by how it starts, whatever its name says. Excel's start as a zip does, or its older container. */
  private async read(file: File): Promise<OpenedFile> {
    const start = new Uint8Array(await file.slice(0, 2).arrayBuffer()).join();
    const isExcel = start === "80,75" || start === "208,207" || /\.xls.?$/i.test(file.name);
    if (!isExcel) return { saved: readWorkbook(await file.text()), leftOut: [] };
    if (file.size > MOST_XLSX_MEGABYTES * 1e6)
      throw new Error(`It is larger than ${MOST_XLSX_MEGABYTES} MB. Save only the sheets that you need.`);
    return (await loadXlsx()).openXlsx(this.grid, new Uint8Array(await file.arrayBuffer()));
  }

  /** Names what was left out at once, and the cells whose values have changed when the calculation ends. */
  private async reportOpening(name: string, { leftOut, findChanges }: OpenedFile): Promise<void> {
    const summary = `Opened ${name}.${listed(leftOut)}`;
    if (leftOut.length > 0) this.notice.report(summary);
    if (!findChanges) return;
    const opened = this.grid.book.getWorkbook();
    await this.calculations.finished();
    const changes = this.grid.book.getWorkbook() === opened ? findChanges() : [];
    if (changes.length === 0) return;
    this.notice.report(`${summary} ${describeChanges(changes)}`, true, {
      "List them on a sheet": async () => {
        await this.finishEditing();
        addWorksheet(this.grid, toWorksheet(sheetOfChanges(changes, name)));
        this.notice.hide();
      },
    });
  }

  /** Resolves to whether the user let it be replaced. */
  private async replaceWith(saved: SavedWorkbook): Promise<boolean> {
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
      if (!answer) return false;
      if (answer === "discard") break;
      await this.save();
    }
    this.book.replace(saved);
    this.keeper.schedule();
    this.notice.hide();
    return true;
  }

  /** A file or a page must not hold results that are still to change. */
  private async finishCalculating(): Promise<void> {
    await this.finishEditing();
    this.notice.report("Waiting for the calculation to finish…");
    await this.calculations.finished();
    this.notice.hide();
  }

  private async finishEditing(): Promise<void> {
    if (this.grid.book.isCellEditing()) await this.grid.book.endEditingAsync(true);
  }
}

const stemOf = (file: File): string => file.name.replace(/\.[^.]*$/, "");
