import { BoundedCache } from "../core/memo";
import type { ResultTable } from "./protocol";
import { writeRequest } from "./request";

/** In characters of requests and results: some thirty calls on a list of 100,000 claims. */
const CACHE_CAPACITY = 32_000_000;

export const CANCELLED: ResultTable = [
  [{ code: "#N/A", message: "The calculation was cancelled. Recalculate to run it again." }],
];
const DIED: ResultTable = [
  [
    {
      code: "#N/A",
      message: "Cedant's solver stopped or could not start. Recalculate; if it happens again, reload the add-in.",
    },
  ],
];

interface Job {
  readonly request: string;
  finish(result: ResultTable): void;
}

/**
 * Runs worksheet functions in a Web Worker, one at a time and in order. A solver cannot be interrupted, so
 * cancelling the running call ends the worker, and the next call starts a new one. The cache lives on this side
 * and survives that.
 */
export class Solver {
  private readonly cache: BoundedCache<ResultTable>;
  private readonly waiting = new Set<Job>();
  private running?: Job;
  private worker?: Worker;
  private second?: Solver;

  constructor(
    private readonly startWorker: () => Worker,
    private readonly cacheCapacity = CACHE_CAPACITY,
  ) {
    this.cache = new BoundedCache(cacheCapacity);
  }

  /** A solver with a worker of its own, for slow calls that must not hold up these. */
  get background(): Solver {
    return (this.second ??= new Solver(this.startWorker, this.cacheCapacity));
  }

  /** Always resolves: a failure or a cancellation is an error cell. The result is shared, and must not be changed. */
  call(name: string, args: readonly unknown[], signal?: AbortSignal): Promise<ResultTable> {
    const request = writeRequest(name, args);
    const known = signal?.aborted ? CANCELLED : this.cache.get(request);
    if (known) return Promise.resolve(known);
    return new Promise((resolve) => {
      const cancel = (): void => {
        if (job === this.running) this.abandon(CANCELLED);
        else if (this.waiting.delete(job)) job.finish(CANCELLED);
      };
      const job: Job = {
        request,
        finish(result) {
          signal?.removeEventListener("abort", cancel);
          resolve(result);
        },
      };
      signal?.addEventListener("abort", cancel);
      this.waiting.add(job);
      this.advance();
    });
  }

  private advance(): void {
    for (const job of this.waiting) {
      if (this.running) return;
      this.waiting.delete(job);
      const known = this.cache.get(job.request);
      if (known) job.finish(known);
      else this.start(job);
    }
  }

  private start(job: Job): void {
    try {
      (this.worker ??= this.newWorker()).postMessage(job.request);
      this.running = job;
    } catch {
      job.finish(DIED);
    }
  }

  private newWorker(): Worker {
    const worker = this.startWorker();
    worker.onmessage = ({ data }: MessageEvent<ResultTable>) => {
      if (worker !== this.worker || !this.running) return;
      this.cache.set(this.running.request, data, this.running.request.length + sizeOf(data));
      this.settle(data);
      this.advance();
    };
    worker.onerror = worker.onmessageerror = (event: Event) => {
      // The cell reports it. Left alone, it would reach the page as an uncaught error.
      event.preventDefault();
      if (worker === this.worker) this.abandon(DIED);
    };
    return worker;
  }

  private settle(result: ResultTable): void {
    this.running?.finish(result);
    this.running = undefined;
  }

  private abandon(result: ResultTable): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.settle(result);
    // Excel cancels in batches: waiting for the rest of one saves starting a worker for each of its calls.
    queueMicrotask(() => this.advance());
  }
}

function sizeOf(table: ResultTable): number {
  let size = 100;
  for (const row of table) {
    for (const cell of row)
      size += 16 + (typeof cell === "number" ? 0 : typeof cell === "string" ? cell.length : cell.message.length);
  }
  return size;
}
