// A total of tabled claims takes many amounts with a probability of their own. It lists only some, and under Hawkes arrivals
// very few, and holds the others as narrow peaks of its density. A sum's lattice would smear those across an annual term.
import { assemble } from "../../losses/composite";
import { collectAtoms, DiscreteLoss } from "../../losses/discrete";
import { NO_ATOMS, type Loss } from "../../losses/loss";
import { clamp, sum } from "../../numerics/elementary";

/** A stretch is halved at least and at most this many times. The narrowest is about the total's own resolution. */
const LEAST_HALVINGS = 10;
const MOST_HALVINGS = 15;
/** In between, it is halved while it has more than this probability. */
const SMALL_PROBABILITY = 2e-5;
/** If a total's listed amounts are together less likely than this, it has so many claims that it is smooth. */
const LEAST_LISTED = 1e-4;

/** Whether a total of claims may have likely amounts besides those that it lists. */
export function hasUnlistedAtoms(total: Loss & { readonly claim?: Loss }): boolean {
  // The multiples of one amount, such as a layer's limit, are always listed.
  if (!total.claim || total.claim.parts().atoms.amounts.filter((amount) => amount > 0).length < 2) return false;
  const { atoms, pieces } = total.parts();
  return pieces.length > 0 && sum(atoms.probabilities) > LEAST_LISTED;
}

/** The total as a table that follows its peaks up to `top`. All that lies above is one amount. */
export function resolvedUpTo(total: Loss, top: number): Loss {
  const { atoms, pieces } = total.parts();
  const amounts = [...atoms.amounts.filter((amount) => amount <= top)];
  const probabilities = [...atoms.probabilities.subarray(0, amounts.length)];
  const rest = assemble({ atoms: NO_ATOMS, pieces });
  const addStretch = (lo: number, hi: number, halvings: number): void => {
    const [mass, moment] = rest.moments(lo, hi, lo, 1);
    if (!(mass > 0)) return;
    if (halvings < LEAST_HALVINGS || (halvings < MOST_HALVINGS && mass > SMALL_PROBABILITY)) {
      addStretch(lo, (lo + hi) / 2, halvings + 1);
      addStretch((lo + hi) / 2, hi, halvings + 1);
      return;
    }
    amounts.push(clamp(lo + moment / mass, lo, hi));
    probabilities.push(mass);
  };
  addStretch(0, top, 0);
  amounts.push(2 * top);
  probabilities.push(total.probability(top, Infinity));
  const table = collectAtoms(amounts, probabilities);
  return new DiscreteLoss(table.amounts, table.probabilities);
}
