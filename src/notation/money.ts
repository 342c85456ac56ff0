// Amounts of money as the market writes them: 500k, €7.5m, 1.2bn.
import { parseNumberText, type DecimalMark, type NumberText } from "./number-text";

/** The power of ten of each suffix. */
const EXPONENTS = { k: 3, m: 6, bn: 9 } as const;

export interface MoneyText extends NumberText {
  readonly suffix?: keyof typeof EXPONENTS;
  /** The decimal mark that the spelling suggests, for a text with two readings. It is absent if both are plausible. */
  readonly usualMark?: DecimalMark;
}

/** Reads an amount like any other number, with k, m or bn after its digits if it has one. */
export function parseMoneyText(text: string): MoneyText | undefined {
  const [, before, letters, after] = /^(.*\d)\s?(k|m|bn)(?![\p{L}\d])(.*)$/isu.exec(text.slice(0, 100)) ?? [];
  const suffix = letters?.toLowerCase() as MoneyText["suffix"];
  const plain = suffix ? before + after : text;
  const number = parseNumberText(plain);
  if (!number || (suffix && /%|\de[+-]?\d/i.test(plain))) return undefined;
  const readings: MoneyText["readings"] = {};
  for (const [mark, value] of Object.entries(number.readings)) {
    // Shifting the exponent in text keeps 4.1m exact, where 4.1 × 1e6 is not.
    const [mantissa, exponent] = value.toExponential().split("e");
    readings[mark as DecimalMark] = Number(`${mantissa}e${Number(exponent) + (suffix ? EXPONENTS[suffix] : 0)}`);
  }
  return { ...number, readings, suffix, usualMark: usualMarkOf(plain, suffix) };
}

/** 750,000, 1,500k and 1.125m are ordinary English spellings. 1,500m, 1.500k and 2.500 could be either. */
function usualMarkOf(digits: string, suffix: MoneyText["suffix"]): DecimalMark | undefined {
  const isMillions = suffix === "m" || suffix === "bn";
  if (/\d,\d/.test(digits)) return isMillions ? undefined : ".";
  return isMillions || !/\.\d\d0/.test(digits) ? "." : undefined;
}
