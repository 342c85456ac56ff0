import {
  aside,
  block,
  columns,
  FINE_PERCENT,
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

const [BOOK, QUOTES] = ["A9:E11", "A14:I22"];
const [COST_OF_CAPITAL, LEVEL, DEPENDENCE] = ["B25", "B26", "B27"];

const programme = (field: string): string =>
  `=RE.PROGRAMME(${BOOK}, ${QUOTES}, ${field}, , , , ${LEVEL}, ${DEPENDENCE})`;
const shares = (field: string): string =>
  `=RE.OPTIMAL_SHARES(${BOOK}, ${QUOTES}, ${COST_OF_CAPITAL}, ${field}, , B28, ${LEVEL}, ${DEPENDENCE})`;
const ofBest = (column: string): string => `INDEX(${column}32:${column}35, B37)`;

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
  columnWidths: [245, 125, 250, 190, 115, 115, 115, 125, 200, 115, 24],
  cells: {
    A1: title("A two-line renewal, from a quote sheet"),
    A2: note("The book and the quotes are invented. Change the blue cells, and the advice follows."),

    "A8:J8": heading("1. The book, in €: each line's large claims, and its total of small ones"),
    ...block("A9", [
      [heading("line"), heading("arrivals"), heading("severity"), heading("attritional"), ...columns("premium")],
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

    "A13:J13": heading("2. The quote sheet. Terms and premiums are for 100%, and rows inure from the top."),
    ...block("A14", [
      [
        ...["programme", "cover", "lines"].map(heading),
        ...columns("share", "aad", "aal", "reinstatements", "premium"),
        heading("commission"),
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

    "A24:J24": heading("3. Your terms"),
    ...block("A25", [
      ["Cost of capital, a year", input(0.08, PERCENT), aside("Capital is the TVaR less the mean.")],
      ["Level of the VaR and TVaR", input(0.995, FINE_PERCENT)],
      [
        "Dependence between the lines",
        right(input("independent")),
        aside("Try gumbel(1.5), in which bad years come together."),
      ],
      ["Budget for the shares, €", right(input("unlimited", WHOLE))],
    ]),

    "A30:J30": heading("4. Next year's net cost, €: the claims kept, plus all premiums, less commissions"),
    ...block("A31", [
      [
        heading("programme"),
        ...columns(
          "premium",
          "mean",
          "var",
          "tvar",
          "capital_freed",
          "var_error",
          "expected_result",
          "loss_probability",
          "With capital",
        ),
      ],
      [live(programme("A31:I31"))],
    ]),
    "B32:H35": { format: WHOLE },
    "I32:I35": { format: FINE_PERCENT },
    "J32:J35": { formula: `=C32:C35+${COST_OF_CAPITAL}*(E32:E35-C32:C35)`, format: WHOLE },
    ...block("A37", [["Row of the least cost with capital", live("=MATCH(MIN(J32:J35), J32:J35, 0)", "0")]]),

    "A39:J39": heading("5. Each treaty, at its share"),
    ...block("A40", [
      [
        ...["programme", "treaty"].map(heading),
        ...columns(
          "reinstatement_premium",
          "attach_probability",
          "expected_loss",
          "premium",
          "commission",
          "reinsurer_margin",
          "exhaust_probability",
          "rate_on_line",
        ),
      ],
      [live(`=RE.TREATY_PRICE(${BOOK}, ${QUOTES}, A40:J40, , , , ${DEPENDENCE})`)],
    ]),
    "C41:C48": { format: WHOLE },
    "D41:D48": { format: FINE_PERCENT },
    "E41:H48": { format: WHOLE },
    "I41:J48": { format: FINE_PERCENT },

    "A50:J50": heading("6. The best shares, with every quote on the gross loss"),
    A51: { formula: shares('"quotes"'), role: "heading" },
    "B51:D51": { role: "heading", align: "right" },
    "B52:B57": { format: PERCENT },
    "C52:D57": { format: WHOLE },
    ...block("A59", [
      ["Buy", live(shares('"placement"'))],
      ["Premium, €", live(shares('"premium"'), WHOLE)],
      ["Mean plus the cost of capital, €", live(shares('"cost"'), WHOLE)],
      ["The same with no cover, €", live(shares('"gross_cost"'), WHOLE)],
      ["Warning", live(shares('"warning"'))],
    ]),

    "A65:J65": heading("7. The net cost by return period, €"),
    A66: { formula: programme('"curve"'), role: "heading" },
    "B66:E66": { role: "heading", align: "right" },
    "A67:E75": { format: WHOLE },

    "A77:J77": heading("8. Where the best programme's cost and risk come from, €"),
    A78: {
      formula: `=RE.ALLOCATE(${BOOK}, ${QUOTES}, , , , , ${LEVEL}, ${DEPENDENCE}, , MAX(1, B37-1))`,
      role: "heading",
    },
    "B78:C78": { role: "heading", align: "right" },
    "B79:C88": { format: WHOLE },

    // The advice stands at the top, but reads the results above, so it is defined after them.
    "A4:J4": {
      formula:
        `=IF(B37=1, "No programme is worth its price at this cost of capital.", RE.SENTENCE("Buy {text} for {money}. ` +
        `It takes the {level} year's net cost from {money} to {money}.", ${ofBest("A")}, ${ofBest("B")}, ${LEVEL}, D32, ${ofBest("D")}))`,
      role: "heading",
    },
    A5: live(
      `=RE.SENTENCE("It saves {money} a year against no cover, after the cost of capital.", J32-${ofBest("J")})`,
    ),
    A6: live('=RE.SENTENCE("Free to take any share of any quote, buy {text}, which saves {money}.", B59, B62-B61)'),
  },
  charts: [
    lineChart("L8:S28", ["Net cost by return period", "Return period, years", "Net cost, €"], "A67:A75", {
      "No cover": "B67:B75",
      Expiring: "C67:C75",
      "Higher tower": "D67:D75",
      "AAD and QS": "E67:E75",
    }),
  ],
};
