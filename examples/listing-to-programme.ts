import {
  aside,
  block,
  columns,
  FINE_PERCENT,
  heading,
  input,
  live,
  note,
  ONE_PLACE,
  PERCENT,
  right,
  title,
  FOUR_PLACES,
  WHOLE,
  type ExampleSheet,
} from "./layout";
import { AMOUNTS, DATES, SIMULATION } from "./simulated-listing";

const DATE = "yyyy-mm-dd";
/** The formulas read this far, so that a longer listing can be pasted in. */
const LAST_ROW = 5000;
const [WHEN, SIZES] = [`$A$2:$A$${LAST_ROW}`, `$B$2:$B$${LAST_ROW}`];

const RANKING_WIDTHS = [90, 650, 80, 80, 80, 70, 135, 230, 60, 80, 130, 120, 120, 140];

const arrivals = (field: string): string => `=RE.HAWKES_FIT(${WHEN}, ${SIZES}, "${field}", E5, F5)`;
const optimum = (field: string): string => `=RE.OPTIMAL_LAYER(E24, E17, E7, "expected", E8, "${field}", "sd")`;
/** The row of a candidate that has been cleared would otherwise cost 0, and win. */
const ifPriced = (row: number, formula: string): string => `=IF(ISNUMBER(E${row}), ${formula}, "")`;
const recommended = (column: string): string => `=INDEX(${column}38:${column}42, MATCH(E53, F46:F50, 0))`;

export const LISTING_TO_PROGRAMME: ExampleSheet = {
  name: "Listing to programme",
  columnWidths: [95, 90, 24, 345, 105, 105, 105, 105, 105, 105, 125, 80, 370, 24, ...RANKING_WIDTHS],
  cells: {
    ...block("A1", [
      columns("Date", "Claim, €"),
      ...DATES.map((date, i) => [input(date, DATE), input(AMOUNTS[i], WHOLE)]),
    ]),
    [`A${DATES.length + 2}:A${LAST_ROW}`]: { role: "input", format: DATE },
    [`B${DATES.length + 2}:B${LAST_ROW}`]: { role: "input", format: WHOLE },

    D1: title("From a claims listing to a programme"),
    D2: note(
      `The listing is simulated. Clear it and paste your own, down to row ${LAST_ROW}, at today's prices and exposure. Then set the blue cells.`,
    ),

    "D4:M4": heading("1. Your terms"),
    ...block("D5", [
      [
        "The listing's first and last dates",
        input(SIMULATION.from, DATE),
        input(SIMULATION.to, DATE),
        aside("A wrong window can look like clustering."),
      ],
      [
        "Largest possible claim, €",
        input(10_000_000, WHOLE),
        aside("The policy limit or maximum loss. The fitted severity is capped at it."),
      ],
      ["Budget for next year's reinsurance, €", input(1_000_000, WHOLE)],
      ["Reinsurers' loading on expected recoveries", input(0.4, PERCENT)],
      ["Cost of capital, a year", input(0.12, PERCENT)],
      ["Capital is the VaR at this level, less the mean", input(0.995, FINE_PERCENT)],
      [
        "Round a layer's terms to, €",
        input(25_000, WHOLE),
        aside("The attachment goes up and the limit down, to stay within the budget."),
      ],
    ]),

    "O4:AB4": heading("Severity families, best first"),
    "O5:P5": { formula: `=RE.FIT_RANK(${SIZES}, E14)`, role: "heading" },
    "Q5:AB5": { role: "heading", align: "right" },
    "Q6:S17": { format: ONE_PLACE },
    "T6:U17": { format: FOUR_PLACES },
    "V6:AB17": { format: WHOLE, align: "right" },

    "D13:M13": heading("2. How large are the claims?"),
    ...block("D14", [
      ["Reporting threshold, €, or 0 for none", input(0, WHOLE), live(`=COUNT(${SIZES})`, '#,##0" claims"')],
      [
        "Mean claim, €: in the listing, and as fitted",
        live(`=AVERAGE(${SIZES})`, WHOLE),
        live('=RE.DESCRIBE(E17, "mean")', WHOLE),
      ],
      ["Rank of the family to use", input(1, "0"), aside("The ranking starts in column O.")],
      ["Severity", live("=RE.RETAINED(INDEX(P6:P17, E16), RE.LAYER(E6))")],
    ]),

    "D19:M19": heading("3. Do they cluster?"),
    ...block("D20", [
      ["Finding", live(arrivals("status"))],
      ["Warning", live(arrivals("warning"))],
      ["Share of claims set off by earlier ones", live(arrivals("branching_ratio"), PERCENT)],
      ["Claims left out, as outside your dates", live(arrivals("outside_window"), WHOLE)],
      ["Arrivals", live(arrivals("model"))],
      ["Claims expected next year", live('=RE.HAWKES_MOMENTS(E24, E17, 1, "expected_count")', ONE_PLACE)],
    ]),

    "D27:M27": heading(
      "4. The candidates: the layer within the budget that leaves the least standard deviation, and your own",
    ),
    ...block("D28", [
      ["Best attachment, €", right(live(optimum("attachment"), WHOLE))],
      ["Best limit, €", right(live(optimum("limit"), WHOLE))],
      [heading("Contract on each claim"), ...columns("Quote, €")],
      [
        live("=RE.LAYER(E11*(INT(E28/E11)+1), IF(ISNUMBER(E29), E11*INT(E29/E11), E29))"),
        { role: "input", format: WHOLE },
        aside("A contract with no quote is priced at the loading."),
      ],
      [input("layer(attachment=500000, limit=2000000)"), input(520_000, WHOLE)],
      [input("layer(attachment=250000, limit=750000)"), input(950_000, WHOLE)],
      [input("quota(share=20%)"), { role: "input", format: WHOLE }],
    ]),

    "D36:M36": heading("5. Next year's net cost, €: the claims retained plus the premium"),
    D37: { formula: '=RE.COMPARE(E24, E17, D31:E34, "expected", E8, E10)', role: "heading" },
    "E37:M37": { role: "heading", align: "right" },
    "E38:J42": { format: WHOLE },
    "K38:K42": { format: FINE_PERCENT },
    "L38:M42": { align: "right" },

    "D44:M44": heading("6. The mean net cost plus the cost of capital, €"),
    ...block("D45", [
      [heading("Contract"), ...columns("Capital", "Total cost")],
      ...[38, 39, 40, 41, 42].map((row) => [
        live(ifPriced(row, `D${row}`)),
        live(ifPriced(row, `H${row}-F${row}`), WHOLE),
        right(live(ifPriced(row, `IF(E${row}>$E$7, "over budget", F${row}+$E$9*E${row + 8})`), WHOLE)),
      ]),
    ]),

    "D52:M52": heading("7. The recommendation"),
    ...block("D53", [
      ["Least total cost, €", live("=MIN(F46:F50)", WHOLE)],
      ["Buy", live(recommended("D"))],
      ["For a premium of, €", live(recommended("E"), WHOLE)],
      ["Capital freed, €", live(recommended("J"), WHOLE)],
      ["Saving a year against no reinsurance, €", live("=F46-E53", WHOLE)],
    ]),
    "G8:J8": heading("Recommended (step 7)"),
    G9: live("=E54"),
    D58: note(
      "The fits are taken as exact, and the tail rests on a few claims. Set E16 to 2 to see whether the choice holds.",
    ),
  },
};
