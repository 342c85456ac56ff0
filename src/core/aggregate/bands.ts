import { BoundedCache } from "../memo";
import { brief, caught, notConverged, Refusal } from "../refusal";
import type { Band } from "./band";
import { convergedBand } from "./refine";
import type { Plan, Source } from "./source";

/** The bands of all totals share one store, sized in doubles. One that was dropped is computed again, alike. */
const store = new BoundedCache<Band | Refusal>(12_000_000);
let lastId = 0;

interface Stretch {
  readonly lo: number;
  readonly hi: number;
  readonly plan?: Plan;
  halves?: [Stretch | undefined, Stretch | undefined];
}

/**
 * Cuts amounts into bands, each twice the one before and halved again where its probabilities span too many orders.
 * A band is computed when first asked about, with its own step and tilt.
 */
export class Bands {
  private readonly id = ++lastId;
  private readonly octaves = new Map<number, Stretch>();
  private recent?: Band;

  /** @param anchor One of the edges. */
  constructor(
    private readonly source: Source,
    private readonly anchor: number,
  ) {}

  at(amount: number): Band {
    if (this.recent && amount > this.recent.lo && amount <= this.recent.hi) return this.recent;
    // A band needs the cube of its amounts.
    if (!(amount > 1e-290 && amount < 1e100)) throw notConverged(`The aggregate loss at ${brief(amount)}`);
    const { lo, hi, plan } = this.stretchAt(amount);
    const key = `${this.id} ${lo} ${hi}`;
    let band = store.get(key);
    if (!band) {
      band = caught(() => convergedBand(this.source, plan as Plan, lo, hi));
      store.set(key, band, band instanceof Refusal ? 100 : band.size);
    }
    if (band instanceof Refusal) throw band;
    return (this.recent = band);
  }

  private stretchAt(amount: number): Stretch {
    const planned = (lo: number, hi: number): Stretch => ({ lo, hi, plan: this.source.plan(lo, hi) });
    let octave = Math.ceil(Math.log2(amount) - Math.log2(this.anchor));
    if (this.anchor * 2 ** octave < amount) octave++;
    if (this.anchor * 2 ** (octave - 1) >= amount) octave--;
    let stretch = this.octaves.get(octave);
    if (!stretch)
      this.octaves.set(octave, (stretch = planned(this.anchor * 2 ** (octave - 1), this.anchor * 2 ** octave)));
    while (!stretch.plan) {
      const { lo, hi }: Stretch = stretch;
      const middle: number = (lo + hi) / 2;
      const halves: NonNullable<Stretch["halves"]> = (stretch.halves ??= [undefined, undefined]);
      stretch = amount <= middle ? (halves[0] ??= planned(lo, middle)) : (halves[1] ??= planned(middle, hi));
    }
    return stretch;
  }
}
