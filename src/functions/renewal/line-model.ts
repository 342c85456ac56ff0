// One line of a renewal as model text, in the renewal's money.
import { expectedCount } from "../../core/arrivals/claims-model";
import type { Loss } from "../../core/losses/loss";
import { perObject, perValue } from "../../core/memo";
import { sum } from "../../core/numerics/elementary";
import { straightLine } from "../../core/numerics/piecewise-linear";
import { yearCurves, type YearCurves } from "../../core/rating/catastrophe/year-curves";
import { condense } from "../../core/rating/condense";
import type { LossTable } from "../../core/treaties/loss-table";
import type { Book, Line } from "../../core/year/book";
import { exactTotal } from "../../core/year/exact/exact-total";
import { independentSum } from "../../core/year/exact/independent-sum";
import { ROOM_IN_CELL } from "../../wording/room-in-cell";
import { call, groupsText } from "../rating/severity-text";
import { arrivalsOfTable, rateOfTable, severityOfTable } from "../rating/year-model";
import type { RenewalLine } from "./lines";

function ownRows({ name }: Line, table: LossTable): LossTable {
  const { years, line, lines = [] } = table;
  if (!line || lines.length < 2) return table;
  const position = lines.indexOf(name);
  const isOwn = (_: number, i: number): boolean => line[i] === position;
  return {
    years,
    year: table.year.filter(isOwn),
    amount: table.amount.filter(isOwn),
    event: table.event?.filter(isOwn),
    expense: table.expense?.filter(isOwn),
  };
}

/** A tabled line's events, unless it has none. */
const curvesOf = perObject((line: Line): YearCurves | undefined => {
  const curves = line.losses && yearCurves(ownRows(line, line.losses));
  return curves && curves.events.length > 0 ? curves : undefined;
});

export function arrivalsText(line: Line, given: RenewalLine): string | undefined {
  const curves = curvesOf(line);
  return curves && line.losses ? arrivalsOfTable(curves, line.losses.years) : given.arrivals?.text();
}

export function severityText(line: Line, given: RenewalLine): string | undefined {
  const curves = curvesOf(line);
  return curves ? severityOfTable(curves) : given.severity?.text();
}

export function claimsAYear(line: Line): number {
  const curves = curvesOf(line);
  if (curves && line.losses) return rateOfTable(curves, line.losses.years);
  return line.claims ? expectedCount(line.claims) : 0;
}

const isFixed = (loss?: Loss): boolean => !loss || loss.min === loss.max;

/** Whether the notation has no exact text for the line's total, which is then written as a table of amounts. */
export const isTotalTabulated = ({ claims, losses, attritional }: Line): boolean =>
  losses !== undefined || (claims !== undefined && !isFixed(attritional));

/** The table keeps its tolerance between these chances of a smaller and of a larger total. */
const FOCUS = { below: 1e-3, above: 1e-4 };
/** Totals rarer than this are one amount, which keeps the mean. */
const BEYOND = 1e-6;

const tabulated = perObject((book: Book) =>
  perValue((line: number): string => {
    const { terms, constant } = exactTotal(book, [{ line, ofClaim: straightLine(0, 1), ofAttritional: 1 }]);
    const top = constant + sum(terms.map((term) => term.quantile(1 - BEYOND, BEYOND)));
    const isAlone = terms.length === 1 && terms[0].parts().pieces.length === 0;
    const law = isAlone ? terms[0] : independentSum(terms, constant).upTo(top);
    const shift = isAlone ? constant : 0;
    const { atoms } = law.parts();
    const all = atoms.amounts.map((amount) => amount + shift);
    const isAbove = (_: number, i: number): boolean => all[i] > 0;
    const amounts = all.filter(isAbove);
    const probabilities = atoms.probabilities.filter(isAbove);
    if (amounts.length === 0) return call("fixed", 0);
    const chance = Math.min(1, sum(probabilities));
    const from = Math.max(amounts[0], shift + law.quantile(FOCUS.below));
    const to = Math.max(from, shift + law.quantile(1 - FOCUS.above, FOCUS.above));
    const { groups } = condense({ amounts, probabilities }, (law.mean + shift) / chance, { from, to }, ROOM_IN_CELL);
    if (amounts.length === all.length) return groupsText(groups);
    return call("mixture", 1 - chance, call("fixed", 0), chance, groupsText(groups));
  }),
);

/** The year's total of the line's claims and attritional loss. */
export function annualLossText(book: Book, position: number, { arrivals, severity, attritional }: RenewalLine): string {
  const line = book.lines[position];
  if (isTotalTabulated(line)) return tabulated(book)(position);
  if (!arrivals || !severity) return attritional?.text() ?? call("fixed", 0);
  const claims = call("compound", arrivals.text(), severity.text());
  return line.attritional ? call("shifted", claims, line.attritional.min) : claims;
}
