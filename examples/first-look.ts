import {
  block,
  columns,
  down,
  FINE_PERCENT,
  heading,
  input,
  inputs,
  live,
  note,
  PERCENT,
  title,
  TWO_PLACES,
  WHOLE,
  type ExampleSheet,
} from "./layout";
import { AMOUNTS, DATES, POLICY_LIMIT } from "./simulated-listing";

/** The formulas read no empty rows, since some builds of Excel would send them as claims of 0. */
const LAST_ROW = DATES.length + 10;
const CLAIMS = `$G$11:$G$${LAST_ROW}`;

const fit = (field: string): string => `RE.FIT_LISTING($F$10:$G$${LAST_ROW}, "${field}", B11)`;
const advice = (field: string): string => `RE.ADVICE(B18, B19, B12, "${field}", , B14, B15, B13, B20, B21)`;

/**
 * What the browser workbook opens on. The pane opens beside it on the same claims and terms, so both give one answer.
 * The papers' three headline formulas and a grid follow further down.
 */
export const FIRST_LOOK: ExampleSheet = {
  name: "First look",
  columnWidths: [285, 105, 95, 95, 24, 100, 95, 90],
  cells: {
    ...block("F10", [
      columns("Date", "Claim, €"),
      ...DATES.map((date, i) => [input(date, "yyyy-mm-dd"), input(AMOUNTS[i], WHOLE)]),
    ]),

    A1: title("Which reinsurance to buy"),
    A2: note(
      "The claims are simulated, and the pane opens on the same. Change a blue cell, or pick your own listing in the pane.",
    ),
    A3: {
      formula: `=IF(COUNT(G${LAST_ROW + 1}:G${LAST_ROW + 100})>0, "The claims below row ${LAST_ROW} are left out until you extend the range in each formula.", "")`,
      role: "note",
    },

    "A4:H5": { formula: `=RE.HEADLINE(2, ${advice("sentence")})`, role: "heading" },
    A6: live(`=RE.LINES(3, ${advice("reason")}, ${advice("warning")}, ${fit("warning")})`),

    "A10:B10": heading("The terms"),
    ...block("A11", [
      ["Largest possible claim, €", input(POLICY_LIMIT, WHOLE)],
      ["Cost of capital, a year", input(0.1, PERCENT)],
      ["Level of the capital", input(0.995, FINE_PERCENT)],
      ["Loading, assumed", input(0.4, PERCENT)],
      ["Least rate on line, assumed", input(0.02, FINE_PERCENT)],
    ]),

    "A17:B17": heading("The model of next year's claims"),
    ...block("A18", [
      ["Arrivals", live(`=${fit("arrivals")}`)],
      ["Severity", live(`=${fit("insured_severity")}`)],
      ["All claims are listed from, €", live(`=${fit("complete_from")}`, WHOLE)],
      ["Largest listed claim, €", live(`=${fit("largest")}`, WHOLE)],
    ]),

    A24: title("Three formulas from the papers"),
    A25: note("Each asks another question of the same claims, on terms of its own."),

    "A27:B27": heading("Least variance for a budget"),
    ...block("A28", [
      ["Budget for each claim, €", input(100_000, WHOLE)],
      ["Loading on the sd", input(0.2, PERCENT)],
      ["Cover starts at (M), €", live(`=RE.CHANGELOSS_M(${CLAIMS}, B28, B29)`, WHOLE)],
      ["Share kept above it (r)", live(`=RE.CHANGELOSS_R(${CLAIMS}, B28, B29)`, FINE_PERCENT)],
    ]),

    "A33:B33": heading("Best excess of loss"),
    ...block("A34", [
      ["Risk aversion, per €m", input(0.2, TWO_PLACES)],
      ["Loading on the variance, per €m", input(0.1, TWO_PLACES)],
      ["Interest", input(0.03, PERCENT)],
      ["Years left", input(1)],
      ["Retention, €", live(`=RE.XOL_RETENTION(B34/1000000, B35/1000000, B36, B37, "variance", ${CLAIMS})`, WHOLE)],
    ]),

    "A40:B40": heading("Best contract if claims were to cluster"),
    ...block("A41", [
      ["Base rate, claims a year", input(10)],
      ["Decay, a year", input(30)],
      ["Lift per €m of claim", input(10)],
      ["Loading", input(0.4, PERCENT)],
      ["Risk aversion, per €m", input(0.2, TWO_PLACES)],
      [
        "Attachment, €",
        live(
          `=RE.HAWKES_CONTRACT(RE.HAWKES(B41, B42, B43/1000000), ${CLAIMS}, 1, B44, B45/1000000, "attachment")`,
          WHOLE,
        ),
      ],
    ]),

    "A48:D48": heading("A grid from one formula: M by budget and loading"),
    ...block("B49", [inputs([0.1, 0.2, 0.3], PERCENT)]),
    ...down("A50", inputs([50_000, 100_000, 150_000, 200_000, 250_000], WHOLE)),
    "B50:D54": live(`=RE.CHANGELOSS_M(${CLAIMS}, A50:A54, B49:D49)`, WHOLE),
  },
};
