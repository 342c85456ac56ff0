import { priceCurve } from "../../core/contracts/price-curve";
import { defineModel, numberSlot, slot } from "../model";

export const PRICECURVE = defineModel(
  {
    name: "pricecurve",
    kind: "prices",
    summary:
      "A market's price of cover: a thin slice that ℓ claims a year pass through has the rate on line (1 + loading) ℓ + margin × ℓ^power.",
    slots: {
      loading: numberSlot("The margin in proportion to the expected loss, such as 10% for brokerage and expenses."),
      margin: numberSlot("The rest of the rate on line, for a slice that one claim a year passes through."),
      power: numberSlot("From 0 to 1. The lower it is, the dearer remote cover is against its expected loss."),
      lowest: {
        ...numberSlot("The lowest loss on line of any slice of the quotes behind it. It changes no price.", 0),
        isQuiet: true,
      },
      highest: {
        ...slot("limit", "The highest. ADVICE and DESIGN warn of layers that reach outside these two.", Infinity),
        isQuiet: true,
      },
    },
    example: [0.1, 0.12, 0.35],
  },
  ({ loading, margin, power, lowest, highest }) => priceCurve(loading, margin, power, lowest, highest),
);
