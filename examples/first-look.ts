import type { Sheet } from "../src/sheet/sheet";

/** The formulas read no empty rows, since some builds of Excel would send them as claims of 0. */
const LAST_ROW = 2168;
const CLAIMS = `$B$2:$B$${LAST_ROW}`;
const MONEY = "#,##0.00";

/** What the browser workbook opens on: the three headline formulas and a grid, on simulated claims. */
export const FIRST_LOOK: Sheet = {
  name: "First look",
  columnWidths: [90, 86, 24, 200, 90, 24, 150, 110, 90, 90, 90],
  cells: {
    A1: { value: "Simulated", role: "heading" },
    B1: { value: "Claim, €m", role: "heading" },
    A2: { value: "not real data", role: "note" },
    "B2:B2168": { formula: '=RE.SAMPLE("shifted(lomax(2.2, 2.9), 1)", 2167, 7)', format: MONEY },

    D1: { value: "Which reinsurance to buy", role: "title" },
    D2: {
      value: "An example. Change a blue cell, or clear B2 and paste your own claims in column B.",
      role: "note",
    },

    D3: {
      formula: `=IF(COUNT(B${LAST_ROW + 1}:B${LAST_ROW + 100})>0, "The claims below row ${LAST_ROW} are left out until you extend the range in each formula.", "")`,
      role: "note",
    },

    "D4:E4": { value: "Least variance for a budget", role: "heading" },
    D5: { value: "Budget for each claim, €m" },
    E5: { value: 1.5, role: "input", format: MONEY },
    D6: { value: "Loading on the sd" },
    E6: { value: 0.2, role: "input", format: "0%" },
    D7: { value: "Cover starts at (M), €m" },
    E7: { formula: `=RE.CHANGELOSS_M(${CLAIMS}, E5, E6)`, format: MONEY },
    D8: { value: "Share kept above it (r)" },
    E8: { formula: `=RE.CHANGELOSS_R(${CLAIMS}, E5, E6)`, format: "0.0%" },

    "D10:E10": { value: "Best excess of loss", role: "heading" },
    D11: { value: "Risk aversion, per €m" },
    E11: { value: 0.05, role: "input" },
    D12: { value: "Loading on the variance" },
    E12: { value: 0.02, role: "input" },
    D13: { value: "Interest" },
    E13: { value: 0.03, role: "input", format: "0%" },
    D14: { value: "Years left" },
    E14: { value: 1, role: "input" },
    D15: { value: "Retention, €m" },
    E15: { formula: `=RE.XOL_RETENTION(E11, E12, E13, E14, "variance", ${CLAIMS})`, format: MONEY },

    "D17:E17": { value: "Best contract when claims cluster", role: "heading" },
    D18: { value: "Base rate, claims a year" },
    E18: { value: 150, role: "input" },
    D19: { value: "Decay, a year" },
    E19: { value: 30, role: "input" },
    D20: { value: "Lift per €m of claim" },
    E20: { value: 2, role: "input" },
    D21: { value: "Loading" },
    E21: { value: 0.4, role: "input", format: "0%" },
    D22: { value: "Risk aversion, per €m" },
    E22: { value: 0.01, role: "input" },
    D23: { value: "Attachment, €m" },
    E23: {
      formula: `=RE.HAWKES_CONTRACT(RE.HAWKES(E18, E19, E20), ${CLAIMS}, 1, E21, E22, "attachment")`,
      format: MONEY,
    },

    "G4:K4": { value: "A grid from one formula: M by budget (down) and loading (across)", role: "heading" },
    H5: { value: 0.1, role: "input", format: "0%" },
    I5: { value: 0.2, role: "input", format: "0%" },
    J5: { value: 0.3, role: "input", format: "0%" },
    K5: { value: 0.4, role: "input", format: "0%" },
    G6: { value: 0.5, role: "input", format: MONEY },
    G7: { value: 1, role: "input", format: MONEY },
    G8: { value: 1.5, role: "input", format: MONEY },
    "H6:K8": { formula: `=RE.CHANGELOSS_M(${CLAIMS}, G6:G8, H5:K5)`, format: MONEY },

    "G10:K10": { value: "Leave out the field for the whole report", role: "heading" },
    G11: { formula: `=RE.HAWKES_CONTRACT(RE.HAWKES(E18, E19, E20), ${CLAIMS}, 1, E21, E22)` },
    "H11:H24": { format: MONEY },
    "H25:H26": { format: "0" },
  },
};
