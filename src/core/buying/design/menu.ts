// The towers that one line may buy under the rules on its retention and attachment, and which of them lie near each other.
import { lazy, perValue } from "../../memo";
import { sum } from "../../numerics/elementary";
import { distinctAscending } from "../../numerics/sorted";
import { roundEndsUpTo } from "../advice/round-layers";
import { cutsFrom, movedCuts } from "./cuts";
import { draftLayer, type Drafting, type DraftLayer } from "./drafts";
import { ROUNDING, type DesignRules } from "./rules";

export interface Tower {
  /** It tells the tower from the line's others. */
  readonly id: number;
  /** The positions of its ends among the menu's. */
  readonly bottom: number;
  readonly top: number;
  /** From the lowest up. */
  readonly layers: readonly DraftLayer[];
  readonly premium: number;
  readonly margin: number;
  /** The trouble of placing it, which a saving must outweigh: 1 for each layer, and more if its cuts are not the customary ones. */
  readonly trouble: number;
}

export const NO_TOWER: Tower = { id: 0, bottom: -1, top: -1, layers: [], premium: 0, margin: 0, trouble: 0 };

/** Tells a programme from the others on the same menus. */
export const keyOf = (towers: readonly Tower[]): string => towers.map(({ id }) => id).join();

const TROUBLE_OF_ODD_CUTS = 20;

/** With no tower to start from, those between every third end are tried. */
const COARSE_STEP = 3;

/** The layers of one tower, from the lowest up. */
export type Spanning = readonly Pick<DraftLayer, "attachment" | "top">[];

/** The amounts at which a tower's layers start and end. There are none if there is no tower. */
export function cutsOf(layers: Spanning): number[] {
  return layers.flatMap(({ attachment, top }, i) => (i === 0 ? [attachment, top] : top));
}

/** The most of one claim that a tower leaves with the cedant. */
export function retentionUnder(layers: Spanning, largest: number): number {
  if (layers.length === 0) return largest;
  const { top } = layers[layers.length - 1];
  return layers[0].attachment + (top >= largest ? 0 : largest - top);
}

/** An amount that a rule names, to three digits, on the side that keeps the rule. */
function roundedWithin(amount: number, side: -1 | 1): number {
  const rounded = Number(amount.toPrecision(3));
  if (side * (rounded - amount) >= 0) return rounded;
  return Number((rounded + side * 10 ** (Math.floor(Math.log10(amount)) - 2)).toPrecision(3));
}

/** A rule's own amount is an end too. Only a limit on the retention calls for the farthest ends, or for unlimited cover. */
function endsUnder({ claims }: Drafting, { maxRetention = Infinity, minAttachment = 0 }: DesignRules): number[] {
  const { ends, largest, highestUseful, threshold } = claims;
  const lowest = Math.max(minAttachment, threshold);
  if (ends.length === 0) return [];
  const mustBuy = maxRetention < largest;
  const offered = ends.filter((end) => mustBuy || end <= highestUseful);
  if (minAttachment > ends[0] && minAttachment < largest) offered.push(roundedWithin(minAttachment, 1));
  if (!mustBuy) return [...distinctAscending(offered)].filter((end) => end >= lowest);
  const rounded = roundedWithin(maxRetention, -1);
  const retention = rounded < lowest ? maxRetention : rounded;
  offered.push(retention, ...(retention < ends[0] ? roundEndsUpTo(retention, ends[0], Infinity) : []));
  const finite = [...distinctAscending(offered)].filter((end) => end >= lowest);
  return finite[finite.length - 1] < largest ? [...finite, Infinity] : finite;
}

export class Menu {
  /** Ascending. The last may be infinite. */
  readonly ends: readonly number[];
  private readonly maxRetention: number;
  private readonly towers = new Map<number, Tower | undefined>();
  private readonly towersByCuts = new Map<string, Tower>();
  private readonly layersFrom = perValue((attachment: number) =>
    perValue((top: number) => draftLayer(this.drafting, attachment, top)),
  );
  private readonly cutsFrom = perValue((bottom: number) => cutsFrom(this.ends.filter(Number.isFinite), bottom));

  constructor(
    private readonly drafting: Drafting,
    rules: DesignRules,
  ) {
    this.ends = endsUnder(drafting, rules);
    this.maxRetention = (rules.maxRetention ?? Infinity) * (1 + ROUNDING);
  }

  /** Every choice. It is empty if none keeps the rules. */
  readonly all = lazy(() => this.choices(this.ends.flatMap((_, top) => this.ends.map((_, bottom) => [bottom, top]))));

