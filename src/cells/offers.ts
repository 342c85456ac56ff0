// Quotes for the functions that compare per-claim contracts, each with one fixed premium. Under headers they are a
// treaties table, and a term that such a comparison cannot honour is refused. Without, they are a contract and a premium.
import type { ClaimsModel } from "../core/arrivals/claims-model";
import { attachmentOf, limitOf } from "../core/contracts/bounds";
import { check, NON_NEGATIVE } from "../core/domains";
import { valueAt } from "../core/numerics/piecewise-linear";
import { isQuotaShare, kindOf, unitOf } from "../core/treaties/basis";
import { firstClause } from "../core/treaties/clauses";
import { placeOfTerm, quotedPremium, type PlainTreaty, type Treaty, type TreatyTerm } from "../core/treaties/treaty";
import { badInputAt, brief, caught, within, type Place, type Refusal } from "../core/refusal";
import { instantiate, type Model } from "../notation/model";
import { LAYER, QUOTA } from "../notation/models/contracts";
import { readModel } from "../notation/read";
import { readCover } from "../notation/treaty-terms";
import type { Row } from "./headed-table";
import { isHeading } from "./headings";
import { moneyReader } from "./numbers";
import { OFFER_COLUMNS, offerHeading, refuseTermsInText } from "./offer-columns";
import { singleCase, type Parameter } from "./parameter";
import { describeCell, isEmpty, locate, maybeEmpty, show, widthOf, type Range } from "./range";
import { inUnit, isUnfilled, labelIn } from "./table-cells";
import { isLabelledTotal } from "./table-totals";
import { isScaled } from "./table-units";
import { readQuoteSheet, refuseLines, type SheetInUnit } from "./treaties";
import { isContractText, type TreatyColumn } from "./treaty-columns";
import { factorOfCover, sizeOfLosses } from "./treaty-cover";
import { asKey } from "./value-parameters";

const MOST_OFFERS = 200;

export interface ListedOffer {
  /** The contract's text as it reads back, or nothing if it could not be read. */
  readonly text: string;
  readonly offer: PlainTreaty | Refusal;
  /** Where its quote is, or would be. */
  readonly quoteAt: Place;
}

export interface ListedOffers {
  readonly rows: readonly ListedOffer[];
  /** What was not used, and what became of the units. */
  readonly notes: readonly string[];
}

/** The quotes, in the unit of the claims that they cover. */
export type Offers = (claims: ClaimsModel) => ListedOffers;

export function offers(help: string): Parameter<Offers> {
  return { kind: "offers", help, cases: (range, name) => singleCase(readOffers(range, name), `${name} (the range)`) };
}

function readOffers(range: Range, name: string): Offers {
  const heading = offerHeading(range, name);
  if (!heading) {
    const rows = readPairs(range, name);
    return () => ({ rows, notes: [] });
  }
  const sheet = readQuoteSheet(range, name, OFFER_COLUMNS, heading);
  checkCount(sheet.table.rows().length, name);
  refuseTermsInText(sheet.table, name);
  refuseProgrammes(sheet.table.rows());
  const listed = (read: SheetInUnit): ListedOffers => ({
    rows: read.rows.map((row) => offerIn(row, read)),
    notes: read.notes,
  });
  const plain = isScaled(sheet.table.units) ? undefined : listed(sheet.against(() => ({})));
  return (claims) => plain ?? listed(sheet.against(() => sizeOfLosses([{ claims }])));
}

function checkCount(count: number, name: string): void {
  if (count > MOST_OFFERS)
    throw badInputAt(name, `holds ${count} contracts, and the most is ${MOST_OFFERS}. Compare them in parts.`);
}

/** Rival programmes of several treaties would be taken apart. */
function refuseProgrammes(rows: readonly Row<TreatyColumn>[]): void {
  const names = rows.map((row) => asKey(labelIn(row, "programme")));
  const repeat = names.findIndex((name, i) => name && names.indexOf(name) < i);
  if (repeat < 0 || new Set(names).size === 1) return;
  throw badInputAt(
    rows[repeat].where("programme"),
    "joins several rows in one programme, but each row is a quote of its own here. Use RE.PROGRAMME, or remove the column.",
  );
}

function offerIn(row: Row<TreatyColumn>, { read }: SheetInUnit): ListedOffer {
  let text = "";
  const offer = caught((): PlainTreaty => {
    const listed = read(row);
    const { treaty } = listed;
    refuseLines(listed);
    refuseTerms(treaty);
    const model = contractOf(row, treaty);
    text = model.text();
    const premium = quotedPremium(treaty);
    if (typeof premium !== "number") return { cover: model.value };
    return checkedOffer(model, (treaty.share ?? 1) * premium, row.where(treaty.premium ? "premium" : "rol"));
  });
  return { text, offer, quoteAt: row.where(row.header("rol") && !row.header("premium") ? "rol" : "premium") };
}

