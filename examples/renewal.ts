import {
  aside,
  block,
  columns,
  FINE_PERCENT,
  headed,
  header,
  heading,
  input,
  lineChart,
  live,
  note,
  PERCENT,
  right,
  title,
  WHOLE,
  type Entry,
  type ExampleSheet,
} from "./layout";

/** The tables end in empty rows, and each result has room for all that they can hold. */
const [BOOK, QUOTES] = ["A9:E14", "A17:I33"];
const [COST_OF_CAPITAL, LEVEL, DEPENDENCE, BUDGET, BEST_ROW] = ["B36", "B37", "B38", "B39", "C42"];

const programme = (field = ""): string =>
  `RE.PROGRAMME(${BOOK}, ${QUOTES}, ${field}, , , , ${LEVEL}, ${DEPENDENCE}, , , "tvar")`;
const shares = (field: string): string =>
  `=RE.OPTIMAL_SHARES(${BOOK}, ${QUOTES}, ${COST_OF_CAPITAL}, ${field}, , ${BUDGET}, ${LEVEL}, ${DEPENDENCE})`;

/** The places of some columns in PROGRAMME's table, and the row of no cover, under the header. */
const PLACES = {
  programme: 1,
  premium: 2,
  mean: 3,
  var: 5,
  tvar: 6,
  capital_freed: 7,
  var_error: 11,
  expected_result: 13,
  loss_probability: 14,
};
const GROSS_ROW = 2;
const WORDS: Readonly<Record<string, string>> = { var_error: "Error of VaR", loss_probability: "Chance of a loss" };

/** A figure of that table, or with the row 0 a whole column. It reads the function, which has every programme. */
const figure = (name: keyof typeof PLACES, row: number | string): string =>
  `INDEX(${programme()}, ${row}, ${PLACES[name]})`;
const withCapital = (mean: string, tvar: string): string => `${mean}+${COST_OF_CAPITAL}*(${tvar}-${mean})`;
const costIn = (row: number | string): string => withCapital(figure("mean", row), figure("tvar", row));
const COSTS = `IFERROR(${costIn(0)}, "none")`;
const curveOf = (column: number | string): string =>
  headed(`INDEX(${programme('"curve"')}, 0, ${column})`, { gross: "No cover" });

/** A row of the quote sheet. An empty term is still a cell to fill in. */
function quote(
  option: string,
  cover: string,
  lines: string,
  aad: number,
  reinstatements: string,
  premium: number,
  commission = "",
): Entry[] {
  const term = (value: number | string, format?: string): Entry =>
    value ? input(value, format) : { role: "input", format };
  return [
    ...[option, cover, lines].map((text) => input(text)),
    input(1, PERCENT),
    term(aad, WHOLE),
    term(0, WHOLE),
    right(input(reinstatements)),
    term(premium, WHOLE),
    term(commission),
  ];
}

