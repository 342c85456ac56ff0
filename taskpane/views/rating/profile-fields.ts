import type { Entry, Field } from "../../form/fields";
import { numberField } from "../shared-fields";

/** The fields `lossRatio`, `curve` and `surplus`, which EXPOSURE_RATE takes beside a profile. */
export function profileFields(initial: { lossRatio: Entry; curve: string }): Field[] {
  return [
    numberField("lossRatio", "Loss ratio", "percent", initial.lossRatio, { optional: true }),
    {
      kind: "text",
      key: "curve",
      label: "Exposure curve",
      initial: initial.curve,
      optional: true,
      wide: false,
      suggestions: [1.5, 2, 3, 4, 5].map((c) => `swissre(${c})`),
      hint: "For rows with none.",
    },
    numberField("surplus", "Retention of an inuring surplus", "money", "", { optional: true, more: true }),
  ];
}
