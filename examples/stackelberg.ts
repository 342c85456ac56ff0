import {
  aside,
  block,
  columns,
  down,
  FINE_PERCENT,
  FOUR_PLACES,
  header,
  heading,
  input,
  inputs,
  lineChart,
  live,
  note,
  PERCENT,
  printed,
  right,
  title,
  TWO_PLACES,
  type Entry,
  type ExampleSheet,
} from "./layout";
import type { Sheet } from "../src/sheet/sheet";

const HEADER = [header("Name"), ...columns("Risk aversion", "Weight", "Systemic rate", "Systemic severity")];
const WITH_OWN_LOSSES = [...HEADER, ...columns("Own rate", "Own severity")];
const AMBIGUITY = "0.000";

const term = (value: number | string): Entry =>
  typeof value === "string" ? right(input(value)) : input(value, TWO_PLACES);

/** A row of the table of insurers. Every example has the same risk aversion and weight. */
const insurer = (number: number, ...view: (number | string)[]): Entry[] => [
  input(`Insurer ${number}`),
  ...[0.5, 0.5, ...view].map(term),
];

/** Example 5.3's table again, with other weights. */
const reweighted = (...weights: number[]): Entry[][] => [
  WITH_OWN_LOSSES,
  ...weights.map((weight, i) =>
    [..."ABCDEFG"].map((column) => {
      if (column === "C") return term(weight);
      return column === "A" ? live(`=A${17 + i}`) : right(live(`=${column}${17 + i}`, TWO_PLACES));
    }),
  ),
];

interface Game {
  readonly insurers: string;
  readonly contract: "quota" | "xol";
  readonly dependence?: string;
}

/** Both insurers' retentions and loadings and the reinsurer's rate of events, by ambiguity, under headings in `row`. */
function equilibria(row: number, { insurers, contract, dependence }: Game, ambiguities: number[]): Sheet["cells"] {
  const [first, last] = [row + 1, row + ambiguities.length];
  const field = (name: string, number?: number): string => {
    const options = dependence ? `, ${number ?? 1}, ${dependence}` : number ? `, ${number}` : "";
    return `=RE.STACKELBERG(${insurers}, "${contract}", A${first}:A${last}, "${name}"${options})`;
  };
  const [kept, format] = contract === "quota" ? ["Share kept", FINE_PERCENT] : ["Retention", FOUR_PLACES];
  return {
    ...block(`A${row}`, [
      columns("Ambiguity (ε)", `${kept}, 1`, `${kept}, 2`, "Loading, 1", "Loading, 2", "Events a year (Λ)"),
    ]),
    ...down(`A${first}`, inputs(ambiguities, AMBIGUITY)),
    [`B${first}:B${last}`]: live(field("retention", 1), format),
    [`C${first}:C${last}`]: live(field("retention", 2), format),
    [`D${first}:D${last}`]: live(field("loading", 1), PERCENT),
    [`E${first}:E${last}`]: live(field("loading", 2), PERCENT),
    [`F${first}:F${last}`]: live(field("systemic_rate"), FOUR_PLACES),
  };
}

const bought = (insurers: string, number: number): Entry =>
  live(`=1-RE.STACKELBERG(${insurers}, "quota", 0, "retention", ${number}, B19)`, FINE_PERCENT);