export const RENEWAL: ExampleSheet = {
  name: "Renewal",
  columnWidths: [245, 125, 250, 190, 130, 120, 145, 155, 200, 115, 24],
  cells: {
    A1: title("A two-line renewal, from a quote sheet"),
    A2: note("The book and the quotes are invented. Change the blue cells, and the advice follows."),

    "A8:J8": heading("1. The book, in €: each line's large claims, and its total of small ones"),
    ...block("A9", [
      [header("Line"), header("Arrivals"), header("Severity"), header("Attritional"), ...columns("Premium")],
      [
        input("Property"),
        input("poisson(6)"),
        input("gpd(0.45, 750000, 1000000)"),
        input("gamma(70, 340000)"),
        input(52e6, WHOLE),
      ],
      [
        input("Motor"),
        input("negbin(3, 4)"),
        input("pareto1(2.5, 1000000)"),
        input("gamma(200, 150000)"),
        input(44e6, WHOLE),
      ],
    ]),
    "A12:D14": { role: "input" },
    "E12:E14": { role: "input", format: WHOLE },
    A15: note("Further lines may fill the rows above this one."),

    "A16:J16": heading("2. The quote sheet. Terms and premiums are for 100%, and rows inure from the top."),
    ...block("A17", [
      [
        ...["Programme", "Cover", "Lines"].map(header),
        ...columns("Share", "AAD", "AAL", "Reinstatements", "Premium"),
        header("Commission"),
      ],
      quote("Expiring", "3m xs 2m", "all", 0, "4 free", 4_400_000),
      quote("Expiring", "15m xs 5m", "all", 0, "2@100%", 2_100_000),
      quote("Higher tower", "15m xs 5m", "all", 0, "2@100%", 2_100_000),
      quote("Higher tower", "60m xs 20m", "Property", 0, "1@100%", 950_000),
      quote("AAD and QS", "3m xs 2m", "Property", 3e6, "3@50%", 1_050_000),
      quote("AAD and QS", "15m xs 5m", "all", 0, "2@100%", 2_100_000),
      quote("AAD and QS", "60m xs 20m", "Property", 0, "1@100%", 950_000),
      quote("AAD and QS", "25% QS", "Motor", 0, "none", 0, "sliding(70%, 24%, 85%, 12%)"),
    ]),
    "A26:C33": { role: "input" },
    "D26:D33": { role: "input", format: PERCENT },
    "E26:H33": { role: "input", format: WHOLE, align: "right" },
    "I26:I33": { role: "input" },
    A34: note("Further quotes may fill the rows above this one."),

    "A35:J35": heading("3. Your terms"),
    ...block("A36", [
      ["Cost of capital, a year", input(0.08, PERCENT), aside("Capital is the TVaR less the mean.")],
      ["Level of the VaR and TVaR", input(0.995, FINE_PERCENT)],
      [
        "Dependence between the lines",
        right(input("independent")),
        aside("Try gumbel(1.5), in which bad years come together."),
      ],
      ["Budget for the shares, €", right(input("unlimited", WHOLE))],
    ]),

    "A41:J41": heading(
      "4. Next year's net cost, €: the claims kept, plus all premiums, less commissions. Capital is its TVaR less its mean.",
    ),
    ...block("A42", [
      [
        "Cheapest with capital",
        right(live(`=IF(${BEST_ROW}=${GROSS_ROW}, "No cover", ${figure("programme", BEST_ROW)})`)),
        // Its row in the table is for the formulas alone, and this format hides it.
        { formula: `=MATCH(MIN(${COSTS}), ${COSTS}, 0)`, format: ";;;" },
      ],
      [
        ...(Object.keys(PLACES) as (keyof typeof PLACES)[]).map((name, i): Entry => {
          const head: Entry = {
            formula: headed(figure(name, 0), WORDS[name] ? { [name]: WORDS[name] } : {}),
            role: "header",
          };
          return i === 0 ? head : right(head);
        }),
        ...columns("With capital"),
      ],
    ]),
    "B44:H60": { format: WHOLE },
    "I44:I60": { format: FINE_PERCENT },
    "J44:J60": { formula: `=IF(A44:A60="", "", ${withCapital("C44:C60", "E44:E60")})`, format: WHOLE },

    "A62:J62": heading("5. Each treaty, at its share"),
    ...block("A63", [
      [
        ...["Programme", "Treaty"].map(header),
        ...columns(
          "Reinstatement premium",
          "Attach probability",
          "Expected loss",
          "Premium",
          "Commission",
          "Reinsurer margin",
          "Exhaust probability",
          "Rate on line",
        ),
      ],
      [live(`=RE.TREATY_PRICE(${BOOK}, ${QUOTES}, A63:J63, , , , ${DEPENDENCE})`)],
    ]),
    "C64:C79": { format: WHOLE },
    "D64:D79": { format: FINE_PERCENT },
    "E64:H79": { format: WHOLE },
    "I64:J79": { format: FINE_PERCENT },

    "A81:J81": heading("6. The best shares of the quotes"),
    ...block("A82", [
      ["Buy", live(shares('"placement"'))],
      ["Premium, €", live(shares('"premium"'), WHOLE)],
      ["Mean plus the cost of capital, €", live(shares('"cost"'), WHOLE)],
      ["The same with no cover, €", live(shares('"gross_cost"'), WHOLE)],
      ["Warning", live(shares('"warning"'))],
    ]),
    A88: { formula: headed(shares('"quotes"')), role: "header" },
    "B88:D88": { role: "header", align: "right" },
    "B89:B104": { format: PERCENT },
    "C89:D104": { format: WHOLE },

    "A106:J106": heading("7. The net cost by return period, €, with no cover and with the best choice"),
    ...block("A107", [[1, GROSS_ROW, BEST_ROW].map((column) => right({ formula: curveOf(column), role: "header" }))]),
    "A108:C116": { format: WHOLE },

    "A118:J118": heading("8. Where the best programme's cost and risk come from, €"),
    A119: {
      formula: headed(
        `RE.ALLOCATE(${BOOK}, ${QUOTES}, , , , , ${LEVEL}, ${DEPENDENCE}, , MAX(1, ${BEST_ROW}-${GROSS_ROW}))`,
        { item: "Line or treaty" },
      ),
      role: "header",
    },
    "B119:C119": { role: "header", align: "right" },
    "B120:C140": { format: WHOLE },

    // The advice stands at the top, but reads the results above, so it is defined after them.
    "A4:J4": {
      formula:
        `=IF(${BEST_ROW}=${GROSS_ROW}, "No programme is worth its price at this cost of capital.", RE.SENTENCE("Buy {text} for {money}. ` +
        `It takes the {level} year's net cost from {money} to {money}.", IF(${figure("programme", BEST_ROW)}="net", "the programme", ${figure("programme", BEST_ROW)}), ` +
        `${figure("premium", BEST_ROW)}, ${LEVEL}, ${figure("var", GROSS_ROW)}, ${figure("var", BEST_ROW)}))`,
      role: "heading",
    },
    A5: live(
      `=IF(${BEST_ROW}=${GROSS_ROW}, "", RE.SENTENCE("It saves {money} a year against no cover, after the cost of capital.", ${costIn(GROSS_ROW)}-MIN(${COSTS})))`,
    ),
    A6: live(
      '=IF(B83=0, "No share of any quote is worth its price.", RE.SENTENCE("Free to take any share of any quote, buy {text}, which saves {money}.", B82, B85-B84))',
    ),
  },
  charts: [
    lineChart("L8:S28", ["Net cost by return period", "Return period, years", "Net cost, €"], "A108:A116", {
      "No cover": "B108:B116",
      "The best choice": "C108:C116",
    }),
  ],
};
