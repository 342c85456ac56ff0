// The figures of programmes on the sampled years. Each is found from the one in hand, by changing only the towers that differ.
import { sum } from "../../numerics/elementary";
import { capitalOf, costWithCapital } from "../../year/capital";
import { upperQuantile } from "../shares/scenarios";
import { keyOf, type Tower } from "./menu";
import type { Sample } from "./sample";

export interface Figures {
  /** The cost with capital, less the gross mean that all programmes share. */
  readonly cost: number;
  readonly valueAtRisk: number;
  readonly premium: number;
  readonly trouble: number;
}

/** A tower for each line, with its figures on the sample. */
export interface Trial extends Figures {
  readonly key: string;
  readonly towers: readonly Tower[];
}

/** The VaR is first looked for within this share of the last one, which spares sorting the other years. */
const WINDOW = 0.03;
/** Where the worst years of a table have just the level's probability, the VaR is the cost of the next year down. */
const NUDGE = 1e-9;

export class Trials {
  private readonly known = new Map<string, Trial>();
  private held: readonly Tower[] = [];
  /** Each year's net cost before premiums, with the towers in hand. */
  private readonly heldNet: Float64Array;
  private readonly net: Float64Array;
  private readonly values: Float64Array;
  private readonly masses: Float64Array;
  private lastQuantile = 0;

  constructor(
    private readonly sample: Sample,
    private readonly tail: number,
    private readonly grossMean: number,
    private readonly costOfCapital: number,
  ) {
    this.heldNet = sample.gross.slice();
    this.net = new Float64Array(sample.gross.length);
    this.values = new Float64Array(sample.gross.length);
    this.masses = new Float64Array(sample.gross.length);
  }

  /** @param base Towers that this and the next few trials mostly share. */
  of(towers: readonly Tower[], base: readonly Tower[] = towers): Trial {
    const key = keyOf(towers);
    const known = this.known.get(key);
    if (known) return known;
    change(this.heldNet, this.held, base);
    this.held = base;
    this.net.set(this.heldNet);
    change(this.net, base, towers);

    const { quantile, meanAbove } = this.tailOfNet();
    const premium = sum(towers.map((tower) => tower.premium));
    const margin = sum(towers.map((tower) => tower.margin));
    const capital = capitalOf(meanAbove + premium, this.grossMean + margin);
    const cost = costWithCapital(margin, capital, this.costOfCapital);
    const trouble = sum(towers.map((tower) => tower.trouble));
    const trial = { key, towers, cost, valueAtRisk: quantile + premium, premium, trouble };
    this.known.set(key, trial);
    return trial;
  }

  private tailOfNet(): { quantile: number; meanAbove: number } {
    const { values, masses } = this;
    const tail = this.tail * (1 + NUDGE);
    const low = this.lastQuantile - WINDOW * Math.abs(this.lastQuantile);
    const high = this.lastQuantile + WINDOW * Math.abs(this.lastQuantile);
    let part = this.collect(low, high);
    if (part.massAbove > tail) part = this.collect(high, Infinity);
    else if (part.count === 0 || part.massAbove + part.mass < tail) part = this.collect(-Infinity, high);
    if (part.count === 0) part = this.collect(-Infinity, Infinity);

    const { count, massAbove, totalAbove } = part;
    const [quantile] = upperQuantile(values.subarray(0, count), masses.subarray(0, count), tail - massAbove);
    let excess = totalAbove - quantile * massAbove;
    for (let i = 0; i < count; i++) if (values[i] > quantile) excess += masses[i] * (values[i] - quantile);
    this.lastQuantile = quantile;
    return { quantile, meanAbove: quantile + excess / this.tail };
  }

  /** Lists the years whose net cost is above `low` and at most `high`, and adds up those above `high`. */
  private collect(low: number, high: number): Record<"count" | "mass" | "massAbove" | "totalAbove", number> {
    const { net, values, masses } = this;
    const { probabilities } = this.sample;
    let count = 0;
    let mass = 0;
    let massAbove = 0;
    let totalAbove = 0;
    for (let year = 0; year < net.length; year++) {
      const value = net[year];
      if (value <= low) continue;
      const probability = probabilities[year];
      if (value > high) {
        massAbove += probability;
        totalAbove += probability * value;
      } else {
        values[count] = value;
        masses[count++] = probability;
        mass += probability;
      }
    }
    return { count, mass, massAbove, totalAbove };
  }
}

function change(net: Float64Array, from: readonly Tower[], to: readonly Tower[]): void {
  to.forEach((tower, line) => {
    const before = from[line]?.layers ?? [];
    for (const each of before) if (!tower.layers.includes(each)) each.addTo(net, -1);
    for (const each of tower.layers) if (!before.includes(each)) each.addTo(net, 1);
  });
}
