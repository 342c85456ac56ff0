import {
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
  title,
  TWO_PLACES,
  type ExampleSheet,
} from "./layout";
import type { Sheet } from "../src/sheet/sheet";

const PAID = [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4];

/** The mean, variance and hedge at both times, against the claims paid, under a heading in `row`. */
function curves(row: number, reinsurer: boolean): Sheet["cells"] {
  const [first, last] = [row + 2, row + 1 + PAID.length];
  const at = (time: string, [mean, variance, hedge]: string): Sheet["cells"] => {
    const state = `B5, B6, B7-${time}, A${first}:A${last}, B8`;
    const fields = (to: string): string => `${mean}${row + 1}:${to}${row + 1}`;
    const figures = reinsurer
      ? {
          [`${mean}${first}:${hedge}${last}`]: live(
            `=RE.STOPLOSS_REINSURER(${state}, B10, B9, ${fields(hedge)})`,
            FOUR_PLACES,
          ),
        }
      : {
          [`${mean}${first}:${variance}${last}`]: live(
            `=RE.STOPLOSS_RISK(${state}, B9, ${fields(variance)})`,
            FOUR_PLACES,
          ),
          [`${hedge}${first}:${hedge}${last}`]: live(`=RE.STOPLOSS_HEDGE(${state})`, FOUR_PLACES),
        };
    return {
      ...block(`${mean}${row}`, [[live(`=${time}`, '"at time "0.00')], columns("Mean", "Variance", "Hedge")]),
      ...figures,
    };
  };
  return {
    ...down(`A${row + 1}`, [...columns("Claims paid so far (x)"), ...inputs(PAID, TWO_PLACES)]),
    ...at("B12", "BCD"),
    ...at("B13", "EFG"),
  };
}

const pair = (counts: string, field: string): string =>
  `=RE.STOPLOSS_HEDGE_PAIR(B5, B6, B7-B12, A53:A57, ${counts}, B8, B11, "${field}")`;

export const STOP_LOSS: ExampleSheet = {
  name: "Stop loss",
  columnWidths: [280, 100, 100, 100, 100, 100, 100, 24],
  cells: {
    A1: title("A stop loss, part-way through its term"),
    A2: note(
      "A. De Waegenaere and F. Delbaen (1992), sections 5, 7 and 9. The paper shows its results only as figures.",
    ),

    "A4:G4": heading("The claims and the contract"),
    ...block("A5", [
      ["Claims a year (λ)", input(1, TWO_PLACES)],
      ["Severity", input("exponential(mean=1)")],
      ["Term, years (T)", input(5, TWO_PLACES)],
      ["Priority (X)", input(2, TWO_PLACES)],
      ["Share (j)", input(0.5, PERCENT)],
      ["The reinsurer's upper bound (Y)", input(3, TWO_PLACES)],
      ["Priority on the number of claims (M)", input(2, "0")],
      ["First time of valuation", input(2.5, TWO_PLACES)],
      ["Second time of valuation", input(4.5, TWO_PLACES)],
    ]),

    "A15:G15": heading("Figures 1 to 4: the insurer's final loss, and the hedge of least variance"),
    ...curves(16, false),
    A30: note(
      "The hedge is 1 or more, as the cover's value moves by less than each claim. It is a ratio, not a share that can be bought.",
    ),
    A31: note(
      "Below the priority it differs from the paper's formula, whose I₅ is misprinted: it integrates y², not the squared change in the cover.",
    ),

    "A33:G33": heading("Figures 5 to 8: the reinsurer's final loss, and its hedge above the upper bound"),
    ...curves(34, true),

    "A49:G49": heading("Figure 9: stop losses on the total and on the number together, at the first time"),
    "B50:D50": heading("Hedge on the total (j¹)"),
    "E50:G50": heading("Hedge on the number (j²)"),
    ...block("A51", [
      ["Number of claims so far", ...inputs([0, 1, 2, 0, 1, 2], "0")],
      columns("Claims paid so far (x)"),
    ]),
    ...down("A53", inputs([0, 0.5, 1, 1.5, 2], TWO_PLACES)),
    "B53:D57": live(pair("B51:D51", "amount_share"), FOUR_PLACES),
    "E53:G57": live(pair("E51:G51", "count_share"), FOUR_PLACES),
  },
  charts: [
    lineChart("I4:O21", ["Figures 1 and 3: the insurer's final loss", "Claims paid", "Mean or variance"], "A18:A29", {
      "Mean, first time": "B18:B29",
      "Variance, first time": "C18:C29",
      "Mean, second time": "E18:E29",
      "Variance, second time": "F18:F29",
    }),
    lineChart("I23:O40", ["Figures 2 and 4: the insurer's hedge", "Claims paid", "Hedge"], "A18:A29", {
      "First time": "D18:D29",
      "Second time": "G18:G29",
    }),
    lineChart("I42:O59", ["Figure 9: the hedge on the total", "Claims paid", "Hedge (j¹)"], "A53:A57", {
      "Fewest claims so far": "B53:B57",
      "More claims": "C53:C57",
      "Most claims": "D53:D57",
    }),
    lineChart("Q42:W59", ["Figure 9: the hedge on the number", "Claims paid", "Hedge (j²)"], "A53:A57", {
      "Fewest claims so far": "E53:E57",
      "More claims": "F53:F57",
      "Most claims": "G53:G57",
    }),
  ],
};
