import {
  aside,
  block,
  columns,
  down,
  FINE_PERCENT,
  FOUR_PLACES,
  heading,
  input,
  inputs,
  lineChart,
  live,
  note,
  ONE_PLACE,
  PERCENT,
  printed,
  title,
  TWO_PLACES,
  WHOLE,
  type Entry,
  type ExampleSheet,
} from "./layout";

/** What the reinsurer takes of a premium and a loss under a quota share. */
const proRata = (label: string, row: number, share: number): Entry[] => [
  label,
  input(share, PERCENT),
  live(`=RE.APPLY(RE.QUOTA(B${row}), B5)`, WHOLE),
  live(`=RE.APPLY(RE.QUOTA(B${row}), B6)`, WHOLE),
  live(`=1-D${row}/B6`, PERCENT),
];

const beside = (label: string, formula: string, figure: number): Entry[] => [
  label,
  live(formula, WHOLE),
  printed(figure, WHOLE),
];

/** The columns of Theorem 5's table, one for each premium principle. */
const PRINCIPLES = [..."BCDE"];
const optimum = (column: string, field: string): string =>
  `RE.UTILITY_CONTRACT($B$46, $B$49, $B$47, ${column}$51, ${column}$52, "${field}")`;

/** The government pays its share of the excess until its payments reach the cap, so the layer is cap / share wide. */
const backstop = (deductible: string): string => `=RE.APPLY(RE.LAYER(${deductible}, B76/B75, B75), A80:A89)`;