function refuseTerms(treaty: Treaty): void {
  const { reinstatements = [{ count: Infinity, rate: 0 }], aggregateLimit = Infinity, rate, share } = treaty;
  const areFree = reinstatements.at(-1)?.count === Infinity && reinstatements.every((each) => each.rate === 0);
  const terms: readonly (readonly [TreatyTerm, isGiven: unknown, what: string])[] = [
    ["cover", unitOf(treaty) === "year", `a ${kindOf(treaty)}`],
    ["reinstatements", !areFree && limitOf(treaty.cover) < Infinity, "limited or paid reinstatements"],
    ["aggregateDeductible", treaty.aggregateDeductible, "an aggregate deductible"],
    ["aggregateLimit", aggregateLimit < Infinity, "an aggregate limit"],
    ["premium", typeof treaty.premium === "object", "a swing rate"],
    ["commission", treaty.commission, "a commission"],
    ["profitCommission", treaty.profitCommission, "a profit commission"],
    ["corridor", treaty.corridor, "a loss corridor"],
  ];
  const given = terms.find(([, isGiven]) => isGiven);
  const [term, what] = given ? [given[0], given[2]] : (firstClause(treaty) ?? []);
  if (term) {
    throw badInputAt(
      placeOfTerm(treaty, term),
      `gives ${what}, but this function takes each claim on its own, for a fixed premium. ` +
        "Use RE.PROGRAMME or RE.OPTIMAL_SHARES, which apply such terms, or leave it out.",
    );
  }
  if (rate !== undefined && quotedPremium(treaty) === undefined) {
    throw badInputAt(
      placeOfTerm(treaty, "rate"),
      "is a rate on the subject premium, which is not given. Add a column subject_premium, or give the premium itself.",
    );
  }
  if (share === 0) throw badInputAt(placeOfTerm(treaty, "share"), "is 0. Give the share on offer, or remove the row.");
}

/** The cover at its share. A model has text only as it was typed, or as a layer or a quota share. */
function contractOf(row: Row<TreatyColumn>, treaty: Treaty): Model<"contract"> {
  const { cover, share = 1 } = treaty;
  const cell = row.cell("cover");
  const isModelText = !isUnfilled(cell) && readCover(String(cell)).per === undefined;
  if (isModelText && share === 1 && factorOfCover(row) === 1) return readModel(String(cell), "contract");
  const slope = Math.max(...cover.map((segment) => segment.slope));
  if (isQuotaShare(treaty)) return instantiate(QUOTA, [inUnit(slope, share)]);
  const terms = [attachmentOf(cover), inUnit(limitOf(cover), 1 / slope)];
  const layer = slope <= 1 ? instantiate(LAYER, [...terms, slope]).value : undefined;
  const amounts = cover.flatMap(({ lo }) => (lo > 0 ? [lo, 2 * lo] : []));
  if (layer && amounts.every((amount) => Math.abs(valueAt(layer, amount) - valueAt(cover, amount)) <= 1e-9 * amount))
    return instantiate(LAYER, [...terms, inUnit(slope, share)]);
  throw badInputAt(
    row.where("cover"),
    "is neither a layer nor a quota share, so a share or a header's unit cannot be applied to it. Write them into its text.",
  );
}

/** No layer as wide as this is quoted at less than 1. */
const WIDE_LAYER = 1e5;

function checkedOffer({ value: contract }: Model<"contract">, quote: number, place: Place): PlainTreaty {
  const limit = limitOf(contract);
  if (quote >= 1 || limit < WIDE_LAYER || limit === Infinity) return { cover: contract, premium: quote };
  throw badInputAt(
    place,
    `is ${brief(quote)}, which is no premium for a limit of ${brief(limit)}. ` +
      "Give it in the cover's unit, or if it is a rate on line, head the columns cover and rol.",
  );
}

/** A column or row of contracts with no headers, and quoted premiums in an optional second column. */
function readPairs(given: Range, name: string): ListedOffer[] {
  const across = given.length === 1 && given[0].filter(isContractText).length > 1;
  const range = across ? given[0].map((cell) => [cell]) : given;
  const width = widthOf(range);
  if (range.some((row) => !row.slice(2).every(maybeEmpty))) {
    throw badInputAt(
      name,
      `has ${width} columns and no headers. Head them, or give a column of contracts and one of quoted premiums.`,
    );
  }
  const first = range.findIndex(([cell]) => !maybeEmpty(cell) && !(across && isHeading(cell) && !isContractText(cell)));
  const isSkipped = (row: readonly unknown[]): boolean => row.every(maybeEmpty) || isLabelledTotal(row);
  const rows = range.flatMap((row, index) => (isSkipped(row) || (across && index < first) ? [] : [index]));
  if (rows.length === 0)
    throw badInputAt(name, `holds no contract. Give a column of texts such as "layer(1000, 4000)".`);
  checkCount(rows.length, name);

  const readNumber = moneyReader(range);
  return rows.map((row) => {
    const where = (column: number): Place =>
      across ? locate(name, 0, row, 1, range.length) : locate(name, row, column, range.length, width);
    const [cell, quoted] = range[row];
    let text = "";
    const offer = caught(() => {
      if (typeof cell !== "string" || isEmpty(cell))
        throw badInputAt(where(0), `is ${show(cell)}, which is not a contract. Give its text.`);
      const model = within(
        () => describeCell(where(0), cell),
        () => readModel(cell, "contract"),
      );
      text = model.text();
      // Nobody quotes 0, and some Excel builds send an empty cell as that.
      if (maybeEmpty(quoted)) return { cover: model.value };
      if (String(quoted).includes("%"))
        throw badInputAt(
          where(1),
          `is ${show(quoted)}, not a premium. For a rate on line, head the columns cover and rol.`,
        );
      const quote = readNumber(quoted, () => where(1));
      return checkedOffer(model, check(where(1), quote, NON_NEGATIVE), where(1));
    });
    return { text, offer, quoteAt: where(width > 1 ? 1 : 0) };
  });
}
