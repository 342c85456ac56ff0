// One treaty applied to one year's ledger. The steps are:
//
// 1. The cover takes its part of each claim, or of each event, whose claims share that part by their size.
// 2. An event limit scales down all that was taken of the event.
// 3. Expenses pro rata are added, in the proportion that was taken of the loss.
// 4. The annual terms apply in order of time. A treaty pays on a claim, or on an event at the time of its first claim,
//    whatever that adds to its recoveries for the year so far.
// 5. The payment at its share comes off the claims, and off their expenses unless those are excluded. In a per-event tower
//    whose layers cover different lines, the claims share it by what the lower layers have left of them.
import { proportionalShare } from "../contracts/bounds";
import type { PiecewiseLinear } from "../numerics/piecewise-linear";
import { unitOf, WHOLE } from "./basis";
import { isStraight, lossToTreaty } from "./cash-flows";
import { packed, packedSlope, packedValue } from "./columns";
import type { Ledger } from "./ledger";
import { onOtherLines } from "./slices";
import type { Placement } from "./structure";
import { countsLimits } from "./treaty";

/** Working columns, with an entry for each of the ledger's. All the treaties of a programme use them in turn. */
export class Workings {
  /** What the cover takes of the loss, with the expenses if they are included. */
  readonly taken: Float64Array;
  /** That, with any expenses pro rata. */
  readonly due: Float64Array;
  /** What the treaty pays, at its share. */
  readonly paid: Float64Array;
  /** The first of the entries that are settled together with this one. */
  readonly leader: Int32Array;
  /** Two sums over such entries, which stand at the first of them. */
  readonly sums: Float64Array;
  readonly otherSums: Float64Array;

  constructor(room: number) {
    this.taken = new Float64Array(room);
    this.due = new Float64Array(room);
    this.paid = new Float64Array(room);
    this.leader = new Int32Array(room);
    this.sums = new Float64Array(room);
    this.otherSums = new Float64Array(room);
  }
}

export class Account {
  /** The year's total to the cover. */
  total = 0;
  /** The year's total that counts towards the row's `annualTerms`, if it has any. */
  counted = 0;
  /** Whether the year's payments stand in the workings. If not, there are none. */
  hasPaid = false;
  private readonly stages: Int32Array;
  /** For each line, 1 if the row opens a stage there, and so sees what those above leave. Absent if it opens none. */
  private readonly opens?: Uint8Array;
  private readonly cover: Float64Array;
  /** The share of small claims that its cover takes. */
  private readonly ofSmall: number;
  /** For each line, its index factor over the one that `cover` has. */
  private readonly stretch: Float64Array;
  /** The same, if the annual terms count limits, and otherwise 1. */
  private readonly worth: Float64Array;
  private readonly eventLimit: number;
  private readonly isPerEvent: boolean;
  /** A stop loss pays the expenses of the whole year pro rata. */
  private readonly isPerYear: boolean;
  /** 1 if expenses count in this way, and otherwise 0. */
  private readonly included: number;
  private readonly proRata: number;
  private readonly annualTerms?: Float64Array;
  /** It is absent where the recoveries are the total itself, or are not needed. */
  private readonly recoveries?: Float64Array;
  private readonly isTraced: boolean;
  /** Whether a layer of its per-event tower, on other lines than its own, has paid before it. */
  private readonly followsOtherLines: boolean;
  /** The working column that holds what is due before the annual terms. */
  private readonly due: Float64Array;

  /** @param recoveries As a function of the total. With it, each payment is traced to its claims. */
  constructor(
    private readonly row: Placement,
    above: readonly Placement[],
    recoveries: PiecewiseLinear | undefined,
    private readonly ledger: Ledger,
    private readonly workings: Workings,
  ) {
    const { treaty, stages, lines, indexFactors, annualTerms } = row;
    const unit = unitOf(treaty);
    const cover = unit === "year" ? WHOLE : treaty.cover;
    const factors = stages.map((_, line) => indexFactors?.[line] ?? 1);
    const least = Math.min(...lines.map((line) => factors[line]));
    this.stages = Int32Array.from(stages);
    const opens = Uint8Array.from(stages, (stage, line) =>
      Number(stage > 0 && !above.some((other) => other.stages[line] === stage)),
    );
    this.opens = opens.includes(1) ? opens : undefined;
    this.cover = packed(cover);
    this.ofSmall = proportionalShare(cover);
    this.stretch = Float64Array.from(factors, (factor) => factor / least);
    this.worth = annualTerms && countsLimits(annualTerms) ? this.stretch : this.stretch.map(() => 1);
    this.eventLimit = treaty.eventLimit ?? Infinity;
    this.isPerEvent = unit === "event";
    this.isPerYear = unit === "year" && annualTerms !== undefined;
    this.included = Number(treaty.alae === "included");
    this.proRata = Number(treaty.alae === "pro rata");
    this.due = this.proRata ? workings.due : workings.taken;
    this.annualTerms = annualTerms && packed(lossToTreaty(annualTerms));
    this.isTraced = recoveries !== undefined;
    this.followsOtherLines = onOtherLines(above, row).length > 0;
    const isTotal = !recoveries || (isStraight(recoveries) && recoveries[0].slope === 1);
    this.recoveries = isTotal ? undefined : packed(recoveries);
  }

