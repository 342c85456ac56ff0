// A row with no premium is given its price on the curve, which then stands as its premium under every model.
import type { PriceCurve } from "../../contracts/price-curve";
import { valueAt } from "../../numerics/piecewise-linear";
import { badInputAt } from "../../refusal";
import { inuring, type Placement } from "../../treaties/structure";
import { placeOfTerm } from "../../treaties/treaty";
import { Renewal, type Programme } from "../../year/renewal";
import type { Candidate, Criteria, OptionKind } from "./option";

export const lacksPremium = ({ quote, share }: Placement): boolean => quote === undefined && share > 0;

/**
 * It refuses a row that has neither a premium nor a curve, since cover at cost would beat any quote.
 * @param prices The curve for lines with none of their own. It is asked for only if a row needs it.
 */
export function priced(
  programme: Programme,
  kind: OptionKind,
  prices: () => PriceCurve | undefined,
  { book, seed }: Criteria,
): Candidate {
  const { name } = programme;
  const structure = inuring(book, programme.treaties);
  const origins = structure.rows.map((row) => ({ programme: name, isIndicated: lacksPremium(row) }));
  if (!origins.some(({ isIndicated }) => isIndicated)) return { ...programme, kind, structure, origins };

  const [onCurve] = new Renewal(book, [programme], { principle: prices(), seed }).prices();
  const treaties = programme.treaties.map((treaty, j) => {
    if (!origins[j].isIndicated) return treaty;
    if (!onCurve[j].market.curve()) {
      throw badInputAt(
        placeOfTerm(treaty, "premium"),
        "is empty, and there is no price curve to give it one. Give a premium, or a curve under prices.",
      );
    }
    // A quote is above 0, even for a layer that no claim reaches.
    return { ...treaty, premium: Math.max(valueAt(onCurve[j].flows().premium, 0), Number.MIN_VALUE) };
  });
  return { name, treaties, kind, structure: inuring(book, treaties), origins };
}
