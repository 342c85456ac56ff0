import { BoundedCache, perObject } from "../../memo";
import { countAtMost } from "../../numerics/sorted";
import { brief, caught, notConverged, Refusal } from "../../refusal";
import { planWindow, type Plan } from "./plan";
import { refine, type Refined } from "./refine";
import type { Remainder } from "./remainder";
import type { Window } from "./window";

/** The windows of all totals share one store of this many doubles. One that was dropped is computed again, alike. */
const store = new BoundedCache<Refined | Refusal>(12_000_000);
let lastKey = 0;
const keyOf = perObject<Plan, number>(() => ++lastKey);

/** A window needs its step to be a full double, and the cube of its amounts to be finite. */
export const SMALLEST_AMOUNT = 1e-290;
const LARGEST_AMOUNT = 1e100;

/** Each window of a draft is this many times as high as the one before. */
const DRAFT_RATIO = 4;

/** Amounts that have a plan, or else are halved. */
interface Interval {
  readonly lo: number;
  readonly hi: number;
  readonly plan?: Plan;
  readonly halves: (Interval | undefined)[];
}

/**
 * Cuts the amounts into windows, each twice as high as the one before, and halved again where its probabilities differ
 * too much. A window is computed when it is first asked about, so its step always suits the amount.
 */
export class Windows {
  private last?: { plan: Plan; refined: Refined };
  private readonly ranks = new Map<number, Interval>();

  /** @param anchor One of the windows' edges. A draft has a single window up to it. */
  constructor(
    private readonly remainder: Remainder,
    readonly anchor: number,
  ) {}

  /** The window that holds an amount, on a lattice that has settled there, and at `other` if it holds that too. */
  at(amount: number, other = amount): Window {
    const { plan, refined } = this.firstAt(amount);
    const { window, unsettled, margin } = refined;
    const isUnsettled = (x: number): boolean => unsettled[countAtMost(unsettled, x - margin)] <= x + margin;
    return isUnsettled(amount) || isUnsettled(other) ? this.stored(plan, window).window : window;
  }

  /** The window that holds an amount, on its first lattice, which may not have settled there. */
  roughlyAt(amount: number): Window {
    return this.firstAt(amount).refined.window;
  }

  /** The window that was last asked for, on its first lattice. */
  get recent(): Window | undefined {
    return this.last?.refined.window;
  }

  private firstAt(amount: number): { plan: Plan; refined: Refined } {
    if (this.last && amount > this.last.plan.lo && amount <= this.last.plan.hi) return this.last;
    if (!(amount > SMALLEST_AMOUNT && amount < LARGEST_AMOUNT))
      throw notConverged(`The aggregate loss at ${brief(amount)}`);
    const plan = this.planAt(amount);
    return (this.last = { plan, refined: this.stored(plan) });
  }

  private stored(plan: Plan, earlier?: Window): Refined {
    const key = `${keyOf(plan)} ${earlier ? "settled" : "first"}`;
    let refined = store.get(key);
    if (!refined) {
      refined = caught(() => refine(this.remainder, plan, earlier));
      store.set(key, refined, refined instanceof Refusal ? 1 : refined.window.doubles);
    }
    if (refined instanceof Refusal) throw refined;
    return refined;
  }

  private planAt(amount: number): Plan {
    const { remainder, anchor } = this;
    const planned = (lo: number, hi: number): Interval => ({ lo, hi, plan: planWindow(remainder, lo, hi), halves: [] });
    const isDraft = remainder.transform.purpose === "draft";
    const ratio = isDraft ? DRAFT_RATIO : 2;
    let rank = Math.ceil((Math.log(amount) - Math.log(anchor)) / Math.log(ratio));
    if (anchor * ratio ** rank < amount) rank++;
    if (anchor * ratio ** (rank - 1) >= amount) rank--;
    if (isDraft) rank = Math.max(0, rank);

    let interval = this.ranks.get(rank);
    if (!interval) {
      interval = planned(isDraft && rank === 0 ? 0 : anchor * ratio ** (rank - 1), anchor * ratio ** rank);
      this.ranks.set(rank, interval);
    }
    while (!interval.plan) {
      const { lo, hi, halves }: Interval = interval;
      const middle: number = (lo + hi) / 2;
      interval = amount <= middle ? (halves[0] ??= planned(lo, middle)) : (halves[1] ??= planned(middle, hi));
    }
    return interval.plan;
  }
}
