// The headers of a short list of quotes, which people head more freely than a whole quote sheet.
import { badInputAt } from "../core/refusal";
import { isUnitText } from "./header-text";
import type { HeadedTable } from "./headed-table";
import { isHeading } from "./headings";
import { maybeEmpty, show, type Range } from "./range";
import { headerCounter, headingAt, type Columns, type Heading, type SheetColumn } from "./table-columns";
import { hasAmountInFull } from "./table-units";
import { isContractText, TREATY_COLUMNS, type TreatyColumn } from "./treaty-columns";

/** Where the headers are, or undefined if the list has neither titles nor headers. */
export function offerHeading(range: Range, name: string): Heading | undefined {
  // A mistyped first contract must not pass for a heading, so a heading is no slip and has no brackets around a digit.
  const isText = (row: readonly unknown[]): boolean =>
    row.every((cell) => maybeEmpty(cell) || isUnitText(cell) || (isHeading(cell) && !isContractText(cell)));
  const count = headerCounter(TREATY_COLUMNS);
  const headed = range.findIndex((row) => count(row) > 1 && isText(row));
  if (headed >= 0) return headingAt(range, headed);

  const first = range.findIndex((row) => !isText(row));
  if (first < 0) throw badInputAt(name, `holds no contract. Give a column of texts such as "layer(1000, 4000)".`);
  const above = range.slice(0, first);
  if (above.every((row) => row.every(maybeEmpty))) return undefined;
  const top = above.findLastIndex((row) => row.slice(1).some((cell) => !maybeEmpty(cell) && !isUnitText(cell)));
  return top < 0 ? { top: first, start: first, headers: [] } : headingAt(range, top);
}

/** Words that make a column something else than a premium. */
const NO_PREMIUM =
  /\b(rates?|ro[le]|lol|line|share|limit|retention|deductible|excess|loss(es)?|claims?|recover\w*|reinst\w*|agg\w*|commission|brokerage|loading|margin|multiple|payback|years?|period|ratio|probability|frequency|tax|discount|fee|expenses?|no|number|count|id|rank|capacity|exposure|sum|t?var|capital|mean|sd)\b/;
const PREMIUM = /\b(premiums?|prices?|quot\w*|costs?|amount|pr[aä]e?mie|prime|prima|premio|premie)\b/;

/**
 * The columns of a treaties table, but that beside a lone column of contracts a premium may have any header that says
 * nothing else, such as the reinsurer's name. `notes` tells of that once the table has been read.
 */
export function offerColumns(): Columns<TreatyColumn> & { readonly notes: readonly string[] } {
  const notes: string[] = [];
  const interpret = (columns: readonly SheetColumn<TreatyColumn>[]): void => {
    TREATY_COLUMNS.interpret?.(columns);
    const [first, second, ...rest] = columns.filter(({ filled }) => filled().length > 0);
    if (first && rest.length === 0 && !first.column && !columns.some(({ column }) => column === "cover"))
      first.column = "cover";
    if (!second || second.column || rest.length > 0 || first.column !== "cover") return;
    const { text, header } = second;
    const isTerm = NO_PREMIUM.test(text.replace(/\b(a|per) year\b/, "")) || TREATY_COLUMNS.unused?.test(text);
    if (isTerm || TREATY_COLUMNS.refused?.some(([pattern]) => pattern.test(text))) return;
    const isNamed = !text || PREMIUM.test(text);
    if (!isNamed && !second.filled().some((cell) => /\d/.test(String(cell)))) return;
    if (!isNamed && !second.filled().every((cell, i) => suitsCover(cell, first.filled()[i]))) return;
    second.column = "premium";
    if (!isNamed) notes.push(`The column ${show(header)} was taken for the premiums.`);
  };
  return { ...TREATY_COLUMNS, interpret, notes };
}

/** A small number beside a cover in millions is more likely a term than its premium. */
function suitsCover(cell: unknown, cover: unknown): boolean {
  return typeof cell !== "number" || cell >= 1000 || !hasAmountInFull(cover);
}

const TERM =
  /(?<!unlimited,? (and )?(free )?)reinst|\baa[dl]\b|aggregate (limit|ded)|commission|corridor|swing|index clause|\b\d\d? ?% (placed|share)/i;

/** These functions have no place to say that a term in a title or a note was passed over. */
export function refuseTermsInText(table: HeadedTable<TreatyColumn>, name: string): void {
  const texts = [...table.titles, ...table.rows().map((row) => row.cell("notes"))];
  const term = texts.find((text) => typeof text === "string" && TERM.test(text.slice(0, 1000)));
  if (!term) return;
  throw badInputAt(
    name,
    `says ${show(term)}, a term that this function cannot apply. Use RE.PROGRAMME with a column for it, or leave it out.`,
  );
}
