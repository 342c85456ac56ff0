import { remainder, straightLine, valueAt, type PiecewiseLinear } from "../numerics/piecewise-linear";
import { check, checkAbove, FRACTION, LIMIT, OPEN_FRACTION, POSITIVE, REAL } from "../domains";
import { badInput } from "../refusal";
import { assemble } from "./composite";
import { atomAt, checkSumsToOne, collectAtoms } from "./discrete";
import { LEAST_DIVISOR, type Loss, type Parts, type Piece } from "./loss";
import { massOf, restrict, sourceOf } from "./piece";

/** This is far above any real model. It stops a short text from describing one that takes minutes to build. */
const MOST_PIECES = 2000;

/** One of the losses happens, each with its weight as its probability. */
export function mixture(weights: readonly number[], losses: readonly Loss[]): Loss {
  if (weights.length !== losses.length) throw badInput("Give one weight for each loss.");
  for (const weight of weights) check("weight", weight, FRACTION);
  const total = checkSumsToOne("weights", weights);
  return combine(losses.map((loss, i) => reweigh(loss.parts(), weights[i] / total)));
}

/** `body` given that it is at most `at`; or, with `tailProbability`, `tail` given that it exceeds `at`. */
export function splice(body: Loss, tail: Loss, at: number, tailProbability: number): Loss {
  check("at", at, REAL);
  check("tail_probability", tailProbability, OPEN_FRACTION);
  const [below, above] = [body.cdf(at), tail.survival(at)];
  if (below < LEAST_DIVISOR)
    throw badInput(`The body has no probability at or below ${at}. Raise at, or change the body.`);
  if (above < LEAST_DIVISOR) throw badInput(`The tail has no probability above ${at}. Lower at, or change the tail.`);
  return combine([
    reweigh(between(body, -Infinity, at, false), (1 - tailProbability) / below),
    reweigh(between(tail, at, Infinity, false), tailProbability / above),
  ]);
}

/** The loss given that min ≤ X ≤ max. Amounts outside are taken away, not moved to the bounds. */
export function truncated(loss: Loss, min: number, max = Infinity): Loss {
  checkAbove("max", check("max", max, LIMIT), "min", check("min", min, REAL));
  const mass = loss.probability(min, max) + atomAt(loss, min);
  if (mass < LEAST_DIVISOR) throw badInput(`The loss has no probability from min (${min}) to max. Widen that range.`);
  return assemble(reweigh(between(loss, min, max, true), 1 / mass));
}

/** The loss multiplied by a factor, for inflation, a currency or a sum insured. */
export function scaled(loss: Loss, factor: number): Loss {
  return transformed(loss, straightLine(0, check("factor", factor, POSITIVE)));
}

/** The loss with a fixed amount added. */
export function shifted(loss: Loss, amount: number): Loss {
  return transformed(loss, straightLine(check("amount", amount, REAL), 1));
}

/** What the reinsurer pays. */
export function ceded(loss: Loss, contract: PiecewiseLinear): Loss {
  return transformed(loss, contract);
}

/** What the insurer keeps. */
export function retained(loss: Loss, contract: PiecewiseLinear): Loss {
  return transformed(loss, remainder(contract));
}

/** f(X). A flat segment of f gathers its stretch of the loss into an atom. */
function transformed(loss: Loss, f: PiecewiseLinear): Loss {
  const { atoms, pieces } = loss.parts();
  const amounts = Array.from(atoms.amounts, (amount) => valueAt(f, amount));
  const probabilities = Array.from(atoms.probabilities);
  const moved: Piece[] = [];
  for (const piece of pieces) {
    for (const { lo, hi, anchor, value, slope } of f) {
      const part = restrict(piece, lo, hi);
      if (part.lo >= part.hi) continue;
      if (slope === 0) {
        amounts.push(value);
        probabilities.push(massOf(part));
      } else {
        // Anchoring where f is anchored keeps the amount there exact.
        moved.push({ ...part, anchor: sourceOf(part, anchor), value, slope: slope * part.slope });
      }
    }
  }
  for (const amount of amounts) check("An amount of the built loss", amount, REAL);
  return combine([{ atoms: collectAtoms(amounts, probabilities), pieces: moved }]);
}

function between(loss: Loss, lo: number, hi: number, includeLo: boolean): Parts {
  const { atoms, pieces } = loss.parts();
  const inside = (_: number, i: number): boolean =>
    atoms.amounts[i] <= hi && (includeLo ? atoms.amounts[i] >= lo : atoms.amounts[i] > lo);
  return {
    atoms: { amounts: atoms.amounts.filter(inside), probabilities: atoms.probabilities.filter(inside) },
    pieces: pieces.map((piece) => restrict(piece, lo, hi)),
  };
}

function reweigh({ atoms, pieces }: Parts, factor: number): Parts {
  return {
    atoms: { amounts: atoms.amounts, probabilities: atoms.probabilities.map((probability) => probability * factor) },
    pieces: pieces.map((piece) => ({ ...piece, weight: piece.weight * factor })),
  };
}

function combine(all: readonly Parts[]): Loss {
  const pieces = all.flatMap((parts) => parts.pieces);
  if (pieces.length > MOST_PIECES) throw badInput(`The loss has more than ${MOST_PIECES} pieces. Simplify it.`);
  const amounts = all.flatMap((parts) => Array.from(parts.atoms.amounts));
  const probabilities = all.flatMap((parts) => Array.from(parts.atoms.probabilities));
  return assemble({ atoms: collectAtoms(amounts, probabilities), pieces });
}
