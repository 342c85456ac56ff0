// A year whose claims are all atoms of the severity gives an atom of the total, and a lattice would smear it over the
// amounts around it. Two kinds of such years are listed exactly instead:
//
// - years of a few claims, each of them any atom, as many as a fixed amount of work allows;
// - years of more claims that are all the principal atom, which for a layer is its limit.
//
// Each other atom has a small probability, and stays on the lattice, where it is right in amount.
import { NO_ATOMS, type Atoms } from "../../losses/loss";
import { sum } from "../../numerics/elementary";
import type { Purpose } from "../accuracy";
import type { DependentTransform, IndependentTransform, Transform } from "../models/total-model";
import { convolveAtoms, mergeAtoms, tidySum } from "./sums";

interface Budget {
  /** How many sums of two amounts may be formed. The years of one claim need none. */
  readonly sums: number;
  readonly claims: number;
  /** Years less likely than e to this power are not listed. */
  readonly leastLog: number;
}

const FULL: Budget = { sums: 250_000, claims: 1500, leastLog: -720 };
const BUDGETS: Record<Purpose, Budget> = {
  full: FULL,
  integrals: { ...FULL, sums: 50_000 },
  draft: { sums: 1500, claims: 50, leastLog: -25 },
};

/** Among more amounts than this, no sum of two has a probability that is worth the time of listing it. */
const MOST_SUMMED_AMOUNTS = 150;

/** Atoms that together hold less than this share of the years with claims are not worth keeping apart. */
const NEGLIGIBLE_SHARE = 1e-12;

/** The years whose claims are all among `atoms`. Their transform is Σ e^logWeights[n]·φⁿ, with φ that of the atoms. */
export interface AtomYears {
  readonly atoms: Atoms;
  /** Entry n is for n claims, and is −∞ where those years are not listed. */
  readonly logWeights: readonly number[];
}

export interface ListedAtoms {
  /** The listed totals, all above 0. */
  readonly totals: Atoms;
  readonly years: readonly AtomYears[];
  /** Whether every year of atoms is listed, except those too unlikely for the purpose. */
  readonly isComplete: boolean;
}

const NOTHING_LISTED: ListedAtoms = { totals: NO_ATOMS, years: [], isComplete: false };

export function listAtoms(transform: Transform): ListedAtoms {
  if (transform.claim.parts().atoms.amounts.length === 0) return NOTHING_LISTED;
  const listed = transform.count ? listByCount(transform) : listMultiples(transform);
  const isWorthKeeping = sum(listed.totals.probabilities) > NEGLIGIBLE_SHARE * transform.moments()[0];
  return isWorthKeeping ? listed : NOTHING_LISTED;
}

/** The index of the atom that makes up the most of the mean claim. */
function principalOf({ amounts, probabilities }: Atoms): number {
  return amounts.reduce(
    (best, amount, i) => (amount * probabilities[i] >= amounts[best] * probabilities[best] ? i : best),
    0,
  );
}

function oneAtom(amount: number, probability: number): Atoms {
  return { amounts: Float64Array.of(amount), probabilities: Float64Array.of(probability) };
}

/** The totals of years whose claims are all the same atom. */
function multiplesOf({ atoms, logWeights }: AtomYears): Atoms {
  const [[amount], [probability]] = [atoms.amounts, atoms.probabilities];
  const claims = logWeights.flatMap((log, n) => (log > -Infinity ? [n] : []));
  return {
    amounts: Float64Array.from(claims, (n) => (n === 1 ? amount : tidySum(n * amount))),
    probabilities: Float64Array.from(claims, (n) => Math.exp(logWeights[n] + n * Math.log(probability))),
  };
}

function listByCount({ count, claim, purpose }: IndependentTransform): ListedAtoms {
  const { atoms } = claim.parts();
  const budget = atoms.amounts.length > MOST_SUMMED_AMOUNTS ? { ...BUDGETS[purpose], sums: 0 } : BUDGETS[purpose];
  const principal = principalOf(atoms);
  const logMass = Math.log(sum(atoms.probabilities));
  const [ofAny, ofPrincipal] = [[-Infinity], [-Infinity]];
  const byClaims: Atoms[] = [];
  let [n, sums, highest, isComplete] = [-1, 0, -Infinity, false];
  /** The totals of the last number of claims that was enumerated. */
  let power = atoms;

  for (const log of count.logProbabilities()) {
    if (++n === 0) continue;
    const logChance = log + n * logMass;
    highest = Math.max(highest, logChance);
    const isPastTheLast = logChance < budget.leastLog && logChance < highest;
    if (!isPastTheLast && n > 1) sums += power.amounts.length * atoms.amounts.length;
    isComplete = sums <= budget.sums && (isPastTheLast || n === count.most);
    if (isPastTheLast || n > budget.claims) break;
    if (sums > budget.sums) {
      ofPrincipal.push(log);
      continue;
    }
    if (n > 1) power = convolveAtoms(power, atoms);
    const chance = Math.exp(log);
    byClaims.push({
      amounts: n > 1 ? power.amounts.map(tidySum) : power.amounts,
      probabilities: power.probabilities.map((probability) => chance * probability),
    });
    ofAny.push(log);
    ofPrincipal.push(-Infinity);
  }

  const multiples = {
    atoms: oneAtom(atoms.amounts[principal], atoms.probabilities[principal]),
    logWeights: ofPrincipal,
  };
  return {
    totals: mergeAll([...byClaims, multiplesOf(multiples)]),
    years: [{ atoms, logWeights: ofAny }, multiples],
    isComplete: isComplete && n <= budget.claims,
  };
}

function listMultiples(transform: DependentTransform): ListedAtoms {
  const { atoms } = transform.claim.parts();
  const amount = atoms.amounts[principalOf(atoms)];
  const roundOff = NEGLIGIBLE_SHARE * transform.moments()[0];
  const logWeights = Array.from(transform.chancesOfOnly(amount), (chance, n) =>
    n > 0 && chance > roundOff ? Math.log(chance) : -Infinity,
  );
  const multiples = { atoms: oneAtom(amount, 1), logWeights };
  return { totals: multiplesOf(multiples), years: [multiples], isComplete: false };
}

function mergeAll(all: readonly Atoms[]): Atoms {
  const middle = all.length >> 1;
  return middle === 0 ? all[0] : mergeAtoms(mergeAll(all.slice(0, middle)), mergeAll(all.slice(middle)));
}
