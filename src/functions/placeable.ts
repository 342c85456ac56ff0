// The fields with which each paper's report gives the nearest contract that can be placed. A whole report leaves them out.
import { bound, type Field } from "../cells/declaration";
import type { Placeable, PlacedLayer } from "../core/buying/placeable";
import { LAYER, QUOTA, solvedContract } from "../notation/models/contracts";

export function layerText({ attachment, limit, share }: PlacedLayer): string {
  return (share > 0 ? solvedContract(LAYER, [attachment, limit, share]) : solvedContract(QUOTA, [0])).text();
}

export function placeableFields(
  premiumHelp: string,
  costHelp: string,
): Record<"placeable" | "placeable_premium" | "placeable_cost", Field<{ placeable(): Placeable }>> {
  return {
    placeable: [
      "The nearest layer that a market would write, as text.",
      ({ placeable }) => layerText(placeable()),
      "table",
    ],
    placeable_premium: [premiumHelp, ({ placeable }) => placeable().premium, "table"],
    placeable_cost: [costHelp, ({ placeable }) => bound(placeable().cost), "table"],
  };
}
