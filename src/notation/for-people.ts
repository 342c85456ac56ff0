// Model text shortened for reading. It works on the text alone, so that the pane can use it without the parser.
import { shortLayer, slipPercent } from "../wording/amounts";

const SLOTS = { layer: ["attachment", "limit", "share"], quota: ["share"] };

/** The numbers between a contract's brackets, in the order of `slots`, or nothing if any is not a plain number. */
function termsOf(inside: string, slots: readonly string[]): (number | undefined)[] | undefined {
  const terms: number[] = [];
  for (const [position, term] of inside.split(",").entries()) {
    const [, name, text] = /^\s*(?:(\w+)\s*=)?\s*(.*?)\s*$/s.exec(term) as string[];
    const index = name ? slots.indexOf(name) : position;
    const value = text === "unlimited" ? Infinity : text === "" ? NaN : Number(text);
    if (Number.isNaN(value) || !slots[index]) return undefined;
    terms[index] = value;
  }
  return terms;
}

/** A model's text with layers and quota shares as on a slip, and other numbers rounded. Other text stays as it is. */
export function modelForPeople(text: string): string {
  if (!/^[a-z]\w*\(.*\)$/.test(text)) return text;
  const layers = /^tower\(((?:layer\([^()]*\)(?:, )?)+)\)$/.exec(text)?.[1].match(/layer\([^()]*\)/g);
  if (layers) return new Intl.ListFormat("en-GB").format(layers.map(modelForPeople));
  return text.replace(
    /\b(layer|quota)\(([^()]*)\)|\d+\.\d{6,}/g,
    (whole, name: keyof typeof SLOTS | undefined, inside: string) => {
      if (!name) return String(Number(Number(whole).toPrecision(Math.max(5, whole.indexOf(".")))));
      const [first, limit = Infinity, share = 1] = termsOf(inside, SLOTS[name]) ?? [];
      if (first === undefined) return whole;
      if (name === "layer") return shortLayer(first, limit, share);
      return first === 0 && whole === text ? "no cover" : `${slipPercent(first)} QS`;
    },
  );
}
