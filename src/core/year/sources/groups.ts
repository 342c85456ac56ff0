// Tabled lines with the same number of years share them: year 17 is the same year on each. To the simulation and to the
// copula they are one group, and any other line is a group of its own.
import type { LossTable } from "../../treaties/loss-table";

/** The positions of each group's lines, in the order of their first. */
export function groupsOf(lines: readonly { readonly losses?: LossTable }[]): number[][] {
  const groups = new Map<number, number[]>();
  lines.forEach(({ losses }, line) => {
    const key = losses ? -losses.years : line;
    groups.set(key, [...(groups.get(key) ?? []), line]);
  });
  return [...groups.values()];
}
