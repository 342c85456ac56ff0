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
  lineChart,
  live,
  note,
  ONE_PLACE,
  PERCENT,
  right,
  title,
  TWO_PLACES,
  WHOLE,
  type ExampleSheet,
} from "./layout";
import { CLAIMS, FIRST_YEAR, LAST_YEAR, THRESHOLD, YEARS } from "./long-tail-claims";

const YEAR = "0";
const VALUATIONS = YEARS.slice(0, -1).map(({ year }) => year);

const LISTING = `$A$96:$P$${96 + CLAIMS.length}`;
const BASIS = "$A$16:$B$19";
const BOOK = "$D$14:$F$29";
const COVER = "$B$15";
const TRIANGLE = "$A$58:$O$72";

const forecast = (field: string): string => `RE.NEXT_YEAR(${LISTING}, "${field}", ${BASIS}, ${BOOK}, ${COVER})`;
const backtest = (field: string): string => `RE.BACKTEST(${LISTING}, "${field}", ${BASIS}, ${BOOK}, ${COVER})`;
const ladder = (field: string): string => `RE.CHAIN_LADDER(${TRIANGLE}, "${field}", $E$15:$E$28)`;

export const NEXT_YEAR: ExampleSheet = {
  name: "Next year",
  columnWidths: [240, 125, 110, 110, 115, 110, 115, 110, 110, 110, 110, 110, 110, 110, 110, 110],
  cells: {
    A1: title("From a long-tail loss run to next year's cost"),
    A2: note(
      "The motor liability claims at the foot of the sheet are invented. The book grows, wages rise, and reserves start low.",
    ),

    ...block("A4", [
      ["Next year's cost of the layer, €", live(`=${forecast("cost")}`, WHOLE)],
      [
        "Undeveloped, €",
        live(`=${forecast("undeveloped_cost")}`, WHOLE),
        aside("The burning cost at next year's prices and exposure."),
      ],
      ["Burning cost as listed, €", live(`=${forecast("burning_cost")}`, WHOLE)],
    ]),
    A7: live(`=${backtest("sentence")}`),
    A8: heading("Warnings"),
    A9: live(`=RE.LINES(3, ${forecast("warning")}, ${backtest("warning")})`),

    "A13:P13": heading("1. The layer, the basis and the years"),
    ...block("A15", [
      ["Layer", right(input("2m xs 1m"))],
      ["max_claim", input(15_000_000, WHOLE)],
      ["threshold", input(THRESHOLD, WHOLE)],
      ["from", input(FIRST_YEAR, YEAR)],
      ["trend", right(input("auto"))],
    ]),
    ...block("D14", [
      columns("Year", "Exposure", "Index"),
      ...YEARS.map(({ year, exposure, index }) => [input(year, YEAR), input(exposure, WHOLE), input(index, ONE_PLACE)]),
    ]),
    G15: aside("Thousands of vehicles, and a wage index."),
    G29: aside("The year to come."),

    "A31:P31": heading("2. From the burning cost to next year's, € a year"),
    A32: { formula: headed(forecast("bridge")), role: "header" },
    "B32:D32": right({ role: "header" }),
    "B33:C38": { format: WHOLE },
    "D33:D38": right({}),
    ...block("A40", [
      ["Claims next year", live(`=${forecast("claims_a_year")}`, ONE_PLACE)],
      ["Trend a year", live(`=${forecast("trend")}`, FINE_PERCENT)],
      ["Claims yet to be listed", live(`=${forecast("unreported")}`, ONE_PLACE)],
    ]),
    F32: live(`=RE.LINES(11, ${forecast("description")}, ${forecast("notes")})`),

    "A44:P44": heading("3. Each past year's cost beside its forecast from the years before, at next year's prices, €"),
    A45: right({ formula: headed(backtest("years")), role: "header" }),
    "B45:H45": right({ role: "header" }),
    "A46:A54": { format: YEAR },
    "B46:E54": { format: WHOLE },
    "F46:F54": { format: PERCENT },
    "G46:G54": { format: WHOLE },
    "H46:H54": right({}),

    "A57:P57": heading("4. The layer's triangle at next year's prices, €"),
    A58: right({ formula: headed(`RE.TRIANGLE(${LISTING}, ${COVER}, ${BASIS}, ${BOOK})`), role: "header" }),
    "B58:O58": { role: "header", format: YEAR },
    "A59:A72": { format: YEAR },
    "B59:O72": { format: WHOLE },

    "A74:P74": heading("5. Its chain ladder, as a check on the model"),
    ...block("A75", [columns("Accident year", "Latest", "Developed", "Ultimate", "Mack's error")]),
    ...down(
      "A76",
      VALUATIONS.map((_, i) => live(`=A${59 + i}`, YEAR)),
    ),
    "B76:B89": { formula: `=${ladder("latest")}`, format: WHOLE },
    "C76:C89": { formula: `=${ladder("developed")}`, format: PERCENT },
    "D76:D89": { formula: `=${ladder("ultimate")}`, format: WHOLE },
    "E76:E89": { formula: `=${ladder("standard_error")}`, format: WHOLE },
    ...block("A90", [
      ["Cape Cod cost next year, €", live(`=${ladder("cape_cod_rate")} * E29`, WHOLE)],
      ["The model's cost over that", live("=B4 / B90", TWO_PLACES)],
    ]),
    A92: live(`=RE.LINES(2, ${ladder("warning")})`),

    "A95:P95": heading(`6. The loss run: each claim's incurred amount at the end of each year to ${LAST_YEAR}, €`),
    ...block("A96", [
      [header("Claim no"), ...columns("Accident year", ...VALUATIONS.map(String))],
      ...CLAIMS.map(({ year, incurred }, i) => [
        input(`MTPL-${1001 + i}`),
        input(year, YEAR),
        ...incurred.map((amount) => (amount === undefined ? null : input(amount, WHOLE))),
      ]),
    ]),
  },
  charts: [
    lineChart("J45:P56", ["The model's record", "Year", "Cost of the layer, €"], "A46:A54", {
      "Actual, as it stands": "B46:B54",
      Forecast: "C46:C54",
      "5%": "D46:D54",
      "95%": "E46:E54",
    }),
  ],
};
