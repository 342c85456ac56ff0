// The distribution of a year's total of parts of the lines, where it can be computed without simulation.
import { compound } from "../../aggregate/compound";
import { poisson } from "../../arrivals/arrivals";
import { mixture } from "../../losses/built";
import { equallyLikely, fixed } from "../../losses/discrete";
import type { Loss } from "../../losses/loss";
import { lazy, perObject } from "../../memo";
import { sum } from "../../numerics/elementary";
import { sumOfColumns } from "../../treaties/columns";
import { keyOfParts } from "../../treaties/settle";
import type { LinePart } from "../../treaties/structure";
import type { Book } from "../book";
import { groupsOf } from "../sources/groups";
import { sourceOf } from "../sources/source";

/** A constant plus random terms, none of which is a constant itself. */
export interface ExactTotal {
  readonly constant: number;
  /** There is always at least one, which is 0 if nothing is random. */
  readonly terms: readonly Loss[];
  /** Whether the terms are independent of each other. If not, only the mean is known. */
  readonly isIndependent: boolean;
  /** It may be infinite. */
  mean(): number;
}

/** Programmes often share layers, whose distributions are then computed once. */
const knownTotals = perObject<Book, Map<string, ExactTotal>>(() => new Map());

export function exactTotal(book: Book, parts: readonly LinePart[]): ExactTotal {
  const [known, key] = [knownTotals(book), keyOfParts(parts)];
  let total = known.get(key);
  if (!total) known.set(key, (total = totalOf(book, parts)));
  return total;
}

function totalOf({ lines, dependence }: Book, parts: readonly LinePart[]): ExactTotal {
  let constant = 0;
  const terms: Loss[] = [];
  const poissons: { rate: number; claim: Loss; total: Loss }[] = [];
  const groups = groupsOf(lines);
  const randomGroups = new Set<number>();
  // Lines that share their years are not independent, so they are added year by year into one term.
  const tabled = new Map<number, Float64Array[]>();
  for (const part of parts) {
    const own = sourceOf(lines[part.line]).totalOf(part);
    constant += own.constant;
    const group = groups.findIndex((each) => each.includes(part.line));
    if (own.byYear) tabled.set(group, [...(tabled.get(group) ?? []), own.byYear]);
    for (const term of own.terms) {
      randomGroups.add(group);
      if (term.poisson) poissons.push({ ...term.poisson, total: term.total });
      else terms.push(term.total);
    }
  }
  for (const [group, columns] of tabled) {
    const total = equallyLikely(sumOfColumns(columns));
    if (total.min === total.max) constant += total.min;
    else {
      randomGroups.add(group);
      terms.push(total);
    }
  }
  const isIndependent = dependence.kind === "independent" || randomGroups.size < 2;
  if (poissons.length > 1 && isIndependent) {
    // Independent Poisson streams are one stream, whose claims are a mixture of theirs.
    const rate = sum(poissons.map((stream) => stream.rate));
    const claim = mixture(
      poissons.map((stream) => stream.rate / rate),
      poissons.map((stream) => stream.claim),
    );
    terms.push(compound(poisson(rate), claim));
  } else terms.push(...poissons.map(({ total }) => total));
  if (terms.length === 0) terms.push(fixed(0));
  return { constant, terms, isIndependent, mean: lazy(() => terms.reduce((all, { mean }) => all + mean, constant)) };
}

/** The variance of a total whose terms are independent. It may be infinite. */
export function exactVariance({ terms }: ExactTotal): number {
  return terms.reduce((total, { variance }) => total + variance, 0);
}
