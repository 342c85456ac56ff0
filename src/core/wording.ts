// Amounts, shares and layers as the market says them, for sentences that people read.

/** Each suffix with its size, and the least amount that takes it. 2,500 reads better than 2.5k. */
export const SUFFIXES = [
  { suffix: "bn", unit: 1e9, from: 1e9 },
  { suffix: "m", unit: 1e6, from: 1e6 },
  { suffix: "k", unit: 1e3, from: 1e4 },
] as const;

/** A number with no more digits than this is taken as stated by someone, and one with more as calculated. */
const STATED_DIGITS = 12;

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

/** Two amounts, to as few digits as tell them apart. */
export function toldApart(first: number, second: number, least = 3): [string, string] {
  let digits = least;
  while (digits < STATED_DIGITS && shortAmount(first, digits) === shortAmount(second, digits)) digits++;
  return [shortAmount(first, digits), shortAmount(second, digits)];
}

const hasDigits = (amount: number, digits: number): boolean =>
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

/** The warning on covers that have no quote, and whose price leaves the reinsurer no margin. */
export function atCostWarning(names: readonly string[]): string {
  const state = names.length > 1 ? "have no quote and are" : "has no quote and is";
  return (
    `${names.join(" and ")} ${state} priced at cost, with no margin for the reinsurer. ` +
    "That flatters any cover: give a premium, or a price with a loading."
  );
}
