// The mix of deductibles and limits among a listing's claims, reduced to a few groups so that the model of what the
// policies pay stays short. Similar terms are merged by Ward's (1963) rule, on a logarithmic scale.
import { layer } from "../../contracts/contracts";
import { ceded, mixture } from "../../losses/built";
import type { Loss } from "../../losses/loss";
import { sum } from "../../numerics/elementary";
import type { Claim } from "./experience";

/** Policy terms, measured from the ground up, and the share of the claims that fall under them. */
export interface Terms {
  /** The amount above which the policy pays. */
  readonly deductible: number;
  /** The amount at which it stops paying, or Infinity. */
  readonly limit: number;
  /** The share of the claims under these terms. */
  readonly share: number;
}

/** Each group adds a copy of the severity to the model, and the solvers' time grows with it. */
const MOST_GROUPS = 8;

/** Terms are first gathered on a grid, which is made coarser until it has no more occupied cells than this. */
const MOST_CELLS = 100;
const FINEST_GRID = 0.02;

/** Where no limit lies on the logarithmic scale: so far away that it is never merged with a limit. */
const UNLIMITED = 1e6;

interface Group {
  readonly members: number[];
  readonly place: number[];
}

/**
 * Groups the claims by their terms. The function that it returns gives the mix when each claim stands for so many. The
 * mix is empty if no claim has a deductible or a limit.
 */
export function termsMixer(claims: readonly Claim[]): (represented: Float64Array) => Terms[] {
  if (claims.every(({ deductible, limit }) => deductible === 0 && limit === Infinity)) return () => [];
  // A deductible matters only beside the size of a typical claim.
  const typical = claims[claims.length >> 1].amount;
  const places = claims.map(({ deductible, limit }) => [
    Math.log1p(deductible / typical),
    limit < Infinity ? Math.log(limit / typical) : UNLIMITED,
  ]);
  let groups = gather(places, FINEST_GRID);
  for (let width = 2 * FINEST_GRID; groups.length > MOST_CELLS; width *= 1.5) groups = gather(places, width);
  while (groups.length > MOST_GROUPS) groups = mergeClosest(groups);

  const meanOf = (members: number[], key: "deductible" | "limit"): number =>
    Number((members.reduce((total, i) => total + claims[i][key], 0) / members.length).toPrecision(12));
  const terms = groups.map(({ members }) => ({
    deductible: meanOf(members, "deductible"),
    limit: meanOf(members, "limit"),
  }));
  return (represented) => {
    const total = sum(represented);
    return groups.map(({ members }, k) => ({
      ...terms[k],
      share: members.reduce((part, i) => part + represented[i], 0) / total,
    }));
  };
}

/** What the policies pay of a loss from the ground up, with a 0 for each claim below its deductible. */
export function insuredLoss(loss: Loss, mix: readonly Terms[]): Loss {
  if (mix.length === 0) return loss;
  return mixture(
    mix.map(({ share }) => share),
    mix.map(({ deductible, limit }) => ceded(loss, layer(deductible, limit - deductible))),
  );
}

function gather(places: readonly number[][], width: number): Group[] {
  const cells = new Map<string, Group>();
  places.forEach((place, i) => {
    const key = `${Math.round(place[0] / width)} ${Math.round(place[1] / width)}`;
    const cell = cells.get(key);
    if (cell) cell.members.push(i);
    else cells.set(key, { members: [i], place });
  });
  return [...cells.values()];
}

function mergeClosest(groups: readonly Group[]): Group[] {
  let best = { cost: Infinity, first: groups[0], second: groups[1] };
  groups.forEach((first, i) => {
    for (const second of groups.slice(0, i)) {
      const distance = (first.place[0] - second.place[0]) ** 2 + (first.place[1] - second.place[1]) ** 2;
      const cost = distance / (1 / first.members.length + 1 / second.members.length);
      if (cost < best.cost) best = { cost, first, second };
    }
  });
  const { first, second } = best;
  const members = first.members.concat(second.members);
  const share = second.members.length / members.length;
  const place = first.place.map((each, k) => each + share * (second.place[k] - each));
  return [...groups.filter((group) => group !== first && group !== second), { members, place }];
}
