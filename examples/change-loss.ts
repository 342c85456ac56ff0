import {
  aside,
  block,
  columns,
  FINE_PERCENT,
  FOUR_PLACES,
  heading,
  input,
  inputs,
  live,
  note,
  PERCENT,
  printed,
  right,
  title,
  TWO_PLACES,
  WHOLE,
  type ExampleSheet,
} from "./layout";

const TEN_PLACES = "0.0000000000";

const normal = (field: string): string => `RE.CHANGELOSS_CONTRACT(B9, B7, B8, "${field}")`;
const policies = (field: string): string => `RE.CHANGELOSS_CONTRACT(B34, B32, B33, "${field}")`;

export const CHANGE_LOSS: ExampleSheet = {
  name: "Change loss",
  columnWidths: [305, 125, 125, 160, 150, 260],
  cells: {
    A1: title("The least variance for a budget"),
    A2: note("M. Schicht (2003), sections 3.4 to 4.5. Change a blue cell; the printed figures stay as they are."),

    "A4:F4": heading("Example 6: a normal total loss"),
    ...block("A5", [
      ["Mean", input(1e9, WHOLE)],
      ["Standard deviation", input(1e8, WHOLE)],
      ["Budget", input(2.91e8, WHOLE), aside("Misprinted once as 2.91·10⁹.")],
      ["Loading on the sd (β)", input(1.645, "0.000")],
      ["Loss", live("=RE.NORMAL(B5, B6)")],
    ]),
    ...block("A11", [
      [heading("The best change loss"), ...columns("Cedant", "Printed", "From printed M, r")],
      [
        "Cover starts at (M)",
        live(`=${normal("point")}`, WHOLE),
        printed(8.506e8, WHOLE),
        live("=C12", WHOLE),
        aside("The printed M comes from rounded inputs."),
      ],
      [
        "Share kept above it (r)",
        live(`=${normal("retained_share")}`, FOUR_PLACES),
        printed(0.052, "0.000"),
        live("=C13", "0.000"),
      ],
      [
        "Mean of the retained loss",
        live(`=${normal("retained_mean")}`, WHOLE),
        printed(855_552_294.3, WHOLE),
        live('=RE.DESCRIBE(RE.RETAINED(B9, RE.CHANGELOSS(D12, 1-D13)), "mean")', WHOLE),
        aside("The thesis works on from its rounded M and r, as column D does."),
      ],
      [
        "Its standard deviation",
        live(`=${normal("retained_sd")}`, WHOLE),
        printed(17_153_796.73, WHOLE),
        live('=RE.DESCRIBE(RE.RETAINED(B9, RE.CHANGELOSS(D12, 1-D13)), "sd")', WHOLE),
      ],
      [
        "Fall in the standard deviation (Φ)",
        live(`=${normal("risk_reduction")}`, WHOLE),
        printed(82_846_203.27, WHOLE),
        live("=B6-D15", WHOLE),
      ],
      [
        "Quota share ceded for the same budget",
        live(`=${normal("quota_share")}`, FINE_PERCENT),
        printed(0.25, PERCENT),
        live("=C17", PERCENT),
      ],
      [
        "Φ as a multiple of the quota share's",
        live(`=${normal("gain_over_quota")}`, FOUR_PLACES),
        printed(3.313848131, FOUR_PLACES),
        live("=D16/(D17*B6)", FOUR_PLACES),
      ],
    ]),
    ...block("A20", [
      [heading("Section 4.5: other measures"), ...columns("Attachment", "Limit", "Share", "Premium")],
      [input("variance")],
      [input("semivariance")],
      [input("absolute"), null, null, null, null, aside("Above M₂ it pays M₂ − M₁, misprinted M₁ − M₂.")],
      [input("upside")],
    ]),
    "B21:C24": right(live("=RE.MINRISK_CONTRACT(B9, B7, B8, A21:A24, B20:E20)", WHOLE)),
    "D21:D24": { format: FINE_PERCENT },
    "E21:E24": { format: WHOLE },

    "A26:F26": heading("Example 7: three fire policies"),
    ...block("A27", [
      ["Number of policies", input(3, WHOLE)],
      ["Loss on one policy", ...inputs([0, 500, 200_000], WHOLE)],
      ["Its probability", ...inputs([0.96, 0.03, 0.01], PERCENT)],
      [],
      ["Confidence", input(0.95, PERCENT)],
      ["Budget", input(15_000, WHOLE)],
      [
        "Loading on the sd (β)",
        live('=RE.QUANTILE("normal(0, 1)", B31)', "0.000000"),
        aside("Printed as 1.645, but the printed M and r come from this exact quantile."),
      ],
      ["Total loss", live("=RE.COMPOUND(RE.BINOMIAL(B27, 1), B28:D29)")],
    ]),
    ...block("A36", [
      [heading("The best change loss"), ...columns("Cedant", "Printed")],
      ["Mean total loss", live('=RE.DESCRIBE(B34, "mean")', TWO_PLACES), printed(6045, WHOLE)],
      ["Cover starts at (M)", live(`=${policies("point")}`, TWO_PLACES), printed(14_900.92, TWO_PLACES)],
      [
        "Share kept above it (r)",
        live(`=${policies("retained_share")}`, TEN_PLACES),
        printed(0.7419230843, TEN_PLACES),
      ],
      ["Mean loss ceded", live('=RE.PREMIUM(B34, "net", 0, B42)', TWO_PLACES), printed(1434.47, TWO_PLACES)],
      [
        "Premium",
        live('=RE.PREMIUM(B34, "sd", B33, B42)', TWO_PLACES),
        printed(1584.97, TWO_PLACES),
        aside("A misprint: the premium is the whole budget."),
      ],
      ["Contract", live(`=${policies("contract")}`)],
    ]),

    "A44:F44": heading("Example 5: one policy, three reinsurers"),
    ...block("A45", [
      [heading("Reinsurer"), ...columns("A", "B", "C")],
      ["Attachment", ...inputs([0, 500_000, 5_000_000], WHOLE)],
      ["Limit", ...inputs([500_000, 4_500_000, 15_000_000], WHOLE)],
      ["Share ceded", ...inputs([0.9, 1, 1], PERCENT)],
      [],
      columns("Loss", "A pays", "B pays", "C pays", "The insurer pays"),
      ...[150_000, 2_000_000, 20_000_000].map((loss, i) => [
        input(loss, WHOLE),
        ...[..."BCD"].map((x) => live(`=RE.APPLY(RE.LAYER(${x}$46, ${x}$47, ${x}$48), $A${51 + i})`, WHOLE)),
        live(`=A${51 + i}-SUM(B${51 + i}:D${51 + i})`, WHOLE),
      ]),
    ]),
    F52: aside("The thesis has C pay the 1,500,000. It is B's."),
  },
};
