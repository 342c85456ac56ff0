import {
  aside,
  block,
  columns,
  down,
  FOUR_PLACES,
  headed,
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
import type { Sheet } from "../src/sheet/sheet";

const PROBLEM = { riskAversion: "B13", loading: "B14", rate: "B15", horizon: "B16" };

const value = (field: string, principle: string): string =>
  `=RE.XOL_VALUE(B10, B13, B14, B15, B16, B17, B18, "${field}", ${principle})`;
const byPrinciple = (label: string, field: string, format: string) => [
  label,
  live(value(field, "B20"), format),
  live(value(field, "C20"), format),
];

/** Today's retention under both principles, as one input runs down a column from `row`. */
function sweep(
  row: number,
  column: "A" | "E",
  name: string,
  varied: keyof typeof PROBLEM,
  values: number[],
  format: string,
): Sheet["cells"] {
  const [first, last] = column === "A" ? "BC" : "FG";
  const end = row + values.length;
  const terms = Object.values({ ...PROBLEM, [varied]: `${column}${row + 1}:${column}${end}` }).join(", ");
  return {
    ...block(`${column}${row}`, [columns(name, "Expected", "Variance")]),
    ...down(`${column}${row + 1}`, inputs(values, format)),
    [`${first}${row + 1}:${last}${end}`]: live(
      `=RE.XOL_VALUE(B10, ${terms}, B17, B18, "retention", ${first}${row}:${last}${row})`,
      FOUR_PLACES,
    ),
  };
}

/** The chart of a sweep whose six rows start at `row`, in these three columns. */
function sweepChart(over: string, name: string, axis: string, [x, expected, variance]: string, row: number) {
  const cells = (column: string): string => `${column}${row}:${column}${row + 5}`;
  return lineChart(over, [name, axis, "Retention"], cells(x), {
    "Expected value": cells(expected),
    Variance: cells(variance),
  });
}

const path = (principle: string): string => `=RE.XOL_PATH(B10, B13, B14, B15, B16, B17, B18, "${principle}", 20, B56)`;

export const FACTOR_MODEL: ExampleSheet = {
  name: "Factor model",
  columnWidths: [250, 105, 105, 105, 165, 105, 105, 105, 24],
  cells: {
    A1: title("The excess of loss when a random factor drives the claims"),
    A2: note(
      "M. Brachetta and C. Ceci (2019), section 6. The paper shows its results only as figures. Change a blue cell.",
    ),

    "A4:H4": heading("The factor y, and what depends on it: numbers, or expressions in t and y"),
    ...block("A5", [
      ["Drift", input(0.3, TWO_PLACES)],
      ["Volatility", input(0.3, TWO_PLACES)],
      ["Claims a year", input("0.1*exp(y/2)")],
      ["Severity", input("exponential(rate=exp(y)+1)")],
      ["Income a year (c)", input(1, TWO_PLACES)],
      ["Model", live("=RE.FACTOR(B5, B6, B7, B8, B9)")],
    ]),

    "A12:H12": heading("The insurer (Table 1)"),
    ...block("A13", [
      ["Risk aversion (η)", input(0.5, TWO_PLACES)],
      ["Loading (θ)", input(0.1, PERCENT)],
      ["Interest (r)", input(0.05, PERCENT), aside("Equation (5.4) misprints it as R.")],
      ["Horizon, years (T)", input(5, TWO_PLACES)],
      ["Wealth today (x)", input(2, TWO_PLACES), aside("Ours: the paper plots a range.")],
      ["Factor today (y)", input(1, TWO_PLACES)],
    ]),

    ...block("A20", [
      [heading("Today, by premium principle"), ...columns("Expected", "Variance")],
      byPrinciple("Best retention", "retention", "0.000000"),
      [
        "The paper's (4.7) and (4.11)",
        live("=EXP(-B15*B16)*LN(1+B14)/B13", "0.000000"),
        live("=EXP(-B15*B16)*LN(1+2*B14/(EXP(B18)+1))/B13", "0.000000"),
        aside("(4.11) holds only for the paper's severity."),
      ],
      byPrinciple("Reinsurance premium a year", "premium", "0.000000"),
      byPrinciple("Value (v); lower is better", "value", "0.000000"),
      byPrinciple("Equally good sure wealth at T", "certainty_equivalent", "0.000000"),
    ]),

    "A27:H27": heading("Figures 2 to 5: today's retention as one input changes"),
    ...sweep(28, "A", "Figure 2: risk aversion", "riskAversion", [0.1, 0.25, 0.5, 1, 2, 4], TWO_PLACES),
    ...sweep(28, "E", "Figure 3: loading", "loading", [0, 0.1, 0.2, 0.3, 0.4, 0.5], PERCENT),
    ...sweep(36, "A", "Figure 4: interest", "rate", [-0.1, -0.05, 0, 0.05, 0.1, 0.2], PERCENT),
    ...sweep(36, "E", "Figure 5: horizon", "horizon", [1, 2, 5, 10, 15, 20], TWO_PLACES),

    "A44:H44": heading("Figure 6: the value under the variance principle, by wealth (down) and factor (across)"),
    ...block("B45", [inputs([-2, -1, 0, 1, 2, 3, 4], TWO_PLACES)]),
    ...down("A46", inputs([0, 0.5, 1, 1.5, 2, 3, 4, 5], TWO_PLACES)),
    "B46:H53": live('=RE.XOL_VALUE(B10, B13, B14, B15, B16, A46:A53, B45:H45, "value", "variance")', "0.000000"),

    "A55:H55": heading("Figure 1: one simulated history"),
    ...block("A56", [["Seed", input(1, "0")]]),
    "A57:D57": heading("Expected-value principle"),
    "E57:H57": heading("Variance principle"),
    "A58:D58": right({ formula: headed(path("expected")), role: "header" }),
    "E58:H58": right({ formula: headed(path("variance")), role: "header" }),
    "A59:A79": { format: TWO_PLACES },
    "B59:D79": { format: FOUR_PLACES },
    "E59:E79": { format: TWO_PLACES },
    "F59:H79": { format: FOUR_PLACES },
  },
  charts: [
    lineChart("J4:P21", ["Figure 1: the retention through time", "Years", "Retention"], "A59:A79", {
      "Expected value": "C59:C79",
      Variance: "G59:G79",
    }),
    sweepChart("J23:P40", "Figure 2: the effect of risk aversion", "Risk aversion", "ABC", 29),
    sweepChart("R23:X40", "Figure 3: the effect of the loading", "Loading", "EFG", 29),
    sweepChart("J42:P59", "Figure 4: the effect of interest", "Interest", "ABC", 37),
    sweepChart("R42:X59", "Figure 5: the effect of the horizon", "Horizon, years", "EFG", 37),
    lineChart("J61:P78", ["Figure 6: the value, by wealth and factor", "Wealth", "Value (v)"], "A46:A53", {
      "Lowest factor": "B46:B53",
      "Middle factor": "E46:E53",
      "Highest factor": "H46:H53",
    }),
  ],
};
