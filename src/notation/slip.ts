// Contracts as a broker's slip spells them: 5m xs 5m, 80% of 10m xs 5m, 30% QS.
import { badInput } from "../core/refusal";
import { parseMoneyText, type MoneyText } from "./money";
import { quoted } from "./nearest";
import { parseNumberText, type DecimalMark } from "./number-text";

/** `share` of `limit` in excess of `attachment`. */
export interface LayerTerms {
  readonly attachment: number;
  readonly limit: number;
  readonly share: number;
}

const EXCESS = /(?<=\S)(?: ?(?<![a-jlo-z])(?:xs\.?(?: of)?|x\/s|[x×])(?![a-z]{4}) ?| (?:in )?excess(?: of)? )(?=\S)/i;
const QUOTA_SHARE = /(?<![a-z])(?:q\/?s|quota[ -]?share)(?![a-z])/i;
const UNLIMITED = /^(unlimited|unl\.?|unltd\.?|ultd\.?)$/i;

/** A slip has no more characters than this, which keeps the patterns quick on a long model. */
const LONGEST_SLIP = 120;

const tidy = (text: string): string => text.replace(/\s+/g, " ").trim();

/** Whether a text is meant as a slip, even a mistyped one. */
export function looksLikeSlip(text: string): boolean {
  if (text.length > LONGEST_SLIP || !/\d/.test(text) || /[()]/.test(text)) return false;
  return QUOTA_SHARE.test(text) || EXCESS.test(tidy(text));
}

/** Rewrites each slip in a model's text in the notation, whether it is the whole text or a parameter. */
export function expandSlips(text: string): string {
  if (!text.includes("(")) return looksLikeSlip(text) ? notationOf(text, ",") : text;
  const separator = text.includes(";") ? ";" : ",";
  // A comma between two digits belongs to an amount. The sign × is left alone, since within a model it multiplies.
  return text.replace(/(?:[^(),;=]|(?<=\d),(?=\d))+/g, (part) =>
    looksLikeSlip(part) && !part.includes("×") ? notationOf(part, separator) : part,
  );
}

function notationOf(slip: string, separator: string): string {
  if (QUOTA_SHARE.test(slip)) return `quota(${shareOf(tidy(slip.replace(QUOTA_SHARE, "")))})`;
  const { attachment, limit, share } = readLayerSlip(slip);
  return `layer(${[attachment, limit === Infinity ? "unlimited" : limit, share].join(separator + " ")})`;
}

/** The terms of a layer such as `80% of 10m xs 5m`. The limit comes first. */
export function readLayerSlip(slip: string): LayerTerms {
  const [, percentage, cover = tidy(slip)] = /^([^%]*%) ?(?:share )?of (.*)$/i.exec(tidy(slip)) ?? [];
  const sides = cover.split(EXCESS);
  if (sides.length !== 2) throw badInput("It is not one layer. Write the limit, then the attachment: 5m xs 5m.");
  const [limit, attachment] = [UNLIMITED.test(sides[0]) ? undefined : moneyOf(sides[0]), moneyOf(sides[1])];
  if (limit?.currency && attachment.currency && limit.currency !== attachment.currency)
    throw badInput("Its limit and attachment are in different currencies. Use one.");

  const terms = {
    attachment: amountOf(attachment, sides[1], limit),
    limit: limit ? amountOf(limit, sides[0], attachment) : Infinity,
    share: percentage === undefined ? 1 : shareOf(percentage),
  };
  // Brokers say "5 xs 5m" for 5m xs 5m. Taken as written, that would be a layer worth next to nothing.
  const lacksUnit = ({ suffix }: MoneyText, amount: number): boolean => !suffix && amount > 0 && amount < 1000;
  if (
    limit &&
    ((attachment.suffix && lacksUnit(limit, terms.limit)) ||
      (limit.suffix && limit.suffix !== "k" && lacksUnit(attachment, terms.attachment)))
  )
    throw badInput("Only one of its amounts has a unit. Give both theirs, as in 5m xs 5m, or write both out in full.");
  return terms;
}

function moneyOf(text: string): MoneyText {
  const money = text.includes("%") ? undefined : parseMoneyText(/^nil$/i.test(text) ? "0" : text);
  if (money) return money;
  throw badInput(`${quoted(text)} is not an amount. Write a layer like 750k xs 250k, or 80% of 10m xs 5m.`);
}

/** An amount with two readings follows the decimal mark of the other amount, or else the usual spelling. */
function amountOf({ readings, usualMark }: MoneyText, text: string, other?: MoneyText): number {
  const values = new Set(Object.values(readings));
  if (values.size === 1) return [...values][0];
  const marks = Object.keys(other?.readings ?? {}) as DecimalMark[];
  const mark = marks.length === 1 ? marks[0] : usualMark;
  if (mark) return readings[mark] as number;
  throw badInput(`${quoted(text)} is ambiguous: ${[...values].join(" or ")}. Write it without a thousands separator.`);
}

function shareOf(text: string): number {
  const [share] = Object.values(parseNumberText(text)?.readings ?? {});
  if (share !== undefined && text.endsWith("%")) return share;
  throw badInput(`${quoted(text)} is not a percentage. Write a share like 30% QS, or 80% of 10m xs 5m.`);
}
