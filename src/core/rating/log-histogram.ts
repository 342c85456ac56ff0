import type { Atoms } from "../losses/loss";
import { clamp } from "../numerics/elementary";

/** The width of a bin in the logarithm of the amount. It is a tenth of the error that a condensed model may have. */
const BIN_WIDTH = 5e-4;

/** The most decades covered. Smaller amounts share the lowest bin, where they are worth nothing beside the largest. */
const MOST_DECADES = 20;

/** A stretch is spread over at least this share of a bin, so that its density cannot swamp the running sum. */
const NARROWEST = 0.01;

/** A bin with less than this share of the rate above it holds only what rounding left in the running sum. */
const ROUNDING = 1e-13;

/** Adds up very many distributions, at constant cost for each part of each, in narrow bins of equal relative width. */
export class LogHistogram {
  private readonly origin: number;
  private readonly size: number;
  /** The rate of the exact amounts in each bin, and their rate times their amount. */
  private readonly rates: Float64Array;
  private readonly losses: Float64Array;
  /** How much the spread rate in each bin exceeds that in the bin above. */
  private readonly steps: Float64Array;

  constructor(least: number, most: number) {
    this.origin = Math.max(Math.log(least), Math.log(most) - MOST_DECADES * Math.LN10);
    this.size = Math.ceil((Math.log(most) - this.origin) / BIN_WIDTH) + 1;
    this.rates = new Float64Array(this.size + 1);
    this.losses = new Float64Array(this.size + 1);
    this.steps = new Float64Array(this.size + 1);
  }

  /** The logarithm of the amount below which all amounts count as one. */
  get logLeast(): number {
    return this.origin;
  }

  /** Adds claims of one amount. */
  add(amount: number, rate: number): void {
    const bin = Math.floor(this.position(Math.log(amount)));
    this.rates[bin] += rate;
    this.losses[bin] += rate * amount;
  }

  /** Adds claims whose logarithms are spread evenly from `logFrom` up to `logTo`. */
  spread(logFrom: number, logTo: number, rate: number): void {
    const from = this.position(logFrom);
    const to = Math.max(this.position(logTo), from + NARROWEST);
    const density = rate / (to - from);
    this.fillBelow(to, density);
    this.fillBelow(from, -density);
  }

  /** Each bin's mean amount and its rate. */
  atoms(): Atoms {
    const [amounts, rates]: number[][] = [[], []];
    for (let bin = this.size - 1, spread = 0, above = 0; bin >= 0; bin--) {
      spread += this.steps[bin + 1];
      const kept = spread > ROUNDING * above ? spread : 0;
      const rate = kept + this.rates[bin];
      if (rate === 0) continue;
      amounts.push((kept * Math.exp(this.origin + (bin + 0.5) * BIN_WIDTH) + this.losses[bin]) / rate);
      rates.push(rate);
      above += rate;
    }
    return { amounts: Float64Array.from(amounts).reverse(), probabilities: Float64Array.from(rates).reverse() };
  }

  private position(logAmount: number): number {
    return clamp((logAmount - this.origin) / BIN_WIDTH, 0, this.size - 1);
  }

  /** Adds this density everywhere below a position. Entry i + 1 of `steps` reaches bin i and all under it. */
  private fillBelow(position: number, density: number): void {
    const bin = Math.floor(position);
    const partial = density * (position - bin);
    this.steps[bin + 1] += partial;
    this.steps[bin] += density - partial;
  }
}
