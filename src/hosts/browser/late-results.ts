// Univer calculates one formula after another, and shows no result until it has them all. So a slow call is answered at
// once with a word, and started when that round of calculation ends. Its cell is calculated again when the result comes.
import type { ResultTable } from "../../solver/protocol";
import { writeRequest } from "../../solver/request";
import { CANCELLED } from "../../solver/solver";
import type { Anchor } from "../../../taskpane/workbook";

const WAITING: ResultTable = [["Calculating…"]];

/** A call, and the cell that made it. Its `sheet` is the sheet's id. */
interface LateCall {
  readonly caller: Anchor;
  readonly request: string;
  readonly cancellation: AbortController;
  /** Present until it has been started. */
  start?(): Promise<ResultTable>;
  result?: ResultTable;
  /** Whether the workbook has been edited while it ran, so that its cell may have moved. */
  mayHaveMoved?: boolean;
}

const isSameCell = (first: Anchor, second: Anchor): boolean =>
  first.sheet === second.sheet && first.row === second.row && first.column === second.column;

export class LateResults {
  private readonly calls = new Set<LateCall>();
  private readonly askedInRound = new Set<LateCall>();

  /** @param recalculate Calculates one cell again, or the whole of its sheet. */
  constructor(
    private readonly solve: (name: string, args: readonly unknown[], signal: AbortSignal) => Promise<ResultTable>,
    private readonly recalculate: (caller: Anchor, isWholeSheet: boolean) => void,
  ) {}

  get isWaiting(): boolean {
    return [...this.calls].some(({ result }) => !result);
  }

  ask(name: string, args: readonly unknown[], caller: Anchor): ResultTable {
    const request = writeRequest(name, args);
    const cancellation = new AbortController();
    const call = [...this.calls].find((each) => isSameCell(each.caller, caller) && each.request === request) ?? {
      caller,
      request,
      cancellation,
      start: () => this.solve(name, args, cancellation.signal),
    };
    this.calls.add(call);
    this.askedInRound.add(call);
    return call.result ?? WAITING;
  }

  /** Gives up the calls that their cells no longer make, and starts the new ones. */
  endRound(): void {
    const asked = [...this.askedInRound];
    this.askedInRound.clear();
    this.drop((call) => !asked.includes(call) && asked.some(({ caller }) => isSameCell(caller, call.caller)));
    for (const call of asked) {
      void call.start?.().then((result) => {
        call.result = result;
        if (this.calls.has(call)) this.recalculate(call.caller, call.mayHaveMoved ?? false);
      });
      call.start = undefined;
    }
  }

  /** After an edit, a call that was cancelled may run again. */
  noteEdit(): void {
    this.drop(({ result }) => result === CANCELLED);
    for (const call of this.calls) call.mayHaveMoved = true;
  }

  clear(): void {
    this.askedInRound.clear();
    this.drop(() => true);
  }

  private drop(isOver: (call: LateCall) => boolean): void {
    for (const call of [...this.calls].filter(isOver)) {
      this.calls.delete(call);
      call.cancellation.abort();
    }
  }
}
