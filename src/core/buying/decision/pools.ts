// The sets of quotes among which shares are sought. A quote's price holds only for the loss that it was quoted on, so no
// share may change what another row sees. That also makes the net cost linear in the shares. There are two kinds of pool:
//
// - every quote that was given on the gross loss, side by side;
// - a programme's rows that inure to each other, with the gross quotes on its other lines. Rows that have others beneath
//   them are held at their quoted shares.
import type { Inequality } from "../../numerics/cutting-planes";
import { caught, Refusal } from "../../refusal";
import { sliceConditions } from "../../treaties/slices";
import {
  atShares,
  hasRowsBeneath,
  inuring,
  overlaps,
  rowsAbove,
  sideBySide,
  type Placement,
  type Structure,
} from "../../treaties/structure";
import type { Treaty } from "../../treaties/treaty";
import type { Book } from "../../year/book";
import type { Candidate, Cover, Origin } from "./option";

interface Quote {
  readonly treaty: Treaty;
  readonly row: Placement;
  readonly origin: Origin;
}

export interface Pool {
  /** Every quote at the most that is on offer. */
  readonly whole: Structure;
  /** For each row, whether its share must stay as it is. */
  readonly held: readonly boolean[];
  /** No slice of a claim may be placed twice. */
  readonly conditions: readonly Inequality[];
  /** The cover that these shares buy. */
  at(shares: readonly number[]): Cover;
}

/** The same text for rows with the same terms and price, whatever their names. */
export function termsOf({ stated, lines, quote }: Placement): string {
  const terms = { ...stated, name: undefined, share: undefined, premium: quote, rateOnLine: undefined, lines };
  return JSON.stringify(
    Object.entries(terms)
      .filter(([, value]) => value !== undefined)
      .sort(),
  );
}

function quotesOf({ treaties, structure, origins }: Candidate): Quote[] {
  return structure.rows.map((row, j) => ({ treaty: treaties[j], row, origin: origins[j] }));
}

export function poolsOf(book: Book, programmes: readonly Candidate[]): Pool[] {
  const gross = distinct(
    programmes.map((programme) =>
      quotesOf(programme).filter(({ row }) => row.share > 0 && rowsAbove(programme.structure.rows, row).length === 0),
    ),
  );
  const inured = programmes.map(inuringPart).filter((part) => part.length > 0);
  const pools = inured.map((part) => {
    const lines = part.flatMap(({ row }) => row.lines);
    const others = gross.filter(({ row }) => !overlaps(row.lines, lines));
    return poolOf(book, part, others);
  });
  return gross.length > 0 ? [poolOf(book, [], gross), ...pools] : pools;
}

/** A quote that several programmes repeat counts once, at its largest share. One programme may have it twice. */
function distinct(programmes: readonly (readonly Quote[])[]): Quote[] {
  const found = new Map<string, Quote>();
  for (const quotes of programmes) {
    const terms = quotes.map(({ row }) => termsOf(row));
    quotes.forEach((quote, j) => {
      const key = terms[j] + terms.slice(0, j).filter((earlier) => earlier === terms[j]).length;
      if (quote.row.share > (found.get(key)?.row.share ?? 0)) found.set(key, quote);
    });
  }
  return [...found.values()];
}

/** The rows that apply net of others, with all those that their lines tie to them. */
function inuringPart(programme: Candidate): Quote[] {
  const quotes = quotesOf(programme);
  let part = quotes.filter(({ row }) => rowsAbove(programme.structure.rows, row).length > 0);
  for (let size = 0; size < part.length;) {
    size = part.length;
    const lines = part.flatMap(({ row }) => row.lines);
    part = quotes.filter(({ row }) => overlaps(row.lines, lines));
  }
  return part;
}

const treatiesOf = (quotes: readonly Quote[]): Treaty[] => quotes.map(({ treaty }) => treaty);

/** @param others They share no line with `part`. */
function poolOf(book: Book, part: readonly Quote[], others: readonly Quote[]): Pool {
  const joined = (first: readonly Treaty[], second: readonly Treaty[]): Structure => {
    const inured = inuring(book, first);
    const beside = sideBySide(book, second);
    return { rows: [...inured.rows, ...beside.rows], needsOrder: inured.needsOrder || beside.needsOrder };
  };
  const whole = joined(treatiesOf(part), treatiesOf(others));
  const quotes = [...part, ...others];
  const slices = sliceConditions(book, whole.rows.slice(part.length));
  const held = whole.rows.map((row) => row.share === 0 || hasRowsBeneath(whole.rows, row));
  return {
    whole,
    held,
    conditions: slices.map(({ uses }) => ({ coefficients: [...part.map(() => 0), ...uses], bound: 1 })),
    at(shares) {
      const treaties = atShares(treatiesOf(quotes), shares);
      const first = treaties.slice(0, part.length);
      const second = treaties.slice(part.length).filter(({ share }) => share !== 0);
      // As an ordinary programme it may be computed exactly, if that leaves the other quotes on the gross loss.
      const plain = caught(() => inuring(book, [...first, ...second]));
      const isSame =
        !(plain instanceof Refusal) &&
        plain.rows.slice(part.length).every((row) => rowsAbove(plain.rows, row).length === 0);
      return {
        treaties: [...first, ...second],
        structure: isSame ? plain : joined(first, second),
        origins: quotes.filter((_, j) => j < part.length || shares[j] > 0).map(({ origin }) => origin),
      };
    },
  };
}
