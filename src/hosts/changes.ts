import type { Workbook } from "../../taskpane/workbook";

type Listener = Parameters<Workbook["subscribe"]>[0];
type Change = Parameters<Listener>[0];

/** Changes of cells and of the selection come in bursts, and are announced at most once in this many milliseconds. */
const BURST = 150;

/** Tells the pane what has changed in its host. */
export class Changes {
  private readonly listeners = new Set<Listener>();
  private readonly waiting = new Set<Change>();

  readonly subscribe: Workbook["subscribe"] = (listener) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  announce(change: Change): void {
    const tell = (): void => [...this.listeners].forEach((listener) => listener(change));
    if (change !== "cells" && change !== "selection") return tell();
    if (this.waiting.has(change)) return;
    this.waiting.add(change);
    setTimeout(() => {
      this.waiting.delete(change);
      tell();
    }, BURST);
  }
}
