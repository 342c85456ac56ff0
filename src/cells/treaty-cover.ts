// A treaty's cover, from its text or from an attachment and a limit, and the unit of a quote sheet's amounts.
import { expectedCount } from "../core/arrivals/claims-model";
import { attachmentOf, limitOf, proportionalShare } from "../core/contracts/bounds";
import { layer } from "../core/contracts/contracts";
import { LIMIT, NON_NEGATIVE } from "../core/domains";
import { unitOf } from "../core/treaties/basis";
import type { Line } from "../core/year/book";
import { inMoney, type Treaty } from "../core/treaties/treaty";
import { badInputAt, brief, caught, Refusal } from "../core/refusal";
import { shortLayer } from "../wording/amounts";
import { grossMean, sourceOf } from "../core/year/sources/source";
import { readCover } from "../notation/treaty-terms";
import type { HeadedTable, Row } from "./headed-table";
import type { NumberReader } from "./numbers";
import { isEmpty, show } from "./range";
import { isUnfilled, labelIn, numberIn, textIn } from "./table-cells";
import { hasAmountInFull, plainNumber, unitOfLosses, type Clue } from "./table-units";
import type { TreatyColumn } from "./treaty-columns";

export type Cover = Pick<Treaty, "name" | "cover" | "basis" | "per">;

/** What the amounts in the text of a row's cover are multiplied by. */
export function factorOfCover(row: Row<TreatyColumn>): number {
  return hasAmountInFull(row.cell("cover")) ? 1 : row.factor("cover");
}

/** The name of a treaty whose limit and retention are not those of a layer. */
const NO_LAYER =
  /^\s*(\S+ )?(stop[ -]?loss|sl|agg(regate)?\.? (xo?l|excess)|q\/?s|quota[ -]?share|surplus)(\s+\S+)?\s*$/i;

/** A longer name of such a treaty, unless it only says what a layer stands beside, as "XL before stop loss" does. */
const NAMES_NO_LAYER =
  /(?<!\b(of|after|before|under|above|with|to) (the |a )?)\b(stop[ -]?loss|agg(regate)?\.? (xo?l|excess|cover))\b/i;

export function coverIn(row: Row<TreatyColumn>, money: NumberReader): Cover {
  const written = writtenCover(row);
  if (written) {
    checkAgreement(row, written, money);
    return written;
  }
  const hasColumns = row.header("attachment") !== undefined && row.header("limit") !== undefined;
  if (!hasColumns || (row.header("cover") && isUnfilled(row.cell("limit")) && isUnfilled(row.cell("attachment"))))
    throw badInputAt(row.where("cover"), 'is empty. Give a cover such as "5m xs 5m", or remove the row.');
  const kind = NAMES_NO_LAYER.test(labelIn(row, "name"))
    ? row.cell("name")
    : row.cells.find((cell) => cell !== row.cell("programme") && NO_LAYER.test(String(cell)));
  if (kind) {
    throw badInputAt(
      row.where("attachment"),
      `makes an excess of loss on each claim, but the row says ${show(kind)}. ` +
        "Write a stop loss under cover, as SL 20m xs 80m, and a quota share as 30% QS.",
    );
  }
  const named = hasAmountInFull(row.cell("name")) ? caught(() => readCover(labelIn(row, "name"))) : undefined;
  if (named && !(named instanceof Refusal)) checkAgreement(row, { name: labelIn(row, "name"), ...named }, money);
  const isNil = !isEmpty(row.cell("attachment")) && isUnfilled(row.cell("attachment"));
  const attachment = isNil ? 0 : numberIn(row, "attachment", NON_NEGATIVE, money);
  const limit = numberIn(row, "limit", LIMIT, money);
  return { name: shortLayer(attachment, limit), cover: layer(attachment, limit), basis: "claim" };
}

function writtenCover(row: Row<TreatyColumn>): Cover | undefined {
  const read = textIn(row, "cover", readCover);
  if (!read) return undefined;
  const written = { name: labelIn(row, "cover").slice(0, 200), ...read };
  const factor = factorOfCover(row);
  if (factor === 1 || read.basis === "loss-ratio") return written;
  return { ...written, cover: inMoney({ ...written, basis: "loss-ratio" }, factor).cover };
}

