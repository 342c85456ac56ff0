// Per-claim covers of one line side by side: the net cost under each, the capital that it frees, and whether another beats it.
import { expectedCount } from "../arrivals/claims-model";
import { quota, type Contract } from "../contracts/contracts";
import { meanOf } from "../contracts/moments";
import { requireMoment } from "../losses/measures";
import { caught, Refusal } from "../refusal";
import type { PlainTreaty } from "../treaties/treaty";
import { beatenBy, capitalFreed, costOfCapitalFreed, type CapitalMeasure, type NetPosition } from "../year/capital";
import { netClaims, yearlyPremium, type Portfolio } from "../year/portfolio";

/** A figure that does not exist is its refusal. */
type Figure = number | Refusal;

/** The year's net cost, which is the retained claims plus the premium. */
export interface Standing {
  /** The quote, or else the price by the portfolio's principle. */
  readonly premium: Figure;
  /** The mean of the net cost. */
  readonly mean: Figure;
  /** The standard deviation of the net cost. */
  readonly sd: Figure;
  /** The value at risk of the net cost, at the portfolio's level. */
  readonly var: Figure;
  /** The tail value at risk of the net cost, at the portfolio's level. */
  readonly tvar: Figure;
}

/** One row of a comparison. */
export interface Comparison extends Standing {
  /** The fall from the gross position in capital, which is the VaR or the TVaR less the mean. */
  readonly capitalFreed: Figure;
  /** The rise in the mean cost for each unit of capital freed; none where none is freed. */
  readonly costOfCapital?: Figure;
  /** The index of a row that is no worse in mean, VaR and TVaR, and better in one; −1 if none is. */
  readonly beatenBy: Figure;
}

function known(figure: Figure): number {
  if (figure instanceof Refusal) throw figure;
  return figure;
}

function expectedCeded({ severity }: Portfolio, contract: Contract): number {
  const mean = meanOf(severity, contract);
  if (mean === Infinity) requireMoment(severity, 1, "severity", "the same is true of what is ceded");
  return mean;
}

function standing(book: Portfolio, { cover, premium: quote }: PlainTreaty): Standing {
  const premium = quote ?? caught(() => yearlyPremium(book, cover));
  const claims = netClaims(book, cover);
  const cost = (measure: () => number): Figure => caught(() => known(premium) + measure());
  return { premium, mean: cost(claims.mean), sd: caught(claims.sd), var: cost(claims.var), tvar: cost(claims.tvar) };
}

function positionOf(row: Standing): NetPosition {
  return {
    mean: () => known(row.mean),
    valueAtRisk: () => ({ value: known(row.var), error: 0 }),
    tailValueAtRisk: () => ({ value: known(row.tvar), error: 0 }),
  };
}

/** The gross position, and then each offer. An offer that could not be read stands as its refusal. */
export function compareOffers(
  book: Portfolio,
  offers: readonly (PlainTreaty | Refusal)[],
  measure: CapitalMeasure = "var",
): Comparison[] {
  const all = [{ cover: quota(0), premium: 0 }, ...offers];
  const rows = all.map((offer): Standing => {
    const row = offer instanceof Refusal ? offer : caught(() => standing(book, offer));
    return row instanceof Refusal ? { premium: row, mean: row, sd: row, var: row, tvar: row } : row;
  });
  const count = expectedCount(book);
  // The premium less the expected recoveries is the rise in the mean cost. It exists even where the mean does not.
  const margins = all.map((offer, i) =>
    offer instanceof Refusal ? offer : caught(() => known(rows[i].premium) - count * expectedCeded(book, offer.cover)),
  );
  const positions = rows.map(positionOf);
  const [gross] = positions;
  return positions.map((net, i) => ({
    ...rows[i],
    capitalFreed: caught(() => capitalFreed(gross, net, measure, () => known(margins[i]))),
    costOfCapital: caught(() => costOfCapitalFreed(gross, net, measure, () => known(margins[i]))),
    beatenBy: caught(() => beatenBy(positions, net)),
  }));
}