  /** Applies the treaty to what the ledger holds. */
  settle(): void {
    this.total = this.counted = 0;
    if (this.opens) this.openStages(this.opens);
    const hasTaken = this.isPerEvent ? this.takeOfEvents() : this.takeOfClaims();
    const { count } = this.ledger;
    const { due } = this;
    const { paid } = this.workings;
    this.hasPaid = hasTaken || this.proRata > 0;
    if (!this.hasPaid) return;
    if (this.eventLimit < Infinity) this.limitEvents();
    if (this.proRata) this.addExpenses();
    if (this.annualTerms || this.recoveries) this.payInOrder();
    else {
      const { share } = this.row;
      let total = 0;
      for (let i = 0; i < count; i++) {
        total += due[i];
        paid[i] = share * due[i];
      }
      this.total = total;
    }
    if (!this.isTraced) return;
    if (this.followsOtherLines) this.shareByWhatIsLeft();
    this.deduct();
  }

  private openStages(opens: Uint8Array): void {
    const { count, line, loss, expense, seenLoss, seenExpense } = this.ledger;
    for (let i = 0; i < count; i++) {
      if (opens[line[i]] === 0) continue;
      seenLoss[i] = loss[i];
      seenExpense[i] = expense[i];
    }
  }

  private takeOfClaims(): boolean {
    const { count, line, claim, seenLoss, seenExpense } = this.ledger;
    const { taken } = this.workings;
    const { stages, cover, stretch, ofSmall, included } = this;
    let hasTaken = false;
    for (let i = 0; i < count; i++) {
      const own = line[i];
      const seen = included ? seenLoss[i] + seenExpense[i] : seenLoss[i];
      let part = 0;
      if (stages[own] >= 0)
        part = claim[i] < 0 ? ofSmall * seen : stretch[own] * packedValue(cover, seen / stretch[own]);
      taken[i] = part;
      if (part !== 0) hasTaken = true;
    }
    return hasTaken;
  }

  private takeOfEvents(): boolean {
    const { count, line, claim, first, seenLoss, seenExpense } = this.ledger;
    const { taken, sums, otherSums: unstretched } = this.workings;
    const { stages, cover, stretch, ofSmall } = this;
    for (let i = 0; i < count; i++) {
      const own = line[i];
      const seen = stages[own] < 0 ? 0 : seenLoss[i] + this.included * seenExpense[i];
      taken[i] = seen;
      sums[i] = unstretched[i] = 0;
      sums[first[i]] += seen;
      unstretched[first[i]] += seen / stretch[own];
    }
    let hasTaken = false;
    for (let i = 0; i < count; i++) {
      const whole = unstretched[first[i]];
      if (first[i] === i) sums[i] = claim[i] < 0 ? ofSmall * whole : packedValue(cover, whole);
      const ofEvent = sums[first[i]];
      taken[i] = ofEvent === 0 ? 0 : ofEvent * (taken[i] / whole);
      if (ofEvent !== 0) hasTaken = true;
    }
    return hasTaken;
  }

  /** Small claims are too small to reach an event limit. */
  private limitEvents(): void {
    const { count, claim, first } = this.ledger;
    const { taken, sums } = this.workings;
    const { eventLimit } = this;
    for (let i = 0; i < count; i++) {
      sums[i] = 0;
      sums[first[i]] += taken[i];
    }
    for (let i = 0; i < count; i++)
      if (claim[i] >= 0 && sums[first[i]] > eventLimit) taken[i] = eventLimit * (taken[i] / sums[first[i]]);
  }