/** A sheet may spell out a cover's attachment and limit beside it. */
function checkAgreement(row: Row<TreatyColumn>, { name, cover }: Cover, money: NumberReader): void {
  const own = { attachment: attachmentOf(cover), limit: limitOf(cover) };
  for (const column of ["attachment", "limit"] as const) {
    if (isUnfilled(row.cell(column))) continue;
    const stated = numberIn(row, column, LIMIT, money);
    if (stated === own[column] || Math.abs(stated / own[column] - 1) < 1e-9) continue;
    throw badInputAt(
      row.where(column),
      `is ${brief(stated)}, but the ${column} of ${show(name)} is ${brief(own[column])}. ` +
        `Correct one of them, or head the column ${column === "limit" ? "aal" : "aad"} if it is for the year.`,
    );
  }
}

/** How large the losses are that a quote sheet is for, in their own unit. */
export interface LossSize {
  /** A claim that layers are bought for. */
  readonly claim?: number;
  /** The mean of a year's losses. */
  readonly year?: number;
  /** Their unit, such as 1000, where a header has settled it. */
  readonly unit?: number;
}

/** The size of the loss that a treaty's cover applies to. */
export function sizeFor(treaty: Treaty, size: LossSize): number | undefined {
  return unitOf(treaty) === "year" ? size.year : size.claim;
}

/** Layers are bought for about the largest claim of so many years. */
const YEARS = 10;

function largestOfTable(largest: Float64Array): number {
  const sorted = largest.filter((amount) => amount > 0).sort();
  return sorted[Math.ceil(Math.max(sorted.length - largest.length / YEARS, sorted.length / 2)) - 1] ?? 0;
}

export function sizeOfLosses(lines: readonly Partial<Line>[]): LossSize {
  const largest = lines.map((line) => {
    const { claims } = line;
    const { table } = sourceOf({ name: "", ...line });
    if (table) return largestOfTable(table.largest);
    if (!claims) return 0;
    const chance = Math.min(0.5, 1 / (YEARS * expectedCount(claims)));
    return claims.severity.quantile(1 - chance, chance);
  });
  const claim = Math.max(...largest);
  const year = lines.reduce((total, line) => total + grossMean({ name: "", ...line }), 0);
  return { claim, year: year < Infinity ? year : claim };
}

/**
 * A layer's premium is about this share of its limit, to within the factor of 30 that tells units apart. A limit written
 * like 5m is in the currency, so the higher guess there favours multiplying the premium out.
 */
const USUAL_RATE_ON_LINE = { inFull: 0.3, bare: 0.03 };

/** Layers lie so far above and below the usual claim that their size must favour one unit by this factor. */
const LEAD_OF_LAYERS = 10;

/** The working unit of a quote sheet. Its covers are judged by the losses, and its premiums by the covers. */
export function unitOfSheet(table: HeadedTable<TreatyColumn>, money: NumberReader, size: LossSize): number {
  if (size.unit) return size.unit;
  const clues = table.rows().flatMap((row): Clue<TreatyColumn>[] => {
    const read = caught(() => coverIn(row, money));
    const typed = (column: TreatyColumn): number | undefined => plainNumber(row.cell(column));
    const isWritten = !isUnfilled(row.cell("cover"));
    const column = isWritten ? "cover" : "limit";
    const isStated = table.units.stated.has(column) && !(isWritten && hasAmountInFull(row.cell("cover")));
    if (!isWritten && isStated && typed("limit")) return [["limit", typed("limit"), size.claim]];
    if (read instanceof Refusal) return [];
    const limit = read.basis === "loss-ratio" ? NaN : limitOf(read.cover);
    const expected = sizeFor(read, size);
    const top = attachmentOf(read.cover) + (limit < Infinity ? limit : 0);
    if (isWritten && isStated && top > 0 && read.basis !== "loss-ratio") return [["cover", top, expected]];
    const share = proportionalShare(read.cover);
    const reach = limit < Infinity ? limit : (share || 1) * (size.year ?? NaN);
    const rateOnLine = USUAL_RATE_ON_LINE[hasAmountInFull(row.cell(column)) ? "inFull" : "bare"];
    return [
      ["attachment", typed("attachment"), size.claim],
      ["premium", typed("premium"), share > 0 ? reach : rateOnLine * reach],
      ["aad", typed("aad"), reach],
      ["aal", typed("aal"), reach],
      ["event_limit", typed("event_limit"), reach],
      ["subject_premium", typed("subject_premium"), 10 * (size.year ?? NaN)],
    ];
  });
  const goesByLayers = clues.some(([column]) => column === "cover" || column === "limit");
  return unitOfLosses(table.units, clues, size.claim, goesByLayers ? LEAD_OF_LAYERS : undefined) ?? 1;
}