export const TREATY_FORMS: ExampleSheet = {
  name: "Treaty forms",
  columnWidths: [290, 170, 170, 170, 170, 170, 24],
  cells: {
    A1: title("The forms of treaty, and the one that a utility prefers"),
    A2: note("M. Schicht (2003), sections 3.4, 4.3 and 5.2. Change a blue cell; the printed figures stay as they are."),

    "A4:F4": heading("Examples 1 and 2: quota shares"),
    ...block("A5", [
      ["Premium", input(12_000, WHOLE), aside("These examples give only percentages. The amounts are Example 3's.")],
      ["Loss", input(500_000, WHOLE)],
      [heading("Treaty"), ...columns("Share ceded", "Premium ceded", "Loss ceded", "Share kept")],
      proRata("Example 1", 8, 0.25),
      [...proRata("Example 2", 9, 0.6), aside("Printed: 40% is kept.")],
    ]),

    "A11:F11": heading("Example 3: a surplus treaty, on the same premium and loss"),
    ...block("A12", [
      ["Policy limit", input(1_000_000, WHOLE)],
      ["Retention", input(250_000, WHOLE)],
      ["Share ceded", live("=RE.SURPLUS(B12, B13)", FINE_PERCENT)],
      [],
      [heading("The split"), ...columns("Cedant", "Printed")],
      beside("Liability ceded", "=RE.APPLY(RE.QUOTA(B14), B12)", 750_000),
      beside("Premium ceded", "=RE.APPLY(RE.QUOTA(B14), B5)", 9000),
      beside("Premium kept", "=B5-B18", 3000),
      beside("Loss paid by the reinsurer", "=RE.APPLY(RE.QUOTA(B14), B6)", 375_000),
      beside("Loss paid by the insurer", "=B6-B20", 125_000),
    ]),

    "A23:F23": heading("Example 4: a stop loss"),
    ...block("A24", [
      ["Net premium income", input(500_000, WHOLE)],
      ["Cover starts at the greater of", input(0.7, PERCENT), input(300_000, WHOLE)],
      ["and pays up to the lesser of", input(0.5, PERCENT), input(300_000, WHOLE)],
      [],
      [heading("The cover"), ...columns("Cedant", "Printed")],
      beside("It starts at", "=MAX(B25*B24, C25)", 350_000),
      beside("The most that it pays", "=MIN(B26*B24, C26)", 250_000),
      beside("It is used up at", "=B29+B30", 600_000),
      [],
      columns("The year's losses", "Reinsurer pays", "Insurer pays", "Net loss ratio"),
    ]),
    ...down("A34", inputs([0, 200_000, 350_000, 400_000, 500_000, 600_000, 700_000, 800_000], WHOLE)),
    "B34:B41": live("=RE.APPLY(RE.LAYER(B29, B30), A34:A41)", WHOLE),
    "C34:C41": live("=A34:A41-B34:B41", WHOLE),
    "D34:D41": live("=C34:C41/B24", PERCENT),
    A42: note("As the thesis says, the net loss ratio stays at 70% until the losses pass 600,000."),

    "A44:F44": heading("Theorem 5: the contract of greatest expected utility, under four premium principles"),
    A45: note("The thesis states the theorem without figures, so these inputs are ours."),
    ...block("A46", [
      ["Loss", input("gamma(shape=2, scale=10)")],
      ["Wealth", input(100, WHOLE)],
      ["Risk aversion (a)", input(0.03, "0.000")],
      ["Utility", live("=RE.CARA(B48)")],
      [],
      [heading("Premium principle"), ...columns("Expected", "Variance", "Sd", "Exponential")],
      ["Its loading", ...inputs([0.2, 0.01, 0.2, 0.01], "0.000")],
      ["Premium", ...PRINCIPLES.map((column) => live(`=${optimum(column, "premium")}`, TWO_PLACES))],
      [
        "Equally good sure wealth",
        ...PRINCIPLES.map((column) => live(`=${optimum(column, "certainty_equivalent")}`, TWO_PLACES)),
      ],
      ["The same with no cover", live("=B47-RE.MAX_PREMIUM(B46, B49, B47)", TWO_PLACES)],
      [],
      columns("The reinsurer pays, of a loss of", "Expected", "Variance", "Sd", "Exponential"),
    ]),
    ...down("A58", inputs([0, 5, 10, 15, 20, 30, 40, 60, 80], WHOLE)),
    ...Object.fromEntries(
      PRINCIPLES.map((column) => [
        `${column}58:${column}66`,
        live(`=RE.APPLY(${optimum(column, "contract")}, A58:A66)`, TWO_PLACES),
      ]),
    ),
    ...block("A68", [
      [heading("The exponential principle"), ...columns("Cedant", "a / (a + loading)")],
      ["Share of each loss ceded", live("=E66/A66", FOUR_PLACES), live("=B48/(B48+E52)", FOUR_PLACES)],
    ]),
    A70: note(
      "The expected-value principle gives Arrow's deductible, and the variance and sd principles give curves, shown here to about three digits.",
    ),

    "A72:F72": heading("Section 5.2: the United States' terrorism backstop of 2002, in billions of dollars"),
    ...block("A73", [
      ["The insurers' deductible in 2004", input(10, WHOLE)],
      ["The insurers' deductible in 2005", input(15, WHOLE)],
      ["The government's share above it", input(0.9, PERCENT)],
      ["The most that the government pays", input(100, WHOLE)],
      [
        "Share that the insurers keep (r)",
        live("=1-B75", TWO_PLACES),
        aside("Misprinted as r = 0.9. A change loss cedes 1 − r."),
      ],
      [],
      columns("Insured loss", "Government, 2004", "Insurers, 2004", "Government, 2005", "Insurers, 2005"),
    ]),
    ...down("A80", inputs([0, 10, 15, 40, 80, 120, 122, 127, 140, 160], WHOLE)),
    "B80:B89": live(backstop("B73"), ONE_PLACE),
    "C80:C89": live("=A80:A89-B80:B89", ONE_PLACE),
    "D80:D89": live(backstop("B74"), ONE_PLACE),
    "E80:E89": live("=A80:A89-D80:D89", ONE_PLACE),
  },
  charts: [
    lineChart("H23:N42", ["Example 4: the stop loss", "The year's losses", "Paid"], "A34:A41", {
      Reinsurer: "B34:B41",
      Insurer: "C34:C41",
    }),
    lineChart("H44:N66", ["Theorem 5: the best contract, by principle", "Loss", "Reinsurer pays"], "A58:A66", {
      "Expected value": "B58:B66",
      Variance: "C58:C66",
      "Standard deviation": "D58:D66",
      Exponential: "E58:E66",
    }),
    lineChart("H72:N89", ["The terrorism backstop", "Insured loss, billions", "Paid, billions"], "A80:A89", {
      "Government, 2004": "B80:B89",
      "Insurers, 2004": "C80:C89",
      "Government, 2005": "D80:D89",
      "Insurers, 2005": "E80:E89",
    }),
  ],
};
