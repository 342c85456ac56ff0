// The headers of a short list of quotes, which people head more freely than a whole quote sheet.
import { badInputAt } from "../core/refusal";
import { isUnitText } from "./header-text";
import type { HeadedTable } from "./headed-table";
import { isHeading } from "./headings";
import { maybeEmpty, show, type Range } from "./range";
import { headerCounter, headingAt, OTHER_PERIOD, type Columns, type Heading, type SheetColumn } from "./table-columns";
import { hasAmountInFull, hasOwnUnit, plainNumber } from "./table-units";
import { isContractText, TREATY_COLUMNS, WORKINGS, type TreatyColumn } from "./treaty-columns";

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
  /\b(rates?|ro[le]|lol|line|share|limit|retention|deductible|excess|loss(es)?|claims?|recover\w*|reinst\w*|agg\w*|commission|brokerage|loading|margin|multiple|payback|years?|period|ratio|probability|frequency|tax|discount|fee|expenses?|no|number|count|id|rank|capacity|exposure|sum|t?var|capital|mean|sd|franchise|ded|inner|(max|maximum|cap)(?! re\b)|burn\w*|attritional|subject|income|gwp|instal\w*)\b/;
const PREMIUM = /\b(premiums?|prices?|quot\w*|costs?|amount|pr[aä]e?mie|prime|prima|premio|premie)\b/;

/** The columns of a treaties table. `COMPARE` has no place to name one as not used, so only harmless ones may be. */
export const OFFER_COLUMNS: Columns<TreatyColumn> = { ...TREATY_COLUMNS, unused: WORKINGS, interpret };

/** Beside a lone column of contracts, a premium may have any header that says nothing else, such as a reinsurer's name. */
function interpret(columns: readonly SheetColumn<TreatyColumn>[]): void {
  TREATY_COLUMNS.interpret?.(columns);
  const [first, second, ...rest] = columns.filter(({ filled }) => filled().length > 0);
  if (!first || rest.length > 0) return;
  if (!first.column && !columns.some(({ column }) => column === "cover")) first.column = "cover";
  if (!second || second.column || first.column !== "cover") return;
  const { text, header } = second;
  const isTerm =
    NO_PREMIUM.test(
      text.replace(/\b(a|per) year\b|\b(excl\w*|incl\w*|net of|gross of) (brokerage|tax|instal\w*)/, ""),
    ) ||
    OTHER_PERIOD.test(text) ||
    WORKINGS.test(text);
  if (isTerm || TREATY_COLUMNS.refused?.some(([pattern]) => pattern.test(text))) return;
  if (!text || PREMIUM.test(text)) second.column = "premium";
  else if (second.filled().every((cell) => suitsCovers(cell, first.filled())))
    Object.assign(second, { column: "premium", note: `The column ${show(header)} was taken for the premiums.` });
}

/** A small number beside covers in millions is more likely a term than a premium. */
function suitsCovers(cell: unknown, covers: readonly unknown[]): boolean {
  return hasOwnUnit(cell) || (plainNumber(cell) ?? -1) >= (covers.some(hasAmountInFull) ? 1000 : 0);
}

const TERM =
  /(?<!unlimited,? (and )?(free )?)reinst|(?<!\bno (annual )?)(\baa[dl]\b|aggregate (limit|ded)|commission|corridor|swing|index clause)|\b\d\d? ?% (placed|share)/i;

/** These functions have no place to say that a term in a title or a note was passed over. */
export function refuseTermsInText(table: HeadedTable<TreatyColumn>, name: string): void {
  const term = table.texts.find((text) => typeof text === "string" && TERM.test(text.slice(0, 1000)));
  if (!term) return;
  throw badInputAt(
    name,
    `says ${show(term)}, a term that this function cannot apply. Use RE.PROGRAMME with a column for it, or leave it out.`,
  );
}
