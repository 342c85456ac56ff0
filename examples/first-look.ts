import {
  aside,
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
const LAST_ROW = DATES.length + 1;
const CLAIMS = `$B$2:$B$${LAST_ROW}`;

const fit = (field: string): string => `RE.FIT_LISTING($A$1:$B$${LAST_ROW}, "${field}", E11)`;
const advice = (field: string): string => `RE.ADVICE(E18, E19, E12, "${field}", , E14, E15, E13, E20, E21)`;

/**
 * What the browser workbook opens on. The pane opens beside it on the same claims and terms, so both give one answer.
 * The papers' three headline formulas and a grid follow further down.
 */
export const FIRST_LOOK: ExampleSheet = {
  name: "First look",
  columnWidths: [95, 90, 24, 250, 105, 24, 105, 105, 105, 105, 105],
  cells: {
    ...block("A1", [
      columns("Date", "Claim, €"),
      ...DATES.map((date, i) => [input(date, "yyyy-mm-dd"), input(AMOUNTS[i], WHOLE)]),
    ]),

    D1: title("Which reinsurance to buy"),
    D2: note(
      "The claims are simulated, and the pane opens on the same. Change a blue cell, or pick your own listing in the pane.",
    ),
    D3: {
      formula: `=IF(COUNT(B${LAST_ROW + 1}:B${LAST_ROW + 100})>0, "The claims below row ${LAST_ROW} are left out until you extend the range in each formula.", "")`,
      role: "note",
    },

    "D4:J5": { formula: `=RE.HEADLINE(2, ${advice("sentence")})`, role: "heading" },
    D6: live(`=RE.LINES(3, ${advice("reason")})`),

    "D10:E10": heading("The terms"),
    ...block("D11", [
      ["Largest possible claim, €", input(POLICY_LIMIT, WHOLE)],
      ["Cost of capital, a year", input(0.1, PERCENT)],
      ["Level of the capital", input(0.995, FINE_PERCENT)],
      [
        "Loading on expected recoveries",
        input(0.4, PERCENT),
        aside("This and the next are assumed, not a market's prices."),
      ],
      ["Least rate on line", input(0.02, FINE_PERCENT)],
    ]),

    "D17:E17": heading("The model of next year's claims"),
    ...block("D18", [
      ["Arrivals", live(`=${fit("arrivals")}`)],
      ["Severity", live(`=${fit("insured_severity")}`)],
      ["All claims are listed from, €", live(`=${fit("complete_from")}`, WHOLE)],
      ["Largest listed claim, €", live(`=${fit("largest")}`, WHOLE)],
    ]),
    D23: heading("Warnings"),
    D24: live(`=RE.LINES(5, ${advice("warning")}, ${fit("warning")})`),

    D31: title("Three formulas from the papers"),
    D32: note("Each asks another question of the same claims, on terms of its own."),

    "D34:E34": heading("Least variance for a budget"),
    ...block("D35", [
      ["Budget for each claim, €", input(100_000, WHOLE)],
      ["Loading on the sd", input(0.2, PERCENT)],
      ["Cover starts at (M), €", live(`=RE.CHANGELOSS_M(${CLAIMS}, E35, E36)`, WHOLE)],
      ["Share kept above it (r)", live(`=RE.CHANGELOSS_R(${CLAIMS}, E35, E36)`, FINE_PERCENT)],
    ]),

    "D40:E40": heading("Best excess of loss"),
    ...block("D41", [
      ["Risk aversion, per €m", input(0.2, TWO_PLACES)],
      ["Loading on the variance, per €m", input(0.1, TWO_PLACES)],
      ["Interest", input(0.03, PERCENT)],
      ["Years left", input(1)],
      ["Retention, €", live(`=RE.XOL_RETENTION(E41/1000000, E42/1000000, E43, E44, "variance", ${CLAIMS})`, WHOLE)],
    ]),

    "D47:E47": heading("Best contract if claims were to cluster"),
    ...block("D48", [
      ["Base rate, claims a year", input(10)],
      ["Decay, a year", input(30)],
      ["Lift per €m of claim", input(10)],
      ["Loading", input(0.4, PERCENT)],
      ["Risk aversion, per €m", input(0.2, TWO_PLACES)],
      [
        "Attachment, €",
        live(
          `=RE.HAWKES_CONTRACT(RE.HAWKES(E48, E49, E50/1000000), ${CLAIMS}, 1, E51, E52/1000000, "attachment")`,
          WHOLE,
        ),
      ],
    ]),

    "G34:K34": heading("A grid from one formula: M by budget (down) and loading (across)"),
    ...block("H35", [inputs([0.1, 0.2, 0.3, 0.4], PERCENT)]),
    ...down("G36", inputs([50_000, 100_000, 150_000, 200_000], WHOLE)),
    "H36:K39": live(`=RE.CHANGELOSS_M(${CLAIMS}, G36:G39, H35:K35)`, WHOLE),
  },
};
