// The slices of a treaty in its place in a programme, with the loss on line ℓ of each.
//
// For a per-claim cover, ℓ is the number of claims a year that pass through the slice, on all its lines and net of the rows
// above. For a per-event cover it is the number of events. Attritional losses are so many small claims that only the part of
// a curve in proportion to ℓ charges for them. For a stop loss, ℓ is the chance that the year's total passes the slice.
import { limitOf, proportionalShare } from "../../contracts/bounds";
import { quota, retention } from "../../contracts/contracts";
import { slicesOfAmount, slicesOfClaims, type Slices } from "../../contracts/curve-price";
import type { ClaimStream } from "../../contracts/loss-on-line";
import { meanOf } from "../../contracts/moments";
import { ceded } from "../../losses/built";
import { clamp } from "../../numerics/elementary";
import { add, compose, straightLine } from "../../numerics/piecewise-linear";
import { noAnswerAt, within } from "../../refusal";
import { unitOf } from "../../treaties/basis";
import { lossToTreaty } from "../../treaties/cash-flows";
import {
  coverOfClaim,
  hasAnnualTerms,
  rowsAbove,
  type LinePart,
  type Placement,
  type Structure,
} from "../../treaties/structure";
import type { RecoveriesOf } from "../../treaties/settle";
import { placeOfTerm } from "../../treaties/treaty";
import type { Years } from "../../treaties/years";
import type { Book } from "../book";
import { sourceOf } from "../sources/source";
import type { CoverTotal } from "./cover-total";
import { tablesOfRow, takenOfTables, type Taken } from "./tabled-slices";

/** A treaty in its programme, with the year's total to its cover. @internal */
export interface RowInBook {
  readonly book: Book;
  readonly structure: Structure;
  readonly row: Placement;
  total(): CoverTotal;
  /** All the years that bear on it, if they are tabled. */
  readonly years?: Years;
  readonly recoveriesOf: RecoveriesOf;
}

/** Parts of the lines, which reach a cover for a share of the claims. */
interface Reach {
  readonly parts: readonly LinePart[];
  readonly share: number;
}

const WHOLE = straightLine(0, 1);

export function slicesOfRow(placed: RowInBook): Slices {
  const { book, structure, row, years, recoveriesOf } = placed;
  if (unitOf(row.treaty) === "year") return slicesOfYear(placed);
  if (row.parts) return slicesOfReaches(book, [{ parts: row.parts, share: 1 }]);
  const tabled = takenOfTables(structure, row, recoveriesOf, years ? [years] : tablesOfRow(book, row));
  return slicesOfReaches(book, years ? [] : beneathAnnualTerms(placed, tabled.mean), tabled);
}

/** Whether the loss on line of a row's slices is an estimate, as it is beneath annual terms that modelled losses use up. */
export function isEstimated({ structure, row, years }: RowInBook): boolean {
  return unitOf(row.treaty) !== "year" && !years && !rowsAbove(structure.rows, row).every(isLasting);
}

function isLasting({ annualTerms, treaty }: Placement): boolean {
  return !hasAnnualTerms(annualTerms ?? treaty);
}

/** The lines whose losses a treaty can pay. */
export function linesThatReach({ book, row }: RowInBook): readonly number[] {
  return row.parts?.filter((part) => meanOfParts(book, [part]) > 0).map(({ line }) => line) ?? row.lines;
}

function meanOfParts(book: Book, parts: readonly LinePart[]): number {
  let mean = 0;
  for (const { line, ofClaim, ofAttritional } of parts) {
    for (const { isAttritional, loss, frequency } of sourceOf(book.lines[line]).streams()) {
      if (!isAttritional) mean += frequency * meanOf(loss, ofClaim);
      else if (ofAttritional > 0) mean += frequency * ofAttritional * loss.mean;
    }
  }
  return mean;
}

