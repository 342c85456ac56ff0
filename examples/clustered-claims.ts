import {
  aside,
  block,
  columns,
  down,
  FOUR_PLACES,
  heading,
  input,
  inputs,
  lineChart,
  live,
  note,
  PERCENT,
  right,
  title,
  TWO_PLACES,
  type ExampleSheet,
} from "./layout";

const best = (field: string): string => `=RE.HAWKES_CONTRACT(B12, B8, B9, B10, B11, "${field}")`;
const moment = (field: string): string => `=RE.HAWKES_MOMENTS(B12, B8, B9, "${field}")`;

export const CLUSTERED_CLAIMS: ExampleSheet = {
  name: "Clustered claims",
  columnWidths: [275, 120, 140, 115, 115, 115, 24],
  cells: {
    A1: title("The best contract when claims cluster"),
    A2: note(
      "G. Bernis, C. Di Girolami and S. Scotti (2025). The paper has no numerical section, so the blue inputs are ours.",
    ),

    "A4:F4": heading("The market"),
    ...block("A5", [
      ["Base rate, claims a year", input(2, TWO_PLACES)],
      ["Decay of a lift, a year (β)", input(3, TWO_PLACES)],
      ["Lift for each unit of a claim (Λ)", input(1.5, TWO_PLACES)],
      ["Severity", input("gamma(shape=2, scale=0.5)")],
      ["Horizon, years (T)", input(2, TWO_PLACES)],
      ["Loading", input(0.6, PERCENT)],
      ["Risk aversion (γ)", input(0.1, TWO_PLACES)],
      ["Arrivals", live("=RE.HAWKES(B5, B6, B7)")],
    ]),

    "A14:F14": heading("Theorem 2: three pieces, not a deductible"),
    ...block("A15", [
      ["Cover starts at (a)", live(best("attachment"), FOUR_PLACES)],
      ["Cover is full from (b)", right(live(best("full_cover"), FOUR_PLACES))],
      [
        "Slope in between",
        live(best("slope"), FOUR_PLACES),
        aside("Above 1, so the insurer keeps less of a larger claim. A reinsurer may not write that."),
      ],
      ["Premium", live(best("premium"), FOUR_PLACES)],
      ["Retention of the best excess of loss", live(best("xol_retention"), FOUR_PLACES)],
      ["Gain over that excess of loss", live(best("gain_over_xol"), FOUR_PLACES)],
      ["Contract", live(best("contract"))],
    ]),

    ...block("A23", [
      [heading("The paper's formulas"), ...columns("Cedant", "Printed formula")],
      [
        "Expected claims, M(T)",
        live(moment("expected_count"), FOUR_PLACES),
        live("=B6*B5/B27*B9", FOUR_PLACES),
        aside("Section 3.3 misprints M and B."),
      ],
      [
        "B(T)",
        live(moment("b"), FOUR_PLACES),
        live("=(1-EXP(-B27*B9))/(B27*B27)*C24/B9", FOUR_PLACES),
        aside("Ours follow from the paper's equation (1)."),
      ],
      [
        "Slope, by Corollary 3",
        live("=B17", FOUR_PLACES),
        live('=1+B7*B25/(2*B24)*RE.DESCRIBE(RE.RETAINED(B8, B21), "mean")', FOUR_PLACES),
        aside("They agree, given the corrected M and B."),
      ],
      ["β − Λ × mean claim", live('=B6-B7*RE.DESCRIBE(B8, "mean")', FOUR_PLACES)],
    ]),

    "A29:F29": heading(
      "Corollary 4: less clustering, at the same expected claims and premium, leads to the excess of loss",
    ),
    ...block("A30", [
      columns("Lift (Λ)", "Base rate", "Attachment", "Full cover", "Slope"),
      ...[1.5, 1, 0.5, 0.1, 0.01, 0].map((lift, i) => [
        input(lift, TWO_PLACES),
        live(`=$B$24/RE.HAWKES_MOMENTS(RE.HAWKES(1, $B$6, A${31 + i}), $B$8, $B$9, "expected_count")`, FOUR_PLACES),
      ]),
    ]),
    "C31:E36": right(
      live("=RE.HAWKES_FOR_BUDGET(RE.HAWKES(B31:B36, B6, A31:A36), B8, B9, B10, B18, C30:E30)", FOUR_PLACES),
    ),

    "A38:F38": heading("Figure 1: what the reinsurer pays of a claim"),
    ...block("A39", [columns("Claim", "Three pieces", "Excess of loss")]),
    ...down("A40", inputs([0, 0.5, 1, 1.25, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6], TWO_PLACES)),
    "B40:B52": live("=RE.APPLY(B21, A40:A52)", FOUR_PLACES),
    "C40:C52": live("=RE.APPLY(RE.LAYER(B19), A40:A52)", FOUR_PLACES),
  },
  charts: [
    lineChart("H4:N21", ["Figure 1: the best contract", "Claim", "Ceded"], "A40:A52", {
      "The whole claim": "A40:A52",
      "Three pieces": "B40:B52",
      "Excess of loss": "C40:C52",
    }),
  ],
};
