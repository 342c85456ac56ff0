import { check, NON_NEGATIVE } from "../core/domains";
import type { Offer } from "../core/problems/programme/compare";
import { badInputAt, caught, within, type Place, type Refusal } from "../core/refusal";
import { modelNamed } from "../notation/models";
import { readModel } from "../notation/read";
import { looksLikeSlip } from "../notation/slip";
import { isHeading } from "./headings";
import { moneyReader } from "./numbers";
import { singleCase, type Parameter } from "./parameter";
import { describeCell, isEmpty, locate, maybeEmpty, show, widthOf, type Range } from "./range";

const MOST_OFFERS = 200;

export interface ListedOffer {
  /** The contract's text as it reads back, or nothing if it could not be read. */
  readonly text: string;
  readonly offer: Offer | Refusal;
  /** Where its quote is, or would be. */
  readonly quoteAt: Place;
}

/** A column or row of contracts, with quoted premiums in an optional second column. Headings and gaps are skipped. */
export function offers(help: string): Parameter<ListedOffer[]> {
  return { kind: "offers", help, cases: (range, name) => singleCase(readOffers(range, name), `${name} (the range)`) };
}

function readOffers(given: Range, name: string): ListedOffer[] {
  const across = given.length === 1 && given[0].filter(isContractText).length > 1;
  const range = across ? given[0].map((cell) => [cell]) : given;
  const width = widthOf(range);
  if (range.some((row) => !row.slice(2).every(maybeEmpty))) {
    throw badInputAt(name, `has ${width} columns. Give a column of contracts, and optionally one of quoted premiums.`);
  }
  // A mistyped first contract must not pass for a heading, so a heading is no slip and has no brackets around a digit.
  const isTitle = (row: readonly unknown[]): boolean =>
    row.every((cell) => maybeEmpty(cell) || (isHeading(cell) && !isContractText(cell)));
  const first = range.findIndex((row) => !isTitle(row));
  const rows =
    first < 0 ? [] : range.flatMap((row, index) => (index >= first && !row.every(maybeEmpty) ? [index] : []));
  if (rows.length === 0)
    throw badInputAt(name, `holds no contract. Give a column of texts such as "layer(1000, 4000)".`);
  if (rows.length > MOST_OFFERS)
    throw badInputAt(name, `holds ${rows.length} contracts, and the most is ${MOST_OFFERS}. Compare them in parts.`);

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
      return {
        contract: model.value,
        quote: maybeEmpty(quoted)
          ? undefined
          : check(
              where(1),
              readNumber(quoted, () => where(1)),
              NON_NEGATIVE,
            ),
      };
    });
    return { text, offer, quoteAt: where(width > 1 ? 1 : 0) };
  });
}

function isContractText(cell: unknown): boolean {
  if (typeof cell === "string" && looksLikeSlip(cell)) return true;
  const [, name, inside] = (typeof cell === "string" && /^\s*(\w+)\s*\((.*)/.exec(cell)) || [];
  return name !== undefined && (modelNamed(name.toLowerCase())?.kind === "contract" || /[1-9]/.test(inside));
}
