import {
  aside,
  block,
  columns,
  FINE_PERCENT,
  headed,
  heading,
  input,
  live,
  note,
  ONE_PLACE,
  PERCENT,
  right,
  title,
  WHOLE,
  type ExampleSheet,
} from "./layout";
import { AMOUNTS, DATES, POLICY_LIMIT } from "./simulated-listing";

const DATE = "yyyy-mm-dd";
/** The formulas read this far, so that a longer listing can be pasted in. */
const LAST_ROW = 5000;

const fit = (field: string): string => `RE.FIT_LISTING($A$1:$B$${LAST_ROW}, "${field}", E17, , , , , , , E18)`;
const advice = (field: string, quotes = "D25:E30"): string =>
  `RE.ADVICE(E33, E34, E19, "${field}", ${quotes}, E21, E22, E20, E37, E38)`;
const check = (field: string): string => `RE.COVER_CHECK(E33, E34, E39, ${fit("claims")}, E36, "${field}")`;
const quote = (cover: string, premium: number) => [input(cover), input(premium, WHOLE)];

const OPTIONS = { cost: "With capital", extra_cost: "Dearer by", break_even: "Worth up to", contract: "As model text" };

export const LISTING_TO_PROGRAMME: ExampleSheet = {
  name: "Listing to programme",
  columnWidths: [95, 90, 24, 330, 110, 110, 105, 105, 105, 105, 110, 105, 110, 330],
  cells: {
    ...block("A1", [
      columns("Date", "Claim, €"),
      ...DATES.map((date, i) => [input(date, DATE), input(AMOUNTS[i], WHOLE)]),
    ]),
    [`A${DATES.length + 2}:A${LAST_ROW}`]: { role: "input", format: DATE },
    [`B${DATES.length + 2}:B${LAST_ROW}`]: { role: "input", format: WHOLE },

    D1: title("From a claims listing to advice"),
    D2: note(
      `The listing and the quotes are invented. Clear them and paste your own, down to row ${LAST_ROW}. Then set the blue cells.`,
    ),

    "D4:M4": { formula: `=${advice("sentence")}`, role: "heading" },
    D5: live(`=RE.LINES(3, ${advice("reason")}, ${check("sentence")})`),
    D8: heading("Warnings"),
    D9: live(`=RE.LINES(6, ${advice("warning")}, ${check("warning")}, ${fit("warning")})`),

    "D16:M16": heading("1. Your terms"),
    ...block("D17", [
      ["Largest possible claim, €", input(POLICY_LIMIT, WHOLE), aside("The policy limit or maximum loss.")],
      ["Claims inflation a year", input(0, PERCENT)],
      ["Cost of capital, a year", input(0.1, PERCENT)],
      ["Level of the capital", input(0.995, FINE_PERCENT), aside("Capital is the TVaR less the mean.")],
      ["Loading on expected recoveries", input(0.4, PERCENT), aside("This and the next price a cover with no quote.")],
      ["Least rate on line", input(0.02, FINE_PERCENT)],
    ]),

    ...block("D24", [
      [heading("2. The quotes"), ...columns("Premium, €"), aside("Each has unlimited free reinstatements.")],
      quote("1m xs 1m", 1_400_000),
      quote("3m xs 2m", 1_150_000),
      quote("5m xs 5m", 600_000),
      quote("15m xs 10m", 650_000),
    ]),
    "D29:D30": { role: "input" },
    "E29:E30": { role: "input", format: WHOLE },

    "D32:M32": heading("3. The model of next year's claims, and the cover that it leads to"),
    ...block("D33", [
      ["Arrivals", live(`=${fit("arrivals")}`)],
      ["Severity", live(`=${fit("insured_severity")}`)],
      ["Claims a year", live(`=${fit("claims_a_year")}`, ONE_PLACE)],
      ["Years observed", live(`=${fit("years")}`, ONE_PLACE)],
      ["All claims are listed from, €", live(`=${fit("complete_from")}`, WHOLE)],
      ["Largest listed claim, €", live(`=${fit("largest")}`, WHOLE)],
      ["Advised cover", live(`=${advice("contract")}`)],
    ]),
    D40: live(`=RE.LINES(4, ${fit("description")}, ${fit("notes")})`),

    "D45:M45": heading("4. Next year's net cost, €: the claims retained plus the premium"),
    D46: { formula: headed(advice("options"), OPTIONS), role: "header" },
    "E46:M46": right({ role: "header" }),
    N46: { role: "header" },
    "E47:E55": { format: WHOLE },
    "F47:F55": { format: FINE_PERCENT },
    "G47:M55": { format: WHOLE },

    "D57:M57": heading("5. With no quotes: the best layer in round amounts, at your loading and least rate on line"),
    D58: live(`=${advice("sentence", "")}`),
    D59: note("The pane's view “From listing to advice” adds a 90% range, the evidence for the model, and a report."),
  },
};
