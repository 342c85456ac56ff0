import { clamp } from "../numerics/elementary";
import type { Piece } from "./loss";

/** The amount that the base loss's outcome x becomes. */
export function amountOf(piece: Piece, x: number): number {
  return piece.value + piece.slope * (x - piece.anchor);
}

/** The base loss's outcome that becomes `amount`. */
export function sourceOf(piece: Piece, amount: number): number {
  return piece.anchor + (amount - piece.value) / piece.slope;
}

/** The least and the greatest amount of a piece. */
export function rangeOf(piece: Piece): [number, number] {
  const [first, last] = [amountOf(piece, piece.lo), amountOf(piece, piece.hi)];
  return piece.slope > 0 ? [first, last] : [last, first];
}

/** The base loss's outcomes that become amounts between `lo` and `hi`. At the piece's own ends nothing is rounded. */
export function sourcesBetween(piece: Piece, lo: number, hi: number): [number, number] {
  const [least, greatest] = rangeOf(piece);
  const rising = piece.slope > 0;
  const source = (amount: number): number => {
    if (amount <= least) return rising ? piece.lo : piece.hi;
    if (amount >= greatest) return rising ? piece.hi : piece.lo;
    return clamp(sourceOf(piece, amount), piece.lo, piece.hi);
  };
  // A piece so short that its ends round together belongs to the stretch that includes its amount.
  if (least === greatest) return [piece.lo, lo < least && least <= hi ? piece.hi : piece.lo];
  return rising ? [source(lo), source(hi)] : [source(hi), source(lo)];
}

/** The part of a piece with amounts between `lo` and `hi`. */
export function restrict(piece: Piece, lo: number, hi: number): Piece {
  const [from, to] = sourcesBetween(piece, lo, hi);
  return { ...piece, lo: from, hi: to };
}

export function massOf(piece: Piece): number {
  return piece.weight * piece.base.probability(piece.lo, piece.hi);
}