  private addExpenses(): void {
    const { count, line, first, seenLoss, seenExpense } = this.ledger;
    const { taken, due, sums: takenOfEvent, otherSums: lossOfEvent } = this.workings;
    for (let i = 0; i < count; i++) {
      due[i] = taken[i];
      takenOfEvent[i] = lossOfEvent[i] = 0;
      if (this.stages[line[i]] < 0) continue;
      const event = this.isPerEvent ? first[i] : i;
      takenOfEvent[event] += taken[i];
      lossOfEvent[event] += seenLoss[i];
    }
    for (let i = 0; i < count; i++) {
      if (this.stages[line[i]] < 0) continue;
      const event = this.isPerEvent ? first[i] : i;
      // Of expenses with no loss, the cover takes the share that it would of the smallest loss.
      due[i] += seenExpense[i] * (lossOfEvent[event] > 0 ? takenOfEvent[event] / lossOfEvent[event] : this.ofSmall);
    }
  }

  private payInOrder(): void {
    const { count, line, claim, first } = this.ledger;
    const { taken, paid, leader, sums: dueOfAll, otherSums: ofAll } = this.workings;
    const { due, annualTerms, recoveries, worth, isPerEvent, isPerYear } = this;
    const { share } = this.row;
    for (let i = 0; i < count; i++) {
      const head = isPerYear ? 0 : isPerEvent || claim[i] < 0 ? first[i] : i;
      leader[i] = head;
      dueOfAll[i] = ofAll[i] = 0;
      dueOfAll[head] += due[i];
      if (annualTerms) ofAll[head] += taken[i] / worth[line[i]];
    }
    let total = 0;
    let recovered = 0;
    for (let i = 0; i < count; i++) {
      const head = leader[i];
      if (dueOfAll[head] === 0) {
        paid[i] = 0;
        continue;
      }
      if (head === i) {
        const added = annualTerms ? dueOfAll[i] * this.shareLeft(annualTerms, ofAll[i]) : dueOfAll[i];
        const before = recovered;
        total += added;
        recovered = recoveries ? packedValue(recoveries, total) : total;
        ofAll[i] = share * (recovered - before);
      }
      paid[i] = ofAll[head] * (due[i] / dueOfAll[head]);
    }
    this.total = total;
  }

  /** Counts an amount towards the annual terms, and gives the share of it that they let through. */
  private shareLeft(annualTerms: Float64Array, amount: number): number {
    const before = this.counted;
    this.counted += amount;
    if (this.counted === before) return packedSlope(annualTerms, before);
    return (packedValue(annualTerms, this.counted) - packedValue(annualTerms, before)) / (this.counted - before);
  }

  /** By their size, a claim that a lower layer has paid on its own line could be paid more than it cost. */
  private shareByWhatIsLeft(): void {
    const { count, line, first, loss, expense } = this.ledger;
    const { paid, sums: paidOnEvent, otherSums: leftOfEvent } = this.workings;
    const paysExpenses = this.included + this.proRata;
    const leftOf = (i: number): number => (this.stages[line[i]] < 0 ? 0 : loss[i] + paysExpenses * expense[i]);
    for (let i = 0; i < count; i++) {
      paidOnEvent[i] = leftOfEvent[i] = 0;
      paidOnEvent[first[i]] += paid[i];
      leftOfEvent[first[i]] += leftOf(i);
    }
    for (let i = 0; i < count; i++)
      if (leftOfEvent[first[i]] > 0) paid[i] = paidOnEvent[first[i]] * (leftOf(i) / leftOfEvent[first[i]]);
  }

  private deduct(): void {
    const { count, loss, expense, seenLoss, seenExpense } = this.ledger;
    const { paid } = this.workings;
    const paysExpenses = this.included + this.proRata > 0;
    for (let i = 0; i < count; i++) {
      if (paid[i] === 0) continue;
      const hasPart = paysExpenses && seenExpense[i] !== 0;
      const onExpense = hasPart ? paid[i] * (seenExpense[i] / (seenLoss[i] + seenExpense[i])) : 0;
      loss[i] -= paid[i] - onExpense;
      expense[i] -= onExpense;
      // In a tower that treats expenses in two ways, one layer may have paid the loss that another takes its part of.
      if (loss[i] < 0 && expense[i] > 0) {
        expense[i] += loss[i];
        loss[i] = 0;
      }
    }
  }
}
