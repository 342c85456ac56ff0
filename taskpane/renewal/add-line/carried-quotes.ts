// A table of layers or quotes, however it is headed, as rows of the renewal's own table and in the renewal's money.
import { moneyReader } from "../../../src/cells/numbers";
import { OFFER_COLUMNS, offerHeading } from "../../../src/cells/offer-columns";
import type { Row } from "../../../src/cells/headed-table";
import { maybeEmpty, type Range } from "../../../src/cells/range";
import { inUnit, isUnfilled, numberIn } from "../../../src/cells/table-cells";
import { readQuoteSheet } from "../../../src/cells/treaties";
import { isContractText, TREATY_COLUMNS, type TreatyColumn } from "../../../src/cells/treaty-columns";
import { factorOfCover, type LossSize } from "../../../src/cells/treaty-cover";
import { attachmentOf, limitOf } from "../../../src/core/contracts/bounds";
import { LIMIT } from "../../../src/core/domains";
import { badInputAt, caught, Refusal } from "../../../src/core/refusal";
import { isQuotaShare } from "../../../src/core/treaties/basis";
import { inMoney, type Treaty } from "../../../src/core/treaties/treaty";
import { readCover } from "../../../src/notation/treaty-terms";
import { shortAmount } from "../../../src/wording/amounts";
import { Failure } from "../../calculation/evaluate";
import type { Entry } from "../../form/fields";
import type { QuoteColumn } from "../columns";

export type QuoteRow = Partial<Record<QuoteColumn, Entry>>;

interface Terms {
  /** What the line's amounts are multiplied by. */
  readonly scale: number;
  /** The size of its losses before that, by which a unit in the headers is settled. */
  readonly size: LossSize;
  /** For a layer that is quoted as a rate. */
  readonly subjectPremium?: number;
}

const AMOUNTS = ["premium", "aad", "aal", "subject_premium", "event_limit"] as const;
const RATIOS = ["rol", "rate", "commission", "profit_commission", "margin"] as const;
const TEXTS = ["programme", "name", "reinstatements", "per", "corridor", "alae", "index_clause", "notes"] as const;

export function quoteRows(table: Range, label: string, terms: Terms): QuoteRow[] {
  const rows = caught(() => {
    const { rows: given, read } = sheetOf(table, label).against(() => terms.size);
    return given.map((row) => rowOf(row, read(row).treaty, table, terms));
  });
  if (rows instanceof Refusal) throw new Failure({ message: rows.message });
  return rows;
}

/** Quotes may have no headers, or freer ones than last year's layers have. */
function sheetOf(table: Range, label: string): ReturnType<typeof readQuoteSheet> {
  const heading = offerHeading(table, label);
  if (heading) {
    const sheet = caught(() => readQuoteSheet(table, label, TREATY_COLUMNS));
    return sheet instanceof Refusal ? readQuoteSheet(table, label, OFFER_COLUMNS, heading) : sheet;
  }
  const covers = table.length === 1 ? table[0].filter(isContractText) : [];
  const pairs =
    covers.length > 1 ? covers.map((cover) => [cover, null]) : table.map(([cover, premium = null]) => [cover, premium]);
  return readQuoteSheet([["cover", "premium"], ...pairs], label);
}

function rowOf(row: Row<TreatyColumn>, treaty: Treaty, table: Range, { scale, subjectPremium }: Terms): QuoteRow {
  const result: QuoteRow = { cover: coverText(row, treaty, scale), share: treaty.share ?? 1 };
  const money = moneyReader(table);
  for (const column of TEXTS) {
    const cell = row.cell(column);
    // No reinstatements is 0, which is not an empty cell.
    if (column === "reinstatements" ? treaty.reinstatements : !maybeEmpty(cell))
      result[column] = cell === 0 ? "none" : (cell as Entry);
  }
  for (const column of RATIOS.filter((each) => !isUnfilled(row.cell(each)))) {
    const cell = row.cell(column);
    result[column] = /\(|slid/i.test(String(cell)) ? String(cell) : numberIn(row, column, LIMIT, money);
  }
  for (const column of AMOUNTS.filter((each) => !isUnfilled(row.cell(each)))) {
    if (column === "premium" && typeof treaty.premium === "object") {
      if (scale * row.factor(column) !== 1) throw unconvertible(row, column);
      result.premium = String(row.cell(column));
      continue;
    }
    const amount = inUnit(numberIn(row, column, LIMIT, money), scale);
    result[column] = amount < Infinity ? amount : "unlimited";
  }
  if (result.rate && subjectPremium) result.subject_premium ??= inUnit(subjectPremium, scale);
  return result;
}

const unconvertible = (row: Row<TreatyColumn>, column: TreatyColumn): Refusal =>
  badInputAt(
    row.where(column),
    "cannot be converted to the renewal’s money. Take its row out of the advice, and type it on Quotes afterwards.",
  );

function coverText(row: Row<TreatyColumn>, treaty: Treaty, scale: number): string {
  const written = isUnfilled(row.cell("cover")) ? undefined : String(row.cell("cover")).trim();
  const hasNoMoney = isQuotaShare(treaty) || treaty.basis === "loss-ratio";
  if (written && (hasNoMoney || scale * factorOfCover(row) === 1)) return written;

  const { cover } = inMoney({ ...treaty, basis: "loss-ratio" }, scale);
  const share = Math.max(...cover.map(({ slope }) => slope));
  const limit = inUnit(limitOf(cover), 1 / share);
  const amounts = [limit, attachmentOf(cover)].map((amount) =>
    amount < Infinity ? shortAmount(amount, 12) : "unlimited",
  );
  const text = `${treaty.basis === "claim" ? "" : "SL "}${share < 1 ? `${inUnit(share, 100)}% of ` : ""}${amounts.join(" xs ")}`;
  const read = caught(() => readCover(text));
  if (read instanceof Refusal || read.cover.length !== cover.length) throw unconvertible(row, "cover");
  return text;
}
