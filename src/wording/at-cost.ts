/** The warning on covers that have no quote, and whose price leaves the reinsurer no margin. */
export function atCostWarning(names: readonly string[]): string {
  const state = names.length > 1 ? "have no quote and are" : "has no quote and is";
  return (
    `${names.join(" and ")} ${state} priced at cost, with no margin for the reinsurer. ` +
    "That flatters any cover: give a premium, or a price with a loading."
  );
}
