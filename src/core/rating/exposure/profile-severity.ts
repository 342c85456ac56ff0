// The severity of a long risk profile, in groups of amounts. Each curve is tabulated once, and each band then adds its
// own scaled copy of that table to one histogram.

import { mixture } from "../../losses/built";
import type { Atoms, Loss } from "../../losses/loss";
import { perObject } from "../../memo";
import { clamp, sum } from "../../numerics/elementary";
import { distinctAscending } from "../../numerics/sorted";
import { condense, type Condensed, type Room } from "../condense";
import { LogHistogram } from "../log-histogram";
import type { ExposureRating, RatedBand } from "./exposure-rate";

/** The severity of every claim of a profile: the bands' claims, mixed in proportion to their numbers. */
export function profileSeverity({ bands, claims }: ExposureRating): Loss {
  return mixture(
    bands.map((band) => band.claims / claims),
    bands.map((band) => band.claim),
  );
}

/** A curve's table has this many cells, or fewer where the profile is so long that the work would pass a second. */
const [FEWEST_CELLS, MOST_CELLS] = [100, 2000];
const [MOST_TABULATED, MOST_ADDED] = [2e5, 2e7];

/** A curve's cells are even in the logarithm from the amount below which lies this share of its claims. */
const SMALLEST_CLAIMS = 0.01;

/** The probability beyond which an unbounded curve's claims are one cell. */
const REMOTE = 1e-12;

/** The groups are finest from this share of the largest claim on, or from the layer's attachment if that is lower. */
const FOCUS = 0.01;

/**
 * The same severity in few enough groups to write down, none of which straddles an end of the layer. With its own
 * `rate`, which may count the very smallest claims a little differently, it keeps the profile's expected loss.
 */
export function condensedSeverity(
  rating: ExposureRating,
  attachment: number,
  limit: number,
  room: Room,
): Condensed & { rate: number } {
  const { bands, claims } = rating;
  const curves = new Set(bands.map(({ band }) => band.groundUp)).size;
  const cells = clamp(
    Math.floor(Math.min(MOST_TABULATED / curves, MOST_ADDED / bands.length)),
    FEWEST_CELLS,
    MOST_CELLS,
  );
  const tableOf = perObject((groundUp: Loss) => tabulate(groundUp, cells));
  const paid = ({ band, share }: RatedBand, outcome: number): number => {
    const amount = band.isDamageRatio ? outcome * (band.sumInsured + band.deductible) : outcome;
    return share * Math.min(amount - band.deductible, band.sumInsured);
  };

  const largest = bands.reduce(
    (most, each) => Math.max(most, paid(each, tableOf(each.band.groundUp).amounts.at(-1) ?? 0)),
    0,
  );
  const mean = sum(bands.map((band) => band.claims * band.claim.mean)) / claims;
  const histogram = new LogHistogram(mean * SMALLEST_CLAIMS ** 2, Math.max(largest, mean));
  for (const each of bands) {
    const { amounts, probabilities } = tableOf(each.band.groundUp);
    let loss = 0;
    for (let i = 0; i < amounts.length; i++) loss += probabilities[i] * Math.max(0, paid(each, amounts[i]));
    if (loss === 0) histogram.add(each.claim.mean, each.claims);
    // The table's own mean sets its frequency, so that the band keeps its expected loss.
    for (let i = 0, rate = (each.claims * each.claim.mean) / loss; i < amounts.length; i++) {
      const amount = paid(each, amounts[i]);
      if (amount > 0) histogram.add(amount, rate * probabilities[i]);
    }
  }
  const table = histogram.atoms();
  const rate = sum(table.probabilities);
  const from = Math.min(attachment || Infinity, FOCUS * largest);
  return {
    rate,
    ...condense(table, (mean * claims) / rate, { from, to: largest, edges: [attachment, attachment + limit] }, room),
  };
}

/** A loss cut into cells of equal relative width, each at its own mean. Its largest amount is a cell to itself. */
function tabulate(loss: Loss, cells: number): Atoms {
  const { atoms, pieces } = loss.parts();
  if (pieces.length === 0 && atoms.amounts.length <= cells) return atoms;
  const [atZero, positive] = [loss.cdf(0), loss.survival(0)];
  const least = loss.quantile(atZero + SMALLEST_CLAIMS * positive);
  const most = loss.max < Infinity ? loss.max : loss.quantile(1 - REMOTE, REMOTE);
  const from = Math.max(least, most * REMOTE ** 2);
  const edges = distinctAscending([
    0,
    ...Array.from({ length: cells }, (_, i) => from * (most / from) ** (i / cells)),
    most * (1 - REMOTE),
  ]);
  const [amounts, probabilities]: number[][] = [[], []];
  edges.forEach((lo, i) => {
    const [probability, excess] = loss.moments(lo, edges[i + 1] ?? Infinity, lo, 1);
    if (!(probability > 0)) return;
    amounts.push(excess < Infinity ? lo + excess / probability : lo);
    probabilities.push(probability);
  });
  return { amounts: Float64Array.from(amounts), probabilities: Float64Array.from(probabilities) };
}
