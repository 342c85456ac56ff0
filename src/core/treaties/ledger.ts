// One year's losses while a programme is applied to them, in the order in which they happened.
import type { ClaimOrder } from "./claim-order";
import type { LineYears } from "./years";

/**
 * Columns with an entry for each claim. Small claims accrue evenly, so each line also has an entry for those between one
 * large claim and the next. Those entries are settled together across lines, as the claims of an event are.
 */
export class Ledger {
  count = 0;
  readonly line: Uint16Array;
  /** The claim's position in the batch's order, or −1 for small claims. */
  readonly claim: Int32Array;
  /** The first entry of its event, or of the small claims of the same part of the year. */
  readonly first: Int32Array;
  /** What the rows so far have left of the loss and of its expenses. */
  readonly loss: Float64Array;
  readonly expense: Float64Array;
  /** What they had left when the present stage of its line began. */
  readonly seenLoss: Float64Array;
  readonly seenExpense: Float64Array;
  /** For each claim of the year, its entry. */
  private readonly entryOf: Int32Array;
  /** The lines that have small claims, if any cover takes a share of those. */
  private readonly smallLines: readonly number[];

  /**
   * @param least Events that cost no more than this reach no cover, and are left out. It is −1 if any may.
   * @param isSpread Whether the time of small claims matters. If not, each line has one entry for the year's.
   */
  constructor(
    private readonly lines: readonly LineYears[],
    private readonly order: ClaimOrder,
    private readonly least: number,
    private readonly isSpread: boolean,
  ) {
    const { starts, small } = order;
    this.smallLines = least < 0 ? [...lines.keys()].filter((line) => small[line].some((amount) => amount !== 0)) : [];
    let most = 0;
    for (let year = 1; year < starts.length; year++) most = Math.max(most, starts[year] - starts[year - 1]);
    const room = most + (most + 1) * this.smallLines.length;
    this.line = new Uint16Array(room);
    this.claim = new Int32Array(room);
    this.first = new Int32Array(room);
    this.loss = new Float64Array(room);
    this.expense = new Float64Array(room);
    this.seenLoss = new Float64Array(room);
    this.seenExpense = new Float64Array(room);
    this.entryOf = new Int32Array(most);
  }

  /** Enters a year's gross losses. */
  open(year: number): void {
    const { lines, least, entryOf } = this;
    const { starts, line, entry, first, eventCost } = this.order;
    const hasSmall = this.smallLines.length > 0;
    const start = starts[year];
    let now = 0;
    this.count = 0;
    for (let i = start; i < starts[year + 1]; i++) {
      if (eventCost[i] <= least) continue;
      const { amounts, expenses, times } = lines[line[i]].claims;
      if (hasSmall && this.isSpread) {
        this.addSmall(year, times[entry[i]] - now);
        now = times[entry[i]];
      }
      entryOf[i - start] = this.count;
      this.add(line[i], i, entryOf[first[i] - start], amounts[entry[i]], expenses ? expenses[entry[i]] : 0);
    }
    if (hasSmall) this.addSmall(year, 1 - now);
  }

  private addSmall(year: number, duration: number): void {
    const { smallLines, count } = this;
    for (let k = 0; k < smallLines.length; k++)
      this.add(smallLines[k], -1, count, this.order.small[smallLines[k]][year] * duration, 0);
  }

  private add(line: number, claim: number, first: number, loss: number, expense: number): void {
    const i = this.count++;
    this.line[i] = line;
    this.claim[i] = claim;
    this.first[i] = first;
    this.loss[i] = this.seenLoss[i] = loss;
    this.expense[i] = this.seenExpense[i] = expense;
  }
}