function slicesOfReaches(book: Book, reaches: readonly Reach[], tabled: Taken = { streams: [], mean: 0 }): Slices {
  const claims = reaches.flatMap(({ parts, share }) =>
    parts.flatMap(({ line, ofClaim }) =>
      sourceOf(book.lines[line])
        .streams()
        .filter(({ isAttritional }) => !isAttritional)
        .map(({ loss, frequency }) => ({ loss, frequency: share * frequency, ofClaim })),
    ),
  );
  const paid = ({ loss, frequency, ofClaim }: (typeof claims)[number]): ClaimStream => ({
    loss: ceded(loss, ofClaim),
    frequency,
  });
  const large =
    claims.length === 1 && tabled.streams.length === 0
      ? slicesOfClaims(claims, claims[0].ofClaim)
      : slicesOfClaims([...claims.map(paid), ...tabled.streams], WHOLE);
  const expectedLoss = reaches.reduce(
    (total, { parts, share }) => total + share * meanOfParts(book, parts),
    tabled.mean,
  );
  return { ...large, expectedLoss, integral: (power) => (power === 1 ? expectedLoss : large.integral(power)) };
}

/**
 * Beneath annual terms, what a cover sees of a claim depends on the rest of the year. Each claim is taken to find the rows
 * with such terms either paying in full or not at all, in the proportion that gives the cover its expected total.
 * @param ofTables The mean that it takes of tabled claims, which are left out here.
 */
function beneathAnnualTerms(placed: RowInBook, ofTables: number): Reach[] {
  const { book, structure, row } = placed;
  const above = rowsAbove(structure.rows, row);
  const partsBeneath = (rows: readonly Placement[]): LinePart[] =>
    row.lines.map((line) => ({
      ...partBeneath(rows, row, line),
      ...(book.lines[line].losses && { ofClaim: quota(0) }),
    }));
  const paying = partsBeneath(above);
  const spent = partsBeneath(above.filter(isLasting));
  const whenPaying = meanOfParts(book, paying);
  const gap = meanOfParts(book, spent) - whenPaying;
  const share =
    gap === 0 || !Number.isFinite(gap) ? 0.5 : clamp((placed.total().mean(WHOLE) - ofTables - whenPaying) / gap, 0, 1);
  return [
    { parts: paying, share: 1 - share },
    { parts: spent, share },
  ].filter((reach) => reach.share > 0);
}

/** What a row's cover takes of a line, if these rows above it pay on every claim. A layer and its back-up count once. */
export function partBeneath(above: readonly Placement[], row: Placement, line: number): LinePart {
  let left = WHOLE;
  for (let stage = 0; stage < row.stages[line]; stage++) {
    const placed = new Map<string, number>();
    let taken = quota(0);
    for (const each of above.filter(({ stages }) => stages[line] === stage)) {
      const { share } = each;
      const cover = coverOfClaim(each, line);
      const key = JSON.stringify(cover);
      const before = placed.get(key) ?? 0;
      placed.set(key, Math.min(1, before + share));
      taken = add(taken, cover, Math.min(share, 1 - before));
    }
    left = compose(retention(taken), left);
  }
  const ofClaim = compose(coverOfClaim(row, line), left);
  return { line, ofClaim, ofAttritional: proportionalShare(ofClaim) };
}

/** The slices above the largest year that was computed may hold at most this share of a stop loss's integral. */
const UNRESOLVED_SHARE = 0.01;

/** A stop loss's aggregate deductible and limit only move and narrow its layer, so its slices are those that they leave. */
function slicesOfYear({ book, row, total }: RowInBook): Slices {
  const cover = lossToTreaty(row.treaty);
  const law = total().law(cover);
  const place = placeOfTerm(row.treaty, "cover");
  const limit = limitOf(cover);
  const isEndless = row.lines.some((line) =>
    sourceOf(book.lines[line])
      .streams()
      .some(({ isAttritional, loss }) => !isAttritional || loss.max === Infinity),
  );
  // A total that is summed or simulated ends where its chances are too small to find, though larger years are possible.
  const unresolved = !total().hasTrueTail && isEndless ? Math.max(0, limit - law.max) : 0;
  const slices = slicesOfAmount(law);
  return {
    ...slices,
    expectedLoss: total().mean(cover),
    integral(power) {
      if (power === 0 && unresolved > 0) return limit;
      const integral = within(
        () => ({ place, text: `${place.name} has no premium` }),
        () => slices.integral(power),
      );
      const rarest = unresolved > 0 ? law.probability(law.max * (1 - 1e-9), Infinity) : 0;
      if (Math.min(unresolved, law.max) * rarest ** power <= UNRESOLVED_SHARE * integral) return integral;
      throw noAnswerAt(
        place,
        "reaches years too rare to compute, for which the price curve still charges. Give it a lower limit, or a premium.",
      );
    },
  };
}
