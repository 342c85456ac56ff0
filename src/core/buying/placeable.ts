// The layer that a market would write in the place of a paper's optimal contract: round amounts, a limit and a round share.
import { layer, quota, type Contract } from "../contracts/contracts";
import type { Loss } from "../losses/loss";
import { roundedUp, roundEndsUpTo } from "./advice/round-layers";

/** A layer's terms. Cover that is not worth placing has a share of 0. */
export interface PlacedLayer {
  readonly attachment: number;
  readonly limit: number;
  readonly share: number;
}

/** What a paper's own model makes of a layer. */
export interface Judged {
  readonly premium: number;
  /** How much worse it is than the optimal contract, in money. */
  readonly cost: number;
}

export type Placeable = PlacedLayer & Judged;

/** The round amounts on either side of an amount. They are the same if it is round itself. */
export type Rounding = (amount: number) => readonly [below: number, above: number];

export const NOT_PLACED: Placeable = { attachment: 0, limit: Infinity, share: 0, premium: 0, cost: 0 };

/** A layer ends at the round amount that is passed once in one of these numbers of years. */
const RETURN_PERIODS = [200, 500, 1000, 5000, 20_000];
/** The first of those is taken at which the limit costs no more than this share of the premium. */
const LIMIT_TOLERANCE = 0.01;
/** However rarely a layer is reached, its top is passed at least this many times more rarely. */
const TOP_RARITY = 10;
/** An amount or a cost that differs by less than this share is the solvers' round-off. */
const ROUND_OFF = 1e-8;

const tidy = (amount: number): number => Number(amount.toPrecision(12));

export function contractOf({ attachment, limit, share }: PlacedLayer): Contract {
  return share > 0 ? layer(attachment, limit, share) : quota(0);
}

/** The round amounts of the advice, for cover on each claim. */
export const roundClaims: Rounding = (amount) => {
  if (amount <= 0) return [0, 0];
  const ends = roundEndsUpTo(amount / 2, amount * (1 - ROUND_OFF), Infinity);
  const above = ends[ends.length - 1];
  return [above <= amount * (1 + ROUND_OFF) ? above : ends[ends.length - 2], above];
};

function multiplesAround(amount: number, step: number): readonly [number, number] {
  const steps = amount / step;
  return [tidy(Math.floor(steps + ROUND_OFF) * step), tidy(Math.ceil(steps - ROUND_OFF) * step)];
}

/**
 * A year's total may vary by less than the gap between those amounts. It is rounded to two digits, or to as many more
 * as bring the step under half of its standard deviation.
 */
export function roundTotals(sd: number): Rounding {
  return (amount) => {
    if (amount <= 0) return [0, 0];
    const widest = Math.min(amount / 10, sd > 0 ? sd / 2 : Infinity);
    return multiplesAround(amount, 10 ** Math.floor(Math.log10(widest)));
  };
}

/** Shares are written in steps of 5%, and smaller ones in round figures such as 2.5%. */
export const roundShares: Rounding = (share) => (share < 0.05 ? roundClaims(share) : multiplesAround(share, 0.05));

/** The amounts of a cover's subject: the claims of a year, or one total. */
export interface Subject {
  readonly loss: Loss;
  /** How many of them there are in a year. */
  readonly count: number;
  readonly rounding: Rounding;
}

/** The round amount that is passed at most once in `years`, and rarely by those that pass `floor`. It may be the largest. */
export function roundTop({ loss, count, rounding }: Subject, years: number, floor = 0): number {
  const share = Math.min(1 / (years * count), loss.survival(floor) / TOP_RARITY);
  const passed = share > 0 ? loss.quantile(1 - share, share) : floor;
  const [, top] = rounding(Math.max(passed, floor * (1 + 10 * ROUND_OFF)));
  return loss.max > floor ? Math.min(top, largestTop(loss)) : top;
}

const largestTop = ({ max }: Loss): number => (max < Infinity ? roundedUp(max) : max);

export const between = (attachment: number, top: number, share: number): PlacedLayer => ({
  attachment,
  limit: tidy(top - attachment),
  share,
});

/** Takes out of a cost the round-off that would make it slightly negative, or not quite 0. */
export function withoutRoundOff<T extends Judged>(judged: T): T {
  return judged.cost > ROUND_OFF * judged.premium ? judged : { ...judged, cost: 0 };
}

/**
 * The best of the layers whose attachment and share are the round ones on either side of the optimal contract's. It has
 * no limit only where the paper's objective would suffer from any limit that a market writes.
 * @param budget Layers that cost more are taken only if all do.
 */
export function nearestLayer(
  subject: Subject,
  optimal: Omit<PlacedLayer, "limit">,
  judge: (contract: Contract) => Judged,
  budget = Infinity,
): Placeable {
  const { loss, rounding } = subject;
  const attachments = [...new Set(rounding(optimal.attachment))].filter((amount) => amount < loss.max);
  if (optimal.attachment >= loss.max || optimal.share === 0) return NOT_PLACED;

  const judged = (terms: PlacedLayer): Placeable => withoutRoundOff({ ...terms, ...judge(contractOf(terms)) });
  const withLimit = (attachment: number, share: number): Placeable => {
    const whole = judged(between(attachment, largestTop(loss), share));
    for (const years of RETURN_PERIODS) {
      const limited = judged(between(attachment, roundTop(subject, years, attachment), share));
      if (limited.cost - whole.cost <= LIMIT_TOLERANCE * whole.premium) return limited;
    }
    return whole;
  };
  const shares = [...new Set(roundShares(optimal.share))];
  const layers = attachments.flatMap((attachment) => shares.map((share) => withLimit(attachment, share)));
  const affordable = layers.filter(({ premium }) => premium <= budget * (1 + ROUND_OFF));
  return (affordable.length > 0 ? affordable : layers).reduce((best, each) => (each.cost < best.cost ? each : best));
}
