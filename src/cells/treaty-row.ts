// One row of a quote sheet as a treaty.
import { attachmentOf, limitOf } from "../core/contracts/bounds";
import {
  check,
  finiteDomain,
  FRACTION,
  LIMIT,
  NON_NEGATIVE,
  POSITIVE,
  POSITIVE_FRACTION,
  type Domain,
} from "../core/domains";
import { isQuotaShare } from "../core/treaties/basis";
import { checkClauses } from "../core/treaties/clauses";
import {
  atRate,
  checkTerms,
  quotedPremium,
  type Reinstatement,
  type Swing,
  type Treaty,
  type TreatyTerm,
} from "../core/treaties/treaty";
import { badInput, badInputAt, brief } from "../core/refusal";
import {
  readCorridor,
  readIndexClause,
  readReinstatements,
  readSlidingScale,
  readSwing,
} from "../notation/treaty-terms";
import type { HeadedTable, Row } from "./headed-table";
import type { NumberReader } from "./numbers";
import { isEmpty, show } from "./range";
import { inUnit, isUnfilled, labelIn, numberIn, textIn } from "./table-cells";
import { hasAmountInFull, hasOwnUnit } from "./table-units";
import { perOf, type TreatyColumn } from "./treaty-columns";
import { coverIn, factorOfCover } from "./treaty-cover";

const COLUMN_OF_TERM: Partial<Record<TreatyTerm, TreatyColumn>> = {
  aggregateDeductible: "aad",
  aggregateLimit: "aal",
  rateOnLine: "rol",
  profitCommission: "profit_commission",
  eventLimit: "event_limit",
  indexClause: "index_clause",
};

/** A working layer that is hit many times a year may cost several times its limit, but 12 is 12% without its sign. */
const RATE_ON_LINE = finiteDomain(
  `${POSITIVE_FRACTION.wording}; give a higher quote as a premium`,
  POSITIVE_FRACTION.contains,
);

interface Readers {
  readonly money: NumberReader;
  readonly number: NumberReader;
  /** Whether a 0 is known not to be an empty cell. */
  readonly hasRealZeros: boolean;
  /** Whether the columns were there before the quotes, so that an empty share means the whole treaty. */
  readonly isForm: boolean;
}

function shareIn(row: Row<TreatyColumn>, readers: Readers, table: HeadedTable<TreatyColumn>): number | undefined {
  const cell = row.cell("share");
  if (row.header("share") === undefined || (readers.isForm && isEmpty(cell))) return undefined;
  if (!readers.isForm || readers.hasRealZeros || cell !== 0) return numberIn(row, "share", FRACTION, readers.number);
  if (table.column("share")?.filled().length === 0) return undefined;
  throw badInputAt(
    row.where("share"),
    "is 0, which may be an empty cell. Give the share that is placed, or clear the row.",
  );
}

