// Excel on the web takes at most 5 MB in one batch of results, and Office.js puts every result that is ready into the same
// batch. If that is refused, Office.js sends the smaller results apart. It keeps trying the large ones together, and drops
// them after a minute, which leaves their cells at #BUSY!. So large results are handed over one at a time.
import type { ResultTable } from "../../solver/protocol";

/** The limit, less room for the request around the result. */
const MOST_BYTES = 4_990_000;
/** Office.js does not send apart a result of this many characters or more. */
const LARGE = 2_000_000;
/** Office.js waits up to 15 s for one batch to be answered, and up to 2 s more before it takes the next. */
const BATCH_MILLISECONDS = 17_000;

export class WebPayload {
  private nextTurn: Promise<unknown> = Promise.resolve();

  /** Resolves to `result` once it can be sent, or to a refusal if it never can. */
  async admit(result: ResultTable, cancellation: AbortSignal): Promise<ResultTable> {
    const text = JSON.stringify(result);
    if (text.length < LARGE) return result;
    const bytes = new TextEncoder().encode(text).length;
    if (bytes > MOST_BYTES) return [[{ code: "#N/A", message: tooLarge(bytes) }]];
    const turn = this.nextTurn;
    this.nextTurn = turn.then(() => cancellation.aborted || new Promise((end) => setTimeout(end, BATCH_MILLISECONDS)));
    await turn;
    return cancellation.aborted ? [[{ code: "#N/A", message: "The calculation was cancelled." }]] : result;
  }
}

const tooLarge = (bytes: number): string =>
  `The result is ${Math.ceil(bytes / 1e5) / 10} MB, and Excel on the web takes at most 5 MB. ` +
  "Ask for fewer rows or columns, or open the workbook in Excel for Windows or Mac.";
