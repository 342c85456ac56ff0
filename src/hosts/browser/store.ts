import { get, update } from "idb-keyval";

/** It must never change. */
const KEY = "cedant.workbook";

/** Only an envelope: the version is inside `text`. */
export interface Stored {
  readonly revision: string;
  readonly text: string;
  /** Whether it has been edited since it was started or opened. */
  readonly hasWork: boolean;
}

/** Some browsers never answer. In milliseconds. */
const PATIENCE = 20_000;

/** The one workbook that this browser keeps, which all its tabs share. */
export class Store {
  /** The revision that this tab's workbook descends from. */
  private revision?: string;
  private readonly tabs = new BroadcastChannel(KEY);

  /** Calls `listener` whenever another tab has written. */
  onNews(listener: () => void): void {
    this.tabs.addEventListener("message", listener);
  }

  /** What is stored, if this tab has not adopted or written it. */
  async news(): Promise<Stored | undefined> {
    const silence = new Promise<never>((_, reject) => setTimeout(reject, PATIENCE, new Error("it did not answer")));
    const stored = asStored(await Promise.race([silence, Promise.resolve(KEY).then(get)]));
    return stored?.revision === this.revision ? undefined : stored;
  }

  /** Lets this tab write over `stored`. */
  adopt(stored: Stored): void {
    this.revision = stored.revision;
  }

  /** Writes in one transaction, unless something else has been stored: that is then left alone, and returned. */
  async write(text: string, hasWork: boolean): Promise<Stored | undefined> {
    const revision = crypto.getRandomValues(new Uint32Array(3)).join("-");
    let other: Stored | undefined;
    await update<unknown>(KEY, (value) => {
      const stored = asStored(value);
      if (stored && stored.revision !== this.revision) other = stored;
      return other ? value : ({ revision, text, hasWork } satisfies Stored);
    });
    if (other) return other;
    this.revision = revision;
    this.tabs.postMessage(revision);
    return undefined;
  }
}

/** A record of another shape is given as text, so that it can be reported and downloaded. */
function asStored(value: unknown): Stored | undefined {
  if (value === undefined) return undefined;
  const { revision, text } = Object(value) as Partial<Stored>;
  if (typeof revision === "string" && typeof text === "string") return value as Stored;
  return { revision: "unknown", text: JSON.stringify(value), hasWork: true };
}
