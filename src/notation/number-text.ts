export type DecimalMark = "." | ",";

/** What a text such as `€2,500.00` says. */
export interface NumberText {
  /** Its value under each decimal mark that it can be read with. */
  readonly readings: Partial<Record<DecimalMark, number>>;
  readonly currency?: string;
}

const CODES =
  "eur|usd|gbp|chf|jpy|cny|rmb|aud|cad|nzd|dkk|nok|sek|isk|pln|czk|huf|ron|try|zar|inr|brl|mxn|hkd|sgd|krw|aed|sar|ils";
const CURRENCY = `(?:us|[acrs]|au|ca|nz|hk|mx)?\\$|\\$ ?(?:us|au|ca|nz|hk)|(?:jp|cn)¥|£gb|\\p{Sc}|${CODES}|d?kr\\.?|fr\\.?|zł|kč`;
const DRESSED = new RegExp(
  `^(?<sign>[+-]?) ?(?<before>${CURRENCY})? ?(?<innerSign>[+-]?) ?(?<digits>[\\d.,](?:[\\d.,' ]*\\d)?\\.?)` +
    `(?:e(?<exponent>[+-]?\\d{1,3}))?(?<lateSign>-?) ?(?<percent>%)? ?(?<after>${CURRENCY})?$`,
  "u",
);
const SAME_CURRENCY: Readonly<Record<string, string>> = { eur: "€", gbp: "£", usd: "$", us$: "$", jpy: "¥", inr: "₹" };

/** Whole digits, plain or grouped in threes (or in the Indian way) by one separator, then any decimals. */
const LAYOUTS: Record<DecimalMark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};

/** Reads a number as people type it: grouped, with a currency, as a percentage, or in brackets for a negative. */
export function parseNumberText(text: string): NumberText | undefined {
  if (text.length > 80) return undefined;
  const tidy = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\u200b-\u200f\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .replace(/[−–]/g, "-")
    .replace(/’/g, "'")
    .trim()
    // 1.200,- and 1'200.- are whole amounts, not negative ones.
    .replace(/(\d[.,])--?(?=$|[ )])/, (_, start) => `${start}00`);
  const bracketed = /^([^\d(]*)\(([^()]+)\)([^\d)]*)$/.exec(tidy);
  const parts = DRESSED.exec(bracketed ? bracketed.slice(1).join("").trim() : tidy)?.groups;
  if (!parts || !/\d/.test(parts.digits)) return undefined;

  const { digits, exponent, percent, before, after } = parts;
  const signs = (bracketed ? "-" : "") + parts.sign + parts.innerSign + parts.lateSign;
  const currency = before ?? after;
  // "€000" is a heading that gives the unit.
  if (signs.length > 1 || (before && after) || (currency && (percent || /^0\d/.test(digits)))) return undefined;

  const readings: NumberText["readings"] = {};
  for (const mark of [".", ","] as const) {
    const [, whole, , decimals = ""] = LAYOUTS[mark].exec(digits) ?? [];
    // Nobody groups the thousands of a percentage or of a mantissa, so 12.500% has one reading.
    if (whole === undefined || ((percent || exponent) && /^\d+[.,]\d+$/.test(whole))) continue;
    const value = Number(
      `${signs}${whole.replace(/\D/g, "")}.${decimals}e${Number(exponent ?? 0) - (percent ? 2 : 0)}`,
    );
    if (Number.isFinite(value)) readings[mark] = value;
  }
  if (readings["."] === undefined && readings[","] === undefined) return undefined;
  return { readings, currency: currency && (SAME_CURRENCY[currency] ?? currency) };
}
