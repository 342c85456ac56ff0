import {
  CLAIM_AMOUNTS,
  CLAIM_DATES,
  INFLATION,
  LOSS_RATIO,
  NEXT_YEAR,
  PREMIUMS,
  PROFILE,
  THRESHOLD,
} from "./invented-portfolio";
import {
  aside,
  block,
  columns,
  FINE_PERCENT,
  heading,
  input,
  live,
  note,
  PERCENT,
  title,
  TWO_PLACES,
  WHOLE,
  type ExampleSheet,
} from "./layout";

const DATE = "yyyy-mm-dd";
/** The formulas read this far, so that a longer listing can be pasted in. */
const LAST_ROW = 500;
const [DATES, AMOUNTS, INDEXED] = ["K", "L", "M"].map((column) => `$${column}$5:$${column}$${LAST_ROW}`);

/** The youngest years' claims to the layer are still expected to grow by these factors. */
const DEVELOPMENT: Readonly<Record<number, number>> = { 2024: 1.05, 2025: 1.2 };

const burningCost = (field: string): string =>
  `RE.BURNING_COST(${DATES}, ${INDEXED}, A22:D32, RE.LAYER(B8, B7), "${field}")`;
const exposure = (field: string): string => `RE.EXPOSURE_RATE(A41:D47, B8, B7, "${field}", B11)`;
const tower = (field: string): string => `RE.MATCH_TOWER(A56:C59, "${field}")`;

