// Amounts, shares and layers as the market says them. Sentences are in English, since a formula must give the same text
// on every machine, and the pane shows its figures in the user's locale. Both write money with `moneyFormat`.

/** Each suffix with its size, and the least amount that takes it. 2,500 reads better than 2.5k. */
export const SUFFIXES = [
  { suffix: "bn", unit: 1e9, from: 1e9 },
  { suffix: "m", unit: 1e6, from: 1e6 },
  { suffix: "k", unit: 1e3, from: 1e4 },
] as const;

/** A number with no more digits than this is taken as stated by someone, and one with more as calculated. */
const STATED_DIGITS = 12;

/** Whose separators a number is written with. */
type Locale = "english" | "user";

/** Writes numbers with a locale's separators, and always with the digits 0 to 9. */
export function localeFormat(locale: Locale, options: Intl.NumberFormatOptions): (value: number) => string {
  return new Intl.NumberFormat(locale === "user" ? undefined : "en", { numberingSystem: "latn", ...options }).format;
}

interface MoneyStyle {
  /** The most significant digits. */
  readonly digits: number;
  /** No smaller amount takes a suffix. With Infinity every amount is written out. */
  readonly suffixFrom?: number;
}

/** Writes amounts with the market's suffixes, such as 7.5m. */
export function moneyFormat(locale: Locale, { digits, suffixFrom = 0 }: MoneyStyle): (amount: number) => string {
  const write = localeFormat(locale, { maximumSignificantDigits: digits });
  return (amount) => {
    const size = Math.abs(amount);
    const { suffix = "", unit = 1 } = SUFFIXES.find(({ from }) => size >= Math.max(from, suffixFrom)) ?? {};
    return write(amount / unit) + suffix;
  };
}

const grouped = localeFormat("english", { maximumSignificantDigits: 15 });
const withSuffix = moneyFormat("english", { digits: 15 });

/** An amount that someone stated, written out, such as 2,500,000. */
export const statedAmount = moneyFormat("english", { digits: STATED_DIGITS, suffixFrom: Infinity });

/** An amount to a few significant digits, such as 7.5m, 250k or 2,500. */
export function shortAmount(amount: number, digits = 3): string {
  if (amount === Infinity) return "unlimited";
  const rounded = Number(amount.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size >= 1e15 || (size > 0 && size < 1e-6)) return rounded.toExponential();
  return withSuffix(rounded);
}

/** A share as a percentage: 14.7%, or 0.25% where one decimal would hide it. */
export function shortPercent(share: number): string {
  const percent = 100 * share;
  return `${grouped(Number(Math.abs(percent) < 1 ? percent.toPrecision(2) : percent.toFixed(1)) + 0)}%`;
}

/** Two amounts, to as few digits as tell them apart. */
export function toldApart(first: number, second: number, least = 3): [string, string] {
  let digits = least;
  while (digits < STATED_DIGITS && shortAmount(first, digits) === shortAmount(second, digits)) digits++;
  return [shortAmount(first, digits), shortAmount(second, digits)];
}

export const hasDigits = (amount: number, digits: number): boolean =>
  Number(amount.toPrecision(digits)) === Number(amount.toPrecision(15));

/** A contract's share, with every digit if it was stated. */
export function slipPercent(share: number): string {
  return hasDigits(share, STATED_DIGITS) ? `${grouped(100 * share)}%` : shortPercent(share);
}

/**
 * A layer as on a slip, such as 7.5m xs 2.5m. Stated amounts are never rounded, as the slip would then be another
 * contract. They are written out if they are not round, or if a small one could be read in the other's unit.
 */
export function shortLayer(attachment: number, limit: number, share = 1): string {
  const amounts = [limit, attachment];
  const finite = amounts.filter((amount) => amount > 0 && amount < Infinity);
  const isStated = finite.every((amount) => hasDigits(amount, STATED_DIGITS));
  const mixesUnits = Math.min(...finite) < 1e3 && Math.max(...finite) >= 1e4;
  const isWrittenOut = isStated && (mixesUnits || !finite.every((amount) => hasDigits(amount, 4)));
  const texts = amounts.map((amount) => (isWrittenOut && amount < Infinity ? grouped(amount) : shortAmount(amount, 4)));
  return `${share === 1 ? "" : `${slipPercent(share)} of `}${texts.join(" xs ")}`;
}

/** The year that a probability stands for: 0.995 is "1-in-200". */
export function oneIn(level: number): string {
  return `1-in-${grouped(Number((1 / (1 - level)).toPrecision(3)))}`;
}

/** A number with the words that agree with it, such as "1 claim has" or "3 claims have". */
export function counted(count: number, singular: string, plural: string): string {
  return `${count.toLocaleString("en")} ${count === 1 ? singular : plural}`;
}
