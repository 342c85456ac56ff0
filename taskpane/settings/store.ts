import { messageOf } from "../host";
import type { Workbook } from "../workbook";
import { NO_SETTINGS, parseSettings, type Settings } from "./format";

export interface SettingsState {
  /** Absent until the workbook has answered. */
  readonly settings?: Settings;
  /** Why the inputs are not being saved, and the button that puts that right. */
  readonly trouble?: { readonly message: string; readonly action: string; act(): void };
}

const LEFT_INTACT = {
  newer: "A newer version of Cedant saved this workbook’s pane inputs.",
  unreadable: "The pane inputs saved in this workbook cannot be read.",
};

/** The pane's settings, saved after each change. What it cannot read it never overwrites, unless told to. */
export class SettingsStore {
  private state: SettingsState = {};
  private readonly listeners = new Set<() => void>();
  private maySave = false;
  private isSaving = false;
  private unsaved?: Settings;

  constructor(private readonly workbook?: Pick<Workbook, "readSettings" | "writeSettings">) {}

  readonly current = (): SettingsState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  async load(): Promise<void> {
    [this.maySave, this.unsaved] = [false, undefined];
    this.set({});
    try {
      const settings = parseSettings(await this.workbook?.readSettings());
      this.maySave = typeof settings !== "string";
      if (typeof settings !== "string") return this.set({ settings });
      const message = `${LEFT_INTACT[settings]} They are left as they are, and what you enter here is not saved.`;
      this.set({ settings: NO_SETTINGS, trouble: { message, action: "Replace them", act: () => this.replace() } });
    } catch (error) {
      const message = `The saved inputs could not be loaded. ${messageOf(error)}`;
      this.set({ settings: NO_SETTINGS, trouble: { message, action: "Try again", act: () => void this.load() } });
    }
  }

  update(change: (settings: Settings) => Settings): void {
    if (!this.state.settings) return;
    this.set({ ...this.state, settings: change(this.state.settings) });
    void this.save();
  }

  private replace(): void {
    this.maySave = true;
    void this.save();
  }

  /** One write at a time, and then the latest of any changes made meanwhile. */
  private async save(): Promise<void> {
    if (!this.maySave) return;
    this.unsaved = this.state.settings;
    if (this.isSaving) return;
    this.isSaving = true;
    let trouble: SettingsState["trouble"];
    while (this.unsaved) {
      const text = JSON.stringify(this.unsaved);
      this.unsaved = trouble = undefined;
      try {
        await this.workbook?.writeSettings(text);
      } catch (error) {
        const message = `Your inputs are not saved in the workbook yet. ${messageOf(error)}`;
        trouble = { message, action: "Try again", act: () => void this.save() };
      }
    }
    this.isSaving = false;
    if (this.maySave && trouble !== this.state.trouble) this.set({ ...this.state, trouble });
  }

  private set(state: SettingsState): void {
    this.state = state;
    for (const listener of this.listeners) listener();
  }
}
