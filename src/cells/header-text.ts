// What a header or a title says: the words that name a column, and the unit of the figures under it.
import { parseNumberText } from "../notation/number-text";

export interface Unit {
  /** What a 1 stands for, as 1000 in "EUR '000". */
  readonly scale?: number;
  readonly currency?: string;
  /** The whole of which the figures are parts: 100 for per cent, 1000 for per mille. */
  readonly per?: number;
}

export interface HeaderText {
  /** Its words before any closing bracket, in lower case and without the unit or a year. */
  readonly words: readonly string[];
  /** The words in that bracket, likewise. */
  readonly aside: readonly string[];
  readonly unit: Unit;
}

const SCALES: readonly (readonly [scale: number, name: string, pattern: RegExp])[] = [
  [1e3, "thousands", /^(000s?|k|thousands?|tsd|tausend|milliers)$/],
  [1e5, "lakhs", /^(lakhs?|lacs)$/],
  [1e6, "millions", /^(000[,.']?000s?|m|mn|mm|mio|mln|mill?|millions?|millionen)$/],
  [1e7, "crores", /^crores?$/],
  [1e9, "billions", /^(bn|billions?|mrd|milliards?)$/],
];
const PARTS: Readonly<Record<string, number>> = { "%": 100, percent: 100, pct: 100, "‰": 1000, bp: 1e4, bps: 1e4 };

/** Words that only lead up to a unit. */
const LEAD_IN = /^(in|en|x|us)$/;
const YEAR = /^(19|20)\d\d$/;
const LONGEST_HEADER = 200;

/** The currency that a code, a sign or the word "euro" stands for, spelt as amounts in that currency give it. */
export function currencyNamed(text: string): string | undefined {
  if (/^euros?$/i.test(text.trim())) return "€";
  return /\d/.test(text) ? undefined : parseNumberText(`${text} 1`)?.currency;
}

function currencyIn(word: string): string | undefined {
  return /^(\p{Sc}|[a-z]{3}|euros?)$/u.test(word) ? currencyNamed(word) : undefined;
}

/** The codes of the currencies that share a sign, by the letters that may stand before it, as in NZ$. */
const SHARED_SIGNS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  $: { us: "usd", a: "aud", au: "aud", c: "cad", ca: "cad", nz: "nzd", hk: "hkd", s: "sgd", mx: "mxn", r: "brl" },
  "¥": { jp: "jpy", cn: "cny" },
};

/** The currency that a word gives. A shared sign stays a sign only if nothing says which currency it is. */
function currencyAt(words: readonly string[], i: number): string | undefined {
  const currency = currencyIn(words[i]);
  if (currency === undefined || !Object.hasOwn(SHARED_SIGNS, currency)) return currency;
  if (currency !== words[i]) return words[i];
  const codes = Object.entries(SHARED_SIGNS[currency]);
  const isAfter = ([letters]: [string, string]): boolean => letters === words[i - 1];
  const isBeside = ([, code]: [string, string]): boolean => words.includes(code);
  return (codes.find(isAfter) ?? codes.find(isBeside))?.[1] ?? currency;
}

/** Of two currencies as headers give them, the more exact. There is none if they differ. "$" may be any dollar. */
export function oneCurrency(first: string, second: string): string | undefined {
  const standsFor = (sign: string, code: string): boolean =>
    Object.hasOwn(SHARED_SIGNS, sign) && Object.values(SHARED_SIGNS[sign]).includes(code.toLowerCase());
  if (first.toLowerCase() === second.toLowerCase() || standsFor(second, first)) return first;
  return standsFor(first, second) ? second : undefined;
}

/** The words of a text, with the German and French TEUR, kEUR, MEUR and EURm taken apart. */
function wordsIn(text: string): string[] {
  const plain = text
    .normalize("NFKC")
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/’/g, "'")
    .replace(/\bm ?[&+] ?d\b/g, "mdp")
    .replace(/(?<![\d.,])100 ?%( share)?/g, " ")
    .replace(/per ?cent\b/g, "%")
    .replace(/per ?(mille|thousand|1[,.' ]?000)\b/g, "‰")
    .replace(/\bt ?€/g, "k €");
  return (plain.match(/[\p{Sc}%‰]|\p{L}+|\d(?:[\d,.']*\d)?(?:s\b)?/gu) ?? []).flatMap((word) => {
    if (word.length !== 4) return [word];
    if (/^[tkm]/.test(word) && currencyIn(word.slice(1))) return [word.slice(1), word[0] === "m" ? "m" : "k"];
    return /[km]$/.test(word) && currencyIn(word.slice(0, 3)) ? [word.slice(0, 3), word[3]] : [word];
  });
}

/** The scale that a word gives, unless it belongs to an amount, as in "5m xs 5m" or "claims above 1,000". */
function scaleAt(words: readonly string[], i: number, isSentence: boolean): number | undefined {
  const word = words[i];
  const before = words[i - 1] ?? "";
  if (/^\d/.test(before) && !YEAR.test(before)) return undefined;
  const isLedIn = LEAD_IN.test(before) || (!!currencyIn(before) && LEAD_IN.test(words[i - 2] ?? ""));
  if (/^1([,.']?000){1,3}s?$/.test(word)) return isLedIn || !isSentence ? Number(word.replace(/\D/g, "")) : undefined;
  const isBesideCurrency = currencyIn(before) ?? currencyIn(words[i + 1] ?? "");
  if (isSentence && /^[a-z]{1,4}$/.test(word) && !isLedIn && !isBesideCurrency) return undefined;
  return SCALES.find(([, , pattern]) => pattern.test(word))?.[0];
}

function split(text: string, isSentence: boolean): { words: string[]; unit: Unit } {
  const all = wordsIn(text);
  const unit: { -readonly [K in keyof Unit]: Unit[K] } = {};
  const words = all.filter((word, i) => {
    const scale = scaleAt(all, i, isSentence);
    const currency = currencyAt(all, i);
    if (scale) unit.scale = scale;
    else if (currency) unit.currency = currency;
    else if (Object.hasOwn(PARTS, word)) unit.per = PARTS[word];
    else return !LEAD_IN.test(word) && !YEAR.test(word);
    return false;
  });
  return { words, unit };
}

/** Reads a header such as "Premium (EUR '000)", "ROL %" or "Limit (aggregate), €m". */
export function readHeader(cell: unknown): HeaderText {
  if (typeof cell !== "string" || cell.length > LONGEST_HEADER) return { words: [], aside: [], unit: {} };
  const bracket = /[([].*[)\]]/s.exec(cell)?.[0] ?? "";
  const outside = split(cell.replace(bracket, " "), false);
  const inside = split(bracket, false);
  return { words: outside.words, aside: inside.words, unit: { ...outside.unit, ...inside.unit } };
}

/** Reads a title or a footnote, such as "All amounts in EUR thousands". A lone letter is a unit only beside a currency. */
export function readTitle(cell: unknown): Omit<HeaderText, "aside"> {
  return typeof cell === "string" ? split(cell.slice(0, 2 * LONGEST_HEADER), true) : { words: [], unit: {} };
}

/** Whether a cell gives a unit and nothing else, as those of a second row of headers do. */
export function isUnitText(cell: unknown): boolean {
  const { words, aside, unit } = readHeader(cell);
  const isAmount = /[1-9]|(?<!0)0(?!0)/.test(String(cell));
  return words.length + aside.length === 0 && Object.keys(unit).length > 0 && !isAmount;
}

/** A scale in words, such as "thousands". */
export function nameOfScale(scale: number): string {
  return (
    SCALES.find(([each]) => each === scale)?.[1] ??
    (scale === 1 ? "whole units" : `units of ${scale.toLocaleString("en")}`)
  );
}