export const STACKELBERG: ExampleSheet = {
  name: "Stackelberg",
  columnWidths: [290, 125, 125, 175, 235, 160, 235, 24],
  cells: {
    A1: title("What a reinsurer should charge when it doubts its insurers' models"),
    A2: note(
      "E. Kroell, S. Jaimungal and S. Pesenti (2024), section 5. A row of a table is one insurer's view of the market. Change a blue cell.",
    ),

    "A4:G4": heading("Example 5.2: quota shares, with comonotonic losses"),
    ...block("A5", [HEADER, insurer(1, 2, "gamma(shape=1.5, scale=1)"), insurer(2, 2.5, "gamma(shape=2, scale=1.25)")]),
    ...equilibria(9, { insurers: "A5:E7", contract: "quota" }, [0, 0.075, 0.15]),
    A13: note("A misprint in the paper has the insurers reinsure these shares (α). They keep them."),

    "A15:G15": heading("Example 5.3: quota shares, with a Gumbel copula and each insurer's own losses (Table 1)"),
    ...block("A16", [
      WITH_OWN_LOSSES,
      insurer(1, 2, "gamma(shape=1.5, scale=1)", 1.67, "gamma(shape=1.25, scale=1)"),
      insurer(2, 2.5, "gamma(shape=2, scale=1.25)", 2, "gamma(shape=1.5, scale=1)"),
      ["Dependence", input("gumbel(10/6)")],
    ]),
    ...equilibria(21, { insurers: "A16:G18", contract: "quota", dependence: "B19" }, [0, 0.05, 0.1]),
    A26: note("The ends of Figure 3: the same market with no ambiguity, and all the weight on one insurer's model."),
    ...block("A27", [...reweighted(1, 0), ...reweighted(0, 1)]),
    ...block("A34", [
      [heading("Share reinsured"), ...columns("Cedant", "Printed")],
      ["Insurer 1, priced on model 1", bought("A27:G29", 1), printed(0.34, PERCENT)],
      ["Insurer 1, priced on model 2", bought("A30:G32", 1), printed(0.22, PERCENT)],
      ["Insurer 2, priced on model 1", bought("A27:G29", 2), printed(0.29, PERCENT)],
      ["Insurer 2, priced on model 2", bought("A30:G32", 2), printed(0.25, PERCENT)],
    ]),

    "A40:G40": heading("Example 5.5: excess of loss, with a Gumbel copula and each insurer's own losses (Table 2)"),
    ...block("A41", [
      WITH_OWN_LOSSES,
      insurer(1, 2, "exponential(mean=1)", 1.5, "exponential(mean=1.25)"),
      insurer(2, 2.5, "exponential(mean=1.5)", 2, "exponential(mean=1.5)"),
      ["Dependence", input("gumbel(10/6)")],
    ]),
    ...equilibria(46, { insurers: "A41:G43", contract: "xol", dependence: "B44" }, [0, 0.05, 0.1]),
    A50: note(
      "A tail heavier than exp(−risk aversion × loss) has no such equilibrium. Truncate the severity, or give the table a column max_loading.",
    ),

    "A52:G52": heading("Example 5.7: excess of loss with a limit, with comonotonic losses"),
    ...block("A53", [
      [...HEADER, ...columns("Limit")],
      insurer(1, 2, "exponential(mean=1)", 1),
      insurer(2, 2.5, "exponential(mean=1.25)", 1),
    ]),
    ...equilibria(57, { insurers: "A53:F55", contract: "xol" }, [0, 0.075, 0.15]),
    A62: note("The same market without the limit."),
    ...equilibria(63, { insurers: "A53:E55", contract: "xol" }, [0, 0.075, 0.15]),
    ...block("A68", [
      [heading("The limit as a percentile of a loss"), ...columns("Cedant", "Printed")],
      ["Insurer 1", live("=RE.CDF(E54, F54)", FINE_PERCENT), printed(0.63, PERCENT)],
      ["Insurer 2", live("=RE.CDF(E55, F55)", FINE_PERCENT), printed(0.55, PERCENT)],
    ]),

    "A72:G72": heading("Figure 1a: the density of a systemic loss in Example 5.2"),
    ...block("A73", [
      [
        ...columns("Loss", "Insurer 1", "Insurer 2"),
        ...[10, 12].map((row) => ({ ...live(`=A${row}`, '"Reinsurer, ε = "0.00'), role: "heading" as const })),
      ],
    ]),
    ...down("A74", inputs([0.05, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8], TWO_PLACES)),
    "B74:B86": live("=RE.DENSITY(E6, A74:A86)", FOUR_PLACES),
    "C74:C86": live("=RE.DENSITY(E7, A74:A86)", FOUR_PLACES),
    "D74:E86": live('=RE.STACKELBERG_DENSITY(A5:E7, "quota", D73:E73, A74:A86)', FOUR_PLACES),
    F74: aside("Ambiguity moves weight to larger losses."),
  },
  charts: [
    lineChart("I4:O21", ["Figure 1a: the systemic loss", "Loss", "Density"], "A74:A86", {
      "Insurer 1": "B74:B86",
      "Insurer 2": "C74:C86",
      "Reinsurer, least ambiguity": "D74:D86",
      "Reinsurer, most ambiguity": "E74:E86",
    }),
  ],
};