export const RATING: ExampleSheet = {
  name: "Rating",
  columnWidths: [380, 130, 130, 110, 24, 80, 115, 125, 24, 24, 100, 100, 140, 24],
  cells: {
    A1: title("Rating one layer three ways"),
    A2: note("The insurer is invented, and its claims are simulated from its risk profile. Change the blue cells."),
    A4: {
      ...live(
        '=RE.SENTENCE("The expected loss a year to {text} is {money} by experience, {money} by exposure and {money} by the market\'s other layers.", RE.LAYER(B8, B7), B15, B16, B17)',
      ),
      role: "heading",
    },
    "B4:I4": { role: "heading" },

    "A6:I6": heading("1. The layer and next year"),
    ...block("A7", [
      ["Limit", input(4_000_000, WHOLE)],
      ["In excess of", input(1_000_000, WHOLE)],
      ["Year to be rated", input(NEXT_YEAR, "0")],
      ["Claims inflation a year", input(INFLATION, FINE_PERCENT)],
      ["Expected loss ratio", input(LOSS_RATIO, PERCENT)],
      ["Next year's premium", live("=SUM(C42:C47)", WHOLE), aside("The profile's, in step 4.")],
    ]),

    ...block("A14", [
      [heading("2. Side by side, before any loading"), ...columns("Expected loss", "On premium", "On line")],
      ...[
        ["By experience", "=B34*B12"],
        ["By exposure", `=${exposure("expected_loss")}`],
        ["By the market's other layers", '=RE.LAYER_PRICE(B61, B62, B8, B7, "expected_loss")'],
        ["Experience and exposure, by credibility", "=B52*B15+(1-B52)*B16"],
      ].map(([label, formula], i) => [
        label,
        live(formula, WHOLE),
        live(`=B${15 + i}/$B$12`, FINE_PERCENT),
        live(`=B${15 + i}/$B$7`, FINE_PERCENT),
      ]),
    ]),

    "A20:I20": heading("3. Experience: the claims in columns K to M, at next year's prices, over each year's premium"),
    A21: note("The premiums are at next year's prices and rates. The reporting threshold is indexed like the claims."),
    ...block("A22", [
      [
        ...columns("Year", "Premium", "Development", "Threshold"),
        null,
        ...columns("Claims", "Recoveries", "Burning cost"),
      ],
      ...PREMIUMS.map(([year, premium], i) => [
        input(year, "0"),
        input(premium, WHOLE),
        input(DEVELOPMENT[year] ?? 1, TWO_PLACES),
        live(`=RE.AS_IF(A${23 + i}&"-01-01", $B$37, $B$10, $B$9)`, WHOLE),
        null,
        ...[
          [3, "0"],
          [6, WHOLE],
          [7, FINE_PERCENT],
        ].map(([column, format]) =>
          live(
            `=INDEX(${burningCost("years")}, MATCH(A${23 + i}, INDEX(${burningCost("years")}, 0, 1), 0), ${column})`,
            String(format),
          ),
        ),
      ]),
    ]),
    ...block("A34", [
      ["Burning cost, on premium", live(`=${burningCost("rate")}`, FINE_PERCENT), live(`=${burningCost("status")}`)],
      ["Its standard error", live(`=${burningCost("standard_error")}`, FINE_PERCENT)],
      [
        "Cape Cod rate",
        live(`=${burningCost("cape_cod_rate")}`, FINE_PERCENT),
        aside("It leans less on the youngest years."),
      ],
      ["Reporting threshold, in the money of the day", input(THRESHOLD, WHOLE)],
      ["Hill's tail index, from the 20 largest claims", live(`=RE.HILL(${INDEXED}, 20, "alpha")`, TWO_PLACES)],
    ]),

    "A40:I40": heading("4. Exposure: each band's expected loss, shared out by its curve"),
    ...block("A41", [
      [...columns("From", "To", "Premium", "Curve"), null, ...columns("Claims", "To the layer", "On premium")],
      ...PROFILE.map((band, i) => [
        ...band.map((value) =>
          typeof value === "number" ? input(value, WHOLE) : { ...input(value), align: "right" as const },
        ),
        null,
        ...[
          [4, TWO_PLACES],
          [5, WHOLE],
          [6, FINE_PERCENT],
        ].map(([column, format]) =>
          live(`=INDEX(${exposure("bands")}, ROWS($A$41:A${42 + i}), ${column})`, String(format)),
        ),
      ]),
    ]),

    "A49:I49": heading(
      "5. Credibility: the more claims the years should have brought, the more their experience counts",
    ),
    ...block("A50", [
      ["Claims expected in the layer over those years", live(`=${exposure("frequency")}*SUM(B23:B32)/B12`, "0.0")],
      [
        "Claims at which experience gets half the weight",
        input(20, "0"),
        aside("A judgement. With several books, the function CREDIBILITY estimates it."),
      ],
      ["Weight on experience", live("=B50/(B50+B51)", PERCENT)],
    ]),

    "A54:I54": heading("6. The market: a model that gives three other layers the expected losses in their quotes"),
    A55: note("Take the loading out of each quote first."),
    ...block("A56", [
      columns("Attachment", "Limit", "Expected loss"),
      ...[
        [750_000, 1_250_000, 2_300_000],
        [2_000_000, 3_000_000, 1_150_000],
        [5_000_000, 10_000_000, 600_000],
      ].map((row) => row.map((value) => input(value, WHOLE))),
    ]),
    ...block("A60", [
      ["Pareto index between the first two", live("=RE.PARETO_ALPHA(A57, B57, C57, A58, B58, C58)", TWO_PLACES)],
      ["Arrivals", live(`=${tower("arrivals")}`)],
      ["Severity", live(`=${tower("severity")}`)],
    ]),

    ...block("K4", [
      columns("Date", "Claim", "As if next year"),
      ...CLAIM_DATES.map((date, i) => [input(date, DATE), input(CLAIM_AMOUNTS[i], WHOLE)]),
    ]),
    [`K${CLAIM_DATES.length + 5}:K${LAST_ROW}`]: { role: "input", format: DATE },
    [`L${CLAIM_DATES.length + 5}:L${LAST_ROW}`]: { role: "input", format: WHOLE },
    [`M5:M${LAST_ROW}`]: live(`=RE.AS_IF(${DATES}, ${AMOUNTS}, B10, B9)`, WHOLE),
  },
  charts: [
    {
      kind: "columns",
      title: "Burning cost by year",
      xTitle: "Year",
      yTitle: "Recoveries over premium",
      yFormat: PERCENT,
      series: [{ name: "Burning cost", x: "A23:A32", y: "H23:H32" }],
      over: "O4:V20",
    },
  ],
};
