import { paperFields } from "../papers/fields";
import { lossField, numberField } from "../shared-fields";
import type { View } from "../view";
import { LINE_FIELDS, stopLossOnLine } from "./on-line";
import { typedStopLoss } from "./typed";

export const STOP_LOSS: View = {
  id: "stop-loss",
  title: "Stop loss in mid-term",
  sheetName: "Stop loss",
  summary: "Where the term’s net loss is heading under a stop loss, given the claims paid so far.",
  fields: paperFields(LINE_FIELDS, [
    lossField("severity", "Size of a claim", "gamma(mean=100000, cv=1)"),
    numberField("rate", "Claims a year", "number", 20),
    numberField("timeLeft", "Years left", "number", 0.5),
    numberField("paid", "Claims paid so far", "money", 1_200_000),
    numberField("priority", "Priority", "money", 2_500_000),
    numberField("share", "Share ceded above it", "percent", 0.8),
    numberField("upper", "Reinsurer’s own priority", "money", "", {
      optional: true,
      more: true,
      wide: true,
      hint: "Shows the reinsurer, who passes on the same share above this total.",
    }),
  ]),

  calculate: (body, inputs) => (inputs.cells.line ? stopLossOnLine : typedStopLoss)(body, inputs),
};
