import { distance } from "fastest-levenshtein";

/** The known name that `typed` is most likely a slip for. */
export function nearest(typed: string, known: readonly string[]): string {
  const start = typed.slice(0, 40);
  const cost = (name: string): number =>
    distance(start, name) / Math.max(start.length, name.length) -
    (name.includes(start) || start.includes(name) ? 0.5 : 0);
  return known.reduce((best, name) => (cost(name) < cost(best) ? name : best));
}

/** A user's text in quotation marks, shortened to fit a message. */
export function quoted(text: string): string {
  return `"${text.length > 70 ? `${text.slice(0, 69)}…` : text}"`;
}
