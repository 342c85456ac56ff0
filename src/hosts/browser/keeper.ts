import { download } from "./files";
import { EXTENSION, readWorkbook, type SavedWorkbook } from "./file-format";
import type { OpenWorkbook } from "./open-workbook";
import { ask, messageOf, type Notice } from "./prompts";
import { Store, type Stored } from "./store";

/** The shortest wait after an edit, in milliseconds. A large workbook waits longer, so that typing stays smooth. */
const PAUSE = 200;

/** Keeps the open workbook in the browser's store. It never writes over what it has not read, without asking. */
export class Keeper {
  private readonly store = new Store();
  private edits = 0;
  private editsKept = 0;
  private isWriting = false;
  /** Set while the user has yet to choose between this workbook and the stored one. */
  private isHeld = false;
  private pause = PAUSE;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly book: OpenWorkbook,
    private readonly status: HTMLElement,
    private readonly notice: Notice,
  ) {}

  /** Opens the stored workbook, or else `fallback`, and keeps it from then on. */
  async start(fallback: SavedWorkbook): Promise<void> {
    const stored = await this.store.news().catch((error) => this.reportFailure(error));
    if (!stored || !this.load(stored)) this.book.replace(fallback);
    this.book.onEdit = () => this.schedule();
    addEventListener("focus", () => void this.catchUp());
    // A tab that is out of sight waits until it is shown, since following means calculating the whole workbook.
    this.store.onNews(() => document.hidden || void this.catchUp());
    document.addEventListener("visibilitychange", () => void (document.hidden ? this.write() : this.catchUp()));
    addEventListener("beforeunload", (event) => {
      if (this.isKept) return;
      void this.write();
      event.preventDefault();
    });
  }

  schedule(): void {
    this.edits++;
    if (!this.isHeld) this.status.textContent = "Keeping…";
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.write(), this.pause);
  }

  private get isKept(): boolean {
    return this.edits === this.editsKept;
  }

  private async write(): Promise<void> {
    if (this.isKept || this.isWriting || this.isHeld) return;
    this.isWriting = true;
    const { edits } = this;
    try {
      const start = performance.now();
      const text = this.book.text();
      this.pause = Math.max(PAUSE, 4 * (performance.now() - start));
      const other = await this.store.write(text, this.book.hasWork);
      if (other) return this.reportConflict(other);
      this.editsKept = edits;
      if (this.isKept) this.reportKept();
    } catch (error) {
      this.reportFailure(error);
    } finally {
      this.isWriting = false;
      if (this.edits > edits) this.schedule();
    }
  }

  /** A tab with nothing to lose follows what another tab has done. */
  private async catchUp(): Promise<void> {
    const { edits } = this;
    if (!this.isKept || this.isHeld) return;
    const stored = await this.store.news().catch(() => undefined);
    if (stored && this.edits === edits && !this.book.isBeingEdited) this.load(stored);
  }

  private load(stored: Stored): boolean {
    try {
      this.book.replace(readWorkbook(stored.text), stored.hasWork);
    } catch (error) {
      this.reportUnreadable(stored, error);
      return false;
    }
    this.store.adopt(stored);
    this.editsKept = this.edits;
    this.reportKept();
    return true;
  }

  private overwrite(stored: Stored): void {
    this.store.adopt(stored);
    this.isHeld = false;
    this.schedule();
  }

  private reportKept(): void {
    this.isHeld = false;
    this.status.textContent = "Kept in this browser";
    this.notice.hide();
  }

  private reportFailure(error: unknown): undefined {
    this.status.textContent = "Not kept";
    this.notice.show(`This browser could not keep the workbook (${messageOf(error)}). Save it to a file instead.`);
  }

  private reportConflict(other: Stored): void {
    this.hold("Another tab has changed the workbook, so the changes in this one are not being kept.", {
      "Discard this tab's changes": async () => void this.load((await this.store.news()) ?? other),
      "Discard the other tab's changes": () => this.overwrite(other),
    });
  }

  private reportUnreadable(stored: Stored, error: unknown): void {
    const problem = `The workbook kept in this browser could not be opened. ${messageOf(error)}`;
    this.hold(`${problem} It is left as it is, and changes here are not being kept.`, {
      "Download it": () => download(`Stored workbook${EXTENSION}`, stored.text),
      "Replace it…": async () => {
        const text = "The workbook on this page will take its place, and it cannot be brought back.";
        if (await ask("Replace the stored workbook?", text, [{ label: "Replace it", value: true }]))
          this.overwrite(stored);
      },
    });
  }

  private hold(...notice: Parameters<Notice["show"]>): void {
    this.isHeld = true;
    this.status.textContent = "Not kept";
    this.notice.show(...notice);
  }
}
