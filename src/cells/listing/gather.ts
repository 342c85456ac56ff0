// Gathers a listing's rows into claims, and values each.
import { badInput, badInputAt } from "../../core/refusal";
import { isNone, type Basis } from "./basis";
import type { Entries } from "./entries";
import { groupRows } from "./groups";
import { layoutOf, type Layout } from "./layout";
import { sentences } from "./names";
import { latestSnapshot, type Snapshot } from "./snapshots";
import type { Structure } from "./structure";
import { withoutPartsOfTotals } from "./total-rows";
import { SAME_TIME, valuerOf, type Value, type Valuer } from "./value";
import type { Wanted } from "./wanted";

/** What was found on the way, and how many claims of each kind were set aside. */
export interface Gathering {
  readonly layout: Layout;
  /** The time of the listing's latest valuation that is not after `as_at`. */
  readonly latest?: number;
  /** Whether nil amounts at the end of a claim's ages were taken for the future. */
  readonly zerosAreFuture: boolean;
  readonly nil: number;
  /** Those of the nil claims that were above 0 at an earlier valuation. */
  readonly fellToNil: number;
  readonly negative: number;
  /** Claims with no valuation by `as_at`. */
  readonly unvalued: number;
  /** Claims that are kept, but were last valued before the listing's latest valuation. */
  readonly stale: number;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/**
 * @param keepsNil Whether a nil claim, by the rows of its latest amounts, is kept all the same.
 * @returns The claims above 0, and apart from them those that were above 0 only at an earlier valuation.
 */
export function gatherClaims(
  structure: Structure,
  rows: number[],
  entries: Entries,
  { keeps }: Wanted,
  basis: Basis,
  keepsNil?: (counted: readonly number[]) => boolean,
  wantsHistory = false,
): { values: Value[]; lapsed: Value[]; gathering: Gathering } & Pick<Valuer, "valuationsOf"> {
  const { roles, heads } = structure;
  if (basis.as_at && entries.areAges && !(roles.date ?? roles.year))
    throw badInputAt(
      basis.as_at.place,
      "cannot be used, since the valuations are ages and the claims have no dates. Leave it out.",
    );
  const hasKeys = roles.claim !== undefined || heads.size > 0 || isNone(basis.claim);
  const snapshot: Snapshot = hasKeys
    ? { rows }
    : latestSnapshot(structure, rows, entries, basis.as_at?.value.time, wantsHistory);
  const numbered = groupRows(structure, snapshot.rows, basis);
  const { groups, note } = withoutPartsOfTotals(structure, numbered.groups, entries);
  const layout = layoutOf(structure, groups, entries, basis);
  const { valueOf, valuationsOf, latest, zerosAreFuture } = valuerOf(
    { structure, entries, layout, basis, keeps },
    groups,
  );

  const values: Value[] = [];
  const lapsed: Value[] = [];
  const counts = { nil: 0, fellToNil: 0, negative: 0, unvalued: 0, stale: 0 };
  for (const group of groups) {
    const value = valueOf(group);
    if (!value) counts.unvalued += Number(group.some(keeps));
    else if (value.amount < 0) counts.negative++;
    else if (value.amount === 0 && !keepsNil?.(value.counted)) {
      counts.nil++;
      counts.fellToNil += Number(value.wasPositive);
    } else {
      values.push(value);
      counts.stale += Number((value.at ?? Infinity) < (latest ?? 0) - SAME_TIME);
    }
    if (value?.wasPositive && values.at(-1) !== value) lapsed.push(value);
  }
  if (counts.negative > values.length)
    throw badInput(
      "Most of its amounts are negative. If claims are booked as negative amounts, change their sign.",
      "listing",
    );
  const warnings = sentences(snapshot.warning, numbered.warning, layout.warning);
  const notes = sentences(numbered.note, note);
  const { rowsLike } = snapshot;
  return {
    values,
    lapsed,
    valuationsOf: (group) => valuationsOf(rowsLike ? group.flatMap(rowsLike) : group),
    gathering: { ...counts, layout, latest, zerosAreFuture, notes, warnings },
  };
}