export function readTreaty(row: Row<TreatyColumn>, readers: Readers, table: HeadedTable<TreatyColumn>): Treaty {
  const { money, number, hasRealZeros } = readers;
  const amount = (column: TreatyColumn, domain: Domain, read: NumberReader): number | undefined =>
    isUnfilled(row.cell(column)) ? undefined : numberIn(row, column, domain, read);
  const isCall = (column: TreatyColumn): boolean =>
    /^\s*[a-z_ ]{4,}\(|^\s*(swing|slid)/i.test(String(row.cell(column)));

  const cover = coverIn(row, money);
  if (row.cell("aal") === 0 && hasRealZeros) check(row.where("aal"), 0, LIMIT);
  if (row.cell("event_limit") === 0 && hasRealZeros) check(row.where("event_limit"), 0, LIMIT);
  const coverColumn = isUnfilled(row.cell("cover")) ? "attachment" : "cover";
  const stated: Treaty = {
    ...cover,
    name: labelIn(row, "name") || cover.name,
    share: shareIn(row, readers, table),
    aggregateDeductible: amount("aad", NON_NEGATIVE, money),
    aggregateLimit: amount("aal", LIMIT, money),
    reinstatements: reinstatementsIn(row, cover),
    premium: isCall("premium") ? swingIn(row) : amount("premium", POSITIVE, money),
    rateOnLine: amount("rol", RATE_ON_LINE, number),
    rate: amount("rate", POSITIVE_FRACTION, number),
    commission: isCall("commission")
      ? textIn(row, "commission", readSlidingScale)
      : amount("commission", FRACTION, number),
    profitCommission: amount("profit_commission", FRACTION, number),
    margin: amount("margin", FRACTION, number),
    corridor: textIn(row, "corridor", readCorridor),
    per: textIn(row, "per", (text) => readPer(text, cover.per)) ?? cover.per,
    eventLimit: amount("event_limit", LIMIT, money),
    alae: textIn(row, "alae", readAlae),
    indexClause: textIn(row, "index_clause", readIndexClause),
    where: (term) =>
      row.where(
        term === "cover" || (term === "per" && cover.per)
          ? coverColumn
          : (COLUMN_OF_TERM[term] ?? (term as TreatyColumn)),
      ),
  };
  checkTerms(stated);
  checkClauses(stated);
  checkRateUnit(row, stated, table);
  checkBareAmounts(row, stated, table);
  const subjectPremium = amount("subject_premium", POSITIVE, money);
  if (subjectPremium === undefined) return stated;
  if (stated.rate !== undefined) return atRate(stated, subjectPremium);
  if (quotedPremium(stated) !== undefined && stated.basis !== "loss-ratio") return stated;
  throw badInputAt(
    row.where("subject_premium"),
    "serves only to turn a rate into a premium. Give the rate, or leave it empty and give the lines' premium in the book.",
  );
}

/** @param written What the text of the cover says. */
function readPer(text: string, written: Treaty["per"]): Treaty["per"] {
  const per = perOf(text);
  if (!per) throw badInput("Write risk or event.");
  if (written && written !== per) throw badInput(`The cover is written per ${written}. Correct one of them.`);
  return per;
}

function readAlae(text: string): Treaty["alae"] {
  const words = text
    .toLowerCase()
    .replace(/[\s_-]+/g, " ")
    .trim();
  if (
    /^(incl(uded|usive|\.)?( (in|within) (the )?(loss|limit|unl))?|(part of|within) (the )?(loss|limit))$/.test(words)
  )
    return "included";
  if (/^(pro ?rata( in addition)?|in addition)$/.test(words)) return "pro rata";
  if (/^(excl(uded|\.)?|not covered)$/.test(words)) return "excluded";
  throw badInput("Write included (added to the loss), pro rata (on top of the limit) or excluded.");
}

function swingIn(row: Row<TreatyColumn>): Swing | undefined {
  const swing = textIn(row, "premium", readSwing);
  const factor = hasAmountInFull(row.cell("premium")) ? 1 : row.factor("premium");
  return swing && { ...swing, min: inUnit(swing.min, factor), max: inUnit(swing.max, factor) };
}

/** A layer that costs more than this share of the subject premium is rarer than one that costs under 1%. */
const DOUBTFUL_RATE = 0.3;

/** No layer is quoted at less than this share of its limit. */
const LEAST_RATE_ON_LINE = 0.002;

/** No other amount of a layer is less than this share of its limit or its attachment. */
const LEAST_TERM = 0.005;

/** Refuses a rate that its header leaves in doubt. */
function checkRateUnit(row: Row<TreatyColumn>, treaty: Treaty, table: HeadedTable<TreatyColumn>): void {
  const rate = row.cell("rate");
  const mayBePoints = table.column("rate")?.unit.per === 100 && row.factor("rate") === 1 && !isQuotaShare(treaty);
  if (mayBePoints && typeof rate === "number" && rate > DOUBTFUL_RATE) {
    throw badInputAt(
      row.where("rate"),
      `is ${rate} under ${show(row.header("rate"))}, which may mean ${rate}% or ${brief(100 * rate)}%. ` +
        "Write it with its % sign, and take the % out of the header.",
    );
  }
}

/** Refuses an amount with no unit that is tiny beside a cover which its header has multiplied. */
function checkBareAmounts(row: Row<TreatyColumn>, treaty: Treaty, table: HeadedTable<TreatyColumn>): void {
  const limit = limitOf(treaty.cover);
  const attachment = attachmentOf(treaty.cover);
  const isLimitScaled = (row.factor("limit") > 1 || factorOfCover(row) > 1) && limit < Infinity;
  const isAttachmentScaled = row.factor("attachment") > 1 || factorOfCover(row) > 1;
  if (!isLimitScaled && !isAttachmentScaled) return;
  const [term, size] = isLimitScaled ? ["a limit", limit] : ["an attachment", attachment];
  const amounts = [
    ["attachment", attachment],
    ["limit", limit],
    ["aad", treaty.aggregateDeductible],
    ["aal", treaty.aggregateLimit],
    ["event_limit", treaty.eventLimit],
    ["premium", isLimitScaled && treaty.premium],
  ] as const;
  for (const [column, amount] of amounts) {
    const isBare = table.units.unstated.includes(column) && !hasOwnUnit(row.cell(column));
    const least = (column === "premium" ? LEAST_RATE_ON_LINE : LEAST_TERM) * size;
    if (!isBare || typeof amount !== "number" || amount === 0 || amount >= least) continue;
    throw badInputAt(
      row.where(column),
      `is ${brief(amount)}, beside ${term} of ${brief(size)}. Give its unit in its header, as the cover has.`,
    );
  }
}

/** A 0 or a dash may mean none or an empty cell. That matters only where the cover has a limit to reinstate. */
function reinstatementsIn(
  row: Row<TreatyColumn>,
  { cover, basis }: Pick<Treaty, "cover" | "basis">,
): Reinstatement[] | undefined {
  const cell = row.cell("reinstatements");
  if (typeof cell === "string" && /^\s*(none|nil|no)\s*$/i.test(cell)) return [];
  if (!isUnfilled(cell))
    return textIn(row, "reinstatements", (text) => readReinstatements(withPrice(text, row.header("reinstatements"))));
  if (isEmpty(cell) || basis !== "claim" || cover[cover.length - 1].slope > 0) return undefined;
  throw badInputAt(
    row.where("reinstatements"),
    `is ${show(cell)}, which may mean no reinstatement or an empty cell. Write "none" or "unlimited".`,
  );
}

/** A bare number of reinstatements is free, unless its header gives their price, as "Reinstatements @ 100%" does. */
export function withPrice(text: string, header = ""): string {
  if (/%|free|nil/i.test(text)) return text;
  const [price] = /\d+([.,]\d+)? ?%/.exec(header) ?? [];
  if (price) return `${text}@${price}`;
  if (!/%|\bpaid\b|premium|\brate\b/i.test(header)) return text;
  throw badInput(`The header ${show(header)} speaks of a price. Give both the number and the price, as in 2@100%.`);
}
