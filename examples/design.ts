import {
  aside,
  block,
  columns,
  down,
  FINE_PERCENT,
  headed,
  header,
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
  WHOLE,
  type Entry,
  type ExampleSheet,
} from "./layout";

/** The tables end in empty rows, and each result has room for all that they can hold. */
const BOOK = "A9:D13";
const EXPIRING = "A17:D25";
const COST_OF_CAPITAL = "B29";
const LEVEL = "B30";
const RULES = "A31:B34";
const CURVE = "B37";
const FRONTIER = "A96:B99";

const curve = (field: string): string => `=RE.PRICE_CURVE(${BOOK}, ${EXPIRING}, ${field})`;
const design = (field: string, rules = RULES): string =>
  `RE.DESIGN(${BOOK}, ${CURVE}, ${COST_OF_CAPITAL}, ${field}, ${rules}, ${LEVEL})`;

/** A row of the comparison, from PROGRAMME's own figures for a table of treaties. */
function compared(label: string, treaties: string, row: number, which = ""): Entry[] {
  const figures = `=RE.PROGRAMME(${BOOK}, ${treaties}, B74:E74, ${which}, , , ${LEVEL})`;
  const withCapital = `=C${row}+${COST_OF_CAPITAL}*(E${row}-C${row})`;
  return [label, live(figures, WHOLE), ...Array<Entry>(3).fill({ format: WHOLE }), live(withCapital, WHOLE)];
}

const layer = (line: string, cover: string, reinstatements: string, premium: number): Entry[] => [
  input(line),
  right(input(cover)),
  right(input(reinstatements)),
  input(premium, WHOLE),
];

export const DESIGN: ExampleSheet = {
  name: "Design",
  columnWidths: [520, 120, 310, 160, 115, 155, 130, 215, 160, 175, 24],
  cells: {
    A1: title("Designing a programme, at the prices of the expiring one"),
    A2: note("The book and the premiums are invented. Change the blue cells, and the design follows."),

    "A8:J8": heading(
      "1. The book, in €: each line's large claims, up to its largest possible claim, and its small ones",
    ),
    ...block("A9", [
      ["Line", "Arrivals", "Severity", "Attritional"].map(header),
      ["Property", "poisson(6)", "retained(pareto1(1.4, 1e6), layer(50e6))", "gamma(150, 100000)"].map((text) =>
        input(text),
      ),
      ["Motor", "negbin(3, 4)", "retained(pareto1(1.9, 1e6), layer(30e6))", "gamma(300, 60000)"].map((text) =>
        input(text),
      ),
    ]),
    "A12:D13": { role: "input" },
    A14: note("Further lines may fill the rows above this one."),

    "A16:J16": heading("2. The expiring programme, or this year's first quotes"),
    ...block("A17", [
      [header("Lines"), ...columns("Cover", "Reinstatements", "Premium")],
      layer("Property", "3m xs 2m", "4@100%", 1_950_000),
      layer("Property", "15m xs 5m", "2@100%", 3_900_000),
      layer("Motor", "3m xs 2m", "3@100%", 950_000),
      layer("Motor", "10m xs 5m", "1@100%", 740_000),
    ]),
    "A22:A25": { role: "input" },
    "B22:D25": { role: "input", format: WHOLE, align: "right" },
    A26: note("Further layers may fill the rows above this one."),

    "A28:J28": heading("3. Your terms and rules. Leave a rule empty to do without it."),
    ...block("A29", [
      ["Cost of capital, a year", input(0.1, PERCENT), aside("Capital is the TVaR less the mean.")],
      ["Level of the VaR and TVaR", input(0.995, FINE_PERCENT)],
      [
        "max_var",
        { role: "input", format: WHOLE },
        aside("The most that the net cost's VaR may be, premiums included."),
      ],
      [
        "max_retention",
        input(4_000_000, WHOLE),
        aside("The most to keep of any one claim, above the tower as well as below it."),
      ],
      ["budget", input(9_000_000, WHOLE), aside("The most premium.")],
      [
        "reinstatements",
        right({ role: "input" }),
        aside("Such as 2@100%. If it is empty, each layer has the fewest that last."),
      ],
    ]),

    "A36:J36": heading("4. The market's price of cover, fitted to those premiums"),
    ...block("A37", [
      ["Curve", live(curve('"curve"'))],
      ["In words", live(curve('"sentence"'))],
      ["Warning", live(curve('"warning"'))],
    ]),
    A41: { formula: headed(curve('"quotes"')), role: "header" },
    "B41:J41": { role: "header", align: "right" },
    "B42:C49": { format: WHOLE },
    "D42:F49": { format: FINE_PERCENT },
    "G42:G49": { format: TWO_PLACES },
    "H42:H49": { format: WHOLE },
    "I42:I49": { format: FINE_PERCENT },
    "J42:J49": { align: "right" },

    "A51:J51": heading("5. The layers to ask for, €"),
    A52: { formula: headed(design('"layers"')), role: "header" },
    "B52:J52": { role: "header", align: "right" },
    "B53:E71": { format: WHOLE, align: "right" },
    "F53:F71": { format: FINE_PERCENT },
    "G53:H71": { format: WHOLE },
    "I53:J71": { format: "0.00%" },

    "A73:J73": heading("6. Next year's net cost by PROGRAMME, €: the claims kept, plus all premiums"),
    ...block("A74", [
      [header(""), ...columns("Premium", "Mean", "VaR", "TVaR", "With capital")],
      compared("No cover", design('"treaties"'), 75, '"gross"'),
      compared("The expiring programme", EXPIRING, 76),
      compared("The design", design('"treaties"'), 77),
    ]),

    "A79:J79": heading("7. Near rivals, €, by the towers in which they differ"),
    A80: { formula: headed(design('"options"')), role: "header" },
    "B80:F80": { role: "header", align: "right" },
    "B81:F92": { format: WHOLE, align: "right" },

    "A94:J94": heading("8. The frontier, €: the cheapest programme at each limit on the VaR, with no other rule"),
    ...block("A95", [[header("Rule"), ...columns("Limit", "Cost", "VaR", "Premium", "Binding cost")]]),
    ...down("A96", ["max_var"]),
    ...down("B96", inputs([83e6, 84e6, 86e6, 90e6], WHOLE)),
    "C96:F99": live(`=${design("C95:F95", FRONTIER)}`, WHOLE),

    // The design stands at the top, but reads the results above, so it is defined after it.
    "A4:J4": {
      formula:
        `=IF(B77=0, "Buy nothing.", RE.SENTENCE("Ask for the layers of step 5, for about {money}. ` +
        `They take the {level} year's net cost from {money} to {money}.", B77, ${LEVEL}, D75, D77))`,
      role: "heading",
    },
    A5: live(
      `=IF(${design('"binding"')}="none", "No rule binds.", ` +
        `RE.SENTENCE("Keeping to {text} costs {money} a year.", ${design('"binding"')}, ${design('"binding_cost"')}))`,
    ),
    A6: live(`=IF(${design('"warning"')}="none", "", ${design('"warning"')})`),
  },
  charts: [
    lineChart("L8:S28", ["What a lower VaR costs", "VaR, €", "Cost with capital, €"], "D96:D99", { Design: "C96:C99" }),
  ],
};
