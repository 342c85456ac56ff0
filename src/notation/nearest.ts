import { distance } from "fastest-levenshtein";

/** The known name that `typed` is most likely a slip for. */
export function nearest(typed: string, known: readonly string[]): string {
  const start = typed.slice(0, 40);
  const cost = (name: string): number =>
    distance(start, name) / Math.max(start.length, name.length) -
    (name.includes(start) || start.includes(name) ? 0.5 : 0);
  return known.reduce((best, name) => (cost(name) < cost(best) ? name : best));
}

/** Shorter names are too like other words: "lol" is no slip for "rol", nor "date" for "rate". */
const SHORTEST_MISTYPED = 5;

/**
 * The one known name that `typed` differs from by a single slip of the fingers, so that suggesting it cannot change the
 * meaning. The first letter, the last letter and any digits must be right, since "Motor A" is no slip for "Motor B".
 */
export function slipFor(typed: string, known: readonly string[]): string | undefined {
  const isSlip = (name: string): boolean => {
    if (name.length < SHORTEST_MISTYPED || Math.abs(name.length - typed.length) > 1) return false;
    if (typed === `${name}s` || name === `${typed}s`) return true;
    if (name[0] !== typed[0] || name.replace(/\D/g, "") !== typed.replace(/\D/g, "")) return false;
    const i = [...name].findIndex((letter, place) => letter !== typed[place]);
    const isSwap = i > 0 && typed === name.slice(0, i) + name[i + 1] + name[i] + name.slice(i + 2);
    return isSwap || (distance(typed, name) === 1 && name.at(-1) === typed.at(-1));
  };
  const found = known.filter(isSlip);
  return found.length === 1 ? found[0] : undefined;
}

/** A user's text in quotation marks, shortened to fit a message. */
export function quoted(text: string): string {
  return `"${text.length > 70 ? `${text.slice(0, 69)}…` : text}"`;
}
