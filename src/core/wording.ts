// Amounts, shares and layers as the market says them, for sentences that people read.

/** Each suffix with its size, and the least amount that takes it. 2,500 reads better than 2.5k. */
export const SUFFIXES = [
  { suffix: "bn", unit: 1e9, from: 1e9 },
  { suffix: "m", unit: 1e6, from: 1e6 },
  { suffix: "k", unit: 1e3, from: 1e4 },
] as const;

const grouped = new Intl.NumberFormat("en", { maximumSignificantDigits: 15 }).format;

/** An amount to a few significant digits, such as 7.5m, 250k or 2,500. */
export function shortAmount(amount: number, digits = 3): string {
  if (amount === Infinity) return "unlimited";
  const rounded = Number(amount.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size >= 1e15 || (size > 0 && size < 1e-6)) return rounded.toExponential();
  const { suffix = "", unit = 1 } = SUFFIXES.find(({ from }) => size >= from) ?? {};
  return grouped(rounded / unit + 0) + suffix;
}

/** A share as a percentage: 14.7%, or 0.25% where one decimal would hide it. */
export function shortPercent(share: number): string {
  const percent = 100 * share;
  return `${grouped(Number(Math.abs(percent) < 1 ? percent.toPrecision(2) : percent.toFixed(1)) + 0)}%`;
}

/** A layer as on a slip, such as 7.5m xs 2.5m. Four digits show any layer that a broker would quote in full. */
export function shortLayer(attachment: number, limit: number, share = 1): string {
  return `${share === 1 ? "" : `${shortPercent(share)} of `}${shortAmount(limit, 4)} xs ${shortAmount(attachment, 4)}`;
}

/** The year that a probability stands for: 0.995 is "1-in-200". */
export function oneIn(level: number): string {
  return `1-in-${grouped(Number((1 / (1 - level)).toPrecision(3)))}`;
}