  /** The choices with each end within so many steps of this tower's. Near no tower lie narrow ones at all heights. */
  near({ bottom, top }: Tower, reach = 1): Tower[] {
    if (bottom < 0) return this.choices(this.coarseEnds().map((end) => [Math.max(0, end - COARSE_STEP), end]));
    const steps = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
    return this.choices(steps.flatMap((down) => steps.map((up) => [bottom + down, top + up])));
  }

  /** Those near it, and those that share an end with it. */
  around(tower: Tower, reach = 1): Tower[] {
    const { bottom, top } = tower;
    const positions = [...this.ends.keys()];
    const coarse = this.coarseEnds();
    const pairs =
      bottom < 0
        ? coarse.flatMap((high) => coarse.map((low) => [low, high]))
        : [...positions.map((end) => [end, top]), ...positions.map((end) => [bottom, end])];
    return [...new Set([...this.near(tower, reach), ...this.choices(pairs)])];
  }

  /** It and those near it, with one cut moved. Under unlimited free reinstatements the cuts make no difference. */
  recut(tower: Tower): Tower[] {
    const [first] = this.drafting.reinstatements ?? [];
    if (first?.count === Infinity && first.rate === 0) return [];
    return [tower, ...this.near(tower)].flatMap(({ bottom, top, layers }) =>
      movedCuts(cutsOf(layers), this.drafting.claims.ends).map((cuts) =>
        this.cutAt(cuts, bottom, top, TROUBLE_OF_ODD_CUTS),
      ),
    );
  }

  /** The tower to the highest end, from the first that is passed at most this often a year, or as near as the rules allow. */
  fromPassed(often: number): Tower | undefined {
    const top = this.ends.length - 1;
    const wanted = this.ends.findIndex((end) => end < Infinity && this.drafting.claims.lossOnLine(end) <= often);
    for (let bottom = wanted < 0 ? top : wanted; bottom >= 0; bottom--) {
      const tower = this.tower(bottom, top);
      if (tower) return tower;
    }
    return this.choices([]).at(0);
  }

  /** The choice with the least premium. */
  leanest(): Tower | undefined {
    return this.choices([]).at(0) ?? this.all().toSorted((a, b) => a.premium - b.premium)[0];
  }

  private coarseEnds(): number[] {
    return [...this.ends.keys()].filter((end) => (this.ends.length - 1 - end) % COARSE_STEP === 0);
  }

  /** Those of the towers between these ends that keep the rules, after no tower if that does. */
  private choices(pairs: readonly (readonly number[])[]): Tower[] {
    const towers = pairs.flatMap(([bottom, top]) => this.tower(bottom, top) ?? []);
    return this.drafting.claims.largest <= this.maxRetention ? [NO_TOWER, ...towers] : towers;
  }

  private tower(bottom: number, top: number): Tower | undefined {
    if (bottom < 0 || bottom >= top || top >= this.ends.length) return undefined;
    const key = top * this.ends.length + bottom;
    if (!this.towers.has(key)) this.towers.set(key, this.customary(bottom, top));
    return this.towers.get(key);
  }

  private customary(bottom: number, top: number): Tower | undefined {
    const { ends } = this;
    const span = { attachment: ends[bottom], top: ends[top] };
    if (retentionUnder([span], this.drafting.claims.largest) > this.maxRetention) return undefined;
    const cuts = ends[top] < Infinity ? this.cutsFrom(bottom)[top] : this.unlimitedFrom(bottom);
    const tower = this.cutAt(cuts, bottom, top, 0);
    return Number.isFinite(tower.premium) ? tower : undefined;
  }

  private cutAt(cuts: readonly number[], bottom: number, top: number, oddness: number): Tower {
    const known = this.towersByCuts.get(String(cuts));
    if (known) return known;
    const layers = cuts.slice(1).map((end, i) => this.layersFrom(cuts[i])(end));
    const premium = sum(layers.map((each) => each.premium));
    const margin = sum(layers.map((each) => each.margin));
    const id = this.towersByCuts.size + 1;
    const tower = { id, bottom, top, layers, premium, margin, trouble: layers.length + oddness };
    this.towersByCuts.set(String(cuts), tower);
    return tower;
  }

  /** Unlimited cover starts where claims are rarer than the level's year, above layers with limits. */
  private unlimitedFrom(bottom: number): number[] {
    const { claims, tail } = this.drafting;
    const highest = this.ends.length - 2;
    let start = bottom;
    while (start < highest && claims.lossOnLine(this.ends[start]) >= tail) start++;
    return [...this.cutsFrom(bottom)[start], Infinity];
  }
}
