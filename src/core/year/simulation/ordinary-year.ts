// The size of a year that has no very large amount, from which the simulation takes its scale.
import type { Book } from "../book";
import { sourceOf, type Stream } from "../sources/source";

/** The amount that is exceeded this often in a year, or the median if that is higher. */
export function exceeded({ loss, frequency }: Stream, often: number): number {
  const probability = Math.min(0.5, often / frequency);
  return loss.quantile(1 - probability, probability);
}

/** About what a stream brings in a year without a very large amount. */
export function ordinaryTotal(stream: Stream): number {
  const cap = exceeded(stream, 0.5);
  if (stream.isAttritional) return cap;
  return stream.frequency * (stream.loss.moments(-Infinity, cap, 0, 1)[1] + cap * stream.loss.survival(cap));
}

/** The size of an ordinary year's gross loss, by which errors in small amounts are judged. */
export function ordinaryYear(book: Book): number {
  const sizeOf = (stream: Stream): number =>
    Math.abs(stream.loss.mean < Infinity ? stream.frequency * stream.loss.mean : ordinaryTotal(stream));
  return book.lines.flatMap((line) => sourceOf(line).streams()).reduce((total, stream) => total + sizeOf(stream), 0);
}
