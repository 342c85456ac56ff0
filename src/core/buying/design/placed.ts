// A drafted programme with its final terms. Its reinstatements, premiums and net cost come from `Renewal`, so they are
// the figures that anyone gets who gives its treaties to the book's other calculations.
import type { PriceCurve } from "../../contracts/price-curve";
import { BoundedCache, lazy, perObject } from "../../memo";
import { sum } from "../../numerics/elementary";
import type { Treaty } from "../../treaties/treaty";
import type { Book } from "../../year/book";
import type { NetCost } from "../../year/net-cost";
import type { TreatyPrice } from "../../year/pricing/treaty-price";
import { Renewal } from "../../year/renewal";
import { paidReinstatements, type DraftLayer } from "./drafts";
import type { LineClaims } from "./line-claims";
import { keyOf, retentionUnder, type Tower } from "./menu";
import type { Bounded } from "./rules";

/** Searches under different limits often come to the same programme, and measuring it may take seconds. */
const REMEMBERED = 16;

/** One layer of a design. */
export interface DesignLayer {
  /** The position of its line in the book. */
  readonly line: number;
  /** The amount of a claim at which it starts. */
  readonly attachment: number;
  /** The amount at which it ends, which is infinite for unlimited cover. */
  readonly top: number;
  /** The layer with its reinstatements, and with its premium on the curve as its quote. */
  readonly treaty: Treaty;
  /** Its expected payments. */
  readonly price: TreatyPrice;
}

export interface Placed {
  /** By line, and from the lowest up. */
  readonly layers: readonly DesignLayer[];
  readonly figures: Bounded;
  readonly gross: () => NetCost;
  readonly net: () => NetCost;
}

export interface Setting {
  readonly book: Book;
  readonly lines: readonly LineClaims[];
  readonly prices: PriceCurve;
  readonly level: number;
  readonly seed: number;
}

/** @param areStated Whether the rules state the reinstatements. If not, the draft's number of them is only a guess. */
export function placing(setting: Setting, areStated: boolean): (towers: readonly Tower[]) => Placed {
  const { book, lines, level, seed } = setting;
  const layerOn = lines.map((_, line) =>
    perObject((draft: DraftLayer) => placedLayer(setting, line, draft, areStated)),
  );
  const place = (towers: readonly Tower[]): Placed => {
    const layers = towers.flatMap((tower, line) => tower.layers.map(layerOn[line]));
    const treaties = layers.map(({ treaty }) => treaty);
    const costs = lazy(() => new Renewal(book, [{ name: "design", treaties }], { seed }).netCosts(level));
    const net = (): NetCost => costs()[treaties.length > 0 ? 1 : 0];
    const figures: Bounded = {
      maxVar: () => net().valueAtRisk().value,
      budget: () => sum(treaties.map(({ premium }) => premium as number)),
      maxRetention: () => Math.max(...towers.map((tower, line) => retentionUnder(tower.layers, lines[line].largest))),
      minAttachment: () => Math.min(...layers.map(({ attachment }) => attachment)),
    };
    return { layers, figures, gross: () => costs()[0], net };
  };
  const known = new BoundedCache<Placed>(REMEMBERED);
  return (towers) => {
    const key = keyOf(towers);
    const placed = known.get(key) ?? place(towers);
    known.set(key, placed);
    return placed;
  };
}

/** No cover, as it was measured beside a programme. */
export function withNoCover({ gross }: Placed, { lines }: Setting): Placed {
  const figures: Bounded = {
    maxVar: () => gross().valueAtRisk().value,
    budget: () => 0,
    maxRetention: () => Math.max(...lines.map(({ largest }) => largest)),
    minAttachment: () => Infinity,
  };
  return { layers: [], figures, gross, net: gross };
}

function placedLayer(
  { book, prices, level, seed }: Setting,
  line: number,
  draft: DraftLayer,
  areStated: boolean,
): DesignLayer {
  const { attachment, top } = draft;
  const drafted = { ...draft.treaty, name: book.lines[line].name, lines: [line] };
  const priceOf = (treaty: Treaty): TreatyPrice =>
    new Renewal(book, [{ name: "design", treaties: [treaty] }], { principle: prices, seed }).prices()[0][0];
  const reinstated = (count: number): Treaty => ({ ...drafted, reinstatements: paidReinstatements(count) });
  const lasts = (count: number): boolean =>
    draft.lasts(count) ?? priceOf(reinstated(count)).exhaustProbability() < 1 - level;
  const fewestThatLast = (): number => {
    let count = drafted.reinstatements?.[0]?.count ?? 0;
    while (!lasts(count)) count++;
    while (count > 0 && lasts(count - 1)) count--;
    return count;
  };
  const treaty = areStated || top === Infinity ? drafted : reinstated(fewestThatLast());
  const price = priceOf(treaty);
  // A quote is above 0, even for a layer so remote that its price underflows.
  const premium = Math.max(price.expected("premium"), Number.EPSILON * attachment);
  return { line, attachment, top, treaty: { ...treaty, premium }, price };
}
